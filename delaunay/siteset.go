package delaunay

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/bulk"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/frame"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/stage"
	"github.com/unround/unround/internal/words"
	"github.com/unround/unround/predicates"
)

// grain is how many light items a thread takes at a time.
const grain = 1 << 13

// frameBits keeps the formulas, of degree at most 6, within float64.
const frameBits = 100

// A siteSet holds the sites in floats if it can. Within the package, a site is an index into it.
// Other input is first moved into a frame, where decimals become integers and so often floats.
type siteSet struct {
	frame    frame.Frame
	at       [][2]float64 // only near the truth if there are rats
	weights  [][2]float64 // as in Site, if the sites are weighted and there are no rats
	rats     []ratSite
	weighted bool
	static   bool // the floats are exact, and the static filters apply to them
}

func fromPoints(j *job.Job, points [][2]float64) (*siteSet, error) {
	for row, p := range points {
		if !isFinite(p[0]) || !isFinite(p[1]) {
			return nil, fmt.Errorf("row %d: %w", row, exact.ErrNotFinite)
		}
	}
	if s := (&siteSet{at: points}); s.suitsFloats() {
		return s, nil
	}
	return framed(j, len(points), func(row int) Site { return Site{at: points[row]} })
}

func fromSites(j *job.Job, sites []Site) (*siteSet, error) {
	if !slices.ContainsFunc(sites, func(s Site) bool { return s.rats != nil }) {
		s := &siteSet{at: bulk.Of[[2]float64](len(sites))}
		if s.weighted = slices.ContainsFunc(sites, func(s Site) bool { return s.weight[0] != 0 }); s.weighted {
			s.weights = bulk.Of[[2]float64](len(sites))
		}
		for row := range sites {
			if s.at[row] = sites[row].at; s.weighted {
				s.weights[row] = sites[row].weight
			}
		}
		if s.suitsFloats() {
			return s, nil
		}
	}
	return framed(j, len(sites), func(row int) Site { return sites[row] })
}

// suitsFloats sets static, and reports whether the floats can serve as they are. A few tiny
// ones without weights only miss the static filters.
func (s *siteSet) suitsFloats() bool {
	static, largest := true, uint64(0)
	for _, p := range s.at {
		static, largest = static && isStaticLength(p[0]) && isStaticLength(p[1]), max(largest, stage.Size(p[0]), stage.Size(p[1]))
	}
	s.static = static && !slices.ContainsFunc(s.weights, func(w [2]float64) bool { return !isStaticArea(w[0]) || !isStaticArea(w[1]) })
	return s.static || !s.weighted && isStaticLength(math.Float64frombits(largest>>1))
}

func framed(j *job.Job, n int, site func(row int) Site) (*siteSet, error) {
	s := &siteSet{rats: bulk.Of[ratSite](n), at: bulk.Of[[2]float64](n)}
	if err := each(j, n, func(row int) { s.rats[row] = site(row).inRats() }); err != nil {
		return nil, err
	}
	if s.weighted = slices.ContainsFunc(s.rats, func(r ratSite) bool { return r.weight.Sign() != 0 }); s.weighted {
		s.weights = bulk.Of[[2]float64](n)
	}
	s.frame = frame.Fit(n, func(row int) (predicates.Point, exact.Rat) {
		if j.Err() != nil {
			return predicates.Point{}, exact.Rat{}
		}
		return s.rats[row].point(), s.rats[row].weight.Abs()
	}, frameBits)
	rounded := make([]bool, n)
	if err := each(j, n, func(row int) {
		r := &s.rats[row]
		at := s.frame.In(r.point())
		r.x, r.y = at.X, at.Y
		if s.weighted {
			r.weight = s.frame.LengthIn(s.frame.LengthIn(r.weight))
		}
		floats, exactly := inFloats(at, r.weight)
		if s.at[row], rounded[row] = floats.at, !exactly; !exactly {
			s.at[row] = [2]float64{r.x.Float64(), r.y.Float64()}
		} else if s.weighted {
			s.weights[row] = floats.weight
		}
	}); err != nil {
		return nil, err
	}
	if !slices.Contains(rounded, true) && s.suitsFloats() {
		s.rats = nil
	} else {
		s.weights = nil
	}
	return s, nil
}

// each calls work on n items on all threads. An item may be slow, if its numbers are long.
func each(j *job.Job, n int, work func(i int)) error {
	return j.For(n, grain, func(chunk job.Chunk) error {
		for i := chunk.From; i < chunk.To && (i%16 != 0 || j.Err() == nil); i++ {
			work(i)
		}
		return j.Err()
	})
}

// arranged returns a copy with the sites in another order.
func (s *siteSet) arranged(j *job.Job, order []int32) (_ siteSet, err error) {
	moved := *s
	moved.at, moved.weights, moved.rats = gather(j, s.at, order), gather(j, s.weights, order), gather(j, s.rats, order)
	return moved, j.Err()
}

// gather leaves it to the caller to see whether the job has stopped.
func gather[T any](j *job.Job, from []T, order []int32) []T {
	if from == nil {
		return nil
	}
	to := bulk.Of[T](len(order))
	_ = j.For(len(order), grain, func(chunk job.Chunk) error {
		for i := chunk.From; i < chunk.To; i++ {
			to[i] = from[order[i]]
		}
		return nil
	})
	return to
}

// comparePlaces orders by x, then y.
func (s *siteSet) comparePlaces(a, b int32) int {
	for axis := range 2 {
		// Rounding to nearest is monotone.
		order := cmp.Compare(s.at[a][axis], s.at[b][axis])
		if order == 0 && s.rats != nil {
			order = s.rats[a].along(axis).Cmp(s.rats[b].along(axis))
		}
		if order != 0 {
			return order
		}
	}
	return 0
}

func (r *ratSite) along(axis int) exact.Rat {
	if axis == 0 {
		return r.x
	}
	return r.y
}

func (s *siteSet) compareWeights(a, b int32) int {
	switch {
	case !s.weighted:
		return 0
	case s.rats != nil:
		return s.rats[a].weight.Cmp(s.rats[b].weight)
	}
	return slices.Compare(s.weights[a][:], s.weights[b][:])
}

func (s *siteSet) inRats(site int32) ratSite {
	switch {
	case s.rats != nil:
		return s.rats[site]
	case s.weighted:
		return Site{at: s.at[site], weight: s.weights[site]}.inRats()
	}
	return Site{at: s.at[site]}.inRats()
}

// inDD encloses x, y and the weight.
func (s *siteSet) inDD(site int32) (x, y, weight dd.Interval) {
	if s.rats != nil {
		r := &s.rats[site]
		return stage.DD(r.x), stage.DD(r.y), stage.DD(r.weight)
	}
	if s.weighted {
		weight = dd.Interval{Hi: s.weights[site][0], Lo: s.weights[site][1]}
	}
	return dd.Float(s.at[site][0]), dd.Float(s.at[site][1]), weight
}

// inWords sets three numbers for each site: x, y and the weight.
func (s *siteSet) inWords(in *[9]words.Dyadic, sites [3]int32) {
	for i, site := range sites {
		if x, y, weight := &in[3*i], &in[3*i+1], &in[3*i+2]; s.rats != nil {
			stage.Dyadic(x, s.rats[site].x)
			stage.Dyadic(y, s.rats[site].y)
			stage.Dyadic(weight, s.rats[site].weight)
		} else {
			_, _, w := s.inDD(site)
			x.SetFloat(s.at[site][0])
			y.SetFloat(s.at[site][1])
			weight.SetDD(w)
		}
	}
}
