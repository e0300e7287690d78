package fuzz

import (
	"context"
	"fmt"
	"slices"

	"github.com/unround/unround/arrangement"
	"github.com/unround/unround/predicates"
)

// verifyRegions builds the arrangement of some circles, validates it, and holds it
// against a naive enumeration, which takes cubic time.
func verifyRegions(ctx context.Context, circles []predicates.Circle) error {
	got, err := arrangement.Build(ctx, circles, arrangement.Options{})
	if err != nil {
		return err
	}
	if err := got.Validate(ctx); err != nil {
		return err
	}
	want := newNaiveArrangement(circles)
	counts := arrangement.Counts{Circles: len(want.circles), Vertices: len(want.vertices), Edges: want.edges, Regions: len(want.regions)}
	if got.Counts() != counts {
		return fmt.Errorf("counts are %+v, want %+v", got.Counts(), counts)
	}
	covers := map[arrangement.Region][]int{got.Outside(): nil}
	for region, cover := range got.Regions() {
		covers[region] = cover.Rows()
		if witness := region.Witness(); !slices.Equal(want.cover(witness), covers[region]) {
			return fmt.Errorf("witness %v does not have the cover %v", witness, covers[region])
		}
	}
	found := map[arrangement.Region]bool{got.Outside(): true}
	for _, w := range want.regions {
		region, _ := got.Locate(w.sample)
		if found[region] || !slices.Equal(covers[region], w.cover) {
			return fmt.Errorf("the region of cover %v at %v is missing", w.cover, w.sample)
		}
		found[region] = true
	}
	return verifyVertices(got, want, covers)
}

func verifyVertices(got *arrangement.Arrangement, want *naiveArrangement, covers map[arrangement.Region][]int) error {
	found := map[int]bool{}
	for vertex := range got.Vertices() {
		x, y := vertex.Point()
		i, ok := slices.BinarySearchFunc(want.vertices, naiveVertex{x: x, y: y}, compareVertices)
		if !ok || found[i] || !slices.Equal(vertex.Rows(), want.vertices[i].rows) {
			return fmt.Errorf("vertex (%v, %v) on rows %v is wrong", x, y, vertex.Rows())
		}
		if nearX, nearY := vertex.Float64(); nearX != x.Float64() || nearY != y.Float64() {
			return fmt.Errorf("vertex (%v, %v) is rounded to (%v, %v)", x, y, nearX, nearY)
		}
		found[i] = true
		for region, cover := range vertex.Regions() {
			if !slices.Equal(cover, covers[region]) {
				return fmt.Errorf("seen from vertex (%v, %v), region %d has cover %v, want %v", x, y, region.Index(), cover, covers[region])
			}
		}
	}
	return nil
}
