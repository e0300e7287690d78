package voronoi

import (
	"github.com/unround/unround/cmd/unround/internal/report"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/wavefront"
)

func (a *planeAnswer) nodeRecords() report.RecordList {
	return report.Records("node", a.Nodes(), func(node wavefront.Node) report.Record {
		x, y, time := node.Float64()
		exactly := func() (x, y, time exact.Algebraic) { at := node.Place(); return at.X, at.Y, at.Time }
		return report.Record{Numbers: report.Lazy([3]float64{x, y, time}, exactly), Members: node.Rows()}
	})
}

func (a *planeAnswer) Sheet() report.Sheet {
	return a.withAreas(report.Sheet{Numbers: []string{"x", "y", "t"}, Texts: []string{"from", "to"}, Members: "rows", Name: report.NamesOf(a.input), Records: report.Chain(a.nodeRecords(),
		report.Records("edge", a.Edges(), func(h wavefront.HalfEdge) report.Record {
			return report.Record{Texts: []string{report.IndexText(report.IndexOf(h.From())), report.IndexText(report.IndexOf(h.To()))}, Members: h.Rows()}
		}),
		report.Records("face", a.Faces(), func(face wavefront.Face) report.Record { return report.Record{Members: face.Rows()} }),
		report.LocatedRecords(a.located),
	)})
}

func (a *lineAnswer) nodeRecords() report.RecordList {
	return report.Records("node", a.Nodes(), func(node wavefront.LineNode) report.Record {
		return report.Record{Numbers: report.Numbers(node.X, node.Time), Members: node.Rows}
	})
}

func (a *lineAnswer) Sheet() report.Sheet {
	return report.Sheet{Numbers: []string{"x", "t"}, Members: "rows", Name: report.NamesOf(a.input), Records: report.Chain(a.nodeRecords(),
		report.Records("face", a.Faces(), func(row int) report.Record { return report.Record{Members: []int{row}} }),
		report.LocatedRecords(a.located),
	)}
}
