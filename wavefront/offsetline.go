package wavefront

import (
	"cmp"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/job"
)

// buildOffsetLine merges lower envelopes by halves, in O(n log n) time.
func buildOffsetLine(j *job.Job, sites []Site) (*Line, error) {
	l := &Line{}
	j.Phase("envelope")
	e := envelopes{j, sites}
	all := e.of(0, int32(len(sites)))
	if err := j.Err(); err != nil {
		return nil, err
	}
	index := slices.Repeat([]int32{none}, len(sites))
	for _, s := range all {
		if index[s.row] == none {
			index[s.row] = int32(len(l.sites))
			l.sites = append(l.sites, lineSite{sites[s.row].x, sites[s.row].w, s.row})
			l.offsets = append(l.offsets, sites[s.row].Offset())
		}
	}
	for row := range sites {
		if index[row] == none {
			l.hidden = append(l.hidden, row)
		}
	}
	l.owners = append(l.owners, index[all[0].row])
	for i, next := range all[1:] {
		s := all[i]
		if s.row == next.row {
			continue
		}
		var tied []int32
		for _, row := range slices.Compact(slices.Sorted(slices.Values(s.tied))) {
			if index[row] != none && row != s.row && row != next.row {
				tied = append(tied, index[row])
			}
		}
		kind := Domination
		if s.side > next.side {
			kind = Collision
		}
		l.addNode(kind, index[next.row], tied)
		l.places = append(l.places, s.end)
	}
	return l, nil
}

// A branch is one half of the V that is the graph of a site's arrival time: the left (−1) or the right (+1).
type branch struct{ row, side int32 }

// A stretch is where one branch is lowest. The last of an envelope has no end.
type stretch struct {
	branch
	end  exact.Rat
	tied []int32 // rows that touch the envelope at the end
}

type envelopes struct {
	job   *job.Job
	sites []Site
}

// gap returns the time of a less that of b, times both weights, as rate·x + constant.
func (e envelopes) gap(a, b branch) (rate, constant exact.Rat) {
	scaled := func(w branch, by exact.Rat) (rate, constant exact.Rat) {
		rate = by.Mul(exact.Int(int64(w.side)))
		return rate, rate.Mul(e.sites[w.row].x).Add(by.Mul(e.sites[w.row].Offset()))
	}
	rateA, constantA := scaled(a, e.sites[b.row].w)
	rateB, constantB := scaled(b, e.sites[a.row].w)
	return rateA.Sub(rateB), constantB.Sub(constantA)
}

func (e envelopes) of(from, to int32) []stretch {
	if to-from == 1 || e.job.Err() != nil {
		return []stretch{{branch: branch{from, -1}, end: e.sites[from].x}, {branch: branch{from, 1}}}
	}
	middle := from + (to-from)/2
	return e.merge(e.of(from, middle), e.of(middle, to))
}

// merge returns the lower envelope of two, of which a has the earlier rows.
func (e envelopes) merge(a, b []stretch) []stretch {
	out := make([]stretch, 0, len(a)+len(b))
	// A site that touches the envelope within one branch is hidden, so no tie is lost here.
	add := func(s stretch) {
		if n := len(out); n > 0 && out[n-1].branch == s.branch {
			out = out[:n-1]
		}
		out = append(out, s)
	}
	for start := (*exact.Rat)(nil); ; {
		// order tells which of the two stretches ends first.
		order, end := cmp.Compare(len(b), len(a)), &a[0].end
		if len(a) > 1 && len(b) > 1 {
			order = a[0].end.Cmp(b[0].end)
		}
		if order > 0 {
			end = &b[0].end
		}
		rate, constant := e.gap(a[0].branch, b[0].branch)
		atStart, atEnd := -rate.Sign(), rate.Sign()
		if rate.Sign() == 0 {
			atStart, atEnd = constant.Sign(), constant.Sign()
		} else if start != nil {
			atStart = rate.Mul(*start).Add(constant).Sign()
		}
		last := len(a) == 1 && len(b) == 1
		if !last {
			atEnd = rate.Mul(*end).Add(constant).Sign()
		}
		lower := func(sign int) branch {
			// Of two branches that coincide, the later born is hidden.
			if sign > 0 || sign == 0 && e.sites[b[0].row].Offset().Cmp(e.sites[a[0].row].Offset()) > 0 {
				return b[0].branch
			}
			return a[0].branch
		}
		if atStart*atEnd < 0 {
			add(stretch{branch: lower(atStart), end: constant.MustQuo(rate).Neg()})
		}
		s := stretch{branch: lower(cmp.Or(atEnd, atStart)), end: *end}
		if atEnd == 0 {
			s.tied = []int32{a[0].row, b[0].row}
		}
		if last {
			add(s)
			return out
		}
		for i, list := range [...]*[]stretch{&a, &b} {
			if away := 1 - 2*i; order != away {
				if atEnd != away && (atEnd == 0 || len((*list)[0].tied) > 0) {
					s.tied = append(append(s.tied, (*list)[0].tied...), (*list)[1].row)
				}
				*list = (*list)[1:]
			}
		}
		add(s)
		start = end
	}
}
