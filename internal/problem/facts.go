package problem

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/jsonout"
	"github.com/unround/unround/internal/picture"
	"github.com/unround/unround/internal/table"
	"github.com/unround/unround/predicates"
)

type facts = iter.Seq[picture.Fact]

// An annotated is a Drawable that gives its page the exact numbers of points in its scene.
type annotated interface {
	facts(picture.Scene) facts
}

// noteMembers is how many rows a note lists.
const noteMembers = 200

// mostWithLongForms is the most rows whose page has exact forms, where each takes a thousand characters.
const mostWithLongForms = 500

// memberList writes rows or sites as "0 North, 3 Quay".
func memberList(members []int, name func(int) string) string {
	list := joinEach(members[:min(len(members), noteMembers)], ", ", func(member int) string {
		if name == nil || isDigits(name(member)) {
			return strconv.Itoa(member)
		}
		return strconv.Itoa(member) + " " + name(member)
	})
	if len(members) > noteMembers {
		list += ", … " + grouped(len(members)) + " in all"
	}
	return "{" + list + "}"
}

// equation writes a number exactly, and rounded as well if that differs.
func equation(name string, x jsonout.Number) string {
	form, rounded := x.String(), nearest(x)
	if form != rounded {
		return name + " = " + form + " ≈ " + rounded
	}
	return name + " = " + rounded
}

// note tells all that a record says.
func (s sheet) note(r record) string {
	lines := []string{fmt.Sprint(r.kind, " ", r.index)}
	if len(r.members) > 0 {
		lines[0] += ", " + s.members + " " + memberList(r.members, s.name)
	}
	for i, text := range r.texts {
		lines = append(lines, s.texts[i]+": "+text)
	}
	for i, x := range r.numbers {
		if s.rounded {
			lines = append(lines, s.numbers[i]+" ≈ "+nearest(x))
		} else {
			lines = append(lines, equation(s.numbers[i], x))
		}
	}
	return strings.Join(lines, "\n")
}

// inView maps a point whose coordinates are both a Rat, a Quad or an Algebraic.
func inView(view picture.View, x, y jsonout.Number) picture.Point {
	switch x := x.(type) {
	case exact.Rat:
		return view.Point(predicates.Point{X: x, Y: y.(exact.Rat)})
	case exact.Quad:
		return view.Quads(x, y.(exact.Quad))
	default:
		return view.Algebraics(x.(exact.Algebraic), y.(exact.Algebraic))
	}
}

// planarFacts tells of records whose first numbers are x and y.
func (s sheet) planarFacts(view picture.View, located recordList) facts {
	return deferred(picture.DeferredFact, located, func(_ int, describe func() record) (picture.Fact, bool) {
		r := describe()
		return picture.Fact{At: inView(view, r.numbers[0], r.numbers[1]), Text: s.note(r)}, true
	})
}

// rowFacts tells of each row, at the point that its first two fields give.
func rowFacts(view picture.View, t *table.Table, fields ...string) facts {
	return deferred(picture.DeferredFact, indexes(t.Len()), func(_, row int) (picture.Fact, bool) {
		at := predicates.Point{X: t.Column(fields[0]).Value(row), Y: t.Column(fields[1]).Value(row)}
		return picture.Fact{At: view.Point(at), Text: rowNote(t, row, fields...)}, true
	})
}

func rowNote(t *table.Table, row int, fields ...string) string {
	text := "row " + strings.Trim(memberList([]int{row}, namesOf(t)), "{}")
	for _, field := range fields {
		if x, ok := t.Column(field).At(row); ok {
			text += "\n" + equation(field, x)
		}
	}
	return text
}

func (a *regionsAnswer) facts(scene picture.Scene) facts {
	return chain(a.sheet().planarFacts(scene.View, a.vertexRecords()), rowFacts(scene.View, a.input, "x", "y", "r", "r2"))
}

func (a *weberAnswer) facts(scene picture.Scene) facts {
	// The exact cost has a root for every row served, so the bounds speak for it.
	best, s := a.top[0], a.sheet()
	lower, upper := boundsOf(best)
	text := s.note(record{kind: "optimum", numbers: numbers(best.Point.X, best.Point.Y), members: best.Cover}) +
		"\nThe minimum is proved to lie in [" + nearest(lower) + ", " + nearest(upper) + "]."
	return chain(slices.Values([]picture.Fact{{At: scene.View.Point(best.Point), Text: text}}), rowFacts(scene.View, a.input, "x", "y", "r", "r2", "w"))
}

func (a *planeAnswer) facts(scene picture.Scene) facts {
	s := a.sheet()
	s.rounded = a.general && len(a.sites) > mostWithLongForms
	return chain(s.planarFacts(scene.View, a.nodeRecords()), rowFacts(scene.View, a.input, "x", "y", "w", "a", "x2", "y2"))
}

// marksOf returns a layer of the scene of a line, which has its own scale for time.
func marksOf(scene picture.Scene, name string) []picture.Shape {
	return slices.Collect(scene.Layers[slices.IndexFunc(scene.Layers, func(l picture.Layer) bool { return l.Name == name })].Shapes)
}

func (a *lineAnswer) facts(scene picture.Scene) facts {
	nodes, sites, s := marksOf(scene, "node"), marksOf(scene, "site"), a.sheet()
	return chain(
		deferred(picture.DeferredFact, a.nodeRecords(), func(i int, describe func() record) (picture.Fact, bool) {
			return picture.Fact{At: nodes[i].At, Text: s.note(describe())}, true
		}),
		deferred(picture.DeferredFact, indexes(len(sites)), func(_, row int) (picture.Fact, bool) {
			return picture.Fact{At: sites[row].At, Text: rowNote(a.input, row, "x", "y", "w", "a")}, true
		}),
	)
}

func (in segmentInput) endFacts(view picture.View) facts {
	return chain(rowFacts(view, in.input, "x1", "y1"), rowFacts(view, in.input, "x2", "y2"))
}

func (a *clusterAnswer) facts(scene picture.Scene) facts {
	return chain(a.sheet().planarFacts(scene.View, clusterNodeRecords(a.Diagram)), a.endFacts(scene.View))
}

func (a *stabAnswer) facts(scene picture.Scene) facts {
	corners := func(yield func(record) bool) {
		for class := range a.Classes() {
			for _, side := range class.Polygon() {
				if from, ok := side.From(); ok && !yield(record{kind: "corner of class", index: class.Index(), numbers: numbers(from.X, from.Y)}) {
					return
				}
			}
		}
	}
	all := chain(a.sheet().planarFacts(scene.View, ready(chain(a.extremeRecords, corners))), a.endFacts(scene.View))
	if a.drawn != nil {
		return chain(all, (&clusterAnswer{segmentInput: a.segmentInput, Diagram: a.drawn}).sheet().planarFacts(scene.View, clusterNodeRecords(a.drawn)))
	}
	return all
}

// atlasFacts tells of records on the map and on the globe.
func (in atlasInput) atlasFacts(s sheet, located recordList, points []picture.Vector) facts {
	s.rounded = len(in.places) > mostWithLongForms
	return func(yield func(picture.Fact) bool) {
		atlas := picture.NewAtlas(in.vectors())
		for describe := range located {
			r := describe()
			text := s.note(r)
			for _, at := range atlas.Marks(points[r.index]) {
				if !yield(picture.Fact{At: at, Text: text}) {
					return
				}
			}
		}
	}
}

func (in atlasInput) placeFacts() facts {
	s := sheet{numbers: []string{"lat", "lon"}, members: "rows", name: namesOf(in.input)}
	if in.input.Column("lat") == nil {
		s.numbers = axes
	}
	return in.atlasFacts(s, records("place", indexes(len(in.places)), func(row int) record {
		r := record{members: []int{row}}
		for _, field := range s.numbers {
			r.numbers = append(r.numbers, in.input.Column(field).Value(row))
		}
		return r
	}), in.vectors())
}

func (a *sphereVoronoiAnswer) facts(picture.Scene) facts {
	return chain(a.atlasFacts(a.sheet(), a.nodeRecords(), a.nodeVectors()), a.placeFacts())
}

func (c caps) centerFacts(s sheet) facts {
	var centers []picture.Vector
	for _, center := range c.centers {
		centers = append(centers, vectorOf(center))
	}
	return chain(c.atlasFacts(s, s.records, centers), c.placeFacts())
}

func (a *capAnswer) facts(picture.Scene) facts   { return a.centerFacts(a.sheet()) }
func (a *coverAnswer) facts(picture.Scene) facts { return a.centerFacts(a.sheet()) }
