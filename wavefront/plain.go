package wavefront

import (
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/wavefront/internal/envelope"
)

// plain is the geometry of points without offsets.
type plain struct {
	*siteSet
	nodes     []meeting // in order of time
	nodeSites []int32
	nodeEnd   []int32 // node i has the sites up to nodeEnd[i]
	counts    EventCounts
}

func (d *Diagram) buildPlain(j *job.Job, sites []Site) error {
	j.Phase("index")
	set, err := newSiteSet(j, sites)
	if err != nil {
		return err
	}
	s, err := newSimulation(j, set)
	if err != nil {
		return err
	}
	if _, err := s.run(nil); err != nil {
		return err
	}
	j.Phase("edges")
	t := s.tracer
	d.geometry, d.rows, d.hidden = &plain{set, t.nodes, t.nodeSites, t.nodeEnd, s.counts}, set.rows, set.hidden
	return d.assemble(j, t, s.traceInfinity())
}

func (s *siteSet) site(index int32) Site {
	at := s.plane.Out(s.exact[index].position())
	return Site{point: point{at.X, at.Y, s.exact[index].w.Mul(s.speeds.Unit())}}
}

func (s *siteSet) placeOf(m meeting) Place {
	at := s.meetingPointOf(m)
	x, y := s.plane.QuadsOut(at.quad(xAxis), at.quad(yAxis))
	unit := s.timeUnit()
	time, _ := at.quad(timeAxis).Mul(unit.Mul(unit)).Algebraic().Sqrt() // of a square
	return Place{x.Algebraic(), y.Algebraic(), time}
}

func (p *plain) nodePlace(node int32) Place { return p.placeOf(p.nodes[node]) }
func (p *plain) nodeRows(node int32) []int  { return p.rowsOf(p.sitesAt(node)) }
func (p *plain) leftRows(h HalfEdge) []int  { return []int{h.Row()} }
func (p *plain) eventCounts() EventCounts   { return p.counts }

func (p *plain) sitesAt(node int32) []int32 {
	from := int32(0)
	if node > 0 {
		from = p.nodeEnd[node-1]
	}
	return p.nodeSites[from:p.nodeEnd[node]]
}

func (p *plain) edgeRows(h HalfEdge) []int { return p.rowsOf([]int32{h.site(), h.Twin().site()}) }

func (p *plain) fromInfinity(h HalfEdge) bool {
	_, starts := h.From()
	return !starts && p.rank[h.site()].class == p.rank[h.Twin().site()].class
}

func (p *plain) pieces(h HalfEdge) []envelope.Piece { return wholeBisector(h) }

// wholeBisector is the one piece of an edge between plain sites.
func wholeBisector(h HalfEdge) []envelope.Piece {
	var sites [2]envelope.Site
	var rows [2]int
	var ends [2]*envelope.Place
	for i, half := range [...]HalfEdge{h, h.Twin()} {
		sites[i], rows[i] = h.d.site(half.site()).general(), half.Row()
		if node, ok := half.From(); ok {
			ends[i] = new(envelope.Place(node.Place()))
		}
	}
	return []envelope.Piece{envelope.Between(sites, rows, ends)}
}
