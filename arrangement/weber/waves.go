package weber

import (
	"slices"

	"github.com/unround/unround/internal/job"
)

// A long search, such as that of a grid with thousands of equal optima, goes on in waves of boxes.
// Each box of a wave is searched on its own from the same cutoff, and the findings are joined in
// order, so the number of threads changes nothing.
const (
	warmUp      = 4096 // boxes that are searched first, which as a rule find a good cutoff
	waveSize    = 16
	waveCircles = 400 // the most that may cross a box of a wave
)

func (s *search) defers(b *box) bool {
	return s.parent == nil && s.counts.Boxes > warmUp && len(b.crossing) <= waveCircles
}

func (s *search) addToWave(b *box) error {
	if s.wave = append(s.wave, b); len(s.wave) < waveSize {
		return nil
	}
	return s.searchWave()
}

func (s *search) searchWave() error {
	forks := make([]*search, len(s.wave))
	err := s.job.For(len(s.wave), 1, func(chunk job.Chunk) error {
		alone := *s.instance
		alone.Jobs, alone.Progress, alone.Stats = 1, nil, chunk.Kernel.Stats
		fork := newSearch(s.job.Context(), &alone)
		fork.parent, fork.cutoff, fork.uppers = s, s.cutoff, slices.Clone(s.uppers)
		forks[chunk.Index] = fork
		return fork.searchBox(s.wave[chunk.Index])
	})
	if s.wave = s.wave[:0]; err != nil {
		return err
	}
	for _, fork := range forks {
		s.counts.add(fork.counts)
		s.floor = min(s.floor, fork.floor)
		for _, c := range fork.candidates {
			if !s.seen[c.key] {
				s.admit(c)
			}
		}
	}
	return nil
}

func (n *SearchCounts) add(m SearchCounts) {
	*n = SearchCounts{
		n.Boxes + m.Boxes, n.BoxesPruned + m.BoxesPruned,
		n.Regions + m.Regions, n.Pruned + m.Pruned, n.Abandoned + m.Abandoned, n.Solved + m.Solved,
	}
}
