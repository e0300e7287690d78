package sphere

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

// parse reads places written as "lat lon; x y z".
func parse(text string) (places []Place) {
	for row := range strings.SplitSeq(text, ";") {
		f := strings.Fields(row)
		p, _ := NewPlace(exact.MustParse(f[0]), exact.MustParse(f[1]))
		if len(f) == 3 {
			p, _ = NewDirection(predicates.Point3{X: exact.MustParse(f[0]), Y: exact.MustParse(f[1]), Z: exact.MustParse(f[2])})
		}
		places = append(places, p)
	}
	return places
}

func graticule(step int64) (places []Place) {
	for lat := int64(-90); lat <= 90; lat += step {
		for lon := int64(-180); lon < 180; lon += step {
			p, _ := NewPlace(exact.Int(lat), exact.Int(lon))
			places = append(places, p)
		}
	}
	return places
}

// scattered returns places within a number of degrees of latitude 0, longitude 40.
func scattered(n int, spread float64, seed uint64) (places []Place) {
	random := rand.New(rand.NewPCG(seed, 3))
	for range n {
		p, _ := PlaceFromFloat64(min(spread, 90)*(2*random.Float64()-1), 40+spread*(2*random.Float64()-1))
		places = append(places, p)
	}
	return places
}

func TestDiagramCounts(t *testing.T) {
	for want, places := range map[Counts][]Place{
		{1, 0, 0}:          parse("90 0; 90 77; 0 0 5"),
		{2, 0, 1}:          parse("5 180; 5 -180; -5 0"),
		{3, 2, 3}:          parse("0 45; 1 1 0; 10 10; 20 20"),
		{5, 2, 5}:          parse("30 0; 30 10; 30 100; 30 -33.3; 30 1e-20"),
		{4, 2, 4}:          parse("48.1 11; 48.1 11.00000002; 48.10000001 11; 48.10000001 11.00000002"),
		{4, 4, 6}:          parse("48.1 11; 48.1 11.00000002; 48.10000001 11; 48.10000001 11.00000002000000000000001"),
		{6, 2, 6}:          parse("0 0; 0 180; 45 90; -45 -90; 1 1 1; 5 -2 -2"), // one tilted great circle
		{2522, 2592, 5112}: graticule(5),
		{3000, 5996, 8994}: scattered(3000, 180, 1),
		{300, 596, 894}:    scattered(300, 1e-7, 1),
	} {
		d, err := Build(t.Context(), places, Options{})
		require.NoError(t, err)
		require.Equal(t, want, d.Counts())
		require.NoError(t, d.Validate(t.Context()))
		require.Equal(t, []int{0}, d.Locate(places[0]))
	}
}

func TestFloatVectorsKeepTheirBound(t *testing.T) {
	for _, p := range append(scattered(200, 180, 2), parse("1 2 3; 1e-300 -1 0.999; 1e300 1e300 3e299")...) {
		x, y, z := p.Point().Vector()
		for axis, want := range []Number{x, y, z} {
			require.InDelta(t, want.Float64(), p.unitFloats()[axis], unitError/2)
		}
	}
}

func TestCaps(t *testing.T) {
	for text, want := range map[string]string{
		"48 11; 48 371":                         "0 finite hemisphere [[0]]",
		"0 0; 0.01 0.5; 0 1":                    "0.500000 finite hemisphere [[0 2]]",
		"10 20; -10 -160":                       "90.0000 hemisphere [[0 1]]",
		"0 0; 0 120; 0 -120":                    "90.0000 finite hemisphere [[0 1 2] [0 1 2]]",
		"90 0; -90 0; 0 0; 0 10":                "90.0000 hemisphere [[0 1 2] [0 1 3]]",
		"1 1 1; 1 -1 -1; -1 1 -1; -1 -1 1":      "109.471 finite [[0 1 2] [0 1 3] [0 2 3] [1 2 3]]",
		"0 0; 0 120; 1e-30 -120":                "90.0000 finite hemisphere [[0 1 2]]",
		"48 11; 48.00000001 11; 48.00000002 11": "1.00000e-8 finite hemisphere [[0 2]]",
	} {
		c, err := SolveCap(t.Context(), parse(text), Options{})
		require.NoError(t, err)
		require.NoError(t, c.Validate(t.Context()))
		var supports [][]int
		for _, center := range c.Centers {
			supports = append(supports, center.Support)
		}
		got := c.Radius.Degrees().Decimal(6) + map[bool]string{true: " finite"}[c.Finite] + map[bool]string{true: " hemisphere"}[c.Hemisphere]
		require.Equal(t, want, fmt.Sprint(got, " ", supports), text)
	}
}

func TestDecisionIsExactAtEquality(t *testing.T) {
	places := parse("10.1 7; 10.7 7; -40 100; -40.2 100")
	for limit, want := range map[Limit]bool{
		Degrees(exact.MustParse("0.3")): true, Degrees(exact.MustParse("0.3").Sub(exact.MustParse("1e-200"))): false,
		Kilometers(exact.MustParse("33.3585241")): true, Kilometers(exact.MustParse("33.3585240")): false,
		Degrees(exact.Int(500)): true, Kilometers(exact.Int(1e6)): true, Kilometers(exact.Int(0)): false,
	} {
		_, ok, err := DecideCover(t.Context(), places, limit, Options{})
		require.NoError(t, err)
		require.Equal(t, want, ok, limit.value)
	}
}

func TestSplitsAgreeWithBranching(t *testing.T) {
	instances := [][]Place{graticule(90), graticule(45), parse("0 0"), parse("0 0; 0 180"), parse("0 0; 0 90; 0 180; 0 -90")}
	for seed := range uint64(30) {
		instances = append(instances, scattered(3+int(seed), []float64{1, 60, 180}[seed%3], seed))
	}
	for _, places := range instances {
		want, err := SolveCover(t.Context(), places, Options{})
		require.NoError(t, err)
		s, err := newCoverSearch(t.Context(), places, Options{})
		require.NoError(t, err)
		s.budget = 0
		got, err := s.run()
		require.NoError(t, err)
		require.NoError(t, got.Validate(t.Context()))
		require.Equal(t, want.Radius.Degrees().Decimal(30), got.Radius.Degrees().Decimal(30))
	}
}

func TestValidateFindsDamage(t *testing.T) {
	places := scattered(20, 60, 1)
	d, _ := Build(t.Context(), places, Options{})
	c, _ := SolveCap(t.Context(), places, Options{})
	cover, _ := SolveCover(t.Context(), places, Options{})
	d.units[0], d.units[9], d.rows[0], d.rows[9] = d.units[9], d.units[0], d.rows[9], d.rows[0]
	d.arrange(d.rows, d.units)
	c.Centers[0].Point, cover.Centers[1] = places[0].Point(), cover.Centers[0]
	require.Error(t, d.Validate(t.Context()))
	require.Error(t, c.Validate(t.Context()))
	require.Error(t, cover.Validate(t.Context()))
}

func TestResultsDoNotShareTheInput(t *testing.T) {
	places := parse("10 20; 30 40; 0 50; 20 10")
	d, errBuild := Build(t.Context(), places, Options{})
	c, errCap := SolveCap(t.Context(), places, Options{})
	on, errOn := SolveCapOn(t.Context(), places, places[0], places[1], Options{})
	cover, errCover := SolveCover(t.Context(), places, Options{})
	require.NoError(t, errors.Join(errBuild, errCap, errOn, errCover))
	copy(places, parse("-10 20; 3 -140; 80 5; 0 0"))
	require.NoError(t, errors.Join(d.Validate(t.Context()), c.Validate(t.Context()), on.Validate(t.Context()), cover.Validate(t.Context())))
}

func TestBadInputAndCancellation(t *testing.T) {
	_, err := PlaceFromFloat64(90.5, 0)
	require.ErrorIs(t, err, ErrLatitude)
	_, err = NewDirection(predicates.Point3{})
	require.ErrorIs(t, err, ErrDirection)
	_, err = SolveCap(t.Context(), nil, Options{})
	require.ErrorIs(t, err, ErrNoPlaces)
	places := parse("10 20; -10 -160; 0 0")
	_, err = SolveCapOn(t.Context(), places, places[0], places[1], Options{})
	require.ErrorIs(t, err, ErrGreatCircle)
	_, err = Build(t.Context(), places, Options{MaxSize: 2})
	require.ErrorIs(t, err, exact.ErrTooLarge)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = SolveCover(ctx, places, Options{})
	require.ErrorIs(t, err, context.Canceled)
}

func TestRivalTellsTiedCovers(t *testing.T) {
	for text, want := range map[string]bool{
		"5 5":                         false,
		"5 5; 9 9":                    false,
		"0 0; 0 10; 0 21":             false,
		"0 0; 0 10; 0 20":             true,  // the middle place can go with either
		"0 0; 0 10; 0 90; 0 100":      false, // two caps of one size
		"0 0; 0 30; 0 90; 0 91":       false, // the second cap has room, but the first is fixed
		"1 1; 1 -1; -1 1; -1 -1":      false, // a parallel is shorter than a meridian
		"80 0; 80 90; 80 180; 80 -90": true,
	} {
		cover, err := SolveCover(t.Context(), parse(text), Options{})
		require.NoError(t, err)
		rival, ok, err := cover.Rival(t.Context(), Options{})
		require.NoError(t, err)
		if require.Equal(t, want, ok, text); ok {
			require.NoError(t, rival.Validate(t.Context()))
			require.Equal(t, cover.Radius.Degrees().Decimal(30), rival.Radius.Degrees().Decimal(30))
			require.NotEqual(t, cover.Support, rival.Support)
		}
	}
}

func TestCapOfManyPlacesNeedsSeveralRounds(t *testing.T) {
	for _, spread := range []float64{30, 89.9, 91} {
		c, err := SolveCap(t.Context(), scattered(2000, spread, 4), Options{})
		require.NoError(t, err)
		require.Equal(t, spread < 90, c.Hemisphere)
		require.NoError(t, c.Validate(t.Context()))
	}
}

// shiftedGrid has cells that tie as the widest gaps, with many digits in every angle.
func shiftedGrid() (places []Place) {
	for _, lat := range []string{"-61.2345671", "-20.7654321", "20.7654321", "61.2345671"} {
		for lon := range int64(24) {
			p, _ := NewPlace(exact.MustParse(lat), exact.Int(15*lon).Add(exact.MustParse("0.1234567")))
			places = append(places, p)
		}
	}
	return append(places, parse("90 0; -90 0")...)
}

func TestCongruentFacesNeedNoProof(t *testing.T) {
	var stats predicates.Stats
	c, err := SolveCap(t.Context(), shiftedGrid(), Options{Stats: &stats})
	require.NoError(t, err)
	require.Len(t, c.Centers, 24)
	require.Less(t, stats.Big, int64(24))
}

func TestAntipodesWhoseFloatsDiffer(t *testing.T) {
	set := setOf("10.1 0.3; -10.1 -179.7; -10.1 -179.70000000000000000001")
	require.NotEqual(t, set.units[0][1], -set.units[1][1])
	require.True(t, set.antipodal(0, 1))
	require.False(t, set.antipodal(0, 2))
}
