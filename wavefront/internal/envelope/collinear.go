package envelope

import (
	"iter"
	"slices"
)

// A collinearSet is fronts of one weight and offset whose foci are on one line. Their edges are parallel
// rays, which no subdivision separates. But distance is strictly convex along the line, so two cones
// come first together only if they are neighbours, and a side does only at an end that it shares.
type collinearSet struct {
	cones, sides []surface // the cones in order along the line
	others       []surface // the fronts that are not of it
}

// collinearAmong looks for a large such set. Missing one costs only time.
func (d *Diagram) collinearAmong(surfaces []surface) (best collinearSet) {
	const shortest, tries = 6, 5
	if len(surfaces) < shortest {
		return best
	}
	cones := slices.DeleteFunc(slices.Clone(surfaces), func(f surface) bool { return !f.isCone() })
	for try := 0; try < tries && len(cones) >= shortest && 2*len(best.cones) <= len(cones); try++ {
		a, b := d.sitePart(cones[try*len(cones)/tries]), d.sitePart(cones[(try*len(cones)/tries+len(cones)/2)%len(cones)])
		origin := a.anchor(a.part)
		along := b.anchor(b.part).sub(origin)
		if along.isZero() {
			continue
		}
		onLine := func(p vector) bool { return along.cross(p.sub(origin)).Sign() == 0 }
		var r collinearSet
		for _, f := range surfaces {
			switch s := d.sitePart(f); {
			case !f.isFront():
			case s.w.Cmp(a.w) != 0 || s.a.Cmp(a.a) != 0 || !onLine(s.anchor(s.part)) || !f.isCone() && !onLine(s.ends[1]):
				r.others = append(r.others, f)
			case f.isCone():
				r.cones = append(r.cones, f)
			default:
				r.sides = append(r.sides, f)
			}
		}
		if len(r.cones) >= max(shortest, len(best.cones)+1) {
			apex := func(f surface) vector { return d.site(f.site()).anchor(f.part()) }
			slices.SortFunc(r.cones, func(f, g surface) int { return apex(f).sub(apex(g)).dot(along).Sign() })
			best = r
		}
	}
	return best
}

// groups yields small sets of surfaces, ascending, that between them hold every pair and triple
// of the given ones that can come first.
func (d *Diagram) groups(surfaces []surface) iter.Seq[[]surface] {
	return func(yield func([]surface) bool) {
		r := d.collinearAmong(surfaces)
		if r.cones == nil {
			yield(surfaces)
			return
		}
		with := func(fronts ...surface) bool {
			group := slices.Concat(fronts, r.others)
			for _, f := range slices.Clone(group) {
				for border := surfaceOf(f.site(), startWall); border <= surfaceOf(f.site(), spine) && !f.isCone(); border++ {
					if _, listed := slices.BinarySearch(surfaces, border); listed {
						group = append(group, border)
					}
				}
			}
			slices.Sort(group)
			return yield(slices.Compact(group))
		}
		for i := range r.cones[1:] {
			if !with(r.cones[i], r.cones[i+1]) {
				return
			}
		}
		for _, side := range r.sides {
			fronts := []surface{side}
			for _, part := range [...]surface{startCone, endCone} {
				cone := d.leading(surfaceOf(side.site(), part))
				if _, listed := slices.BinarySearch(surfaces, cone); listed && d.adjoin(cone, side) {
					fronts = append(fronts, cone)
				}
			}
			if !with(fronts...) {
				return
			}
		}
	}
}
