package sphere

import (
	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/stage"
	"github.com/unround/unround/internal/trig"
)

// A vector at each stage of the arithmetic.
type (
	// A floatVector is a place's unit vector to within unitError on each axis.
	floatVector = [3]float64
	// A ddVector encloses a vector in double-doubles.
	ddVector = [3]dd.Interval
	// A vector is exact, and need not have length 1.
	vector [3]*trig.Number
)

// unitError covers a product of two results of SinCos.
const unitError = stage.UnitError

// estimateDot has no bound, and only guides a search.
func estimateDot(v, w *floatVector) float64 {
	return float64(v[0]*w[0]) + float64(v[1]*w[1]) + float64(v[2]*w[2])
}

func enclosure(v *floatVector) (box [3]exact.Interval) {
	for axis := range box {
		box[axis] = exact.Around(v[axis], unitError)
	}
	return box
}

func unit(v *ddVector) ddVector {
	scale := dd.Float(1).Quo(v[0].Mul(v[0]).Add(v[1].Mul(v[1])).Add(v[2].Mul(v[2])).Sqrt())
	return ddVector{v[0].Mul(scale), v[1].Mul(scale), v[2].Mul(scale)}
}

func (v vector) inDD() ddVector { return ddVector{v[0].DD(), v[1].DD(), v[2].DD()} }

func (v vector) plus(w vector) vector  { return vector{v[0].Add(w[0]), v[1].Add(w[1]), v[2].Add(w[2])} }
func (v vector) minus(w vector) vector { return vector{v[0].Sub(w[0]), v[1].Sub(w[1]), v[2].Sub(w[2])} }
func (v vector) neg() vector           { return vector{v[0].Neg(), v[1].Neg(), v[2].Neg()} }
func (v vector) isZero() bool          { return v[0].Sign() == 0 && v[1].Sign() == 0 && v[2].Sign() == 0 }

func (v vector) times(k *trig.Number) vector { return vector{v[0].Mul(k), v[1].Mul(k), v[2].Mul(k)} }

func (v vector) dot(w vector) *trig.Number {
	return v[0].Mul(w[0]).Add(v[1].Mul(w[1])).Add(v[2].Mul(w[2]))
}

func (v vector) cross(w vector) vector {
	return vector{v[1].Mul(w[2]).Sub(v[2].Mul(w[1])), v[2].Mul(w[0]).Sub(v[0].Mul(w[2])), v[0].Mul(w[1]).Sub(v[1].Mul(w[0]))}
}

// perpendicular returns some vector at right angles to a v that is not zero.
func (v vector) perpendicular() vector {
	if v[0].Sign() == 0 {
		return vector{trig.Int(1), trig.Int(0), trig.Int(0)}
	}
	return vector{v[1].Neg(), v[0], trig.Int(0)}
}
