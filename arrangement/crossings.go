package arrangement

// Each circle finds and sorts its own crossings, which are called cuts here, with no word from
// the others. A float filter gives each cut a key: an interval round a number that grows with its
// angle. The keys are radix sorted, and only those that overlap need the later stages.
//
// The invariant is that all the circles through a point find the same set of circles there, since
// every decision is exact. So they agree on which is the lowest, and that one numbers the vertex.

import (
	"cmp"
	"sync/atomic"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/bulk"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/kdtree"
	"github.com/unround/unround/internal/radix"
	"github.com/unround/unround/predicates"
)

// An incidence lists the vertices of one circle and the other circles there. A vertex is owned by
// the lowest circle through it, and every circle there can tell which that is.
type incidence struct {
	contacts     []contact // by ascending circle
	edges, owned int32
}

// A contact joins the owner of a vertex with another circle there. Both circles
// have it, and they list their common contacts in the same order.
type contact struct {
	cut          // by the other circle
	edge   int32 // that starts there, counted from the circle's first
	vertex int32 // of the owner's contact, counted from its first; else none
}

// grain is the number of circles in a chunk of work. A few circles make just one.
func (a *Arrangement) grain() int { return min(max(len(a.circles)/64, 32), 1024) }

// sortCrossings finds the vertices on each circle in order. Circles need nothing
// from one another, so there is no global sort.
func (a *Arrangement) sortCrossings(j *job.Job) ([]incidence, error) {
	incidences := bulk.Of[incidence](len(a.circles))
	sorters := make([]*circleSorter, j.Workers())
	var edges atomic.Int64
	return incidences, j.For(len(a.circles), a.grain(), func(chunk job.Chunk) error {
		if sorters[chunk.Worker] == nil {
			sorters[chunk.Worker] = &circleSorter{a: a, near: kdtree.Neighbours{Tree: a.tree}}
		}
		s := sorters[chunk.Worker]
		s.kernel = chunk.Kernel
		uncounted, cuts := int64(0), 0
		for c := chunk.From; c < chunk.To; c++ {
			incidences[c] = s.incidenceOf(int32(c))
			uncounted += int64(incidences[c].edges)
			if cuts += len(s.cuts); cuts < 1<<16 && c+1 < chunk.To {
				continue
			}
			if err := cmp.Or(j.CheckSize(edges.Add(uncounted), "the arrangement has", "edges"), j.Err()); err != nil {
				return err
			}
			uncounted, cuts = 0, 0
		}
		return nil
	})
}

// A circleSorter is one worker's memory.
type circleSorter struct {
	a      *Arrangement
	kernel predicates.Kernel
	kept   bulk.Store[contact]
	near   kdtree.Neighbours

	circle      int32
	cuts        []foundCut // by ascending circle
	keys, spare []uint64   // the lower end of the angle key, over an index into cuts
	edges       []edge     // each starts by the lowest other circle there
	contacts    []contact
	ddKeys      []ddKey
	tied        bool // the last run was one point
}

type foundCut struct {
	cut
	keyEnd uint32 // the upper end of the angle key
	edge   int32  // that starts here
}

func (s *circleSorter) incidenceOf(circle int32) incidence {
	s.circle = circle
	s.findCuts()
	s.sortCuts()
	contacts, owned := s.contacts[:0], int32(0)
	for _, found := range s.cuts {
		e := &s.edges[found.edge]
		isLowest, owns := e.start|degenerate == found.cut|degenerate, e.start.by() > circle
		// The lowest comes first, so the rest find the vertex numbered.
		if isLowest && owns {
			e.vertex = owned
			owned++
		}
		if isLowest || owns {
			contacts = append(contacts, contact{found.cut | e.start&degenerate, found.edge, e.vertex})
		}
	}
	s.contacts = contacts
	return incidence{s.kept.Keep(contacts), int32(max(len(s.edges), 1)), owned}
}

// sortCuts starts an edge at each distinct point.
func (s *circleSorter) sortCuts() {
	s.keys, s.spare = radix.SortByTop32(s.keys, s.spare)
	s.edges = s.edges[:0]
	// Keys that overlap form a run, which only exact predicates can order.
	for keys := s.keys; len(keys) > 0; {
		first := s.cutAt(keys[0])
		n, end := 1, first.keyEnd
		for ; n < len(keys) && uint32(keys[n]>>32) <= end; n++ {
			end = max(end, s.cutAt(keys[n]).keyEnd)
		}
		if n == 1 {
			first.edge, s.edges = int32(len(s.edges)), append(s.edges, edge{first.cut, none})
		} else {
			s.addRun(keys[:n])
		}
		keys = keys[n:]
	}
}

func (s *circleSorter) cutAt(key uint64) *foundCut { return &s.cuts[uint32(key)] }

func (s *circleSorter) findCuts() {
	a, circle := s.a, int(s.circle)
	s.cuts, s.keys = s.cuts[:0], s.keys[:0]
	s.near.Each(circle, func(other int) {
		if other == circle {
			return
		}
		switch relation, entering, leaving := s.kernel.Meet(&a.circles[circle], &a.circles[other]); {
		case relation == predicates.TouchInside || relation == predicates.TouchOutside:
			s.addCut(cutBy(other, degenerate), entering)
		case relation != predicates.Cross:
		// Both circles list the two points in the same order.
		case circle < other:
			s.addCut(cutBy(other, 0), entering)
			s.addCut(cutBy(other, leaves), leaving)
		default:
			s.addCut(cutBy(other, leaves), leaving)
			s.addCut(cutBy(other, 0), entering)
		}
	})
}

// quantize takes both ends of a key through one monotone map to 32 bits. Rounding is monotone too, so
// keys that overlap still do. The ends lie in [−1, 5].
func quantize(x float64) uint32 { return uint32(int64((x + 2) * (1 << 29))) }

func (s *circleSorter) addCut(c cut, key exact.Interval) {
	s.keys = append(s.keys, uint64(quantize(key.Mid()-key.Radius()))<<32|uint64(len(s.cuts)))
	s.cuts = append(s.cuts, foundCut{cut: c, keyEnd: quantize(key.Mid() + key.Radius())})
}
