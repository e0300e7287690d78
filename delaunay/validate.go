package delaunay

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/unround/unround/internal/job"
)

// Validate checks that the triangles tile the hull, that the lifted surface is convex with a corner at every site
// that is not hidden, and that no hidden site is below it. It returns the first fault or the context's error.
func (t *Triangulation) Validate(ctx context.Context) error {
	v := validator{t, kernel{siteSet: &t.siteSet}, t.newJob(ctx)}
	checks := []func() error{v.links, v.surface, v.boundary, v.corners, v.hiddenAbove}
	if t.counts.Triangles == 0 {
		checks = []func() error{v.links, v.line}
	}
	for _, check := range checks {
		if err := check(); err != nil || ctx.Err() != nil {
			return cmp.Or(ctx.Err(), fmt.Errorf("validating the triangulation: %w", err))
		}
	}
	return nil
}

// Each check of a validator may rely on those before it.
type validator struct {
	*Triangulation
	k   kernel
	job *job.Job
}

// each stops at a fault, or once the job has.
func (v *validator) each(n int, check func(i int32) error) error {
	for i := range int32(n) {
		if err := cmp.Or(v.job.Err(), check(i)); err != nil {
			return err
		}
	}
	return nil
}

func (v *validator) links() error {
	counts := Counts{Hull: len(v.hull), Nodes: len(v.nodes)}
	if err := v.each(len(v.triangles), func(i int32) error {
		if v.triangles[i].isReal() {
			counts.Triangles++
		}
		for side := 0; side < 3 && !v.triangles[i].isVacant(); side++ {
			if h := sideOf(i, side); v.twin(v.twin(h)) != h || v.from(v.twin(h)) != v.to(h) || v.from(h) != infinity && v.isHidden(v.from(h)) {
				return fmt.Errorf("side %d of triangle %d does not match its twin", side, i)
			}
		}
		return nil
	}); err != nil {
		return err
	}
	for site := range int32(len(v.rows)) {
		if v.isHidden(site) {
			continue
		}
		if counts.Sites++; len(v.leaving) > 1 && v.from(v.leaving[site]) != site {
			return fmt.Errorf("row %d has the half-edge of another", v.rows[site])
		}
	}
	if counts != v.counts || counts.Triangles > 0 && counts.Triangles != 2*counts.Sites-2-counts.Hull {
		return fmt.Errorf("%+v are miscounted, or break Euler's formula", v.counts)
	}
	return nil
}

func (v *validator) surface() error {
	return v.each(len(v.triangles), func(i int32) error {
		c := v.triangles[i].corners
		if !v.triangles[i].isReal() {
			return nil
		}
		if v.k.orient(c[0], c[1], c[2]) <= 0 {
			return fmt.Errorf("the triangle %v is not counter-clockwise", v.cornerRows(i))
		}
		for _, twin := range v.triangles[i].twins {
			want := -1
			if v.isDiagonal(twin) {
				want = 0
			}
			if other := v.apex(twin); other != infinity && v.k.below(c[0], c[1], c[2], other) != want {
				return fmt.Errorf("the triangle %v conflicts with row %d, or is wrong about sharing its node", v.cornerRows(i), v.rows[other])
			}
		}
		return nil
	})
}

// boundary checks that the ghosts' bases are the hull, which is convex and winds once.
// Counter-clockwise triangles within it then cover each point once.
func (v *validator) boundary() error {
	after, ghosts, peaks := map[int32]int32{}, 0, 0
	for i := range int32(len(v.triangles)) {
		if v.triangles[i].isGhost() {
			after[v.to(v.base(i))] = v.from(v.base(i))
			ghosts++
		}
	}
	err := v.each(len(v.hull), func(i int32) error {
		a, b, c := v.hull[i], v.hull[int(i+1)%len(v.hull)], v.hull[int(i+2)%len(v.hull)]
		turn, in, out := v.k.orient(a, b, c), v.comparePlaces(a, b), v.comparePlaces(b, c)
		if in < 0 && out > 0 {
			peaks++
		}
		if next, ok := after[a]; !ok || next != b || turn < 0 || turn == 0 && (in != out || v.k.belowChord(a, b, c) <= 0) {
			return fmt.Errorf("the hull is not convex at row %d", v.rows[b])
		}
		return nil
	})
	if err == nil && (peaks != 1 || ghosts != len(v.hull)) {
		return errors.New("the hull does not go round once")
	}
	return err
}

// corners checks that each node's polygon is strictly convex, with no site inside.
func (v *validator) corners() error {
	var sites []int32
	triangles := 0
	err := v.each(len(v.nodes), func(i int32) error {
		if v.nodeOf[v.nodes[i].triangle()] != i || v.isDiagonal(v.nodes[i]) {
			return fmt.Errorf("node %d has the half-edge of another", i)
		}
		sites = Node{v.Triangulation, i}.appendSites(sites[:0])
		triangles += len(sites) - 2
		for at, site := range sites {
			if len(sites) > 3 && v.k.orient(site, sites[(at+1)%len(sites)], sites[(at+2)%len(sites)]) <= 0 {
				return fmt.Errorf("node %d has a site whose cell has no interior", i)
			}
		}
		return nil
	})
	if err == nil && triangles != v.counts.Triangles {
		return errors.New("a site within a node's polygon is not hidden")
	}
	return err
}

func (v *validator) hiddenAbove() error {
	t := v.nodes[0].triangle()
	return v.each(len(v.rows), func(site int32) error {
		if !v.isHidden(site) {
			return nil
		}
		t = v.walk(t, v.all(), func(a, b int32) bool { return v.k.orient(a, b, site) < 0 })
		c := v.triangles[t].corners
		if v.triangles[t].isGhost() || v.k.below(c[0], c[1], c[2], site) > 0 || slices.ContainsFunc(c[:], func(corner int32) bool { return v.beats(site, corner) }) {
			return fmt.Errorf("row %d should not be hidden", v.rows[site])
		}
		return nil
	})
}

// beats reports whether a site is at the place of another, and should have stayed instead.
func (v *validator) beats(site, other int32) bool {
	return v.comparePlaces(site, other) == 0 && cmp.Or(v.compareWeights(other, site), cmp.Compare(v.rows[site], v.rows[other])) < 0
}

// line is all the checks of geometry for sites on one line.
func (v *validator) line() error {
	chain := v.hull
	if len(chain) != v.counts.Sites || len(chain) == 0 && len(v.rows) > 0 {
		return errors.New("the hull lacks a site")
	}
	return v.each(len(v.rows), func(site int32) error {
		i, found := slices.BinarySearchFunc(chain, site, v.comparePlaces)
		inside, right := 0 < i && i < len(chain), false
		switch {
		case v.k.orient(chain[0], chain[len(chain)-1], site) != 0:
		case !v.isHidden(site):
			right = found && chain[i] == site && (!inside || i == len(chain)-1 || v.k.belowChord(chain[i-1], site, chain[i+1]) > 0)
		case found:
			right = !v.beats(site, chain[i])
		default:
			right = inside && v.k.belowChord(chain[i-1], site, chain[i]) <= 0
		}
		if !right {
			return fmt.Errorf("row %d is out of line or order, or wrongly hidden or kept", v.rows[site])
		}
		return nil
	})
}
