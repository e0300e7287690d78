// Package signs judges and audits the four predicates.
package signs

import (
	"github.com/unround/unround/internal/pointsign"
	"github.com/unround/unround/oracle/internal/audit"
	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/judge"
	"github.com/unround/unround/predicates"
)

// Signs are those of some rows of points.
type Signs struct {
	pointsign.Predicate
	Rows  [][]predicates.Point3
	Signs []predicates.Sign
}

// Frame is not needed, for a sign has no tolerance.
func (t Signs) Frame() judge.Frame { return judge.Unit }

func (t Signs) counts() (n [3]int) {
	for _, sign := range t.Signs {
		n[sign+1]++
	}
	return n
}

// Check judges a claim.
func (t Signs) Check(j *judge.Judge, answer claim.Value) {
	for key, v := range answer.Fields {
		switch key {
		case "counts":
			n := t.counts()
			j.Counts(v, judge.Count{Key: "negative", N: n[0]}, judge.Count{Key: "zero", N: n[1]}, judge.Count{Key: "positive", N: n[2]})
		case "signs":
			j.InOrder(v, len(t.Signs), func(item claim.Value, row int) { j.Int(item, int(t.Signs[row])) })
			if t.areFlipped(v) {
				j.Hint = "every sign is flipped, so the solver may follow the opposite convention; these are Shewchuk's"
			}
		default:
			j.Other(key, v)
		}
	}
}

// Combinatorics adds the signs.
func (t Signs) Combinatorics(d *audit.Digest) {
	for row, sign := range t.Signs {
		d.Add("sign", row, int(sign))
	}
}

// Audit lists the rows whose sign is zero.
func (t Signs) Audit(r *audit.Report) error {
	for row, sign := range t.Signs {
		if sign == predicates.Zero {
			r.Add("zero", row)
		}
	}
	return nil
}

// areFlipped reports whether all the claimed signs that are not zero, and at least two, are the opposites of the true ones.
func (t Signs) areFlipped(v claim.Value) bool {
	claimed, _ := v.AppendInts(nil)
	flipped := 0
	for row := 0; len(claimed) == len(t.Signs) && row < len(claimed); row++ {
		if product := claimed[row] * int(t.Signs[row]); product > 0 {
			return false
		} else if product < 0 {
			flipped++
		}
	}
	return flipped >= 2
}
