package envelope

// A bisector is the curve on which two fronts meet, each extended past where it holds.
//
// Its parameter is the time, unless it is straight or stays at one time. A curved one
// comes down its right branch to the least parameter, and goes up its left branch: for
// ever, or to a greatest parameter where it closes. A straight one is a left branch alone.
type bisector struct {
	on      [2]surface // a cone first, if there is one
	base    *site
	origin  vector
	line    movingLine
	lo, hi  *number // nil for no bound
	shape   shape
	instant number // of a ring
}

type shape uint8

const (
	chords   shape = iota // a moving line across a growing circle; the parameter is t
	ring                  // two circles about one centre, as they pass; the parameter is x
	straight              // two planes; the parameter is the product with the line's direction
	ray                   // two fronts of one speed that touch for ever; the parameter is t
)

// newBisector returns nil if the fronts share no curve.
func (d *Diagram) newBisector(f, g surface) *bisector {
	if !f.isCone() && g.isCone() {
		f, g = g, f
	}
	s, other := d.site(f.site()), d.site(g.site())
	b := &bisector{on: [2]surface{f, g}, base: s, origin: s.anchor(f.part()), line: lineOn(d.sitePart(f), d.sitePart(g))}
	if !f.isCone() {
		return b.betweenSides()
	}
	// The fronts meet while each rate·t + constant is not negative.
	type condition struct{ rate, constant number }
	var conditions []condition
	switch n := b.line.normal; {
	case !g.isCone():
		w, a := s.w.Mul(other.length), s.a.Mul(other.length)
		conditions = []condition{
			{w.Add(b.line.c[1]), a.Add(b.line.c[0])},
			{s.w.Sub(other.w).Mul(other.length), a.Sub(b.line.c[0])},
		}
	case n.isZero():
		return b.concentric(other)
	default:
		gap, w, a := n.length(), s.w.Sub(other.w), s.a.Sub(other.a)
		conditions = []condition{{s.w.Add(other.w), s.a.Add(other.a).Sub(gap)}, {w, gap.Add(a)}, {w.Neg(), gap.Sub(a)}}
	}
	for _, c := range conditions {
		rate := c.rate.Sign()
		if rate == 0 {
			switch c.constant.Sign() {
			case 0:
				b.shape = ray
			case -1:
				return nil
			}
			continue
		}
		if t := c.constant.Mul(inverse(c.rate)).Neg(); rate < 0 {
			b.hi = &t
		} else if b.lo == nil || t.Cmp(*b.lo) > 0 {
			b.lo = &t
		}
	}
	if b.hi != nil && b.lo.Cmp(*b.hi) >= 0 {
		return nil
	}
	return b
}

func (b *bisector) concentric(other *site) *bisector {
	perGain, ok := b.base.w.Sub(other.w).Inverse()
	t := other.a.Sub(b.base.a).Mul(perGain)
	r := b.base.radius(t)
	if !ok || r.Sign() <= 0 {
		return nil
	}
	b.makeRing(t, r)
	return b
}

func (b *bisector) makeRing(t, radius number) {
	least := radius.Neg()
	b.shape, b.instant, b.lo, b.hi, b.line = ring, t, &least, &radius, movingLine{normal: vector{x: one}}
}

func (b *bisector) betweenSides() *bisector {
	s := b.base
	rate := s.length.Mul(s.w)
	b.shape, b.line = straight, movingLine{
		normal: b.line.normal.times(rate).sub(s.normal(b.on[0].part()).times(b.line.c[1])),
		c:      [3]number{b.line.c[0].Mul(rate).Sub(s.length.Mul(s.a).Mul(b.line.c[1]))},
	}
	if b.line.normal.isZero() {
		return nil // parallel for ever, or one plane
	}
	return b
}

func (b *bisector) hasBranches() bool { return b.shape == chords || b.shape == ring }

// A zone is a stretch of a bisector, in the order that they are passed.
type zone int8

const (
	right zone = iota - 1
	bottom
	left
	top
)

// at returns the point with a parameter in range, on the right branch or else the left.
func (b *bisector) at(parameter number, z zone) event {
	n := b.line.normal
	square := n.dot(n)
	t, c, aside := parameter, b.line.at(parameter), parameter
	if b.shape == ring {
		t, c = b.instant, parameter
	}
	if b.shape == ray {
		aside = number{}
	} else if b.shape != straight {
		r := b.base.radius(t)
		if aside, _ = square.Mul(r.Mul(r)).Sub(c.Mul(c)).Sqrt(); z == right {
			aside = aside.Neg()
		}
	}
	p := n.times(c).add(n.left().times(aside)).times(inverse(square))
	if s := b.base; b.shape == straight {
		t = s.normal(b.on[0].part()).dot(p).Mul(inverse(s.length)).Sub(s.a).Mul(inverse(s.w))
	}
	return event{p.add(b.origin), t}
}

// parameterOf is for a point of the bisector.
func (b *bisector) parameterOf(e event) number {
	switch b.shape {
	case ring:
		return e.x.Sub(b.origin.x)
	case straight:
		return b.line.normal.cross(e.sub(b.origin))
	default:
		return e.t
	}
}

// zoneOf is for a point of the bisector.
func (b *bisector) zoneOf(e event) zone {
	if !b.hasBranches() {
		return left
	}
	z := zone(b.line.normal.cross(e.sub(b.origin)).Sign())
	// Comparing with the middle is a test that cannot tie.
	if z == bottom && b.hi != nil && b.parameterOf(e).Cmp(b.lo.Add(*b.hi).Mul(half)) > 0 {
		return top
	}
	return z
}
