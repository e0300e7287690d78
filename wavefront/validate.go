package wavefront

import (
	"context"
	"fmt"
	"slices"

	"github.com/unround/unround/internal/unionfind"
)

// Validate checks the diagram against its sites, and returns the first fault or the
// context's error. Unless all sites are plain, it takes quadratic time.
func (d *Diagram) Validate(ctx context.Context) error {
	err := d.validateLinks()
	if err == nil {
		err = d.validate(ctx, d)
	}
	if err != nil {
		return fmt.Errorf("validating the diagram: %w", err)
	}
	return nil
}

// validateLinks checks that the half-edges form the faces of a plane graph, and
// that every site has one.
func (d *Diagram) validateLinks() error {
	// Each half-edge stands for its start, and one more item for infinity. So a closed edge counts
	// as having a node of its own.
	infinity := int32(len(d.halfEdges))
	points, pieces, reached := unionfind.New(len(d.halfEdges)+1), unionfind.New(len(d.halfEdges)+1), make([]bool, len(d.halfEdges))
	for h := range infinity {
		half := d.halfEdges[h]
		next, twin := d.halfEdges[half.next], d.halfEdges[h^1]
		if reached[half.next] || next.origin != twin.origin || next.face != half.face || half.site != d.faces[half.face].site {
			return fmt.Errorf("half-edge %d does not lead on to half-edge %d", h, half.next)
		}
		reached[half.next] = true
		same := half.next
		if d.fromInfinity(HalfEdge{d, h ^ 1}) {
			same = infinity
		} else if twin.origin != none {
			same = d.nodeEdge[twin.origin]
		}
		points.Union(h^1, same)
		pieces.Union(h^1, same)
		pieces.Union(h, h^1)
	}
	listed, hasFace := 0, map[int32]bool{}
	for f := range d.Faces() {
		hasFace[d.faces[f.index].site] = true
		for _, h := range slices.Concat(append(f.Holes(), f.Boundary())...) {
			if listed++; h.Face() != f {
				return fmt.Errorf("face %d lists a half-edge of another", f.index)
			}
		}
	}
	if listed != len(d.halfEdges) || len(hasFace) != d.sites {
		return fmt.Errorf("the faces list %d of %d half-edges, or leave out a site", listed, len(d.halfEdges))
	}
	if n := d.Counts(); n.Sites > 0 && points.Number()-n.Edges+n.Faces != 1+pieces.Number() {
		return fmt.Errorf("%+v break Euler's formula", n)
	}
	return nil
}

func (p *plain) validate(ctx context.Context, d *Diagram) error {
	if err := p.validateNodes(ctx, d); err != nil {
		return err
	}
	return validateLoneEdges(ctx, d)
}

// validateNodes checks that each node lists just the sites that reach it first, that
// no other of them cuts off an edge as it leaves, and that nodes are in order of time.
func (p *plain) validateNodes(ctx context.Context, d *Diagram) error {
	at, previous := &meetingPoint{sites: p.siteSet}, &meetingPoint{sites: p.siteSet}
	for node := range d.Nodes() {
		if err := ctx.Err(); err != nil {
			return err
		}
		at, previous = previous.move(p.nodes[node.index]), at
		if !at.confirm() || !slices.Equal(p.rowsOf(p.nearest(at)), node.Rows()) {
			return fmt.Errorf("node %d is not nearest to just the rows %v", node.index, node.Rows())
		}
		if node.index > 0 && previous.compare(at, timeAxis) > 0 {
			return fmt.Errorf("node %d is out of order", node.index)
		}
		for _, h := range node.Edges() {
			left, right := d.halfEdges[h.index].site, d.halfEdges[h.index^1].site
			cutsOff := func(site int32) bool { return at.sign(&turns, &p.exact[right], &p.exact[left], &p.exact[site]) < 0 }
			if sites := p.sitesAt(node.index); !slices.Contains(sites, left) || !slices.Contains(sites, right) || slices.ContainsFunc(sites, cutsOff) {
				return fmt.Errorf("edge %d does not belong at node %d", h.Edge(), node.index)
			}
		}
	}
	return nil
}

// validateLoneEdges checks each edge without nodes at the point between its sites.
func validateLoneEdges(ctx context.Context, d *Diagram) error {
	for h := range d.Edges() {
		if d.halfEdges[h.index].origin != none || d.halfEdges[h.index^1].origin != none {
			continue
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		if b, _ := h.Bisector(); h.Row() == h.Twin().Row() || !slices.Equal(d.Locate(b.Through), h.Rows()) {
			return fmt.Errorf("edge %d is not nearest to its sites", h.Edge())
		}
	}
	return nil
}
