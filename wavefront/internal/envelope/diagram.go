package envelope

import (
	"slices"

	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/kdtree"
	"github.com/unround/unround/predicates"
)

// A Diagram is the Voronoi diagram of some Sites. It never changes, any number of
// goroutines may use it, and its parts come in the same order on every run.
type Diagram struct {
	frames
	sites   []site // in the order of the tree
	idle    []bool // which of them are hidden, if any are; those tie nowhere
	tree    *kdtree.Tree
	offsets []float64 // an upper bound on those under each node of the tree
	fastest []int32   // a site of the greatest weight under each
	hidden  []int

	sharedEnds
	thresholds

	*workspace // nil, except in a private copy
	kernel     predicates.Kernel

	timeBounds timeBounds // nil until the candidates are found
	vertices   []vertex
	pieces     []piece
	nodes      []int32 // vertices
	edges      []edge
	// Pairs is how many pairs of fronts were candidates for an edge.
	Pairs int
}

// MostSites keeps a surface within an int32.
const MostSites = 1<<27 - 1

// Build returns the diagram of sites with positive weights, which it does not keep, and its
// faces in order of their rows. The job's size limit applies to the candidate pairs and triples.
// Sites that meet other than at their ends give a TouchError.
func Build(j *job.Job, sites []Site) (*Diagram, []Face, error) {
	return build(j, sites, thresholds{fewToLinearize, fewForDominance, 0})
}

// thresholds say when the methods for many sites take over. Tests hold those against doing without.
type thresholds struct{ fewToLinearize, fewForDominance, fewForInsertion int }

func build(j *job.Job, sites []Site, few thresholds) (*Diagram, []Face, error) {
	j.Phase("index")
	d := &Diagram{thresholds: few}
	sites = d.fit(sites)
	made := make([]site, len(sites))
	if err := j.For(len(sites), 1024, func(chunk job.Chunk) error {
		for row := chunk.From; row < chunk.To; row++ {
			made[row] = newSite(d.in(sites[row]), row)
			sites[row] = *made[row].given
		}
		return nil
	}); err != nil {
		return nil, nil, err
	}
	shared, err := checkContacts(j, sites)
	if err != nil {
		return nil, nil, err
	}
	if err := d.index(j, made); err != nil {
		return nil, nil, err
	}
	hidden, oneWeight := make([]bool, len(sites)), haveOneWeight(sites)
	if err := d.forEach(j, len(sites), func(d *Diagram, _ job.Chunk, i int) error {
		// Among sites of one weight a segment has a region all along it.
		hidden[i] = (!oneWeight || !d.sites[i].segment) && d.covered(int32(i))
		return nil
	}); err != nil {
		return nil, nil, err
	}
	// A site that only several others hide shows itself by owning no side of any piece.
	// If it ties somewhere all the same, the diagram is built again without it.
	for again := true; again; {
		if err := d.hide(j, hidden); err != nil {
			return nil, nil, err
		}
		if shared {
			if err := d.findSharedEnds(j); err != nil {
				return nil, nil, err
			}
		}
		trace := d.traceBySubdivision
		if oneWeight && len(d.shared) > d.fewForInsertion {
			trace = d.traceByInsertion
		}
		if err := trace(j); err != nil {
			return nil, nil, err
		}
		hidden, again = d.unseen()
	}
	for i, s := range d.sites {
		if hidden[i] {
			d.hidden, d.idle = append(d.hidden, s.row), hidden
		}
	}
	slices.Sort(d.hidden)
	j.Phase("faces")
	if err := d.assemble(j); err != nil {
		return nil, nil, err
	}
	faces, err := d.findFaces(j)
	return d, faces, err
}

func (d *Diagram) hide(j *job.Job, hidden []bool) error {
	if !slices.Contains(hidden, true) {
		return nil
	}
	var kept []site
	for i, s := range d.sites {
		if hidden[i] {
			d.hidden = append(d.hidden, s.row)
		} else {
			kept = append(kept, s)
		}
	}
	return d.index(j, kept)
}

func (d *Diagram) traceBySubdivision(j *job.Job) error {
	j.Phase("candidates")
	d.timeBounds = nil
	candidates, err := d.candidates(j)
	if err != nil {
		return err
	}
	d.Pairs = 0
	for _, c := range candidates {
		if c[2] == none {
			d.Pairs++
		}
	}
	j.Phase("vertices")
	if err := d.findVertices(j, candidates); err != nil {
		return err
	}
	j.Phase("edges")
	return d.findPieces(j, candidates)
}

// unseen marks the sites without area, and reports whether any of them ties anywhere.
func (d *Diagram) unseen() (unseen []bool, tied bool) {
	unseen = slices.Repeat([]bool{len(d.sites) > 1}, len(d.sites))
	// An area that only such sites share would be left with none, so its owner stays.
	for _, shared := range [...]bool{false, true} {
		for s := range step(2 * len(d.pieces)) {
			if first := d.beside(s); len(first) > 1 == shared && !slices.ContainsFunc(first, func(i int32) bool { return !unseen[i] }) {
				unseen[first[0]] = false
			}
		}
	}
	for _, p := range d.pieces {
		tied = tied || slices.ContainsFunc(p.sites, func(i int32) bool { return unseen[i] })
	}
	for _, v := range d.vertices {
		tied = tied || slices.ContainsFunc(v.ties, func(f surface) bool { return unseen[f.site()] })
	}
	return unseen, tied
}

// Size returns how many nodes and edges there are.
func (d *Diagram) Size() (nodes, edges int) { return len(d.nodes), len(d.edges) }

// Hidden returns the rows of the sites that reach no point strictly first, ascending. Of
// identical sites the first stays.
func (d *Diagram) Hidden() []int { return slices.Clone(d.hidden) }
