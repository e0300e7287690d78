package picture

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestChordsKeepToTheirArc(t *testing.T) {
	c, err := NewChart(View{}, Box{Point{-10, -10}, Point{10, 10}}, MapOptions{})
	require.NoError(t, err)
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		// The circle passes through the chart, however large it is.
		radius, start := math.Pow(10, 7*random.Float64()-3), 2*math.Pi*random.Float64()
		sweep := 2 * math.Pi * (2*random.Float64() - 1) * math.Pow(10, -3*random.Float64())
		center := Point{-radius * math.Cos(start+sweep/3), -radius * math.Sin(start+sweep/3)}
		at := func(angle float64) Point {
			return Point{center.X + radius*math.Cos(angle), center.Y + radius*math.Sin(angle)}
		}
		points := c.flatten(nil, Path{at(start), []Step{{at(start + sweep), center, sweep}}})
		require.Less(t, len(points), 500)
		require.Greater(t, len(points), 2)
		total := 0.0
		for i, p := range points[1:] {
			ux, uy, vx, vy := points[i].X-center.X, points[i].Y-center.Y, p.X-center.X, p.Y-center.Y
			turn := math.Atan2(ux*vy-uy*vx, ux*vx+uy*vy)
			total += turn
			coarse := math.Abs(turn) > math.Pi/60 || radius*(1-math.Cos(turn/2)) > chordStray*c.Box.size()
			if math.Abs(math.Hypot(vx, vy)/radius-1) > 1e-14 || coarse && EmptyBox().With(points[i], 0).With(p, 0).meets(c.Box) {
				t.Fatalf("chord %d of %g at radius %g ends at %v and turns by %g", i, sweep, radius, p, turn)
			}
		}
		require.InDelta(t, sweep, total, 1e-12)
	}
}
