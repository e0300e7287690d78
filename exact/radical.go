package exact

import (
	"maps"
	"math/big"
	"slices"
	"strconv"
	"strings"
)

// A radicalSum is an expression multiplied out: a sum of terms, keyed by their
// factors. No term has a zero coefficient. Sums are not changed once shared.
type radicalSum map[string]term

// A term is a rational times fractional powers of distinct atoms.
type term struct {
	coefficient Rat
	factors     []factor // by ascending atom
}

// A factor is an atom to a power strictly between 0 and 1.
type factor struct {
	atom     int
	exponent Rat
}

// An atom is a positive number that stands under a root: an integer of the coprime
// basis, or a sum in earlier atoms.
type atom struct {
	value   radicalSum
	integer *big.Int // nil for a nested sum
}

func constantSum(x Rat) radicalSum {
	s := radicalSum{}
	s.addTerm(term{coefficient: x})
	return s
}

func (t term) key() string {
	var key strings.Builder
	for _, f := range t.factors {
		key.WriteString(strconv.Itoa(f.atom) + "^" + f.exponent.String() + " ")
	}
	return key.String()
}

func (s radicalSum) addTerm(t term) {
	key := t.key()
	if t.coefficient = t.coefficient.Add(s[key].coefficient); t.coefficient.Sign() == 0 {
		delete(s, key)
	} else {
		s[key] = t
	}
}

func (s radicalSum) plus(other radicalSum) radicalSum {
	sum := make(radicalSum, len(s)+len(other))
	maps.Copy(sum, s)
	for _, t := range other {
		sum.addTerm(t)
	}
	return sum
}

func (s radicalSum) scaled(x Rat) radicalSum {
	product := make(radicalSum, len(s))
	for _, t := range s {
		product.addTerm(term{t.coefficient.Mul(x), t.factors})
	}
	return product
}

// terms returns the terms in an order that is the same on every run.
func (s radicalSum) terms() []term {
	terms := make([]term, 0, len(s))
	for _, key := range slices.Sorted(maps.Keys(s)) {
		terms = append(terms, s[key])
	}
	return terms
}

func (s radicalSum) key() string {
	var key strings.Builder
	for _, t := range s.terms() {
		key.WriteString(t.coefficient.String() + "*" + t.key() + "+")
	}
	return key.String()
}

// maxTerms keeps a product of many sums from filling memory.
const maxTerms = 1 << 20

// mul returns a·b, or an empty sum once p has failed.
func (p *prover) mul(a, b radicalSum) radicalSum {
	product := radicalSum{}
	for _, s := range a {
		for _, t := range b {
			if p.stopped(len(product)) {
				return radicalSum{}
			}
			p.addProduct(product, s.coefficient.Mul(t.coefficient), slices.Concat(s.factors, t.factors))
		}
	}
	return product
}

// addProduct adds to sum the coefficient times any powers of atoms, in any order.
// Whole powers leave the root and multiply the term.
func (p *prover) addProduct(sum radicalSum, coefficient Rat, powers []factor) {
	slices.SortFunc(powers, func(a, b factor) int { return a.atom - b.atom })
	t := term{coefficient: coefficient}
	var nested []radicalSum
	for i := 0; i < len(powers); {
		f := powers[i]
		for i++; i < len(powers) && powers[i].atom == f.atom; i++ {
			f.exponent = f.exponent.Add(powers[i].exponent)
		}
		whole := f.exponent.Floor()
		if f.exponent = f.exponent.Sub(whole); f.exponent.long != nil {
			p.fail(errTooIntricate)
		} else if f.exponent.Sign() != 0 {
			t.factors = append(t.factors, f)
		}
		switch a := p.atoms[f.atom]; {
		case whole.Sign() == 0:
		case a.integer != nil:
			t.coefficient = t.coefficient.Mul(reduced(a.integer, nil).power(whole.num))
		default:
			nested = append(nested, p.power(a.value, whole.num))
		}
	}
	if nested == nil {
		sum.addTerm(t)
		return
	}
	product := radicalSum{t.key(): t}
	for _, s := range nested {
		product = p.mul(product, s)
	}
	for _, u := range product {
		sum.addTerm(u)
	}
}

// power returns sⁿ for n ≥ 0.
func (p *prover) power(s radicalSum, n int64) radicalSum {
	result := constantSum(Int(1))
	for ; n > 0; n /= 2 {
		if n%2 == 1 {
			result = p.mul(result, s)
		}
		if n > 1 {
			s = p.mul(s, s)
		}
	}
	return result
}
