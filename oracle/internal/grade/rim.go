package grade

import (
	"cmp"
	"math"
	"slices"

	"github.com/unround/unround/oracle/internal/planar"
)

// Outside returns a lower bound on the distance from the origin to the convex hull of some points. A circle that holds
// everything is the smallest just if its centre is in the hull of what touches it, so this says how far it could move and shrink.
func Outside(points []planar.Point) float64 {
	if len(points) == 0 {
		return math.Inf(1)
	}
	if slices.Contains(points, planar.Point{}) {
		return 0
	}
	// A number that grows with the angle, from −2 to 2.
	angle := func(p planar.Point) float64 { return math.Copysign(1-p[0]/(math.Abs(p[0])+math.Abs(p[1])), p[1]) }
	points = slices.SortedFunc(slices.Values(points), func(p, q planar.Point) int { return cmp.Compare(angle(p), angle(q)) })
	widest, from, to := 4+angle(points[0])-angle(points[len(points)-1]), points[len(points)-1], points[0]
	for k := 1; k < len(points); k++ {
		if gap := angle(points[k]) - angle(points[k-1]); gap > widest {
			widest, from, to = gap, points[k-1], points[k]
		}
	}
	// The points lie beyond a line across the widest gap, or round the origin.
	toward, least := planar.Point{}.Foot(from, to), math.Inf(1)
	if widest <= 2 || toward == (planar.Point{}) {
		return 0
	}
	if across := to.Sub(from); toward != from && toward != to { // the foot itself is too rough when it is very near
		toward = planar.Point{}.Plus(math.Copysign(1, across.Cross(from)), planar.Point{-across[1], across[0]})
	}
	for _, p := range points {
		least = min(least, p.Dot(toward)/toward.Length())
	}
	return max(least, 0)
}
