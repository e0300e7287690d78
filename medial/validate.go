package medial

import (
	"context"
	"fmt"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/stage"
)

// Validate checks the axis against its definition, exactly and in linear time. The cell of each site must be one chain from
// the outline back to it. The circle of each vertex must touch the sites that meet there, each within its ends, and keep
// out of those of the next vertices. An error other than the context's is a bug in this package.
func (a *Axis) Validate(ctx context.Context) error {
	j := a.newJob(ctx)
	return j.For(len(a.graphs), 1, func(chunk job.Chunk) error {
		g := a.graphs[chunk.From]
		if err := g.validateCells(); err != nil {
			return err
		}
		return g.validateCircles(newKernel(j, chunk.Kernel, stage.NewArena(), g.shape, heading{}))
	})
}

func (g *graph) broken(site int32, what string) error {
	return fmt.Errorf("row %d: %w: %s", g.named(site).From, errBroken, what)
}

func (g *graph) validateCells() error {
	chains, visited := make([]int, len(g.sites)), 0
	for start, first := range g.halves {
		if g.vertices[first.origin].point == none {
			continue
		}
		h := int32(start)
		for visited++; g.halves[h].next != none; h, visited = g.halves[h].next, visited+1 {
			if next := g.halves[g.halves[h].next]; next.site != first.site || next.origin != g.destination(h) || visited > len(g.halves) {
				return g.broken(first.site, "the border of a cell is torn")
			}
		}
		if s := g.sites[first.site]; g.vertices[first.origin].point != s.to || g.vertices[g.destination(h)].point != s.from {
			return g.broken(first.site, "a cell does not end at its site")
		}
		chains[first.site]++
	}
	if site := slices.IndexFunc(chains, func(n int) bool { return n != 1 }); site >= 0 || visited != len(g.halves) {
		return g.broken(int32(max(site, 0)), "cells and sites do not pair up")
	}
	return nil
}

func (g *graph) validateCircles(k *kernel) error {
	for h, this := range g.halves {
		v := &g.vertices[this.origin]
		if v.point != none {
			continue
		}
		if err := k.job.Err(); err != nil {
			return err
		}
		k.arena.Reset()
		c := k.precise.circleOf(v.triple)
		if c.r.Sign() <= 0 || !k.touches(c, v.triple, this.site) {
			return g.broken(this.site, "a circle misses its site")
		}
		if this.next == none || !g.isOnAxis(int32(h)) {
			continue
		}
		if far := g.halves[this.next^1].site; !slices.Contains(v.triple[:], far) && k.cuts(c, far) {
			return g.broken(far, "a circle is not empty")
		}
	}
	return nil
}

// foot is −1 or +1 if the centre of a circle is before or past the ends of a side, and else 0.
func (k *kernel) foot(c circle[exact.Algebraic], side int32) int {
	g := &k.precise
	ax, ay := g.point(k.pointSet, k.sites[side].from)
	bx, by := g.point(k.pointSet, k.sites[side].to)
	along := func(x, y exact.Algebraic) int {
		return c.x.Sub(x).Mul(bx.Sub(ax)).Add(c.y.Sub(y).Mul(by.Sub(ay))).Sign()
	}
	if along(ax, ay) < 0 {
		return -1
	}
	return max(along(bx, by), 0)
}

// touches trusts the circle of a triple to touch their lines.
func (k *kernel) touches(c circle[exact.Algebraic], t triple, site int32) bool {
	f := k.precise.figure(site)
	if !slices.Contains(t[:], site) && k.precise.clearance(&f, c).Sign() != 0 {
		return false
	}
	return !f.isLine || slices.ContainsFunc(t[:], func(other int32) bool { return k.areJoined(site, other) }) || k.foot(c, site) == 0
}

// cuts reports whether a site reaches into a circle. The ends of a side are left to the sites that they belong to.
func (k *kernel) cuts(c circle[exact.Algebraic], site int32) bool {
	f := k.precise.figure(site)
	if k.precise.clearance(&f, c).Sign() >= 0 {
		return false
	}
	c.r = c.r.Neg()
	return !f.isLine || k.precise.clearance(&f, c).Sign() > 0 && k.foot(c, site) == 0
}
