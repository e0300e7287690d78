package envelope

import (
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/frame"
	"github.com/unround/unround/predicates"
)

// frames move an instance to where float64 resolves it best.
type frames struct {
	plane, speeds frame.Frame
	epoch         exact.Rat // the user's time that is 0
	// The user's place and time are unit·x + origin and tick·t + start.
	origin            vector
	unit, tick, start number
}

// These keep the formulas within float64.
const lengthBits, weightBits = 60, 54

// fit chooses the frames, and returns the sites with their times from the epoch.
func (f *frames) fit(sites []Site) []Site {
	f.epoch = epochOf(sites)
	moved := slices.Clone(sites)
	for row, s := range sites {
		moved[row].Offset = s.Offset.Add(s.Weight.Mul(f.epoch))
	}
	f.plane = frame.Fit(2*len(sites), func(i int) (predicates.Point, exact.Rat) {
		s := &moved[i/2]
		return [...]predicates.Point{s.From, s.To}[i%2], s.Offset.Mul(s.Offset)
	}, lengthBits)
	f.speeds = frame.FitLengths(len(sites), func(row int) exact.Rat { return sites[row].Weight }, weightBits)
	f.origin, f.unit = vectorOf(f.plane.Out(predicates.Point{})), f.plane.Unit().Algebraic()
	f.tick, f.start = f.timeUnit().Algebraic(), f.epoch.Algebraic()
	return moved
}

// in returns one of those sites in the frames.
func (f *frames) in(s Site) Site {
	return Site{f.plane.In(s.From), f.plane.In(s.To), f.speeds.LengthIn(s.Weight), f.plane.LengthIn(s.Offset)}
}

// epochOf returns the first site's birth if all are born far nearer to that than to time 0.
func epochOf(sites []Site) exact.Rat {
	first := sites[0].Offset.MustQuo(sites[0].Weight)
	if slices.ContainsFunc(sites, func(s Site) bool {
		return s.Offset.Sub(s.Weight.Mul(first)).Abs().Shift(10).Cmp(s.Offset.Abs()) > 0
	}) {
		return exact.Rat{}
	}
	return first.Neg()
}

func (f *frames) timeUnit() exact.Rat { return f.plane.Unit().MustQuo(f.speeds.Unit()) }

func (f *frames) placeOf(e event) Place {
	if f.plane.Moves() {
		e.vector = e.times(f.unit).add(f.origin)
	}
	if f.plane.Moves() || f.speeds.Moves() {
		e.t = e.t.Mul(f.tick)
	}
	return Place{e.x, e.y, e.t.Add(f.start)}
}

func (f *frames) eventAt(p Place) event {
	return event{vector{p.X, p.Y}.sub(f.origin).times(inverse(f.unit)), p.Time.Sub(f.start).Mul(inverse(f.tick))}
}
