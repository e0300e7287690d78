package envelope

import (
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/unionfind"
)

// A crossing is where a line passes a cycle.
type crossing struct {
	along    number
	cycle    int32
	entering bool
}

// crossings returns, in order, where a line that passes two of the cycles passes them all. It
// tries ever nearer lines, until one passes both, touches nothing and meets no vertex.
func (d *Diagram) crossings(cycles []cycle, a, b int) ([]crossing, bool) {
	const attempts = 28
	for attempt := range int64(attempts) {
		near := func(c int, x, y int64) vector {
			steps := d.stepsAlong(cycles[c])
			p := d.pointOn(steps[int(attempt/2)%len(steps)])
			slack := exact.Int(attempt%2*2 - 1).Shift(-10 << (attempt / 2)).Algebraic()
			return vector{rationalNear(p.x, slack.Mul(fraction(x, 13))), rationalNear(p.y, slack.Mul(fraction(y, 17)))}
		}
		from := near(a, 5+attempt%3, 3)
		line := &site{ends: [2]vector{from, from}, along: near(b, 2, -7-attempt%5).sub(from)}
		list, clean := d.crossingsOf(cycles, line)
		passes := func(c int) bool {
			return slices.ContainsFunc(list, func(x crossing) bool { return int(x.cycle) == c })
		}
		if clean && passes(a) && passes(b) {
			slices.SortFunc(list, func(x, y crossing) int {
				// An edge with the site on both sides is left before it is entered.
				if order := x.along.Cmp(y.along); order != 0 || x.entering == y.entering {
					return order
				}
				if x.entering {
					return 1
				}
				return -1
			})
			return list, true
		}
	}
	return nil, false
}

func (d *Diagram) crossingsOf(cycles []cycle, line *site) (list []crossing, clean bool) {
	for i, c := range cycles {
		for _, s := range d.stepsAlong(c) {
			cuts, isolated := d.cuts(s, sitePart{line, spine})
			if !isolated {
				return nil, false
			}
			for _, x := range cuts {
				way := x.leftward.dot(line.along).Sign()
				if way == 0 {
					return nil, false
				}
				list = append(list, crossing{x.sub(line.ends[0]).dot(line.along), int32(i), way > 0})
			}
		}
	}
	return list, true
}

// groupByLines groups a site's cycles by drawing a line through each. The two ends of a stretch
// within the site's region bound one face, and a line enters an outer boundary before it leaves it.
// Aiming at an unbounded cycle, if there is one, keeps the line from escaping a face unseen.
func (d *Diagram) groupByLines(row int, cycles []cycle) (faces []Face, ok bool) {
	everything := int32(len(cycles)) // stands for the empty boundary
	groups, isHole, known := unionfind.New(len(cycles)+1), make([]bool, len(cycles)), make([]bool, len(cycles))
	aim := slices.IndexFunc(cycles, func(c cycle) bool { return c.unbounded })
	for i, c := range cycles {
		if !c.mayBeHole || known[i] {
			continue
		}
		target := aim
		if aim < 0 {
			target = i
		}
		list, ok := d.crossings(cycles, i, target)
		if !ok {
			return nil, false
		}
		for k, x := range list {
			if !known[x.cycle] {
				known[x.cycle], isHole[x.cycle] = true, !x.entering && !cycles[x.cycle].unbounded
			}
			if !x.entering && k > 0 {
				groups.Union(list[k-1].cycle, x.cycle)
			} else if aim < 0 && (!x.entering || k == len(list)-1) {
				groups.Union(everything, x.cycle)
			}
		}
	}
	index := map[int32]int{}
	for i, c := range cycles {
		group := groups.Find(int32(i))
		if _, ok := index[group]; !ok {
			index[group], faces = len(faces), append(faces, Face{Row: row})
		}
		if f := &faces[index[group]]; isHole[i] {
			f.Holes = append(f.Holes, c.halves)
		} else {
			f.Boundary = c.halves
		}
	}
	return faces, true
}
