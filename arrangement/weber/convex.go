package weber

import (
	"context"
	"slices"

	"github.com/unround/unround/exact"
)

var oneHalf = exact.MustParse("1/2")

// A convexSolver finds the value of one cover at one precision.
type convexSolver[T enclosure[T]] struct {
	*model[T]
	rows    []int // of the cover, those that count
	outside T
	terms   [3][]T
}

// A sample is what one point shows about a cover.
type sample[T any] struct {
	at vector[T]
	// The cost at the point, and a slack such that cost − slack is at most the value.
	cost, slack T
	gradient    vector[T]
	hessian     [3]T // xx, xy, yy
	nearest     int  // row
	distance2   T    // to that
	farthest2   T
	// At a site that nearly holds against the others' pull, for P > 1: about where the optimum is.
	nearOptimum    vector[T]
	hasNearOptimum bool
}

// sampleAt bounds the value by convexity. The optimum is in the hull of the sites, so
// no further from the point than the farthest site, and the cost falls no faster
// than its gradient says.
//
// A site too close to tell from the point has no gradient to speak of. Its term is at
// least 0; and with P = 1 it rises at its full weight in every direction, which
// offsets that much of the gradient. For a higher P, see nearSite. That holds for a site at any
// distance, at twice its cost in slack, so those within the squared distance blur2 are taken so too.
func (c *convexSolver[T]) sampleAt(at vector[T], blur2 T) sample[T] {
	s := sample[T]{at: at, nearest: -1}
	costs, xs, ys := c.terms[0][:0], c.terms[1][:0], c.terms[2][:0]
	var close2, closeCost, closeWeight T
	for _, row := range c.rows {
		site := &c.sites[row]
		d := minus(at, site.at)
		d2 := dot(d, d)
		cost := site.weight.Mul(d2.Pow(c.halfPower))
		costs, s.farthest2 = append(costs, cost), s.farthest2.Max(d2)
		if s.nearest < 0 || seemsLess(d2, s.distance2) {
			s.nearest, s.distance2 = row, d2
		}
		// The margin keeps the quotients below from being uselessly wide.
		if margin := d2.Sub(d2.Center()); !positive(d2.Add(margin).Add(margin).Add(margin).Sub(blur2)) {
			close2, closeCost, closeWeight = close2.Max(d2), closeCost.Add(cost), closeWeight.Add(site.weight)
			continue
		}
		rate := cost.Quo(d2)
		x, y, curve := rate.Mul(d.x), rate.Mul(d.y), c.bend.Quo(d2)
		xs, ys = append(xs, x), append(ys, y)
		s.hessian[0] = s.hessian[0].Add(rate).Add(curve.Mul(x).Mul(d.x))
		s.hessian[1] = s.hessian[1].Add(curve.Mul(x).Mul(d.y))
		s.hessian[2] = s.hessian[2].Add(rate).Add(curve.Mul(y).Mul(d.y))
	}
	c.terms = [3][]T{costs, xs, ys}
	// The gradient and Hessian are kept divided by P.
	s.cost, s.gradient = c.outside.Add(sumOf(costs)), vector[T]{sumOf(xs), sumOf(ys)}
	var zero T
	steepness := c.power.Mul(dot(s.gradient, s.gradient).Pow(oneHalf))
	if c.isLinear() {
		if steepness = steepness.Sub(closeWeight); positive(zero.Sub(steepness)) {
			steepness = zero // as Max would keep the width
		}
		steepness = steepness.Max(zero)
	}
	s.slack = steepness.Mul(s.farthest2.Pow(oneHalf))
	if positive(closeWeight) && !c.isLinear() {
		c.nearSite(&s, closeWeight, close2.Pow(oneHalf))
	}
	s.slack = s.slack.Add(closeCost).Add(closeCost)
	return s
}

// nearSite tightens the slack at a point within ε of sites of total weight w. Let P·g be the
// length of the other sites' gradient. At a distance ε + t, the near sites cost at least w·t^P, and by
// convexity the others have fallen by at most P·g·(ε + t). The balance is least at t = (g/w)^(1/(P−1)),
// where it is −g·((P−1)·t + P·ε). For P near 1, that t can be far too small to find by search.
func (c *convexSolver[T]) nearSite(s *sample[T], w, epsilon T) {
	g := dot(s.gradient, s.gradient).Pow(oneHalf)
	if !positive(w.Sub(g)) {
		return
	}
	excess := c.Power.Sub(exact.Int(1))
	t := g.Quo(w).Pow(exact.Int(1).MustQuo(excess))
	slack := g.Mul(c.enclose(excess).Mul(t).Add(c.power.Mul(epsilon)))
	if positive(s.slack.Sub(slack)) {
		var zero T
		s.slack, s.nearOptimum, s.hasNearOptimum = slack, centered(along(s.at, zero.Sub(t).Quo(g), s.gradient)), positive(g)
	}
}

// minimize samples until enough accepts one, or this precision can do no better. It
// returns the sample with the least slack.
//
// Each gradient cuts a polygon that holds the optimum. Newton's step is taken while
// it stays inside and works well; otherwise the centroid, which is slow but cannot
// stall at a site or on a line of them as Weiszfeld's iteration does.
func (c *convexSolver[T]) minimize(ctx context.Context, start *vector[T], steps int, enough func(sample[T]) bool) (best sample[T], err error) {
	var region polygon[T]
	if start == nil {
		start = new(c.mean())
	}
	at := *start
	var tried []int
	var lastSlack, zero T
	for step, byNewton := 0, false; step < steps; step++ {
		if err := ctx.Err(); err != nil {
			return best, err
		}
		s := c.sampleAt(at, zero)
		if step == 0 || seemsLess(s.slack, best.slack) || !positive(best.cost.Add(best.slack)) {
			best = s
		}
		if enough(s) {
			return s, nil
		}
		if step == 0 {
			region = c.square()
		}
		move, sound := newtonStep(s)
		next := centered(minus(at, move))
		region = region.cut(at, s.gradient)
		poor := byNewton && !seemsLess(s.slack.Add(s.slack), lastSlack)
		byNewton, lastSlack = sound && !poor && region.holds(next), s.slack
		// The cost has a corner, or nearly one, at each site.
		if (!byNewton || seemsLess(s.distance2, dot(move, move))) && !slices.Contains(tried, s.nearest) {
			tried = append(tried, s.nearest)
			// Sites a few ulps apart hold together against a pull that neither holds alone.
			atSite := c.sampleAt(centered(c.sites[s.nearest].at), s.farthest2.Mul(c.blur2))
			if enough(atSite) {
				return atSite, nil
			}
			if seemsLess(atSite.slack, best.slack) {
				best = atSite
			}
			if atSite.hasNearOptimum && !positive(atSite.cost.Sub(s.cost)) {
				if beside := c.sampleAt(atSite.nearOptimum, zero); beside.hasNearOptimum && beside.nearest == atSite.nearest {
					break // this precision cannot tell the optimum from the site
				}
				next, byNewton = atSite.nearOptimum, true
			}
		}
		if at = next; !byNewton {
			if at, sound = region.centroid(); !sound || !positive(dot(s.gradient, s.gradient)) {
				break
			}
		}
	}
	return best, nil
}

// mean returns the weighted mean of the sites.
func (c *convexSolver[T]) mean() vector[T] {
	var moment vector[T]
	var weight T
	for _, row := range c.rows {
		moment, weight = along(moment, c.sites[row].weight, c.sites[row].at), weight.Add(c.sites[row].weight)
	}
	if positive(weight) {
		return centered(vector[T]{moment.x.Quo(weight), moment.y.Quo(weight)})
	}
	return centered(c.sites[c.rows[0]].at)
}

// square returns one round the sites.
func (c *convexSolver[T]) square() (square polygon[T]) {
	var reach, zero T
	mean := c.mean()
	for _, row := range c.rows {
		d := minus(c.sites[row].at, mean)
		reach = reach.Max(dot(d, d))
	}
	reach = reach.Add(reach).Pow(oneHalf).Center()
	for _, corner := range [...]vector[T]{{reach, reach}, {zero.Sub(reach), reach}, {zero.Sub(reach), zero.Sub(reach)}, {reach, zero.Sub(reach)}} {
		square = append(square, centered(minus(mean, corner)))
	}
	return square
}

func newtonStep[T enclosure[T]](s sample[T]) (move vector[T], sound bool) {
	h, g := s.hessian, s.gradient
	det := h[0].Mul(h[2]).Sub(h[1].Mul(h[1]))
	if !positive(det) {
		return move, false
	}
	return centered(vector[T]{h[2].Mul(g.x).Sub(h[1].Mul(g.y)).Quo(det), h[0].Mul(g.y).Sub(h[1].Mul(g.x)).Quo(det)}), true
}

// A polygon is convex and counter-clockwise. It only guides proposals.
type polygon[T enclosure[T]] []vector[T]

// cut keeps the part that is downhill from a point.
func (p polygon[T]) cut(at, gradient vector[T]) polygon[T] {
	if len(p) == 0 {
		return nil
	}
	gradient = centered(gradient)
	kept, b := make(polygon[T], 0, len(p)+1), dot(gradient, minus(p[0], at)).Center()
	for i, from := range p {
		a, to := b, p[(i+1)%len(p)]
		b = dot(gradient, minus(to, at)).Center()
		if !positive(a) {
			kept = append(kept, from)
		}
		if positive(a) != positive(b) {
			kept = append(kept, centered(along(from, a.Quo(a.Sub(b)), minus(to, from))))
		}
	}
	return kept
}

func (p polygon[T]) holds(point vector[T]) bool {
	for i, from := range p {
		if positive(cross(minus(point, from), minus(p[(i+1)%len(p)], from))) {
			return false
		}
	}
	return true
}

// centroid fails once the polygon is too thin for the precision.
func (p polygon[T]) centroid() (vector[T], bool) {
	var moment vector[T]
	var area T
	for i := 2; i < len(p); i++ {
		a, b := minus(p[i-1], p[0]), minus(p[i], p[0])
		share := cross(a, b)
		moment, area = along(along(moment, share, a), share, b), area.Add(share)
	}
	if !positive(area) {
		return moment, false
	}
	area = area.Add(area).Add(area)
	return centered(vector[T]{p[0].x.Add(moment.x.Quo(area)), p[0].y.Add(moment.y.Quo(area))}), true
}
