package sphere

import (
	"math"
	"slices"
	"sync/atomic"

	"github.com/unround/unround/internal/bulk"
	"github.com/unround/unround/internal/distinct"
	"github.com/unround/unround/internal/job"
)

// A placeSet is places in some order. Within the package, a place is an index into it.
type placeSet struct {
	input   []Place
	rows    []int32
	units   []floatVector
	unitsDD []atomic.Pointer[ddBlock] // each made when first needed, since most runs need few
}

const ddBlockSize = 16

type ddBlock [ddBlockSize]ddVector

func newPlaceSet(j *job.Job, places []Place) (s placeSet, err error) {
	if len(places) == 0 {
		return s, ErrNoPlaces
	}
	if err := j.CheckSize(int64(len(places)), "the input has", "places"); err != nil {
		return s, err
	}
	s.input = bulk.Of[Place](len(places))
	s.arrange(make([]int32, len(places)), bulk.Of[floatVector](len(places)))
	return s, j.For(len(places), 1024, func(chunk job.Chunk) error {
		copy(s.input[chunk.From:chunk.To], places[chunk.From:])
		for row := chunk.From; row < chunk.To; row++ {
			s.rows[row], s.units[row] = int32(row), places[row].unitFloats()
		}
		return nil
	})
}

// arrange gives the set a new order.
func (s *placeSet) arrange(rows []int32, units []floatVector) {
	s.rows, s.units, s.unitsDD = rows, units, make([]atomic.Pointer[ddBlock], job.Chunks(len(rows), ddBlockSize))
}

// permute puts place order[i] at i, and drops the places that order leaves out.
func (s *placeSet) permute(order []int32) {
	rows, units := make([]int32, len(order)), bulk.Of[floatVector](len(order))
	for i, from := range order {
		rows[i], units[i] = s.rows[from], s.units[from]
	}
	s.arrange(rows, units)
}

func (s *placeSet) place(i int32) *Place  { return &s.input[s.rows[i]] }
func (s *placeSet) vector(i int32) vector { return s.place(i).vector() }

// unitDD encloses a place's unit vector. Goroutines that race to make a block make the same one.
func (s *placeSet) unitDD(i int32) *ddVector {
	slot := &s.unitsDD[i/ddBlockSize]
	block := slot.Load()
	if block == nil {
		block = new(ddBlock)
		rows := s.rows[i-i%ddBlockSize:]
		for at, row := range rows[:min(len(rows), ddBlockSize)] {
			block[at] = s.input[row].unitDD()
		}
		slot.Store(block)
	}
	return &block[i%ddBlockSize]
}

func (s *placeSet) all() []int32 {
	places := make([]int32, len(s.rows))
	for i := range places {
		places[i] = int32(i)
	}
	return places
}

func (s *placeSet) rowsOf(places []int32) []int {
	rows := make([]int, len(places))
	for i, p := range places {
		rows[i] = int(s.rows[p])
	}
	slices.Sort(rows)
	return rows
}

// A notation is how some places are given.
type notation int

const (
	byAngles notation = iota
	byDirections
	mixed
)

func (s *placeSet) notation(places ...int32) notation {
	directions := 0
	for _, p := range places {
		if s.place(p).direction != nil {
			directions++
		}
	}
	switch directions {
	case 0:
		return byAngles
	case len(places):
		return byDirections
	}
	return mixed
}

// firstOfEach returns, of some places in order of their rows, the first at each point.
func (k *kernel) firstOfEach(places []int32) []int32 {
	given := k.notation(places...)
	first := distinct.First(len(places), func(i int) uint64 {
		p := k.place(places[i])
		switch {
		case k.stopped():
			return 0
		case given == byAngles:
			return distinct.Hash(p.lat, p.lon)
		case p.direction != nil:
			return hashOf(k.units[places[i]])
		}
		// One point has the same nearest floats, however it is written.
		return hashOf(p.nearest())
	}, func(a, b int) bool { return k.stopped() || samePlace(k.place(places[a]), k.place(places[b])) })
	kept := first[:0]
	for i, head := range first {
		if int(head) == i {
			kept = append(kept, places[i])
		}
	}
	return kept
}

func hashOf(v floatVector) (h uint64) {
	for _, x := range v {
		if x != 0 { // of either sign
			h ^= math.Float64bits(x)
		}
		h = (h ^ h>>32) * 0x9e3779b97f4a7c15
	}
	return h
}
