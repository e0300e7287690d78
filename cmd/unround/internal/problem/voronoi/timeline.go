package voronoi

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/unround/unround/cmd/unround/internal/picture"
	"github.com/unround/unround/cmd/unround/internal/report"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/wavefront"
)

func eventName(kind wavefront.EventKind) string {
	if kind == wavefront.ArcEvent {
		return "node"
	}
	return kind.String()
}

// Timeline measures time by how far the heaviest site's front goes, which keeps it within float64.
func (a *planeAnswer) Timeline(ctx context.Context, scene picture.Scene) (*picture.Timeline, error) {
	var heaviest exact.Rat
	for _, s := range a.sites {
		heaviest = exact.Max(heaviest, s.Weight())
	}
	view := scene.View
	t := &picture.Timeline{Unit: 1 / view.Length(heaviest.Algebraic()), Sources: make([]picture.Source, len(a.sites))}
	for row, s := range a.sites {
		t.Sources[row] = picture.Source{At: view.Point(s.Point()), To: view.Point(s.End()), Until: math.Inf(-1)}
	}
	for face := range a.Faces() {
		for _, row := range face.Rows() {
			s, source := a.sites[row], &t.Sources[row]
			if source.Speed, source.Offset = s.Weight().MustQuo(heaviest).Float64(), view.Length(s.Offset().Algebraic()); !face.Bounded() {
				source.Until = math.Inf(1)
			}
		}
	}
	for h := range a.Edges() {
		rows := h.Rows()
		for i, row := range rows {
			t.Sources[row].Neighbours = append(append(t.Sources[row].Neighbours, rows[:i]...), rows[i+1:]...)
		}
	}
	for event, err := range a.Events(ctx) {
		if err != nil {
			return nil, err
		}
		if !event.OnWavefront {
			continue
		}
		at := event.Place()
		time := view.Length(at.Time.Mul(heaviest.Algebraic()))
		text := fmt.Sprintf("%s of %s at t ≈ %s", eventName(event.Kind), report.RowSet(a.input, event.Rows), report.Nearest(at.Time))
		if t.Events == nil && event.Kind == wavefront.Birth {
			t.Start = time
		}
		t.Events = append(t.Events, picture.Event{Fact: picture.Fact{At: view.Algebraics(at.X, at.Y), Text: text}, Time: time})
		for _, row := range event.Rows {
			t.Sources[row].Until = max(t.Sources[row].Until, time)
		}
	}
	return t, nil
}

func (a *lineAnswer) Timeline(ctx context.Context, scene picture.Scene) (*picture.Timeline, error) {
	nodes, marks := slices.Collect(a.Nodes()), marksOf(scene, "node")
	byTime := slices.SortedStableFunc(report.Indexes(len(nodes)), func(i, j int) int { return nodes[i].Time.Cmp(nodes[j].Time) })
	t := &picture.Timeline{Unit: 1}
	for row, site := range marksOf(scene, "site") {
		if t.Start = min(t.Start, site.At.Y); site.At.Y != 0 {
			t.Unit = birthOf(a.sites[row]).Float64() / site.At.Y
		}
	}
	for _, i := range byTime {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		text := fmt.Sprintf("%s of %s at %s", eventName(nodes[i].Kind), report.RowSet(a.input, nodes[i].Rows), report.Equation("t", nodes[i].Time))
		t.Events = append(t.Events, picture.Event{Fact: picture.Fact{At: marks[i].At, Text: text}, Time: marks[i].At.Y})
		if marks[i].At.Y != 0 {
			t.Unit = nodes[i].Time.Float64() / marks[i].At.Y
		}
	}
	return t, nil
}
