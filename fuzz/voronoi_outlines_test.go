package fuzz

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

// decodeSides decodes any bytes into polylines, polygons and stars on a small lattice, with points
// at and between their corners. Straight corners, needles and ties are likely.
func decodeSides(data []byte) (sites []generalSite) {
	s := &source{data}
	weights, offsets, reach, d, most := 1, 0, 1+s.below(4), s.disguise(), 7
	if s.below(3) > 0 {
		weights, offsets, most = 1+s.below(3), s.below(3), 5
	}
	if d.shift.Sign() != 0 || d.scale.Cmp(exact.Int(1e9)) > 0 || d.scale.Cmp(exact.Int(1).Shift(-30)) < 0 {
		d = disguise{scale: exact.Int(1)} // the naive search has no frame, and would crawl
	}
	if d.nudge.Sign() != 0 {
		most = 4
	}
	corners := []predicates.Point{d.point(s, s.latticePoint(reach))}
	for !s.empty() && len(sites) < most {
		site := generalSite{From: corners[len(corners)-1], To: d.point(s, s.latticePoint(reach)), Weight: s.from(1, weights), Offset: s.within(offsets).Mul(d.scale)}
		switch earlier := corners[s.below(len(corners))]; s.below(10) {
		case 0, 1: // a branch
			site.From = earlier
		case 2: // a ring closes
			site.To = earlier
		case 3:
			site.From = d.point(s, s.latticePoint(reach))
		case 4:
			site.From = site.To
		case 5:
			site.From, site.To = earlier, earlier
		case 6:
			site.From, site.To = site.To, site.From
		}
		if !slices.ContainsFunc(sites, func(other generalSite) bool { return sitesTouch(site, other) }) || s.below(32) == 31 {
			sites, corners = append(sites, site), append(corners, site.From, site.To)
		}
	}
	return sites
}

func FuzzOutlineVoronoi(f *testing.F) {
	addSeeds(f, 40, 70)
	f.Fuzz(func(t *testing.T, data []byte) {
		sites := decodeSides(data)
		require.NoError(t, verifyGeneralVoronoi(t.Context(), sites), "%v", spellGeneral(sites))
	})
}
