package envelope

// A quadtree covers only a bounded part of the plane. The rest is divided by direction into sectors,
// which keep the invariant of search.go. Far out in a sector only the fastest sites come first,
// and among those only the ones that stand furthest out in its direction. farfield.go proves that
// of two sites, and hull.go adds the candidates of the sites that remain.

import (
	"math"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/job"
)

// A sector is the directions (1, slope ± spread), turned by some right angles, with every
// site that may come first far out in them.
type sector struct {
	turns         int
	slope, spread float64
	sites         []int32
}

func (c *sector) direction() intervalVector {
	u := intervalVector{exact.Exactly(1), exact.Exactly(c.slope)}
	for range c.turns {
		u = intervalVector{u.y.Neg(), u.x}
	}
	length := u.length()
	return intervalVector{u.x.Quo(length), u.y.Quo(length)}
}

// addUnbounded adds the candidates of all points beyond some distance from the root's centre. It
// doubles that distance, and halves the sectors, until their sites are few. It returns squares
// that cover all nearer points: the root, and rings of twelve round it, which are yet to be pruned.
func (g *search) addUnbounded(root square) (squares []square, err error) {
	centre, inner := root.centre(), 0.0
	for i := range g.sites {
		for _, end := range g.sites[i].ends {
			inner = max(inner, end.interval().sub(centre).length().Hi())
		}
	}
	var sectors, settled []sector
	for turns := range 4 {
		sectors = append(sectors, sector{turns: turns, spread: 1, sites: root.sites})
	}
	squares, far := []square{root}, root.half
	for allowed := 1; ; allowed *= 2 {
		halves := make([]sector, 2*len(sectors))
		if err := g.job.For(len(halves), max(1, taskSize/len(g.sites)), func(chunk job.Chunk) error {
			for i := chunk.From; i < chunk.To; i++ {
				c := sectors[i/2]
				c.spread /= 2
				c.slope += float64(float64(i%2*2-1) * c.spread)
				c.sites = g.pruneToward(c.farField(inner, far), c.sites)
				halves[i] = c
			}
			return nil
		}); err != nil {
			return nil, err
		}
		sectors = nil
		for _, c := range halves {
			if len(c.sites) <= max(3, allowed/4) {
				settled = append(settled, c)
			} else {
				sectors = append(sectors, c)
			}
		}
		if len(sectors) == 0 {
			break
		}
		squares, far = appendRing(squares, root, far, sitesIn(slices.Concat(sectors, settled))), 2*far
	}
	for _, c := range settled {
		if err := g.addHullGroup(&c, c.farField(inner, far)); err != nil {
			return nil, err
		}
	}
	return squares, nil
}

func sitesIn(sectors []sector) (sites []int32) {
	for _, c := range sectors {
		sites = append(sites, c.sites...)
	}
	slices.Sort(sites)
	return slices.Clone(slices.Compact(sites))
}

// appendRing adds the squares from one half side about the root's centre out to twice that.
func appendRing(squares []square, root square, half float64, sites []int32) []square {
	for i := range 16 {
		if x, y := float64(i%4)-1.5, float64(i/4)-1.5; max(math.Abs(x), math.Abs(y)) > 1 {
			squares = append(squares, square{x: root.x + float64(x*half), y: root.y + float64(y*half), half: half / 2, sites: sites})
		}
	}
	return squares
}

// angleErr bounds how far the direction from any site to any far point of the sector is from the
// sector's own. An angle changes no faster than its slope, and moving the viewpoint by
// inner turns the direction by at most 2·inner/far.
func (c *sector) angleErr(inner, far float64) exact.Interval {
	return exact.Exactly(c.spread).Add(exact.Exactly(2 * inner).Quo(exact.Exactly(far)))
}

func (c *sector) farField(inner, far float64) farField {
	return farField{c.direction(), c.angleErr(inner, far), exact.Exactly(far).Sub(exact.Exactly(inner))}
}

// partsToward returns every part that may hold at points seen within angleErr of a direction.
func (s *siteIntervals) partsToward(u intervalVector, angleErr exact.Interval) parts {
	if !s.segment {
		return 1 << startCone
	}
	slack := exact.Around(0, angleErr.Hi())
	along, _ := u.dot(s.heading).Add(slack).Sign()
	side, _ := s.heading.cross(u).Add(slack).Sign()
	return partsAt(along, along, side)
}
