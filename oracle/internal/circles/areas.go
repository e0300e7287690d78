package circles

import (
	"slices"

	"github.com/unround/unround/arrangement"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/judge"
)

// areas judges the field of that name.
func (t Regions) areas(j *judge.Judge, v claim.Value) {
	if !j.Object(v) {
		return
	}
	areas, err := t.Areas(j.Context, arrangement.Options{})
	if j.Fail(err) {
		return
	}
	for key, field := range v.Fields {
		switch key {
		case "union":
			j.Area(field, j.Computed(areas.Union))
		case "intersection":
			j.Area(field, j.Computed(areas.Intersection))
		case "by_depth":
			// A solver that does not know the greatest depth lists zeros past it.
			want := slices.Concat(areas.ByDepth, make([]exact.Computable, max(0, min(field.Len(), len(t.Circles))-len(areas.ByDepth))))
			j.InOrder(field, len(want), func(item claim.Value, k int) { j.Area(item, j.Computed(want[k])) })
		default:
			j.Other(key, field)
		}
	}
}

// regionAreas returns the area of each region by its index, when first asked.
func regionAreas(j *judge.Judge, n int, regions func() []arrangement.Region) func(region int) judge.Numbers {
	return judge.Memo(n, func(region int) judge.Numbers {
		area, err := regions()[region].Area(j.Context)
		j.Fail(err)
		return j.Computed(area)
	})
}
