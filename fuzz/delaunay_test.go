package fuzz

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/delaunay"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

// decodePowerSites decodes any bytes into at most a dozen sites and the corners of a box. Repeats,
// flat faces of the lifted hull, sites in line, nodes on the box and near misses are all likely.
func decodePowerSites(data []byte) (sites []delaunay.Site, lo, hi predicates.Point) {
	s := &source{data}
	family, weights, d := s.below(9), s.below(6), s.disguise()
	if family >= 6 {
		d = disguise{scale: exact.Int(1)}
	}
	lo = predicates.Point{X: s.within(6).Shift(-1), Y: s.within(6).Shift(-1)}
	hi = predicates.Point{X: lo.X.Add(s.from(1, 8)), Y: lo.Y.Add(s.from(1, 8))}
	for _, corner := range [...]*predicates.Point{&lo, &hi} {
		*corner = predicates.Point{X: corner.X.Mul(d.scale).Add(d.shift), Y: corner.Y.Mul(d.scale).Sub(d.shift)}
	}
	for !s.empty() && len(sites) < maxRows {
		at := s.powerPlace(family)
		var weight exact.Rat
		switch weights {
		case 0:
			weight = s.within(4)
		case 1: // most tie at the origin
			weight = at.X.Mul(at.X).Add(at.Y.Mul(at.Y)).Add(exact.Int([...]int64{0, 0, 0, 0, 1, -1}[s.below(6)]))
		case 2:
			radius := must(exact.FromFloat64(0.1 * float64(s.below(4))))
			sites = append(sites, must(delaunay.NewDisk(d.point(s, at), radius.Mul(d.scale))))
			continue
		default:
			sites = append(sites, delaunay.NewSite(d.point(s, at), weight))
			continue
		}
		sites = append(sites, delaunay.NewSite(d.point(s, at), d.number(s, weight).Mul(d.scale).Mul(d.scale)))
	}
	return sites, lo, hi
}

func (s *source) powerPlace(family int) predicates.Point {
	var x, y float64
	switch family {
	case 0, 1, 2:
		return s.latticePoint(1 + family)
	case 3:
		return s.spoke(s.from(1, 4).Shift(-1).Floor().Shift(-3))
	case 4:
		along := s.within(5)
		return predicates.Point{X: along, Y: along.Shift(-1)}
	case 5:
		return predicates.Point{X: s.within(5), Y: exact.Int(int64(s.below(6) / 5))}
	case 6:
		x, y = 0.3+float64(0.1*float64(s.below(4))), 1.7+float64(0.1*float64(s.below(4)))
	case 7:
		y, x = math.Sincos(float64(s.below(12)) * math.Pi / 6)
	default:
		wild := [...]float64{0, 1, -1, 2, 1 + 0x1p-52, 0x1p-150, 0x1p-151, -0x1p150, 0x1p151, 5e-324, 1e300}
		x, y = wild[s.below(len(wild))], wild[s.below(4)]
	}
	return must(predicates.PointFromFloat64(x, y))
}

func FuzzDelaunay(f *testing.F) {
	addSeeds(f, 300, 44)
	f.Fuzz(func(t *testing.T, data []byte) {
		sites, lo, hi := decodePowerSites(data)
		rows := ""
		for _, site := range sites {
			rows += fmt.Sprintf("%v,%v,%v\n", site.Point().X, site.Point().Y, site.Weight())
		}
		require.NoError(t, verifyDelaunay(t.Context(), sites, lo, hi), "box %v %v\n%s", lo, hi, rows)
	})
}
