package places

import (
	"math"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/judge"
	"github.com/unround/unround/sphere"
)

// A capJudge judges centres by what they cover, since any optimum is right.
type capJudge struct {
	*judge.Judge
	vectors func() []vector
}

// center reads a claimed centre. One with a part of a place is right if a true centre has that part.
func (c capJudge) center(item claim.Value, known []sphere.Point, withSupport bool) (center vector, ok bool) {
	if !c.Object(item) {
		return center, false
	}
	given := 0
	for key, v := range item.Fields {
		if isPlaceField(key) {
			c.Rat(v)
			given++
		} else if key != "support" || !withSupport {
			c.Other(key, v)
		}
	}
	has := func(key string) bool { return item.Get(key).Present() }
	if center, ok = claimedVector(item); !ok && (has("lat") && has("lon") || has("x") && has("y") && has("z")) {
		c.Differ("%s is not a place", item)
	} else if !ok && given > 0 && !slices.ContainsFunc(known, func(p sphere.Point) bool { return c.Try(func() { c.place(item, p) }) == 0 }) {
		c.Skip("centers without whole places")
	}
	if other, both := claimedDegrees(item); ok && both && c.Fails(center.degreesTo(other) <= 2*allowedDegrees(c.Judge)) {
		c.Differ("%s: lat and lon are not the place of x, y and z", item)
	}
	return center, ok
}

func (c capJudge) place(item claim.Value, p sphere.Point) {
	for key, v := range item.Fields {
		if isPlaceField(key) {
			placeField(c.Judge, key, v, p, placeOf(p))
		}
	}
}

// covers judges that each place is within a radius of some centre.
func (c capJudge) covers(centers []vector, radius float64) {
	for row, place := range c.vectors() {
		nearest := math.Inf(1)
		for _, center := range centers {
			nearest = min(nearest, center.degreesTo(place))
		}
		if c.Judged++; nearest > radius+allowedDegrees(c.Judge) {
			c.Differ("row %d is %.12g° from a centre, which is past the radius of %.12g°", row, nearest, radius)
			return
		}
	}
}

// Cap is a solved smallest cap, whose centre may be held to the great circle through two places.
type Cap struct {
	Instance
	*sphere.Cap
	On *[2]sphere.Place
}

// Check judges a claim.
func (t Cap) Check(j *judge.Judge, answer claim.Value) {
	c := capJudge{j, judge.Lazy(t.vectors)}
	first := t.centers(c, answer.Get("centers"), false)
	for key, v := range answer.Fields {
		switch key {
		case "centers":
		case "support":
			t.support(c, v, first)
		case "unique":
			j.Bool(v, t.Finite && len(t.Centers) == 1)
		case "finite":
			j.Bool(v, t.Finite)
		case "hemisphere":
			j.Bool(v, t.Hemisphere)
		case "empty":
			t.empty(c, v)
		default:
			if !radiusField(j, key, v, t.Radius) {
				j.Other(key, v)
			}
		}
	}
}

func (t Cap) empty(c capJudge, item claim.Value) {
	if !c.Object(item) {
		return
	}
	for key, v := range item.Fields {
		if key == "centers" {
			t.centers(c, v, true)
		} else if !radiusField(c.Judge, key, v, t.Radius.Supplement()) {
			c.Other(key, v)
		}
	}
}

// centers returns those that have places.
func (t Cap) centers(c capJudge, v claim.Value, opposite bool) (centers []vector) {
	if !v.Present() {
		return nil
	}
	if c.Fails(v.Len() > 0) {
		c.Mismatch(v, "a list of places")
	}
	known := make([]sphere.Point, len(t.Centers))
	for i, center := range t.Centers {
		if known[i] = center.Point; opposite {
			known[i] = center.Antipode()
		}
	}
	if twice := t.repeated(v); twice.Present() {
		c.Differ("%s is listed twice", twice)
	}
	radius, pole := t.Radius.Degrees().Float64(), judge.Lazy(t.pole)
	for item := range v.Items {
		c.About(item, func() {
			center, ok := c.center(item, known, true)
			if opposite {
				center = center.antipode()
			}
			var at []vector
			if ok {
				at, centers = []vector{center}, append(centers, center)
				c.covers(at, radius)
			}
			if ok && t.On != nil && c.Fails(math.Abs(center.degreesTo(pole())-90) <= allowedDegrees(c.Judge)) {
				c.Differ("%s is off the great circle", item)
			}
			if support := item.Get("support"); support.Present() {
				t.support(c, support, at)
			}
		})
		if c.Context.Err() != nil {
			break
		}
	}
	if len(centers) < v.Len() {
		return nil
	}
	return centers
}

// repeated returns a claimed centre that is the same as an earlier one, if there are more than the true ones.
func (t Cap) repeated(centers claim.Value) claim.Value {
	seen := map[string]bool{}
	for item := range centers.Items {
		if _, placed := claimedVector(item); seen[item.Text()] && placed && centers.Len() > len(t.Centers) {
			return item
		}
		seen[item.Text()] = true
	}
	return claim.Value{}
}

// pole returns a pole of the great circle. Its two places may be a hair apart, or a hair from opposite.
func (t Cap) pole() (pole vector) {
	for digits := 40; ; digits *= 2 {
		var ends [2][3]exact.Rat
		for i, end := range t.On {
			for axis := range 3 {
				ends[i][axis], _ = claim.ParseLong(placeOf(end.Point()).Exact(axis).Decimal(digits))
			}
		}
		var cross [3]exact.Rat
		var size exact.Rat
		for i := range cross {
			cross[i] = ends[0][(i+1)%3].Mul(ends[1][(i+2)%3]).Sub(ends[0][(i+2)%3].Mul(ends[1][(i+1)%3]))
			size = exact.Max(size, cross[i].Abs())
		}
		// The solver has found that they span a plane, so this ends.
		if size.Cmp(exact.Int(1).Shift(70-3*digits)) > 0 {
			pole, _ = vector{cross[0].MustQuo(size).Float64(), cross[1].MustQuo(size).Float64(), cross[2].MustQuo(size).Float64()}.unit()
			return pole
		}
	}
}

// support judges the rows on a rim about one of some centres, or about any if there are none.
func (t Cap) support(c capJudge, v claim.Value, centers []vector) {
	rows, isList := v.Rows(nil)
	radius := t.Radius.Degrees().Float64()
	onRim := func(center vector, rows ...int) bool {
		return !slices.ContainsFunc(rows, func(row int) bool {
			return row < 0 || row >= len(t.Instance) || math.Abs(center.degreesTo(c.vectors()[row])-radius) > allowedDegrees(c.Judge)
		})
	}
	isTrue := slices.ContainsFunc(t.Centers, func(center sphere.Center) bool { return slices.Equal(center.Support, rows) })
	// Where the centres fill an arc, the rows that its ends share are on every rim.
	fitsArc := func(center vector) bool {
		return !t.Finite && len(rows) > 0 && len(slices.Compact(slices.Clone(rows))) == len(rows) && !slices.ContainsFunc(t.Centers[0].Support, func(row int) bool {
			return !slices.Contains(rows, row) && slices.Contains(t.Centers[len(t.Centers)-1].Support, row) && onRim(center, row)
		})
	}
	fits := isTrue && centers == nil || slices.ContainsFunc(centers, func(center vector) bool { return onRim(center, rows...) && (isTrue || fitsArc(center)) })
	if c.Fails(isList && fits) {
		c.Differ("support is %s, which is not the rows on an optimal rim, such as %s", v.Brief(), judge.SpellRows(t.Centers[0].Support))
	}
}

// Cover is a solved cover by two caps. With a Limit it is any within that, or nil if there is none.
type Cover struct {
	Instance
	*sphere.Cover
	Limit *sphere.Limit
}

const degreesPerKilometre = 180 / math.Pi / earthRadius

// Check judges a claim.
func (t Cover) Check(j *judge.Judge, answer claim.Value) {
	c := capJudge{j, judge.Lazy(t.vectors)}
	for key, v := range answer.Fields {
		switch isRadius := key == "radius" || key == "radius_km"; {
		case key == "coverable" && t.Limit != nil:
			j.Bool(v, t.Cover != nil)
		case t.Cover == nil && key == "centers":
			j.HasLength(v, 0)
		case t.Cover == nil && isRadius:
			j.Skip(key)
		case key == "centers":
			t.centers(c, v, t.radius(answer))
		case isRadius && t.Limit != nil:
			t.withinLimit(j, key, v, answer.Get("centers").Present())
		case isRadius:
			radiusField(j, key, v, t.Radius)
		default:
			j.Other(key, v)
		}
	}
}

// radius returns the degrees within which claimed centres must cover the places.
func (t Cover) radius(answer claim.Value) float64 {
	if t.Limit == nil {
		return t.Radius.Degrees().Float64()
	}
	radius := t.Limit.Degrees()
	if degrees, ok := answer.Get("radius").Nearest(); ok {
		radius = min(radius, degrees)
	}
	if km, ok := answer.Get("radius_km").Nearest(); ok {
		radius = min(radius, km*degreesPerKilometre)
	}
	return radius
}

func (t Cover) withinLimit(j *judge.Judge, key string, v claim.Value, hasCenters bool) {
	radius, ok := v.Nearest()
	if key == "radius_km" {
		radius *= degreesPerKilometre
	}
	if j.Fails(ok && radius <= t.Limit.Degrees()+allowedDegrees(j)) {
		j.Mismatch(v, "a number within the limit")
	}
	if !hasCenters && radius+allowedDegrees(j) < t.Radius.Degrees().Float64() {
		j.Skip("a radius with no centers")
	}
}

func (t Cover) centers(c capJudge, v claim.Value, radius float64) {
	if n := v.Len(); c.Fails(n == 1 || n == 2) {
		c.Mismatch(v, "a list of two places")
		return
	}
	var centers []vector
	var last claim.Value
	for last = range v.Items {
		if center, ok := c.center(last, t.Centers[:], false); ok {
			centers = append(centers, center)
		}
	}
	if len(centers) == v.Len() {
		c.About(last, func() { c.covers(centers, radius) })
	} else if len(centers) > 0 {
		c.Skip("centers without whole places")
	}
}
