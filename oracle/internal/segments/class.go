package segments

import (
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/judge"
	"github.com/unround/unround/predicates"
	"github.com/unround/unround/stabbing"
)

// A witness is a claimed centre, located exactly.
type witness struct {
	claim.Value
	inside       string    // its class
	fault        string    // or why it has none
	least, limit exact.Rat // the squared radii that stab about it
}

func (s *stabJudge) locate(v claim.Value) witness {
	if v == s.last.Value {
		return s.last
	}
	s.last = witness{Value: v, fault: "is not a pair of numbers"}
	p, ok := judge.Pair(v)
	if !ok {
		return s.last
	}
	inside := make([]byte, len(s.Instance))
	for row, segment := range s.Instance {
		near, far := judge.SquaredDistance(segment[0], p), judge.SquaredDistance(segment[1], p)
		if inside[row] = '0'; near.Cmp(far) > 0 {
			inside[row], near, far = '1', far, near
		}
		if s.last.least = exact.Max(s.last.least, near); row == 0 || far.Cmp(s.last.limit) < 0 {
			s.last.limit = far
		}
	}
	if s.last.fault = "is the centre of no stabbing circle"; s.last.least.Cmp(s.last.limit) < 0 {
		s.last.inside, s.last.fault = string(inside), ""
	}
	return s.last
}

func (s *stabJudge) classFinder(n int) func(claim.Value) ([]int, bool) {
	byInside := judge.Lazy(func() judge.Index[string] {
		return judge.NewIndex(n, func(class int, add func(string)) { add(s.inside(class)) })
	})
	return func(item claim.Value) ([]int, bool) {
		if inside, ok := item.Get("inside").Quoted(); ok {
			return byInside().Find(inside), true
		}
		if v := item.Get("witness"); v.Present() && s.locate(v).fault == "" {
			return byInside().Find(s.locate(v).inside), true
		}
		return nil, false
	}
}

func (s *stabJudge) class(item claim.Value, class int, _ bool) {
	if !s.Object(item) {
		return
	}
	for key, v := range item.Fields {
		switch key {
		case "inside":
			s.Text(v, s.inside(class))
		case "bounded":
			s.Bool(v, s.classes()[class].Bounded())
		case "witness":
			s.witness(item, v, class)
		case "witness_r2":
			s.witnessRadius(item.Get("witness"), v)
		case "polygon":
			s.sides(v, class)
		default:
			s.Other(key, v)
		}
	}
}

func (s *stabJudge) witness(item, v claim.Value, class int) {
	switch w := s.locate(v); {
	case v.IsNull():
		s.Skip("witness")
	case !s.Fails(w.inside == s.inside(class)):
	case w.fault != "":
		s.Differ("the witness of %s %s", item, w.fault)
	default:
		s.Differ("the witness of %s is a centre of class %s", item, claim.Shorten(w.inside))
	}
}

func (s *stabJudge) witnessRadius(center, v claim.Value) {
	square, ok := s.Rat(v)
	if !center.Present() || center.IsNull() {
		s.Skip("witness_r2 with no witness")
	} else if w := s.locate(center); ok && w.fault == "" && s.Fails(w.least.Cmp(square) <= 0 && square.Cmp(w.limit) < 0) {
		s.Differ("%s is %s, but the squared radii that stab there are from %s up to %s", v, v.Brief(), w.least.Decimal(17), w.limit.Decimal(17))
	}
}

func (s *stabJudge) sides(v claim.Value, class int) {
	sides := s.polygon(class)
	if s.Fails(v.IsList() && s.Cycle(slices.Collect(v.Items), len(sides), func(item claim.Value, k int) bool { return s.side(item, sides[k], class) })) {
		pairs := ""
		for _, side := range sides[:min(len(sides), 20)] {
			inside, outside := side.Sites()
			pairs += " " + judge.SpellRows([]int{inside, outside})
		}
		s.Mismatch(v, "the sides, with the class on their left, between the sites"+pairs)
	}
}

func (s *stabJudge) side(item claim.Value, side stabbing.Side, class int) bool {
	if v := item.Get("sites"); !item.IsObject() || v.Present() && !s.bisects(v, side, s.inside(class)) {
		return false
	}
	for key, v := range item.Fields {
		switch key {
		case "sites":
		case "from":
			if x, y, ok := side.FromFloat64(); ok {
				s.Point(v, rounded(x, y, func() predicates.Point { corner, _ := side.From(); return corner }))
			} else {
				s.Null(v)
			}
		case "line":
			judgeLine(s.Judge, v, lineOf(side.Line()), false)
		default:
			s.Other(key, v)
		}
	}
	return true
}

// bisects reports whether a side lies between two claimed sites, of which one is inside. Several pairs may have one bisector.
func (s *stabJudge) bisects(v claim.Value, side stabbing.Side, inside string) bool {
	pair, _ := v.Rows(nil)
	if len(pair) != 2 || pair[0] < 0 || pair[1] >= 2*len(s.Instance) {
		return false
	}
	if a, b := side.Sites(); pair[0] == min(a, b) && pair[1] == max(a, b) {
		return true
	}
	isInside := func(site int) bool { return int(inside[site/2]-'0') == site%2 }
	line, p, q := side.Line(), s.end(pair[0]), s.end(pair[1])
	ahead := predicates.Point{X: line.Through.X.Add(line.Direction.X), Y: line.Through.Y.Add(line.Direction.Y)}
	ties := func(at predicates.Point) bool {
		return judge.SquaredDistance(p, at).Cmp(judge.SquaredDistance(q, at)) == 0
	}
	return isInside(pair[0]) != isInside(pair[1]) && ties(line.Through) && ties(ahead)
}
