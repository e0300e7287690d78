package envelope

// Segments that share an end, a weight and an offset send out one cone from there. The cone of the
// lowest row stands for it, and the others are duplicates, which are in no candidate. Wherever one of
// them comes first they all do, since a side that held there would be sooner. The area that they win
// is a region of its own, and its borders with their sides are the rays along the walls. Those ties
// are known from the input, so no arithmetic is spent on proving them.

import (
	"cmp"
	"slices"

	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/predicates"
)

// sharedEnds says which ends of the sites coincide. The zero value is for sites that are apart.
type sharedEnds struct {
	ends   []end // by 2·site, plus 1 for its second end
	shared []sharedEnd
}

// An end is that of a segment, or a point site.
type end struct {
	apex   int32 // the same for ends with one place and time of birth
	shared int32 // or none
}

// A sharedEnd is two or more cones that are one, by ascending row.
type sharedEnd struct {
	cones []surface
	sites []int32
}

func (d *Diagram) apexOf(cone surface) predicates.Point {
	if cone.part() == endCone {
		return d.sites[cone.site()].given.To
	}
	return d.sites[cone.site()].given.From
}

func (d *Diagram) findSharedEnds(j *job.Job) error {
	cones := make([]surface, 0, 2*len(d.sites))
	for i := range int32(len(d.sites)) {
		if cones = append(cones, surfaceOf(i, startCone)); d.sites[i].segment {
			cones = append(cones, surfaceOf(i, endCone))
		}
	}
	byApex := func(f, g surface) int {
		if order := comparePoints(d.apexOf(f), d.apexOf(g)); order != 0 {
			return order
		}
		s, other := d.sites[f.site()].given, d.sites[g.site()].given
		return s.Offset.Mul(other.Weight).Cmp(other.Offset.Mul(s.Weight))
	}
	bySpeed := func(f, g surface) int { return d.sites[f.site()].given.Weight.Cmp(d.sites[g.site()].given.Weight) }
	slices.SortFunc(cones, func(f, g surface) int {
		if j.Err() != nil {
			return 0
		}
		if order := byApex(f, g); order != 0 {
			return order
		}
		return cmp.Or(bySpeed(f, g), d.sites[f.site()].row-d.sites[g.site()].row)
	})
	d.sharedEnds = sharedEnds{ends: slices.Repeat([]end{{none, none}}, 2*len(d.sites))}
	apex := int32(none)
	for from, to := 0, 0; from < len(cones); from = to {
		if from == 0 || byApex(cones[from-1], cones[from]) != 0 {
			apex++
		}
		for to++; to < len(cones) && byApex(cones[from], cones[to]) == 0 && bySpeed(cones[from], cones[to]) == 0; {
			to++
		}
		here, same := end{apex, none}, cones[from:to:to]
		if len(same) > 1 {
			here.shared, d.shared = int32(len(d.shared)), append(d.shared, sharedEnd{same, sitesOf(same)})
		}
		for _, f := range same {
			d.ends[2*f.site()+int32(f.part())] = here
		}
	}
	return j.Err()
}

// endsOf returns the ends that a surface passes through: one for a cone or a wall, and else two.
func (s *sharedEnds) endsOf(f surface) []end {
	if s.ends == nil {
		return nil
	}
	switch both := s.ends[2*f.site():][:2]; f.part() {
	case startCone, startWall:
		return both[:1]
	case endCone, endWall:
		return both[1:]
	default:
		return both
	}
}

// sharedAt returns the shared end whose cone a surface is, or none.
func (s *sharedEnds) sharedAt(f surface) int32 {
	if s.ends == nil || !f.isCone() {
		return none
	}
	return s.endsOf(f)[0].shared
}

// leading returns the surface that stands for f, which is f unless that is a duplicate.
func (s *sharedEnds) leading(f surface) surface {
	if at := s.sharedAt(f); at != none {
		return s.shared[at].cones[0]
	}
	return f
}

func (s *sharedEnds) isDuplicate(f surface) bool { return s.leading(f) != f }

// distinct returns the surfaces that are not duplicates, in a list that may be the same.
func (s *sharedEnds) distinct(surfaces []surface) []surface {
	if !slices.ContainsFunc(surfaces, s.isDuplicate) {
		return surfaces
	}
	return slices.DeleteFunc(slices.Clone(surfaces), s.isDuplicate)
}

// wallBetween returns the wall along which a shared cone touches a side, or none if the side does not start from it.
func (s *sharedEnds) wallBetween(cone, side surface) surface {
	if at := s.sharedAt(cone); at != none && side.isSide() {
		for i, e := range s.endsOf(side) {
			if e.shared == at {
				return surfaceOf(side.site(), startWall+surface(i))
			}
		}
	}
	return none
}

func (s *sharedEnds) adjoin(f, g surface) bool {
	return s.wallBetween(f, g) != none || s.wallBetween(g, f) != none
}

// mayBorder reports whether two surfaces, not duplicates, are fronts that can have an edge between them.
func (s *sharedEnds) mayBorder(f, g surface) bool {
	return f.isFront() && g.isFront() && (f.site() != g.site() || s.adjoin(f, g))
}

// haveOneApex reports whether some surfaces all pass through one end at its birth. They are
// then made of rays from there, and fix no other point.
func (s *sharedEnds) haveOneApex(surfaces []surface) bool {
	return len(surfaces) > 0 && slices.ContainsFunc(s.endsOf(surfaces[0]), func(e end) bool {
		return !slices.ContainsFunc(surfaces[1:], func(f surface) bool {
			return !slices.ContainsFunc(s.endsOf(f), func(other end) bool { return other.apex == e.apex })
		})
	})
}

// isNeedless reports whether all that a triple fixes is an apex, or is fixed more simply by a wall.
func (s *sharedEnds) isNeedless(on triple) bool {
	return s.ends != nil && (s.haveOneApex(on[:]) || s.adjoin(on[0], on[1]) || s.adjoin(on[0], on[2]) || s.adjoin(on[1], on[2]))
}

// knownParts returns the parts of a site that are among some surfaces, or whose equations follow
// from theirs at a shared end. Those ties would be costly to prove.
func (s *sharedEnds) knownParts(on []surface, site int32) parts {
	given := partsAmong(on, site)
	known := given
	for part := startCone; part <= endCone && s.shared != nil; part++ {
		at := s.sharedAt(surfaceOf(site, part))
		for _, f := range on {
			if (f.part() == startWall || f.part() == endWall) && partsAmong(on, f.site()).hasSide() {
				f -= startWall // the cone that touches the side there
			}
			if at == none || s.sharedAt(f) != at {
				continue
			}
			if known |= 1 << part; given.hasSide() {
				known |= 1 << (startWall + part)
			}
		}
	}
	return known
}

// A region is the Voronoi region of a site, by its index, or after those the region of a shared end.
type region = int32

// regionOf returns the region in which a front comes first.
func (d *Diagram) regionOf(f surface) region {
	if at := d.sharedAt(f); at != none {
		return region(len(d.sites)) + at
	}
	return f.site()
}

// ownerOf returns the site of a region, which at a shared end is that of the lowest row.
func (d *Diagram) ownerOf(r region) int32 {
	if at := int(r) - len(d.sites); at >= 0 {
		return d.shared[at].sites[0]
	}
	return r
}
