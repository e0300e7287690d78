package segments

import (
	"math"

	"github.com/unround/unround/oracle/internal/grade"
)

// overlap returns how far the ends must move for a circle about a centre to have just a class's inside, or less than zero if
// one has with room to spare. It errs toward zero. The centre is (x, y)/h, so it may be at infinity, and in each quadrant
// the overlap is a quotient of linear functions. The second result is where the worst two ends overlap by less than a target.
func overlap(ends []grade.Vec, inside string, center, quadrant grade.Vec, target float64) (_ float64, wall grade.Vec) {
	var in, out grade.Vec
	most, least := math.Inf(-1), math.Inf(1)
	for site, p := range ends {
		lifted := grade.Vec{-2 * p[0], -2 * p[1], p.Dot(p)}
		if power, isInside := lifted.Dot(center), int(inside[site/2]-'0') == site%2; isInside && power > most {
			in, most = lifted, power
		} else if !isInside && power < least {
			out, least = lifted, power
		}
	}
	size := grade.Vec{4 * quadrant[0], 4 * quadrant[1], 8}
	return (most - least) / size.Dot(center), out.Sub(in).Plus(target, size)
}

// separate looks for a centre at which a class overlaps by at most about a target, by cutting planes. It returns the best that it
// has seen. Only centres are tried that are farther out than some distance.
func separate(ends []grade.Vec, inside string, target, distance float64) (best grade.Vec, least float64) {
	least = math.Inf(1)
	for _, quadrant := range []grade.Vec{{1, 1}, {-1, 1}, {-1, -1}, {1, -1}} {
		cone := clip([]grade.Vec{{quadrant[0]}, {0, quadrant[1]}, {0, 0, 1}}, grade.Vec{quadrant[0], quadrant[1], -distance})
		for cuts := 0; len(cone) > 0 && cuts < 1000; cuts++ {
			var center grade.Vec
			for _, corner := range cone {
				center = center.Plus(1, corner)
			}
			depth, wall := overlap(ends, inside, center, quadrant, target-math.Abs(target)/4)
			if depth < least {
				best, least = grade.Vec{}.Plus(1/max(center[2], 1/grade.Far), grade.Vec{center[0], center[1]}), depth
			}
			if depth <= target {
				return best, least
			}
			cone = clip(cone, wall)
		}
	}
	return best, least
}

// clip keeps the part of a convex cone where the product with a normal is positive.
func clip(cone []grade.Vec, normal grade.Vec) (kept []grade.Vec) {
	for i, p := range cone {
		q := cone[(i+1)%len(cone)]
		a, b := normal.Dot(p), normal.Dot(q)
		if a > 0 {
			kept = append(kept, p)
		}
		if (a > 0) != (b > 0) {
			kept = append(kept, grade.Vec{}.Plus(b/(b-a), p).Plus(a/(a-b), q))
		}
	}
	return kept
}
