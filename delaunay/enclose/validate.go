package enclose

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/unround/unround/exact"
)

// Validate checks the circle from its centre and radius alone, with none of the solver's signs: it
// holds every disk, just those of Support touch it, and no move of the centre would let it shrink.
// It returns the first fault or the context's error.
func (c *Circle) Validate(ctx context.Context) error {
	var touching []int
	for row := range c.disks.size() {
		if err := ctx.Err(); err != nil {
			return err
		}
		d := c.disks.disk(row)
		if sign := c.room(&d); sign < 0 {
			return fmt.Errorf("validating the circle: row %d sticks out", row)
		} else if sign == 0 {
			touching = append(touching, row)
		}
	}
	if !slices.Equal(touching, c.support) {
		return errors.New("validating the circle: its support is not the rows that touch it")
	}
	if slices.ContainsFunc(c.basis, func(d *Disk) bool { return c.room(d) != 0 }) || !c.isPinned() {
		return errors.New("validating the circle: a smaller one may hold the disks")
	}
	return nil
}

// toward returns the vector from the centre to a disk's.
func (c *Circle) toward(d *Disk) (x, y exact.Algebraic) {
	return d.x.Algebraic().Sub(c.x.Algebraic()), d.y.Algebraic().Sub(c.y.Algebraic())
}

// room returns the sign of the gap between a disk and the circle.
func (c *Circle) room(d *Disk) int {
	x, y := c.toward(d)
	reach := c.radius.Algebraic().Sub(d.r.Algebraic())
	if reach.Sign() < 0 {
		return -1
	}
	return reach.Mul(reach).Cmp(x.Mul(x).Add(y.Mul(y)))
}

// isPinned reports whether the centre is in the convex hull of the basis's centres. Any move then takes it further from one.
func (c *Circle) isPinned() bool {
	for i, d := range c.basis {
		ux, uy := c.toward(d)
		vx, vy := c.toward(c.basis[(i+1)%len(c.basis)])
		turn := ux.Mul(vy).Cmp(uy.Mul(vx))
		if turn < 0 || turn == 0 && ux.Mul(vx).Add(uy.Mul(vy)).Sign() > 0 {
			return false
		}
	}
	return true
}
