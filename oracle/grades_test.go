package oracle

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// A gradedInstance has its columns apart by commas.
type gradedInstance struct {
	kind     string
	settings map[string]string
	columns  string
	rows     [][]float64
}

func (in gradedInstance) check(t *testing.T, answer string) *Verdict {
	q := must(must(NewKind(in.kind, in.settings)).Question(Instance{Columns: strings.Split(in.columns, ","), Rows: in.rows}))
	return must(Check(t.Context(), q, json.RawMessage(answer), Options{}))
}

var (
	plainSites   = gradedInstance{"voronoi", map[string]string{"at": "5"}, "x,y,w", [][]float64{{0, 0, 1}, {8, 0, 1}, {0, 20, 1}}}
	twoWeights   = gradedInstance{"voronoi", nil, "x,y,w", [][]float64{{0, 0, 1}, {3, 0, 2}}}
	oneSegment   = gradedInstance{"hausdorff", nil, "x1,y1,x2,y2", [][]float64{{0, 0, 10, 0}}}
	stabbed      = gradedInstance{"stab", nil, "x1,y1,x2,y2", [][]float64{{0, 0, 10, 0}}}
	touching     = gradedInstance{"regions", nil, "x,y,r", [][]float64{{0, 0, 1}, {2, 0, 1}, {9, 0, 1}}}
	limited      = gradedInstance{"weber", nil, "x,y,r,w", [][]float64{{0, 0, 1, 2}, {9, 0, 1, 1}}}
	spreadPlaces = gradedInstance{"sphere-cap", nil, "lat,lon", [][]float64{{80, 0}, {-20, 10}, {-25, 125}, {-30, -115}}}
	onEquator    = gradedInstance{"sphere-cap", map[string]string{"on": "0,0,0,90"}, "lat,lon", [][]float64{{10, -20}, {10, 20}}}
)

// Each answer is right as it stands, and wrong with one change that no near-tie of its instance explains.
func TestOneFaultIsWrong(t *testing.T) {
	const front = `{"wavefront": {"t": 5, "arcs": [{"site": 0, "x": 0, "y": 0, "radius": 5, "from": {"x": 4, "y": 3}}, {}, {}]}}`
	for _, c := range []struct {
		gradedInstance
		answer, old, new string
	}{
		{plainSites, front, `"t": 5`, `"t": 5.001`},
		{plainSites, front, `"x": 0`, `"x": 0.001`},
		{plainSites, front, `"radius": 5`, `"radius": 5.001`},
		{plainSites, front, `"y": 3`, `"y": 3.001`},
		{plainSites, `{"nodes": [{"x": 4, "y": 10, "t": 10.770329614269007, "sites": [0, 1, 2]}]}`, `2]`, `3]`},
		{plainSites, `{"edges": [{"sites": [0, 1], "from": null, "to": 0}, {"sites": [0, 2]}, {"sites": [1, 2]}]}`, `"to": 0`, `"to": null`},
		{twoWeights, `{"faces": [{"sites": [0]}, {"sites": [1]}]}`, `[1]`, `[-1]`},
		{twoWeights, `{"edges": [{"sites": [0, 1], "curve": {"x": -1, "y": 0, "radius": 2}}]}`, `1]`, `7]`},
		{twoWeights, `{"edges": [{"sites": [0, 1], "curve": {"kind": "circle"}}]}`, `circle`, `ray`},
		{oneSegment, `{"edges": [{"sites": [0, 1], "line": {"x": 5, "y": 0}}]}`, `5`, `5.001`},
		{oneSegment, `{"edges": [{"sites": [0, 1], "line": {"dx": 0, "dy": 1}}]}`, `"dx": 0`, `"dx": 0.001`},
		{stabbed, `{"classes": [{"witness": [0, 0], "witness_r2": 99}, {}]}`, `99`, `101`},
		{stabbed, `{"classes": [{"inside": "0", "polygon": [{"sites": [0, 1], "line": {"x": 5, "y": 0}}]}, {}]}`, `5`, `5.001`},
		{touching, `{"regions": [{"cover": [2], "boundary": [{"circle": 2, "clockwise": false}]}, {}, {}]}`, `false`, `true`},
		{limited, `{"top": [{"cover": [0]}, {"cover": [1]}]}`, `[1]`, `[0]`},
		{limited, `{"top": [{"cover": [0], "value": 1}]}`, `[0], "value": 1`, `[1], "value": 2`},
		{gradedInstance{"weber", nil, "x,y,w", [][]float64{{0, 0, 2}, {9, 0, 1}}}, `{"x": 0, "y": 0, "cover": [0, 1]}`, `0, 1]`, `0]`},
		{spreadPlaces, `{"unique": true}`, `true`, `false`},
		{onEquator, `{"finite": true}`, `true`, `false`},
		{onEquator, `{"support": [0, 1]}`, `, 1`, ``},
	} {
		verdict := c.check(t, c.answer)
		require.Equal(t, Exact, verdict.Grade, "%s\n%s", c.answer, verdict)
		changed := strings.Replace(c.answer, c.old, c.new, 1)
		require.Equal(t, Wrong, c.check(t, changed).Grade, changed)
	}
}

func TestWhatIsPassedOverIsSaidFirst(t *testing.T) {
	for answer, want := range map[string]string{
		`{"faces": [{"boundary": [{"edge": 0}, {"edge": 1}]}, {"boundary": [{"edge": 0}, {"edge": 1}]}, {}]}`: "Not all of the answer was judged",
		`{"edges": [{"curve": {"x": 99, "y": 99}}, {}, {}]}`:                                                  "which is not all",
	} {
		first, _, _ := strings.Cut(plainSites.check(t, answer).String(), "\n")
		require.Contains(t, first, want, answer)
	}
}

func TestCircleOfNoSizeMayCrossARim(t *testing.T) {
	in := gradedInstance{"regions", nil, "x,y,r", [][]float64{{3, 3, 0}, {-1, -3, 3}, {3, 0, 3}}}
	const vertex = `{"x": 3, "y": 3, "circles": [0, 2]}`
	require.Equal(t, Rounding, in.check(t, `{"vertices": [`+vertex+`,`+vertex+`, {}, {}], "counts": {"regions": 5, "edges": 8}}`).Grade)
	require.Equal(t, Wrong, in.check(t, `{"counts": {"vertices": 1}}`).Grade)

	in.rows = [][]float64{{1, 1, 2}, {3, 2, 4}, {1, 1, 0}, {-2, -2, 2}, {3, -2, 0}, {-2, 1, 0}}
	require.Equal(t, Rounding, in.check(t, `{"counts": {"vertices": 4}}`).Grade)
}

func TestRareMovesAreNotWrong(t *testing.T) {
	// Row 1 is hidden, until it and row 2 are made the heaviest.
	late := gradedInstance{"voronoi", nil, "x,y,w,a", [][]float64{{2, -2, 1, 2}, {-1, 3, 2, -2}, {-2, 2, 2, 2}, {-2, 1, 2, 2}}}
	require.Equal(t, Rounding, late.check(t, `{"edges": [{"sites": [0, 3]}, {"sites": [1, 2]}, {"sites": [1, 3]}, {"sites": [2, 3]}]}`).Grade)

	// Row 0 parts two faces of row 1, until it is moved onto that row.
	speck := gradedInstance{"voronoi", nil, "x,w", [][]float64{{-4.5e-15, 1}, {-9e-15, 2}, {1, 3}}}
	require.Equal(t, Rounding, speck.check(t, `{"counts": {"faces": 3}}`).Grade)

	// A second region of row 3 alone opens where it touches one circle and crosses another.
	rows := [][]float64{{0, 2, 3}, {1, 1, 4}, {-3, -1, 3}, {1, 2, 4}, {-2, -3, 2}}
	const covers = "1 1,3 0,1,3 0,1,2,3 1,2,3 1,2,3,4 1,2 1,2,4 1,4 4 2,4 2 1,2 2,3 0,2,3 3 0,3 0 3"
	answer := `{"regions": [{"cover": [` + strings.ReplaceAll(covers, " ", `]}, {"cover": [`) + `]}]}`
	require.Equal(t, Rounding, gradedInstance{"regions", nil, "x,y,r", rows}.check(t, answer).Grade)
}

func TestPiecesOfTheAxisAreGraded(t *testing.T) {
	in := gradedInstance{"medial-axis", nil, "x,y", [][]float64{{0, 0}, {2, 0}, {2, 2}, {0, 2}}}
	const answer = `{"edges": [{"pieces": [{"start": {"x": 1, "y": 1}}]}, {}, {}, {}]}`
	require.Equal(t, Exact, in.check(t, answer).Grade)
	require.Equal(t, Wrong, in.check(t, strings.Replace(answer, `"x": 1, "y": 1`, `"x": 1.001, "y": 1`, 1)).Grade)
}

func TestARunnerUpCostsWhatMovedWeightsDo(t *testing.T) {
	in := gradedInstance{"weber", map[string]string{"top": "2"}, "x,y,r,w", [][]float64{{0, 0, 2000, 2}, {0x1p-10, 0, 1000, 1 - 0.9e-9}}}
	const top = `{"top": [{"cover": [0, 1], "value": 0.000976562502}, {"cover": [0], "x": 0, "y": 0, "value": 1000.0000001}]}`
	require.Equal(t, Rounding, in.check(t, top).Grade)
	require.Equal(t, Wrong, in.check(t, strings.Replace(top, "1000.0000001", "1000.001", 1)).Grade)
}
