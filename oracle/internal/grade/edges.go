package grade

import (
	"math"
	"slices"

	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/judge"
)

// Hidden grades the list of hidden rows.
func (d *Diagram) Hidden(v claim.Value) {
	hidden, ok := d.Rows(v, len(d.First))
	if !ok {
		return
	}
	var shown Claims
	for site := range d.First {
		if _, isHidden := slices.BinarySearch(hidden, site); !isHidden {
			shown.Add([]int{d.First[site]})
			d.Roughly(d.Apart([]int{site}), "%s lacks row %d, which is nowhere the nearest", v, site)
		}
	}
	for sites := range d.survivingFaces {
		if !shown.Take(sites, 1) {
			d.Broken("%s has row %d, which clearly has a face", v, sites[0])
		}
	}
}

// Edges grades the edges and their count.
func (d *Diagram) Edges(answer claim.Value) {
	list, count := answer.Get("edges"), answer.Get("counts").Get("edges")
	if !list.Present() && !count.Present() {
		return
	}
	d.Count(count, list, d.rangeOf(d.edges(), d.survivingEdges))
	items, ok := d.Objects(list)
	nodes := slices.Collect(answer.Get("nodes").Items)
	d.listedOnce(items, func(item claim.Value) bool {
		_, from := item.Get("from").Int()
		_, to := item.Get("to").Int()
		return item.Get("sites").Present() && from && to
	})
	var plain, merged, ends Claims
	for _, item := range items {
		sites, named := d.Rows(item.Get("sites"), len(d.First))
		for _, end := range []claim.Value{item.Get("from"), item.Get("to")} {
			if !end.IsNull() {
				ends.addPairs(d.Merge(sites))
				d.Refers(end, answer.Get("nodes"), nodes, sites...)
			}
		}
		if !named {
			merged.Unnamed++
		} else if d.expect(len(sites) > 1, item.Get("sites"), "two or more sites") && !d.Done() {
			d.Touch(item, sites...)
			d.countOnce(item, sites, d.edges(), &plain)
			merged.addPairs(d.Merge(sites))
		}
	}
	if ok && list.Has("to") {
		d.findEnds(list, &ends)
	}
	for sites, due := range d.survivingEdges {
		if ok && !merged.Take(sites, due) {
			d.Broken("%s lacks one between the sites %s", list, judge.SpellRows(sites))
		}
	}
}

// addPairs lets an item of three sites stand for that of any two, and one of none for any.
func (c *Claims) addPairs(sites []int) {
	if len(sites) == 0 {
		c.Unnamed++
	}
	c.Add(sites)
	for i := 0; len(sites) > 2 && i < len(sites)*len(sites) && i < 1<<12; i++ {
		c.Add([]int{sites[i/len(sites)], sites[i%len(sites)]})
	}
}

// findEnds grades that an edge which leaves a surviving node does not claim to have no end there.
func (d *Diagram) findEnds(list claim.Value, ends *Claims) {
	for pair := range d.survivingEdges {
		if !ends.Take(pair, d.firmEnds.Of(pair)) {
			d.Broken("%s has too few ends between the sites %s", list, judge.SpellRows(pair))
		}
	}
}

// isSettled reports that no move joins or parts the edges and faces of some sites.
func (d *Diagram) isSettled(sites []int) bool {
	return d.Restless == 0 && d.KeepNodes(sites)
}

// KeepNodes reports that no node of some sites comes and goes.
func (d *Diagram) KeepNodes(sites []int) bool {
	return !slices.ContainsFunc(sites, func(site int) bool { return d.nodes().doubted[site] })
}

// atLeast knows that the parts on either side of a frail site join when it is hidden.
func (d *Diagram) atLeast(sites []int, n int) int {
	meetsFrail := func(site int) bool {
		return slices.ContainsFunc(d.index(0).with[site], func(node Node) bool { return d.isFrail(node.Sites...) })
	}
	if n < 2 || d.isSettled(sites) && !slices.ContainsFunc(sites, meetsFrail) {
		return n
	}
	return 1
}

func (d *Diagram) countOnce(item claim.Value, sites []int, c *Census, claims *Claims) {
	n := claims.Add(sites)
	if most, firm := c.Firm(sites); firm && d.isSettled(sites) && n > most || d.Convex && c != d.nodes() && n > 1 {
		d.Broken("%s is one too many of the sites %s", item, judge.SpellRows(sites))
	}
}

// listedOnce grades that no two items are the same, of those that say enough to be told apart.
func (d *Diagram) listedOnce(items []claim.Value, saysEnough func(claim.Value) bool) {
	seen := map[string]bool{}
	for _, item := range items {
		if seen[item.Text()] {
			d.Broken("%s is listed twice", item)
		}
		seen[item.Text()] = saysEnough(item)
	}
}

// Refers grades a position in a claimed list, which may be absent. The item there must have some sites.
func (d *Diagram) Refers(reference, list claim.Value, items []claim.Value, sites ...int) {
	n := len(items)
	if !list.Present() {
		n = math.MaxInt
	}
	if i, ok := d.Index(reference, n); ok && list.Present() {
		if has, named := items[i].Get(d.Key).Rows(nil); named && !subset(sites, has) {
			d.Broken("%s is %d, but %s lacks the sites %s", reference, i, items[i], judge.SpellRows(sites))
		}
	}
}

// Faces grades a list of faces or cells, and its count.
func (d *Diagram) Faces(list, count claim.Value) {
	if !list.Present() && !count.Present() {
		return
	}
	span := d.rangeOf(d.faces(), d.survivingFaces)
	d.Count(count, list, Range{max(span.Least, 1), span.Most})
	items, ok := d.Objects(list)
	d.listedOnce(items, func(item claim.Value) bool {
		return item.Get("boundary").Has("edge") && (item.Get("site").Present() || item.Get("sites").Present())
	})
	var plain, merged Claims
	for _, item := range items {
		sites, named := d.Rows(item.Get("sites"), len(d.First))
		if site, has := d.Index(item.Get("site"), len(d.First)); has {
			sites, named = append(slices.DeleteFunc(sites, func(s int) bool { return s == site }), site), true
		}
		if !named || !d.expect(len(sites) > 0, item, "the face of a site") {
			merged.Unnamed++
			continue
		}
		d.countOnce(item, sites, d.faces(), &plain)
		for _, site := range d.Merge(sites) {
			d.Roughly(d.Apart([]int{site}), "%s is of site %d, which is nowhere the nearest", item, site)
			merged.Add([]int{site})
		}
	}
	for sites, due := range d.survivingFaces {
		if ok && !merged.Take(sites, due) {
			d.Broken("%s lacks one of site %d", list, sites[0])
		}
	}
}

// Boundaries grades that each edge round a face starts where the one before it ends, and that each edge has two sides.
func (d *Diagram) Boundaries(answer claim.Value, withHoles bool) {
	edges := slices.Collect(answer.Get("edges").Items)
	ends := func(side claim.Value) (from, to claim.Value) {
		i, known := d.Index(side.Get("edge"), len(edges))
		reversed, told := d.Bool(side.Get("reversed"))
		if !known || !told {
			return from, to
		}
		if from, to = edges[i].Get("from"), edges[i].Get("to"); reversed {
			return to, from
		}
		return from, to
	}
	faces, sides := answer.Get("faces"), 0
	whole := faces.Present()
	for face := range faces.Items {
		if answer.Get("edges").Present() {
			d.Cycles(face, ends)
		}
		whole = whole && face.Get("boundary").Present() && (!withHoles || face.Get("holes").Present())
		sides += face.Get("boundary").Len()
		for hole := range face.Get("holes").Items {
			sides += hole.Len()
		}
	}
	if whole && answer.Get("edges").Present() && sides != 2*len(edges) {
		d.Broken("the faces have %d sides in all, but there are %d edges", sides, len(edges))
	} else if whole && sides < 2*d.rangeOf(d.edges(), d.survivingEdges).Least {
		d.Broken("the faces have only %d sides in all", sides)
	}
}

// Cycles grades that the boundary and the holes of an item close.
func (g *Grader) Cycles(item claim.Value, ends func(side claim.Value) (from, to claim.Value)) {
	for _, cycle := range slices.AppendSeq([]claim.Value{item.Get("boundary")}, item.Get("holes").Items) {
		sides, _ := g.Objects(cycle)
		for i, side := range sides {
			_, to := ends(side)
			from, _ := ends(sides[(i+1)%len(sides)])
			a, _ := to.Int()
			if b, _ := from.Int(); to.Present() && from.Present() && (a != b || to.IsNull() != from.IsNull()) {
				g.Broken("%s does not end where the next starts", side)
			}
		}
	}
}
