package envelope

import "slices"

// tiesAt returns all the surfaces that hold at an event, ascending, or nil if a site comes
// sooner or one of the given surfaces does not hold. The event must satisfy their equations.
func (d *Diagram) tiesAt(e event, on []surface) []surface {
	if ties, beaten := d.surfacesAt(e, on); !beaten {
		return ties
	}
	return nil
}

// surfacesAt is tiesAt, except that once it has paid to prove a tie it goes on past a site that
// is sooner by a hair, so that the caller can remember the whole tie.
func (d *Diagram) surfacesAt(e event, on []surface) (ties []surface, beaten bool) {
	box := e.tightInterval()
	for _, f := range on {
		if !d.sites[f.site()].partsNear(box.intervalVector, 0).has(f.part()) {
			return nil, false
		}
	}
	rivals, proved := make([]int32, 0, 8), false
	ref := d.referenceAmong(on, box)
	d.reaching(box, ref, func(site int32, sooner bool) bool {
		rivals, beaten = append(rivals, site), sooner
		return !sooner
	})
	if beaten {
		return nil, true
	}
	ties = make([]surface, 0, len(on))
	for _, i := range rivals {
		if d.isCancelled() {
			return nil, false
		}
		known := d.knownParts(on, i)
		holding, lateness := d.site(i).compareBy(ref, e, known)
		if beaten = beaten || lateness < 0; beaten && !proved || holding&known != known {
			return nil, beaten
		}
		if lateness == 0 {
			ties, proved = holding.appendTo(ties, i), proved || known == 0
		}
	}
	for _, f := range on {
		if !slices.Contains(ties, f) {
			return nil, beaten
		}
	}
	return ties, beaten
}

// compare returns the parts that hold at an event's place, and the sign of the site's time
// there less the event's.
func (s *site) compare(e event) (holding parts, lateness int) { return s.compareBy(nil, e, 0) }

// compareBy is compare, measured from a reference where there is one and it helps. It spares the
// tests that the equations of the known parts settle.
func (s *site) compareBy(ref *reference, e event, known parts) (holding parts, lateness int) {
	if holding = s.partsNear(e.vector.interval(), 0); holding&(holding-1) != 0 {
		var signs [3]int
		for i, border := range [...]surface{startWall, endWall, spine} {
			if !known.has(border) && (border != spine || signs[0] >= 0 && signs[1] <= 0) {
				signs[i] = s.normal(border).dot(e.sub(s.anchor(border))).Sign()
			}
		}
		holding = partsAt(signs[0], signs[1], signs[2])
	}
	if known.has(spine) {
		return holding, 0
	}
	if known != 0 && positive(e.t.Interval().Sub(s.birth)) {
		return holding, 0
	}
	r := s.radius(e.t)
	switch {
	case r.Sign() < 0:
		return holding, 1
	case known != 0:
		return holding, 0
	}
	if front := holding.first(); ref != nil && (ref.isRound() && front.isCone() || isFar(r.Interval().Mid(), ref.extent.Mid()+s.extent.Mid())) {
		return holding, ref.lateness(sitePart{s, front}, e)
	}
	for _, side := range [...]surface{leftSide, rightSide} {
		if holding.has(side) {
			return holding, s.normal(side).dot(e.sub(s.ends[0])).Cmp(r.Mul(s.length))
		}
	}
	from := e.sub(s.ends[0])
	if holding.has(endCone) {
		from = e.sub(s.ends[1])
	}
	return holding, from.dot(from).Cmp(r.Mul(r))
}
