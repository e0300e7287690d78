package arrangement

import (
	"context"
	"fmt"
	"slices"

	"github.com/unround/unround/internal/kdtree"
	"github.com/unround/unround/predicates"
)

// Validate checks the arrangement against its circles, and returns the first fault
// or the context's error. It costs far more than Build.
func (a *Arrangement) Validate(ctx context.Context) error {
	for _, check := range []func(context.Context) error{a.validateLinks, a.validateVertices, a.validateRegions} {
		if err := check(ctx); err != nil {
			return fmt.Errorf("validating the arrangement: %w", err)
		}
	}
	return nil
}

// validateLinks checks that the half-edges form the faces of a plane graph.
func (a *Arrangement) validateLinks(context.Context) error {
	origin := func(h halfEdge) int32 {
		if h.isClockwise() {
			return a.edges[a.following(h.edge())].vertex
		}
		return a.edges[h.edge()].vertex
	}
	reached, loops := make([]bool, 2*len(a.edges)), 0
	for h := range halfEdge(len(reached)) {
		next := a.next(h)
		if reached[next] || origin(next) != origin(h.twin()) || a.faceOf(next) != a.faceOf(h) {
			return fmt.Errorf("half-edge %d does not lead on to half-edge %d", h, next)
		}
		reached[next] = true
		if !h.isClockwise() && origin(h) == none {
			loops++
		}
	}
	listed := 0
	for face := range int32(len(a.faces)) {
		for _, h := range (Region{a, face}).appendHalfEdges(nil) {
			if listed++; a.faceOf(h) != face {
				return fmt.Errorf("face %d lists a half-edge of face %d", face, a.faceOf(h))
			}
		}
	}
	if listed != len(reached) {
		return fmt.Errorf("the faces list %d of %d half-edges", listed, len(reached))
	}
	if len(a.vertices)+loops-len(a.edges)+len(a.faces) != 1+len(a.components) {
		return fmt.Errorf("%+v in %d components break Euler's formula", a.Counts(), len(a.components))
	}
	return nil
}

// validateVertices checks that the vertices are the common points of the circles,
// each once, and in order along every circle.
func (a *Arrangement) validateVertices(ctx context.Context) error {
	var k predicates.Kernel
	for c := range int32(len(a.circles)) {
		if err := ctx.Err(); err != nil {
			return err
		}
		meetings := 0
		a.eachCircleMeeting(&a.tree.Items[c], func(other int) {
			switch k.Relate(&a.circles[c], &a.circles[other]) {
			case predicates.Cross:
				meetings += 2
			case predicates.TouchInside, predicates.TouchOutside:
				meetings++
			}
		})
		for e := a.firstEdge[c]; e < a.firstEdge[c+1] && a.edges[e].start != none; e++ {
			vertex := Vertex{a, a.edges[e].vertex}
			meetings -= vertex.Degree()/2 - 1
			if !k.Coincide(a.startOf(e), a.startOf(a.vertices[vertex.index])) {
				return fmt.Errorf("edge %d does not start at vertex %d", e, vertex.index)
			}
			if e > a.firstEdge[c] && k.CompareCrossings(a.startOf(e-1), a.startOf(e)) != predicates.Negative {
				return fmt.Errorf("vertex %d is out of order on row %d", vertex.index, a.firstRow[c])
			}
		}
		if meetings != 0 {
			return fmt.Errorf("the vertices of row %d are off by %d meetings with other circles", a.firstRow[c], meetings)
		}
	}
	return nil
}

// validateRegions checks each region's cover and extent at a point inside it.
func (a *Arrangement) validateRegions(ctx context.Context) error {
	for region, cover := range a.Regions() {
		if err := ctx.Err(); err != nil {
			return err
		}
		witness := region.Witness()
		if inside, _ := a.Cover(witness); !slices.Equal(inside, cover.Rows()) {
			return fmt.Errorf("region %d has cover %v, but its point %v has %v", region.Index(), cover.Rows(), witness, inside)
		}
		if found, ok := a.Locate(witness); !ok || found != region {
			return fmt.Errorf("region %d does not hold its point %v", region.Index(), witness)
		}
	}
	return nil
}

// eachCircleMeeting visits in ascending order the circles that may meet those of box.
func (a *Arrangement) eachCircleMeeting(box *kdtree.Box, visit func(circle int)) {
	a.tree.Search(
		func(node int) bool { return kdtree.CirclesMayMeet(box, &a.tree.Nodes[node]) },
		func(from, to int) {
			for c := from; c < to; c++ {
				if kdtree.CirclesMayMeet(box, &a.tree.Items[c]) {
					visit(c)
				}
			}
		})
}
