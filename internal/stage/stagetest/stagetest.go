// Package stagetest holds the generated stages of a package against its formulas in big.Rat.
package stagetest

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/stage"
	"github.com/unround/unround/internal/words"
)

// A Formula is a function of formulas.go, with the functions generated from it.
type Formula struct {
	Name   string
	Stages []any
	Units  bool // its parameters are unit vectors
}

// An outcome is how much a correct result says.
type outcome int

const (
	silent outcome = iota
	exactly
	withinBound // and not at its centre, so a bound of zero would have been caught
)

// Test tries every stage on seeded inputs. It also fails if a stage was never put to the test:
// one with a bound must have needed it, and an exact one must have answered.
func Test(t *testing.T, formulas []Formula) {
	functions, err := readSource()
	if err != nil {
		t.Fatal(err)
	}
	for _, f := range formulas {
		best := make([]outcome, len(f.Stages))
		for seed := range uint64(200) {
			for i, got := range try(t, functions, f, seed) {
				best[i] = max(best[i], got)
			}
		}
		for i, function := range f.Stages {
			want, kind := exactly, reflect.TypeOf(function)
			if kind.NumOut() > 0 && (kind.Out(0) == reflect.TypeFor[dd.Interval]() || kind.Out(0) == reflect.TypeFor[exact.Interval]()) {
				want = withinBound
			}
			if best[i] < want {
				t.Errorf("%s: no input put stage %d to the test", f.Name, i)
			}
		}
	}
}

// Fuzz tries every stage on the inputs that a seed stands for.
func Fuzz(f *testing.F, formulas []Formula) {
	functions, err := readSource()
	if err != nil {
		f.Fatal(err)
	}
	f.Add(uint64(1 << 32))
	f.Fuzz(func(t *testing.T, seed uint64) {
		for _, formula := range formulas {
			try(t, functions, formula, seed)
		}
	})
}

func try(t *testing.T, functions source, f Formula, seed uint64) []outcome {
	random := rand.New(rand.NewPCG(seed, 1))
	_, areas := functions.params(f.Name)
	args := inputs(random, areas)
	if f.Units {
		args = unitInputs(random, len(args))
	}
	truth, outcomes := functions.call(f.Name, args), make([]outcome, len(f.Stages))
	for i, function := range f.Stages {
		for j, result := range call(reflect.ValueOf(function), args, len(truth), f.Units, random) {
			got, right := judge(result.Interface(), truth[j])
			if !right {
				t.Fatalf("%s, stage %d, seed %d: result %d of %v is %v, not %v", f.Name, i, seed, j, args, result, truth[j])
			}
			outcomes[i] = max(outcomes[i], got)
		}
	}
	return outcomes
}

// call returns the results of a stage, or none if it does not take such numbers.
func call(function reflect.Value, args []*big.Rat, results int, units bool, random *rand.Rand) []reflect.Value {
	kind, inexact := function.Type(), random.IntN(4) == 0
	var in []reflect.Value
	for i := range kind.NumIn() {
		var value reflect.Value
		switch param := kind.In(i); {
		case units:
			value, args = unitVector(param, args, inexact, random), args[3:]
		case param.Name() == "Kernel":
			value = reflect.Zero(param)
		case kind.NumOut() == 0 && i < results:
			value = reflect.ValueOf(new(words.Dyadic))
		case param.Kind() == reflect.Pointer && param.Elem().Kind() == reflect.Array:
			value = reflect.New(param.Elem())
			for _, coordinate := range value.Elem().Seq2() {
				x, fits := args[0].Float64()
				if args = args[1:]; !fits {
					return nil
				}
				coordinate.SetFloat(x)
			}
		default:
			number, fits := convert(reflect.Zero(param).Interface(), exact.FromBig(args[0]), inexact, random)
			if value, args = reflect.ValueOf(number), args[1:]; !fits {
				return nil
			}
		}
		in = append(in, value)
	}
	if out := function.Call(in); len(out) > 0 {
		return out
	}
	return in[:results]
}

// convert returns x in the type of like. An inexact enclosure has x near one end.
func convert(like any, x exact.Rat, inexact bool, random *rand.Rand) (number any, fits bool) {
	switch like.(type) {
	case exact.Rat:
		return x, true
	case exact.Algebraic:
		return x.Algebraic(), true
	case *exact.Rat:
		return &x, true
	case exact.Interval:
		return x.Interval(), true
	case float64:
		return x.Interval().Mid(), x.Interval().Radius() == 0
	case int64:
		return stage.Length(&x)
	case stage.Int128:
		return stage.Area(&x)
	case *words.Dyadic:
		return stage.Dyadic(new(words.Dyadic), x), true
	case dd.Interval:
		near := stage.DD(x)
		if inexact {
			off := math.Ldexp(near.Hi, -random.IntN(100)) * float64(1-2*random.IntN(2))
			near = near.Add(dd.Interval{Hi: off, Err: math.Abs(off)})
		}
		return near, true
	}
	panic(fmt.Sprintf("no stage takes a %T", like))
}

func judge(result any, truth *big.Rat) (_ outcome, right bool) {
	switch x := result.(type) {
	case exact.Rat:
		return exactly, x.Big().Cmp(truth) == 0
	case exact.Algebraic:
		return exactly, x.Cmp(exact.FromBig(truth).Algebraic()) == 0
	case exact.Interval:
		return holds(dd.Interval{Hi: x.Mid(), Err: x.Radius()}, truth)
	case dd.Interval:
		return holds(x, truth)
	case *words.Dyadic:
		if _, known := x.Sign(); !known {
			return silent, true
		}
		sign, known := x.Sub(x, stage.Dyadic(new(words.Dyadic), exact.FromBig(truth))).Sign()
		if !known { // only at the very limit of the words
			return silent, true
		}
		return exactly, sign == 0
	}
	return exactly, reflect.ValueOf(result).Int() == int64(truth.Sign())
}

// Holds reports whether x encloses truth.
func Holds(x dd.Interval, truth *big.Rat) bool {
	_, right := holds(x, truth)
	return right
}

func holds(x dd.Interval, truth *big.Rat) (_ outcome, right bool) {
	parts := []*big.Rat{new(big.Rat).SetFloat64(x.Hi), new(big.Rat).SetFloat64(x.Lo), new(big.Rat).SetFloat64(x.Err)}
	if slices.Contains(parts, nil) {
		_, signed := x.Sign()
		_, rounded := x.Round()
		return silent, !signed && !rounded
	}
	miss := parts[0].Abs(parts[0].Sub(parts[0].Add(parts[0], parts[1]), truth))
	if miss.Sign() == 0 {
		return exactly, true
	}
	return withinBound, miss.Cmp(parts[2]) <= 0
}
