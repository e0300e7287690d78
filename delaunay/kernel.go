package delaunay

import (
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/stage"
	"github.com/unround/unround/internal/words"
	"github.com/unround/unround/predicates"
)

// A kernel gives the exact signs of formulas.go for sites, on one goroutine.
type kernel struct {
	*siteSet
	signs predicates.Kernel
}

func (k *kernel) stats() *stage.Stats { return (*stage.Stats)(k.signs.Stats) }

func (k *kernel) orient(a, b, c int32) int {
	p, q, r := &k.at[a], &k.at[b], &k.at[c]
	if k.static {
		if sign, sure := orientStatic(p[0], p[1], q[0], q[1], r[0], r[1]).Sign(); sure {
			k.stats().ByFilter()
			return sign
		}
	} else if k.rats != nil {
		return int(k.signs.Orient2D(k.rats[a].point(), k.rats[b].point(), k.rats[c].point()))
	}
	k.stats().ByWords()
	return int(predicates.Orient2D(p, q, r))
}

func (k *kernel) inCircle(a, b, c, d int32) int {
	p, q, r, s := &k.at[a], &k.at[b], &k.at[c], &k.at[d]
	if k.static {
		if sign, sure := inCircleStatic(p[0], p[1], q[0], q[1], r[0], r[1], s[0], s[1]).Sign(); sure {
			k.stats().ByFilter()
			return sign
		}
	} else if k.rats != nil {
		return int(k.signs.InCircle(k.rats[a].point(), k.rats[b].point(), k.rats[c].point(), k.rats[d].point()))
	}
	k.stats().ByWords()
	return int(predicates.InCircle(p, q, r, s))
}

func (k *kernel) below(a, b, c, d int32) int {
	if !k.weighted {
		return k.inCircle(a, b, c, d)
	}
	if k.rats != nil {
		p, q, r, s := &k.rats[a], &k.rats[b], &k.rats[c], &k.rats[d]
		return int(belowSigns(k.signs, &p.x, &p.y, &p.weight, &q.x, &q.y, &q.weight, &r.x, &r.y, &r.weight, &s.x, &s.y, &s.weight))
	}
	p, q, r, s := &k.at[a], &k.at[b], &k.at[c], &k.at[d]
	pw, qw, rw, sw := &k.weights[a], &k.weights[b], &k.weights[c], &k.weights[d]
	if sign, sure := belowSplitStatic(p[0], p[1], pw[0], pw[1], q[0], q[1], qw[0], qw[1], r[0], r[1], rw[0], rw[1], s[0], s[1], sw[0], sw[1]).Sign(); sure {
		k.stats().ByFilter()
		return sign
	}
	if *pw == *sw && *qw == *sw && *rw == *sw {
		return k.inCircle(a, b, c, d)
	}
	return k.belowPastFilter(&[...]float64{p[0], p[1], pw[0], pw[1], q[0], q[1], qw[0], qw[1], r[0], r[1], rw[0], rw[1], s[0], s[1], sw[0], sw[1]})
}

func (k *kernel) belowPastFilter(floats *[16]float64) int {
	var p [16]dd.Interval
	for i, x := range floats {
		p[i] = dd.Float(x)
	}
	if sign, sure := belowSplitDD(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], p[9], p[10], p[11], p[12], p[13], p[14], p[15]).Sign(); sure {
		k.stats().ByDD()
		return sign
	}
	var w [17]words.Dyadic
	for i, x := range floats {
		w[i].SetFloat(x)
	}
	belowSplitWords(&w[16], &w[0], &w[1], &w[2], &w[3], &w[4], &w[5], &w[6], &w[7], &w[8], &w[9], &w[10], &w[11], &w[12], &w[13], &w[14], &w[15])
	k.stats().ByWords()
	sign, _ := w[16].Sign() // floats in the static range need fewer than 1,600 bits
	return sign
}

// conflicts reports whether inserting a site removes the triangle abc.
//
// A lifted site within a flat face of the hull has a cell without interior, and must go. So ties are settled by
// symbolic perturbation, as if each height were less by ε·(x² + y²), which makes every flat face a dome on its corners.
// Sites that still tie are on a circle, and so all corners: any triangulation of those will do.
func (k *kernel) conflicts(a, b, c, site int32) bool {
	if !k.weighted {
		return k.inCircle(a, b, c, site) > 0
	}
	sign := k.below(a, b, c, site)
	return sign > 0 || sign == 0 && k.inCircle(a, b, c, site) < 0
}

func (k *kernel) belowChord(a, b, c int32) int {
	if !k.weighted {
		return 1
	}
	p, q, r := k.inRats(a), k.inRats(b), k.inRats(c)
	return int(belowChordSigns(k.signs, &p.x, &p.y, &p.weight, &q.x, &q.y, &q.weight, &r.x, &r.y, &r.weight))
}
