// Package segmentset reads and draws rows that are segments.
package segmentset

import (
	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/cmd/unround/internal/problem"
	"github.com/unround/unround/cmd/unround/internal/report"
	"github.com/unround/unround/cmd/unround/internal/table"
	"github.com/unround/unround/internal/bulk"
	"github.com/unround/unround/stabbing"
)

// Schema has the columns of segments.
var Schema = table.Schema{
	Fields:  []table.Field{{Name: "x1"}, {Name: "y1"}, {Name: "x2"}, {Name: "y2"}},
	Needs:   [][]string{{"x1", "y1", "x2", "y2"}},
	Layouts: [][]string{{"x1", "y1", "x2", "y2"}},
}

// Help describes them.
const Help = `FILE has the columns x1, y1, x2 and y2. End e of row i is site 2i + e. Segments may
cross, repeat, share ends or have length 0.`

// An Instance is the segments of an instance, and what all their pictures share.
type Instance struct {
	Input    *table.Table
	Segments []stabbing.Segment
	Summary  bool
}

// Read makes a segment of each row.
func Read(t *table.Table, s problem.Settings) Instance {
	x1s, y1s, x2s, y2s := t.Column("x1"), t.Column("y1"), t.Column("x2"), t.Column("y2")
	segments := bulk.Of[stabbing.Segment](t.Len())
	for row := range segments {
		segments[row] = stabbing.Segment{{X: x1s.Value(row), Y: y1s.Value(row)}, {X: x2s.Value(row), Y: y2s.Value(row)}}
	}
	return Instance{t, segments, s.Summary}
}

// SiteSet writes sites as {0, 5}.
func SiteSet(sites []int) string { return report.RowSet(&table.Table{}, sites) }

// WriteLine writes a point and a direction.
func WriteLine(w *jsonout.Writer, line stabbing.Line) {
	w.Point(line.Through.X, line.Through.Y, jsonout.Field{Key: "dx", Value: line.Direction.X}, jsonout.Field{Key: "dy", Value: line.Direction.Y})
}
