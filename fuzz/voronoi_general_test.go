package fuzz

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
	"github.com/unround/unround/wavefront"
)

func FuzzGeneralVoronoi(f *testing.F) {
	addSeeds(f, 100, 60)
	f.Fuzz(func(t *testing.T, data []byte) {
		sites := decodeGeneralSites(data)
		err := verifyGeneralVoronoi(t.Context(), sites)
		require.NoError(t, err, "%v", spellGeneral(sites))
	})
}

// Ulps put vertices a hair apart, or very far away, and leave sides all but parallel.
func FuzzNudgedGeneralVoronoi(f *testing.F) {
	addSeeds(f, 30, 50)
	f.Fuzz(func(t *testing.T, data []byte) {
		sites, nudges := decodeGeneralSites(data), &source{slices.Clone(data)}
		slices.Reverse(nudges.data)
		nudge := func(x *exact.Rat) { *x = x.Add(x.Mul(nudges.within(1)).Shift(-52)) }
		sites = sites[:min(len(sites), 4)]
		for i := range sites {
			s := &sites[i]
			if nudge(&s.Weight); isSegment(*s) && nudges.below(2) == 1 {
				nudge(&s.To.X)
				nudge(&s.From.Y)
			}
		}
		require.NoError(t, verifyGeneralVoronoi(t.Context(), sites), "%v", spellGeneral(sites))
	})
}

// Offsets in proportion to the weights only shift the time, so the two methods must agree.
func FuzzEnvelopeAgainstWavefront(f *testing.F) {
	addSeeds(f, 60, 40)
	f.Fuzz(func(t *testing.T, data []byte) {
		points := decodeSites(data)
		if len(points) == 0 {
			return
		}
		sites := make([]generalSite, len(points))
		for i, s := range points {
			sites[i] = generalSite{From: s.Point(), To: s.Point(), Weight: s.Weight(), Offset: s.Weight().Mul(points[0].Point().X.Sub(points[len(points)-1].Point().X).Abs().Add(exact.Int(1)))}
		}
		want, err := wavefront.Build(t.Context(), points, wavefront.Options{})
		require.NoError(t, err)
		got, err := buildGeneral(t.Context(), sites)
		require.NoError(t, err, spell(points))
		require.Equal(t, want.Counts(), got.Counts(), spell(points))
		require.ElementsMatch(t, want.Hidden(), got.Hidden(), spell(points))
		require.ElementsMatch(t, frontEvents(t, want), frontEvents(t, got), spell(points))
		require.ElementsMatch(t, wavefrontFaces(want), wavefrontFaces(got), spell(points))

		time := points[0].Point().Y.Sub(points[len(points)-1].Point().Y).Abs().Add(exact.Int(1)).MustQuo(points[0].Weight())
		wantArcs, err := want.At(t.Context(), time)
		require.NoError(t, err)
		gotArcs, err := got.At(t.Context(), time.Sub(sites[0].Offset.MustQuo(sites[0].Weight)))
		require.NoError(t, err)
		require.Equal(t, wavefrontEnds(wantArcs), wavefrontEnds(gotArcs), "%vat %v", spell(points), time)
	})
}

func wavefrontFaces(d *wavefront.Diagram) (faces []string) {
	for face := range d.Faces() {
		var cycles [][]int
		for _, cycle := range append(face.Holes(), face.Boundary()) {
			var neighbours []int
			for _, h := range cycle {
				neighbours = append(neighbours, h.Twin().Row())
			}
			cycles = append(cycles, neighbours)
		}
		faces = append(faces, fmt.Sprint(faceKey(face.Row(), cycles), face.Bounded(), len(face.Boundary())))
	}
	return faces
}

// arcEnds counts the arcs of a row that start at a point, less those that end there. So it does not
// matter whether an arc is split where it is only touched, or shrinks to a point.
type arcEnds map[string]int

func (e arcEnds) add(row int, x, y exact.Algebraic, count int) {
	key := fmt.Sprint(row, x.Float64(), y.Float64())
	if e[key] += count; e[key] == 0 {
		delete(e, key)
	}
}

func wavefrontEnds(arcs []wavefront.Arc) arcEnds {
	ends := arcEnds{}
	for _, arc := range arcs {
		ends.add(arc.Row, arc.From.X, arc.From.Y, 1)
		ends.add(arc.Row, arc.To.X, arc.To.Y, -1)
	}
	return ends
}

// frontEvents spells the events that both methods have. A node stands for all at its point.
func frontEvents(t *testing.T, d *wavefront.Diagram) (events []string) {
	for event, err := range d.Events(t.Context()) {
		require.NoError(t, err)
		if at := event.Place(); event.OnWavefront && event.Kind != wavefront.Birth {
			events = append(events, fmt.Sprint(event.Kind, event.Rows, at.X.Float64(), at.Y.Float64()))
		}
	}
	return events
}

func FuzzOffsetLine(f *testing.F) {
	addSeeds(f, 300, 60)
	f.Fuzz(func(t *testing.T, data []byte) {
		var sites []wavefront.Site
		for s := (&source{data}); !s.empty() && len(sites) < 8; {
			site, _ := wavefront.NewSite(predicates.Point{X: s.within(8)}, s.from(1, 3))
			sites = append(sites, site.WithOffset(s.within(3)))
		}
		require.NoError(t, verifyOffsetLine(t.Context(), sites), "%v", spell(sites))
	})
}

func spellGeneral(sites []generalSite) (csv string) {
	for _, s := range sites {
		csv += fmt.Sprintf("%v,%v,%v,%v,%v,%v\n", s.From.X, s.From.Y, s.Weight, s.Offset, s.To.X, s.To.Y)
	}
	return csv
}

// Random instances seldom have three sites tie along a curve. The middle one needs area elsewhere.
func TestEdgesOfThreeSites(t *testing.T) {
	for name, rows := range map[string][][6]int64{
		"parallel segments":     {{0, 0, 1, 0, 4, 0}, {-20, -1, 2, 0, 20, -1}, {0, -2, 3, 0, 4, -2}},
		"three foci of an oval": {{0, 0, 1, 2, 0, 0}, {1, 0, 5, 3, 1, -30}, {2, 0, 7, 4, 2, 0}},
	} {
		var sites []generalSite
		for _, r := range rows {
			sites = append(sites, generalSite{
				From: predicates.Point{X: exact.Int(r[0]), Y: exact.Int(r[1])}, To: predicates.Point{X: exact.Int(r[4]), Y: exact.Int(r[5])},
				Weight: exact.Int(r[2]), Offset: exact.Int(r[3]),
			})
		}
		require.NoError(t, verifyGeneralVoronoi(t.Context(), sites), name)
		d, err := buildGeneral(t.Context(), sites)
		require.NoError(t, err)
		manyfold := slices.DeleteFunc(slices.Collect(d.Edges()), func(e wavefront.HalfEdge) bool { return len(e.Rows()) < 3 })
		require.Len(t, manyfold, 1, name)
		require.Equal(t, 2, d.Counts().Nodes, name)
	}
}
