package wavefront

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
)

func buildKinetic(t *testing.T, sites []Site) *Diagram {
	d := &Diagram{}
	require.NoError(t, d.buildPlain(d.newJob(t.Context()), sites))
	d.sites = len(sites) - len(d.hidden)
	return d
}

// describe spells out a diagram of convex faces: the times in order, and the rest whatever its numbering.
func describe(d *Diagram) (times, parts []string) {
	end := func(node Node, ok bool) []int {
		if !ok {
			return nil
		}
		return node.Rows()
	}
	for node := range d.Nodes() {
		x, y, time := node.Float64()
		times, parts = append(times, node.Place().Time.String()), append(parts, fmt.Sprint(node.Rows(), node.Place(), x, y, time))
	}
	for h := range d.Edges() {
		line, _ := h.Bisector()
		rounded, _ := h.RoundedBisector()
		parts = append(parts, fmt.Sprint(h.Rows(), h.Row(), end(h.From()), end(h.To()), line, rounded, h.Pieces()[0].Through(), d.Locate(line.Through)))
	}
	for face := range d.Faces() {
		boundary := face.Boundary()
		parts = append(parts, fmt.Sprint(face.Rows(), face.Bounded(), face.Holes(), len(boundary) > 0 && boundary[0].FromInfinity()))
		for _, h := range boundary {
			parts = append(parts, fmt.Sprint(face.Row(), h.Twin().Row(), h.Next().Twin().Row(), h.FromInfinity()))
		}
	}
	slices.Sort(parts)
	return times, append(parts, fmt.Sprint(d.Counts(), d.Hidden(), d.EventCounts()))
}

// ordinarySites decodes any bytes into up to 40 sites of one weight.
func ordinarySites(shape uint8, data []byte) (sites []Site) {
	weight := exact.MustParse([...]string{"1", "3", "0.1", "1e-200"}[shape/8%4])
	scale := exact.MustParse([...]string{"1", "1", "1", "0.1", "1", "1/3", "1e200", "1"}[shape/32])
	for _, b := range data[:min(len(data), 40)] {
		x, y := float64(b%6), float64(b/6%6)
		switch shape % 8 {
		case 1:
			x, y = 3+float64(0.1*x), 50+float64(0.1*y)
		case 2:
			x, y = x+float64(b/6%2)/2, y*math.Sqrt(0.75)
		case 3:
			y, x = math.Sincos(float64(b%24) * math.Pi / 12)
		case 4:
			x, y = float64(b%16), 2*float64(b%16)
		case 5:
			x, y = float64(b%16), 0.1*float64(b%16)
		case 6:
			x += float64(b/36%2) * 0x1p-50
		}
		s, _ := SiteFromFloat64(x, y, 1)
		sites = append(sites, Site{point: point{s.x.Mul(scale), s.y.Mul(scale), weight}})
	}
	return sites
}

// FuzzOrdinary holds the dual of the triangulation against the kinetic method.
func FuzzOrdinary(f *testing.F) {
	random := rand.New(rand.NewPCG(1, 1))
	for i := range 64 {
		data := make([]byte, 1+i%16)
		for at := range data {
			data[at] = byte(random.Uint32())
		}
		f.Add(uint8(random.Uint32()), data)
	}
	f.Fuzz(func(t *testing.T, shape uint8, data []byte) {
		sites := ordinarySites(shape, data)
		if sites == nil {
			return
		}
		dual := build(t, sites)
		require.IsType(t, &ordinary{}, dual.geometry)
		require.NoError(t, dual.Validate(t.Context()))
		wantTimes, want := describe(buildKinetic(t, sites))
		times, got := describe(dual)
		require.Equal(t, wantTimes, times)
		require.Equal(t, want, got)
	})
}

func TestOrdinaryDiagramsHaveAWavefront(t *testing.T) {
	sites := parse("0 0 2; 0 0 2; 4 0 2; 0 3 2; 4 3 2; 9 1 2")
	story := func(d *Diagram) (lines []string) {
		for event, err := range d.Events(t.Context()) {
			lines = append(lines, fmt.Sprint(event.Kind, event.Rows, event.Place(), err))
		}
		arcs, err := d.At(t.Context(), exact.Int(1))
		return append(lines, fmt.Sprint(arcs, err))
	}
	require.Equal(t, story(buildKinetic(t, sites)), story(build(t, sites)))
}

func TestValidateFindsDamageToADual(t *testing.T) {
	d := build(t, parse("0 0 1; 9 0 1; 4 7 1; 5 -16 1"))
	slices.Reverse(d.geometry.(*ordinary).nodes)
	require.Error(t, d.Validate(t.Context()))
}
