package wavefront

// The area of a cell in a box follows Green's theorem, along the stretches of its edges that are
// in the box, and along the rim of the box from the end of one stretch to the start of another.
//
// Nothing need say which end leads to which start. Measure the rim from one corner: each start adds what
// that sweeps up to it, and each end takes it off. The sum is then wrong only by whole boxes, and a cell
// with an edge in the box has some of it but not all, which says by how many.

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/unround/unround/delaunay"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/measure"
	"github.com/unround/unround/predicates"
)

// Errors of Areas.
var (
	ErrBox      = delaunay.ErrBox
	ErrNotPlain = errors.New("areas are only for points with no offset")
)

// A CellArea is the area of all the faces of a site, within a box.
type CellArea struct {
	Row  int
	Area exact.Computable
}

// Areas works out the area of each site that is not hidden, by ascending row, within the box that has
// these lower left and upper right corners. Each is right to the last place, however thin the cell.
// All sites must be plain.
func (d *Diagram) Areas(ctx context.Context, lo, hi predicates.Point) ([]CellArea, error) {
	if lo.X.Cmp(hi.X) >= 0 || lo.Y.Cmp(hi.Y) >= 0 {
		return nil, ErrBox
	}
	if o, ok := d.geometry.(*ordinary); ok {
		return o.areas(d.newJob(ctx), lo, hi)
	}
	p, ok := d.geometry.(*plain)
	if !ok {
		return nil, ErrNotPlain
	}
	j := d.newJob(ctx)
	c := &clipped{plain: p, d: d, box: box{p.plane.In(lo), p.plane.In(hi)}}
	if err := c.clipEdges(j); err != nil {
		return nil, err
	}
	areas, sole := make([]CellArea, len(d.rows)), c.soleOwner()
	if err := j.For(len(areas), 256, func(chunk job.Chunk) (err error) {
		for site := chunk.From; site < chunk.To && err == nil; site++ {
			if areas[site].Row = int(d.rows[site]); site == sole || len(c.halvesOf(site)) > 0 {
				areas[site].Area, err = c.area(ctx, site).In(ctx, p.plane.Unit())
			}
		}
		return cmp.Or(err, ctx.Err())
	}); err != nil {
		return nil, err
	}
	slices.SortFunc(areas, func(a, b CellArea) int { return a.Row - b.Row })
	return areas, nil
}

// areas are those of convex polygons, and so rational.
func (o *ordinary) areas(j *job.Job, lo, hi predicates.Point) ([]CellArea, error) {
	box, _ := delaunay.NewBox(lo, hi) // the caller has checked it
	areas := make([]CellArea, len(o.rows))
	return areas, j.For(len(areas), 256, func(chunk job.Chunk) (err error) {
		for site := chunk.From; site < chunk.To && err == nil; site++ {
			cell, _ := o.triangulation.Cell(int(o.rows[site]))
			area := cell.Clip(box).Area()
			if areas[site].Row = cell.Row(); area.Sign() != 0 {
				enclose := func(_ context.Context, bits int) exact.BigInterval { return area.BigInterval(bits) }
				areas[site].Area, err = measure.Area{Near: measure.DD.Rat(area), Enclose: enclose}.In(j.Context(), exact.Int(1))
			}
		}
		return err
	})
}

func (c *clipped) area(ctx context.Context, site int) measure.Area {
	return measure.Area{Near: c.inDD().cell(ctx, site), Enclose: func(ctx context.Context, bits int) exact.BigInterval {
		return measurer[exact.BigInterval]{c, measure.Bits(bits), nil}.cell(ctx, site)
	}}
}

// A measurer measures cells in one arithmetic.
type measurer[T measure.Interval[T]] struct {
	*clipped
	in    measure.Arithmetic[T]
	known []measure.Point[T] // by node, or nil
}

func (c *clipped) inDD() measurer[dd.Interval] {
	return measurer[dd.Interval]{c, measure.DD, c.positions}
}

func (g measurer[T]) point(x, y exact.Rat) measure.Point[T] {
	return measure.Point[T]{X: g.in.Rat(x), Y: g.in.Rat(y)}
}

func (g measurer[T]) quads(p *quadPoint) measure.Point[T] {
	return measure.Point[T]{X: measure.Quad(g.in, p[xAxis]), Y: measure.Quad(g.in, p[yAxis])}
}

func (g measurer[T]) node(node int32) measure.Point[T] {
	if g.known != nil {
		return g.known[node]
	}
	return g.quads(g.nodeQuads(node))
}

// circle returns that of a half-edge, unless it is straight.
func (g measurer[T]) circle(h int32) (center measure.Point[T], squaredRadius T, curved bool) {
	left, right := g.d.halfEdges[h].site, g.d.halfEdges[h^1].site
	if g.rank[left].class == g.rank[right].class {
		return center, squaredRadius, false
	}
	a, b := &g.exact[left], &g.exact[right]
	from, wa, wb := g.point(a.x, a.y), g.in.Rat(a.w), g.in.Rat(b.w)
	d, share := g.point(b.x, b.y).Minus(from), wa.Quo(wa.Sub(wb).Mul(wa.Add(wb)))
	shift, stretch := share.Mul(wa), share.Mul(wb)
	return from.Plus(measure.Point[T]{X: d.X.Mul(shift), Y: d.Y.Mul(shift)}), d.X.Mul(d.X).Add(d.Y.Mul(d.Y)).Mul(stretch).Mul(stretch), true
}

// cell encloses the area of a site that has some of the box. It is measured from the site.
func (g measurer[T]) cell(ctx context.Context, site int) (sum T) {
	size := g.point(g.box[1].X, g.box[1].Y).Minus(g.point(g.box[0].X, g.box[0].Y))
	whole := size.X.Mul(size.Y)
	if len(g.halves) == 0 {
		return whole
	}
	origin := g.point(g.exact[site].x, g.exact[site].y)
	for _, h := range g.halvesOf(site) {
		if ctx.Err() != nil {
			break
		}
		if forward := g.forward(h / 2); h == forward {
			sum = sum.Add(g.edge(forward, origin))
		} else {
			sum = sum.Sub(g.edge(forward, origin))
		}
	}
	for {
		above, sureAbove := sum.Sign()
		below, sureBelow := whole.Sub(sum).Sign()
		switch {
		case !sureAbove || !sureBelow:
			return g.in.Whole()
		case above < 0:
			sum = sum.Add(whole)
		case below < 0:
			sum = sum.Sub(whole)
		default:
			return sum
		}
	}
}

// edge encloses what a forward half-edge adds to the cell on its left.
func (g measurer[T]) edge(h int32, origin measure.Point[T]) (sum T) {
	center, squaredRadius, curved := g.circle(h)
	swept := func(from, to measure.Point[T]) T {
		chord := to.Minus(from)
		triangle := g.in.Half(from.Minus(origin).Cross(chord))
		if !curved {
			return triangle
		}
		return triangle.Add(measure.Segment(g.in, squaredRadius, from.Minus(center), chord))
	}
	stretches := g.stretches[h/2]
	if from, to := g.d.halfEdges[h].origin, g.d.halfEdges[h^1].origin; stretches == nil && from != to {
		return swept(g.node(from), g.node(to))
	}
	if stretches == nil || stretches[0].whole {
		return g.in.Pi().Mul(squaredRadius)
	}
	for _, s := range stretches {
		from, to := g.quads(&s.ends[0]), g.quads(&s.ends[1])
		sum = sum.Add(swept(from, to)).Add(g.rim(origin, from, s.sides[0])).Sub(g.rim(origin, to, s.sides[1]))
	}
	return sum
}

// rim encloses what the rim sweeps from the lower left corner to a point on a side. With none it is 0.
func (g measurer[T]) rim(origin, end measure.Point[T], side int) (sum T) {
	lo, hi := g.box[0], g.box[1]
	corners := [...][2]exact.Rat{{lo.X, lo.Y}, {hi.X, lo.Y}, {hi.X, hi.Y}, {lo.X, hi.Y}}
	for i := 0; i <= side; i++ {
		from, to := g.point(corners[i][0], corners[i][1]), end
		if i < side {
			to = g.point(corners[i+1][0], corners[i+1][1])
		}
		sum = sum.Add(g.in.Half(from.Minus(origin).Cross(to.Minus(from))))
	}
	return sum
}
