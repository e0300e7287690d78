package sites

import (
	"context"
	"fmt"
	"slices"

	"github.com/unround/unround/delaunay"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/judge"
	"github.com/unround/unround/oracle/internal/points"
	"github.com/unround/unround/wavefront"
)

// arePlain reports whether all sites are points without offsets, whose cells have areas.
func (in Instance) arePlain() bool {
	return !slices.ContainsFunc(in.Sites, func(s wavefront.Site) bool { return !s.IsPlain() })
}

// triangulation returns the sites as those of a Delaunay triangulation, if their cells are the same as its cells.
func (in Instance) triangulation(ctx context.Context) (t points.Delaunay, ok bool, err error) {
	t.Box = in.Box
	for _, s := range in.Sites {
		if s.Point().X.Cmp(s.End().X) != 0 || s.Point().Y.Cmp(s.End().Y) != 0 || s.Weight().Cmp(in.Sites[0].Weight()) != 0 || s.Offset().Cmp(in.Sites[0].Offset()) != 0 {
			return t, false, nil
		}
		t.Sites = append(t.Sites, delaunay.NewSite(s.Point(), exact.Rat{}))
	}
	t.Triangulation, err = delaunay.Build(ctx, t.Sites, delaunay.Options{MaxSize: len(t.Sites)})
	return t, err == nil, err
}

// cells judges polygons and areas. Cells with curved sides are no polygons, so only their areas can be judged.
func (t Plane) cells(j *judge.Judge, v claim.Value) {
	if dual, ok, err := t.triangulation(j.Context); j.Fail(err) {
		return
	} else if ok {
		dual.CheckCells(j, v)
		return
	}
	if !t.arePlain() {
		j.Skip("cells")
		return
	}
	if t.Box == nil {
		j.Fail(points.ErrNoBox)
		return
	}
	areas, err := t.areas(j.Context)
	if j.Fail(err) {
		return
	}
	j.Match(v, &judge.List{
		Len: len(t.Sites),
		Copies: func(row int) (least, most int) {
			if areas[row].IsZero() {
				return 0, 1
			}
			return 1, 1
		},
		Judge: func(item claim.Value, row int, _ bool) {
			if !j.Object(item) {
				return
			}
			for key, field := range item.Fields {
				switch key {
				case "site":
					j.Int(field, row)
				case "area":
					j.Area(field, j.Computed(areas[row]))
				case "polygon":
					j.Skip("polygons of weighted cells")
				default:
					j.Other(key, field)
				}
			}
		},
		Narrow: func(item claim.Value) ([]int, bool) {
			row, ok := item.Get("site").Int()
			if row < 0 || row >= len(t.Sites) {
				return nil, ok
			}
			return []int{row}, ok
		},
		Describe: func(row int) (string, []exact.Rat) {
			at := t.Sites[row].Point()
			return fmt.Sprintf(`{"site":%d,"area":%s}`, row, j.Computed(areas[row]).Spell(0)), []exact.Rat{at.X, at.Y}
		},
	})
}

// areas has one for each row, which is 0 for a hidden one.
func (t Plane) areas(ctx context.Context) ([]exact.Computable, error) {
	cells, err := t.Areas(ctx, t.Box[0], t.Box[1])
	areas := make([]exact.Computable, len(t.Sites))
	for _, cell := range cells {
		areas[cell.Row] = cell.Area
	}
	return areas, err
}
