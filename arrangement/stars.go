package arrangement

// The star of a vertex is the half-edges that leave it, in order round it. Each is the successor
// of the half-edge that arrives along the same face. Where just two circles cross, the order follows
// from which of them enters the other. Only at a tangency, or where three or more circles meet,
// must the star be sorted, and the lowest circle there does that.

import (
	"math/bits"
	"sort"

	"github.com/unround/unround/internal/bulk"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/radix"
	"github.com/unround/unround/predicates"
)

// joinVertices makes the edges, and links them round each vertex.
func (a *Arrangement) joinVertices(j *job.Job, incidences []incidence) error {
	n := len(incidences)
	a.firstEdge = make([]int32, n+1)
	firstVertex := make([]int32, n+1)
	for c, s := range incidences {
		a.firstEdge[c+1], firstVertex[c+1] = a.firstEdge[c]+s.edges, firstVertex[c]+s.owned
	}
	edges := int(a.firstEdge[n])
	a.edges, a.halves, a.vertices = bulk.Of[edge](edges), bulk.Of[half](2*edges), bulk.Of[int32](int(firstVertex[n]))
	a.markCircles()
	joiners := make([]*joiner, j.Workers())
	// A chunk starts with no useful bookmarks, so they are long.
	return j.For(n, min(max(n/(2*j.Workers()), a.grain()), 1024), func(chunk job.Chunk) error {
		if joiners[chunk.Worker] == nil {
			joiners[chunk.Worker] = &joiner{a: a, incidences: incidences, firstVertex: firstVertex, bookmarks: make([]int32, 1<<min(bits.Len(uint(n)), 14))}
		}
		s := joiners[chunk.Worker]
		s.kernel = chunk.Kernel
		for c := chunk.From; c < chunk.To; c++ {
			s.makeEdges(int32(c))
			s.linkDegenerate()
			if c%32 == 31 && j.Err() != nil {
				return j.Err()
			}
		}
		return nil
	})
}

func (a *Arrangement) markCircles() {
	a.blocks = make([]edgeBlock, (len(a.edges)+31)/32)
	for _, e := range a.firstEdge[:len(a.circles)] {
		a.blocks[e>>5].firsts |= 1 << (e & 31)
	}
	circle := int32(none)
	for i := range a.blocks {
		a.blocks[i].circle = circle
		circle += int32(bits.OnesCount32(a.blocks[i].firsts))
	}
}

// A joiner is one worker's memory.
type joiner struct {
	a           *Arrangement
	kernel      predicates.Kernel
	incidences  []incidence
	firstVertex []int32 // by circle
	bookmarks   []int32 // by a circle's low bits: where the last look at its contacts ended

	degenerates, spare []uint64 // an edge that starts at an owned degenerate vertex, over another that does
	star               []int32
	circles            []*predicates.Circle
	arcs               []outgoingArc
}

// contactsWith returns the contacts of one circle from its first with another.
// Circles ask in ascending order, so that is usually at the bookmark.
func (s *joiner) contactsWith(of, with int32) []contact {
	all, bookmark := s.incidences[of].contacts, &s.bookmarks[int(of)&(len(s.bookmarks)-1)]
	at := int(*bookmark)
	if at >= len(all) || all[at].by() != with || at > 0 && all[at-1].by() == with {
		at = sort.Search(len(all), func(i int) bool { return all[i].by() >= with })
	}
	*bookmark = int32(at + 2)
	return all[at:]
}

// makeEdges fills in the edges of a circle. At a simple crossing each half-edge turns left
// onto the other circle. Degenerate vertices are left for their owner's linkDegenerate.
func (s *joiner) makeEdges(c int32) {
	a, first, contacts := s.a, s.a.firstEdge[c], s.incidences[c].contacts
	if len(contacts) == 0 {
		a.edges[first] = edge{none, none}
		a.halves[counterClockwise(first)].next, a.halves[clockwise(first)].next = counterClockwise(first), clockwise(first)
	}
	var theirs []contact
	other, owned := int32(none), int32(0)
	for _, ours := range contacts {
		if ours.by() != other {
			other = ours.by()
			theirs = s.contactsWith(other, c)
		}
		e, mate := first+ours.edge, a.firstEdge[other]+theirs[0].edge
		if other < c {
			a.edges[e] = edge{ours.cut, s.firstVertex[other] + theirs[0].vertex}
		} else if vertex := s.firstVertex[c] + owned; ours.vertex == owned {
			a.edges[e], a.vertices[vertex] = edge{ours.cut, vertex}, e
			owned++
		}
		if theirs = theirs[1:]; ours.cut&degenerate != 0 {
			if other > c {
				s.degenerates = append(s.degenerates, uint64(e)<<32|uint64(mate))
			}
			continue
		}
		inward, outward := counterClockwise(mate), clockwise(a.preceding(other, mate))
		if ours.cut&leaves == 0 {
			inward, outward = outward, inward
		}
		a.halves[counterClockwise(a.preceding(c, e))].next, a.halves[clockwise(e)].next = inward, outward
	}
}

func (s *joiner) linkDegenerate() {
	s.degenerates, s.spare = radix.SortByTop32(s.degenerates, s.spare)
	for rest := s.degenerates; len(rest) > 0; {
		own := rest[0] >> 32
		for s.star = append(s.star[:0], int32(own)); len(rest) > 0 && rest[0]>>32 == own; rest = rest[1:] {
			s.star = append(s.star, int32(rest[0]))
		}
		s.linkStar()
	}
	s.degenerates = s.degenerates[:0]
}

// linkStar sorts the half-edges that leave a vertex, and joins each to the one
// that arrives along the same face.
func (s *joiner) linkStar() {
	a := s.a
	s.circles = s.circles[:0]
	for _, e := range s.star {
		s.circles = append(s.circles, &a.circles[a.circleOf(e)])
	}
	leaving := func(arc outgoingArc) halfEdge {
		e := s.star[arc.circle]
		if arc.clockwise {
			return clockwise(a.preceding(a.circleOf(e), e))
		}
		return counterClockwise(e)
	}
	s.arcs = sortOutgoingArcs(s.kernel, s.arcs[:0], a.startOf(s.star[0]), s.circles)
	previous := leaving(s.arcs[len(s.arcs)-1])
	for _, arc := range s.arcs {
		arriving := leaving(arc).twin()
		a.halves[arriving].next, previous = previous, arriving.twin()
	}
}
