package problem

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/unround/unround/cmd/unround/internal/table"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle"
)

// InstanceOf returns a table as the rows of float64 that a hunt gives a solver. An empty cell gets what it stands for.
func InstanceOf(t *table.Table, schema table.Schema) (in oracle.Instance, err error) {
	for _, field := range schema.Fields {
		if t.Column(field.Name) != nil {
			in.Columns = append(in.Columns, field.Name)
		}
	}
	// A solver that reads rows by position expects the weight that the families have.
	if schema.Has("a") && !slices.Contains(in.Columns, "w") && slices.Contains(in.Columns, "y") {
		in.Columns = slices.Insert(in.Columns, 2, "w")
	}
	for row := range t.Len() {
		numbers := make([]float64, len(in.Columns))
		for i, name := range in.Columns {
			x, given := t.Column(name).At(row)
			switch start, isEnd := strings.CutSuffix(name, "2"); {
			case given || name == "a":
			case name == "w":
				x = exact.Int(1)
			case isEnd && start != "r":
				x = t.Column(start).Value(row)
			default:
				return in, t.RowError(row, fmt.Errorf("a hunt needs %s in every row", name))
			}
			if numbers[i] = x.Float64(); math.IsInf(numbers[i], 0) {
				return in, t.RowError(row, fmt.Errorf("%s is past the range of float64", name))
			}
		}
		in.Rows = append(in.Rows, numbers)
	}
	return in, nil
}
