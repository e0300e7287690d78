package delaunay

import (
	"slices"

	"github.com/unround/unround/internal/brio"
	"github.com/unround/unround/internal/bulk"
	"github.com/unround/unround/internal/job"
)

// runLength is about how many sites of a round a thread takes at a time. In shorter runs, more of them have to wait.
const runLength = 1 << 14

// triangulate builds the mesh of the leading sites, which are at distinct places.
//
// The sites come in random rounds of growing size. A round is inserted in passes. The first cuts the
// Hilbert order into many runs, one inserter to each, and a site whose cavity crosses the end
// of its run waits. Each later pass has about a fifth as many runs, and in the last, with one run, no site waits.
func (t *Triangulation) triangulate(j *job.Job, distinct, runLength int) error {
	t.mesh = mesh{bulk.Of[triangle](2 * distinct), slices.Repeat([]halfEdge{none}, distinct)}
	rounds := brio.Rounds(distinct)
	first := inserter{kernel: kernel{&t.siteSet, j.Kernel()}, mesh: t.mesh}
	if t.weighted {
		first.inCavity = make([]bool, len(t.triangles))
	}
	if !first.buildFirstTriangle(j, rounds) {
		return t.buildCollinear(j)
	}
	for _, waiting := range rounds {
		for runs := max(len(waiting)/runLength, 1); len(waiting) > 0; runs = max((runs-1)/5, 1) {
			var err error
			if waiting, err = first.pass(j, waiting, runs); err != nil {
				return err
			}
		}
	}
	return nil
}

// buildFirstTriangle starts the mesh with the first three sites that are not in line, and takes them out of their rounds.
func (n *inserter) buildFirstTriangle(j *job.Job, rounds [][]int32) bool {
	var corners []int32
	for r := range rounds {
		for _, site := range rounds[r] {
			if len(corners) == 3 || j.Err() != nil {
				break
			}
			if len(corners) < 2 || n.orient(corners[0], corners[1], site) != 0 {
				corners = append(corners, site)
			}
		}
	}
	if len(corners) < 3 {
		return false
	}
	for r := range rounds {
		for _, site := range corners {
			if i, found := slices.BinarySearch(rounds[r], site); found {
				rounds[r] = slices.Delete(rounds[r], i, i+1)
			}
		}
	}
	if n.orient(corners[0], corners[1], corners[2]) < 0 {
		corners[0], corners[1] = corners[1], corners[0]
	}
	// The third site conflicts with just the ghost on the left of the other two.
	n.buildChain(corners[:2])
	ghost := 2 * corners[1]
	n.cavity = []int32{ghost}
	for side, from := range n.triangles[ghost].corners {
		n.boundary = append(n.boundary, boundaryEdge{from, n.triangles[ghost].twins[side]})
	}
	n.fill(corners[2])
	return true
}

// pass cuts the spatial order into runs, gives each an inserter like n, and returns the sites that have to wait.
func (n *inserter) pass(j *job.Job, sites []int32, runs int) ([]int32, error) {
	waiting := make([][]int32, runs)
	err := j.For(runs, 1, func(chunk job.Chunk) error {
		start := func(i int) int32 { return int32(int64(i) * int64(len(n.leaving)) / int64(runs)) }
		w := inserter{kernel: kernel{n.siteSet, chunk.Kernel}, mesh: n.mesh, inCavity: n.inCavity, run: run{start(chunk.From), start(chunk.To)}, recent: none}
		from, _ := slices.BinarySearch(sites, w.first)
		to, _ := slices.BinarySearch(sites, w.end)
		var left []int32
		for _, site := range sites[from:to] {
			if err := j.Err(); err != nil {
				return err
			}
			if !w.insert(site) {
				left = append(left, site)
			}
		}
		waiting[chunk.Index] = left
		return nil
	})
	return slices.Concat(waiting...), err
}
