// Package bridge lends the project's own packages what package exact does not export,
// since an exported name is a promise. Package exact fills it in as it starts, and
// package stage gives each function its type.
package bridge

// RatParts is a func(exact.Rat) (num, den int64, longNum, longDen *big.Int). It returns
// the rational's own memory, which must not be changed. If longNum is not nil, the value
// is longNum/longDen, and a nil longDen is 1.
var RatParts any

// NewComputable is a func(context.Context, dd.Interval, func(context.Context, int) exact.BigInterval) (exact.Computable, error).
// It takes a number that is not zero, as a first enclosure and a way to enclose it with any number of bits.
var NewComputable any
