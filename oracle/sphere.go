package oracle

import (
	"cmp"
	"context"
	"strings"

	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/oracle/internal/family"
	"github.com/unround/unround/oracle/internal/places"
	"github.com/unround/unround/predicates"
	"github.com/unround/unround/sphere"
)

// SphereVoronoi asks for the nearest-site or farthest-site diagram of some places.
type SphereVoronoi struct {
	Places   []sphere.Place
	Farthest bool
	Locate   []sphere.Place // the places of the field "located"
}

func (q SphereVoronoi) solve(ctx context.Context, opts job.Options) (truth, error) {
	build := sphere.Build
	if q.Farthest {
		build = sphere.BuildFarthest
	}
	d, err := build(ctx, q.Places, sphere.Options(opts))
	return places.Voronoi{Instance: q.Places, Diagram: d, Farthest: q.Farthest, Queries: q.Locate}, err
}

// A SphereVoronoiAnswer answers SphereVoronoi.
type SphereVoronoiAnswer struct {
	Counts    Counts       `json:"counts,omitzero"`
	Nodes     []SphereNode `json:"nodes,omitzero"`
	Edges     []Edge       `json:"edges,omitzero"`
	Cells     []SphereCell `json:"cells,omitzero"`
	Located   [][]int      `json:"located,omitzero"`
	Triangles [][3]int     `json:"triangles,omitzero"` // of any Delaunay triangulation
}

// A Vector has length 1.
type Vector struct {
	X float64 `json:"x"`
	Y float64 `json:"y"`
	Z float64 `json:"z"`
}

// A LatLon is in degrees.
type LatLon struct {
	Lat float64 `json:"lat"`
	Lon float64 `json:"lon"`
}

// A SphereNode may give its place in either form.
type SphereNode struct {
	*Vector
	*LatLon
	Sites []int `json:"sites,omitzero"`
}

// A SphereCell is what one place owns.
type SphereCell struct {
	Site      int      `json:"site"`
	Nodes     []Index  `json:"nodes,omitzero"` // in order round it
	Neighbors []int    `json:"neighbors,omitzero"`
	Area      *float64 `json:"area,omitzero"` // in steradians
}

// SphereCap asks for the smallest cap that holds some places, and takes a CapAnswer.
type SphereCap struct {
	Places []sphere.Place
	On     *[2]sphere.Place // holds the centre to the great circle through these
}

func (q SphereCap) solve(ctx context.Context, opts job.Options) (_ truth, err error) {
	t := places.Cap{Instance: q.Places, On: q.On}
	if q.On == nil {
		t.Cap, err = sphere.SolveCap(ctx, q.Places, sphere.Options(opts))
	} else {
		t.Cap, err = sphere.SolveCapOn(ctx, q.Places, q.On[0], q.On[1], sphere.Options(opts))
	}
	return t, err
}

// SphereCover asks for the two smallest equal caps that hold some places, and takes a CapAnswer.
type SphereCover struct {
	Places []sphere.Place
	Limit  *sphere.Limit // asks only whether this radius is enough
}

func (q SphereCover) solve(ctx context.Context, opts job.Options) (_ truth, err error) {
	t := places.Cover{Instance: q.Places, Limit: q.Limit}
	if q.Limit == nil {
		t.Cover, err = sphere.SolveCover(ctx, q.Places, sphere.Options(opts))
	} else {
		t.Cover, _, err = sphere.DecideCover(ctx, q.Places, *q.Limit, sphere.Options(opts))
	}
	return t, err
}

// A CapAnswer answers SphereCap or SphereCover.
type CapAnswer struct {
	Radius    *float64 `json:"radius,omitzero"` // in degrees
	Centers   []Center `json:"centers,omitzero"`
	Support   []int    `json:"support,omitzero"`   // of SphereCap
	Coverable *bool    `json:"coverable,omitzero"` // of SphereCover with a Limit
}

// A Center may give its place in either form.
type Center struct {
	*Vector
	*LatLon
}

func placeKind(name string, bind func(*settings) func([]sphere.Place) Question) *kind {
	return &kind{name, family.Places, [][]string{{"lat", "lon"}, {"x", "y", "z"}}, func(s *settings) func(table) (Question, error) {
		ask := bind(s)
		return func(t table) (Question, error) {
			all, err := eachRow(t, func(r row) (sphere.Place, error) {
				if t.has("lat") {
					return sphere.NewPlace(r.get("lat"), r.get("lon"))
				}
				return sphere.NewDirection(predicates.Point3{X: r.get("x"), Y: r.get("y"), Z: r.get("z")})
			})
			return ask(all), err
		}
	}}
}

var sphereVoronoiKind = placeKind("sphere-voronoi", func(s *settings) func([]sphere.Place) Question {
	farthest := s.isSet("farthest")
	s.isSet("areas")
	s.noLocate()
	return func(all []sphere.Place) Question { return SphereVoronoi{Places: all, Farthest: farthest} }
})

var sphereCapKind = placeKind("sphere-cap", func(s *settings) func([]sphere.Place) Question {
	var on *[2]sphere.Place
	if n := s.numbers("on", "LAT,LON,LAT,LON"); n != nil {
		from, fromErr := sphere.NewPlace(n[0], n[1])
		to, toErr := sphere.NewPlace(n[2], n[3])
		s.fail("on", cmp.Or(fromErr, toErr))
		on = &[2]sphere.Place{from, to}
	}
	return func(all []sphere.Place) Question { return SphereCap{all, on} }
})

var sphereCoverKind = placeKind("sphere-cover", func(s *settings) func([]sphere.Place) Question {
	var limit *sphere.Limit
	text, inKilometres := strings.CutSuffix(strings.ToLower(s.text("radius")), "km")
	if n := s.parse("radius", strings.TrimRight(text, " °"), "one number"); n != nil {
		if limit = new(sphere.Degrees(n[0])); inKilometres {
			*limit = sphere.Kilometers(n[0])
		}
		if n[0].Sign() < 0 {
			s.fail("radius", predicates.ErrNegativeRadius)
		}
	}
	return func(all []sphere.Place) Question { return SphereCover{all, limit} }
})
