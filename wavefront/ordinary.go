package wavefront

import (
	"context"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/unround/unround/delaunay"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/bulk"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/stage"
	"github.com/unround/unround/predicates"
	"github.com/unround/unround/wavefront/internal/envelope"
)

// ordinary is the geometry of plain sites of one weight, whose diagram is the dual of their Delaunay
// triangulation. The wavefront runs only for a caller who asks about it.
type ordinary struct {
	triangulation *delaunay.Triangulation
	input         []delaunay.Site // by row
	rows          []int32         // by site, ascending. Face i is that of site i
	weight        exact.Rat
	nodes         []delaunay.Node // in order of time
	counts        func() EventCounts
}

func allOfOneWeight(sites []Site) bool {
	return !slices.ContainsFunc(sites, func(s Site) bool { return s.w.Cmp(sites[0].w) != 0 })
}

func (d *Diagram) buildOrdinary(j *job.Job, sites []Site) (err error) {
	o := &ordinary{input: bulk.Of[delaunay.Site](len(sites)), weight: sites[0].w}
	if err := j.For(len(sites), 4096, func(chunk job.Chunk) error {
		for row := chunk.From; row < chunk.To; row++ {
			o.input[row] = delaunay.NewSite(sites[row].position(), exact.Rat{})
		}
		return nil
	}); err != nil {
		return err
	}
	if o.triangulation, err = delaunay.Build(j.Context(), o.input, delaunay.Options(j.Options())); err != nil {
		return err
	}
	n := o.triangulation.Counts()
	if err := j.CheckSize(int64(n.Sites+n.Nodes-1), "the diagram has", "pieces of edges"); err != nil {
		return err
	}
	if o.nodes, err = o.triangulation.NodesByPower(j.Context()); err != nil {
		return err
	}
	j.Phase("edges")
	o.rows = make([]int32, 0, n.Sites)
	for cell := range o.triangulation.Cells() {
		o.rows = append(o.rows, int32(cell.Row()))
	}
	o.counts = sync.OnceValue(func() EventCounts { return o.countEvents(d.options.Jobs) })
	d.geometry, d.rows, d.hidden = o, o.rows, o.triangulation.Hidden()
	return d.linkDual(j, o)
}

func (o *ordinary) site(index int32) Site {
	at := o.input[o.rows[index]].Point()
	return Site{point: point{at.X, at.Y, o.weight}}
}

func (o *ordinary) nodePlace(node int32) Place {
	at := o.nodes[node].Point()
	time, _ := o.nodes[node].Power().MustQuo(o.weight.Mul(o.weight)).Algebraic().Sqrt() // of a square
	return Place{at.X.Algebraic(), at.Y.Algebraic(), time}
}

func (o *ordinary) roundNode(node int32) (x, y, time float64, sure bool) {
	var at [3][2]dd.Interval
	for i, row := range o.nodes[node].Triangle() {
		p := o.input[row].Point()
		at[i] = [...]dd.Interval{stage.DD(p.X), stage.DD(p.Y)}
	}
	num, den := circumradiusDD(at[0][0], at[0][1], at[1][0], at[1][1], at[2][0], at[2][1])
	if time, sure = num.Sqrt().Quo(den.Mul(stage.DD(o.weight))).Round(); sure {
		x, y = o.nodes[node].Float64()
	}
	return x, y, time, sure
}

func (o *ordinary) roundBisector(left, right int32) (_ RoundedBisector, sure bool) {
	p, q := o.site(left), o.site(right)
	middle := predicates.Point{X: p.x.Add(q.x).Shift(-1), Y: p.y.Add(q.y).Shift(-1)}
	return roundedLine(middle, predicates.Point{X: p.y.Sub(q.y), Y: q.x.Sub(p.x)}), true
}

func (o *ordinary) nodeRows(node int32) []int          { return o.nodes[node].Rows() }
func (o *ordinary) leftRows(h HalfEdge) []int          { return []int{h.Row()} }
func (o *ordinary) pieces(h HalfEdge) []envelope.Piece { return wholeBisector(h) }
func (o *ordinary) locate(p predicates.Point) []int    { return o.triangulation.Locate(p) }
func (o *ordinary) eventCounts() EventCounts           { return o.counts() }

func (o *ordinary) edgeRows(h HalfEdge) []int {
	return []int{min(h.Row(), h.Twin().Row()), max(h.Row(), h.Twin().Row())}
}

func (o *ordinary) fromInfinity(h HalfEdge) bool {
	_, starts := h.From()
	return !starts
}

// kinetic prepares the sites for the wavefront.
func (o *ordinary) kinetic(j *job.Job) (*siteSet, error) {
	sites := bulk.Of[Site](len(o.input))
	for row, site := range o.input {
		at := site.Point()
		sites[row].point = point{at.X, at.Y, o.weight}
	}
	return newSiteSet(j, sites)
}

func (o *ordinary) events(j *job.Job, yield func(Event) bool) error {
	set, err := o.kinetic(j)
	if err != nil {
		return err
	}
	return set.events(j, yield)
}

func (o *ordinary) at(j *job.Job, time exact.Rat) ([]Arc, error) {
	set, err := o.kinetic(j)
	if err != nil {
		return nil, err
	}
	return set.at(j, time)
}

// countEvents has no caller to report to, so it runs with no deadline and no limit.
func (o *ordinary) countEvents(jobs int) EventCounts {
	j := job.New(context.Background(), job.Options{Jobs: jobs}, math.MaxInt, largestSize)
	set, err := o.kinetic(j)
	if err != nil {
		return EventCounts{}
	}
	s, err := newSimulation(j, set)
	if err != nil {
		return EventCounts{}
	}
	_, _ = s.run(nil)
	return s.counts
}

// validate checks the triangulation, and that the nodes and edges are those of its dual.
func (o *ordinary) validate(ctx context.Context, d *Diagram) error {
	if err := o.triangulation.Validate(ctx); err != nil {
		return err
	}
	var previous exact.Rat
	for node := range d.Nodes() {
		if err := ctx.Err(); err != nil {
			return err
		}
		power := o.nodes[node.index].Power()
		if power.Cmp(previous) < 0 {
			return fmt.Errorf("node %d is out of order", node.index)
		}
		previous = power
		var rows []int
		edges := node.Edges()
		for i, h := range edges {
			a, b, c := o.site(h.site()), o.site(h.Twin().site()), o.site(edges[(i+1)%len(edges)].Twin().site())
			if rows = append(rows, h.Row()); (predicates.Kernel{}).Orient2D(a.Point(), b.Point(), c.Point()) >= 0 {
				return fmt.Errorf("edge %d does not belong at node %d", h.Edge(), node.index)
			}
		}
		if slices.Sort(rows); !slices.Equal(rows, node.Rows()) {
			return fmt.Errorf("node %d has edges of the rows %v, not %v", node.index, rows, node.Rows())
		}
	}
	return validateLoneEdges(ctx, d)
}
