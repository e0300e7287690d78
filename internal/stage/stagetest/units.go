package stagetest

import (
	"math"
	"math/big"
	"math/rand/v2"
	"reflect"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/stage"
)

// unitInputs returns the parts of some vectors, close together or apart, and at most 1 in size.
func unitInputs(random *rand.Rand, n int) []*big.Rat {
	spread := math.Ldexp(1, -[...]int{0, 0, random.IntN(56)}[random.IntN(3)])
	center, args := [...]float64{random.Float64(), -random.Float64(), random.Float64()}, make([]*big.Rat, n)
	for i := range args {
		x := center[i%3]*(1-spread) + spread*[...]float64{-1, 1, 2*random.Float64() - 1}[random.IntN(3)]
		args[i] = new(big.Rat).SetFloat64(x)
	}
	return args
}

// unitVector returns three of unitInputs as an array, or as a pointer to one. Floats are moved
// by nearly all of stage.UnitError.
func unitVector(param reflect.Type, args []*big.Rat, inexact bool, random *rand.Rand) reflect.Value {
	if param.Kind() == reflect.Pointer {
		return unitVector(param.Elem(), args, inexact, random).Addr()
	}
	vector := reflect.New(param).Elem()
	for i, part := range vector.Seq2() {
		x := exact.FromBig(args[i.Int()])
		if part.Kind() != reflect.Float64 {
			number, _ := convert(part.Interface(), x, inexact, random)
			part.Set(reflect.ValueOf(number))
			continue
		}
		part.SetFloat(x.Float64() + (stage.UnitError-0x1p-52)*float64(1-2*random.IntN(2)))
	}
	return vector
}
