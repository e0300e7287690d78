package sphere

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/predicates"
)

// floatGrid is a grid of degrees as a float program makes it.
func floatGrid(n int, lat, lon, step float64) (places []Place) {
	for i := range n * n {
		p, _ := PlaceFromFloat64(lat+float64(float64(i/n)*step), lon+float64(float64(i%n)*step))
		places = append(places, p)
	}
	return places
}

// rounded returns the places as unit vectors in floats.
func rounded(places []Place) (directions []Place) {
	for _, p := range places {
		v := p.nearest()
		direction, _ := DirectionFromFloat64(v[0], v[1], v[2])
		directions = append(directions, direction)
	}
	return directions
}

// symmetric returns a few places that are likely to mirror each other, or all but do so.
func symmetric(random *rand.Rand) (places []Place) {
	pick := func(texts ...string) exact.Rat { return exact.MustParse(texts[random.IntN(len(texts))]) }
	signed := func(x exact.Rat) exact.Rat { return x.Mul(pick("1", "-1")) }
	nudge, kind := pick("0", "0", "0x1p-52", "1e-40"), random.IntN(5)
	for range 5 {
		off := nudge.Mul(pick("0", "0", "1"))
		p, _ := NewPlace(signed(pick("0", "30", "30", "90").Sub(off)), signed(pick("0", "20", "90", "160", "180")).Add(nudge.Mul(pick("0", "0", "1"))))
		if kind > 2 || kind == 2 && random.IntN(2) == 0 {
			length := pick("1", "1", "1", "3", "1e-30")
			p, _ = NewDirection(predicates.Point3{X: signed(pick("0", "1", "2").Add(off)).Mul(length), Y: signed(pick("0", "1", "2")).Mul(length), Z: signed(pick("0", "1")).Mul(length)})
		}
		places = append(places, p)
	}
	return places
}

// checkSigns holds each climb against its definition in exact expressions.
func checkSigns(t *testing.T, places []Place) {
	k, err := newKernel(job.New(t.Context(), job.Options{}, len(places), len(places)), places)
	require.NoError(t, err)
	a, b, c, d := k.vector(0), k.vector(1), k.vector(2), k.vector(3)
	normal, along := b.minus(a).cross(c.minus(a)), newAxis(d)
	require.Equal(t, normal.dot(d.minus(a)).Sign(), k.above(0, 1, 2, 3), "above")
	require.Equal(t, a.minus(c).dot(c.minus(b)).Sign(), k.between(0, 1, 2), "between")
	require.Equal(t, a.cross(b).dot(c).Sign(), k.turn(0, 1, 2), "turn")
	require.Equal(t, a.cross(b).dot(a.cross(c)).Sign(), k.sameBearing(0, 1, 2), "sameBearing")
	require.Equal(t, c.dot(d).Sub(a.dot(b)).Sign(), k.longer(0, 1, 2, 3), "longer")
	require.Equal(t, a.minus(b).dot(d).Sign(), k.ahead(0, 1, along), "ahead")
	require.Equal(t, normal.dot(d).Sign(), (&projection{kernel: k, pole: along}).turn(0, 1, 2), "projection")
	require.Equal(t, a.plus(b).isZero(), k.antipodal(0, 1), "antipodal")
	require.Equal(t, a.minus(b).isZero(), len(k.firstOfEach([]int32{0, 1})) == 1, "repeated")
}

func numbersOf(p Point) []Number {
	x, y, z := p.Vector()
	lat, lon := p.LatLon()
	return []Number{x, y, z, lat, lon}
}

// checkRounding holds the floats of a diagram against decimals, which only big numbers make. They
// are long enough to spell a value half-way between two floats.
func checkRounding(t *testing.T, places []Place) {
	d, err := Build(t.Context(), places, Options{})
	require.NoError(t, err)
	points := []Point{places[0].Point(), places[1].Point().Antipode()}
	for node := range d.Nodes() {
		points = append(points, node.Point(), node.Point().Antipode())
	}
	for e := range d.Edges() {
		points = append(points, e.Pole())
	}
	for i := range min(len(points), 6) {
		for _, n := range numbersOf(points[i*len(points)/min(len(points), 6)]) {
			want, err := strconv.ParseFloat(n.Decimal(200), 64)
			require.NoError(t, err)
			require.Equal(t, math.Float64bits(want), math.Float64bits(n.Float64()), "%v is %v, not %v", n, want, n.Float64())
		}
	}
}

func TestSymmetriesAreOnlyTrueTies(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 5))
	for range 600 {
		checkSigns(t, symmetric(random))
	}
}

func TestFloatsAreTheNearest(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 6))
	for seed := range uint64(12) {
		checkRounding(t, symmetric(random))
		checkRounding(t, symmetric(random))
		checkRounding(t, scattered(5, math.Pow(10, 2-float64(seed)), seed))
		checkRounding(t, floatGrid(3, float64(seed)-0.1, []float64{-0.15, 7.3, 179.9}[seed%3], 0.1))
	}
	checkRounding(t, rounded(graticule(45)))
}

func FuzzSigns(f *testing.F) {
	f.Add(uint64(1 << 32))
	f.Fuzz(func(t *testing.T, seed uint64) {
		places := symmetric(rand.New(rand.NewPCG(seed, 7)))
		checkSigns(t, places)
		checkRounding(t, places)
	})
}

func TestRegularInputNeedsFewBigNumbers(t *testing.T) {
	var odd []Place // its nodes are on the equator, the axes' meridians and the poles
	for i := range 8 * 18 {
		p, _ := PlaceFromFloat64(float64(i/18*22-77), float64(i%18*20+10))
		odd = append(odd, p)
	}
	for name, places := range map[string][]Place{"halves": floatGrid(20, 47.3, 8.1, 0.1), "zeros": odd, "vectors": rounded(floatGrid(20, -28.5, -28.5, 3))} {
		var stats predicates.Stats
		d, err := Build(t.Context(), places, Options{Stats: &stats})
		require.NoError(t, err)
		require.Positive(t, stats.Words, name)
		require.Equal(t, name == "vectors", stats.DD > 100, name)
		slow := int(stats.Big)
		for node := range d.Nodes() {
			// A coordinate that just misses zero has lost half of a double-double's bits, and so do the angles with it.
			numbers := numbersOf(node.Point())
			if !slices.ContainsFunc(numbers, func(n Number) bool { return n.Float64() != 0 && math.Abs(n.Float64()) < 1e-9 }) &&
				slices.ContainsFunc(numbers, func(n Number) bool { return !n.rounded }) {
				slow++
			}
		}
		require.Less(t, slow, 8, name)
	}
}

// A countdown is a context that is done from a given check on. It counts the checks after that.
type countdown struct {
	context.Context
	left int
}

func (c *countdown) Err() error {
	if c.left--; c.left < 0 {
		return context.Canceled
	}
	return nil
}

// Signs go wrong once the context is done, so whenever that happens the error must come out.
func TestCancellationAtAnyMomentGivesNoAnswer(t *testing.T) {
	ends := parse("0 0; 0 90")
	solvers := map[string]func(context.Context, []Place, Options) (bool, error){
		"diagram": func(ctx context.Context, places []Place, opts Options) (bool, error) {
			d, err := Build(ctx, places, opts)
			return d != nil, err
		},
		"cap": func(ctx context.Context, places []Place, opts Options) (bool, error) {
			c, err := SolveCap(ctx, places, opts)
			return c != nil, err
		},
		"cap on a circle": func(ctx context.Context, places []Place, opts Options) (bool, error) {
			c, err := SolveCapOn(ctx, places, ends[0], ends[1], opts)
			return c != nil, err
		},
		"cover": func(ctx context.Context, places []Place, opts Options) (bool, error) {
			c, err := SolveCover(ctx, places, opts)
			return c != nil, err
		},
	}
	for name, solve := range solvers {
		for _, places := range [][]Place{graticule(45), rounded(graticule(45)), graticule(10)[360:396], scattered(40, 1e-9, 1)} {
			whole := &countdown{t.Context(), math.MaxInt}
			_, err := solve(whole, places, Options{Jobs: 1})
			require.NoError(t, err)
			checks := math.MaxInt - whole.left
			require.Greater(t, checks, len(places)/2, name)
			for at := 0; at < checks; at += 1 + checks/12 {
				ctx := &countdown{t.Context(), at}
				answered, err := solve(ctx, places, Options{Jobs: 1})
				require.ErrorIs(t, err, context.Canceled, "%s at check %d", name, at)
				require.False(t, answered, name)
				require.Less(t, -ctx.left, 8*len(places), "%s goes on after check %d", name, at)
			}
		}
	}
}

func BenchmarkNodes(b *testing.B) {
	for name, places := range map[string][]Place{"scattered": scattered(10_000, 180, 1), "grid": floatGrid(100, 47.3, 8.1, 0.1)} {
		d, _ := Build(b.Context(), places, Options{})
		b.Run(name, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				for _, n := range numbersOf(Node{d, int32(i % len(d.nodes))}.Point()) {
					n.Float64()
				}
			}
		})
	}
}
