package oracle

import (
	"context"
	"fmt"

	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/pointsign"
	"github.com/unround/unround/oracle/internal/family"
	"github.com/unround/unround/oracle/internal/signs"
	"github.com/unround/unround/predicates"
)

// Signs asks for the sign of a predicate on each row of points. In the plane, Z is unused.
type Signs struct {
	Predicate string // orient2d, orient3d, incircle or insphere
	Rows      [][]predicates.Point3
}

// A SignsAnswer answers Signs.
type SignsAnswer struct {
	Signs []predicates.Sign `json:"signs"`
}

func (q Signs) solve(ctx context.Context, opts job.Options) (truth, error) {
	p, known := pointsign.ByName[q.Predicate]
	if !known {
		return nil, fmt.Errorf("there is no predicate %q", q.Predicate)
	}
	t := signs.Signs{Predicate: p, Rows: q.Rows, Signs: make([]predicates.Sign, len(q.Rows))}
	for row, points := range q.Rows {
		if len(points) != p.Points {
			return nil, fmt.Errorf("row %d: %s takes %d points", row, q.Predicate, p.Points)
		}
		t.Signs[row] = p.Sign(predicates.Kernel{Stats: opts.Stats}, points)
		if row%1024 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	return t, nil
}

func signsKind(name string) *kind {
	p := pointsign.ByName[name]
	families := family.Points(p.Points, p.Axes)
	return &kind{name, families, [][]string{families.Columns()}, func(*settings) func(table) (Question, error) {
		return func(t table) (Question, error) {
			rows, err := eachRow(t, func(r row) (points []predicates.Point3, _ error) {
				for _, point := range "abcde"[:p.Points] {
					points = append(points, predicates.Point3{X: r.get(string(point) + "x"), Y: r.get(string(point) + "y"), Z: r.get(string(point) + "z")})
				}
				return points, nil
			})
			return Signs{name, rows}, err
		}
	}}
}
