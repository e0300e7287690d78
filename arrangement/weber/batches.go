package weber

import (
	"slices"

	"github.com/unround/unround/internal/job"
)

// A long search, such as that of a grid with thousands of equal optima, goes on in batches of boxes.
// Each box of a batch is searched on its own from the same cutoff, and the findings are joined in
// order, so the number of threads changes nothing.
const (
	warmUp       = 4096 // boxes that are searched first, which as a rule find a good cutoff
	batchSize    = 16
	batchCircles = 400 // the most that may cross a box of a batch
)

func (s *search) defers(b *box) bool {
	return s.parent == nil && s.counts.Boxes > warmUp && len(b.crossing) <= batchCircles
}

func (s *search) addToBatch(b *box) error {
	if s.batch = append(s.batch, b); len(s.batch) < batchSize {
		return nil
	}
	return s.searchBatch()
}

func (s *search) searchBatch() error {
	forks := make([]*search, len(s.batch))
	err := s.job.For(len(s.batch), 1, func(chunk job.Chunk) error {
		alone := *s.instance
		alone.Jobs, alone.Progress, alone.Stats = 1, nil, chunk.Kernel.Stats
		fork := newSearch(s.job.Context(), &alone)
		fork.parent, fork.cutoff, fork.uppers = s, s.cutoff, slices.Clone(s.uppers)
		forks[chunk.Index] = fork
		return fork.searchBox(s.batch[chunk.Index])
	})
	if s.batch = s.batch[:0]; err != nil {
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
