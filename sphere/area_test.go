package sphere

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestKnownAreas(t *testing.T) {
	const earth = 6371.0088 * 6371.0088
	for _, c := range []struct {
		places [][2]float64
		want   [2]float64 // of the first cell
	}{
		{[][2]float64{{1, 2}, {1, 362}}, [2]float64{4 * math.Pi, 4 * math.Pi * earth}},
		{[][2]float64{{1, 2}, {3, 4}}, [2]float64{2 * math.Pi, 2 * math.Pi * earth}},
		{[][2]float64{{10, 0}, {10, 0x1p-600}, {10, -0x1p-600}}, [2]float64{0x1p-600 * math.Pi / 90, 0x1p-600 * math.Pi / 90 * earth}},
		{[][2]float64{{90, 0}, {-90, 0}, {0, 0}, {0, 90}, {0, 180}, {0, 270}}, [2]float64{2 * math.Pi / 3, 2 * math.Pi / 3 * earth}},
	} {
		var places []Place
		for _, p := range c.places {
			place, _ := PlaceFromFloat64(p[0], p[1])
			places = append(places, place)
		}
		nearest, err := Build(t.Context(), places, Options{})
		require.NoError(t, err)
		farthest, err := BuildFarthest(t.Context(), places, Options{})
		require.NoError(t, err)
		for _, d := range []*Diagram{nearest, farthest} {
			for cell := range d.Cells() {
				area, err := cell.Area(t.Context())
				require.NoError(t, err)
				require.Equal(t, c.want, [2]float64{area.Steradians().Float64(), area.SquareKilometers().Float64()}, c.places)
				break
			}
		}
	}
}

// The places are all over the sphere, or about 100 m apart.
func TestDoubleDoublesRoundCommonAreas(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, spread := range []float64{1, 2e-4} {
		places := make([]Place, 1000)
		for i := range places {
			places[i], _ = PlaceFromFloat64(45-135*spread*random.Float64(), 10+360*spread*random.Float64())
		}
		d, err := Build(t.Context(), places, Options{})
		require.NoError(t, err)
		sum, slow := 0.0, 0
		for cell := range d.Cells() {
			area, sure := d.measurerDD().cell(t.Context(), cell).Round()
			if sum += area; !sure {
				slow++
			}
		}
		require.InEpsilon(t, 4*math.Pi, sum, 1e-14)
		require.Less(t, 20*slow, len(places))
	}
}
