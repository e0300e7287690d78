package arrangement

import (
	"cmp"
	"math"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/kdtree"
	"github.com/unround/unround/internal/unionfind"
	"github.com/unround/unround/predicates"
)

// nesting is what it takes to find the face round a point or a component.
type nesting struct {
	componentOf []int32 // by circle
	components  []component
	leftBound   []float64 // by tree node: no component with a circle there reaches further left
}

// A component is a set of circles that hang together, named by two of them.
type component struct{ leftmost, rightmost int32 }

// A hosting says that a component, given by its outer boundary, lies in the face
// to the left of host. Host is none for the unbounded face.
type hosting struct{ host, boundary halfEdge }

func (a *Arrangement) findComponents(incidences []incidence) {
	sets, left := unionfind.New(len(incidences)), len(incidences)
	for c := int32(0); int(c) < len(incidences) && left > 1; c++ {
		last := c
		for _, contact := range incidences[c].contacts {
			if other := contact.by(); other > last {
				if last = other; sets.Find(c) != sets.Find(other) {
					sets.Union(c, other)
					left--
				}
			}
		}
	}
	a.components, a.componentOf = make([]component, sets.Number()), sets
}

// nest places each component in a face, without listing the pairs of nested
// circles, of which there can be n²/2. The result is sorted by host.
func (a *Arrangement) nest(j *job.Job) ([]hosting, error) {
	a.findExtremes()
	hosts := make([]hosting, len(a.components))
	err := j.For(len(hosts), 256, func(chunk job.Chunk) error {
		for i := chunk.From; i < chunk.To; i++ {
			circle := a.components[i].rightmost
			start := extreme(&a.circles[circle], rightSide)
			hosts[i] = hosting{a.shootRight(chunk.Kernel, start, int32(i)), clockwise(a.edgeAbove(chunk.Kernel, circle, start))}
		}
		return nil
	})
	slices.SortFunc(hosts, func(g, h hosting) int {
		return cmp.Or(cmp.Compare(g.host, h.host), cmp.Compare(g.boundary, h.boundary))
	})
	return hosts, err
}

func (a *Arrangement) findExtremes() {
	// Of circles that share their rightmost point, the largest is on the outside.
	beyond := func(c, best int32, side int) bool {
		box, bestBox := &a.tree.Items[c], &a.tree.Items[best]
		if side == rightSide && rightBound(box) < bestBox.Lo[kdtree.X] || side == leftSide && leftBound(box) > bestBox.Hi[kdtree.X] {
			return false
		}
		p, q := &a.circles[c], &a.circles[best]
		return cmp.Or(side*compareX(extreme(p, side), extreme(q, side)), p.SquaredRadius().Cmp(q.SquaredRadius())) > 0
	}
	seen := int32(0)
	for i, id := range a.componentOf {
		c, comp := int32(i), &a.components[id]
		if id == seen {
			*comp = component{c, c}
			seen++
			continue
		}
		if beyond(c, comp.leftmost, leftSide) {
			comp.leftmost = c
		}
		if beyond(c, comp.rightmost, rightSide) {
			comp.rightmost = c
		}
	}
	a.leftBound = kdtree.Fold(a.tree,
		func(c int) float64 { return leftBound(&a.tree.Items[a.components[a.componentOf[c]].leftmost]) },
		func(x, y float64) float64 { return min(x, y) })
}

func leftBound(box *kdtree.Box) float64 {
	return exact.Exactly(box.Lo[kdtree.X]).Sub(exact.Exactly(box.Hi[kdtree.Z])).Lo()
}

func rightBound(box *kdtree.Box) float64 {
	return exact.Exactly(box.Hi[kdtree.X]).Add(exact.Exactly(box.Hi[kdtree.Z])).Hi()
}

// shootRight returns a half-edge of the face that holds start, or none for the
// unbounded face. It looks through one component, and start is on no other.
//
// The ray runs an infinitesimal above start, so it meets no vertex. It also looks
// through every component that lies wholly to the right. Such a component cannot
// enclose start, and whatever it encloses is looked through too, so the face is
// still the right one. Among scattered circles this keeps the search short.
func (a *Arrangement) shootRight(k predicates.Kernel, start hit, own int32) halfEdge {
	ray := kdtree.BoxOf(start.x, start.y.Interval(), exact.Interval{})
	startBound := ray.Hi[kdtree.X]
	ray.Hi[kdtree.X] = math.Inf(1)
	var nearest hit
	nearestCircle := int32(none)
	try := func(c int32) {
		circle, id := &a.circles[c], a.componentOf[c]
		if id == own || !kdtree.CirclesMayMeet(&ray, &a.tree.Items[c]) {
			return
		}
		if inside := heightInside(k, circle, start.y); inside < 0 || inside == 0 && start.y.Cmp(circle.Center().Y) > 0 {
			return
		}
		if compareX(extreme(&a.circles[a.components[id].leftmost], leftSide), start) > 0 {
			return
		}
		for _, side := range [...]int{leftSide, rightSide} {
			if h := hitAt(circle, start.y, side); compareX(h, start) > 0 && (nearestCircle == none || compareRaised(h, nearest) < 0) {
				nearest, nearestCircle = h, c
				ray.Hi[kdtree.X] = h.x.Hi()
			}
		}
	}
	a.tree.Search(
		func(node int) bool {
			return a.leftBound[node] <= startBound && kdtree.CirclesMayMeet(&ray, &a.tree.Nodes[node])
		},
		func(from, to int) {
			for c := from; c < to; c++ {
				try(int32(c))
			}
		})
	if nearestCircle == none {
		return none
	}
	e := a.edgeAbove(k, nearestCircle, nearest)
	if nearest.side == leftSide {
		return clockwise(e)
	}
	return counterClockwise(e)
}
