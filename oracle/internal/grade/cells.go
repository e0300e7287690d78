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
	anyUnnamed := lacksSite(cells)
	silent := map[int]bool{} // the sites with a cell that does not list them
	for item := range cells.Items {
		site, named := d.Index(item.Get("site"), len(d.First))
		neighbors, listed := d.Rows(item.Get("neighbors"), len(d.First))
		if d.Done() {
			return
		}
		if !named {
			d.Roughly(d.surrounded(neighbors), "no site has the neighbors of %s", item)
			continue
		}
		silent[d.First[site]] = silent[d.First[site]] || !listed
		for _, other := range neighbors {
			d.expect(other != site, item.Get("neighbors"), "a list of other sites")
			d.Touch(item, site, other)
			pairs.Add([]int{d.First[site], d.First[other]})
		}
	}
	for sites := range d.survivingEdges {
		for k, site := range sites {
			if isSilent, hasCell := silent[site]; hasCell && !isSilent && !pairs.Take([]int{site, sites[1-k]}, 1) && (!d.Has(site) || !anyUnnamed) {
				d.Broken("the neighbors of site %d lack %d", site, sites[1-k])
			}
		}
	}
	if anyUnnamed {
		d.Skip(cells, "neighbors")
	}
}

func lacksSite(cells claim.Value) bool {
	for item := range cells.Items {
		if !item.Get("site").Present() {
			return true
		}
	}
	return false
}

// surrounded returns how far the input must move for some further site to touch all of some.
func (d *Diagram) surrounded(neighbors []int) float64 {
	least := d.Extent
	for site := 0; site < len(d.First) && least > d.Wide(); site++ {
		worst := 0.0
		for i := 0; i < len(neighbors) && worst < least; i++ {
			if worst = max(worst, d.Apart([]int{site, neighbors[i]})); site == neighbors[i] {
				worst = d.Extent
			}
		}
		least = min(least, worst)
	}
	return least
}

// Areas grades that field of each cell, and that no cell is left out that has an area. Its unit is so many of
// the chart's. Twins may divide their ground in any way.
func (d *Diagram) Areas(cells claim.Value, key string, unit float64) {
	truths := d.trueAreas()
	if truths == nil {
		return
	}
	drift := func(off float64, site int) float64 { return d.Drift(off, truths[site][0], truths[site]) }
	claimed, items := make([][]float64, len(d.First)), make([]claim.Value, len(d.First))
	silent, unnamed, anyUnnamed := map[int]bool{}, 0, lacksSite(cells)
	for item := range cells.Items {
		site, named := d.Index(item.Get("site"), len(d.First))
		area, ok := d.Number(item.Get(key), 2)
		area *= unit
		switch d.Off(-area, "%s is negative", item.Get(key)); {
		case named && ok:
			claimed[d.First[site]], items[d.First[site]] = append(claimed[d.First[site]], area), item.Get(key)
		case named:
			silent[d.First[site]] = true
		default:
			unnamed++
			least := area
			for site, truth := range truths {
				if truth != nil && d.Has(site) {
					least = min(least, drift(max(area-truth[0], 0), site))
				} else if truth != nil {
					least = min(least, drift(area-truth[0], site))
				}
			}
			d.Off(least, "%s is that of no cell", item.Get(key))
		}
	}
	for site, areas := range claimed {
		if truths[site] == nil {
			continue
		}
		truth, sum := truths[site][0], 0.0
		for _, area := range areas {
			sum += area
		}
		if len(areas) == 0 {
			if off := drift(truth, site); !silent[site] && off > d.Limit() {
				if unnamed--; unnamed < 0 {
					d.Off(off, "%s lacks that of site %d", cells, site)
				}
			}
			continue
		}
		if sum < truth && (silent[site] || d.Has(site) && anyUnnamed) {
			continue // a twin may have the rest
		}
		// Rows that a move has made equal may each claim the whole.
		off := min(math.Abs(sum-truth), max(slices.Max(areas)-truth, truth-slices.Min(areas)))
		d.Off(drift(off, site), "%s is off by more than a move changes it", items[site])
	}
}

// trueAreas returns those of each first twin with the others, by sketch.
func (d *Diagram) trueAreas() [][]float64 {
	sums := make([][]float64, len(d.First))
	for k, sketch := range d.Sketches {
		areas, err := sketch.Areas()
		if d.Fail(err) {
			return nil
		}
		for site, area := range areas {
			if first := d.First[site]; first == site {
				sums[first] = append(sums[first], area)
			} else {
				sums[first][k] += area
			}
		}
	}
	return sums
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
