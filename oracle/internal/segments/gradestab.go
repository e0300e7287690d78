package segments

import (
	"math"
	"slices"
	"strings"

	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/grade"
	"github.com/unround/unround/oracle/internal/judge"
	"github.com/unround/unround/stabbing"
)

// infinite is so far out that no move tells it from infinity.
const infinite = 0x1p60

type stabGrader struct {
	*grade.Grader
	Stab
	ends      []grade.Vec
	solutions func() []*stabbing.Solution // the true one, and then the nearby ones
	survivors []survivingClass
}

// A survivingClass has a centre at which it survives every move.
type survivingClass struct {
	inside string
	center grade.Vec
}

// Grade grades a claim.
func (t Stab) Grade(g *grade.Grader, answer claim.Value) {
	s := &stabGrader{Grader: g, Stab: t, ends: t.charted(g)}
	s.solutions = judge.Lazy(func() []*stabbing.Solution {
		return append([]*stabbing.Solution{t.Solution}, grade.Nearby(g, func(m grade.Mover) (*stabbing.Solution, error) {
			return stabbing.Solve(g.Context, t.moved(m), stabbing.Options(g.Solving))
		})...)
	})
	for class := range t.Classes() {
		if center, depth := separate(s.ends, class.Inside(), -g.Limit()/2, 0); depth <= -g.Limit()/2 {
			s.survivors = append(s.survivors, survivingClass{class.Inside(), center})
		}
		if g.Done() {
			return
		}
	}
	counts, list := answer.Get("counts"), answer.Get("classes")
	census := grade.NewCensus(grade.Within(-1, len(s.ends), func(site int) []float64 { return s.ends[site][:] }), s.solutions(), insideEnds)
	g.Object(counts)
	most, calm := max(census.Most, s.classes(list)), census.Calm
	// A class that needs many ties to fall its way is in no nearby solution, so look for more before blaming a claim.
	claimed, _ := counts.Get("classes").Int()
	if claimed = max(claimed, list.Len()); answer.Get("min").IsObject() || answer.Get("max").IsObject() {
		claimed = max(claimed, 1)
	}
	if claimed > most {
		most = max(most, s.nearClasses(claimed))
	}
	calm = calm && most == census.Most
	g.Count(counts.Get("classes"), list, grade.Range{Least: len(s.survivors), Most: most})
	s.extreme(answer.Get("min"), (*stabbing.Solution).Min, 1, calm)
	s.extreme(answer.Get("max"), (*stabbing.Solution).Max, -1, calm)
	s.queries(answer)
	g.Skip(answer, "polygon", "attained", "witness_r2", "class")
}

func insideEnds(solution *stabbing.Solution) (classes [][]int) {
	for class := range solution.Classes() {
		var ends []int
		for row, end := range class.Inside() {
			ends = append(ends, 2*row+int(end-'0'))
		}
		classes = append(classes, ends)
	}
	return classes
}

// about returns the class of a centre, the least radius that holds an end of each segment, and how much more holds both of one.
func (s *stabGrader) about(center grade.Vec) (inside string, least, room float64) {
	label, inner, outer := make([]byte, len(s.Instance)), math.Inf(-1), math.Inf(1)
	for row := range label {
		near, far := center.Farther(s.ends[2*row], s.ends[0]), center.Farther(s.ends[2*row+1], s.ends[0])
		if label[row] = '0'; near > far {
			label[row], near, far = '1', far, near
		}
		inner, outer = max(inner, near), min(outer, far)
	}
	return string(label), center.To(s.ends[0]) + inner, outer - inner
}

// nearClasses counts the choices of ends that some circle nearly achieves, until it has enough. It chooses row by row, and gives up on a long search.
func (s *stabGrader) nearClasses(enough int) (found int) {
	work := 0
	var extend func(inside string)
	extend = func(inside string) {
		if work += len(inside); found >= enough || work > 1<<16 || s.Done() {
			return
		}
		if inside != "" {
			if _, depth := separate(s.ends[:2*len(inside)], inside, s.Limit()/2, 0); depth > s.Limit()/2 {
				return
			}
		}
		if len(inside) == len(s.Instance) {
			found++
			return
		}
		extend(inside + "0")
		extend(inside + "1")
	}
	extend("")
	return found
}

// classes grades a list, and returns how many distinct classes it names.
func (s *stabGrader) classes(list claim.Value) int {
	items, ok := s.Objects(list)
	listed, unnamed := map[string]bool{}, 0
	for _, item := range items {
		inside, named := item.Get("inside").Quoted()
		if v := item.Get("inside"); v.Present() && (len(inside) != len(s.Instance) || strings.Trim(inside, "01") != "") || named && listed[inside] {
			s.Broken("%s is not a class, or is listed twice", item)
		}
		if s.Done() {
			return 0
		}
		if center, ok := s.Witness(item.Get("witness")); ok {
			there, least, room := s.about(center)
			if square, ok := s.Number(item.Get("witness_r2"), 2); ok && least*least < grade.Far/2 {
				beyond := math.Copysign(math.Sqrt(math.Abs(square)), square) - least
				s.Off(max(-beyond, beyond-room)/max(1, least), "%s is that of no stabbing circle", item.Get("witness_r2"))
			}
			if s.Off(-room/2, "the witness of %s is the centre of no stabbing circle", item); !named {
				inside, named = there, room > s.Limit()
			}
			for row := range inside {
				if inside[row] != there[row] {
					s.Off(math.Abs(center.Farther(s.ends[2*row], s.ends[2*row+1]))/2, "the witness of %s is a centre of another class", item)
				}
			}
		}
		if s.polygon(item.Get("polygon")); !named {
			unnamed++
			continue
		}
		listed[inside] = true
		s.class(item, inside)
	}
	for _, c := range s.survivors {
		if ok && !listed[c.inside] {
			if unnamed--; unnamed < 0 {
				_, _, room := s.about(c.center)
				s.Lacks(room/2, "%s lacks %s", list, claim.Shorten(c.inside))
			}
		}
	}
	return len(listed)
}

func (s *stabGrader) class(item claim.Value, inside string) {
	bounded, told := s.Bool(item.Get("bounded"))
	_, depth := separate(s.ends, inside, s.Limit()/2, 0)
	s.Off(depth, "no circle comes near to having just the ends of %s inside", item)
	if told && bounded && s.isUnbounded(inside) {
		s.Broken("%s is clearly unbounded", item)
	} else if told && !bounded {
		_, depth = separate(s.ends, inside, s.Limit()/2, infinite)
		s.Off(depth, "%s is clearly bounded", item)
	}
}

// polygon grades each side alone. About a corner, the radii that stab have just run out.
func (s *stabGrader) polygon(list claim.Value) {
	sides, _ := s.Objects(list)
	for _, side := range sides {
		gradeLine(s.Grader, side, s.ends)
		if corner, placed := s.At(side.Get("from")); placed && !s.Done() {
			_, _, room := s.about(corner)
			s.Off(math.Abs(room)/2, "%s is not on the boundary of a class", side.Get("from"))
		}
	}
}

func (s *stabGrader) isUnbounded(inside string) bool {
	_, depth := separate(s.ends, inside, -s.Limit()/2, infinite)
	return depth <= -s.Limit()/2
}

// extreme grades the smallest circle if side is 1, and the largest if it is −1. A move can make or undo a whole
// class, so the radius may be anything from that of a circle that nearly stabs to that of one that clearly does.
func (s *stabGrader) extreme(item claim.Value, find func(*stabbing.Solution) (stabbing.Extreme, bool), side float64, calm bool) {
	unbounded := side < 0 && slices.ContainsFunc(s.survivors, func(c survivingClass) bool { return s.isUnbounded(c.inside) })
	var centers []grade.Vec
	var radii []float64
	for _, solution := range s.solutions() {
		if e, ok := find(solution); ok {
			centers, radii = append(centers, grade.Flat(s.Point(e.Center))), append(radii, min(math.Sqrt(s.Square(e.SquaredRadius)), grade.Far))
		}
	}
	always := len(radii) == len(s.solutions())
	if item.IsNull() && len(s.survivors) > 0 && (side > 0 || always && slices.Max(radii) < 1/s.Wide()) {
		s.Broken("%s is null, but there clearly is such a circle", item)
	}
	if item.IsNull() || !s.Object(item) {
		return
	}
	if unbounded || calm && len(radii) == 0 {
		s.Broken("%s should be null", item)
	}
	radius, hasRadius := s.Number(item.Get("radius"), 1)
	if center, placed := s.At(item); placed {
		_, least, room := s.about(center)
		if s.Off(-room/2, "no circle about the centre of %s comes near to stabbing", item); side < 0 {
			least += room
		}
		if hasRadius {
			s.Off(math.Abs(radius-least)/max(1, least), "%s is not the extreme radius about its centre", item.Get("radius"))
		}
		radius, hasRadius = least, true
	} else if hasRadius && calm && always {
		s.Off(s.Drift(radius-radii[0], radii[0], radii)/max(1, radii[0]), "%s is off by more than a move changes it", item.Get("radius"))
	}
	if hasRadius {
		s.Off(s.bettered(radius, side, centers), "a circle that clearly stabs goes beyond %s", item)
	}
}

// bettered returns how far a radius is from being extreme. It tries centres on the way from each class to some others.
func (s *stabGrader) bettered(radius, side float64, toward []grade.Vec) (most float64) {
	for _, c := range s.survivors {
		for _, end := range append(toward[:len(toward):len(toward)], c.center) {
			for share := 1.0; share > 0x1p-52 && !s.Done(); share /= 2 {
				_, least, room := s.about(end.Plus(share, c.center.Sub(end)))
				if room < s.Limit()/2 {
					break
				}
				if side < 0 {
					least += room
				}
				most = max(most, side*(radius-least)/max(1, least, radius))
			}
		}
	}
	return most
}

// queries grades what is said of the given circle and centre.
func (s *stabGrader) queries(answer claim.Value) {
	stabs := func(v claim.Value, margin float64) {
		if said, ok := s.Bool(v); ok && said != (margin > 0) {
			s.Off(math.Abs(margin), "%s is clearly not %t", v, said)
		}
	}
	if item := answer.Get("circle"); s.Circle != nil && s.Object(item) {
		inside, least, room := s.about(grade.Flat(s.Point(s.Circle.Center())))
		beyond := math.Sqrt(s.Square(s.Circle.SquaredRadius())) - least
		margin := min(beyond, room-beyond) / max(1, least)
		if least >= grade.Far/2 {
			margin = 0
		}
		stabs(item.Get("stabs"), margin)
		if said, ok := item.Get("inside").Quoted(); ok && said != inside {
			s.Off(math.Abs(margin), "%s is not the class of the circle", item.Get("inside"))
		}
	}
	if item := answer.Get("center"); s.Center != nil && s.Object(item) {
		_, least, room := s.about(grade.Flat(s.Point(*s.Center)))
		stabs(item.Get("stabs"), room/2)
		for i, key := range []string{"least", "limit"} {
			if x, ok := s.Number(item.Get(key), 1); ok && least < grade.Far/2 {
				s.Off(math.Abs(x-least-float64(float64(i)*room))/max(1, least), "%s is not that radius", item.Get(key))
			}
		}
	}
}
