package wavefront

import (
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/measure"
	"github.com/unround/unround/internal/stage"
	"github.com/unround/unround/predicates"
)

// clipped is what of a diagram lies in a box, in the frame.
type clipped struct {
	*plain
	d         *Diagram
	box       box
	positions []measure.Point[dd.Interval] // by node
	stretches [][]innerStretch             // by edge; nil for one that runs within the box from node to node
	halves    []int32                      // those that are in the box at all, by site
	firstHalf []int32
}

func (c *clipped) halvesOf(site int) []int32 { return c.halves[c.firstHalf[site]:c.firstHalf[site+1]] }

// soleOwner returns the site that has the whole box, or none.
func (c *clipped) soleOwner() int {
	if len(c.halves) > 0 || len(c.exact) == 0 {
		return none
	}
	lo, hi := c.box[0], c.box[1]
	return int(c.nearest(queryPoint(predicates.Point{X: lo.X.Add(hi.X).Shift(-1), Y: lo.Y.Add(hi.Y).Shift(-1)}))[0])
}

// forward returns the half of an edge that does not run clockwise.
func (c *clipped) forward(edge int32) int32 {
	halves := c.d.halfEdges[2*edge:]
	return 2*edge + int32(oneIf(c.rank[halves[0].site].class > c.rank[halves[1].site].class))
}

func (c *clipped) nodeQuads(node int32) *quadPoint {
	if node == none {
		return nil
	}
	at := c.meetingPointOf(c.nodes[node])
	return &quadPoint{at.quad(xAxis), at.quad(yAxis)}
}

func (c *clipped) clipEdges(j *job.Job) error {
	halves := c.d.halfEdges
	c.positions, c.stretches = make([]measure.Point[dd.Interval], len(c.nodes)), make([][]innerStretch, len(halves)/2)
	if err := j.For(len(c.nodes), 1024, func(chunk job.Chunk) error {
		at := &meetingPoint{sites: c.siteSet}
		for node := chunk.From; node < chunk.To; node++ {
			at.move(c.nodes[node])
			c.positions[node] = measure.Point[dd.Interval]{X: at.along(xAxis), Y: at.along(yAxis)}
		}
		return nil
	}); err != nil {
		return err
	}
	meets := make([]bool, len(c.stretches))
	if err := j.For(len(meets), 256, func(chunk job.Chunk) error {
		for edge := chunk.From; edge < chunk.To && j.Err() == nil; edge++ {
			h, sure := c.forward(int32(edge)), false
			if meets[edge], sure = c.triage(h); !sure {
				curve := bisectorOf(&c.exact[halves[h].site], &c.exact[halves[h^1].site])
				c.stretches[edge] = c.box.clip(&curve, c.nodeQuads(halves[h].origin), c.nodeQuads(halves[h^1].origin))
				meets[edge] = c.stretches[edge] != nil
			}
		}
		return j.Err()
	}); err != nil {
		return err
	}
	c.firstHalf = make([]int32, len(c.exact)+1)
	for h, half := range halves {
		c.firstHalf[half.site] += int32(oneIf(meets[h/2]))
	}
	for site := range c.exact {
		c.firstHalf[site+1] += c.firstHalf[site]
	}
	c.halves = make([]int32, c.firstHalf[len(c.exact)])
	for h, half := range halves {
		if meets[h/2] {
			c.firstHalf[half.site]--
			c.halves[c.firstHalf[half.site]] = int32(h)
		}
	}
	return nil
}

// triage reports whether a forward half-edge is within the box, if it is clearly all inside or all outside.
func (c *clipped) triage(h int32) (inside, sure bool) {
	from, to := c.d.halfEdges[h].origin, c.d.halfEdges[h^1].origin
	// The edge is within a disk. That of its chord will do for up to half a circle.
	center, squaredRadius, curved := c.inDD().circle(h)
	if from != none && to != none {
		chord := c.positions[to].Minus(c.positions[from])
		if !curved || measure.IsPositive(c.positions[from].Minus(center).Cross(chord)) {
			sum := c.positions[to].Plus(c.positions[from])
			center = measure.Point[dd.Interval]{X: sum.X.Ldexp(-1), Y: sum.Y.Ldexp(-1)}
			squaredRadius = chord.X.Mul(chord.X).Add(chord.Y.Mul(chord.Y)).Ldexp(-2)
		}
	} else if !curved {
		return false, false
	}
	radius := stage.Coarse(squaredRadius).Sqrt()
	inside = true
	for _, s := range c.box.sides() {
		depth := stage.Coarse([...]dd.Interval{center.X, center.Y}[s.axis]).Sub(s.bound.Interval())
		if s.inward < 0 {
			depth = depth.Neg()
		}
		if sign, _ := depth.Add(radius).Sign(); sign < 0 {
			return false, true
		}
		inside = inside && measure.IsPositive(depth.Sub(radius))
	}
	return inside, inside
}
