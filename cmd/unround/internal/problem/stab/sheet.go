package stab

import (
	"strconv"

	"github.com/unround/unround/cmd/unround/internal/report"
	"github.com/unround/unround/stabbing"
)

// extremeRecords yields the smallest and the largest circle, where there are such.
func (a *answer) extremeRecords(yield func(report.Record) bool) {
	describe := func(kind string, e stabbing.Extreme) report.Record {
		return report.Record{Kind: kind, Numbers: report.Numbers(e.Center.X, e.Center.Y, report.RootOf(e.SquaredRadius)), Texts: []string{strconv.FormatBool(e.Attained)}}
	}
	if least, ok := a.Min(); ok && !yield(describe("min", least)) {
		return
	}
	if most, ok := a.Max(); ok {
		yield(describe("max", most))
	}
}

// The inside ends are listed as sites, because a spreadsheet would take 0110 for a number.
func (a *answer) Sheet() report.Sheet {
	return report.Sheet{Numbers: []string{"x", "y", "radius"}, Texts: []string{"attained", "bounded"}, Members: "sites", Records: report.Chain(report.Ready(a.extremeRecords),
		report.Records("class", a.Classes(), func(class stabbing.Class) report.Record {
			witness := class.Witness()
			r := report.Record{Numbers: report.Numbers(witness.Center().X, witness.Center().Y, report.RootOf(witness.SquaredRadius())), Texts: []string{"", strconv.FormatBool(class.Bounded())}}
			for row, end := range class.Inside() {
				r.Members = append(r.Members, 2*row+int(end-'0'))
			}
			return r
		}),
	)}
}
