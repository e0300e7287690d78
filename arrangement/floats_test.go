package arrangement

import (
	"math"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

// Each is a shape that was meant to be regular, as floats round it.
var roundedShapes = map[string]func(i float64) (x, y, r float64){
	"grid": func(i float64) (x, y, r float64) { return math.Mod(i, 5) * 0.1, 47 + math.Floor(i/5)*0.1, 0.25 },
	"honeycomb": func(i float64) (x, y, r float64) {
		return 3 + (math.Mod(i, 5)+math.Mod(math.Floor(i/5), 2)/2)*0.3, math.Floor(i/5) * 0.3 * math.Sqrt(3) / 2, 0.3
	},
	"rose": func(i float64) (x, y, r float64) {
		return math.Cos(0.7 + i*math.Pi/12), math.Sin(0.7 + i*math.Pi/12), 1
	},
	"lattice": func(i float64) (x, y, r float64) { return math.Mod(i, 5), math.Floor(i / 5), 5 },
}

func TestRoundedShapesNeedNoBigNumbers(t *testing.T) {
	for name, shape := range roundedShapes {
		for _, asPrinted := range []bool{false, true} {
			read := func(x float64) exact.Rat {
				if value, _ := exact.FromFloat64(x); !asPrinted {
					return value
				}
				return exact.MustParse(strconv.FormatFloat(x, 'g', -1, 64))
			}
			circles := make([]predicates.Circle, 24)
			for i := range circles {
				x, y, r := shape(float64(i))
				circles[i], _ = predicates.NewCircle(predicates.Point{X: read(x), Y: read(y)}, read(r))
			}
			var stats predicates.Stats
			a, err := Build(t.Context(), circles, Options{Stats: &stats})
			require.NoError(t, err)
			require.Zero(t, stats.Big, name)
			require.NoError(t, a.Validate(t.Context()), name)
			for v := range a.Vertices() {
				x, y := v.Float64()
				exactX, exactY := v.Point()
				wantX, _ := strconv.ParseFloat(exactX.Decimal(150), 64)
				wantY, _ := strconv.ParseFloat(exactY.Decimal(150), 64)
				require.Equal(t, [...]float64{wantX, wantY}, [...]float64{x, y}, name)
			}
			slow := 0
			for region := range a.Regions() {
				boundary := region.appendHalfEdges(nil)
				if _, ok := a.witnessDD(boundary, a.tallest(boundary)); !ok {
					slow++
				}
			}
			require.Less(t, 2*slow, a.Counts().Regions, name)
		}
	}
}
