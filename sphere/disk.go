package sphere

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/unround/unround/internal/job"
)

// A disk is a cap given by places on its rim: one place alone, two at the ends of a
// diameter, or three counter-clockwise round it. Those it lacks are none.
type disk struct{ a, b, c int32 }

var emptyDisk = disk{none, none, none}

func (d disk) places() []int32 {
	return slices.DeleteFunc([]int32{d.a, d.b, d.c}, func(p int32) bool { return p == none })
}

// within is +1 if a place is inside a disk, and 0 if it is on the rim.
func (k *kernel) within(d disk, p int32) int {
	switch {
	case p == d.a || p == d.b || p == d.c:
		return 0
	case d.c != none:
		return k.above(d.a, d.b, d.c, p)
	case d.b != none:
		return k.between(d.a, d.b, p)
	case d.a != none && samePlace(k.place(d.a), k.place(p)):
		return 0
	}
	return -1
}

func (s *placeSet) center(d disk) vector {
	switch {
	case d.b == none:
		return s.vector(d.a)
	case d.c == none:
		return s.vector(d.a).plus(s.vector(d.b))
	}
	return s.normal(d).vector()
}

func (k *kernel) holdsAll(d disk, places []int32) bool {
	return !slices.ContainsFunc(places, func(p int32) bool { return k.within(d, p) < 0 })
}

// smallest returns the smallest disk that holds some places, by Welzl's method: in
// expected linear time if they are in random order. It fails if no open hemisphere
// holds them. The method is valid only within one, so each step checks what it found.
func (k *kernel) smallest(places []int32) (d disk, ok bool) {
	d, ok = emptyDisk, true
	for i := 0; i < len(places) && ok; i++ {
		if k.within(d, places[i]) < 0 {
			d, ok = k.smallestThrough(places[i], places[:i])
			ok = ok && !k.stopped()
		}
	}
	return d, ok
}

// smallestThrough is smallest, given a further place that must be on the rim.
func (k *kernel) smallestThrough(p int32, places []int32) (disk, bool) {
	d := disk{p, none, none}
	for i, q := range places {
		if k.within(d, q) >= 0 {
			continue
		}
		if d = (disk{p, q, none}); k.antipodal(p, q) || k.stopped() {
			return d, false
		}
		for _, r := range places[:i] {
			if k.within(d, r) >= 0 {
				continue
			}
			switch k.turn(p, q, r) {
			case 0:
				return d, false
			case 1:
				d = disk{p, q, r}
			default:
				d = disk{q, p, r}
			}
		}
		if d.c != none && !k.holdsAll(d, places[:i]) {
			return d, false
		}
	}
	return d, true
}

// smallestOfAll is smallest for the whole set, with the places on the rim in ascending order.
//
// It solves a sample, adds the places that are left out, and repeats. Those include one of
// the at most four that fix the answer, so there are at most five rounds, and the scans need
// no random order.
func (k *kernel) smallestOfAll(j *job.Job) (d disk, rim []int32, ok bool, err error) {
	const grain = 1 << 14
	n := len(k.rows)
	random := rand.New(rand.NewPCG(uint64(n), 2))
	sample := k.sample(random)
	for {
		if d, ok = k.smallest(sample); !ok {
			return d, nil, false, j.Err()
		}
		on, outside := make([][]int32, job.Chunks(n, grain)), make([][]int32, job.Chunks(n, grain))
		err = j.For(n, grain, func(chunk job.Chunk) error {
			k := k.forChunk(chunk)
			for p := int32(chunk.From); p < int32(chunk.To); p++ {
				if side := k.within(d, p); side < 0 {
					outside[chunk.Index] = append(outside[chunk.Index], p)
				} else if side == 0 {
					on[chunk.Index] = append(on[chunk.Index], p)
				}
			}
			return j.Err()
		})
		missed := slices.Concat(outside...)
		if err != nil || len(missed) == 0 {
			return d, slices.Concat(on...), true, err
		}
		sample = append(sample, missed...)
		shuffle(random, sample)
	}
}

// sample returns about 16√n places at random, some perhaps twice.
func (s *placeSet) sample(random *rand.Rand) []int32 {
	n := len(s.rows)
	sample := make([]int32, min(n, 16*int(math.Sqrt(float64(n)))))
	for i := range sample {
		sample[i] = random.Int32N(int32(n))
	}
	return sample
}

func shuffle(random *rand.Rand, places []int32) {
	random.Shuffle(len(places), func(i, j int) { places[i], places[j] = places[j], places[i] })
}
