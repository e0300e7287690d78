package regions

import (
	"context"
	"slices"

	"github.com/unround/unround/arrangement"
	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/cmd/unround/internal/problem"
	"github.com/unround/unround/cmd/unround/internal/report"
	"github.com/unround/unround/exact"
)

// areas are what --areas adds. If nil, they write nothing.
type areas struct {
	ctx context.Context
	arrangement.Areas
	regions []exact.Computable
}

func measure(ctx context.Context, built *arrangement.Arrangement, s problem.Settings) (a *areas, err error) {
	a = &areas{ctx: ctx}
	if a.Areas, err = built.Areas(ctx, arrangement.Options(s.Solving)); err != nil || s.Summary && !s.Filed {
		return a, err
	}
	regions := make([]arrangement.Region, built.Counts().Regions)
	for region := range built.Regions() {
		regions[region.Index()] = region
	}
	a.regions, err = report.MeasureEach(ctx, s.Solving, regions, arrangement.Region.Area)
	return a, err
}

func (a *areas) writeText(t *report.Text) {
	if a == nil {
		return
	}
	t.Line("The union has area %s, and the intersection %s.", t.Area(a.ctx, a.Union), t.Area(a.ctx, a.Intersection))
	for k, area := range a.ByDepth[:min(len(a.ByDepth), report.Listed)] {
		t.Line("  in exactly %s: %s", report.Count(k+1, "circle", "circles"), t.Area(a.ctx, area))
	}
	t.More(len(a.ByDepth))
}

func (a *areas) spell(t *report.Text, region int) string {
	if a == nil {
		return ""
	}
	return "  area " + t.Area(a.ctx, a.regions[region])
}

func (a *areas) writeJSON(w *jsonout.Writer) {
	if a == nil {
		return
	}
	w.Object("areas", func() {
		report.WriteAreas(a.ctx, w, func(write func(string, exact.Computable)) {
			write("union", a.Union)
			write("intersection", a.Intersection)
			w.Array("by_depth", func() {
				for _, area := range a.ByDepth {
					write("", area)
				}
			})
		})
	})
}

func (a *areas) writeRegion(w *jsonout.Writer, region int) {
	if a != nil {
		report.WriteAreas(a.ctx, w, func(write func(string, exact.Computable)) { write("area", a.regions[region]) })
	}
}

func (a *areas) number(region int) jsonout.Number {
	if a == nil {
		return nil
	}
	return report.Area{Computable: a.regions[region], Context: a.ctx}
}

// records has the depth as the index of each line of that kind.
func (a *areas) records() report.RecordList {
	line := func(kind string, index int, area exact.Computable) report.Record {
		return report.Record{Kind: kind, Index: index, Numbers: report.Numbers(nil, nil, report.Area{Computable: area, Context: a.ctx})}
	}
	lines := []report.Record{line("union", 0, a.Union), line("intersection", 0, a.Intersection)}
	for k, area := range a.ByDepth {
		lines = append(lines, line("depth", k+1, area))
	}
	return report.Ready(slices.Values(lines))
}
