package table

import (
	"errors"
	"slices"
	"strconv"

	"github.com/unround/unround/exact"
)

// A geometry is what WKT, WKB or GeoJSON gives for one feature.
type geometry struct {
	parts     []part
	srid      int  // or 0
	hasHeight bool // some position has a third coordinate
}

// A part is a point, a line or a ring. Its coordinates are text, so that no digit is lost.
type part struct {
	shape   shape
	corners [][2]string
}

type shape int8

const (
	point shape = iota
	polyline
	shell // the outer ring of a polygon
	hole
)

// ringShape is that of a polygon's ring number i.
func ringShape(i int) shape { return shell + shape(min(i, 1)) }

// geometryFields are those that a geometry gives, in the order of its coordinates.
func (s Schema) geometryFields() []string {
	switch {
	case s.Has("lat"):
		return []string{"lon", "lat"}
	case s.Has("x1"):
		return []string{"x1", "y1", "x2", "y2"}
	}
	return []string{"x", "y", "x2", "y2"}
}

// addGeometry makes a row of each side if the command reads segments, and else of each corner.
func (b *builder) addGeometry(cells []string, g geometry, line int) error {
	if err := b.setSRID(g.srid); err != nil {
		return atLine(line, err)
	}
	if g.hasHeight {
		b.warnOnce("line %d: only x and y of a position are used; its z or m is ignored", line)
	}
	before := b.Len()
	for _, p := range g.parts {
		if err := b.addPart(cells, p, line); err != nil {
			return err
		}
	}
	if b.Len() == before {
		b.empties = append(b.empties, strconv.Itoa(line))
	}
	b.next.Feature++
	return nil
}

func (b *builder) addPart(cells []string, p part, line int) error {
	corners, isRing := p.corners, p.shape >= shell
	if n := len(corners); n > 1 && (isRing || b.schema.Rings) && samePosition(corners[0], corners[n-1]) {
		if corners, isRing = corners[:n-1], true; p.shape == polyline {
			p.shape = shell
		}
	}
	if b.schema.Rings && !isRing && len(corners) > 0 {
		return atLine(line, errors.New("this is a point or an open line, but polygons are needed"))
	}
	if p.shape == shell && b.Len() > 0 {
		b.next.Polygon++
	}
	if isRing && b.Len() > 0 {
		b.next.Ring++
	}
	if len(corners) > 1 && b.schema.Has("x2") {
		return b.addSides(cells, corners, isRing, line)
	}
	if p.shape != point && !b.schema.Rings {
		b.warnOnce("line %d: points are needed, so each corner of a line or polygon is taken as a row", line)
	}
	for i := range corners {
		if err := b.addRow(cells, corners[i][:], line); err != nil {
			return err
		}
	}
	return nil
}

// addSides passes over a corner that repeats the last, unless that leaves no side.
func (b *builder) addSides(cells []string, corners [][2]string, isRing bool, line int) error {
	if isRing {
		corners = append(slices.Clip(corners), corners[0])
	}
	if corners = slices.CompactFunc(corners, samePosition); len(corners) == 1 {
		corners = append(corners, corners[0])
	}
	if len(corners) > 2 && b.schema.Has("x1") {
		b.warnOnce("line %d: each side of a line or polygon is taken as a row", line)
	}
	for i, to := range corners[1:] {
		if err := b.addRow(cells, []string{corners[i][0], corners[i][1], to[0], to[1]}, line); err != nil {
			return err
		}
	}
	return nil
}

func samePosition(p, q [2]string) bool { return sameNumber(p[0], q[0]) && sameNumber(p[1], q[1]) }

func sameNumber(a, b string) bool {
	if a == b {
		return true
	}
	x, errX := exact.Parse(a)
	y, errY := exact.Parse(b)
	return errX == nil && errY == nil && x.Cmp(y) == 0
}

// addCoordinate has no doubt about the decimal mark. A column of the same name is overruled.
func (b *builder) addCoordinate(bound *binding, text string, cells []string) error {
	if cell := cellAt(cells, bound.at); cell != "" && !sameNumber(cell, text) && !slices.Contains(b.overruled, bound.heading) {
		b.overruled = append(b.overruled, bound.heading)
	}
	x, err := b.opts.Number(text)
	bound.column.values = append(bound.column.values, x)
	return err
}
