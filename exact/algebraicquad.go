package exact

// Algebraic returns x as an Algebraic, which rounds and spells itself as x does.
func (x Quad) Algebraic() Algebraic {
	if x.b.Sign() == 0 {
		return x.a.Algebraic()
	}
	return Algebraic{algebraicTerm: &algebraicTerm{op: algebraicQuad, box: x.Interval(), leaf: &algebraicLeaf{quad: &x}}}
}

func (x Quad) expanded() Algebraic {
	root, _ := x.c.Algebraic().Sqrt() // positive
	return x.a.Algebraic().Add(x.b.Algebraic().Mul(root))
}

// Quad returns x if it was made straight from a Rat or a Quad. It does not simplify any other.
func (x Algebraic) Quad() (_ Quad, ok bool) {
	switch {
	case x.algebraicTerm == nil:
		return Quad{}, true
	case x.op == algebraicFloat:
		value, _ := FromFloat64(x.box.mid) // finite
		return value.Quad(), true
	case x.op == algebraicRat:
		return x.leaf.lo.Quad(), true
	case x.op == algebraicQuad:
		return *x.leaf.quad, true
	}
	return Quad{}, false
}
