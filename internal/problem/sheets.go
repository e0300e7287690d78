package problem

import (
	"slices"
	"strconv"

	"github.com/unround/unround/arrangement"
	"github.com/unround/unround/sphere"
	"github.com/unround/unround/stabbing"
	"github.com/unround/unround/wavefront"
)

func (a *regionsAnswer) vertexRecords() recordList {
	return records("vertex", a.Vertices(), func(v arrangement.Vertex) record {
		return record{numbers: numbers(v.Point()), members: v.Rows()}
	})
}

func (a *regionsAnswer) sheet() sheet {
	return sheet{numbers: []string{"x", "y"}, members: "rows", name: namesOf(a.input), records: chain(a.vertexRecords(),
		records("region", a.covered, func(region coveredRegion) record {
			witness := region.Witness()
			return record{numbers: numbers(witness.X, witness.Y), members: region.cover}
		}),
	)}
}

func (a *weberAnswer) sheet() sheet {
	return sheet{numbers: []string{"x", "y", "value", "lower", "upper"}, members: "rows", name: namesOf(a.input),
		records: records("optimum", indexes(len(a.top)), func(i int) record {
			lower, upper := boundsOf(a.top[i])
			return record{numbers: numbers(a.top[i].Point.X, a.top[i].Point.Y, a.values[i], lower, upper), members: a.top[i].Cover}
		}),
	}
}

func locatedRecords(located [][]int) recordList {
	return records("located", slices.Values(located), func(members []int) record { return record{members: members} })
}

func (a *planeAnswer) nodeRecords() recordList {
	return records("node", a.Nodes(), func(node wavefront.Node) record {
		at := node.Place()
		return record{numbers: numbers(at.X, at.Y, at.Time), members: node.Rows()}
	})
}

func (a *planeAnswer) sheet() sheet {
	return sheet{numbers: []string{"x", "y", "t"}, texts: []string{"from", "to"}, members: "rows", name: namesOf(a.input), records: chain(a.nodeRecords(),
		records("edge", a.Edges(), func(h wavefront.HalfEdge) record {
			return record{texts: []string{indexText(indexOf(h.From())), indexText(indexOf(h.To()))}, members: h.Rows()}
		}),
		records("face", a.Faces(), func(face wavefront.Face) record { return record{members: face.Rows()} }),
		locatedRecords(a.located),
	)}
}

func (a *lineAnswer) nodeRecords() recordList {
	return records("node", a.Nodes(), func(node wavefront.LineNode) record {
		return record{numbers: numbers(node.X, node.Time), members: node.Rows}
	})
}

func (a *lineAnswer) sheet() sheet {
	return sheet{numbers: []string{"x", "t"}, members: "rows", name: namesOf(a.input), records: chain(a.nodeRecords(),
		records("face", a.Faces(), func(row int) record { return record{members: []int{row}} }),
		locatedRecords(a.located),
	)}
}

func (a *sphereVoronoiAnswer) nodeRecords() recordList {
	return records("node", a.Nodes(), func(node sphere.Node) record {
		return record{numbers: numbers(node.Point().LatLon()), members: node.Rows()}
	})
}

func (a *sphereVoronoiAnswer) sheet() sheet {
	return sheet{numbers: []string{"lat", "lon"}, texts: []string{"from", "to"}, members: "rows", name: namesOf(a.input), records: chain(a.nodeRecords(),
		records("edge", a.Edges(), func(e sphere.Edge) record {
			left, right := e.Sides()
			from, to := sphereEnds(e)
			return record{texts: []string{indexText(from), indexText(to)}, members: []int{left, right}}
		}),
		locatedRecords(a.located),
	)}
}

// sheetWith lists the centres, each with the rows on its rim.
func (c caps) sheetWith(support func(center int) []int) sheet {
	return sheet{numbers: []string{"lat", "lon", "radius", "radius_km"}, members: "rows", name: namesOf(c.input),
		records: records("center", indexes(len(c.centers)), func(i int) record {
			lat, lon := c.centers[i].LatLon()
			return record{numbers: numbers(lat, lon, c.radius.Degrees(), c.radius.Kilometers()), members: support(i)}
		}),
	}
}

func (a *capAnswer) sheet() sheet {
	return a.sheetWith(func(center int) []int { return a.Centers[center].Support })
}

func (a *coverAnswer) sheet() sheet { return a.sheetWith(func(int) []int { return nil }) }

// siteNames returns the name of each site's row, or nil if the input has none.
func (in segmentInput) siteNames() func(site int) string {
	if in.input.Names == nil {
		return nil
	}
	return func(site int) string { return in.input.Names[site/2] }
}

func clusterNodeRecords(d *stabbing.Diagram) recordList {
	return records("node", d.Nodes(), func(node stabbing.Node) record {
		return record{numbers: numbers(node.Point().X, node.Point().Y), texts: []string{nodeKinds[node.Mixed()]}, members: node.Sites()}
	})
}

func (a *clusterAnswer) sheet() sheet {
	return sheet{numbers: []string{"x", "y"}, texts: []string{"type", "from", "to"}, members: "sites", name: a.siteNames(), records: chain(clusterNodeRecords(a.Diagram),
		records("edge", a.Edges(), func(e stabbing.HalfEdge) record {
			return record{texts: []string{edgeKinds[e.Internal()], indexText(indexOf(e.From())), indexText(indexOf(e.To()))}, members: e.Sites()}
		}),
		records("face", a.Faces(), func(face stabbing.Face) record { return record{members: face.Sites()} }),
		locatedRecords(a.located),
	)}
}

// extremeRecords yields the smallest and the largest circle, where there are such.
func (a *stabAnswer) extremeRecords(yield func(record) bool) {
	describe := func(kind string, e stabbing.Extreme) record {
		return record{kind: kind, numbers: numbers(e.Center.X, e.Center.Y, rootOf(e.SquaredRadius)), texts: []string{strconv.FormatBool(e.Attained)}}
	}
	if least, ok := a.Min(); ok && !yield(describe("min", least)) {
		return
	}
	if most, ok := a.Max(); ok {
		yield(describe("max", most))
	}
}

// The inside ends are listed as sites, because a spreadsheet would take 0110 for a number.
func (a *stabAnswer) sheet() sheet {
	return sheet{numbers: []string{"x", "y", "radius"}, texts: []string{"attained", "bounded"}, members: "sites", records: chain(ready(a.extremeRecords),
		records("class", a.Classes(), func(class stabbing.Class) record {
			witness := class.Witness()
			r := record{numbers: numbers(witness.Center().X, witness.Center().Y, rootOf(witness.SquaredRadius())), texts: []string{"", strconv.FormatBool(class.Bounded())}}
			for row, end := range class.Inside() {
				r.members = append(r.members, 2*row+int(end-'0'))
			}
			return r
		}),
	)}
}

func (a predicateAnswer) sheet() sheet {
	return sheet{texts: []string{"sign"}, members: "row", name: namesOf(a.input), records: records("sign", indexes(len(a.signs)), func(row int) record {
		return record{texts: []string{strconv.Itoa(a.signs[row])}, members: []int{row}}
	})}
}
