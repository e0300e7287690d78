package fuzz

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/arrangement"
	"github.com/unround/unround/arrangement/weber"
	"github.com/unround/unround/delaunay"
	"github.com/unround/unround/delaunay/enclose"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/medial"
	"github.com/unround/unround/oracle"
	"github.com/unround/unround/sphere"
	"github.com/unround/unround/stabbing"
	"github.com/unround/unround/wavefront"
)

var campaign = flag.Int("campaign", 1000, "how many instances TestCampaign validates")

// shares divides the campaign among the kinds, in thousandths, so that the slow ones do not take all the time.
var shares = map[string]int{
	"regions": 100, "weber": 20, "voronoi": 50, "stab": 10, "hausdorff": 10, "farthest-color": 10,
	"sphere-voronoi": 100, "sphere-cap": 40, "sphere-cover": 15, "delaunay": 380, "enclose": 130, "medial-axis": 40,
	"orient2d": 40, "orient3d": 20, "incircle": 25, "insphere": 10,
}

// TestCampaign puts every family of every kind through Validate, and through a second method where there is one.
func TestCampaign(t *testing.T) {
	for _, kind := range oracle.Kinds() {
		t.Run(kind, func(t *testing.T) {
			t.Parallel()
			require.Positive(t, shares[kind], "a new kind needs a share, and a case in validate")
			families, count := familiesOf(kind), *campaign*shares[kind]/1000
			// The families with further columns take the slow methods, so they have one round in ten.
			usual, _ := must(oracle.NewKind(kind, nil)).Families()
			for done, round := 0, 0; done < count; round++ {
				for i := 0; i < len(families) && done < count && (i < len(usual) || round%10 == 0); i++ {
					n := 2 + (round+i)%9
					in := instanceOf(kind, families[i], n, uint64(round))
					if err := validate(t.Context(), kind, in, done%16 == 0); err != nil {
						t.Fatalf("gen %s --family %s -n %d --seed %d: %v", kind, families[i], n, round, err)
					}
					done++
				}
			}
			t.Log(count, "instances")
		})
	}
}

// validate solves an instance and validates the result. If thorough, it also uses the second methods that are slow.
func validate(ctx context.Context, kind string, in oracle.Instance, thorough bool) error {
	switch q := must(must(oracle.NewKind(kind, nil)).Question(in)).(type) {
	case oracle.Regions:
		return must(arrangement.Build(ctx, q.Circles, arrangement.Options{Jobs: 1})).Validate(ctx)
	case oracle.Weber:
		return validateWeber(ctx, q.Sites, thorough)
	case oracle.Voronoi:
		return validateVoronoi(ctx, q.Sites, thorough)
	case oracle.Stab:
		return must(stabbing.Solve(ctx, q.Segments, stabbing.Options{Jobs: 1})).Validate(ctx)
	case oracle.Hausdorff:
		return must(stabbing.BuildHausdorff(ctx, q.Segments, stabbing.Options{Jobs: 1})).Validate(ctx)
	case oracle.FarthestColor:
		return must(stabbing.BuildFarthestColor(ctx, q.Segments, stabbing.Options{Jobs: 1})).Validate(ctx)
	case oracle.SphereVoronoi:
		return must(sphere.Build(ctx, q.Places, sphere.Options{Jobs: 1})).Validate(ctx)
	case oracle.SphereCap:
		return must(sphere.SolveCap(ctx, q.Places, sphere.Options{Jobs: 1})).Validate(ctx)
	case oracle.SphereCover:
		return must(sphere.SolveCover(ctx, q.Places, sphere.Options{Jobs: 1})).Validate(ctx)
	case oracle.Delaunay:
		return must(delaunay.Build(ctx, q.Sites, delaunay.Options{Jobs: 1})).Validate(ctx)
	case oracle.Enclose:
		return must(enclose.Solve(ctx, q.Disks, enclose.Options{Jobs: 1})).Validate(ctx)
	case oracle.MedialAxis:
		return must(medial.Build(ctx, q.Polygons, medial.Options{Jobs: 1})).Validate(ctx)
	case oracle.Signs:
		return validateSigns(in.Rows)
	}
	return fmt.Errorf("the kind %s has no validator", kind)
}

// validateWeber holds the pruned search against solving every region.
func validateWeber(ctx context.Context, sites []weber.Site, thorough bool) error {
	pruned := must(weber.Solve(ctx, sites, weber.Options{Jobs: 1}))
	if thorough {
		a, b := pruned.Best(), must(weber.Solve(ctx, sites, weber.Options{Jobs: 1, Exhaustive: true})).Best()
		if a.Lower.Cmp(b.Upper) > 0 || b.Lower.Cmp(a.Upper) > 0 {
			return errors.New("the pruned and the exhaustive search prove bounds that do not meet")
		}
	}
	return pruned.Validate(ctx)
}

// validateVoronoi holds the wavefront, or the triangulation, against the lower envelope. Offsets in proportion to the weights only shift time.
func validateVoronoi(ctx context.Context, sites []wavefront.Site, thorough bool) error {
	d := must(wavefront.Build(ctx, sites, wavefront.Options{Jobs: 1}))
	if thorough && !slices.ContainsFunc(sites, func(s wavefront.Site) bool { return !s.IsPlain() }) {
		shifted, time := slices.Clone(sites), exact.Max(sites[0].Point().X.Abs(), sites[len(sites)-1].Point().Y.Abs())
		for i, s := range sites {
			shifted[i] = s.WithOffset(s.Weight().Mul(time))
		}
		if other := must(wavefront.Build(ctx, shifted, wavefront.Options{Jobs: 1})); other.Counts() != d.Counts() {
			return fmt.Errorf("the counts are %v, but by the lower envelope %v", d.Counts(), other.Counts())
		}
	}
	return d.Validate(ctx)
}

// validateSigns holds the float64 predicates against determinants in big.Rat.
func validateSigns(rows [][]float64) error {
	for _, c := range rows {
		var coordinates []*big.Rat
		for _, x := range c {
			coordinates = append(coordinates, new(big.Rat).SetFloat64(x))
		}
		if got, want := floatSign(c), bigSign(coordinates, 2+len(c)/12); got != want {
			return fmt.Errorf("the sign of %v is %d, but should be %d", c, got, want)
		}
	}
	return nil
}
