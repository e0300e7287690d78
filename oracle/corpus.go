package oracle

import "github.com/unround/unround/oracle/internal/family"

// Decode returns the instance that a fuzzer's bytes stand for, which is the same in every release. They pick
// a family, a size and a seed. Further bytes edit single numbers, which gives the fuzzer small steps.
func (h Hunt) Decode(data []byte) (Instance, error) {
	families, err := h.corpus()
	if err != nil {
		return Instance{}, err
	}
	// below deals out a number from 0 to n−1, for n ≤ 256, and zeros after the last byte.
	below := func(n int) (choice int) {
		if len(data) > 0 {
			choice, data = int(data[0])%n, data[1:]
		}
		return choice
	}
	in := families[below(len(families))].Make(max(1+below(usualRows), h.Domain.MinRows), uint64(below(256)+256*below(256)))
	for edits := 0; len(data) > 0 && edits < 2*usualRows; edits++ {
		row, column := in.Rows[below(len(in.Rows))], below(len(in.Columns))
		switch edit := below(12); {
		case edit < 4:
			row[column] = family.Nudge(row[column], edit-2+edit/2)
		case edit < 8:
			row[column] = in.Rows[below(len(in.Rows))][column]
		default:
			row[column] = float64(1 + below(8))
		}
	}
	return h.Domain.Fit(Instance(in))
}

// Seeds returns bytes to start a fuzzer from: a few instances of each family that Decode picks from.
func (h Hunt) Seeds() (seeds [][]byte) {
	families, _ := h.corpus()
	for i := range 3 * len(families) {
		seeds = append(seeds, []byte{byte(i % len(families)), byte(3 + i%7), byte(i), 0})
	}
	return seeds
}

// corpus leaves out the families that came after a kind's first release, unless they are named.
func (h Hunt) corpus() ([]family.Family, error) {
	families, err := h.families()
	if err == nil && len(h.Families) == 0 {
		families = h.Kind.families.Corpus()
	}
	return families, err
}
