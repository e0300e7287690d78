// Package delaunay is the command delaunay.
package delaunay

import (
	"cmp"
	"context"
	_ "embed"
	"errors"

	"github.com/spf13/pflag"

	"github.com/unround/unround/cmd/unround/internal/picture"
	"github.com/unround/unround/cmd/unround/internal/problem"
	"github.com/unround/unround/cmd/unround/internal/table"
	"github.com/unround/unround/delaunay"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/bulk"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/oracle"
	"github.com/unround/unround/predicates"
)

//go:embed example.csv
var example []byte

// Problem is the command.
var Problem = problem.Problem{
	Name:  "delaunay",
	Short: "Triangulate points, and build their Voronoi or power cells",
	Long: `Builds the Delaunay triangulation with its hull and Voronoi cells, exactly.

FILE has the columns x and y. With a radius r, or its square r2 of either sign,
distance is the power |p − site|² − r², which gives the regular triangulation and
the power diagram. With --bbox, each cell has its polygon and area in that box.`,
	Examples: `  unround delaunay --example -o mesh.svg
  unround delaunay points.csv --float64 --json
  unround delaunay disks.csv --bbox 0,0,100,100 -o cells.csv -o cells.geojson`,
	Schema: table.Schema{
		Fields:  []table.Field{{Name: "x"}, {Name: "y"}, {Name: "r", Optional: true}, {Name: "r2", Optional: true}},
		Needs:   [][]string{{"x", "y"}},
		Layouts: [][]string{{"x", "y"}, {"x", "y", "r"}},
	},
	Limited: "sites",
	Clips:   true,
	Example: example,
	Bind: func(flags *pflag.FlagSet) problem.Reader {
		locate := flags.String("locate", "", "add the sites whose cells hold each point in `FILE`")
		triangles := flags.Bool("triangles", false, "write the triangles to GeoJSON, in place of the cells")
		return func(t *table.Table, s problem.Settings) (task problem.Task, err error) {
			a := &answer{input: t, summary: s.Summary, window: s.Map.Window, mapsTriangles: *triangles}
			q, err := a.read(*locate, s)
			return problem.Task{Input: t, Question: q, Solve: func(ctx context.Context) (_ problem.Answer, err error) {
				if a.Triangulation, err = delaunay.Build(ctx, q.Sites, delaunay.Options(s.Solving)); err == nil {
					a.located, err = problem.LocateAll(ctx, s.Solving, q.Locate, a.Locate)
				}
				return a, err
			}}, err
		}
	},
}

type answer struct {
	*delaunay.Triangulation
	input         *table.Table
	summary       bool
	mapsTriangles bool
	window        *picture.Window // or nil
	box           delaunay.Box    // the same
	located       [][]int
}

func (a *answer) read(locate string, s problem.Settings) (q oracle.Delaunay, err error) {
	q.Sites, err = readPowerSites(job.New(context.Background(), s.Solving, 0, 0), a.input)
	if err == nil {
		q.Locate, err = problem.ReadQueries(locate, true, s)
	}
	if err == nil && a.window != nil {
		a.box, err = delaunay.NewBox(a.window.Min, a.window.Max)
		q.Box = s.Box()
	}
	return q, err
}

// readPowerSites reports the fault of the first row that has one.
func readPowerSites(j *job.Job, t *table.Table) ([]delaunay.Site, error) {
	const grain = 1 << 13
	xs, ys, radii, squares := t.Column("x"), t.Column("y"), t.Column("r"), t.Column("r2")
	sites, faults := bulk.Of[delaunay.Site](t.Len()), make([]error, job.Chunks(t.Len(), grain))
	j.Phase("index")
	err := j.For(len(sites), grain, func(chunk job.Chunk) error {
		for row := chunk.From; row < chunk.To && faults[chunk.Index] == nil; row++ {
			at := predicates.Point{X: xs.Value(row), Y: ys.Value(row)}
			r, hasRadius := radii.At(row)
			var err error
			switch square, hasSquare := squares.At(row); {
			case !hasRadius:
				sites[row] = delaunay.NewSite(at, square)
			case hasSquare && r.Mul(r).Cmp(square) != 0:
				err = errors.New("r2 is not the square of r; keep one of the two")
			default:
				sites[row], err = delaunay.NewDisk(at, r)
			}
			if err != nil {
				faults[chunk.Index] = t.RowError(row, err)
			}
		}
		return nil
	})
	return sites, cmp.Or(err, cmp.Or(faults...))
}

func (a *answer) isWeighted() bool {
	return a.input.Column("r") != nil || a.input.Column("r2") != nil
}

func (a *answer) place(row int) predicates.Point {
	return predicates.Point{X: a.input.Column("x").Value(row), Y: a.input.Column("y").Value(row)}
}

func (a *answer) weight(row int) exact.Rat {
	r := a.input.Column("r").Value(row)
	return a.input.Column("r2").Or(row, r.Mul(r))
}
