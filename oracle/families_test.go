package oracle

import (
	"cmp"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/oracle/internal/circles"
	"github.com/unround/unround/oracle/internal/segments"
	"github.com/unround/unround/oracle/internal/sites"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func generated(kind, family string, n int) Question {
	k := must(NewKind(kind, nil))
	return must(k.Question(must(k.Generate(family, n, 1))))
}

func TestFamiliesHaveTheirDegeneracies(t *testing.T) {
	for _, c := range [][3]string{
		{"regions", "lattice", "tangent"}, {"regions", "concurrent", "concurrent"}, {"regions", "chain", "tangent"}, {"regions", "nest", "tangent"},
		{"regions", "chain-nudged", "near-tangent"}, {"regions", "concurrent-nudged", "close-vertices"},
		{"regions", "concurrent-huge", "concurrent"}, {"regions", "chain-tiny", "tangent"}, {"weber", "chain", "tied-optima"},
		{"voronoi", "lattice", "simultaneous-events"}, {"voronoi", "equal-weights", "crowded-node"}, {"voronoi", "one-node", "crowded-node"},
		{"voronoi", "collinear", "simultaneous-events"}, {"voronoi", "one-node-nudged", "close-nodes"},
		{"voronoi", "additive", "crowded-node"}, {"voronoi", "segments", "crowded-node"},
		{"stab", "lattice", "shared-end"}, {"stab", "cocircular", "cocircular-ends"}, {"hausdorff", "collinear", "collinear-ends"}, {"stab", "parallel", "cocircular-ends"},
		{"sphere-voronoi", "graticule", "crowded-node"}, {"sphere-voronoi", "parallels", "crowded-node"}, {"sphere-voronoi", "town", "crowded-node"},
		{"sphere-cap", "antipodes", "antipodes"}, {"sphere-cap", "antipodes", "tied-optima"},
		{"delaunay", "lattice", "crowded-node"}, {"delaunay", "cocircular-nudged", "close-nodes"}, {"delaunay", "collinear", "collinear-hull"},
		{"delaunay", "collinear-nudged", "near-collinear-hull"}, {"delaunay", "concurrent", "crowded-node"},
		{"enclose", "cocircular", "crowded-rim"}, {"enclose", "tangent", "crowded-rim"}, {"enclose", "cocircular-nudged", "near-rim"},
		{"orient2d", "flat", "zero"}, {"orient3d", "flat", "zero"}, {"incircle", "round", "zero"}, {"insphere", "round", "zero"},
	} {
		report := must(Audit(t.Context(), generated(c[0], c[1], cmp.Or(map[string]int{"additive": 8, "segments": 6}[c[1]], 20)), Options{}))
		require.True(t, slices.ContainsFunc(slices.Concat(report.Findings, report.Near), func(f Finding) bool { return f.Kind == c[2] }), c)
	}
}

func TestWorstCasesAreQuadratic(t *testing.T) {
	for kind, count := range map[string]func(truth) int{
		"regions": func(t truth) int { return t.(circles.Regions).Counts().Vertices },
		"voronoi": func(t truth) int { return t.(sites.Plane).Counts().Nodes },
		"stab":    func(t truth) int { return t.(segments.Stab).Counts().Classes },
	} {
		size := func(n int) float64 {
			return float64(count(must(Options{}.solve(t.Context(), generated(kind, "worst", n)))))
		}
		require.Greater(t, size(40), 3.3*size(20), kind)
	}
}
