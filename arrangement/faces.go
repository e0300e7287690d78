package arrangement

import (
	"cmp"
	"slices"

	"github.com/unround/unround/internal/bulk"
	"github.com/unround/unround/internal/job"
)

// Labels of half-edges. Those of the bounded faces follow.
const (
	isHost = iota - 1 // not yet traced, and some component is attached to it
	untraced
	outsideLabel
)

// A faceSearch finds the faces breadth first from the unbounded one, stepping across one edge
// at a time. Each layer finds most of its edges in the cache, and knows the rest in advance.
type faceSearch struct {
	*Arrangement
	hosts []hosting
	found []face     // by label, and so is from; those found from one face are in a row
	queue []halfEdge // of faces that may not have been entered yet
	ahead []halfEdge
}

func (a *Arrangement) findFaces(j *job.Job, hosts []hosting) error {
	for _, h := range hosts {
		if h.host != none {
			a.halves[h.host].label = isHost
		}
	}
	// By Euler's formula, which counts one too many for each circle with no vertex.
	faces := len(a.edges) - len(a.vertices) + len(a.components) + 1
	s := faceSearch{Arrangement: a, hosts: hosts, found: bulk.Make[face](outsideLabel+1, outsideLabel+faces), queue: bulk.Make[halfEdge](0, len(a.edges)+1)}
	a.holes = make([]hole, 0, len(hosts))
	s.addHoles(none, outsideLabel)
	s.traceHoles(0)
	for done, round := 0, 1; done < len(s.queue); round++ {
		next := s.queue[done:min(done+256, len(s.queue))]
		s.enter(next)
		if done += len(next); 2*done > len(s.queue) {
			s.queue, done = slices.Delete(s.queue, 0, done), 0
		}
		if round%512 == 0 {
			if j.Report(len(s.found), faces); j.Err() != nil {
				return j.Err()
			}
		}
	}
	a.numberFaces(s.found)
	return nil
}

// enter traces the faces of some half-edges, unless that has been done.
func (s *faceSearch) enter(entries []halfEdge) {
	// Tracing waits for memory at each step. These reads are independent, so they wait together.
	halves, ahead := s.halves, append(s.ahead[:0], entries...)
	for range 4 {
		for i, h := range ahead {
			ahead[i] = halves[h].next
		}
	}
	s.ahead = ahead
	for _, entry := range entries {
		if halves[entry].label > untraced {
			continue
		}
		label, holes := int32(len(s.found)), len(s.holes)
		s.found = append(s.found, face{entry, halves[entry.twin()].label})
		if s.trace(entry, label); len(s.holes) > holes {
			s.traceHoles(holes)
		}
	}
}

func (s *faceSearch) trace(first halfEdge, label int32) {
	halves, queue, queued := s.halves, s.queue[:cap(s.queue)], len(s.queue)
	for h := first; ; {
		half := &halves[h]
		if half.label == isHost {
			s.addHoles(h, label)
		}
		// Written before it is known to be wanted, since a branch here cannot be predicted.
		if queue[queued] = h.twin(); halves[h.twin()].label <= untraced {
			queued++
		}
		if half.label, h = label, half.next; h == first {
			s.queue = s.queue[:queued]
			return
		}
	}
}

func (s *faceSearch) addHoles(host halfEdge, label int32) {
	i, _ := slices.BinarySearchFunc(s.hosts, host, func(h hosting, host halfEdge) int { return cmp.Compare(h.host, host) })
	for ; i < len(s.hosts) && s.hosts[i].host == host; i++ {
		s.holes = append(s.holes, hole{label, s.hosts[i].boundary})
	}
}

// traceHoles goes from a hole to the last, and tracing one can add more.
func (s *faceSearch) traceHoles(from int) {
	for ; from < len(s.holes); from++ {
		s.trace(s.holes[from].boundary, s.holes[from].face)
	}
}

// numberFaces numbers the faces depth first along the tree of the search, which is the order of Regions.
func (a *Arrangement) numberFaces(found []face) {
	// Each entry first counts the faces below it, and then takes its number.
	numbers := bulk.Of[int32](len(found))
	for label := len(found) - 1; label > outsideLabel; label-- {
		numbers[found[label].from] += numbers[label] + 1
	}
	a.faces = bulk.Of[face](len(found) - outsideLabel)
	a.faces[0].entry, numbers[outsideLabel] = none, 0
	var number int32
	for label := outsideLabel + 1; label < len(found); label++ {
		f, below := found[label], numbers[label]
		from := numbers[f.from]
		if f.from != found[label-1].from {
			number = from + 1
		}
		numbers[label], a.faces[number] = number, face{f.entry, from}
		number += below + 1
	}
	a.faceByLabel, a.hasHoles = numbers, make([]bool, len(a.faces))
	for i := range a.holes {
		a.holes[i].face = numbers[a.holes[i].face]
		a.hasHoles[a.holes[i].face] = true
	}
	slices.SortFunc(a.holes, func(g, h hole) int { return cmp.Or(cmp.Compare(g.face, h.face), cmp.Compare(g.boundary, h.boundary)) })
}
