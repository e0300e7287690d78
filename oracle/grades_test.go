package oracle

import (
	"encoding/json"
	"slices"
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

// Each instance has a near-tie that touches the rows of two items of one name, but cannot join the two.
func TestOneOfTwoAlikeIsDue(t *testing.T) {
	// The other circles make a chain across the first, which the twins end.
	cut := gradedInstance{"regions", nil, "x,y,r", [][]float64{{0, 0, 10}, {0, 9, 1.5}, {0, 9, 1.5}, {0, 4, 5}, {0, -5, 6}}}
	const regions = `{"regions": [{"cover": [0]}, {"cover": [0]}, {"cover": [1, 2]}, {"cover": [0, 1, 2]}, {"cover": [0, 1, 2, 3]},
		{"cover": [0, 3]}, {"cover": [0, 3, 4]}, {"cover": [0, 4]}, {"cover": [4]}]}`
	require.Equal(t, Exact, cut.check(t, regions).Grade)
	require.Equal(t, Wrong, cut.check(t, strings.Replace(regions, `{"cover": [0]}, `, "", 1)).Grade)
}

// Each answer is that of a nearby instance in which many ties fall one way, as they do in no move at random.
func TestManyTiesMayFallOneWay(t *testing.T) {
	a, b, c := []float64{346.42270051406956, 74.77824671127718}, []float64{136.1272145957375, 85.5828818392842}, []float64{276.61409240329067, 51.778684078757294}
	d, e := []float64{203.2111036396704, 55.55000854363007}, []float64{439.3033673651189, 185.46911511356106}
	middle := []float64{250, 250}
	for _, c := range []struct {
		gradedInstance
		near, far string
	}{
		{gradedInstance{"stab", nil, "x1,y1,x2,y2", [][]float64{
			{331.7223186556463, 432.54167368999606, 123.02216651801554, 404.52064523623187}, slices.Concat(a, middle), slices.Concat(b, c), slices.Concat(d, a), slices.Concat(d, c),
			{84.42247621153643, 137.82119800924602, b[0], b[1]}, {55.0798999116999, 205.20988299225962, b[0], b[1]}, slices.Concat(middle, e), slices.Concat(a, e),
		}}, `{"counts": {"classes": 1}, "min": {"radius": 199.99999985130034}}`, `{"counts": {"classes": 500}}`},
		{gradedInstance{"hausdorff", nil, "x1,y1,x2,y2", [][]float64{{0, 1, 1, 3}, {2, 2, 0, 1}, {1, 2, 3, 1}, {3, 1, 3, 2}, {2, 0, 2, 3}}},
			`{"nodes": [{"sites": [4, 5, 6, 7]}, {"sites": [2, 3, 4, 5]}, {"sites": [3, 4, 7]}, {"sites": [2, 3, 7]}, {"sites": [0, 1, 2, 3]}]}`, `{"nodes": []}`},
		{gradedInstance{"hausdorff", nil, "x1,y1,x2,y2", [][]float64{{480, 270, 480, 250}, {490, 250, 490, 260}, {480, 270, 490, 270}, {500, 250, 490, 260}}},
			`{"nodes": [{"sites": [2, 6, 7]}, {"sites": [1, 4, 5]}, {"sites": [0, 1, 4]}, {"sites": [0, 2, 4]}, {"sites": [2, 4, 6]}, {"sites": [0, 2, 3]}]}`, `{"nodes": [{"sites": [2, 6, 7]}, {"sites": [2, 4, 6]}, {"sites": [0, 2, 3]}]}`},
		{gradedInstance{"delaunay", nil, "x,y,r", [][]float64{
			{2040.0000000000002, 849.9999999999999, 2210}, {519.9999999999997, -975, 1105.0000000000002}, {1121.9999999999998, 1904, 2210.000000000001},
			{141.00000000000006, -3312.0000000000005, 3315.0000000000005}, {-1274.9999999999993, 3059.9999999999995, 3315}, {-974.9999999999999, -519.9999999999999, 1105},
			{-3276, -507, 3315}, {-2040, -850, 2209.9999999999986}, {1040, -1950.0000000000005, 2210.0000000000005}, {-1000, 0, 10},
		}}, `{"counts": {"sites": 9}}`, `{"counts": {"sites": 10}}`},
		{gradedInstance{"sphere-cap", nil, "lat,lon", [][]float64{
			{20.000000100800005, 109}, {-20.000000100800005, -71.00000010080002}, {-40.00000010080001, 87}, {40.00000020160002, -93},
			{-18.999999899199995, 76.99999989919998}, {19, -102.99999979839995}, {-53, 65.00000020160003}, {53, -114.99999979839995},
		}}, `{"centers": [{"support": [0, 2, 5]}, {"lat": -19.02895631224572, "lon": -177.23017298945626}], "support": [0, 2, 5]}`, `{"centers": [{"lat": -19.02895631224572, "lon": -177.23017298945626}], "support": [0, 2, 5]}`},
	} {
		verdict := c.check(t, c.near)
		require.Equal(t, Rounding, verdict.Grade, "%s\n%s", c.kind, verdict)
		require.Equal(t, Wrong, c.check(t, c.far).Grade, c.kind)
	}
}

// The places are metres apart, so a nearby diagram's nodes are hard to tell from each other.
func TestAnEdgeInATownIsDue(t *testing.T) {
	town := gradedInstance{"sphere-voronoi", nil, "lat,lon", [][]float64{
		{48.85016672048673, 2.3501108907024166}, {48.85026519177083, 2.350039383277138}, {48.85011671115782, 2.3501358687143328},
		{48.85008380580262, 2.3502111429316437}, {48.85009157594791, 2.3500432972671472}, {48.85023937377471, 2.3501867180431923},
	}}
	edges := strings.Fields("1,3 3,4 1,5 2,4 0,5 0,1 1,4 0,4 2,3 3,5 0,2 2,5")
	answer := func(edges []string) string {
		return `{"edges": [{"sites": [` + strings.Join(edges, `]}, {"sites": [`) + `]}]}`
	}
	require.Equal(t, Exact, town.check(t, answer(edges)).Grade)
	for i := range edges {
		require.Equal(t, Wrong, town.check(t, answer(slices.Delete(slices.Clone(edges), i, i+1))).Grade, edges[i])
	}
}
