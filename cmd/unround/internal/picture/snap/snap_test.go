package snap

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestMendsWhatGISProgramsRefuse(t *testing.T) {
	for name, c := range map[string]struct {
		ring []Point
		want [][][]Point
	}{
		"clockwise": {[]Point{{0, 0}, {0, 9}, {9, 0}}, [][][]Point{{{{0, 0}, {9, 0}, {0, 9}}}}},
		"flat":      {[]Point{{0, 0}, {9, 9}, {4, 4}}, nil},
		"bow tie":   {[]Point{{0, 0}, {8, 8}, {8, 0}, {0, 8}}, [][][]Point{{{{0, 0}, {4, 4}, {0, 8}}}, {{{4, 4}, {8, 0}, {8, 8}}}}},
		"touches itself": {
			[]Point{{0, 0}, {90, 0}, {0, 90}, {0, 0}, {10, 30}, {30, 10}},
			[][][]Point{{{{0, 0}, {90, 0}, {0, 90}}, {{0, 0}, {10, 30}, {30, 10}}}},
		},
	} {
		require.Equal(t, c.want, Polygons([][]Point{c.ring}), name)
	}
}

func inside(ring []Point, p Point) bool {
	return oddBelow(sides(ring), segment{p, Point{p.X + 1, p.Y}})
}

// Snap rounding bends nothing here but by a cell that a side passes, which the large grid makes too rare to meet.
func TestUntangledRingsAreWhatMendingGives(t *testing.T) {
	random, plain, holed := rand.New(rand.NewPCG(3, 4)), 0, 0
	for range 20_000 {
		rings := make([][]Point, 1+random.IntN(4))
		for i := range rings {
			size := int64(2) << (len(rings) - i + random.IntN(2))
			for range 3 + random.IntN(3) {
				rings[i] = append(rings[i], Point{(random.Int64N(size) - size/2) << 40, (random.Int64N(size) - size/2) << 40})
			}
		}
		if directed, ok := untangled(rings); ok && len(directed) == len(rings) {
			polygons := nest(directed)
			require.Equal(t, mend(rings), polygons, rings)
			plain, holed = plain+1, holed+min(len(directed)-len(polygons), 1)
		}
	}
	require.Greater(t, plain, 2000)
	require.Greater(t, holed, 50)
}

func TestRandomRingsComeOutSimple(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 3000 {
		// A small grid is full of ties; a scaled one tests the arithmetic and the inside.
		scale := int64(1) << (trial % 2 * (Bits - 3))
		rings := make([][]Point, 1+random.IntN(3))
		for i := range rings {
			for range 3 + random.IntN(5) {
				rings[i] = append(rings[i], Point{random.Int64N(8) * scale, random.Int64N(8) * scale})
			}
		}
		polygons := Polygons(rings)
		var all []segment
		for _, polygon := range polygons {
			for i, ring := range polygon {
				_, outline := leftmost(ring)
				require.Equal(t, i == 0, outline, rings)
				all = append(all, sides(ring)...)
			}
		}
		for i, s := range all {
			for _, u := range all[:i] {
				if s == u || s.parts(u) && u.parts(s) {
					t.Fatalf("%v meets %v in %v", s, u, rings)
				}
			}
		}
		for probe := 0; probe < 10 && scale > 1; probe++ {
			p, want, got := Point{random.Int64N(7 * scale), random.Int64N(7 * scale)}, 0, 0
			for _, ring := range rings {
				if inside(ring, p) {
					want = 1 - want
				}
			}
			for _, polygon := range polygons {
				holds := inside(polygon[0], p)
				for _, hole := range polygon[1:] {
					holds = holds && !inside(hole, p)
				}
				if holds {
					got++
				}
			}
			require.Equal(t, want, got, rings)
		}
	}
}
