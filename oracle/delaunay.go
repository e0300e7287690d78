package oracle

import (
	"context"

	"github.com/unround/unround/delaunay"
	"github.com/unround/unround/delaunay/enclose"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/oracle/internal/family"
	"github.com/unround/unround/oracle/internal/points"
	"github.com/unround/unround/predicates"
)

// Delaunay asks for the Delaunay or regular triangulation of some sites, and for their cells.
type Delaunay struct {
	Sites  []delaunay.Site
	Box    *Box               // that the cells are clipped to
	Locate []predicates.Point // the points of the field "located"
}

func (q Delaunay) solve(ctx context.Context, opts job.Options) (truth, error) {
	t, err := delaunay.Build(ctx, q.Sites, delaunay.Options(opts))
	return points.Delaunay{Triangulation: t, Sites: q.Sites, Box: q.Box.corners(), Queries: q.Locate}, err
}

// A DelaunayAnswer answers Delaunay.
type DelaunayAnswer struct {
	Counts    Counts   `json:"counts,omitzero"`
	Hidden    []int    `json:"hidden,omitzero"`
	Hull      []int    `json:"hull,omitzero"` // with or without the sites between corners
	Unique    *bool    `json:"unique,omitzero"`
	Triangles [][3]int `json:"triangles,omitzero"`
	Nodes     []Node   `json:"nodes,omitzero"`
	Cells     []Cell   `json:"cells,omitzero"`
	Located   [][]int  `json:"located,omitzero"`
}

var delaunayKind = &kind{"delaunay", family.PowerSites, [][]string{{"x", "y"}, {"x", "y", "r"}, {"x", "y", "r2"}}, func(s *settings) func(table) (Question, error) {
	s.isSet("triangles")
	s.noLocate()
	return func(t table) (Question, error) {
		all, err := eachRow(t, func(r row) (delaunay.Site, error) {
			if t.has("r") {
				return delaunay.NewDisk(r.point("x", "y"), r.get("r"))
			}
			return delaunay.NewSite(r.point("x", "y"), r.get("r2")), nil
		})
		return Delaunay{Sites: all, Box: t.box()}, err
	}
}}

// Enclose asks for the smallest circle that holds some points or disks.
type Enclose struct{ Disks []enclose.Disk }

func (q Enclose) solve(ctx context.Context, opts job.Options) (truth, error) {
	c, err := enclose.Solve(ctx, q.Disks, enclose.Options(opts))
	return points.Enclose{Circle: c, Disks: q.Disks}, err
}

// An EncloseAnswer answers Enclose.
type EncloseAnswer struct {
	*Point
	Radius  *float64 `json:"radius,omitzero"`
	Support []int    `json:"support,omitzero"` // every row that touches the circle
}

var encloseKind = &kind{"enclose", family.Disks, [][]string{{"x", "y"}, {"x", "y", "r"}}, func(*settings) func(table) (Question, error) {
	return func(t table) (Question, error) {
		all, err := eachRow(t, func(r row) (enclose.Disk, error) { return enclose.NewDisk(r.point("x", "y"), r.get("r")) })
		return Enclose{all}, err
	}
}}
