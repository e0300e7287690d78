package places

import (
	"math"
	"slices"

	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/grade"
	"github.com/unround/unround/oracle/internal/judge"
	"github.com/unround/unround/oracle/internal/planar"
	"github.com/unround/unround/sphere"
)

const radiansPerDegree = math.Pi / 180

func radians(p, q grade.Vec) float64 {
	return float64(vector(p).degreesTo(vector(q)) * radiansPerDegree)
}

func inRadians(a sphere.Angle) float64 { return float64(a.Degrees().Float64() * radiansPerDegree) }

// radii yields an item's radius in each unit that it has, in radians.
func radii(g *grade.Grader, item claim.Value) func(func(claim.Value, float64) bool) {
	return func(yield func(claim.Value, float64) bool) {
		for i, key := range []string{"radius", "radius_km"} {
			if x, ok := g.Number(item.Get(key), 0); ok && !yield(item.Get(key), float64(x*[]float64{radiansPerDegree, 1 / earthRadius}[i])) {
				return
			}
		}
	}
}

func gradeCoverage(g *grade.Grader, places, centers []grade.Vec, radius float64) {
	for row, place := range places {
		nearest := math.Inf(1)
		for _, center := range centers {
			nearest = min(nearest, radians(center, place))
		}
		g.Off(nearest-radius, "row %d is past the least radius from the centres", row)
	}
}

type capGrader struct {
	*grade.Grader
	Cap
	at     []grade.Vec
	radius float64
	axis   grade.Vec      // a pole of the great circle, if there is one
	play   func() float64 // how far a move can take a centre from all the true ones
}

// Grade grades a claim. The radius moves no more than the input does, but a centre may move anywhere that is as good.
func (t Cap) Grade(g *grade.Grader, answer claim.Value) {
	c := capGrader{Grader: g, Cap: t, at: t.charted(), radius: inRadians(t.Radius)}
	if allow(g, c.at); t.On != nil {
		c.axis = grade.Vec(t.pole())
	}
	c.play = judge.Lazy(func() float64 { return 2 * slices.Max(append(grade.Nearby(g, c.drift), 0)) })
	for v, radius := range radii(g, answer) {
		g.Off(math.Abs(radius-c.radius), "%s is not the least", v)
	}
	centers := c.claimedCenters(answer.Get("centers"), 1)
	if len(centers) < answer.Get("centers").Len() {
		centers = nil // the support may be that of one with no place
	}
	c.rim(answer.Get("support"), centers)
	if empty := answer.Get("empty"); g.Object(empty) {
		for v, radius := range radii(g, empty) {
			g.Off(math.Abs(math.Pi-radius-c.radius), "%s is not the greatest", v)
		}
		c.claimedCenters(empty.Get("centers"), -1)
	}
	fromHalf := math.Abs(c.radius - math.Pi/2)
	if said, ok := g.Bool(answer.Get("hemisphere")); ok && said != t.Hemisphere {
		g.Off(fromHalf, "hemisphere is clearly not %t", said)
	}
	if said, ok := g.Bool(answer.Get("finite")); ok && !said && t.Finite {
		g.Off(fromHalf, "the centres fill an arc only if the radius is a quarter turn")
	}
	if said, ok := g.Bool(answer.Get("unique")); ok && !said && t.Finite && len(t.Centers) == 1 && (c.radius < math.Pi/2 || c.hasNoRival()) {
		g.Off(fromHalf, "the cap is clearly unique")
	}
}

// hasNoRival reports that no move takes the one centre far, and that no further row is near enough to its rim to hold another close by.
func (c capGrader) hasNoRival() bool {
	center, holding, near := grade.Vec(vectorOf(c.Centers[0].Point)), 3, 0
	if c.On != nil {
		holding = 2
	}
	for _, place := range c.at {
		if radians(center, place) >= c.radius-c.play()-c.Wide() {
			near++
		}
	}
	return near <= holding && c.play() <= 16*c.Wide()
}

func (c capGrader) drift(m grade.Mover) (least float64, err error) {
	var other *sphere.Cap
	if c.On == nil {
		other, err = sphere.SolveCap(c.Context, moved(m, c.at), sphere.Options(c.Solving))
	} else {
		other, err = sphere.SolveCapOn(c.Context, moved(m, c.at), c.On[0], c.On[1], sphere.Options(c.Solving))
	}
	least = math.Pi
	for i := 0; err == nil && c.Finite && i < len(c.Centers); i++ {
		least = min(least, radians(grade.Vec(vectorOf(other.Centers[0].Point)), grade.Vec(vectorOf(c.Centers[i].Point))))
	}
	return least, err
}

// claimedCenters grades them, and returns those with places. With a sign of −1 they are the opposites.
func (c capGrader) claimedCenters(list claim.Value, sign float64) (centers []grade.Vec) {
	items, ok := c.Objects(list)
	if ok && len(items) == 0 {
		c.Broken("%s is empty", list)
	}
	if twice := c.repeated(list); twice.Present() {
		c.Broken("%s is listed twice", twice)
	}
	for _, item := range items {
		center, ok := readPlace(c.Grader, item)
		if !ok || c.Done() {
			c.rim(item.Get("support"), nil)
			continue
		}
		center = grade.Vec{}.Plus(sign, center)
		centers = append(centers, center)
		if gradeCoverage(c.Grader, c.at, []grade.Vec{center}, c.radius); c.On != nil {
			c.Off(math.Abs(radians(center, c.axis)-math.Pi/2), "%s is off the great circle", item)
		}
		var touching []int
		for row, place := range c.at {
			if radians(center, place) >= c.radius-c.Limit() {
				touching = append(touching, row)
			}
		}
		if !c.Wrong {
			c.Off(c.slide(center, touching), "%s could move, and let the cap shrink", item)
		}
		c.rim(item.Get("support"), []grade.Vec{center})
	}
	return centers
}

// slide returns how far a centre is from being held in place by some rows.
func (c capGrader) slide(center grade.Vec, rows []int) float64 {
	if c.On != nil && len(rows) > 0 {
		// The radius gains about the square of the least pull along the circle.
		along, least, most := center.Cross(c.axis), 1.0, -1.0
		for _, row := range rows {
			least, most = min(least, c.at[row].Dot(along)), max(most, c.at[row].Dot(along))
		}
		pull := max(least, -most, 0)
		return pull * pull / 2
	}
	east := center.Cross(grade.Vec{1})
	if math.Abs(center[0]) > 0.7 {
		east = center.Cross(grade.Vec{0, 1})
	}
	east = grade.Vec{}.Plus(1/east.Length(), east)
	shadows := make([]planar.Point, len(rows))
	for i, row := range rows {
		shadows[i] = planar.Point{c.at[row].Dot(east), c.at[row].Dot(center.Cross(east))}
	}
	return min(grade.Outside(shadows), 1)
}

// rim grades the rows on a rim about one of some centres, or about any if there are none.
func (c capGrader) rim(v claim.Value, centers []grade.Vec) {
	rows, ok := c.Rows(v, len(c.at))
	if !ok {
		return
	}
	play, least := 0.0, math.Inf(1)
	if centers == nil {
		play = c.play()
		for _, center := range c.Centers {
			centers = append(centers, grade.Vec(vectorOf(center.Point)))
		}
	}
	for _, center := range centers {
		worst := c.slide(center, rows)
		for _, row := range rows {
			worst = max(worst, math.Abs(radians(center, c.at[row])-c.radius))
		}
		least = min(least, worst)
	}
	c.Off(least-play, "%s is not the rows that hold a smallest cap", v)
}

// Grade grades a claim.
func (t Cover) Grade(g *grade.Grader, answer claim.Value) {
	allow(g, t.charted())
	best := t.Cover
	if t.Limit != nil {
		var err error
		if best, err = sphere.SolveCover(g.Context, t.Instance, sphere.Options(g.Solving)); g.Fail(err) {
			return
		}
	}
	least := inRadians(best.Radius)
	most := least
	if t.Limit != nil {
		most = float64(t.Limit.Degrees() * radiansPerDegree)
		if said, ok := g.Bool(answer.Get("coverable")); ok && said != (t.Cover != nil) {
			g.Off(math.Abs(most-least), "coverable is clearly not %t", said)
		}
	}
	for v, radius := range radii(g, answer) {
		g.Off(max(least-radius, radius-most), "%s is not that of a cover that is asked for", v)
		most = min(most, max(radius, least))
	}
	items, ok := g.Objects(answer.Get("centers"))
	var centers []grade.Vec
	for _, item := range items {
		if center, ok := readPlace(g, item); ok {
			centers = append(centers, center)
		}
	}
	switch {
	case len(items) > 2 || ok && len(items) == 0 && t.Limit == nil:
		g.Broken("centers is not a list of two places")
	case ok && len(items) == 0:
		g.Off(most-least, "centers is empty, but there clearly is a cover")
	case ok && len(centers) == len(items):
		gradeCoverage(g, t.charted(), centers, most)
	}
}
