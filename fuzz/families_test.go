package fuzz

import (
	"context"
	"errors"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/arrangement"
	"github.com/unround/unround/arrangement/weber"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle"
	"github.com/unround/unround/predicates"
	"github.com/unround/unround/sphere"
	"github.com/unround/unround/stabbing"
	"github.com/unround/unround/wavefront"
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

// validators solve an instance of each kind in every way, and validate the results.
var validators = map[string]func(context.Context, [][]float64) error{
	"regions": func(ctx context.Context, rows [][]float64) error {
		return must(arrangement.Build(ctx, fromRows(rows, circleOf), arrangement.Options{})).Validate(ctx)
	},
	"weber": func(ctx context.Context, rows [][]float64) error {
		sites := fromRows(rows, func(r []float64) (weber.Site, error) { return weber.SiteFromFloat64(r[0], r[1], r[2], r[3]) })
		return must(weber.Solve(ctx, sites, weber.Options{})).Validate(ctx)
	},
	"voronoi": func(ctx context.Context, rows [][]float64) error {
		sites := fromRows(rows, func(r []float64) (wavefront.Site, error) {
			r = append(slices.Clone(r), []float64{0, r[0], r[1]}[len(r)-3:]...) // a, x2 and y2 may be absent
			site, err := wavefront.SegmentFromFloat64(r[0], r[1], r[4], r[5], r[2])
			return site.WithOffset(must(exact.FromFloat64(r[3]))), err
		})
		return must(wavefront.Build(ctx, sites, wavefront.Options{})).Validate(ctx)
	},
	"stab": func(ctx context.Context, rows [][]float64) error {
		segments := fromRows(rows, func(r []float64) (stabbing.Segment, error) {
			return stabbing.SegmentFromFloat64(r[0], r[1], r[2], r[3])
		})
		return errors.Join(must(stabbing.Solve(ctx, segments, stabbing.Options{})).Validate(ctx),
			must(stabbing.BuildHausdorff(ctx, segments, stabbing.Options{})).Validate(ctx),
			must(stabbing.BuildFarthestColor(ctx, segments, stabbing.Options{})).Validate(ctx))
	},
	"sphere-voronoi": func(ctx context.Context, rows [][]float64) error {
		places := fromRows(rows, func(r []float64) (sphere.Place, error) { return sphere.PlaceFromFloat64(r[0], r[1]) })
		return errors.Join(must(sphere.Build(ctx, places, sphere.Options{})).Validate(ctx),
			must(sphere.SolveCap(ctx, places, sphere.Options{})).Validate(ctx),
			must(sphere.SolveCover(ctx, places, sphere.Options{})).Validate(ctx))
	},
}

func familiesOf(kind string) []string {
	_, all := must(oracle.NewKind(kind, nil)).Families()
	return all
}

func instanceOf(kind, family string, n int, seed uint64) oracle.Instance {
	return must(must(oracle.NewKind(kind, nil)).Generate(family, n, seed))
}

// FuzzFamilies reaches sizes that the naive references cannot, and relies on Validate.
func FuzzFamilies(f *testing.F) {
	kinds := []string{"regions", "weber", "voronoi", "stab", "sphere-voronoi"}
	for k, kind := range kinds {
		for i := range familiesOf(kind) {
			f.Add(uint8(k), uint8(i), uint8(14+i%5), uint64(i))
		}
	}
	f.Fuzz(func(t *testing.T, k, i, n uint8, seed uint64) {
		kind := kinds[int(k)%len(kinds)]
		families := familiesOf(kind)
		in := instanceOf(kind, families[int(i)%len(families)], 1+int(n)%20, seed)
		require.NoError(t, validators[kind](t.Context(), in.Rows), "%s %v", kind, in)
	})
}

// A walk that started in a flat face through the hull's apex once lost a place of that face.
func TestManyPlacesOnOneParallel(t *testing.T) {
	for seed := range uint64(300) {
		places := fromRows(instanceOf("sphere-voronoi", "parallels", 6+int(seed%30), seed).Rows, func(r []float64) (sphere.Place, error) { return sphere.PlaceFromFloat64(r[0], r[1]) })
		require.NoError(t, must(sphere.Build(t.Context(), places, sphere.Options{})).Validate(t.Context()), seed)
	}
}
