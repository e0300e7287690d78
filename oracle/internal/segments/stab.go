package segments

import (
	"fmt"
	"iter"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/judge"
	"github.com/unround/unround/predicates"
	"github.com/unround/unround/stabbing"
)

// Stab is a solved stabbing problem, with the circle and the centre that it is asked about, if any.
type Stab struct {
	Instance
	*stabbing.Solution
	Circle *predicates.Circle
	Center *predicates.Point
}

type stabJudge struct {
	*judge.Judge
	Stab
	classes func() []stabbing.Class
	inside  func(class int) string
	polygon func(class int) []stabbing.Side
	list    judge.List
	last    witness
}

// Check judges a claim.
func (t Stab) Check(j *judge.Judge, answer claim.Value) {
	n := t.Solution.Counts().Classes
	s := &stabJudge{Judge: j, Stab: t, classes: judge.Lazy(func() []stabbing.Class { return slices.Collect(t.Classes()) })}
	s.inside = judge.Memo(n, func(class int) string { return s.classes()[class].Inside() })
	s.polygon = judge.Memo(n, func(class int) []stabbing.Side { return s.classes()[class].Polygon() })
	s.list = judge.List{Len: n, Judge: s.class, Narrow: s.classFinder(n), Describe: s.describe}
	j.Match(answer.Get("classes"), &s.list)
	for key, v := range answer.Fields {
		switch {
		case key == "counts":
			j.Counts(v, judge.Count{Key: "classes", N: n})
		case key == "min":
			s.extreme(v, t.Min, t.Minima(), 1)
		case key == "max":
			s.extreme(v, t.Max, t.Maxima(), -1)
		case key == "circle" && t.Circle != nil:
			s.circle(v)
		case key == "center" && t.Center != nil:
			s.center(v)
		case key != "classes":
			j.Other(key, v)
		}
	}
}

func (s *stabJudge) circle(item claim.Value) {
	if !s.Object(item) {
		return
	}
	class, stabs := s.Stabs(*s.Circle)
	for key, v := range item.Fields {
		switch {
		case key == "stabs":
			s.Bool(v, stabs)
		case key != "class" && key != "inside":
			s.Other(key, v)
		case !stabs:
			s.Null(v)
		case key == "inside":
			s.Text(v, class.Inside())
		case s.Fails(s.Refers(v, &s.list, class.Index(), judge.EitherWay)):
			s.Mismatch(v, "the position of the class "+class.Inside())
		}
	}
}

func (s *stabJudge) center(item claim.Value) {
	if !s.Object(item) {
		return
	}
	least, limit := s.Radii(*s.Center)
	for key, v := range item.Fields {
		switch key {
		case "stabs":
			s.Bool(v, least.Cmp(limit) < 0)
		case "least":
			s.Length(v, judge.Root(least), 0)
		case "limit":
			s.Length(v, judge.Root(limit), 0)
		default:
			s.Other(key, v)
		}
	}
}

// extreme judges the smallest circle if side is 1, and the largest if it is −1.
func (s *stabJudge) extreme(item claim.Value, find func() (stabbing.Extreme, bool), tied iter.Seq[stabbing.Extreme], side int) {
	want, exists := find()
	if !exists {
		s.Null(item)
		return
	}
	if !s.Object(item) {
		return
	}
	s.About(item, func() {
		for key, v := range item.Fields {
			switch key {
			case "radius":
				s.Length(v, judge.Root(want.SquaredRadius), 0)
			case "attained":
				s.Bool(v, s.attained(item, want, tied))
			case "x", "y":
				s.Rat(v)
			case "witness":
				s.Skip(key)
			default:
				s.Other(key, v)
			}
		}
		s.extremeCenter(item, want, side)
	})
}

// attained is the true value, unless the claim is about another of several extremes and is right about that.
func (s *stabJudge) attained(item claim.Value, want stabbing.Extreme, tied iter.Seq[stabbing.Extreme]) bool {
	said, _ := item.Get("attained").Bool()
	p, hasCenter := judge.PointOf(item)
	if said == want.Attained || !hasCenter {
		return want.Attained
	}
	leeway := s.Leeway(p, s.Size.Rat)
	for e := range tied {
		if e.Attained == said && judge.SquaredDistance(e.Center, p).Cmp(leeway.Mul(leeway).Shift(1)) <= 0 {
			return said
		}
	}
	return want.Attained
}

// extremeCenter accepts any centre that is near to some class, and has the extreme radius. Several may.
func (s *stabJudge) extremeCenter(item claim.Value, want stabbing.Extreme, side int) {
	x, y := item.Get("x"), item.Get("y")
	if judge.IsNearest(x, want.Center.X.Float64()) && judge.IsNearest(y, want.Center.Y.Float64()) {
		if x.Present() || y.Present() {
			s.Judged++
		}
		return
	}
	p, ok := judge.PointOf(item)
	if !ok {
		s.Skip("x or y alone")
		return
	}
	least, limit := s.Radii(p)
	radius := judge.Root(want.SquaredRadius)
	leeway := exact.Max(s.Leeway(p, s.Size.Rat).Shift(1), radius.Rat(0).Shift(-51))
	here := judge.Root(map[int]exact.Rat{1: least, -1: limit}[side]).Rat(0)
	if s.Fails(here.Sub(radius.Rat(0)).Abs().Cmp(leeway) <= 0 && s.nearClass(p, leeway)) {
		s.Differ("%s: no circle of radius %s about that centre comes near to stabbing", item, radius.Spell(0))
	}
}

// nearClass reports whether a point is within a distance of the polygon of some class.
func (s *stabJudge) nearClass(p predicates.Point, distance exact.Rat) bool {
	if least, limit := s.Radii(p); least.Cmp(limit) < 0 {
		return true
	}
	for class := range s.Classes() {
		sides := class.Polygon()
		if s.Context.Err() != nil || slices.ContainsFunc(sides, func(side stabbing.Side) bool { return squaredDistanceTo(side, p).Cmp(distance.Mul(distance)) <= 0 }) {
			return true
		}
	}
	return false
}

func squaredDistanceTo(side stabbing.Side, p predicates.Point) exact.Rat {
	line := side.Line()
	d := line.Direction
	along := func(q predicates.Point) exact.Rat { return p.X.Sub(q.X).Mul(d.X).Add(p.Y.Sub(q.Y).Mul(d.Y)) }
	if from, ok := side.From(); ok && along(from).Sign() < 0 {
		return judge.SquaredDistance(from, p)
	}
	if to, ok := side.To(); ok && along(to).Sign() > 0 {
		return judge.SquaredDistance(to, p)
	}
	across := p.X.Sub(line.Through.X).Mul(d.Y).Sub(p.Y.Sub(line.Through.Y).Mul(d.X))
	return across.Mul(across).MustQuo(judge.SquaredDistance(d, predicates.Point{}))
}

func (s *stabJudge) describe(class int) (string, []exact.Rat) {
	p := s.classes()[class].Witness().Center()
	return fmt.Sprintf(`{"inside":%q,"bounded":%t}`, claim.Shorten(s.inside(class)), s.classes()[class].Bounded()), []exact.Rat{p.X, p.Y}
}
