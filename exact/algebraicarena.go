package exact

import (
	"github.com/unround/unround/internal/bridge"
	"github.com/unround/unround/internal/dd"
)

func init() {
	bridge.NewArena = func() bridge.Arena[Algebraic] { return new(algebraicArena) }
	bridge.AlgebraicDD = func(x Algebraic) dd.Interval { return x.doubleDouble() }
	bridge.RootsWithin = rootsWithin
}

// An algebraicArena makes terms for one goroutine, which may therefore fill in their double-doubles
// when first needed. The nil arena is the heap, whose terms are shared, and so complete when made.
type algebraicArena struct {
	block  []algebraicTerm
	used   int
	counts *bridge.Counts
}

func (a *algebraicArena) Bind(x Algebraic) Algebraic { return Algebraic{x.algebraicTerm, a} }

func (a *algebraicArena) Reset() { a.used = 0 }

func (a *algebraicArena) CountInto(counts *bridge.Counts) { a.counts = counts }

// term returns a new term. A full block is left to the collector, and one twice as long takes its place.
func (a *algebraicArena) term(op algebraicOp, box Interval, x, y *algebraicTerm, leaf *algebraicLeaf) Algebraic {
	if a == nil {
		t := &algebraicTerm{op: op, box: box, a: x, b: y, leaf: leaf}
		t.doubleDouble()
		return Algebraic{algebraicTerm: t}
	}
	if a.used == len(a.block) {
		a.block, a.used = make([]algebraicTerm, min(max(2*a.used, 128), 1<<13)), 0
	}
	t := &a.block[a.used]
	a.used++
	t.op, t.box, t.a, t.b, t.leaf, t.hasDD = op, box, x, y, leaf, false
	return Algebraic{t, a}
}

func (a *algebraicArena) float(f float64) Algebraic {
	if f == 0 {
		return Algebraic{arena: a}
	}
	return a.term(algebraicFloat, Interval{mid: f}, nil, nil, nil)
}

// A stage is the kind of arithmetic that made a decision.
type stage uint8

const (
	byFilter stage = iota
	byDD
	byWords
	byBig
)

func (a *algebraicArena) count(decided stage) {
	if a != nil && a.counts != nil {
		*[...]*int64{&a.counts.Filter, &a.counts.DD, &a.counts.Words, &a.counts.Big}[decided]++
	}
}
