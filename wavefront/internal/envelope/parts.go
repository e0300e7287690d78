package envelope

import (
	"slices"

	"github.com/unround/unround/exact"
)

// A Place is a point, with the time at which it is first reached.
type Place struct{ X, Y, Time exact.Algebraic }

func (d *Diagram) rowsOf(sites []int32) []int {
	rows := make([]int, len(sites))
	for i, site := range sites {
		rows[i] = d.sites[site].row
	}
	slices.Sort(rows)
	return rows
}

// NodePlace works out where and when a node is.
func (d *Diagram) NodePlace(node int32) Place {
	return d.placeOf(d.eventOf(&d.vertices[d.nodes[node]]))
}

// NodeRows returns all the sites that reach a node first, ascending.
func (d *Diagram) NodeRows(node int32) []int {
	return d.rowsOf(sitesOf(d.vertices[d.nodes[node]].ties))
}

// Origin returns the node that a half-edge starts at, or −1. Edge e has the halves 2e, with the
// lower row on its left, and 2e+1.
func (d *Diagram) Origin(half int32) int32 { return d.edges[half/2].ends[half%2] }

// EdgeRows returns all the sites that come first along a half-edge, ascending.
func (d *Diagram) EdgeRows(half int32) []int { return d.rowsOf(d.pieces[d.firstStep(half)/2].sites) }

// LeftRows returns all the sites that come first on the left of a half-edge, ascending.
func (d *Diagram) LeftRows(half int32) []int { return d.rowsOf(d.beside(d.firstStep(half))) }

// FromInfinity reports whether a half-edge comes from there.
func (d *Diagram) FromInfinity(half int32) bool { return d.fromInfinity(d.firstStep(half)) }

// A Piece is a stretch of an edge that lies on one curve.
type Piece struct {
	d    *Diagram
	step step
}

// Pieces returns those of a half-edge, in order.
func (d *Diagram) Pieces(half int32) (pieces []Piece) {
	for _, s := range d.stepsOf(half) {
		pieces = append(pieces, Piece{d, s})
	}
	return pieces
}

// Between returns a piece of the bisector of two points, with the first on its left. An end is
// nil at infinity, and on a whole closed curve.
func Between(sites [2]Site, rows [2]int, ends [2]*Place) Piece {
	d := &Diagram{}
	for i, s := range d.fit(sites[:]) {
		d.sites = append(d.sites, newSite(d.in(s), rows[i]))
	}
	p := piece{on: [2]surface{surfaceOf(0, startCone), surfaceOf(1, startCone)}, ends: [2]int32{none, none}}
	for i, end := range ends {
		if end != nil {
			e := d.eventAt(*end)
			p.ends[i], d.vertices = int32(len(d.vertices)), append(d.vertices, vertex{box: e.interval(), given: &e})
		}
	}
	d.pieces = []piece{p}
	return Piece{d, 0}
}

// From returns the start, and false at infinity or on a whole closed curve.
func (p Piece) From() (Place, bool) {
	v := p.d.origin(p.step)
	if v == none {
		return Place{}, false
	}
	return p.d.placeOf(p.d.eventOf(&p.d.vertices[v])), true
}

// To returns the end, and false at infinity or on a whole closed curve.
func (p Piece) To() (Place, bool) { return Piece{p.d, p.step ^ 1}.From() }

// Through returns a place strictly between the ends.
func (p Piece) Through() Place { return p.d.placeOf(p.d.pointOn(p.step)) }

// extent returns a piece's bisector and its ends there, which are nil if it has none.
func (d *Diagram) extent(p *piece) (b *bisector, from, to *position) {
	b = d.newBisector(p.on[0], p.on[1])
	var positions [2]*position
	for i, v := range p.ends {
		if v != none {
			m := d.positionOf(b, v)
			positions[i] = &m
		}
	}
	return b, positions[0], positions[1]
}

// A Focus is what a distance is measured from.
type Focus struct {
	Row  int
	Part string // "point", or of a segment its "start", its "end" or the "line" through it
}

func (d *Diagram) focusOf(f surface) Focus {
	s := d.sitePart(f)
	if !s.segment {
		return Focus{s.row, "point"}
	}
	return Focus{s.row, [...]string{"start", "end", "line", "line"}[s.part]}
}

// Foci returns the two that reach the piece together, by ascending row.
func (p Piece) Foci() [2]Focus {
	on := p.d.pieces[p.step/2].on
	if p.d.sites[on[0].site()].row > p.d.sites[on[1].site()].row {
		on[0], on[1] = on[1], on[0]
	}
	return [2]Focus{p.d.focusOf(on[0]), p.d.focusOf(on[1])}
}

// Kind returns "line", "circle", "parabola", "ellipse", "hyperbola" or "oval".
func (p Piece) Kind() string {
	on := p.d.pieces[p.step/2].on
	b, other := p.d.newBisector(on[0], on[1]), p.d.sitePart(on[1])
	if b.shape == straight || b.shape == ray {
		return "line"
	}
	speed := b.base.w.Cmp(other.w)
	if !other.part.isCone() {
		if b.line.at(b.base.birthTime()).Sign() == 0 {
			return "line"
		}
		return [...]string{"ellipse", "parabola", "hyperbola"}[speed+1]
	}
	switch together := b.base.a.Mul(other.w).Cmp(other.a.Mul(b.base.w)) == 0; {
	case together && speed == 0:
		return "line"
	case together || b.shape == ring:
		return "circle"
	case speed == 0:
		return "hyperbola"
	default:
		return "oval"
	}
}
