package wavefront

import (
	"context"
	"errors"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/predicates"
	"github.com/unround/unround/wavefront/internal/envelope"
)

// general is the geometry of sites among which some have offsets or are segments.
type general struct {
	*envelope.Diagram
	input []Site
}

func (s Site) general() envelope.Site {
	return envelope.Site{From: s.Point(), To: s.End(), Weight: s.w, Offset: s.Offset()}
}

func (d *Diagram) buildGeneral(j *job.Job, sites []Site) error {
	input := make([]envelope.Site, len(sites))
	d.rows = make([]int32, len(sites))
	for row, s := range sites {
		input[row], d.rows[row] = s.general(), int32(row)
	}
	built, faces, err := envelope.Build(j, input)
	if rows, ok := errors.AsType[envelope.TouchError](err); ok {
		return &TouchError{rows}
	} else if err != nil {
		return err
	}
	nodes, edges := built.Size()
	d.geometry, d.hidden = general{built, slices.Clone(sites)}, built.Hidden()
	d.nodeEdge, d.halfEdges = make([]int32, nodes), make([]halfEdge, 2*edges)
	for index, f := range faces {
		if err := j.Err(); err != nil {
			return err
		}
		link := func(cycle []int32) (first int32) {
			first = none
			for i, h := range slices.Backward(cycle) {
				first, d.halfEdges[h] = h, halfEdge{int32(f.Row), built.Origin(h), cycle[(i+1)%len(cycle)], int32(index)}
				if node := built.Origin(h); node != none {
					d.nodeEdge[node] = h
				}
			}
			return first
		}
		d.faces = append(d.faces, face{int32(f.Row), link(f.Boundary)})
		for _, hole := range f.Holes {
			d.holes = append(d.holes, link(hole))
		}
	}
	return nil
}

func (g general) site(row int32) Site                            { return g.input[row] }
func (g general) nodePlace(node int32) Place                     { return Place(g.NodePlace(node)) }
func (g general) nodeRows(node int32) []int                      { return g.NodeRows(node) }
func (g general) edgeRows(h HalfEdge) []int                      { return g.EdgeRows(h.index) }
func (g general) leftRows(h HalfEdge) []int                      { return g.LeftRows(h.index) }
func (g general) pieces(h HalfEdge) []envelope.Piece             { return g.Pieces(h.index) }
func (g general) fromInfinity(h HalfEdge) bool                   { return g.FromInfinity(h.index) }
func (g general) locate(p predicates.Point) []int                { return g.Locate(p) }
func (g general) validate(ctx context.Context, _ *Diagram) error { return g.Validate(ctx) }

var eventKinds = [...]EventKind{
	envelope.Collision: Collision, envelope.Domination: Domination, envelope.AtNode: ArcEvent,
	envelope.Birth: Birth, envelope.Piercing: Piercing, envelope.BreakOut: BreakOut,
}

func (g general) eventCounts() EventCounts {
	counts := EventCounts{Candidates: g.Pairs}
	for e := range g.Events() {
		counts.add(eventKinds[e.Kind])
	}
	return counts
}

func (g general) events(j *job.Job, yield func(Event) bool) error {
	timeline, err := g.Timeline(j.Context())
	for i := 0; i < len(timeline) && err == nil; i++ {
		e := timeline[i]
		if !yield(Event{eventKinds[e.Kind], e.Rows(), e.OnWavefront, func() Place { return Place(e.Place()) }}) {
			break
		}
		err = j.Err()
	}
	return err
}

func (g general) at(j *job.Job, time exact.Rat) (arcs []Arc, err error) {
	endOf := func(end envelope.ArcEnd) ArcEnd { return ArcEnd{end.X, end.Y, end.Row + 1} }
	front, err := g.At(j.Context(), time)
	for _, arc := range front {
		arcs = append(arcs, Arc{focusOf(arc.Focus), arc.Whole, endOf(arc.From), endOf(arc.To)})
	}
	return arcs, err
}
