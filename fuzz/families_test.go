package fuzz

import (
	"regexp"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/oracle"
	"github.com/unround/unround/predicates"
	"github.com/unround/unround/sphere"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func fromRows[T any](rows [][]float64, convert func([]float64) (T, error)) (items []T) {
	for _, row := range rows {
		items = append(items, must(convert(row)))
	}
	return items
}

func circleOf(r []float64) (predicates.Circle, error) {
	return predicates.CircleFromFloat64(r[0], r[1], r[2])
}

func familiesOf(kind string) []string {
	_, all := must(oracle.NewKind(kind, nil)).Families()
	return all
}

func instanceOf(kind, family string, n int, seed uint64) oracle.Instance {
	return must(must(oracle.NewKind(kind, nil)).Generate(family, n, seed))
}

// firstFamilies matches those of the first release.
var firstFamilies = regexp.MustCompile(`^(lattice|concurrent|chain|nest|worst|equal-weights|one-node|collinear|additive|segments|cocircular|parallels?|graticule|antipodes|town)(-nudged|-huge|-tiny)?$`)

// FuzzFamilies reaches sizes that the naive references cannot, and relies on Validate. Its saved bytes pick
// a kind and a family by position, so its lists never change.
func FuzzFamilies(f *testing.F) {
	fuzzFamilies(f, []string{"regions", "weber", "voronoi", "stab", "sphere-voronoi"}, func(_, family string) bool { return firstFamilies.MatchString(family) })
}

// FuzzNewerFamilies has the rest.
func FuzzNewerFamilies(f *testing.F) {
	kinds := []string{"regions", "weber", "voronoi", "stab", "sphere-voronoi", "delaunay", "enclose", "medial-axis"}
	fuzzFamilies(f, kinds, func(kind, family string) bool {
		return slices.Index(kinds, kind) >= 5 || !firstFamilies.MatchString(family)
	})
}

func fuzzFamilies(f *testing.F, kinds []string, wanted func(kind, family string) bool) {
	families := map[string][]string{}
	for k, kind := range kinds {
		families[kind] = slices.DeleteFunc(familiesOf(kind), func(family string) bool { return !wanted(kind, family) })
		for i := range families[kind] {
			f.Add(uint8(k), uint8(i), uint8(14+i%5), uint64(i))
		}
	}
	f.Fuzz(func(t *testing.T, k, i, n uint8, seed uint64) {
		kind := kinds[int(k)%len(kinds)]
		in := instanceOf(kind, families[kind][int(i)%len(families[kind])], 1+int(n)%20, seed)
		for _, kind := range append([]string{kind}, sameRows[kind]...) {
			require.NoError(t, validate(t.Context(), kind, in, false), "%s %v", kind, in)
		}
	})
}

// sameRows has the further kinds that take the rows of one.
var sameRows = map[string][]string{"stab": {"hausdorff", "farthest-color"}, "sphere-voronoi": {"sphere-cap", "sphere-cover"}}

// A walk that started in a flat face through the hull's apex once lost a place of that face.
func TestManyPlacesOnOneParallel(t *testing.T) {
	for seed := range uint64(300) {
		places := fromRows(instanceOf("sphere-voronoi", "parallels", 6+int(seed%30), seed).Rows, func(r []float64) (sphere.Place, error) { return sphere.PlaceFromFloat64(r[0], r[1]) })
		require.NoError(t, must(sphere.Build(t.Context(), places, sphere.Options{})).Validate(t.Context()), seed)
	}
}
