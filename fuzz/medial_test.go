package fuzz

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/medial"
	"github.com/unround/unround/predicates"
)

func FuzzMedialAxis(f *testing.F) {
	addSeeds(f, 60, 22)
	f.Fuzz(func(t *testing.T, data []byte) {
		polygon, distance := decodePolygon(data)
		want := newNaiveOutline(polygon)
		got, err := medial.Build(t.Context(), []medial.Polygon{polygon}, medial.Options{})
		if !want.isValid() {
			require.ErrorAs(t, err, new(*medial.OutlineError), "%v", polygon)
			return
		}
		require.NoError(t, err, "%v", polygon)
		require.NoError(t, got.Validate(t.Context()), "%v", polygon)
		verifyAxis(t, polygon, want, got)
		verifyOffset(t, polygon, want, got, distance)
	})
}

// decodePolygon decodes any bytes into a polygon, which is usually valid, and a distance. Parallel and collinear
// sides, many sites on one circle, rings that touch, and near misses of all these are likely.
func decodePolygon(data []byte) (polygon medial.Polygon, distance exact.Rat) {
	s := &source{data}
	family, d, distance := s.below(8), s.disguise(), s.from(0, 8).Shift(-2)
	if d.scale.Interval().Radius() != 0 || d.nudge.Sign() != 0 { // the reference is slow on long numbers
		s.data = s.data[:min(len(s.data), 14)]
	}
	nudges := &source{slices.Clone(data)}
	draw := func(most int, point func() predicates.Point) (ring []predicates.Point) {
		for len(ring) < 3 || !s.empty() && len(ring) < most {
			ring = append(ring, point())
		}
		return ring
	}
	lattice := func(reach int) func() predicates.Point {
		return func() predicates.Point { return s.latticePoint(reach) }
	}
	switch family {
	case 0:
		polygon = medial.Polygon{draw(6, lattice(2))}
	case 1, 2:
		polygon = medial.Polygon{untangled(draw(maxRows, lattice(3*family*family)))}
	case 3:
		polygon, distance = medial.Polygon{untangled(draw(maxRows, func() predicates.Point { return s.spoke(s.from(1, 2)) }))}, distance.Mul(exact.Int(20))
	case 4: // a hole whose corners lie on one circle
		polygon = medial.Polygon{squareOf(25 + 5*s.below(2)), untangled(draw(7, func() predicates.Point { return s.spoke(exact.Int(1)) }))}
	case 5:
		polygon = medial.Polygon{squareOf(3 + s.below(2)), draw(3, lattice(3))}
		if len(s.data) > 5 { // with a third hole, the reference can outlast the fuzzer's ten seconds
			polygon = append(polygon, draw(3, lattice(3)))
		}
	default:
		polygon = s.blocks()
	}
	for _, ring := range polygon {
		for i, p := range ring {
			ring[i] = d.point(nudges, p)
		}
	}
	return polygon, distance.Mul(d.scale)
}

func squareOf(reach int) []predicates.Point {
	r := exact.Int(int64(reach))
	return rectangle(predicates.Point{X: r.Neg(), Y: r.Neg()}, predicates.Point{X: r, Y: r})
}

// untangled drops repeats, and reverses stretches of a ring until no sides cross.
func untangled(points []predicates.Point) (ring []predicates.Point) {
	for _, p := range points {
		if !slices.ContainsFunc(ring, func(q predicates.Point) bool { return samePoint(p, q) }) {
			ring = append(ring, p)
		}
	}
	length := func(i, j int) float64 {
		p, q := ring[i], ring[j%len(ring)]
		return math.Hypot(p.X.Sub(q.X).Float64(), p.Y.Sub(q.Y).Float64())
	}
	for again := true; again; {
		again = false
		for j := range ring {
			for i := range j {
				a, b, c, d := ring[i], ring[i+1], ring[j], ring[(j+1)%len(ring)]
				meet := turnOf(a, b, c)*turnOf(a, b, d) <= 0 && turnOf(c, d, a)*turnOf(c, d, b) <= 0
				if meet && length(i, j)+length(i+1, j+1) < length(i, i+1)+length(j, j+1)-1e-6 {
					slices.Reverse(ring[i+1 : j+1])
					again = true
				}
			}
		}
	}
	return ring
}

// blocks returns the outline of the squares that a walk on a small grid visits.
func (s *source) blocks() (polygon medial.Polygon) {
	const size = 4
	var filled [size + 2][size + 2]bool
	steps := [...][2]int{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}
	for x, y, n := 2, 2, min(s.below(40), len(s.data)); n >= 0; n-- {
		step := steps[s.below(4)]
		filled[x][y], x, y = true, min(max(x+step[0], 1), size), min(max(y+step[1], 1), size)
	}
	var sides [][3]int // a start and a step
	for x := 1; x <= size; x++ {
		for y := 1; y <= size; y++ {
			for way, corner := range [...][2]int{{0, 0}, {1, 0}, {1, 1}, {0, 1}} {
				if out := steps[(way+3)%4]; filled[x][y] && !filled[x+out[0]][y+out[1]] {
					sides = append(sides, [3]int{x + corner[0], y + corner[1], way})
				}
			}
		}
	}
	for len(sides) > 0 {
		var ring []predicates.Point
		for i, last := 0, -1; i >= 0; {
			side := sides[i]
			if side[2] != last {
				ring = append(ring, predicates.Point{X: exact.Int(int64(side[0])), Y: exact.Int(int64(side[1]))})
			}
			sides, last = slices.Delete(sides, i, i+1), side[2]
			i = slices.IndexFunc(sides, func(next [3]int) bool { return next[0] == side[0]+steps[last][0] && next[1] == side[1]+steps[last][1] })
		}
		polygon = append(polygon, ring)
	}
	return polygon
}

func circleParts(c medial.Circle) (realPoint, exact.Algebraic) {
	x, y, radius := c.Exact()
	return realPoint{x, y}, radius
}

func sideOf(polygon medial.Polygon, s medial.Site) [2]predicates.Point {
	rows := slices.Concat(polygon...)
	return [2]predicates.Point{rows[s.From], rows[s.To]}
}

func verifyAxis(t *testing.T, polygon medial.Polygon, outline naiveOutline, got *medial.Axis) {
	want, degrees := outline.nodes(), make([]int, got.Counts().Nodes)
	require.Len(t, want, got.Counts().Nodes, "%v", polygon)
	for edge := range got.Edges() {
		degrees[edge.From().Index()]++
		degrees[edge.To().Index()]++
		for i, piece := range edge.Pieces() {
			left, right := piece.Sites()
			from, fromRadius := circleParts(piece.From())
			to, toRadius := circleParts(piece.To())
			require.False(t, from.is(to), "%v", polygon)
			for _, site := range [...]medial.Site{left, right} {
				start, _ := reachOf(sideOf(polygon, site), from, fromRadius)
				end, _ := reachOf(sideOf(polygon, site), to, toRadius)
				require.Zero(t, start|end, "%v", polygon)
			}
			if i > 0 {
				require.Equal(t, 2, outline.contacts(from, fromRadius), "%v", polygon)
			}
		}
	}
	_, largest := circleParts(got.Largest().Circle)
	for node := range got.Nodes() {
		at, radius := circleParts(node.Circle)
		i := slices.IndexFunc(want, func(n naiveNode) bool { return n.at.is(at) && n.radius.Cmp(radius) == 0 })
		require.GreaterOrEqual(t, i, 0, "%v", polygon)
		require.Equal(t, want[i].degree, degrees[node.Index()], "%v", polygon)
		require.True(t, node == got.Largest() || radius.Cmp(largest) <= 0, "%v", polygon)
		x, y, r := node.Float64()
		require.Equal(t, [...]float64{want[i].at.x.Float64(), want[i].at.y.Float64(), want[i].radius.Float64()}, [...]float64{x, y, r}, "%v", polygon)
		want = slices.Delete(want, i, i+1)
	}
}

// verifyOffset checks the ends of each stretch, and that their chords wind round just the nodes that are deep enough.
func verifyOffset(t *testing.T, polygon medial.Polygon, outline naiveOutline, axis *medial.Axis, distance exact.Rat) {
	loops, err := axis.Offset(t.Context(), distance)
	require.NoError(t, err)
	radius, nodes := distance.Algebraic(), slices.Collect(axis.Nodes())
	nodes = slices.DeleteFunc(nodes, func(n medial.Node) bool { _, r := circleParts(n.Circle); return r.Cmp(radius) == 0 })
	turns := make([]int, len(nodes))
	wind := func(a, b realPoint) {
		for i, node := range nodes {
			p, _ := circleParts(node.Circle)
			if up := b.y.Cmp(p.y) > 0; up != (a.y.Cmp(p.y) > 0) && a.to(b).cross(a.to(p)).Sign() > 0 == up {
				turns[i] += b.y.Cmp(a.y)
			}
		}
	}
	for _, loop := range loops {
		for i, stretch := range loop.Stretches {
			var from, to realPoint
			from.x, from.y = stretch.Start()
			to.x, to.y = loop.Stretches[(i+1)%len(loop.Stretches)].Start()
			x, y := stretch.StartFloat64()
			require.Equal(t, [...]float64{from.x.Float64(), from.y.Float64()}, [...]float64{x, y}, "%v at %v", polygon, distance)
			side := sideOf(polygon, stretch.Site())
			start, _ := reachOf(side, from, radius)
			end, _ := reachOf(side, to, radius)
			require.True(t, start == 0 && end == 0 && (distance.Sign() == 0 || outline.contacts(from, radius) > 0), "%v at %v", polygon, distance)
			if a, b := realPointOf(side[0]), realPointOf(side[1]); stretch.Site().IsCorner() {
				require.Negative(t, a.to(from).cross(a.to(to)).Sign(), "%v at %v", polygon, distance)
			} else {
				require.Positive(t, from.to(to).dot(a.to(b)).Sign(), "%v at %v", polygon, distance)
			}
			wind(from, to)
		}
	}
	for i, node := range nodes {
		_, r := circleParts(node.Circle)
		if deep := r.Cmp(radius) > 0; deep || !isUnderAnArc(polygon, loops, node, radius) {
			require.Equal(t, deep, turns[i] == 1, "%v at %v", polygon, distance)
		}
	}
}

// isUnderAnArc reports whether a node could lie between an arc and its chord.
func isUnderAnArc(polygon medial.Polygon, loops []medial.Loop, node medial.Node, radius exact.Algebraic) bool {
	at, _ := circleParts(node.Circle)
	return slices.ContainsFunc(loops, func(loop medial.Loop) bool {
		return slices.ContainsFunc(loop.Stretches, func(s medial.Stretch) bool {
			sign, _ := reachOf(sideOf(polygon, s.Site()), at, radius)
			return s.Site().IsCorner() && sign < 0
		})
	})
}
