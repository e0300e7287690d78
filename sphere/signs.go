package sphere

import (
	"cmp"
	"math"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/bulk"
	"github.com/unround/unround/internal/distinct"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/trig"
	"github.com/unround/unround/predicates"
)

// A rough vector is a place's unit vector to within roughError on each axis.
type rough [3]float64

// roughError covers a product of two results of SinCos, and the interval arithmetic of
// a direction, whose parts are at most 1: under 30 roundoffs.
const roughError = 0x1p-48

func (p *Place) rough() rough {
	if p.direction != nil {
		v := p.vector()
		return rough{v[0].Interval().Mid(), v[1].Interval().Mid(), v[2].Interval().Mid()}
	}
	sinLat, cosLat := trig.SinCos(p.lat)
	sinLon, cosLon := trig.SinCos(p.lon)
	return rough{cosLat * cosLon, cosLat * sinLon, sinLat}
}

func (v *rough) minus(w *rough) (x, y, z float64) { return v[0] - w[0], v[1] - w[1], v[2] - w[2] }

func (v *rough) dot(w *rough) float64 {
	return float64(v[0]*w[0]) + float64(v[1]*w[1]) + float64(v[2]*w[2])
}

func (v *rough) enclosure() (box [3]exact.Interval) {
	for axis := range box {
		box[axis] = exact.Around(v[axis], roughError)
	}
	return box
}

// A placeSet is places in some order, with the predicates on them. Within the
// package, a place is an index into it. A copy with other stats can serve another goroutine.
type placeSet struct {
	input []Place
	rows  []int32
	units []rough
	stats *predicates.Stats
}

func newPlaceSet(j *job.Job, places []Place) (placeSet, error) {
	s := placeSet{stats: cmp.Or(j.Kernel().Stats, new(predicates.Stats))}
	if len(places) == 0 {
		return s, ErrNoPlaces
	}
	if err := j.CheckSize(int64(len(places)), "the input has", "places"); err != nil {
		return s, err
	}
	s.input, s.rows, s.units = bulk.Of[Place](len(places)), make([]int32, len(places)), bulk.Of[rough](len(places))
	return s, j.For(len(places), 4096, func(chunk job.Chunk) error {
		copy(s.input[chunk.From:chunk.To], places[chunk.From:])
		for row := chunk.From; row < chunk.To; row++ {
			s.rows[row], s.units[row] = int32(row), places[row].rough()
		}
		return nil
	})
}

func (s *placeSet) place(i int32) *Place  { return &s.input[s.rows[i]] }
func (s *placeSet) vector(i int32) vector { return s.place(i).vector() }

// permute puts place order[i] at i, and drops the places that order leaves out.
func (s *placeSet) permute(order []int32) {
	rows, units := make([]int32, len(order)), bulk.Of[rough](len(order))
	for i, from := range order {
		rows[i], units[i] = s.rows[from], s.units[from]
	}
	s.rows, s.units = rows, units
}

func (s *placeSet) rowsOf(places []int32) []int {
	rows := make([]int, len(places))
	for i, p := range places {
		rows[i] = int(s.rows[p])
	}
	slices.Sort(rows)
	return rows
}

func samePlace(p, q *Place) bool {
	switch {
	case p.direction == nil && q.direction == nil:
		return p.lat.Cmp(q.lat) == 0 && p.lon.Cmp(q.lon) == 0
	case p.direction != nil && q.direction != nil:
		return slices.EqualFunc(p.direction[:], q.direction[:], func(x, y exact.Rat) bool { return x.Cmp(y) == 0 })
	}
	return p.vector().minus(q.vector()).isZero()
}

// firstOfEach returns, of some places in order of their rows, the first at each point.
func (s *placeSet) firstOfEach(places []int32) []int32 {
	isDirection := func(i int32) bool { return s.place(i).direction != nil }
	mixed := slices.ContainsFunc(places, func(i int32) bool { return isDirection(i) != isDirection(places[0]) })
	first := distinct.First(len(places), func(i int) uint64 {
		switch p := s.place(places[i]); {
		case mixed: // one point has one nearest float, however it is written
			_, _, z := p.Point().Vector()
			return math.Float64bits(math.Abs(z.Float64())) * 0x9e3779b97f4a7c15
		case p.direction != nil:
			return distinct.Hash(p.direction[:]...)
		default:
			return distinct.Hash(p.lat, p.lon)
		}
	}, func(a, b int) bool { return samePlace(s.place(places[a]), s.place(places[b])) })
	kept := first[:0]
	for i, head := range first {
		if int(head) == i {
			kept = append(kept, places[i])
		}
	}
	return kept
}

func (s *placeSet) all() []int32 {
	places := make([]int32, len(s.rows))
	for i := range places {
		places[i] = int32(i)
	}
	return places
}

// filtered returns the sign of a value that exceeds its error bound, or 0 if it does not.
func (s *placeSet) filtered(value, bound float64) int {
	switch {
	case value > bound:
		s.stats.Filter++
		return 1
	case value < -bound:
		s.stats.Filter++
		return -1
	}
	return 0
}

func (s *placeSet) exactSign(x *trig.Number) int {
	s.stats.Big++
	return x.Sign()
}

// above is +1 if d is within the circle through a, b and c, on the side from which
// they turn counter-clockwise; that is, above their plane.
//
// Each difference is off by e ≤ 2·roughError + 2⁻⁵² < 2⁻⁴⁶·⁹. Let n be the sum of their
// squares, at most 12. The cofactors sum to at most √3·n, the terms in e² to at most
// 18e²·√n ≤ 9e·n/8 + 72e³, and rounding adds under 2⁻⁴⁹·n: in all under 2⁻⁴⁵·n + 2⁻¹³⁰.
func (s *placeSet) above(a, b, c, d int32) int {
	origin := &s.units[a]
	ux, uy, uz := s.units[b].minus(origin)
	vx, vy, vz := s.units[c].minus(origin)
	wx, wy, wz := s.units[d].minus(origin)
	value := wx*(uy*vz-uz*vy) + wy*(uz*vx-ux*vz) + wz*(ux*vy-uy*vx)
	n := (ux*ux + uy*uy + uz*uz) + (vx*vx + vy*vy + vz*vz) + (wx*wx + wy*wy + wz*wz)
	if sign := s.filtered(value, n*0x1p-45+0x1p-130); sign != 0 {
		return sign
	}
	if plainlyCocircular([4]*Place{s.place(a), s.place(b), s.place(c), s.place(d)}) {
		s.stats.Words++
		return 0
	}
	from := s.vector(a)
	return s.exactSign(s.vector(b).minus(from).cross(s.vector(c).minus(from)).dot(s.vector(d).minus(from)))
}

// plainlyCocircular catches the common ties by comparing angles: a repeated place, one
// parallel, one meridian, and two pairs that mirror each other.
func plainlyCocircular(p [4]*Place) bool {
	for i := range p {
		if slices.ContainsFunc(p[:i], func(q *Place) bool { return (q.direction == nil) == (p[i].direction == nil) && samePlace(p[i], q) }) {
			return true
		}
	}
	if slices.ContainsFunc(p[:], func(q *Place) bool { return q.direction != nil }) {
		return false
	}
	for _, order := range [...][4]int{{0, 1, 2, 3}, {0, 2, 1, 3}, {0, 3, 1, 2}} {
		a, b, c, d := p[order[0]], p[order[1]], p[order[2]], p[order[3]]
		if a.lat.Cmp(b.lat) == 0 && c.lat.Cmp(d.lat) == 0 &&
			(a.lat.Cmp(c.lat) == 0 || trig.Wrap(a.lon.Add(b.lon).Sub(c.lon).Sub(d.lon)).Sign() == 0) {
			return true
		}
		if a.lon.Cmp(b.lon) == 0 && c.lon.Cmp(d.lon) == 0 && a.lat.Cmp(b.lat.Neg()) == 0 && c.lat.Cmp(d.lat.Neg()) == 0 {
			return true
		}
	}
	var meridian *Place
	for _, q := range p {
		if q.lat.Abs().Cmp(exact.Int(90)) == 0 {
			continue
		}
		if meridian = cmp.Or(meridian, q); trig.Wrap(q.lon.Sub(meridian.lon).Shift(1)).Sign() != 0 {
			return false
		}
	}
	return true
}

// between is +1 if p is within the smallest cap through a and b: (a − p)·(p − b) > 0.
//
// With e as for above, and n the sum of the differences' sizes, the value is off by
// under e·n + 3e², and by 4 roundoffs of products that sum to at most n.
func (s *placeSet) between(a, b, p int32) int {
	ux, uy, uz := s.units[a].minus(&s.units[p])
	vx, vy, vz := s.units[p].minus(&s.units[b])
	n := math.Abs(ux) + math.Abs(uy) + math.Abs(uz) + math.Abs(vx) + math.Abs(vy) + math.Abs(vz)
	if sign := s.filtered(ux*vx+uy*vy+uz*vz, n*0x1p-46+0x1p-90); sign != 0 || p == a || p == b {
		return sign
	}
	at := s.vector(p)
	return s.exactSign(s.vector(a).minus(at).dot(at.minus(s.vector(b))))
}

// turn is +1 if c is to the left of the great circle from a to b.
//
// The determinant of three unit vectors has cofactors that sum to at most 3√3, so it is
// off by under 6·roughError, and rounding adds under 2⁻⁴⁹.
func (s *placeSet) turn(a, b, c int32) int {
	u, v, w := &s.units[a], &s.units[b], &s.units[c]
	value := w[0]*(u[1]*v[2]-u[2]*v[1]) + w[1]*(u[2]*v[0]-u[0]*v[2]) + w[2]*(u[0]*v[1]-u[1]*v[0])
	if sign := s.filtered(value, 7*roughError); sign != 0 {
		return sign
	}
	return s.exactSign(s.vector(a).cross(s.vector(b)).dot(s.vector(c)))
}

// antipodal reports whether two places are opposite. If they are, their rough vectors sum to
// at most 2·roughError on each axis, and rounding cannot carry a sum past that float.
func (s *placeSet) antipodal(a, b int32) bool {
	for axis, x := range &s.units[a] {
		if math.Abs(x+s.units[b][axis]) > 2*roughError {
			return false
		}
	}
	return s.vector(a).plus(s.vector(b)).isZero()
}
