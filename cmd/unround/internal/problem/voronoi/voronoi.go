// Package voronoi is the command voronoi.
package voronoi

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/pflag"

	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/cmd/unround/internal/meter"
	"github.com/unround/unround/cmd/unround/internal/problem"
	"github.com/unround/unround/cmd/unround/internal/report"
	"github.com/unround/unround/cmd/unround/internal/table"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/bulk"
	"github.com/unround/unround/oracle"
	"github.com/unround/unround/predicates"
	"github.com/unround/unround/wavefront"
)

//go:embed example.csv
var example []byte

// Problem is the command.
var Problem = problem.Problem{
	Name:  "voronoi",
	Short: "Build the weighted Voronoi diagram of points and segments",
	Long: `Builds the weighted Voronoi diagram, exactly.

FILE has the columns x, y, w and a. A site reaches a point at time (distance − a)/w,
and owns the points that it reaches first. An absent w is 1, and an absent a is 0.
A row with x2 and y2 is a segment. Segments may share ends, but not cross, overlap or
end inside another. Polylines and polygons in WKT or GeoJSON are read as their sides.
A header with no y means sites on a line.`,
	Examples: `  unround voronoi --example -o diagram.svg
  unround voronoi sites.pnts --summary --stats
  unround voronoi sites.csv --at 2.5 --locate points.csv --json`,
	Schema: table.Schema{
		Fields: []table.Field{
			{Name: "x"}, {Name: "y"}, {Name: "w", Optional: true},
			{Name: "a", Optional: true}, {Name: "x2", Optional: true}, {Name: "y2", Optional: true},
		},
		Needs:   [][]string{{"x"}},
		Layouts: [][]string{{"x"}, {"x", "y"}, {"x", "y", "w"}, {"x", "y", "w", "a"}, {"x", "y", "w", "a", "x2", "y2"}},
	},
	Limited: "sites, candidate events or pieces of edges",
	Example: example,
	Clips:   true,
	Bind: func(flags *pflag.FlagSet) problem.Reader {
		at := flags.String("at", "", "add the wavefront at time `T`")
		areas := report.BindAreas(flags, "the cells within --bbox")
		locate := flags.String("locate", "", "add the nearest sites of each point in `FILE`")
		return func(t *table.Table, s problem.Settings) (task problem.Task, err error) {
			q, err := readQuestion(t, *at, *locate, s)
			if err == nil {
				err = q.readBox(*areas, s)
			}
			question, solve := oracle.Voronoi{Sites: q.sites, Box: s.Box(), OnLine: t.Column("y") == nil, At: q.time, Locate: q.queries}, solvePlane
			if question.OnLine {
				solve = solveLine
			}
			return problem.Task{
				Input: t, Question: question,
				Solve: func(ctx context.Context) (problem.Answer, error) { return solve(ctx, q, wavefront.Options(s.Solving)) },
				Explain: func(err error) error {
					if touch, ok := errors.AsType[*wavefront.TouchError](err); ok {
						return fmt.Errorf("%s: %v and %v: %w", t.Source, t.Place(touch.Rows[0]), t.Place(touch.Rows[1]), err)
					}
					return nil
				},
			}, err
		}
	},
}

// A question is an instance, in the plane or on a line, with what the flags ask of it.
type question struct {
	input   *table.Table
	sites   []wavefront.Site
	general bool // some row has an additive weight or is a segment
	summary bool
	time    *exact.Rat
	queries []predicates.Point
	box     *oracle.Box // with --areas
	located [][]int     // filled in by the solver
}

func readSites(t *table.Table) ([]wavefront.Site, error) {
	xs, ys, weights := t.Column("x"), t.Column("y"), t.Column("w")
	offsets, x2s, y2s := t.Column("a"), t.Column("x2"), t.Column("y2")
	sites := bulk.Of[wavefront.Site](t.Len())
	for row := range sites {
		at, weight := predicates.Point{X: xs.Value(row), Y: ys.Value(row)}, weights.Or(row, exact.Int(1))
		x2, hasX2 := x2s.At(row)
		var err error
		switch y2, hasY2 := y2s.At(row); {
		case !hasX2 && !hasY2:
			sites[row], err = wavefront.NewSite(at, weight)
		case ys == nil:
			err = errors.New("sites on a line cannot be segments")
		case hasX2 != hasY2:
			err = errors.New("a segment needs both x2 and y2")
		default:
			sites[row], err = wavefront.NewSegment(at, predicates.Point{X: x2, Y: y2}, weight)
		}
		if err != nil {
			return nil, t.RowError(row, err)
		}
		if offsets != nil {
			sites[row] = sites[row].WithOffset(offsets.Value(row))
		}
	}
	return sites, nil
}

func readQuestion(t *table.Table, at, locate string, s problem.Settings) (q question, err error) {
	q = question{input: t, summary: s.Summary}
	if q.sites, err = readSites(t); err != nil {
		return q, err
	}
	q.general = slices.ContainsFunc(q.sites, func(s wavefront.Site) bool { return !s.IsPlain() })
	if at != "" {
		time, err := s.Reading.Number(at)
		if err != nil {
			return q, fmt.Errorf("--at: %w", err)
		}
		q.time = &time
	}
	q.queries, err = problem.ReadQueries(locate, t.Column("y") != nil, s)
	return q, err
}

func (q *question) writeHead(t *report.Text, n wavefront.Counts, hidden []int) {
	edges := ""
	if q.input.Column("y") != nil {
		edges = report.Count(n.Edges, "edge", "edges") + ", "
	}
	t.Line("%s, %s, %s%s", report.Count(n.Sites, "site", "sites"), report.Count(n.Nodes, "node", "nodes"), edges, report.Count(n.Faces, "face", "faces"))
	if len(hidden) > 0 && q.general {
		t.Line("Hidden by sites that come sooner: %s", report.RowSet(q.input, hidden))
	} else if len(hidden) > 0 {
		t.Line("Hidden by another site at the same place: %s", report.RowSet(q.input, hidden))
	}
}

func (q *question) writeLocated(t *report.Text) {
	if q.queries != nil {
		t.Line("\nPoints, and the nearest rows of each:")
	}
	for i, p := range q.queries[:min(len(q.queries), report.Listed)] {
		place := t.Point(p.X, p.Y)
		if q.input.Column("y") == nil {
			place = t.Number(p.X)
		}
		t.Line("  %s  %s", place, report.RowSet(q.input, q.located[i]))
	}
	t.More(len(q.queries))
}

// writeCommonJSON writes what the plane and the line share.
func (q *question) writeCommonJSON(w *jsonout.Writer, n wavefront.Counts, hidden []int) {
	w.Object("counts", func() {
		w.Int("sites", n.Sites)
		w.Int("nodes", n.Nodes)
		w.Int("edges", n.Edges)
		w.Int("faces", n.Faces)
	})
	if !q.summary {
		w.Ints("hidden", hidden)
		report.WriteNames(w, q.input)
	}
	report.WriteLocated(w, q.located)
}

func eventTallies(n wavefront.EventCounts) []meter.Tally {
	return []meter.Tally{
		{Name: "collision candidates", Count: n.Candidates}, {Name: "collision events", Count: n.Collisions},
		{Name: "domination events", Count: n.Dominations}, {Name: "arc events", Count: n.Arcs},
		{Name: "birth events", Count: n.Births}, {Name: "piercing events", Count: n.Piercings}, {Name: "break-out events", Count: n.BreakOuts},
	}
}

func birthOf(s wavefront.Site) exact.Rat { return s.Offset().MustQuo(s.Weight()).Neg() }
