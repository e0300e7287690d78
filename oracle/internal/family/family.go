// Package family makes seeded instances that are degenerate, or nearly so. Every number is a
// float64, so a float solver and the exact one see the same question.
package family

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
)

// An Instance is rows of numbers.
type Instance struct {
	Columns []string
	Rows    [][]float64
}

// Clone returns a copy whose rows may be altered.
func (in Instance) Clone() Instance {
	in.Rows = slices.Clone(in.Rows)
	for i, row := range in.Rows {
		in.Rows[i] = slices.Clone(row)
	}
	return in
}

// A Family is a named way to make instances.
type Family struct {
	Name    string
	Columns []string
	rows    maker
	alter   func(*rand.Rand, Instance)
}

// A maker returns n rows.
type maker func(rng *rand.Rand, n int) [][]float64

// Make returns n rows, the same for a seed on every platform.
func (f Family) Make(n int, seed uint64) Instance {
	rng := rand.New(rand.NewPCG(seed, uint64(n)))
	in := Instance{slices.Clone(f.Columns), f.rows(rng, n)}
	if f.alter != nil {
		f.alter(rng, in)
	}
	return in
}

type base struct {
	name string
	rows maker
}

// A table is some plain families with the same columns.
type table struct {
	columns []string
	bases   []base
}

func (t table) onSphere() bool { return t.columns[0] == "lat" }

// families has each plain one again nudged and, off the sphere, huge and tiny.
func (t table) families() (families []Family) {
	for _, variant := range []struct {
		suffix string
		alter  func(*rand.Rand, Instance)
	}{{"", nil}, {"-nudged", nudge}, {"-huge", scale(400)}, {"-tiny", scale(-400)}} {
		for _, b := range t.bases {
			if !t.onSphere() || len(families) < 2*len(t.bases) {
				families = append(families, Family{b.name + variant.suffix, t.columns, b.rows, variant.alter})
			}
		}
	}
	return families
}

func names(tables ...table) string {
	var names []string
	for _, t := range tables {
		for _, b := range t.bases {
			names = append(names, b.name)
		}
	}
	return strings.Join(names, ", ")
}

// A Set is the families of one problem.
type Set struct {
	usual     table
	onRequest []table  // with further columns, which most solvers do not read
	asTheyAre []Family // likewise, but never nudged, which would part the ends that they share
	realistic []base   // with the usual columns
	// corpusIsUsual is for a kind that had the realistic families before any fuzzer saved its bytes.
	corpusIsUsual bool
}

// Columns returns those of the usual families.
func (s Set) Columns() []string { return s.usual.columns }

// Names returns those of some families.
func Names(families []Family) []string {
	names := make([]string, len(families))
	for i, f := range families {
		names[i] = f.Name
	}
	return names
}

// Usual returns the families that are used unless others are named.
func (s Set) Usual() []Family { return append(s.usual.families(), s.Realistic()...) }

// Realistic returns the families that are like the inputs of bug reports. They are rounded already, so none is nudged.
func (s Set) Realistic() (families []Family) {
	for _, b := range s.realistic {
		families = append(families, Family{b.name, s.usual.columns, b.rows, nil})
	}
	return families
}

// Corpus returns the families among which a fuzzer's bytes pick by position. That list can never change.
func (s Set) Corpus() []Family {
	if s.corpusIsUsual {
		return s.Usual()
	}
	return s.usual.families()
}

// All returns the usual families, and then those with further columns.
func (s Set) All() []Family {
	all := s.Usual()
	for _, t := range s.onRequest {
		all = append(all, t.families()...)
	}
	return append(all, s.asTheyAre...)
}

// Named returns some families, or the usual ones if no name is given.
func (s Set) Named(names ...string) (families []Family, err error) {
	if len(names) == 0 {
		return s.Usual(), nil
	}
	all := s.All()
	for _, name := range names {
		if name == "realistic" && s.realistic != nil {
			families = append(families, s.Realistic()...)
			continue
		}
		at := slices.IndexFunc(all, func(f Family) bool { return f.Name == name })
		if at < 0 {
			return nil, fmt.Errorf("there is no family %q; choose from %s", name, s.Summary())
		}
		families = append(families, all[at])
	}
	return families, nil
}

// Summary names the families.
func (s Set) Summary() string {
	list := names(s.usual)
	if s.onRequest != nil {
		list += ", and only if named " + names(s.onRequest...)
	}
	if s.usual.onSphere() {
		list += "; each also with -nudged"
	} else {
		list += "; each also with -nudged, -huge or -tiny"
	}
	if s.asTheyAre != nil {
		list += "; only if named, " + strings.Join(Names(s.asTheyAre), ", ")
	}
	if s.realistic != nil {
		list += "; and the realistic ones, " + names(table{bases: s.realistic})
	}
	return list
}

// Nudge moves x by a few units in the last place. Zero stays, as do a pole's latitude and its like.
func Nudge(x float64, units int) float64 {
	if x == 0 || math.Abs(x) == 90 {
		return x
	}
	return math.Float64frombits(uint64(int64(math.Float64bits(x)) + int64(units)))
}

func nudge(rng *rand.Rand, in Instance) {
	for _, row := range in.Rows {
		for i := range row {
			row[i] = Nudge(row[i], []int{0, 0, 0, 0, 1, -1, 2, -3}[rng.IntN(8)])
		}
	}
}

func scale(exponent int) func(*rand.Rand, Instance) {
	return func(_ *rand.Rand, in Instance) {
		for _, row := range in.Rows {
			for i, column := range in.Columns {
				if column != "w" {
					row[i] = math.Ldexp(row[i], exponent)
				}
			}
		}
	}
}
