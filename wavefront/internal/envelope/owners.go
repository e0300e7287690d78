package envelope

// gradient returns the gradient of a front's time.
func (d *Diagram) gradient(f surface, e event) vector {
	s := d.site(f.site())
	if f.isCone() {
		return e.sub(s.anchor(f.part())).times(inverse(s.radius(e.t).Mul(s.w)))
	}
	return s.normal(f.part()).times(inverse(s.length.Mul(s.w)))
}

// sides returns the front that is the sooner on the left of a bisector, and the other: the
// faster on a ring, which runs clockwise, the base between two cones, and otherwise not the base.
// It does not hold for a ray.
func (d *Diagram) sides(b *bisector) (left, right surface) {
	if other := b.on[1]; b.shape == ring && b.base.w.Cmp(d.sites[other.site()].w) > 0 || b.shape == chords && other.isCone() {
		return b.on[0], other
	}
	return b.on[1], b.on[0]
}

// leftward returns a normal that points to the left of a bisector, at any point but an apex.
func (d *Diagram) leftward(b *bisector, e event) vector {
	if b.shape == ray {
		return d.gradient(b.on[0], e).left()
	}
	left, right := d.sides(b)
	return d.gradient(right, e).sub(d.gradient(left, e))
}

// inForce returns the front of a site that holds just beside a point, in a direction that
// leaves any wall or spine there.
func (d *Diagram) inForce(site int32, ties []surface, toward vector) surface {
	holding := partsAmong(ties, site)
	switch s := d.site(site); {
	case holding.has(spine) && s.along.cross(toward).Sign() < 0:
		holding = 1 << rightSide
	case holding.has(startWall) && s.along.dot(toward).Sign() > 0:
		holding &^= 1 << startCone
	case holding.has(endWall) && s.along.dot(toward).Sign() < 0:
		holding &^= 1 << endCone
	}
	return surfaceOf(site, holding.first())
}

// firstBeside returns the fronts that come first just beside a piece, the earliest born first.
// Those are the ones whose times grow slowest. Fronts that grow alike have one speed and
// direction, and then the flatter is ahead. Only straight ones stay tied.
func (d *Diagram) firstBeside(e event, ties []surface, toward vector) (fronts []surface) {
	var least number
	for _, site := range sitesOf(ties) {
		f, order := d.inForce(site, ties, toward), -1
		if d.isDuplicate(f) || fronts != nil && d.adjoin(f, fronts[0]) && f.isCone() {
			continue
		}
		growth := d.gradient(f, e).dot(toward)
		if fronts != nil && !d.adjoin(f, fronts[0]) {
			order = growth.Cmp(least)
		}
		older := order == 0 && d.site(site).a.Cmp(d.sites[fronts[0].site()].a) > 0
		switch {
		case order < 0, order == 0 && fronts[0].isCone() && (!f.isCone() || older):
			fronts, least = append(fronts[:0], f), growth
		case order == 0 && !fronts[0].isCone() && !f.isCone():
			if fronts = append(fronts, f); older {
				fronts[0], fronts[len(fronts)-1] = f, fronts[0]
			}
		}
	}
	return fronts
}

// findOwners tells who comes first on each side of a piece, from a point of it.
func (d *Diagram) findOwners(p *piece, b *bisector, e event, ties []surface) {
	if left, right := d.sides(b); len(d.distinct(ties)) == 2 && b.shape != ray {
		p.regions = [2]region{d.regionOf(left), d.regionOf(right)}
		return
	}
	toward := d.leftward(b, e)
	first := [2][]surface{d.firstBeside(e, ties, toward), d.firstBeside(e, ties, vector{}.sub(toward))}
	if p.regions = [2]region{d.regionOf(first[0][0]), d.regionOf(first[1][0])}; len(first[0])+len(first[1]) > 2 {
		p.sharers = &[2][]int32{sitesOf(first[0]), sitesOf(first[1])}
	}
}

// beside returns all the sites that come first on the left of a step, its owner first.
func (d *Diagram) beside(s step) []int32 {
	p := &d.pieces[s/2]
	if at := int(p.regions[s%2]) - len(d.sites); at >= 0 {
		return d.shared[at].sites
	}
	if p.sharers != nil {
		return p.sharers[s%2]
	}
	return p.regions[s%2:][:1]
}

// runTogether reports whether two fronts that share a point are one plane.
func (d *Diagram) runTogether(f, g surface) bool {
	if f.isCone() || g.isCone() {
		return false
	}
	s, other := d.sitePart(f), d.sitePart(g)
	n, m := s.normal(s.part), other.normal(other.part)
	return s.w.Cmp(other.w) == 0 && n.cross(m).Sign() == 0 && n.dot(m).Sign() > 0
}

// firstPair returns the first two fronts, of those that tie along a curve, that have a bisector.
func (d *Diagram) firstPair(ties []surface) (f, g surface) {
	ties = d.distinct(ties)
	for i, f := range ties {
		for _, g := range ties[i+1:] {
			if d.mayBorder(f, g) && !d.runTogether(f, g) {
				return f, g
			}
		}
	}
	return none, none
}
