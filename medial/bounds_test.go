package medial

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/stage"
	"github.com/unround/unround/predicates"
)

// nudged moves each coordinate of some rings by a few thirds of 2^-bits, which no float holds.
func nudged(t *testing.T, random *rand.Rand, bits int, rings ...[][2]float64) Polygon {
	polygon := polygonOf(t, rings...)
	hair := func() exact.Rat { return exact.Int(random.Int64N(9) - 4).Shift(-bits).MustQuo(exact.Int(3)) }
	for _, ring := range polygon {
		for i, p := range ring {
			ring[i].X, ring[i].Y = p.X.Add(hair()), p.Y.Add(hair())
		}
	}
	return polygon
}

// eachNearTie builds outlines whose ties are broken by about what each stage can see, and by less.
func eachNearTie(t *testing.T, check func(t *testing.T, a *Axis)) {
	random := rand.New(rand.NewPCG(4, 7))
	cross := [][2]float64{{1, 1}, {1, 3}, {-1, 3}, {-1, 1}, {-3, 1}, {-3, -1}, {-1, -1}, {-1, -3}, {1, -3}, {1, -1}, {3, -1}, {3, 1}}
	for _, bits := range []int{50, 56, 103, 112, 600} {
		for i, ring := range [][][2]float64{box(1, 1, 7, 3), cross} {
			t.Run(fmt.Sprint(bits, "/", i), func(t *testing.T) {
				a, err := Build(t.Context(), []Polygon{nudged(t, random, bits, ring)}, Options{})
				require.NoError(t, err)
				check(t, a)
			})
		}
	}
	// Products underflow near the origin of the first, and overflow at the nearly straight corner of the second.
	t.Run("tiny notch", func(t *testing.T) {
		check(t, axisOf(t, [][2]float64{{0, 3e-200}, {2e-200, 2e-200}, {3e-200, 0}, {7, 0}, {6, 4}, {0, 5}}))
	})
	t.Run("flat corner", func(t *testing.T) {
		check(t, axisOf(t, [][2]float64{{-1e29, 0}, {0, 1e-290}, {1e29, 0}, {1e28, 1e29}}))
	})
}

// isWithin reports whether x is within a radius of the sum of some floats. One that is not finite allows any x.
func isWithin(x exact.Algebraic, radius float64, parts ...float64) bool {
	for _, part := range parts {
		value, err := exact.FromFloat64(part)
		if err != nil {
			return true
		}
		x = x.Sub(value.Algebraic())
	}
	bound, err := exact.FromFloat64(radius)
	return err != nil || x.Cmp(bound.Algebraic()) <= 0 && x.Neg().Cmp(bound.Algebraic()) <= 0
}

func TestEnclosuresHoldCornersAndCircles(t *testing.T) {
	eachNearTie(t, func(t *testing.T, a *Axis) {
		require.NoError(t, a.Validate(t.Context()))
		holds := func(x exact.Algebraic, coarse exact.Interval, fine dd.Interval) bool {
			return isWithin(x, coarse.Radius(), coarse.Mid()) && isWithin(x, fine.Err, fine.Hi, fine.Lo)
		}
		for node := range a.Nodes() {
			g, v := node.g, &node.g.vertices[node.vertex]
			if v.point != none {
				p := v.point
				require.True(t, holds(g.at[p].X.Algebraic(), g.coarse[p][0], g.fine[p][0]))
				require.True(t, holds(g.at[p].Y.Algebraic(), g.coarse[p][1], g.fine[p][1]))
				continue
			}
			require.True(t, holds(circleAt(g.exactly(), v).r, v.radius, g.fineCircle(node.vertex).r))
			x, y, radius := node.Exact()
			gotX, gotY, gotRadius := node.Float64()
			require.Equal(t, [...]float64{x.Float64(), y.Float64(), radius.Float64()}, [...]float64{gotX, gotY, gotRadius})
		}
	})
}

func TestTheLargestCircleWinsByAHair(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 7))
	for i := range 60 {
		// Each polygon has two lobes that are alike, and the second is the first moved along.
		bits, x := [...]int{52, 60, 106, 120}[i%4], float64(i)
		lobes := func(at float64) Polygon {
			return nudged(t, random, bits, [][2]float64{{at, 0}, {at + 90, 31}, {at + 200, -x}, {at + 207, 70}, {at + 117, 39}, {at + 7, 70 + x}})
		}
		a, err := Build(t.Context(), []Polygon{lobes(1), lobes(300)}, Options{})
		require.NoError(t, err)
		_, _, most := a.Largest().Exact()
		for node := range a.Nodes() {
			_, _, radius := node.Exact()
			require.LessOrEqual(t, radius.Cmp(most), 0, i)
		}
	}
}

// Each distance is a hair from the radii of several nodes.
func TestLevelsAHairFromARadius(t *testing.T) {
	eachNearTie(t, func(t *testing.T, a *Axis) {
		g := a.graphs[0]
		for _, distance := range []exact.Rat{exact.Int(1), exact.Int(3).Shift(-1)} {
			l := &level{g, g.frame.LengthIn(distance)}
			for v := range int32(len(g.vertices)) {
				want := circleAt(g.exactly(), &g.vertices[v]).r.Cmp(l.distance.Algebraic()) > 0
				require.Equal(t, want, l.isHigh(v))
			}
			loops, err := a.Offset(t.Context(), distance)
			require.NoError(t, err)
			for _, loop := range loops {
				for _, s := range loop.Stretches {
					x, y := s.Start()
					gotX, gotY := s.StartFloat64()
					require.Equal(t, [...]float64{x.Float64(), y.Float64()}, [...]float64{gotX, gotY})
				}
			}
		}
	})
}

// Two reflex corners face each other across a neck that is a hair wider or narrower than twice the distance.
func TestOffsetsAHairFromANeck(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 7))
	for i := range 40 {
		polygon := nudged(t, random, [...]int{52, 60, 106, 120}[i%4], [][2]float64{{0, 0}, {10, 4}, {20, 0}, {20, 10}, {10, 6}, {0, 10}})
		a, err := Build(t.Context(), []Polygon{polygon}, Options{})
		require.NoError(t, err)
		loops, err := a.Offset(t.Context(), exact.Int(1))
		require.NoError(t, err)
		dx, dy := polygon[0][4].X.Sub(polygon[0][1].X), polygon[0][4].Y.Sub(polygon[0][1].Y)
		require.Equal(t, dx.Mul(dx).Add(dy.Mul(dy)).Cmp(exact.Int(4)) > 0, len(loops) == 1, i)
	}
}

// Corners that the sweep line reaches a hair apart are sorted, though their enclosures overlap.
func TestCornersAHairApartAreSorted(t *testing.T) {
	random, h := rand.New(rand.NewPCG(7, 7)), heading{3, 4, 5}
	var row [][2]float64
	for i := range 30 {
		row = append(row, [2]float64{float64(100 + 4*i), float64(7 - 3*i)})
	}
	k := kernelOf(t, nudged(t, random, 47, row), h)
	order, _ := k.sortPoints()
	require.Greater(t, len(order), 10)
	for i := 1; i < len(order); i++ {
		require.Negative(t, k.precise.pointTime(order[i-1]).Cmp(k.precise.pointTime(order[i])))
	}
}

// kernelOf takes each point as a site of its own.
func kernelOf(t *testing.T, polygon Polygon, h heading) *kernel {
	j := new(Axis).newJob(t.Context())
	points, err := newPointSet(j, polygon, 0)
	require.NoError(t, err)
	s := &shape{pointSet: points}
	for p := range int32(len(points.at)) {
		s.sites = append(s.sites, site{from: p, to: p, sides: [2]int32{none, none}})
	}
	return newKernel(j, j.Kernel(), stage.NewArena(), s, h)
}

// The sweep line leaves the circle of the first three points a hair from the next three.
func TestCornersAHairFromAnEvent(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 7))
	for i := range 120 {
		points := [][2]float64{{16, -63}, {-65, 0}, {-33, 56}, {39, 52}, {-5, 85}, {75, 25}}
		k := kernelOf(t, nudged(t, random, [...]int{48, 56, 101, 110}[i%4], points), heading{3, 4, 5})
		for p := int32(3); p < 6; p++ {
			e := k.predict(triple{0, 1, 2})
			require.NotNil(t, e)
			want := k.precise.time(k.precise.circleOf(e.triple)).Cmp(k.precise.pointTime(p)) < 0
			require.Equal(t, want, k.isBefore(e, p), i)
		}
	}
}

func TestTurnsAHairFromStraight(t *testing.T) {
	random := rand.New(rand.NewPCG(10, 7))
	for i := range 100 {
		var line [][2]float64
		for range 3 {
			x := random.Float64()
			line = append(line, [2]float64{x, x / 3})
		}
		k := kernelOf(t, polygonOf(t, line), heading{3, 4, 5})
		require.Equal(t, int(k.signs.Orient2D(k.at[0], k.at[1], k.at[2])), k.orient(0, 1, 2), i)
	}
}

func TestATimeInDoubtIsNotEnclosed(t *testing.T) {
	polygon := polygonOf(t, [][2]float64{{1, 1}, {2, 2}, {4, 4}})
	polygon[0][1].Y = polygon[0][1].Y.Add(exact.Int(1).Shift(-200))
	k, e := kernelOf(t, polygon, heading{3, 4, 5}), &event{triple: triple{0, 1, 2}}
	time := k.fineTime(e)
	require.True(t, isWithin(k.precise.time(k.precise.circleOf(e.triple)), time.Err, time.Hi, time.Lo))
}

// Each corner of a box is cut off by a hair, so a circle is left just before the last corner is reached.
func TestCirclesAHairBeforeTheLastCorner(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 7))
	for i := range 60 {
		corners, hair := polygonOf(t, box(random.Float64(), random.Float64(), 7, 3))[0], exact.Int(1).Shift(-44-i/3)
		var ring []predicates.Point
		for c, p := range corners {
			for _, q := range [...]predicates.Point{corners[(c+3)%4], corners[(c+1)%4]} {
				ring = append(ring, predicates.Point{X: p.X.Add(q.X.Sub(p.X).Mul(hair)), Y: p.Y.Add(q.Y.Sub(p.Y).Mul(hair))})
			}
		}
		// The frame puts its origin at the upper right, where floats are finest, so sweep away from there.
		a, err := build(t.Context(), []Polygon{{ring}}, Options{}, func(attempt int) heading {
			h := headingFor(attempt + i)
			return heading{-h[0], -h[1], h[2]}
		})
		require.NoError(t, err, i)
		require.NoError(t, a.Validate(t.Context()), i)
	}
}
