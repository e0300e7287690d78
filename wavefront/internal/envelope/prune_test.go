package envelope

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/predicates"
)

func rat(x float64) exact.Rat {
	value, _ := exact.FromFloat64(x)
	return value
}

func at(x, y float64) vector { return vector{rat(x).Algebraic(), rat(y).Algebraic()} }

func (q *square) corner(c int) vector {
	return at(q.x, q.y).add(at(q.half*float64(c%2*2-1), q.half*float64(c/2*2-1)))
}

func within(x, y number, bound float64) bool {
	if math.IsInf(bound, 0) || math.IsNaN(bound) {
		return true
	}
	return x.Sub(y).Cmp(rat(bound).Algebraic()) <= 0 && y.Sub(x).Cmp(rat(bound).Algebraic()) <= 0
}

// An awkward source draws numbers of one size, which float64 holds or not.
type awkward struct{ *rand.Rand }

func (r awkward) pick(exponents ...int) int { return exponents[r.IntN(len(exponents))] }

func (r awkward) number(exponent int) exact.Rat {
	return exact.Int(r.Int64N(1<<21) - 1<<20).MustQuo(exact.Int(int64(r.pick(1, 3)))).Shift(exponent - 20)
}

// site returns one of about a size, with a square near it.
func (r awkward) site(size int) (Site, square) {
	far := r.pick(size, size, size+30)
	from := predicates.Point{X: r.number(far), Y: r.number(far)}
	s := Site{from, from, r.number(r.pick(0, 0, 54, -60, -990)).Abs().Add(exact.Int(1).Shift(-1100)), r.number(size + r.pick(-2000, 0, 30))}
	if length := size + r.pick(0, 0, 20, -30); r.IntN(2) == 0 {
		s.To = predicates.Point{X: from.X.Add(r.number(length)), Y: from.Y.Add(r.number(length))}
	}
	share, away := exact.Int(r.Int64N(5)-1).Shift(-1), size+r.pick(0, 0, 30, -10)
	half := math.Ldexp(1, max(away+r.pick(-12, -2, 1), max(far, away, size+20)-44))
	near := func(from, to exact.Rat) float64 {
		return math.Round(from.Add(to.Sub(from).Mul(share)).Add(r.number(away)).Float64()/half) * half
	}
	return s, square{x: near(s.From.X, s.To.X), y: near(s.From.Y, s.To.Y), half: half}
}

// widen moves one of a site's enclosures off centre, or makes it exact where that can be.
func (r awkward) widen(s *site) {
	box := [...]*exact.Interval{&s.slowness, &s.birth, &s.start.x, &s.start.y}[r.IntN(4)]
	shift := box.Mid() * 0x1p-30 * float64(r.IntN(3)-1)
	*box = exact.Around(box.Mid()+shift, box.Radius()+1.01*math.Abs(shift))
	for box, value := range map[*exact.Interval]number{&s.slowness: inverse(s.w), &s.birth: s.birthTime()} {
		if within(value, rat(box.Mid()).Algebraic(), 0) {
			*box = exact.Exactly(box.Mid())
		}
	}
}

func TestEstimateBoundsItsError(t *testing.T) {
	r := awkward{rand.New(rand.NewPCG(1, 2))}
	for range 3000 {
		given, q := r.site(r.pick(0, 0, 25, -420, -560))
		if r.IntN(2) == 0 {
			given.Weight, given.Offset = exact.Int(1).Shift(r.pick(0, 700)), given.Offset.Mul(exact.Int(r.Int64N(2)))
		}
		s := newSite(given, 0)
		r.widen(&s)
		floatSite := s.floatSite()
		var p timeEstimate
		if floatSite.estimate(&q, &p); math.IsInf(p.err, 0) || math.IsNaN(p.err) {
			continue
		}
		require.True(t, within(s.time(at(q.x, q.y)), rat(p.time).Algebraic(), p.err), "%v %v", given, q)
		dx, dy, _ := floatSite.offset(q.x+q.half, q.y+q.half)
		corner := floatSite.birth + float64(floatSite.slowness*math.Sqrt(dot(dx, dy, dx, dy)))
		require.True(t, within(s.time(at(q.x+q.half, q.y+q.half)), rat(corner).Algebraic(), p.err), "%v %v", given, q)
	}
}

func point(x, y exact.Rat, weight, offset string) Site {
	p := predicates.Point{X: x, Y: y}
	return Site{p, p, exact.MustParse(weight), exact.MustParse(offset)}
}

func (s Site) to(x, y exact.Rat) Site {
	s.To = predicates.Point{X: x, Y: y}
	return s
}

// In each case one term of the bound is far above the others.
func TestEstimateBoundsEachError(t *testing.T) {
	var zero exact.Rat
	far := rat(0x1p40)
	beyond := far.Add(exact.MustParse("1/3"))
	for name, c := range map[string]struct {
		Site
		square
	}{
		"an end's x": {point(far, zero, "1", "0").to(beyond, zero), square{x: 0x1p40 + 1, half: 1}},
		"an end's y": {point(zero, far, "1", "0").to(zero, beyond), square{y: 0x1p40 + 1, half: 1}},
		"the corner": {point(zero, zero, "1", "0"), square{half: 1}},
	} {
		s := newSite(c.Site, 0)
		floatSite := s.floatSite()
		var p timeEstimate
		floatSite.estimate(&c.square, &p)
		dx, dy, _ := floatSite.offset(c.x+c.half, c.y+c.half)
		require.True(t, within(s.time(c.corner(3)), rat(math.Sqrt(dot(dx, dy, dx, dy))).Algebraic(), p.err), name)
	}
}

func TestShiftBoundsTheNearestPoint(t *testing.T) {
	r := awkward{rand.New(rand.NewPCG(3, 4))}
	for range 1000 {
		given, q := r.site(0)
		s := newSite(given, 0)
		floatSite := s.floatSite()
		var p timeEstimate
		floatSite.estimate(&q, &p)
		nearest, along, corner := at(floatSite.x, floatSite.y), at(floatSite.dx, floatSite.dy), q.corner(r.IntN(4))
		if share := corner.sub(nearest).dot(along).Mul(inverse(along.dot(along))); share.Cmp(one) > 0 {
			nearest = nearest.add(along)
		} else if share.Sign() > 0 {
			nearest = nearest.add(along.times(share))
		}
		moved := at(q.x, q.y).sub(at(p.x, p.y)).sub(nearest).length()
		require.True(t, within(moved, number{}, floatSite.nearestShift(&p, q.radius())), "%v %v", given, q)
	}
}

func pruned(q square, given ...Site) []int32 {
	g := &search{}
	for i := range given {
		s := newSite(given[i], i)
		g.floatSites, q.sites = append(g.floatSites, s.floatSite()), append(q.sites, int32(i))
	}
	g.prune(&q)
	return q.sites
}

// The second site's offset lets it arrive no later than the first at a corner, but only just.
func TestPruneKeepsASiteThatTiesAtACorner(t *testing.T) {
	r := awkward{rand.New(rand.NewPCG(5, 6))}
	for range 2000 {
		size := r.pick(0, 0, 25, -420)
		first, q := r.site(size)
		second, _ := r.site(size)
		c := r.IntN(4)
		if r.IntN(2) == 0 {
			// On the diagonal both tests are tight.
			for _, s := range [...]*Site{&first, &second} {
				out := rat(q.half).Mul(r.number(r.pick(0, 2, 8, 40)))
				s.From = predicates.Point{X: rat(q.x).Add(out.Mul(exact.Int(int64(c%2*2 - 1)))), Y: rat(q.y).Add(out.Mul(exact.Int(int64(c/2*2 - 1))))}
				s.To = s.From
			}
		}
		if r.IntN(2) == 0 {
			second.Weight = first.Weight
		}
		a, b := newSite(first, 0), newSite(second, 1)
		offset := b.distance(q.corner(c)).Sub(a.time(q.corner(c)).Mul(b.w))
		second.Offset, _ = offset.Between(offset.Add(rat(q.half).Shift(-90).Algebraic()))
		require.Contains(t, pruned(q, first, second), int32(1), "%v %v %v", first, second, q)
	}
}

// In each case the second site comes first somewhere in the square, though not at its centre.
func TestPruneKeeps(t *testing.T) {
	var zero exact.Rat
	far := rat(0x1p50)
	for name, c := range map[string]struct {
		lead, late Site
		half       float64
	}{
		"a distance that underflows":  {point(rat(-1000), zero, "5/6", "1000.08"), point(rat(-1.2*0x1p-537), zero, "1", "0"), 1},
		"a side that outruns a point": {point(zero, rat(-99), "1", "0.001"), point(rat(-9), rat(-99), "1", "0").to(rat(9), rat(-99)), 1},
		"a lead that rounding helps":  {point(far.Add(exact.MustParse("1/9")), zero, "1", "0x1p50"), point(rat(-1024), rat(1024), "1", "-1024.05"), 1024},
	} {
		require.Equal(t, []int32{0, 1}, pruned(square{half: c.half}, c.lead, c.late), name)
	}
}

func TestPruneDropsASegmentTooShortToSquare(t *testing.T) {
	var zero exact.Rat
	late := point(zero, rat(9), "1", "0").to(rat(0x1p-600), rat(9))
	require.Equal(t, []int32{0}, pruned(square{half: 1}, point(zero, zero, "1", "0"), late))
}

func TestRepeatedCandidatesHeedTheContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	g := &search{Diagram: &Diagram{}, job: job.New(ctx, job.Options{}, 1<<20, 1<<20), found: map[triple]struct{}{}}
	var surfaces []surface
	for site := range int32(40) {
		surfaces = append(surfaces, surfaceOf(site, startCone))
	}
	require.NoError(t, g.addAll(surfaces))
	cancel()
	require.ErrorIs(t, g.addAll(surfaces), context.Canceled)
}
