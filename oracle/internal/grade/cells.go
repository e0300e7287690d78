package grade

import (
	"math"
	"slices"

	"github.com/unround/unround/oracle/internal/claim"
)

// Cells grades that no site has two, and that each has one that survives, unless they are clipped.
func (d *Diagram) Cells(list claim.Value, clipped bool) {
	items, ok := d.Objects(list)
	var plain, merged Claims
	for _, item := range items {
		site, named := d.Index(item.Get("site"), len(d.First))
		if !named {
			merged.Unnamed++
			continue
		}
		if merged.Add([]int{d.First[site]}); plain.Add([]int{site}) > 1 {
			d.Broken("%s is a second cell of site %d", item, site)
		}
		if !clipped && !item.Get("neighbors").Present() {
			d.Roughly(d.Apart([]int{site}), "%s is of site %d, which is nowhere the nearest", item, site)
		}
	}
	for sites := range d.survivingFaces {
		if ok && !clipped && !merged.Take(sites, 1) {
			d.Broken("%s lacks that of site %d", list, sites[0])
		}
	}
	if list.Has("neighbors") {
		d.neighbors(list)
	}
}

func (d *Diagram) neighbors(cells claim.Value) {
	var pairs Claims
	silent := map[int]bool{} // the sites with a cell that does not list them
	for item := range cells.Items {
		site, named := d.Index(item.Get("site"), len(d.First))
		neighbors, listed := d.Rows(item.Get("neighbors"), len(d.First))
		if !named || d.Done() {
			return
		}
		if seen, ok := silent[d.First[site]]; !ok || !seen {
			silent[d.First[site]] = !listed
		}
		for _, other := range neighbors {
			d.expect(other != site, item.Get("neighbors"), "a list of other sites")
			d.Touch(item, site, other)
			pairs.Add([]int{d.First[site], d.First[other]})
		}
	}
	for sites := range d.survivingEdges {
		for k, site := range sites {
			if isSilent, hasCell := silent[site]; hasCell && !isSilent && !pairs.Take([]int{site, sites[1-k%2]}, 1) {
				d.Broken("the neighbors of site %d lack %d", site, sites[1-k%2])
			}
		}
	}
}

// Areas grades that field of each cell. Its unit is so many of the chart's. Twins may divide their ground in any way.
func (d *Diagram) Areas(cells claim.Value, key string, unit float64) {
	claimed, items := make([][]float64, len(d.First)), make([]claim.Value, len(d.First))
	for item := range cells.Items {
		site, named := d.Index(item.Get("site"), len(d.First))
		area, ok := d.Number(item.Get(key), 2)
		if !named || !ok {
			return
		}
		d.Off(-area*unit, "%s is negative", item.Get(key))
		claimed[d.First[site]], items[d.First[site]] = append(claimed[d.First[site]], area*unit), item.Get(key)
	}
	if !cells.Has(key) {
		return
	}
	sums := make([][]float64, len(d.First)) // by site, and then by sketch
	for k, sketch := range d.Sketches {
		areas, err := sketch.Areas()
		if d.Fail(err) {
			return
		}
		for site, area := range areas {
			if first := d.First[site]; first == site {
				sums[first] = append(sums[first], area)
			} else {
				sums[first][k] += area
			}
		}
	}
	for site, areas := range claimed {
		if d.First[site] != site {
			continue
		}
		sum := 0.0
		for _, area := range areas {
			sum += area
		}
		off := math.Abs(sum - sums[site][0])
		if len(areas) == 0 {
			d.Off(d.Drift(off, sums[site][0], sums[site]), "%s lacks that of site %d", cells, site)
			continue
		}
		// Rows that a move has made equal may each claim the whole.
		off = min(off, max(slices.Max(areas)-sums[site][0], sums[site][0]-slices.Min(areas)))
		d.Off(d.Drift(off, sums[site][0], sums[site]), "%s is off by more than a move changes it", items[site])
	}
}

// Located grades the field of that name.
func (d *Diagram) Located(v claim.Value, queries []Vec) {
	if !v.Present() || queries == nil || !d.expect(v.IsList() && v.Len() == len(queries), v, "a list with an item for each point") {
		return
	}
	for i, item := range slices.Collect(v.Items) {
		if sites, ok := d.Rows(item, len(d.First)); ok && d.expect(len(sites) > 0, item, "some sites") && !d.Done() {
			d.Off(d.worstGap(queries[i], sites, d.Owner(queries[i])), "%s has a site that is not the nearest", item)
		}
	}
}
