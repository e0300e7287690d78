package stage

// UnitError is how far each float of a unit vector may be from the truth, for the stage "units".
const UnitError = 0x1p-48

// A Ring is a type of numbers that a polynomial can be evaluated in.
type Ring[T any] interface {
	Add(T) T
	Sub(T) T
	Mul(T) T
}
