package wavefront

// This file answers the questions about an event that the float filter leaves: whether it exists, how its
// time or a coordinate compares with another's, and on which side of a locus it lies.
//
// Each question climbs the same stages. Double-doubles part the events that miss each other by an ulp.
// A true tie is worked out in machine words (meetingpoint_words.go), and where those are too few or the
// sites are not dyadic, in big numbers (meetingpoint_rats.go). Both hold each number as (a + b√c)/d.

import (
	"math"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/kdtree"
	"github.com/unround/unround/internal/stage"
	"github.com/unround/unround/predicates"
)

// A meetingPoint is the point and squared time of a meeting, in the numbers of each stage. The exact ones
// are worked out when first needed. One value serves many meetings in turn, on one goroutine.
type meetingPoint struct {
	sites *siteSet
	stats *stage.Stats

	meeting
	origin    *point         // the first site
	enclosure [3]dd.Interval // by axis
	discSign  int            // of a triple, or 0 if it is in doubt

	words    *meetingWords
	hasWords bool
	rats     *meetingRats
}

// The numbers of a meeting point. The first two are measured from its origin.
const (
	xAxis = iota
	yAxis
	timeAxis
)

func (s *siteSet) meetingPointOf(m meeting) *meetingPoint { return (&meetingPoint{sites: s}).move(m) }

// queryPoint lets the same questions be asked of any point. It is its own origin, and its time is 0.
func queryPoint(p predicates.Point) *meetingPoint {
	return &meetingPoint{origin: &point{x: p.X, y: p.Y}}
}

// move makes p the meeting point of a meeting, which for a triple may yet prove not to exist.
func (p *meetingPoint) move(m meeting) *meetingPoint {
	if p.origin == nil || p.meeting != m {
		p.meeting, p.origin, p.hasWords, p.rats = m, &p.sites.exact[m.a], false, nil
		p.enclosure, p.discSign = p.sites.enclose(m)
	}
	return p
}

// enclose works out a meeting in double-doubles. Hi and Err only choose between formulas here:
// each encloses the same number, so a poor choice costs width and nothing else.
func (s *siteSet) enclose(m meeting) (enclosure [3]dd.Interval, discSign int) {
	a, b := s.exact[m.a].inDD(), s.exact[m.b].inDD()
	if !m.isTriple() {
		if m.kind == Domination {
			a[2] = a[2].Neg()
		}
		x, y, time, den := pairMeetingDD(a[0], a[1], a[2], b[0], b[1], b[2])
		return [...]dd.Interval{x.Quo(den), y.Quo(den), time.Quo(den)}, 0
	}
	c := s.exact[m.c].inDD()
	disc, cross, mid, uu, vv, ux, uy, vx, vy := tripleTimeDD(a[0], a[1], a[2], b[0], b[1], b[2], c[0], c[1], c[2])
	discSign, _ = disc.Sign()
	var root, time dd.Interval
	if m.turn != 0 {
		if root = disc.Sqrt(); m.turn < 0 {
			root = root.Neg()
		}
	}
	// Of the two forms of the time, take the one in which nothing cancels.
	if spread := cross.Mul(root); spread.Hi < 0 && vv.Hi > vv.Err {
		time = mid.Sub(spread).Quo(vv)
	} else {
		time = uu.Quo(mid.Add(spread))
	}
	// The point follows from the time, unless the sites are nearly in line.
	cross = cross.Add(cross)
	enclosure = [...]dd.Interval{ux.Sub(time.Mul(vx)).Quo(cross), uy.Sub(time.Mul(vy)).Quo(cross), time}
	if loose := enclosure[xAxis].Err + enclosure[yAxis].Err; !(loose < (math.Abs(enclosure[xAxis].Hi)+math.Abs(enclosure[yAxis].Hi))*0x1p-75) {
		x, y, _, den, xRoot, yRoot, _, _ := tripleMeetingDD(a[0], a[1], a[2], b[0], b[1], b[2], c[0], c[1], c[2])
		if x, y = x.Add(xRoot.Mul(root)).Quo(den), y.Add(yRoot.Mul(root)).Quo(den); !(loose <= x.Err+y.Err) {
			enclosure[xAxis], enclosure[yAxis] = x, y
		}
	}
	return enclosure, discSign
}

// isCenter reports whether the meeting is of three equal weights.
func (p *meetingPoint) isCenter() bool {
	rank := p.sites.rank
	return p.isTriple() && rank[p.a].class == rank[p.b].class && rank[p.b].class == rank[p.c].class
}

// confirm reports whether the meeting exists. Where a triple's two points are one, it sets the turn to 0.
func (p *meetingPoint) confirm() bool {
	if !p.isTriple() {
		return true
	}
	if p.isCenter() {
		k, sites := predicates.Kernel{Stats: (*predicates.Stats)(p.stats)}, p.sites.exact
		return int(k.Orient2D(sites[p.a].position(), sites[p.b].position(), sites[p.c].position()))*int(p.turn) > 0
	}
	sign, sure := p.discSign, p.discSign != 0
	if sure {
		p.stats.ByDD()
	} else if sign, sure = p.inWords().disc.Sign(); sure {
		p.stats.ByWords()
	} else {
		p.stats.ByBig()
		sign = p.inRats().disc.Sign()
	}
	if sign == 0 {
		p.turn = 0
		p.enclosure, _ = p.sites.enclose(p.meeting)
	}
	return sign >= 0
}

// zero is where a meeting point's numbers are measured from.
func (p *point) zero(axis int) exact.Rat { return [...]exact.Rat{p.x, p.y, {}}[axis] }

// along encloses a coordinate, or the squared time.
func (p *meetingPoint) along(axis int) dd.Interval {
	if axis == timeAxis {
		return p.enclosure[axis]
	}
	return p.enclosure[axis].Add(stage.DD(p.origin.zero(axis)))
}

// box encloses the point.
func (p *meetingPoint) box() kdtree.Box {
	return kdtree.BoxOf(stage.Coarse(p.along(xAxis)), stage.Coarse(p.along(yAxis)), exact.Interval{})
}

// timeBounds encloses the squared time, tightly if float64 can hold it.
func (p *meetingPoint) timeBounds() (lo, hi float64) {
	time := stage.Coarse(p.enclosure[timeAxis])
	if !isTight(time) {
		time = stage.Coarse(p.timeInWords())
	}
	if !isTight(time) {
		// The nearest float is off by at most half a step.
		nearest := p.quad(timeAxis).Float64()
		return math.Nextafter(nearest, 0), math.Nextafter(nearest, math.Inf(1))
	}
	return time.Lo(), time.Hi()
}

// isTight reports whether an enclosure is positive and narrow enough to sort by.
// A wider one would be just as right, but would send its neighbours to the later stages.
func isTight(x exact.Interval) bool { return x.Radius() < x.Mid()*0x1p-30 && x.Mid() > 0x1p-900 }

// compare orders two meeting points along an axis.
func (p *meetingPoint) compare(q *meetingPoint, axis int) int {
	if sign, sure := p.along(axis).Sub(q.along(axis)).Sign(); sure {
		p.stats.ByDD()
		return sign
	}
	if sign, sure := p.compareInWords(q, axis); sure {
		p.stats.ByWords()
		return sign
	}
	p.stats.ByBig()
	return p.compareInRats(q, axis)
}

// sign returns the side of a locus on which the meeting point lies.
func (p *meetingPoint) sign(l *locus, a, b, c *point) int {
	o, u, v, w := p.origin.inDD(), a.inDD(), b.inDD(), c.inDD()
	kx, ky, kt, k0 := l.inDD(o[0], o[1], o[2], u[0], u[1], u[2], v[0], v[1], v[2], w[0], w[1], w[2])
	if sign, sure := kx.Mul(p.enclosure[xAxis]).Add(ky.Mul(p.enclosure[yAxis])).Add(kt.Mul(p.enclosure[timeAxis]).Add(k0)).Sign(); sure {
		p.stats.ByDD()
		return sign
	}
	if sign, sure := p.signInWords(l, a, b, c); sure {
		p.stats.ByWords()
		return sign
	}
	p.stats.ByBig()
	return p.signInRats(l, a, b, c)
}

// side is +1 if the point is to the left of the line from a to b.
func (p *meetingPoint) side(a, b *point) int { return p.sign(&sidesOfLine, a, b, b) }
