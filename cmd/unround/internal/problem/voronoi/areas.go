package voronoi

import (
	"errors"
	"fmt"
	"slices"

	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/cmd/unround/internal/problem"
	"github.com/unround/unround/cmd/unround/internal/report"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/wavefront"
)

func (q *question) readBox(areas bool, s problem.Settings) error {
	switch {
	case !areas && s.Box() != nil && !s.ForOracle && !s.Reading.KeepProperties:
		return errors.New("--bbox clips GeoJSON only; add -o FILE.geojson, or --areas")
	case !areas:
	case s.Box() == nil:
		return errors.New("--areas needs --bbox, since some cells have no end")
	case q.general || q.input.Column("y") == nil:
		return fmt.Errorf("--areas: %w, in the plane", wavefront.ErrNotPlain)
	default:
		q.box = s.Box()
	}
	return nil
}

func (a *planeAnswer) writeAreasText(t *report.Text) {
	if a.areas != nil && !a.summary {
		report.ListSome(t, "Cells, and their areas in the box:", slices.Values(a.areas), len(a.areas), func(cell wavefront.CellArea) string {
			return report.RowName(a.input, cell.Row) + "  " + t.Area(a.ctx, cell.Area)
		})
	}
}

func (a *planeAnswer) writeAreasJSON(w *jsonout.Writer) {
	if a.areas == nil {
		return
	}
	jsonout.Each(w, "cells", slices.Values(a.areas), func(w *jsonout.Writer, cell wavefront.CellArea) {
		w.Object("", func() {
			w.Int("site", cell.Row)
			a.writeArea(w, cell.Row)
		})
	})
}

// writeArea writes that of all a row's faces.
func (a *planeAnswer) writeArea(w *jsonout.Writer, row int) {
	if i, ok := slices.BinarySearchFunc(a.areas, row, func(cell wavefront.CellArea, row int) int { return cell.Row - row }); ok {
		report.WriteAreas(a.ctx, w, func(write func(string, exact.Computable)) { write("area", a.areas[i].Area) })
	}
}

func (a *planeAnswer) withAreas(s report.Sheet) report.Sheet {
	if a.areas != nil {
		s.Numbers, s.Records = append(s.Numbers, "area"), report.Chain(s.Records, report.Records("cell", slices.Values(a.areas), func(cell wavefront.CellArea) report.Record {
			return report.Record{Numbers: report.Numbers(nil, nil, nil, report.Area{Computable: cell.Area, Context: a.ctx}), Members: []int{cell.Row}}
		}))
	}
	return s
}
