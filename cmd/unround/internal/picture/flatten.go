package picture

import "math"

const (
	// chordTurn is the most that a chord may turn: just under 3°, so that no common angle is a multiple
	// of it. Otherwise rounding could give an arc more chords as seen from one side than from the other.
	chordTurn = 0.0523
	// chordStray is the most that a chord may stray from its arc, as a share of the chart's size.
	chordStray = 1e-4
	// finestStray is the least that a user may ask for. A circle then takes about 70,000 chords.
	finestStray = 5e-10
	// mostChords is how many are made in one run. An arc that needs more may be largely off the chart.
	mostChords = 64
)

// flatten appends the points of a path, with chords for its arcs that are fine only within the chart.
func (c *Chart) flatten(points []Point, path Path) []Point {
	points = append(points, path.Start)
	for from, step := range path.shortSteps {
		// Every arc gets two chords, so that a lens of two arcs keeps some area.
		points = c.appendArc(points, from, step.To, step.Sweep, 2, 0)
	}
	return points
}

func (c *Chart) appendArc(points []Point, from, to Point, sweep, fewest float64, depth int) []Point {
	if sweep == 0 || depth > 60 {
		return append(points, to)
	}
	sin, cos := math.Sincos(sweep / 2)
	dx, dy, bulge := to.X-from.X, to.Y-from.Y, sin/(1+cos)/2
	length := math.Hypot(dx, dy)
	if stray := length * math.Abs(bulge); !EmptyBox().With(from, stray).With(to, stray).meets(c.Box) {
		return append(points, to)
	}
	// Each of n chords strays by at most radius·sweep²/8n², and the radius is length/(2 sin).
	n := math.Ceil(max(fewest, math.Abs(sweep)/c.turn, math.Sqrt(length/c.Stray*math.Abs(sweep/sin*sweep)/16)))
	if n > mostChords {
		middle := Point{(from.X+to.X)/2 + dy*bulge, (from.Y+to.Y)/2 - dx*bulge}
		return c.appendArc(c.appendArc(points, from, middle, sweep/2, 1, depth+1), middle, to, sweep/2, 1, depth+1)
	}
	// The first chord is the whole one, shortened and turned back; each other is the last, turned on.
	// The centre takes no part, so a huge radius loses nothing.
	halfSin, halfCos := math.Sincos(sweep / 2 / n)
	backSin, backCos, shorter := sin*halfCos-cos*halfSin, cos*halfCos+sin*halfSin, halfSin/sin
	dx, dy = (dx*backCos+dy*backSin)*shorter, (dy*backCos-dx*backSin)*shorter
	turnSin, versine := 2*halfSin*halfCos, 2*halfSin*halfSin
	var x, y float64
	for i := 1.0; i < n; i++ {
		x, y = x+dx, y+dy
		points = append(points, Point{from.X + x, from.Y + y})
		dx, dy = dx-(dx*versine+dy*turnSin), dy-(dy*versine-dx*turnSin)
	}
	return append(points, to)
}
