package stabbing

import (
	"context"
	"fmt"
	"iter"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/predicates"
)

// ClassCounts is the size of a solution. Sides are those of all its polygons.
type ClassCounts struct{ Classes, Sides int }

// Counts returns the size of the solution. Some circle stabs if there is a class.
func (s *Solution) Counts() ClassCounts { return ClassCounts{len(s.ends), len(s.sides)} }

// Classes yields the classes by ascending Index.
func (s *Solution) Classes() iter.Seq[Class] {
	return counted(len(s.ends), func(i int32) Class { return Class{s, int(i)} })
}

// Min returns the infimum of the radii, which may be 0, unless there is no class. Of several
// circles it takes one that is attained, if any is.
func (s *Solution) Min() (_ Extreme, ok bool) { return first(s.Minima()) }

// Max returns the supremum of the radii, unless there is no class or they grow without bound.
func (s *Solution) Max() (_ Extreme, ok bool) { return first(s.Maxima()) }

// Minima yields every circle that ties with Min, and that one first.
func (s *Solution) Minima() iter.Seq[Extreme] { return s.extremesOut(s.min) }

// Maxima yields every circle that ties with Max, and that one first.
func (s *Solution) Maxima() iter.Seq[Extreme] { return s.extremesOut(s.max) }

func (s *Solution) extremesOut(all []Extreme) iter.Seq[Extreme] {
	return counted(len(all), func(i int32) Extreme {
		return Extreme{s.frame.Out(all[i].Center), s.squareOut(all[i].SquaredRadius), all[i].Attained}
	})
}

func first[T any](items iter.Seq[T]) (item T, ok bool) {
	for item = range items {
		return item, true
	}
	return item, false
}

// Radii returns the squared radii that stab about a centre: from least, up to but not
// including limit. There are none unless least is below limit.
func (s *Solution) Radii(center predicates.Point) (least, limit exact.Rat) {
	center = s.frame.In(center)
	return s.squareOut(s.squaredRadius(farthestColor, center)), s.squareOut(s.squaredRadius(hausdorff, center))
}

// Stabs returns the class of a circle, if it stabs. It tries each class's polygon.
func (s *Solution) Stabs(circle predicates.Circle) (_ Class, ok bool) {
	if least, limit := s.Radii(circle.Center()); least.Cmp(circle.SquaredRadius()) <= 0 && circle.SquaredRadius().Cmp(limit) < 0 {
		center := s.frame.In(circle.Center())
		for class := range s.Classes() {
			if class.holds(center) {
				return class, true
			}
		}
	}
	return Class{}, false
}

// A Class is one choice of inside ends. Only its polygon is stored.
type Class struct {
	s     *Solution
	index int
}

// Index returns the class's place in the order of Classes.
func (c Class) Index() int { return c.index }

func (c Class) sides() []side {
	if c.index == 0 {
		return c.s.sides[:c.s.ends[0]]
	}
	return c.s.sides[c.s.ends[c.index-1]:c.s.ends[c.index]]
}

func (c Class) line(i int) line {
	sides := c.sides()
	return c.s.bisector(sides[i%len(sides)].inside, sides[i%len(sides)].outside)
}

func (c Class) holds(p predicates.Point) bool {
	nearer := c.s.nearerTo(&p)
	for _, side := range c.sides() {
		if nearer(side.inside, side.outside) <= 0 {
			return false
		}
	}
	return true
}

// meetsNext reports whether side i ends where the next starts, and not at infinity.
func (c Class) meetsNext(i int) bool {
	sides := c.sides()
	this, next := sides[i%len(sides)], sides[(i+1)%len(sides)]
	return c.s.turn(predicates.Kernel{}, this.inside, this.outside, next.inside, next.outside) > 0
}

// corner returns where side i ends, unless that is at infinity.
func (c Class) corner(i int) (_ predicates.Point, ok bool) {
	if !c.meetsNext(i) {
		return predicates.Point{}, false
	}
	return c.line(i).corner(c.line(i + 1)), true
}

// cornerDD encloses the corner where side i meets the next.
func (c Class) cornerDD(i int) (x, y dd.Interval) {
	sides := c.sides()
	this, next := sides[i%len(sides)], sides[(i+1)%len(sides)]
	ax, ay := c.s.endDD(this.inside)
	bx, by := c.s.endDD(this.outside)
	cx, cy := c.s.endDD(next.inside)
	dx, dy := c.s.endDD(next.outside)
	x, y, den := bisectorsMeetDD(ax, ay, bx, by, cx, cy, dx, dy)
	return x.Quo(den).Add(ax), y.Quo(den).Add(ay)
}

// guessCorner is corner to about 100 bits, with no long division. Past the range of float64 it is anywhere.
func (c Class) guessCorner(i int) (_ predicates.Point, ok bool) {
	if !c.meetsNext(i) {
		return predicates.Point{}, false
	}
	middle := func(x dd.Interval) exact.Rat {
		hi, _ := exact.FromFloat64(x.Hi)
		lo, _ := exact.FromFloat64(x.Lo)
		return hi.Add(lo)
	}
	x, y := c.cornerDD(i)
	return predicates.Point{X: middle(x), Y: middle(y)}, true
}

// Bounded reports whether the polygon of centres is bounded.
func (c Class) Bounded() bool { return c.meetsNext(len(c.sides()) - 1) }

// A Side is a side of a polygon of centres, which is on its left.
type Side struct {
	class Class
	index int
}

// Sites returns the inside end and the outside end whose bisector the side is.
func (s Side) Sites() (inside, outside int) {
	of := s.class.sides()[s.index]
	return s.class.s.siteOf(of.inside), s.class.s.siteOf(of.outside)
}

// Line returns the line that the side runs along.
func (s Side) Line() Line {
	of := s.class.sides()[s.index]
	return s.class.s.lineOut(of.inside, of.outside)
}

// From returns the corner at the start, unless that is at infinity.
func (s Side) From() (corner predicates.Point, ok bool) {
	return Side{s.class, s.index + len(s.class.sides()) - 1}.To()
}

// FromFloat64 returns the float64s nearest to From, and is much quicker.
func (s Side) FromFloat64() (x, y float64, ok bool) {
	c, before := s.class, s.index+len(s.class.sides())-1
	if !c.meetsNext(before) {
		return 0, 0, false
	}
	nearX, nearY := c.cornerDD(before)
	x, sureX := c.s.frame.Round(0, nearX)
	if y, sureY := c.s.frame.Round(1, nearY); sureX && sureY {
		return x, y, true
	}
	corner, _ := s.From()
	return corner.X.Float64(), corner.Y.Float64(), true
}

// To returns the corner at the end, unless that is at infinity.
func (s Side) To() (corner predicates.Point, ok bool) {
	if corner, ok = s.class.corner(s.index); ok {
		corner = s.class.s.frame.Out(corner)
	}
	return corner, ok
}

// A Line passes through a point and runs along a direction.
type Line struct{ Through, Direction predicates.Point }

// lineOut returns the bisector of two ends in the user's coordinates, with near on its left.
func (s *endSet) lineOut(near, far int32) Line {
	return Line{s.frame.Out(midpoint(s.exact[near], s.exact[far])), scaled(leftOf(minus(s.exact[far], s.exact[near])), s.frame.Unit())}
}

// Polygon returns the sides in order.
func (c Class) Polygon() []Side {
	sides := make([]Side, len(c.sides()))
	for i := range sides {
		sides[i] = Side{c, i}
	}
	return sides
}

// inner returns a point strictly inside the polygon, if the corners that it is given are exact.
func (c Class) inner(corner func(i int) (predicates.Point, bool)) predicates.Point {
	n := len(c.sides())
	within := func(i int) predicates.Point {
		from, starts := corner(i + n - 1)
		to, ends := corner(i)
		switch {
		case starts && ends:
			return midpoint(from, to)
		case starts:
			return plus(from, c.line(i).direction())
		case ends:
			return minus(to, c.line(i).direction())
		}
		return midpoint(c.s.exact[c.sides()[i].inside], c.s.exact[c.sides()[i].outside])
	}
	if n == 1 {
		return c.s.exact[c.sides()[0].inside]
	}
	return midpoint(within(0), within(n/2))
}

// center returns a point strictly inside the polygon, with few digits.
func (c Class) center() predicates.Point {
	inner := c.inner(c.corner)
	// The polygon is open, so a fine enough grid has a point of it beside inner.
	for bits := 0; ; bits += 2 + bits/4 {
		round := func(x exact.Rat) exact.Rat { return x.Shift(bits + 1).Add(exact.Int(1)).Shift(-1).Floor().Shift(-bits) }
		if p := (predicates.Point{X: round(inner.X), Y: round(inner.Y)}); c.holds(p) {
			return p
		}
		if bits > 128 && !c.holds(inner) {
			return inner // the sides are damaged, as Validate will find
		}
	}
}

// Witness returns a circle of the class. Its centre is strictly inside the polygon, and
// no end is on it.
func (c Class) Witness() predicates.Circle {
	center := c.s.frame.Out(c.center())
	least, limit := c.s.Radii(center)
	squared, _ := least.Quad().Between(limit.Quad())
	circle, _ := predicates.NewCircleSquared(center, squared)
	return circle
}

// Inside spells the class: character i is 0 if row i's first end is inside, and else 1.
// It takes linear time.
func (c Class) Inside() string {
	center := c.inner(c.guessCorner)
	if !c.holds(center) {
		center = c.center()
	}
	nearer, inside := c.s.nearerTo(&center), make([]byte, len(c.s.rows))
	for segment, row := range c.s.rows {
		inside[row] = '0' + byte(1-nearer(int32(2*segment), int32(2*segment+1)))/2
	}
	return string(inside)
}

// Validate checks that each class stabs at its witness, that no two are the same, and
// that at each corner the range of radii has just closed. It returns the first fault
// or the context's error.
func (s *Solution) Validate(ctx context.Context) error {
	seen := map[string]bool{}
	for class := range s.Classes() {
		if err := ctx.Err(); err != nil {
			return err
		}
		inside := class.Inside()
		if least, limit := s.Radii(s.frame.Out(class.center())); least.Cmp(limit) >= 0 || seen[inside] || !class.holds(class.center()) {
			return fmt.Errorf("validating the classes: class %d does not stab, or is repeated", class.index)
		}
		seen[inside] = true
		for _, side := range class.Polygon() {
			if in, out := side.Sites(); int(inside[in/2]-'0') != in%2 || int(inside[out/2]-'0') == out%2 {
				return fmt.Errorf("validating the classes: a side of class %d has the wrong ends", class.index)
			}
			corner, ok := side.From()
			if !ok {
				continue
			}
			if least, limit := s.Radii(corner); least.Cmp(limit) != 0 {
				return fmt.Errorf("validating the classes: a corner of class %d is off its border", class.index)
			}
		}
	}
	return nil
}
