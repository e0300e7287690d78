package stagetest

import (
	"math/big"
	"math/rand/v2"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/stage"
)

// inputs returns arguments of one kind: short or long, clustered or apart, at any scale. Half the
// time they come from a pool of three, a little nudged, so that ties and near-ties are common.
func inputs(random *rand.Rand, areas []bool) []*big.Rat {
	pick := func(choices ...int) int { return choices[random.IntN(len(choices))] }
	integer := func(bits int) exact.Rat {
		n := exact.Int(int64(pick(-1, 1)))
		if random.IntN(4) == 0 { // the extreme
			return n.Shift(bits).Sub(n)
		}
		for ; bits > 0; bits -= 30 {
			n = n.Shift(min(bits, 30)).Sub(exact.Int(int64(n.Sign()) * random.Int64N(1<<min(bits, 30))))
		}
		return n
	}
	bits, spread := pick(2, 20, 26, 52, 52, 52, stage.LengthBits, stage.LengthBits, stage.LengthBits+1, 100, 200), pick(0, 0, 0, 0, 12, 150)
	unit := exact.Int(1).Shift(pick(0, 0, 0, 0, -60, -60, random.IntN(400)-300, random.IntN(1900)-1070))
	if random.IntN(12) == 0 {
		unit = unit.MustQuo(exact.Int(21))
	}
	var offset exact.Rat
	if random.IntN(4) == 0 {
		offset, bits = integer(bits-1), 1+random.IntN(bits-1)
	}
	fresh := func() exact.Rat { return integer(bits).Shift(random.IntN(spread + 1)) }
	pool, pooled, nudge := [...]exact.Rat{fresh(), fresh(), fresh()}, random.IntN(2) == 0, pick(0, 0, 1)
	length := func() exact.Rat {
		if pooled {
			return pool[random.IntN(len(pool))].Add(exact.Int(int64(pick(0, 0, 0, nudge))))
		}
		return fresh()
	}
	args := make([]*big.Rat, len(areas))
	for i, isArea := range areas {
		if isArea {
			args[i] = length().Mul(length()).Mul(unit).Mul(unit).Big()
		} else {
			args[i] = length().Add(offset).Mul(unit).Big()
		}
	}
	return args
}
