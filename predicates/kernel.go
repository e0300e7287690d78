package predicates

import (
	"math"

	"github.com/unround/unround/internal/stage"
)

// A Sign is the answer of a predicate.
type Sign int

// The three signs, and the answer to a question that has none.
const (
	Negative  Sign = -1
	Zero      Sign = 0
	Positive  Sign = 1
	Undefined Sign = math.MinInt8
)

// A Kernel evaluates the predicates on rationals. Its zero value is ready, and
// safe for concurrent use.
type Kernel struct {
	// Stats, if not nil, is counted into without a lock: give each goroutine its own.
	Stats *Stats
}

// Stats counts decisions by the arithmetic stage that made them.
type Stats struct {
	Filter int64 // the float filter: float64 with a proved bound
	Words  int64 // exact arithmetic in machine words
	Big    int64 // big numbers
	DD     int64 // double-double: a pair of float64s with a proved bound
}

// Add adds other to s.
func (s *Stats) Add(other Stats) {
	s.Filter += other.Filter
	s.Words += other.Words
	s.Big += other.Big
	s.DD += other.DD
}

func (k Kernel) stats() *stage.Stats { return (*stage.Stats)(k.Stats) }
