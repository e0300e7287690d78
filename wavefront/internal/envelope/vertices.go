package envelope

import (
	"slices"

	"github.com/unround/unround/internal/job"
)

// A vertex is a point where an edge may end or change its curve. It keeps only how to
// work its exact place out again: a solution of a triple, or the apex of the cone on[0].
type vertex struct {
	box      intervalEvent
	ties     []surface
	on       triple
	solution int32  // none for an apex
	given    *event // in place of those two, for a piece from elsewhere
}

func (d *Diagram) eventOf(v *vertex) event {
	if v.given != nil {
		return *v.given
	}
	if v.solution == none {
		s := d.site(v.on[0].site())
		return event{s.anchor(v.on[0].part()), s.birthTime()}
	}
	events, _ := d.solve(v.on)
	return events[v.solution]
}

// findVertices lists each vertex once without comparing any two: a vertex belongs to the
// first cone whose apex it is, or else to the first of its triples that fixes it.
func (d *Diagram) findVertices(j *job.Job, candidates []triple) error {
	found := make([][]vertex, job.Chunks(len(candidates)+2*len(d.sites), grain))
	knownTies := make([][]knownTie, len(found)) // by chunk, so that threads do not change the work
	err := d.forEach(j, len(candidates)+2*len(d.sites), func(d *Diagram, chunk job.Chunk, i int) error {
		list := &found[chunk.Index]
		if end := i - len(candidates); end >= 0 {
			*list = d.appendApex(*list, surfaceOf(int32(end/2), surface(end%2)))
		} else if candidates[i][2] != none {
			*list = d.appendSolutions(*list, candidates[i], &knownTies[chunk.Index])
		}
		return nil
	})
	d.vertices = slices.Concat(found...)
	return err
}

func (d *Diagram) appendApex(list []vertex, cone surface) []vertex {
	if cone.part() == endCone && !d.sites[cone.site()].segment {
		return list
	}
	v := vertex{on: triple{cone}, solution: none}
	e := d.eventOf(&v)
	if v.box, v.ties = e.interval(), d.tiesAt(e, v.on[:1]); len(sitesOf(v.ties)) < 2 || d.apexAt(e, v.ties) != cone {
		return list
	}
	return append(list, v)
}

func (d *Diagram) apexAt(e event, ties []surface) surface {
	for _, f := range ties {
		if s := d.site(f.site()); f.isCone() && !positive(e.t.Interval().Sub(s.birth)) && s.radius(e.t).Sign() == 0 {
			return f
		}
	}
	return none
}

// A knownTie is a point of many surfaces. It is a solution of each of their triples, and is
// remembered so that only one of those pays for the exact tests.
type knownTie struct {
	box   intervalEvent
	ties  []surface
	first triple // of no surfaces if another site is sooner, so that the point is no vertex
}

// rulesOut reports whether a solution is surely the tie, found by a triple other than its first.
func (h *knownTie) rulesOut(on triple, events []event, solution int) bool {
	for _, f := range on {
		if _, tied := slices.BinarySearch(h.ties, f); !tied {
			return false
		}
	}
	for i, e := range events {
		if i != solution && !e.interval().isApartFrom(h.box) {
			return false
		}
	}
	return on != h.first
}

func (d *Diagram) appendSolutions(list []vertex, on triple, knownTies *[]knownTie) []vertex {
	const remembered = 16
	events, _ := d.solve(on)
	timeBound := d.timeBounds.of(on[:]...)
	for i, e := range events {
		// A tie past the time bound may be missing from the solutions.
		if isPast(e.t, timeBound) || slices.ContainsFunc(*knownTies, func(h knownTie) bool { return h.box.t.Hi() < timeBound && h.rulesOut(on, events, i) }) {
			continue
		}
		ties, beaten := d.surfacesAt(e, on[:])
		if ties == nil || !beaten && d.apexAt(e, ties) != none {
			continue
		}
		first := triple{none, none, none}
		if !beaten {
			first = d.firstTriple(on, ties)
		}
		if first == on {
			list = append(list, vertex{box: e.tightInterval(), ties: ties, on: on, solution: int32(i)})
		}
		if distinct := d.distinct(ties); len(sitesOf(distinct)) > 3 || len(distinct) > 4 {
			*knownTies = append((*knownTies)[max(len(*knownTies)-remembered, 0):], knownTie{e.tightInterval(), ties, first})
		}
	}
	return list
}

// firstTriple returns the first that fixes a vertex, given one that does.
func (d *Diagram) firstTriple(on triple, ties []surface) triple {
	for other := range d.triples(ties) {
		if other == on || d.isCancelled() {
			break
		}
		if _, isolated := d.solve(other); isolated {
			return other
		}
	}
	return on
}

func sitesOf(ties []surface) []int32 {
	sites := make([]int32, len(ties))
	for i, f := range ties {
		sites[i] = f.site()
	}
	return slices.Compact(sites)
}
