package envelope

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/predicates"
)

// latticeWalk returns sides that wander over a lattice and branch, and a few points.
func latticeWalk(t *testing.T, r awkward, n int) (sites []Site) {
	j := job.New(t.Context(), job.Options{}, 1e7, 1e7)
	width, stride, kind := r.pick(2, 3, 5, 8, 40, 1000), r.pick(1, 1, 2, 4, 1000), r.IntN(6)
	place := func(p [2]int) predicates.Point {
		x, y := float64(p[0]), float64(p[1])
		switch kind {
		case 0: // the ties are off by roundings
			x, y = 0.6*x-0.8*y, 0.8*x+0.6*y
		case 1:
			y, x = math.Sincos(2 * math.Pi * x / float64(width+1))
			x, y = x*float64(p[1]%2+1), y*float64(p[1]%2+1)
		}
		return predicates.Point{X: rat(x), Y: rat(y)}
	}
	corners := [][2]int{{r.IntN(width), r.IntN(width)}}
	for tries := 0; tries < 4*n && len(sites) < n; tries++ {
		from := corners[len(corners)-1]
		switch r.IntN(8) {
		case 0, 1:
			from = corners[r.IntN(len(corners))]
		case 2:
			from = [2]int{r.IntN(width + 1), r.IntN(width + 1)}
		}
		to := from
		for axis := range to {
			reach := min(stride, width)
			to[axis] = min(max(to[axis]+r.IntN(2*reach+1)-reach, 0), width)
		}
		if axis := r.IntN(2); kind == 2 {
			to[axis] = from[axis]
		}
		more := append(sites, Site{place(from), place(to), exact.Int(2), exact.Int(int64(kind % 2))})
		if _, err := checkContacts(j, more); err == nil {
			sites, corners = more, append(corners, to)
		}
	}
	return sites
}

// spelled returns a diagram's combinatorics, in no order or direction of its own.
func spelled(t *testing.T, sites []Site, few thresholds) (parts []string) {
	d, faces, err := build(job.New(t.Context(), job.Options{}, 1e7, 1e7), sites, few)
	require.NoError(t, err, "%v", sites)
	require.NoError(t, d.Validate(t.Context()), "%v", sites)
	parts = append(parts, fmt.Sprint("hidden ", d.Hidden(), " faces ", len(faces), " nodes ", len(d.nodes), " edges ", len(d.edges)))
	names := map[int32]string{none: "infinity"}
	for i, v := range d.vertices {
		e := d.eventOf(&v)
		names[int32(i)] = fmt.Sprint(v.ties, e.x.Float64(), e.y.Float64())
		parts = append(parts, names[int32(i)])
	}
	for s := range step(2 * len(d.pieces)) {
		p := &d.pieces[s/2]
		parts = append(parts, fmt.Sprint(names[d.origin(s)], " to ", names[d.origin(s^1)], p.sites, d.regionLeftOf(s), d.beside(s)))
		// A piece that ran the wrong way along its bisector would pass through another region.
		if s%2 == 0 {
			require.Equal(t, p.sites, sitesOf(d.tiesAt(d.pointOn(s), p.on[:])))
		}
	}
	slices.Sort(parts)
	return parts
}

// FuzzInsertion holds the incremental method against the subdivision.
func FuzzInsertion(f *testing.F) {
	for seed := range uint64(40) {
		f.Add(seed, byte(seed/3))
	}
	f.Fuzz(func(t *testing.T, seed uint64, size byte) {
		sites := latticeWalk(t, awkward{rand.New(rand.NewPCG(seed, 7))}, 2+int(size%32))
		want := spelled(t, sites, thresholds{fewToLinearize, fewForDominance, math.MaxInt})
		require.Equal(t, want, spelled(t, sites, thresholds{fewToLinearize, fewForDominance, 0}), "%v", sites)
	})
}

// FuzzWeightedOutline holds the shortcuts of the subdivision against doing without them, where ends are shared.
func FuzzWeightedOutline(f *testing.F) {
	for seed := range uint64(12) {
		f.Add(seed, byte(seed))
	}
	f.Fuzz(func(t *testing.T, seed uint64, size byte) {
		r := awkward{rand.New(rand.NewPCG(seed, 8))}
		sites := latticeWalk(t, r, 2+int(size%20))
		weights, offsets, rarity := r.pick(1, 2, 3), r.pick(1, 1, 3), r.pick(1, 4)
		for i := range sites {
			if r.IntN(rarity) == 0 {
				sites[i].Weight, sites[i].Offset = exact.Int(int64(1+r.IntN(weights))), exact.Int(int64(r.IntN(offsets)))
			}
		}
		want := spelled(t, sites, thresholds{math.MaxInt, math.MaxInt, math.MaxInt})
		require.Equal(t, want, spelled(t, sites, thresholds{3, 2, math.MaxInt}), "%v", sites)
	})
}

// An enclosure may be far off centre, or the whole line after an overflow.
func TestConflictsAllowForTheWidthOfADisksEnclosure(t *testing.T) {
	r, j := awkward{rand.New(rand.NewPCG(1, 9))}, job.New(t.Context(), job.Options{}, 1e7, 1e7)
	seen := map[bool]int{}
	for range 8 {
		d, _, err := Build(j, latticeWalk(t, r, 10))
		require.NoError(t, err)
		require.NoError(t, d.findSharedEnds(j))
		g := &graph{Diagram: d.private(j)}
		require.NoError(t, g.triangulateEnds(j))
		for i := range int32(len(g.triangles)) {
			for segment := range int32(len(g.sites)) {
				if !g.sites[segment].segment {
					continue
				}
				box := &g.triangles[i].box
				tight, want := *box, g.conflicts(i, segment)
				for _, x := range [...]*exact.Interval{&box.x, &box.y, &box.t} {
					shift := x.Mid() * float64(r.IntN(7)-3)
					if *x = x.Add(exact.Around(shift, shift)); r.IntN(4) == 0 {
						*x = intervalOf(dd.Whole())
					}
				}
				require.Equal(t, want, g.conflicts(i, segment))
				*box = tight
				seen[want]++
			}
		}
	}
	require.Greater(t, min(seen[false], seen[true]), 20)
}
