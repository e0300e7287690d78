package stream

import (
	"context"
	"errors"
	"iter"
	"strconv"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// counting yields 0 to n−1, and pauses at the start so that Each gives up working alone.
func counting(n int, made *atomic.Int64) iter.Seq[int] {
	return func(yield func(int) bool) {
		time.Sleep(2 * aloneTime)
		for i := 0; i < n && yield(i); i++ {
			made.Add(1)
		}
	}
}

func line(text []byte, i int) ([]byte, error) {
	if i%7 == 0 {
		return text, nil
	}
	return append(strconv.AppendInt(text, int64(i), 10), '\n'), nil
}

func lines() Format[int] { return line }

func TestOrderIsKeptWithAnyThreads(t *testing.T) {
	for _, n := range []int{0, 1, 2, 9, 100_000} {
		var want []byte
		for i := range n {
			want, _ = line(want, i)
		}
		for jobs := range 5 {
			var got []byte
			require.NoError(t, Each(t.Context(), jobs, counting(n, new(atomic.Int64)), lines, func(text []byte) error {
				got = append(got, text...)
				return nil
			}))
			require.Equal(t, string(want), string(got), "%d items, %d jobs", n, jobs)
		}
	}
}

func TestAnErrorStopsTheListSoon(t *testing.T) {
	const n, at = 1 << 30, 5000
	failure := errors.New("failure")
	for _, jobs := range []int{1, 3} {
		for _, where := range []string{"format", "write", "context"} {
			ctx, cancel := context.WithCancel(t.Context())
			var made atomic.Int64
			format := func(text []byte, i int) ([]byte, error) {
				if i == at && where == "format" {
					return text, failure
				} else if i == at && where == "context" {
					cancel()
				}
				return line(text, i)
			}
			err := Each(ctx, jobs, counting(n, &made), func() Format[int] { return format }, func([]byte) error {
				if where == "write" {
					return failure
				}
				return nil
			})
			if cancel(); where == "context" {
				require.ErrorIs(t, err, context.Canceled)
			} else {
				require.ErrorIs(t, err, failure)
			}
			require.Less(t, made.Load(), int64(batchBytes), "%s, %d jobs", where, jobs)
		}
	}
}

func TestASlowReaderHoldsTheListBack(t *testing.T) {
	const jobs = 2
	var made, written atomic.Int64
	one := func(text []byte, _ int) ([]byte, error) { return append(text, 0), nil }
	require.NoError(t, Each(t.Context(), jobs, counting(50_000, &made), func() Format[int] { return one }, func(text []byte) error {
		time.Sleep(100 * time.Microsecond)
		if ahead := made.Load() - written.Add(int64(len(text))); ahead > (3*jobs+2)*mostItems {
			return errors.New("too many items are held")
		}
		return nil
	}))
}
