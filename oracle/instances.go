package oracle

import (
	"cmp"
	"iter"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/unround/unround/oracle/internal/family"
)

// usualRows keeps each trial quick.
const usualRows = 12

// FromFamily names the family of the instances in Hunt.From, and of those made from them.
const FromFamily = "from"

// A Trial names an instance as Kind.Generate does, before it is made to fit a domain.
type Trial struct {
	Family string
	Rows   int
	Seed   uint64 // in the family FromFamily, 0 for the instance itself
	From   int    // in that family, its position in Hunt.From
}

func (h Hunt) families() ([]family.Family, error) {
	if h.Kind.kind == nil {
		return nil, errNoKind
	}
	return h.Kind.families.Named(h.Families...)
}

// huntedFamilies is empty if the hunt is not valid, or keeps to the user's own instances.
func (h Hunt) huntedFamilies() []family.Family {
	if families, _ := h.families(); len(h.Families) > 0 || len(h.From) == 0 {
		return families
	}
	return nil
}

// Instances yields the hunt's instances without end, or none if it is not valid. It leaves out those that
// cannot be made to fit the domain, and ends if none can.
func (h Hunt) Instances() iter.Seq2[Trial, Instance] {
	return func(yield func(Trial, Instance) bool) {
		unfit := 0
		for t := range h.trials {
			if unfit++; t.err == nil {
				unfit = 0
			}
			if unfit > 10_000 || t.err == nil && !yield(t.Trial, t.in) {
				return
			}
		}
	}
}

// An attempt is a trial with its instance, and in time its outcome.
type attempt struct {
	Trial
	in      Instance
	verdict *Verdict
	err     error
}

func (h Hunt) trials(yield func(*attempt) bool) {
	if h.Kind.kind == nil {
		return
	}
	for i, in := range h.From {
		if !yield(&attempt{Trial: Trial{Family: FromFamily, Rows: len(in.Rows), From: i}, in: h.Kind.named(in).clone()}) {
			return
		}
	}
	families, shards := h.huntedFamilies(), max(h.Shards, 1)
	most := cmp.Or(h.MaxRows, max(usualRows, min(2*h.Domain.MinRows, MaxRows)))
	least := min(max(4, h.Domain.MinRows), most)
	for round := h.Shard % shards; len(families)+len(h.From) > 0 && most > 0 && round >= 0; round += shards {
		seed := h.Seed*1_000_000_007 + uint64(round)
		for i, f := range families {
			t := &attempt{Trial: Trial{Family: f.Name, Rows: least + (3*round+i+round/7)%(most-least+1), Seed: seed}}
			if t.in, t.err = h.Domain.Fit(Instance(f.Make(t.Rows, seed))); !yield(t) {
				return
			}
		}
		for i, in := range h.From {
			t := &attempt{Trial: Trial{Family: FromFamily, Rows: len(in.Rows), Seed: seed + 1, From: i}}
			if t.in, t.err = h.Domain.Fit(near(h.Kind.named(in), seed)); !yield(t) {
				return
			}
		}
	}
}

// near returns an instance with a few of the changes that tend to bring out a fault, or to keep one.
func near(in Instance, seed uint64) Instance {
	in, rng := in.clone(), rand.New(rand.NewPCG(seed, 2))
	for changes := 1 + rng.IntN(3); changes > 0 && len(in.Rows) > 0 && len(in.Rows[0]) > 0; changes-- {
		row, other := in.Rows[rng.IntN(len(in.Rows))], in.Rows[rng.IntN(len(in.Rows))]
		column := rng.IntN(len(row))
		switch change := rng.IntN(8); {
		case change == 0:
			rng.Shuffle(len(in.Rows), func(i, k int) { in.Rows[i], in.Rows[k] = in.Rows[k], in.Rows[i] })
		case change == 1:
			in.Rows = append(in.Rows, slices.Clone(row))
		case change == 2 && len(in.Rows) > 1:
			from := rng.IntN(len(in.Rows))
			in.Rows = slices.Delete(in.Rows, from, from+1+rng.IntN(min(len(in.Rows)-from, len(in.Rows)/2)))
		case change == 3:
			row[column] = other[column]
		case change == 4:
			factor := []float64{0.1, 1.0 / 3, 0.7, 3, 10}[rng.IntN(5)]
			eachLength(in, func(_ string, x *float64) { *x *= factor })
		case change == 5:
			step := math.Abs(row[column]-other[column]) * float64(1+rng.IntN(99)) / 10
			eachLength(in, func(name string, x *float64) {
				if family.Axis(name) == in.axis(column) && in.axis(column) >= 0 {
					*x += step
				}
			})
		default: // equal weights stay equal
			for _, row := range in.Rows {
				if in.axis(column) >= 0 && rng.IntN(len(in.Rows)) < 2 {
					row[column] = family.Nudge(row[column], rng.IntN(5)-2)
				}
			}
		}
	}
	return in
}
