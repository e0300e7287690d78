package wavefront

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

func TestQuickRoundingIsTheNearestFloat(t *testing.T) {
	for name, family := range families {
		requireQuickRounding(t, build(t, family(50)), name)
	}
}

func requireQuickRounding(t *testing.T, d *Diagram, name string) {
	t.Helper()
	for n := range d.Nodes() {
		x, y, time := n.Float64()
		at := n.Place()
		require.Equal(t, [...]float64{at.X.Float64(), at.Y.Float64(), at.Time.Float64()}, [...]float64{x, y, time}, name)
	}
	for h := range d.Edges() {
		b, _ := h.Bisector()
		want := roundedLine(b.Through, b.Direction)
		if !b.Straight {
			radius := exact.MustQuad(exact.Rat{}, exact.Int(1), b.SquaredRadius).Float64()
			want = RoundedBisector{X: b.Center.X.Float64(), Y: b.Center.Y.Float64(), Radius: radius, Clockwise: b.Clockwise}
		}
		got, ok := h.RoundedBisector()
		require.True(t, ok)
		require.Equal(t, want, got, name)
	}
}

func TestGridsSeldomNeedBigNumbers(t *testing.T) {
	for _, name := range []string{"lattice", "tenths"} {
		var stats predicates.Stats
		_, err := Build(t.Context(), families[name](2500), Options{Stats: &stats})
		require.NoError(t, err)
		require.Less(t, 100*stats.Big, stats.DD+stats.Words, name)
	}
}

// On a small lattice, many meetings are congruent, and many others differ only in which point is meant.
func TestCongruentMeetingsAreSimultaneous(t *testing.T) {
	d := build(t, families["lattice"](25))
	s, err := newSimulation(d.newJob(t.Context()), d.geometry.(*plain).siteSet)
	require.NoError(t, err)
	first, repeats := map[congruence]exact.Quad{}, 0
	for i := range int32(25 * 25 * 25 * 2) {
		e := event{a: i % 25, b: i / 25 % 25, c: i / 625 % 25, kind: ArcEvent, turn: int8(i/15625*2 - 1)}
		if e.a >= e.b || e.b >= e.c {
			continue
		}
		at := s.meetingPointOf(e.meeting())
		if !at.confirm() {
			continue
		}
		e.turn = at.turn
		var c congruence
		require.True(t, s.congruenceOf(&e, &c))
		if time, seen := first[c]; seen {
			require.Zero(t, time.Cmp(at.quad(timeAxis)), e)
			repeats++
		}
		first[c] = at.quad(timeAxis)
	}
	require.Greater(t, repeats, 100)
}
