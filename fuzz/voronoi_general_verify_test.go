package fuzz

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
	"github.com/unround/unround/wavefront"
)

// decodeGeneralSites decodes any bytes into a few points and segments on a small lattice, with both
// kinds of weight. Parallels, collinear ends and ties are likely; touching sites are rare.
func decodeGeneralSites(data []byte) []generalSite {
	const most = 6
	s := &source{data}
	segments, weights, offsets, reach := s.below(3), 1+s.below(3), s.below(4), 2+s.below(4)
	d := s.disguise()
	if d.shift.Sign() != 0 || d.scale.Cmp(exact.Int(1e9)) > 0 || d.scale.Cmp(exact.Int(1).Shift(-30)) < 0 {
		d = disguise{scale: exact.Int(1)} // the naive search has no frame, and would crawl
	}
	var sites []generalSite
	for !s.empty() && len(sites) < most {
		from := s.latticePoint(reach)
		site := generalSite{From: d.point(s, from), Weight: s.from(1, weights), Offset: s.within(offsets).Mul(d.scale)}
		if site.To = site.From; s.below(2) < segments {
			site.To = d.point(s, predicates.Point{X: from.X.Add(s.within(2)), Y: from.Y.Add(s.within(2))})
		}
		if !slices.ContainsFunc(sites, func(other generalSite) bool { return sitesTouch(site, other) }) || s.below(32) == 31 {
			sites = append(sites, site)
		}
	}
	return sites
}

func buildGeneral(ctx context.Context, sites []generalSite) (*wavefront.Diagram, error) {
	input := make([]wavefront.Site, len(sites))
	for row, s := range sites {
		site, err := wavefront.NewSegment(s.From, s.To, s.Weight)
		if err != nil {
			return nil, err
		}
		input[row] = site.WithOffset(s.Offset)
	}
	return wavefront.Build(ctx, input, wavefront.Options{})
}

// verifyGeneralVoronoi builds the diagram of points and segments with both kinds of weight,
// validates it, and holds it against a naive search: of all pairs for sites that touch, of
// all triples for nodes, and of all sites at many points.
func verifyGeneralVoronoi(ctx context.Context, sites []generalSite) error {
	got, err := buildGeneral(ctx, sites)
	if touch, ok := errors.AsType[*wavefront.TouchError](err); ok {
		if !sitesTouch(sites[touch.Rows[0]], sites[touch.Rows[1]]) {
			return fmt.Errorf("rows %v are said to touch", touch.Rows)
		}
		return nil
	}
	for i := range sites {
		if j := slices.IndexFunc(sites[:i], func(other generalSite) bool { return sitesTouch(sites[i], other) }); j >= 0 {
			return fmt.Errorf("rows %d and %d touch unnoticed", j, i)
		}
	}
	if err != nil {
		return err
	}
	if err := got.Validate(ctx); err != nil {
		return err
	}
	naive := naiveGeneral{sites, got.Hidden()}
	var manyfold [][]int
	for face := range got.Faces() {
		manyfold = append(manyfold, face.Rows())
	}
	for h := range got.Edges() {
		manyfold = append(manyfold, h.Rows())
		if err := naive.checkEdge(h); err != nil {
			return err
		}
	}
	if err := checkEventsAgainstFronts(ctx, got); err != nil {
		return err
	}
	for _, p := range naive.probes() {
		if want := naive.nearest(p); !slices.Equal(got.Locate(p), want) {
			return fmt.Errorf("%v is located at rows %v, want %v", p, got.Locate(p), want)
		}
	}
	return naive.compareNodes(ctx, slices.Collect(got.Nodes()), manyfold)
}

// checkEdge tries a point of each piece, and two points all but on it, which must find both sides.
func (n naiveGeneral) checkEdge(h wavefront.HalfEdge) error {
	for _, piece := range h.Pieces() {
		at := piece.Through()
		if !slices.Equal(n.tiedAt(at), h.Rows()) {
			return fmt.Errorf("the edge of rows %v passes a point of rows %v", h.Rows(), n.tiedAt(at))
		}
		found := map[string]bool{}
		near := func(x exact.Algebraic, steps int64) exact.Rat {
			step := exact.Int(1).Shift(-700)
			value, _ := x.Between(x.Add(step.Shift(-30).Algebraic()))
			return value.Add(step.Mul(exact.Int(steps)))
		}
		for _, way := range [...][2]int64{{97, 31}, {-97, -31}} {
			found[fmt.Sprint(n.nearest(predicates.Point{X: near(at.X, way[0]), Y: near(at.Y, way[1])}))] = true
		}
		if want := map[string]bool{fmt.Sprint(h.Face().Rows()): true, fmt.Sprint(h.Twin().Face().Rows()): true}; !maps.Equal(found, want) {
			return fmt.Errorf("the edge of rows %v lies between %v, not %v", h.Rows(), found, want)
		}
	}
	return nil
}

// checkEventsAgainstFronts checks that the same sites adjoin on the wavefront early and late
// between two events, for a few such stretches of time.
func checkEventsAgainstFronts(ctx context.Context, d *wavefront.Diagram) error {
	var times []exact.Algebraic
	for event, err := range d.Events(ctx) {
		if err != nil {
			return err
		}
		times = append(times, event.Place().Time)
	}
	if !slices.IsSortedFunc(times, exact.Algebraic.Cmp) {
		return errors.New("the events are out of order")
	}
	for i := 1; i < len(times); i += 1 + len(times)/3 {
		var fronts [2]map[[2]int]int
		for k, pair := range [...][2]exact.Algebraic{{times[i-1], times[i]}, {times[i], times[i-1]}} {
			time, ok := pair[0].Between(pair[0].Add(pair[1].Sub(pair[0]).Mul(exact.MustParse("1/997").Algebraic())))
			if !ok {
				break
			}
			arcs, err := d.At(ctx, time)
			if err != nil {
				return err
			}
			fronts[k] = map[[2]int]int{}
			for _, arc := range arcs {
				if other, ok := arc.From.Other(); ok {
					fronts[k][[2]int{arc.Row, other}]++
				}
			}
		}
		if !maps.Equal(fronts[0], fronts[1]) {
			return fmt.Errorf("the wavefront goes from %v to %v with no event before time %v", fronts[0], fronts[1], times[i].Float64())
		}
	}
	return nil
}

// compareNodes allows for edges and faces of three or more sites, given the rows of all. The search may find
// points within those, and may miss their ends.
func (n naiveGeneral) compareNodes(ctx context.Context, nodes []wavefront.Node, manyfold [][]int) error {
	found := make([]bool, len(nodes))
	places := make([]wavefront.Place, len(nodes))
	for i, node := range nodes {
		if places[i] = node.Place(); !slices.Equal(n.tiedAt(places[i]), node.Rows()) {
			return fmt.Errorf("a node of rows %v belongs to rows %v", node.Rows(), n.tiedAt(places[i]))
		}
	}
	for at := range n.meetings() {
		if err := ctx.Err(); err != nil {
			return err
		}
		rows, matches := n.tiedAt(at), 0
		if len(rows) < 3 {
			continue
		}
		for i, node := range nodes {
			if slices.Equal(node.Rows(), rows) && places[i].X.Cmp(at.X) == 0 && places[i].Y.Cmp(at.Y) == 0 {
				found[i], matches = true, matches+1
			}
		}
		// A front that passes the end of a slower segment just at its birth leaves no edge there.
		passed := slices.DeleteFunc(slices.Clone(rows), func(row int) bool { return n.isBornAt(row, at) })
		within := slices.ContainsFunc(manyfold, func(of []int) bool { return slices.Equal(of, rows) || slices.Equal(of, passed) })
		if matches > 1 || matches == 0 && (!within || n.mustBeNode(at, rows)) {
			return fmt.Errorf("the node of rows %v at (%v, %v) is listed %d times", rows, at.X.Float64(), at.Y.Float64(), matches)
		}
	}
	for i, node := range nodes {
		if !found[i] && !slices.ContainsFunc(node.Edges(), func(e wavefront.HalfEdge) bool { return len(e.Rows()) > 2 }) {
			return fmt.Errorf("the search finds no node of rows %v", node.Rows())
		}
	}
	return nil
}

// verifyOffsetLine builds the diagram of sites on the x axis with additive weights, validates
// it, and holds it against trying the points where each pair of sites ties, and those between.
func verifyOffsetLine(ctx context.Context, sites []wavefront.Site) error {
	got, err := wavefront.BuildLine(ctx, sites, wavefront.Options{})
	if err != nil {
		return err
	}
	if err := got.Validate(ctx); err != nil || len(sites) == 0 {
		return err
	}
	var naive naiveGeneral
	var stops []exact.Rat
	for i, s := range sites {
		naive.sites = append(naive.sites, generalSite{From: s.Point(), To: s.Point(), Weight: s.Weight(), Offset: s.Offset()})
		stops = append(stops, s.Point().X)
		for _, o := range sites[:i] {
			for sides := range int64(4) {
				p, q := o.Weight().Mul(exact.Int(sides%2*2-1)), s.Weight().Mul(exact.Int(sides/2*2-1))
				constant := p.Mul(s.Point().X).Sub(q.Mul(o.Point().X)).Add(s.Offset().Mul(o.Weight())).Sub(o.Offset().Mul(s.Weight()))
				if x, err := constant.Quo(p.Sub(q)); err == nil {
					stops = append(stops, x)
				}
			}
		}
	}
	stops = slices.CompactFunc(slices.SortedFunc(slices.Values(stops), exact.Rat.Cmp), func(x, y exact.Rat) bool { return x.Cmp(y) == 0 })
	gaps := []exact.Rat{stops[0].Sub(exact.Int(1)), stops[len(stops)-1].Add(exact.Int(1))}
	for i := range stops[1:] {
		gaps = append(gaps, stops[i].Add(stops[i+1]).Shift(-1))
	}
	seen := make([]bool, len(sites))
	for _, x := range gaps {
		// Of sites that tie along a stretch, the one born first lies under the others.
		rows := naive.nearest(predicates.Point{X: x})
		seen[slices.MaxFunc(rows, func(a, b int) int { return sites[a].Offset().Cmp(sites[b].Offset()) })] = true
	}
	for row := range sites {
		if !seen[row] {
			naive.hidden = append(naive.hidden, row)
		}
	}
	nodes := 0
	for _, x := range append(stops, gaps...) {
		rows := naive.nearest(predicates.Point{X: x})
		if !slices.Equal(got.Locate(x), rows) {
			return fmt.Errorf("%v is located at rows %v, want %v", x, got.Locate(x), rows)
		}
		nodes += min(len(rows)-1, 1)
	}
	if got.Counts().Nodes != nodes || !slices.Equal(got.Hidden(), naive.hidden) {
		return fmt.Errorf("there are %d nodes with %v hidden, want %d with %v", got.Counts().Nodes, got.Hidden(), nodes, naive.hidden)
	}
	return nil
}
