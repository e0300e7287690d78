package sites

import (
	"math"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/grade"
)

// front grades the time of a wavefront, and each item of its list alone.
func (f *times) front(v claim.Value, at *exact.Rat, listKey string, each func(item claim.Value, time float64)) {
	if at == nil || !f.Object(v) {
		return
	}
	time := f.Length(at.Mul(f.greatest))
	if math.Abs(time) > math.Sqrt(grade.Far) {
		f.Skip(v, "t", listKey)
		return
	}
	if _, ok := f.Number(v.Get("t"), 1); ok {
		t, _ := v.Get("t").Rat()
		f.Off(math.Abs(f.Length(t.Mul(f.greatest))-time)/max(1, math.Abs(time)), "%s is not the time that was asked for", v.Get("t"))
	}
	items, _ := f.Objects(v.Get(listKey))
	for i := 0; i < len(items) && !f.Done(); i++ {
		each(items[i], time)
	}
}

// reached grades that a point is first reached at a time, and then by some sites too.
func (f *times) reached(item claim.Value, p grade.Vec, time float64, sites []int) {
	for _, site := range append(sites, f.Owner(p)) {
		arrival, slope := f.arrival(p, site)
		f.Off(math.Abs(arrival-time)/slope, "%s is not on the wavefront of row %d", item, site)
	}
}

func (f *times) frontPoint(item claim.Value, time float64) {
	sites, _ := f.Rows(item.Get("sites"), len(f.from))
	if p, placed := f.onLine(item); placed {
		f.reached(item, p, time, sites)
	}
}

func (f *times) arc(item claim.Value, time float64) {
	site, named := f.Index(item.Get("site"), len(f.from))
	for _, end := range []claim.Value{item.Get("from"), item.Get("to")} {
		var sites []int
		if named {
			sites = append(sites, site)
		}
		if v := end.Get("site"); !v.IsNull() {
			if other, ok := f.Index(v, len(f.from)); ok {
				sites = append(sites, other)
			}
		}
		if p, placed := f.At(end); placed {
			f.reached(end, p, time, sites)
		}
	}
	if !named {
		f.Skip(item, "x", "y", "radius")
		return
	}
	// A straight part has no circle.
	if center, placed := f.Place(item); placed {
		f.Off(min(center.To(f.from[site].XY()), center.To(f.to[site].XY())), "%s is not centred on its site", item)
	}
	if v := item.Get("radius"); !v.IsNull() {
		if radius, ok := f.Number(v, 1); ok {
			way := float64(time * f.weight[site])
			f.Off(math.Abs(radius-way-f.offset[site])/max(1, math.Abs(way)), "%s is not how far its site has come", v)
		}
	}
}
