package fuzz

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/arrangement"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
	"github.com/unround/unround/sphere"
	"github.com/unround/unround/wavefront"
)

// requireAreas holds areas against naive ones, which it works out with more and more bits until they agree.
// A naive area counts as 0 if it is nothing beside the largest.
func requireAreas(t *testing.T, got map[int]exact.Computable, naive func(bits uint) map[int]long, instance any) {
	const digits = 40
	var fault string
	for bits := uint(384); bits < 7000; bits *= 2 {
		want, floor := naive(bits), exact.Rat{}
		for _, area := range want {
			floor = exact.Max(floor, area.rat().Shift(-int(bits)*2/3))
		}
		fault = ""
		for key, area := range got {
			var truth exact.Rat
			if area, ok := want[key]; ok && area.rat().Abs().Cmp(floor) > 0 {
				truth = area.rat()
			}
			text, err := area.Decimal(t.Context(), digits)
			require.NoError(t, err)
			short, _ := area.Decimal(t.Context(), 19)
			// The slack is for an area that is halfway between two roundings.
			slack := truth.Shift(-200)
			lo, hi := truth.Sub(slack), truth.Add(slack)
			if text != lo.Decimal(digits) && text != hi.Decimal(digits) || short != lo.Decimal(19) && short != hi.Decimal(19) ||
				area.Float64() != lo.Float64() && area.Float64() != hi.Float64() || area.IsZero() != (truth.Sign() == 0) {
				fault = fmt.Sprintf("area %d is %s, %s or %v, want %s", key, text, short, area.Float64(), truth.Decimal(digits))
			}
		}
		if fault == "" {
			return
		}
	}
	require.Fail(t, fault, "%v", instance)
}

func FuzzRegionAreas(f *testing.F) {
	addSeeds(f, 60, 22)
	f.Fuzz(func(t *testing.T, data []byte) {
		circles := decodeCircles(data)
		circles = circles[:min(len(circles), 6)]
		built, err := arrangement.Build(t.Context(), circles, arrangement.Options{})
		require.NoError(t, err)
		totals, err := built.Areas(t.Context(), arrangement.Options{})
		require.NoError(t, err)
		var curves []curve
		for rows := range built.Circles() {
			curves = append(curves, curveOf(circles[rows[0]]))
		}
		// The keys are the regions, then the totals, then the depths downward.
		const union, intersection = -2, -3
		got, depths := map[int]exact.Computable{union: totals.Union, intersection: totals.Intersection}, map[int]int{}
		for depth := range len(curves) {
			if got[intersection-1-depth] = (exact.Computable{}); depth < len(totals.ByDepth) {
				got[intersection-1-depth] = totals.ByDepth[depth]
			}
		}
		for region, cover := range built.Regions() {
			got[region.Index()], err = region.Area(t.Context())
			require.NoError(t, err)
			depths[region.Index()] = cover.Depth()
		}
		requireAreas(t, got, func(bits uint) map[int]long {
			want := slabAreas(curves, bits, nil, func(x, y long) int {
				region, _ := built.Locate(predicates.Point{X: x.rat(), Y: y.rat()})
				return region.Index()
			})
			for key := range got {
				sum := long{new(big.Float)}
				for region, depth := range depths {
					if area, ok := want[region]; ok && depth > 0 && (key == union || key == intersection && depth == len(curves) || key == intersection-depth) {
						sum = sum.add(area)
					}
				}
				if key < 0 {
					want[key] = sum
				}
			}
			return want
		}, circles)
	})
}

// decodeBox returns a box whose sides often pass through sites and nodes, lie along edges or touch them.
func decodeBox(s *source, d *wavefront.Diagram, sites []wavefront.Site) (lo, hi predicates.Point) {
	var xs, ys []exact.Rat
	mark := func(x, y exact.Rat) { xs, ys = append(xs, x), append(ys, y) }
	for _, site := range sites {
		mark(site.Point().X, site.Point().Y)
	}
	for node := range d.Nodes() {
		x, y := node.Point()
		mark(exact.MustParse(x.Decimal(30)), exact.MustParse(y.Decimal(30)))
	}
	for edge := range d.Edges() {
		b, _ := edge.Bisector()
		mark(b.Through.X, b.Through.Y)
		if r, rational := b.SquaredRadius.Sqrt(); rational && !b.Straight {
			mark(b.Center.X.Add(r), b.Center.Y.Sub(r))
		}
	}
	size := exact.Int(1)
	if spread := slices.MaxFunc(xs, exact.Rat.Cmp).Sub(xs[0]); spread.Sign() > 0 {
		size = spread
	}
	pick := func(marks []exact.Rat) (lo, hi exact.Rat) {
		a, b := marks[s.below(len(marks))], marks[s.below(len(marks))]
		if lo, hi = exact.Min(a, b), exact.Max(a, b); s.below(3) == 0 {
			lo = lo.Sub(size)
		}
		if s.below(3) == 0 || lo.Cmp(hi) == 0 {
			hi = hi.Add(size)
		}
		return lo, hi
	}
	lo.X, hi.X = pick(xs)
	lo.Y, hi.Y = pick(ys)
	return lo, hi
}

func FuzzCellAreas(f *testing.F) {
	addSeeds(f, 120, 30)
	f.Fuzz(func(t *testing.T, data []byte) {
		choices := data[:min(len(data), 8)]
		sites := decodeSites(data[len(choices):])
		if sites = sites[:min(len(sites), 5)]; len(sites) == 0 {
			return
		}
		d, err := wavefront.Build(t.Context(), sites, wavefront.Options{})
		require.NoError(t, err)
		lo, hi := decodeBox(&source{choices}, d, sites)
		cells, err := d.Areas(t.Context(), lo, hi)
		require.NoError(t, err)
		require.Len(t, cells, d.Counts().Sites)
		one, got := exact.Int(1), map[int]exact.Computable{}
		curves := []curve{{a: one, c: lo.X.Neg()}, {a: one, c: hi.X.Neg()}, {b: one, c: lo.Y.Neg()}, {b: one, c: hi.Y.Neg()}}
		distance := func(row int) (squared curve, squaredWeight exact.Rat) {
			at, _ := predicates.NewCircle(sites[row].Point(), exact.Rat{})
			return curveOf(at), sites[row].Weight().Mul(sites[row].Weight())
		}
		for i, cell := range cells {
			got[cell.Row] = cell.Area
			for _, other := range cells[:i] {
				p, k := distance(cell.Row)
				q, l := distance(other.Row)
				curves = append(curves, p.less(l, q, k))
			}
		}
		requireAreas(t, got, func(bits uint) map[int]long {
			within := func(lo, hi exact.Rat) func(long) bool {
				a, b := longOf(lo, bits), longOf(hi, bits)
				return func(x long) bool { return a.cmp(x) < 0 && x.cmp(b) < 0 }
			}
			inside := within(lo.Y, hi.Y)
			want := slabAreas(curves, bits, within(lo.X, hi.X), func(x, y long) int {
				first, soonest := -1, long{}
				for row := 0; row < len(sites) && inside(y); row++ {
					dx, dy, w := x.sub(longOf(sites[row].Point().X, bits)), y.sub(longOf(sites[row].Point().Y, bits)), longOf(sites[row].Weight(), bits)
					if time := dx.mul(dx).add(dy.mul(dy)).quo(w.mul(w)); first < 0 || time.cmp(soonest) < 0 {
						first, soonest = row, time
					}
				}
				return first
			})
			delete(want, -1)
			return want
		}, fmt.Sprint(spell(sites), lo, hi))
	})
}

func FuzzSphereAreas(f *testing.F) {
	addSeeds(f, 80, 40)
	f.Fuzz(func(t *testing.T, data []byte) {
		// Some places are drawn toward one point, or nudged, so that cells are small or thin.
		s := &source{data}
		shrink := exact.MustParse([...]string{"1", "1", "1", "1/10", "1e-6", "1e-30"}[s.below(6)])
		nudges := disguise{nudge: exact.MustParse([...]string{"0", "0", "0x1p-46", "1e-40"}[s.below(4)])}
		var places []sphere.Place
		var given [][]exact.Rat
		for _, p := range decodePlaces(s.data) {
			number := func(n, middle int) exact.Rat {
				return nudges.number(s, exact.Int(int64(n-middle)).Mul(shrink).Add(exact.Int(int64(middle))))
			}
			lat, lon, d := number(15*p.Lat, 40), number(15*p.Lon, 179), p.Direction
			place, err := sphere.NewPlace(lat, lon)
			numbers := []exact.Rat{lat, lon}
			if d != [3]int{} {
				numbers = []exact.Rat{number(d[0], 1), number(d[1], 2), number(d[2], 3)}
				place, err = sphere.NewDirection(predicates.Point3{X: numbers[0], Y: numbers[1], Z: numbers[2]})
			}
			if err == nil {
				places, given = append(places, place), append(given, numbers)
			}
		}
		if places == nil {
			return
		}
		d, err := sphere.Build(t.Context(), places, sphere.Options{})
		require.NoError(t, err)
		got := map[int]exact.Computable{}
		for cell := range d.Cells() {
			area, err := cell.Area(t.Context())
			require.NoError(t, err)
			got[cell.Row()] = area.Steradians()
		}
		requireAreas(t, got, func(bits uint) map[int]long {
			units, want := map[int]longVector{}, map[int]long{}
			for row := range got {
				n := given[row]
				if len(n) == 3 {
					units[row] = longVector{longOf(n[0], bits), longOf(n[1], bits), longOf(n[2], bits)}.unit()
					continue
				}
				cos := sinDegrees(exact.Int(90).Sub(n[0]), bits)
				units[row] = longVector{cos.mul(sinDegrees(exact.Int(90).Sub(n[1]), bits)), cos.mul(sinDegrees(n[1], bits)), sinDegrees(n[0], bits)}
			}
			for row := range got {
				var others []longVector
				for other := range given {
					if unit, ok := units[other]; ok && other != row {
						others = append(others, unit)
					}
				}
				want[row] = naiveSphereArea(units[row], others)
			}
			return want
		}, given)
	})
}
