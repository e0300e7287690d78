package wavefront

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"sort"

	"github.com/unround/unround/exact"
)

// A LineNode is a node of a Line.
type LineNode struct {
	X, Time exact.Rat
	Kind    EventKind // Collision if its faces' sites are on either side of it, else Domination
	Rows    []int     // all the sites that reach it first, ascending
}

// Counts returns the size of the diagram, which has no edges.
func (l *Line) Counts() Counts {
	return Counts{Sites: len(l.sites), Nodes: len(l.nodes), Faces: len(l.owners)}
}

// EventCounts returns the number of nodes of each kind.
func (l *Line) EventCounts() (counts EventCounts) {
	for _, node := range l.nodes {
		counts.add(node.kind)
	}
	counts.Candidates = counts.Collisions
	return counts
}

// Hidden returns the rows of the hidden sites, ascending.
func (l *Line) Hidden() []int { return slices.Clone(l.hidden) }

// Nodes yields the nodes from left to right.
func (l *Line) Nodes() iter.Seq[LineNode] { return each(len(l.nodes), 1, l.node) }

// Faces yields the row of each face's site, from left to right. Node i lies between
// faces i and i+1.
func (l *Line) Faces() iter.Seq[int] {
	return each(len(l.owners), 1, func(i int32) int { return int(l.sites[l.owners[i]].row) })
}

func (l *Line) offset(site int32) exact.Rat {
	if l.offsets == nil {
		return exact.Rat{}
	}
	return l.offsets[site]
}

func (l *Line) time(site int32, x exact.Rat) exact.Rat {
	return l.sites[site].x.Sub(x).Abs().Sub(l.offset(site)).MustQuo(l.sites[site].w)
}

// place returns the position and time of a node.
func (l *Line) place(i int) (x, time exact.Rat) {
	a, b := l.owners[i], l.owners[i+1]
	if l.offsets != nil {
		return l.places[i], l.time(a, l.places[i])
	}
	if l.nodes[i].kind == Domination && l.sites[a].w.Cmp(l.sites[b].w) > 0 {
		a, b = b, a
	}
	at := l.when(l.nodes[i].kind, a, b)
	time = at.distance.MustQuo(at.speed)
	if b > a {
		return l.sites[b].x.Sub(time.Mul(l.sites[b].w)), time
	}
	return l.sites[b].x.Add(time.Mul(l.sites[b].w)), time
}

func (l *Line) node(i int32) LineNode {
	node, from := LineNode{Kind: l.nodes[i].kind}, int32(0)
	node.X, node.Time = l.place(int(i))
	if i > 0 {
		from = l.nodes[i-1].tiedEnd
	}
	for _, site := range slices.Concat(l.owners[i:i+2], l.tied[from:l.nodes[i].tiedEnd]) {
		node.Rows = append(node.Rows, int(l.sites[site].row))
	}
	slices.Sort(node.Rows)
	return node
}

// Locate returns the sites that reach x first, ascending, by binary search.
func (l *Line) Locate(x exact.Rat) []int {
	i, atNode := sort.Find(len(l.nodes), func(i int) int {
		node, _ := l.place(i)
		return x.Cmp(node)
	})
	switch {
	case atNode:
		return l.node(int32(i)).Rows
	case len(l.sites) == 0:
		return nil
	}
	return []int{int(l.sites[l.owners[i]].row)}
}

// At returns the wavefront at a time: the points first reached just then, from left to right.
func (l *Line) At(ctx context.Context, time exact.Rat) (points []exact.Rat, _ error) {
	for i, owner := range l.owners {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		reach := time.Mul(l.sites[owner].w).Add(l.offset(owner))
		for _, x := range [...]exact.Rat{l.sites[owner].x.Sub(reach), l.sites[owner].x.Add(reach)} {
			beyond := func(node, side int) bool {
				if node < 0 || node == len(l.nodes) {
					return false
				}
				end, _ := l.place(node)
				return x.Cmp(end) == side
			}
			if reach.Sign() >= 0 && !beyond(i-1, -1) && !beyond(i, 1) {
				points = append(points, x)
			}
		}
	}
	return slices.CompactFunc(points, func(a, b exact.Rat) bool { return a.Cmp(b) == 0 }), nil
}

// Validate checks the diagram against its sites, and returns the first fault or the
// context's error. It takes quadratic time.
//
// Along a face the gap between another site's time and the owner's is concave, but
// for a kink at that other site. So it is enough to check nodes, sites and both ends.
func (l *Line) Validate(ctx context.Context) error {
	if len(l.sites) == 0 {
		return nil
	}
	var previous exact.Rat
	for i := range l.nodes {
		if err := ctx.Err(); err != nil {
			return err
		}
		node := l.node(int32(i))
		var nearest []int
		for k, site := range l.sites {
			if site.x.Sub(node.X).Abs().Cmp(node.Time.Mul(site.w).Add(l.offset(int32(k)))) <= 0 {
				nearest = append(nearest, int(site.row))
			}
		}
		tie := l.time(l.owners[i], node.X).Cmp(l.time(l.owners[i+1], node.X)) == 0
		if slices.Sort(nearest); !tie || !slices.Equal(nearest, node.Rows) || i > 0 && previous.Cmp(node.X) >= 0 {
			return fmt.Errorf("validating the line: node %d at %v is wrong", i, node.X)
		}
		previous = node.X
	}
	first, last := l.sites[l.owners[0]], l.sites[l.owners[len(l.owners)-1]]
	timeOf := map[int]func(exact.Rat) exact.Rat{}
	for k, site := range l.sites {
		timeOf[int(site.row)] = func(x exact.Rat) exact.Rat { return l.time(int32(k), x) }
	}
	for k, site := range l.sites {
		// With offsets another site may own this one's position, if it comes sooner.
		rows := l.Locate(site.x)
		late := timeOf[rows[0]](site.x).Cmp(l.time(int32(k), site.x))
		if late > 0 || (late == 0) != slices.Contains(rows, int(site.row)) || site.w.Cmp(first.w) > 0 || site.w.Cmp(last.w) > 0 {
			return fmt.Errorf("validating the line: row %d lacks a face", site.row)
		}
	}
	return nil
}
