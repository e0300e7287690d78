package wavefront

import (
	"context"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

// parse reads sites written as "x y w; x y w".
func parse(text string) (sites []Site) {
	for row := range strings.SplitSeq(text, ";") {
		f := strings.Fields(row)
		sites = append(sites, Site{point: point{exact.MustParse(f[0]), exact.MustParse(f[1]), exact.MustParse(f[2])}})
	}
	return sites
}

func generate(n int, site func(i int, random *rand.Rand) (x, y, w float64)) (sites []Site) {
	random := rand.New(rand.NewPCG(1, uint64(n)))
	for i := range n {
		s, _ := SiteFromFloat64(site(i, random))
		sites = append(sites, s)
	}
	return sites
}

func build(t testing.TB, sites []Site) *Diagram {
	t.Helper()
	d, err := Build(t.Context(), sites, Options{})
	require.NoError(t, err)
	return d
}

func TestCounts(t *testing.T) {
	for text, want := range map[string]Counts{
		"0 0 1":                             {1, 0, 0, 1},
		"0 0 1; 4 0 1":                      {2, 0, 1, 2},
		"0 0 1; 3 0 2":                      {2, 0, 1, 2},
		"0 0 1; 1 2 1; 2 4 1":               {3, 0, 2, 3},
		"0 0 1; 0 1 1; 1 0 1; 1 1 1":        {4, 1, 4, 4},
		"1 0 1; 2 0 2; 3 0 3; -2 0 2":       {4, 1, 3, 4},
		"0 0 1; 0 0 3; 9 0 2; 9 0 2; 4 7 2": {3, 2, 3, 3},
		"0 0 1; 4 0 1; 2 3 1.0000000000000000000000001": {3, 2, 3, 3},
		"0 0 1e-2000; 1e2000 0 1; 1e-2000 0 1e2000":     {3, 0, 2, 3},
	} {
		d := build(t, parse(text))
		require.Equal(t, want, d.Counts(), text)
		require.NoError(t, d.Validate(t.Context()), text)
	}
	require.Equal(t, Counts{}, build(t, nil).Counts())
	require.Empty(t, build(t, nil).Locate(predicates.Point{}))
}

// families are large enough to use the radix heap's buckets, fingers and crowded junctions.
var families = map[string]func(n int) []Site{
	"random": func(n int) []Site {
		return generate(n, func(_ int, r *rand.Rand) (x, y, w float64) {
			return float64(r.IntN(1e7)), float64(r.IntN(1e7)), float64(1 + r.IntN(1e6))
		})
	},
	"floats": func(n int) []Site {
		return generate(n, func(_ int, r *rand.Rand) (x, y, w float64) { return r.NormFloat64(), r.NormFloat64(), r.ExpFloat64() })
	},
	"lattice": func(n int) []Site {
		side := int(math.Sqrt(float64(n)))
		return generate(n, func(i int, r *rand.Rand) (x, y, w float64) {
			return float64(i % side), float64(i / side), float64(1 + r.IntN(3))
		})
	},
	"grid": func(n int) []Site {
		side := int(math.Sqrt(float64(n)))
		return generate(n, func(i int, _ *rand.Rand) (x, y, w float64) { return float64(i % side), float64(i / side), 1 })
	},
	"tenths": func(n int) []Site {
		side := int(math.Sqrt(float64(n)))
		return generate(n, func(i int, r *rand.Rand) (x, y, w float64) {
			return 0.1 * float64(i%side), 0.1 * float64(i/side), 0.1 * float64(1+r.IntN(3))
		})
	},
	"radial": func(n int) []Site {
		return generate(n, func(_ int, r *rand.Rand) (x, y, w float64) {
			x, y = float64(r.IntN(2e7)-1e7), float64(r.IntN(2e7)-1e7)
			return x, y, 1 + math.Floor(math.Hypot(x, y))
		})
	},
	// One heavy site meets all the others while they are still growing.
	"moons": func(n int) []Site {
		return generate(n, func(i int, r *rand.Rand) (x, y, w float64) {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(n))
			if distance := 1e9 + float64(r.IntN(1e3)); i > 0 {
				return math.Round(distance * cos), math.Round(distance * sin), 1e3
			}
			return 0, 0, 1e7
		})
	},
	// All reach the origin at once.
	"one node": func(n int) (sites []Site) {
		for i := range int64(n) {
			p, q, w := exact.Int(i-int64(n)/2), exact.Int(int64(n)/5+1), exact.Int(1+i%3)
			scale := w.MustQuo(squaredNorm(p, q))
			sites = append(sites, Site{point: point{p.Mul(p).Sub(q.Mul(q)).Mul(scale), p.Mul(q).Shift(1).Mul(scale), w}})
		}
		return sites
	},
}

func TestFamiliesAreValidWithAnyThreads(t *testing.T) {
	for name, family := range families {
		sites := family(map[bool]int{true: 60, false: 2200}[name == "one node"])
		d := build(t, sites)
		require.NoError(t, d.Validate(t.Context()), name)
		other, err := Build(t.Context(), sites, Options{Jobs: 1})
		require.NoError(t, err)
		require.True(t, slices.Equal(d.halfEdges, other.halfEdges), name)
		if p, ok := d.geometry.(*plain); ok {
			require.True(t, slices.Equal(p.nodes, other.geometry.(*plain).nodes), name)
		} else {
			require.NoError(t, buildKinetic(t, sites).Validate(t.Context()), name)
		}
	}
}

// quadratic is Aurenhammer and Edelsbrunner's worst case: equal sites in a column cut
// the plane into strips, and light sites along a row leave a piece in each.
func quadratic(n int) (sites []Site) {
	for i := range int64(n) {
		sites = append(sites, Site{point: point{exact.Int(0), exact.Int(2*i - int64(n)), exact.Int(1000)}})
	}
	for i := range int64(n) {
		// Its disk is centred far out, and is nearly as wide as the room between two.
		x := exact.Int(100*int64(n*n)*int64(n) + 8*int64(n)*i)
		sites = append(sites, Site{point: point{x, exact.Int(0), exact.Int(3000 * int64(n)).MustQuo(x)}})
	}
	return sites
}

func TestQuadraticDiagramsAreBuiltOrRefused(t *testing.T) {
	for _, n := range []int{10, 40} {
		d := build(t, quadratic(n))
		require.NoError(t, d.Validate(t.Context()))
		require.GreaterOrEqual(t, d.Counts().Faces, n*(n-2))
	}
	_, err := Build(t.Context(), quadratic(200), Options{MaxSize: 2000})
	require.ErrorIs(t, err, exact.ErrTooLarge)
}

func TestHolesAndPieces(t *testing.T) {
	d := build(t, parse("0 0 9; 10 0 1; -10 0 1"))
	for face := range d.Faces() {
		require.Equal(t, face.Row() != 0, face.Bounded())
		require.Len(t, face.Holes(), map[int]int{0: 2}[face.Row()])
		require.Len(t, face.Boundary(), min(face.Row(), 1))
	}
}

func TestEventsComeInOrderAndHoldTheNodes(t *testing.T) {
	sites := families["lattice"](100)
	d := build(t, sites)
	var last exact.Algebraic
	var counts EventCounts
	var nodes, want [][]int
	for event, err := range d.Events(t.Context()) {
		require.NoError(t, err)
		require.LessOrEqual(t, last.Cmp(event.Place().Time), 0)
		last = event.Place().Time
		if counts.add(event.Kind); event.Kind == ArcEvent && event.OnWavefront {
			nodes = append(nodes, event.Rows)
		}
	}
	for node := range d.Nodes() {
		want = append(want, node.Rows())
	}
	require.Equal(t, want, nodes)
	counts.Candidates = d.EventCounts().Candidates
	require.Equal(t, d.EventCounts(), counts)
}

func TestAt(t *testing.T) {
	sites := parse("0 0 1; 3 0 2")
	for time, want := range map[string]string{
		"-1": "", "0.5": "0 whole; 1 whole; ", "1": "0 (1, 0) (1, 0); 1 (1, 0) (1, 0); ",
		"2": "0 (-1/2, 1/2*sqrt(15)) (-1/2, -1/2*sqrt(15)); 1 (-1/2, -1/2*sqrt(15)) (-1/2, 1/2*sqrt(15)); ", "3": "1 whole; ",
	} {
		arcs, err := build(t, sites).At(t.Context(), exact.MustParse(time))
		require.NoError(t, err)
		got := ""
		for _, arc := range arcs {
			if arc.Whole {
				got += fmt.Sprintf("%d whole; ", arc.Row)
			} else {
				got += fmt.Sprintf("%d (%v, %v) (%v, %v); ", arc.Row, arc.From.X, arc.From.Y, arc.To.X, arc.To.Y)
			}
		}
		require.Equal(t, want, got, time)
	}
	line, err := BuildLine(t.Context(), sites, Options{})
	require.NoError(t, err)
	for time, want := range map[int64]string{1: "[-1 1 5]", 2: "[-2 7]", 6: "[-9 15]"} {
		front, err := line.At(t.Context(), exact.Int(time))
		require.NoError(t, err)
		require.Equal(t, want, fmt.Sprint(front))
	}
}

// Every rational point of a circle is on a listed arc just when its site is nearest there.
func TestAtHoldsJustTheNearestPoints(t *testing.T) {
	sites := families["lattice"](49)
	d := build(t, sites)
	for _, time := range []exact.Rat{exact.MustParse("1/4"), exact.MustParse("1/3"), exact.MustParse("0.45")} {
		arcs, err := d.At(t.Context(), time)
		require.NoError(t, err)
		for row, site := range sites {
			for step := range int64(24) {
				p, q, r := exact.Int(7*step-80), exact.Int(23), time.Mul(site.w)
				r = r.MustQuo(squaredNorm(p, q))
				at := predicates.Point{X: site.x.Add(p.Mul(p).Sub(q.Mul(q)).Mul(r)), Y: site.y.Add(p.Mul(q).Shift(1).Mul(r))}
				onArc := slices.ContainsFunc(arcs, func(arc Arc) bool {
					angle := func(x, y exact.Algebraic) float64 {
						return math.Atan2(y.Float64()-site.y.Float64(), x.Float64()-site.x.Float64())
					}
					since := func(x, y exact.Algebraic) float64 {
						return math.Mod(angle(x, y)-angle(arc.From.X, arc.From.Y)+2*math.Pi, 2*math.Pi)
					}
					return arc.Row == row && (arc.Whole || since(arc.To.X, arc.To.Y) == 0 || since(at.X.Algebraic(), at.Y.Algebraic()) < since(arc.To.X, arc.To.Y))
				})
				require.Equal(t, slices.Contains(d.Locate(at), row), onArc)
			}
		}
	}
}

func TestValidateFindsDamage(t *testing.T) {
	for name, damage := range map[string]func(*Diagram){
		"link":   func(d *Diagram) { d.halfEdges[0].next = d.halfEdges[1].next },
		"node":   func(d *Diagram) { d.geometry.(*plain).nodes[0].turn *= -1 },
		"weight": func(d *Diagram) { d.geometry.(*plain).exact[0].w = exact.Int(50) },
		"face":   func(d *Diagram) { d.faces[0].boundary = d.faces[1].boundary },
	} {
		d := build(t, parse("0 0 3; 9 0 2; 4 7 2; 5 -6 4"))
		damage(d)
		require.Error(t, d.Validate(t.Context()), name)
	}
}

func TestBadInputAndCancellation(t *testing.T) {
	_, err := NewSite(predicates.Point{}, exact.Int(0))
	require.ErrorIs(t, err, ErrWeight)
	_, err = Build(t.Context(), append(parse("0 0 1"), Site{}), Options{})
	require.ErrorContains(t, err, "row 1: the weight is not positive")
	_, err = BuildLine(t.Context(), parse("0 1 1"), Options{})
	require.ErrorIs(t, err, ErrOffLine)

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	for _, err = range build(t, families["random"](2000)).Events(ctx) {
		cancel()
	}
	require.ErrorIs(t, err, context.Canceled)
}

func BenchmarkBuild(b *testing.B) {
	for _, name := range slices.Sorted(maps.Keys(families)) {
		for _, n := range []int{10, 2000, 20_000} {
			if name == "one node" && n > 2000 {
				continue
			}
			sites := families[name](n)
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				for b.Loop() {
					build(b, sites)
				}
			})
		}
	}
}
