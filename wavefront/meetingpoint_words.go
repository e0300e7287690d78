package wavefront

import (
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/stage"
	"github.com/unround/unround/internal/words"
)

// meetingWords has each number of a meeting point as (whole + root·√disc)/den, with room to work.
type meetingWords struct {
	whole, root [3]words.Dyadic
	den, disc   words.Dyadic
	in          [12]words.Dyadic
	k           [4]words.Dyadic
}

func (w *meetingWords) load(sites ...*point) *[12]words.Dyadic {
	for i, site := range sites {
		stage.Dyadic(&w.in[3*i], site.x)
		stage.Dyadic(&w.in[3*i+1], site.y)
		stage.Dyadic(&w.in[3*i+2], site.w)
	}
	return &w.in
}

func (p *meetingPoint) inWords() *meetingWords {
	if p.words == nil {
		p.words = new(meetingWords)
	}
	if !p.hasWords {
		p.words.set(p)
		p.hasWords = true
	}
	return p.words
}

func (w *meetingWords) set(p *meetingPoint) {
	x, y, time := &w.whole[xAxis], &w.whole[yAxis], &w.whole[timeAxis]
	for _, part := range [...]*words.Dyadic{x, y, time, &w.root[xAxis], &w.root[yAxis], &w.root[timeAxis], &w.disc} {
		part.SetInt(0)
	}
	switch {
	case p.sites == nil:
		w.den.SetInt(1)
	case !p.isTriple():
		in := w.load(p.origin, &p.sites.exact[p.b])
		if p.kind == Domination {
			in[2].Neg(&in[2])
		}
		pairMeetingWords(x, y, time, &w.den, &in[0], &in[1], &in[2], &in[3], &in[4], &in[5])
	case p.isCenter():
		in := w.load(p.origin, &p.sites.exact[p.b], &p.sites.exact[p.c])
		centerMeetingWords(x, y, time, &w.den, &in[0], &in[1], &in[2], &in[3], &in[4], &in[6], &in[7])
	default:
		in := w.load(p.origin, &p.sites.exact[p.b], &p.sites.exact[p.c])
		tripleMeetingWords(x, y, time, &w.den, &w.root[xAxis], &w.root[yAxis], &w.root[timeAxis], &w.disc,
			&in[0], &in[1], &in[2], &in[3], &in[4], &in[5], &in[6], &in[7], &in[8])
		for axis := 0; axis < len(w.root) && p.turn < 0; axis++ {
			w.root[axis].Neg(&w.root[axis])
		}
	}
}

func (p *meetingPoint) signInWords(l *locus, a, b, c *point) (sign int, sure bool) {
	w := p.inWords()
	in, k := w.load(p.origin, a, b, c), &w.k
	l.inWords(&k[0], &k[1], &k[2], &k[3], &in[0], &in[1], &in[2], &in[3], &in[4], &in[5], &in[6], &in[7], &in[8], &in[9], &in[10], &in[11])
	term := &in[0]
	whole, root := in[1].Mul(&k[3], &w.den), in[2].SetInt(0)
	for axis := range w.whole {
		whole = in[3+2*axis].Add(whole, term.Mul(&k[axis], &w.whole[axis]))
		root = in[4+2*axis].Add(root, term.Mul(&k[axis], &w.root[axis]))
	}
	return words.SignWithRoot(whole, root, &w.disc)
}

func (p *meetingPoint) compareInWords(q *meetingPoint, axis int) (sign int, sure bool) {
	v, w := p.inWords(), q.inWords()
	t := &v.in
	offset := t[2].Sub(stage.Dyadic(&t[0], p.origin.zero(axis)), stage.Dyadic(&t[1], q.origin.zero(axis)))
	moved := t[4].Add(&v.whole[axis], t[3].Mul(offset, &v.den))
	apart := t[7].Sub(t[5].Mul(moved, &w.den), t[6].Mul(&w.whole[axis], &v.den))
	if sign, sure = words.CompareRoots(apart, t[8].Mul(&v.root[axis], &w.den), &v.disc, t[9].Mul(&w.root[axis], &v.den), &w.disc); sure {
		return sign, true
	}
	// That squares twice, and ran out of words. The distance of each from one number nearby takes half as many.
	near := p.along(axis)
	back := t[0].SetDD(dd.Interval{Hi: -near.Hi, Lo: -near.Lo})
	var x, y words.Surd
	return v.surd(&x, p.origin, axis).Shift(back).Interval().Sub(w.surd(&y, q.origin, axis).Shift(back).Interval()).Sign()
}

// timeInWords encloses the squared time to about 100 bits, however nearly its terms cancel.
func (p *meetingPoint) timeInWords() dd.Interval {
	var surd words.Surd
	return p.inWords().surd(&surd, p.origin, timeAxis).Interval()
}

// surd sets x to a coordinate.
func (w *meetingWords) surd(x *words.Surd, origin *point, axis int) *words.Surd {
	x.A.Add(&w.whole[axis], x.B.Mul(stage.Dyadic(&x.C, origin.zero(axis)), &w.den))
	x.B.Set(&w.root[axis])
	x.C.Set(&w.den)
	x.D.Set(&w.disc)
	return x
}
