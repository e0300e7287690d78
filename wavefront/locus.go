package wavefront

import (
	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/words"
)

// A locus is the line or circle where the answer to a question about up to three sites
// changes, in each stage's numbers. The questions are in formulas.go.
type locus struct {
	inDD    func(ox, oy, wo, ax, ay, wa, bx, by, wb, cx, cy, wc dd.Interval) (kx, ky, kt, k0 dd.Interval)
	inWords func(kx, ky, kt, k0, ox, oy, wo, ax, ay, wa, bx, by, wb, cx, cy, wc *words.Dyadic)
	inRats  func(ox, oy, wo, ax, ay, wa, bx, by, wb, cx, cy, wc exact.Rat) (kx, ky, kt, k0 exact.Rat)
}

var (
	sidesOfLine = locus{sideLocusDD, sideLocusWords, sideLocusRat}
	turns       = locus{turnLocusDD, turnLocusWords, turnLocusRat}
	slants      = locus{slantLocusDD, slantLocusWords, slantLocusRat}
	arrivals    = locus{arrivalLocusDD, arrivalLocusWords, arrivalLocusRat}
	gradients   = locus{gradientLocusDD, gradientLocusWords, gradientLocusRat}
)
