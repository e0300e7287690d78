package wavefront

import (
	"math"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/kdtree"
	"github.com/unround/unround/internal/stage"
	"github.com/unround/unround/predicates"
)

// A spot is the point and squared time of a meeting, for the questions that the float filter leaves.
//
// It holds them in pairs of floats, which part the events that miss each other by an ulp. For a true
// tie it works them out in machine words (spotwords.go), and where those are too few or the sites are
// not whole, in rationals (spotrats.go). One spot serves many meetings in turn, on one goroutine.
type spot struct {
	sites *siteSet
	stats *stage.Stats

	meeting
	origin   *point         // the first site
	near     [3]dd.Interval // by axis
	discSign int            // of a triple, or 0 if it is in doubt

	words    *spotWords
	hasWords bool
	rats     *spotRats
}

// The numbers of a spot. The first two are measured from its origin.
const (
	xAxis = iota
	yAxis
	timeAxis
)

func (s *siteSet) spotOf(m meeting) *spot { return (&spot{sites: s}).move(m) }

// spotAt is any point, as its own origin. It is reached in no time.
func spotAt(p predicates.Point) *spot { return &spot{origin: &point{x: p.X, y: p.Y}} }

// move makes p the spot of a meeting, which for a triple may yet prove not to exist.
func (p *spot) move(m meeting) *spot {
	if p.origin == nil || p.meeting != m {
		p.meeting, p.origin, p.hasWords, p.rats = m, &p.sites.exact[m.a], false, nil
		p.near, p.discSign = p.sites.enclose(m)
	}
	return p
}

func (s *siteSet) enclose(m meeting) (near [3]dd.Interval, discSign int) {
	a, b := s.exact[m.a].inPairs(), s.exact[m.b].inPairs()
	if !m.isTriple() {
		if m.kind == Domination {
			a[2] = a[2].Neg()
		}
		x, y, time, den := pairSpotDD(a[0], a[1], a[2], b[0], b[1], b[2])
		return [...]dd.Interval{x.Quo(den), y.Quo(den), time.Quo(den)}, 0
	}
	c := s.exact[m.c].inPairs()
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
	near = [...]dd.Interval{ux.Sub(time.Mul(vx)).Quo(cross), uy.Sub(time.Mul(vy)).Quo(cross), time}
	if loose := near[xAxis].Err + near[yAxis].Err; !(loose < (math.Abs(near[xAxis].Hi)+math.Abs(near[yAxis].Hi))*0x1p-75) {
		x, y, _, den, xRoot, yRoot, _, _ := tripleSpotDD(a[0], a[1], a[2], b[0], b[1], b[2], c[0], c[1], c[2])
		if x, y = x.Add(xRoot.Mul(root)).Quo(den), y.Add(yRoot.Mul(root)).Quo(den); !(loose <= x.Err+y.Err) {
			near[xAxis], near[yAxis] = x, y
		}
	}
	return near, discSign
}

// isCenter reports whether the meeting is of three equal weights.
func (p *spot) isCenter() bool {
	rank := p.sites.rank
	return p.isTriple() && rank[p.a].class == rank[p.b].class && rank[p.b].class == rank[p.c].class
}

// confirm reports whether the meeting exists. Where a triple's two points are one, it sets the turn to 0.
func (p *spot) confirm() bool {
	if !p.isTriple() {
		return true
	}
	if p.isCenter() {
		k, sites := predicates.Kernel{Stats: (*predicates.Stats)(p.stats)}, p.sites.exact
		return int(k.Orient2D(sites[p.a].position(), sites[p.b].position(), sites[p.c].position()))*int(p.turn) > 0
	}
	sign, sure := p.discSign, p.discSign != 0
	if sure {
		p.stats.ByPairs()
	} else if sign, sure = p.inWords().disc.Sign(); sure {
		p.stats.ByWords()
	} else {
		p.stats.ByBig()
		sign = p.inRats().disc.Sign()
	}
	if sign == 0 {
		p.turn = 0
		p.near, _ = p.sites.enclose(p.meeting)
	}
	return sign >= 0
}

// zero is where a spot's numbers are measured from.
func (p *point) zero(axis int) exact.Rat { return [...]exact.Rat{p.x, p.y, {}}[axis] }

// along encloses a coordinate, or the squared time.
func (p *spot) along(axis int) dd.Interval {
	if axis == timeAxis {
		return p.near[axis]
	}
	return p.near[axis].Add(stage.Pair(p.origin.zero(axis)))
}

// box encloses the point.
func (p *spot) box() kdtree.Box {
	return kdtree.BoxOf(stage.Coarse(p.along(xAxis)), stage.Coarse(p.along(yAxis)), exact.Interval{})
}

// timeBounds encloses the squared time, tightly if float64 can hold it.
func (p *spot) timeBounds() (lo, hi float64) {
	time := stage.Coarse(p.near[timeAxis])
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

// compare orders two spots along an axis.
func (p *spot) compare(q *spot, axis int) int {
	if sign, sure := p.along(axis).Sub(q.along(axis)).Sign(); sure {
		p.stats.ByPairs()
		return sign
	}
	if sign, sure := p.compareInWords(q, axis); sure {
		p.stats.ByWords()
		return sign
	}
	p.stats.ByBig()
	return p.compareInRats(q, axis)
}

// sign returns the side of a locus on which the spot lies.
func (p *spot) sign(l *locus, a, b, c *point) int {
	o, u, v, w := p.origin.inPairs(), a.inPairs(), b.inPairs(), c.inPairs()
	kx, ky, kt, k0 := l.inPairs(o[0], o[1], o[2], u[0], u[1], u[2], v[0], v[1], v[2], w[0], w[1], w[2])
	if sign, sure := kx.Mul(p.near[xAxis]).Add(ky.Mul(p.near[yAxis])).Add(kt.Mul(p.near[timeAxis]).Add(k0)).Sign(); sure {
		p.stats.ByPairs()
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
func (p *spot) side(a, b *point) int { return p.sign(&sidesOfLine, a, b, b) }
