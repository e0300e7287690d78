package voronoi

import (
	"context"
	"slices"

	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/cmd/unround/internal/meter"
	"github.com/unround/unround/cmd/unround/internal/problem"
	"github.com/unround/unround/cmd/unround/internal/report"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/predicates"
	"github.com/unround/unround/wavefront"
)

type planeAnswer struct {
	question
	*wavefront.Diagram
	front []wavefront.Arc
	areas []wavefront.CellArea
	ctx   context.Context // for their digits
}

func solvePlane(ctx context.Context, q question, opts wavefront.Options) (problem.Answer, error) {
	d, err := wavefront.Build(ctx, q.sites, opts)
	if err != nil {
		return nil, err
	}
	a := &planeAnswer{question: q, Diagram: d}
	if q.time != nil {
		if a.front, err = d.At(ctx, *q.time); err != nil {
			return nil, err
		}
	}
	if a.ctx = ctx; q.box != nil {
		if a.areas, err = d.Areas(ctx, q.box.Min, q.box.Max); err != nil {
			return nil, err
		}
	}
	a.located, err = problem.LocateAll(ctx, job.Options(opts), q.queries, d.Locate)
	return a, err
}

func (a *planeAnswer) Tallies() []meter.Tally { return eventTallies(a.EventCounts()) }

func (a *planeAnswer) WriteText(t *report.Text) {
	n := a.Counts()
	a.writeHead(t, n, a.Hidden())
	if a.time != nil {
		t.Line("At time %s the wavefront has %s.", t.Number(*a.time), report.Count(len(a.front), "arc", "arcs"))
	}
	if !a.summary && n.Nodes > 0 {
		t.Line("\nNodes, their times and their sites:")
		for node := range a.Nodes() {
			if node.Index() == report.Listed {
				break
			}
			at := node.Place()
			t.Line("  %s  t = %s  %s", t.Point(at.X, at.Y), t.Number(at.Time), report.RowSet(a.input, node.Rows()))
		}
		t.More(n.Nodes)
	}
	a.writeAreasText(t)
	a.writeLocated(t)
}

func (a *planeAnswer) WriteJSON(w *jsonout.Writer) {
	a.writeCommonJSON(w, a.Counts(), a.Hidden())
	if a.time != nil {
		w.Object("wavefront", func() {
			w.Numbers(jsonout.Field{Key: "t", Value: *a.time})
			jsonout.Each(w, "arcs", slices.Values(a.front), a.writeFrontArc)
		})
	}
	if a.summary {
		return
	}
	a.writeAreasJSON(w)
	jsonout.Each(w, "nodes", a.Nodes(), func(w *jsonout.Writer, node wavefront.Node) {
		w.Object("", func() {
			if x, y, time := node.Float64(); w.Suffice(x, y, time) {
				w.Float("x", x)
				w.Float("y", y)
				w.Float("t", time)
			} else {
				writeTimedPlace(w, node.Place())
			}
			w.Ints("sites", node.Rows())
		})
	})
	jsonout.Each(w, "edges", a.Edges(), a.writeEdge)
	jsonout.Each(w, "faces", a.Faces(), func(w *jsonout.Writer, face wavefront.Face) {
		w.Object("", func() {
			w.Int("site", face.Row())
			if rows := face.Rows(); len(rows) > 1 {
				w.Ints("sites", rows)
			}
			w.Bool("bounded", face.Bounded())
			writeCycle(w, "boundary", face.Boundary())
			w.Array("holes", func() {
				for _, hole := range face.Holes() {
					writeCycle(w, "", hole)
				}
			})
		})
	})
}

func writeTimedPlace(w *jsonout.Writer, at wavefront.Place) {
	w.Point(at.X, at.Y, jsonout.Field{Key: "t", Value: at.Time})
}

func (a *planeAnswer) writeEdge(w *jsonout.Writer, h wavefront.HalfEdge) {
	from, to := report.IndexOf(h.From()), report.IndexOf(h.To())
	w.Object("", func() {
		w.Ints("sites", h.Rows())
		w.Index("from", from)
		w.Index("to", to)
		if curve, ok := h.RoundedBisector(); ok {
			w.Object("curve", func() { writeBisector(w, h, curve, min(from+1, 1)+min(to+1, 1)) })
		}
		if !a.general {
			return
		}
		w.Int("left", h.Row())
		w.Int("right", h.Twin().Row())
		w.Array("pieces", func() {
			pieces := h.Pieces()
			for i, piece := range pieces {
				w.Object("", func() { writePiece(w, piece, i > 0 || from < 0, i == len(pieces)-1 && to < 0) })
			}
		})
	})
}

func writeBisector(w *jsonout.Writer, h wavefront.HalfEdge, near wavefront.RoundedBisector, nodes int) {
	if near.Straight {
		w.String("kind", [...]string{"line", "ray", "segment"}[nodes])
	} else {
		w.String("kind", [...]string{"circle", "arc"}[nodes/2])
	}
	if w.Suffice(near.X, near.Y, near.DX, near.DY, near.Radius) {
		w.Float("x", near.X)
		if w.Float("y", near.Y); near.Straight {
			w.Float("dx", near.DX)
			w.Float("dy", near.DY)
		} else {
			w.Float("radius", near.Radius)
		}
	} else if curve, _ := h.Bisector(); near.Straight {
		w.Point(curve.Through.X, curve.Through.Y,
			jsonout.Field{Key: "dx", Value: curve.Direction.X}, jsonout.Field{Key: "dy", Value: curve.Direction.Y})
	} else {
		radius := exact.MustQuad(exact.Rat{}, exact.Int(1), curve.SquaredRadius)
		w.Point(curve.Center.X, curve.Center.Y, jsonout.Field{Key: "radius", Value: radius})
	}
	if !near.Straight {
		w.Bool("clockwise", near.Clockwise)
	}
}

// writePiece can leave out an end that is a node, or the start of the next piece.
func writePiece(w *jsonout.Writer, piece wavefront.Piece, withStart, withEnd bool) {
	w.String("kind", string(piece.Kind()))
	w.Array("foci", func() {
		for _, focus := range piece.Foci() {
			w.Object("", func() {
				w.Int("site", focus.Row)
				w.String("part", string(focus.Part))
			})
		}
	})
	write := func(key string, wanted bool, place func() (wavefront.Place, bool)) {
		if !wanted {
			return
		}
		if at, finite := place(); finite {
			w.Object(key, func() { writeTimedPlace(w, at) })
		}
	}
	write("start", withStart, piece.From)
	w.Object("through", func() { writeTimedPlace(w, piece.Through()) })
	write("end", withEnd, piece.To)
}

func writeCycle(w *jsonout.Writer, key string, cycle []wavefront.HalfEdge) {
	w.Array(key, func() {
		for _, h := range cycle {
			w.Object("", func() {
				w.Int("edge", h.Edge())
				w.Bool("reversed", h.Reversed())
			})
		}
	})
}

// circleOf returns the circle that an arc of the wavefront lies on, or false if it is straight.
func (a *planeAnswer) circleOf(arc wavefront.Arc) (center predicates.Point, radius exact.Rat, round bool) {
	site := a.sites[arc.Row]
	if center = site.Point(); arc.Part == wavefront.EndPart {
		center = site.End()
	}
	return center, a.time.Mul(site.Weight()).Add(site.Offset()), arc.Part != wavefront.LinePart
}

func (a *planeAnswer) writeFrontArc(w *jsonout.Writer, arc wavefront.Arc) {
	writeEnd := func(key string, end wavefront.ArcEnd) {
		if arc.Whole {
			w.Null(key)
			return
		}
		w.Object(key, func() {
			w.Point(end.X, end.Y)
			if other, ok := end.Other(); ok {
				w.Int("site", other)
			} else {
				w.Null("site")
			}
		})
	}
	w.Object("", func() {
		w.Int("site", arc.Row)
		w.String("part", string(arc.Part))
		if center, radius, round := a.circleOf(arc); round {
			w.Point(center.X, center.Y, jsonout.Field{Key: "radius", Value: radius})
		}
		writeEnd("from", arc.From)
		writeEnd("to", arc.To)
	})
}
