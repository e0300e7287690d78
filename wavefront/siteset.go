package wavefront

import (
	"cmp"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/bulk"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/distinct"
	"github.com/unround/unround/internal/frame"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/kdtree"
	"github.com/unround/unround/internal/radix"
	"github.com/unround/unround/internal/stage"
	"github.com/unround/unround/predicates"
)

const none = -1

// The frames keep the formulas, of degree 6 in lengths and 4 in weights, within float64.
const lengthBits, weightBits = 100, 64

// A siteSet is the sites that are not hidden, moved into frames and in the order of
// a spatial index. Within the package, a site is an index into it.
type siteSet struct {
	plane, speeds frame.Frame
	tree          *kdtree.Tree
	exact         []point
	rank          []rank
	rows          []int32
	hidden        []int
	timeUnitDD    dd.Interval
}

// A rank orders sites by weight. Equal weights are ordered at random but the same
// way on every run, which keeps the expected number of events linear.
type rank struct{ order, class int32 }

func newSiteSet(j *job.Job, input []Site) (*siteSet, error) {
	s := &siteSet{
		plane:  frame.Fit(len(input), func(row int) (predicates.Point, exact.Rat) { return input[row].Point(), exact.Rat{} }, lengthBits),
		speeds: frame.FitLengths(len(input), func(row int) exact.Rat { return input[row].w }, weightBits),
	}
	s.timeUnitDD = stage.DD(s.timeUnit())
	if s.plane.Moves() || s.speeds.Moves() {
		input = slices.Clone(input)
		if err := j.For(len(input), 4096, func(chunk job.Chunk) error {
			for row := chunk.From; row < chunk.To; row++ {
				at := s.plane.In(input[row].Point())
				input[row].point = point{at.X, at.Y, s.speeds.LengthIn(input[row].w)}
			}
			return nil
		}); err != nil {
			return nil, err
		}
	}
	rows := s.hideCoincident(input)
	boxes := bulk.Of[kdtree.Box](len(rows))
	for i, row := range rows {
		boxes[i] = kdtree.BoxOf(input[row].x.Interval(), input[row].y.Interval(), input[row].w.Interval())
	}
	s.tree = kdtree.New(boxes, 2, j.Workers())
	s.exact, s.rows = bulk.Of[point](len(rows)), make([]int32, len(rows))
	if err := j.For(len(rows), 4096, func(chunk job.Chunk) error {
		for i := chunk.From; i < chunk.To; i++ {
			s.rows[i] = rows[s.tree.Order[i]]
			s.exact[i] = input[s.rows[i]].point
		}
		return nil
	}); err != nil {
		return nil, err
	}
	s.rankByWeight()
	return s, nil
}

// hideCoincident returns the rows that stay.
func (s *siteSet) hideCoincident(input []Site) (rows []int32) {
	first := distinct.First(len(input),
		func(row int) uint64 { return distinct.Hash(input[row].x, input[row].y) },
		func(a, b int) bool { return input[a].x.Cmp(input[b].x) == 0 && input[a].y.Cmp(input[b].y) == 0 })
	best := slices.Clone(first)
	for row, head := range first {
		if int(head) != row && input[row].w.Cmp(input[best[head]].w) > 0 {
			best[head] = int32(row)
		}
	}
	rows = make([]int32, 0, len(input))
	for row, head := range first {
		if int(best[head]) == row {
			rows = append(rows, int32(row))
		} else {
			s.hidden = append(s.hidden, row)
		}
	}
	return rows
}

func (s *siteSet) rankByWeight() {
	shuffled := func(i int32) uint64 {
		h := uint64(s.rows[i]+1) * 0x9e3779b97f4a7c15
		return (h ^ h>>29) * 0xbf58476d1ce4e5b9
	}
	order := radix.Order(len(s.exact),
		func(i int) exact.Rat { return s.exact[i].w },
		func(a, b int32) int { return cmp.Compare(shuffled(a), shuffled(b)) })
	s.rank = make([]rank, len(order))
	class := int32(0)
	for at, i := range order {
		if at > 0 && s.exact[i].w.Cmp(s.exact[order[at-1]].w) != 0 {
			class++
		}
		s.rank[i] = rank{int32(at), class}
	}
}

// rowsOf returns the rows of some sites, ascending.
func (s *siteSet) rowsOf(sites []int32) []int {
	rows := make([]int, len(sites))
	for i, site := range sites {
		rows[i] = int(s.rows[site])
	}
	slices.Sort(rows)
	return rows
}

// timeUnit returns the user's time that is 1 in the frames.
func (s *siteSet) timeUnit() exact.Rat { return s.plane.Unit().MustQuo(s.speeds.Unit()) }
