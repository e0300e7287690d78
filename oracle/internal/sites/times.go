package sites

import (
	"math"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle/internal/audit"
	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/grade"
	"github.com/unround/unround/predicates"
	"github.com/unround/unround/wavefront"
)

// times is the field of a weighted diagram. Weights are shares of the greatest.
type times struct {
	*grade.Grader
	from, to       []grade.Vec
	weight, offset []float64
	greatest       exact.Rat
}

func (in Instance) times(g *grade.Grader) *times {
	f := &times{Grader: g}
	for _, site := range in.Sites {
		f.greatest = exact.Max(f.greatest, site.Weight())
	}
	for _, site := range in.Sites {
		f.from, f.to = append(f.from, grade.Flat(g.Point(site.Point()))), append(f.to, grade.Flat(g.Point(site.End())))
		f.weight = append(f.weight, max(site.Weight().MustQuo(f.greatest).Float64(), 1/grade.Far))
		f.offset = append(f.offset, max(-grade.Far, min(g.Length(site.Offset()), grade.Far)))
	}
	return f
}

// arrival returns when a site reaches a point, and how fast that changes as the input moves.
func (f *times) arrival(p grade.Vec, site int) (time, slope float64) {
	distance := p.XY().To(p.XY().Foot(f.from[site].XY(), f.to[site].XY()))
	return (distance - f.offset[site]) / f.weight[site], (1 + (distance+math.Abs(f.offset[site]))*f.Share/f.Allowance) / f.weight[site]
}

func (f *times) Owner(p grade.Vec) (owner int) {
	first := math.Inf(1)
	for site := range f.from {
		if time, _ := f.arrival(p, site); time < first {
			owner, first = site, time
		}
	}
	return owner
}

func (f *times) Gap(p grade.Vec, site, owner int) float64 {
	time, slope := f.arrival(p, site)
	first, other := f.arrival(p, owner)
	return math.Abs(time-first) / (slope + other)
}

// between bisects the way from one site to another.
func (f *times) between(a, b int) (p grade.Vec) {
	from, to := f.from[a], f.from[b]
	for range 60 {
		p = from.Plus(0.5, to.Sub(from))
		first, _ := f.arrival(p, a)
		if second, _ := f.arrival(p, b); first < second {
			from = p
		} else {
			to = p
		}
	}
	return p
}

// timeAt grades the time of a node. Some site must reach it then.
func (f *times) timeAt(item claim.Value, p grade.Vec) {
	if _, ok := f.Number(item.Get("t"), 1); !ok {
		return
	}
	t, _ := item.Get("t").Rat()
	sites, named := f.Rows(item.Get("sites"), len(f.from))
	for site := 0; !named && site < len(f.from); site++ {
		sites = append(sites, site)
	}
	claimed, least := f.Length(t.Mul(f.greatest)), math.Inf(1)
	for _, site := range sites {
		time, slope := f.arrival(p, site)
		least = min(least, math.Abs(claimed-time)/slope)
	}
	f.Off(least, "%s is not when its sites arrive", item.Get("t"))
}

// diagram has all but the sketches.
func (f *times) diagram(degree int) *grade.Diagram {
	n := len(f.from)
	ends := func(row int) []float64 { return []float64{f.from[row][0], f.from[row][1], f.to[row][0], f.to[row][1]} }
	// Weights are near if their ratio is, and then so are their bits.
	speed := func(row int) float64 {
		return float64(math.Float64bits(f.weight[row])-math.Float64bits(1/grade.Far)) / (1 << 53)
	}
	d := &grade.Diagram{Grader: f.Grader, Field: f, Key: "sites", Degree: degree, Weighted: true, Frail: make([]bool, n)}
	d.Twins = f.Twins(n, func(row int) []float64 { return append(ends(row), speed(row), f.offset[row]) })
	if degree > 2 {
		d.Between = f.between
		// A node on a site itself, as at a shared end, hangs on which front is born first.
		d.HasWedge = func(p grade.Vec, site int) bool {
			return p.XY().To(p.XY().Foot(f.from[site].XY(), f.to[site].XY())) > f.Wide()
		}
	}
	alike := grade.Within(f.Wide(), n, func(row int) []float64 { return []float64{speed(row), 0} })
	for row := range n {
		if alike.Has(row) {
			d.Restless++
		}
	}
	// A site that is moved onto a faster one is hidden.
	together := f.Twins(n, ends)
	for _, rows := range audit.Groups(n, func(row int) int { return together.First[row] }) {
		for _, row := range rows {
			d.Frail[row] = slices.ContainsFunc(rows, func(other int) bool {
				return d.First[other] != d.First[row] && speed(other) >= speed(row)-f.Limit() && f.offset[other] >= f.offset[row]-f.Limit()
			})
		}
	}
	return d
}

// moved keeps together the ends that segments share, since they may not cross.
func (in Instance) moved(m grade.Mover, onLine bool) Instance {
	hasOffsets := slices.ContainsFunc(in.Sites, func(s wavefront.Site) bool { return s.Offset().Sign() != 0 })
	hasSegments := slices.ContainsFunc(in.Sites, func(s wavefront.Site) bool { return !s.WithOffset(exact.Rat{}).IsPlain() })
	ends := map[string]predicates.Point{}
	move := func(p predicates.Point) predicates.Point {
		key := p.X.String() + " " + p.Y.String()
		if _, known := ends[key]; !known {
			ends[key] = m.Move(p)
		}
		return ends[key]
	}
	in.Sites = slices.Clone(in.Sites)
	for row, site := range in.Sites {
		switch weight := m.Weight(site.Weight()); { // which stays positive
		case hasSegments:
			in.Sites[row], _ = wavefront.NewSegment(move(site.Point()), move(site.End()), weight)
		case onLine:
			in.Sites[row], _ = wavefront.NewSite(predicates.Point{X: m.Shift(site.Point().X)}, weight)
		default:
			in.Sites[row], _ = wavefront.NewSite(m.Move(site.Point()), weight)
		}
		if hasOffsets || hasSegments {
			in.Sites[row] = in.Sites[row].WithOffset(m.Shift(site.Offset()))
		}
	}
	return in
}
