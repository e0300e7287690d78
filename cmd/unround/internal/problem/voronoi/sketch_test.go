package voronoi

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/cmd/unround/internal/picture"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
	"github.com/unround/unround/wavefront"
)

func encloses(polygons [][][]picture.Point, p picture.Point) (odd bool) {
	for _, polygon := range polygons {
		for _, ring := range polygon {
			for i, a := range ring {
				if b := ring[(i+1)%len(ring)]; a.Y > p.Y != (b.Y > p.Y) && p.X < a.X+(p.Y-a.Y)*(b.X-a.X)/(b.Y-a.Y) {
					odd = !odd
				}
			}
		}
	}
	return odd
}

// Sites are x,y,w,a or x,y,w,a,x2,y2, and a ~ after a number adds a hair to it.
func TestDrawnFacesPartitionTheWindow(t *testing.T) {
	isGeneral := func(s wavefront.Site) bool { return !s.IsPlain() }
	for name, text := range map[string]string{
		"rays from a far node":     "-6,0,1,1 0,0~,1,1 6,0,1,1",
		"sides that meet far away": "-6,0,1,0,-4,0 0,0,1,0,2,0~ 5,0,1,0,7,0",
		"two far nodes":            "-6,0,1,1 0,0,1,1 6,0,1~,1",
		"a vast oval":              "-3,0,1,1 4,1,1~,0",
		"a vast ellipse":           "-3,0,1~,0,3,0 1,2,1,0",
		"a vast circle":            "0,-3,1~,0 0,6.8,1,0",
		"a slit":                   "0,0,1,1 1,0,1,0,1,3",
		"parallel rays":            "-5,0,1,3,5,0 -1,3,1,0~,1,3",
		"a narrow wedge":           "0,0,1,3 2,0,1,1~ 0,1,1/2,4",
		"a far wedge":              "0,0,1,3 2,0,1,1~ 0,1,1~,-2",
	} {
		for _, hair := range []string{"1e-3", "1e-9", "1e-40"} {
			var sites []wavefront.Site
			for row := range strings.FieldsSeq(text) {
				var v []exact.Rat
				for field := range strings.SplitSeq(row, ",") {
					number, hairy := strings.CutSuffix(field, "~")
					if v = append(v, exact.MustParse(number)); hairy {
						v[len(v)-1] = v[len(v)-1].Add(exact.MustParse(hair))
					}
				}
				v = append(v, v[0], v[1])
				site, err := wavefront.NewSegment(predicates.Point{X: v[0], Y: v[1]}, predicates.Point{X: v[4], Y: v[5]}, v[2])
				require.NoError(t, err)
				sites = append(sites, site.WithOffset(v[3]))
			}
			d, err := wavefront.Build(t.Context(), sites, wavefront.Options{})
			require.NoError(t, err)
			p := (&planeAnswer{question: question{sites: sites, general: slices.ContainsFunc(sites, isGeneral)}, Diagram: d}).picture()
			c, err := picture.NewChart(p.view, p.box, picture.MapOptions{Window: &picture.Window{
				Min: predicates.Point{X: exact.Int(-12), Y: exact.Int(-12)}, Max: predicates.Point{X: exact.Int(12), Y: exact.Int(12)},
			}})
			require.NoError(t, err)
			outline, _ := p.tracers(c)
			var areas []picture.Feature
			for face := range d.Faces() {
				area, _ := c.Area(outline(face), nil)
				areas = append(areas, area)
			}
			for i := range 36 {
				at := picture.Point{X: float64(i%6)*4.1 - 10.7, Y: float64(i/6)*4.3 - 10.9}
				var rows []int
				for face := range d.Faces() {
					if encloses(areas[face.Index()].Polygons, at) {
						rows = append(rows, face.Row())
					}
				}
				point, err := predicates.PointFromFloat64(at.X, at.Y)
				require.NoError(t, err)
				require.Equal(t, d.Locate(point), rows, "%s by %s, at %v", name, hair, at)
			}
		}
	}
}
