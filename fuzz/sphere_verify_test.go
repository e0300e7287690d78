package fuzz

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
	"github.com/unround/unround/sphere"
)

// A gridPlace is a place whose unit vector can be written with square roots: a point of
// the 15° graticule, or a direction with integer parts. The references use only those roots.
type gridPlace struct {
	Lat, Lon  int    // in steps of 15°
	Direction [3]int // if not zero, this is the place
}

// decodePlaces decodes any bytes into one to eight places. Repeats, poles, antipodes and
// cocircular sets are all likely.
func decodePlaces(data []byte) (places []gridPlace) {
	s := &source{data}
	for family := s.below(6); places == nil || !s.empty() && len(places) < 8; {
		var p gridPlace
		switch family {
		case 0:
			p.Lat, p.Lon = s.below(13)-6, s.below(25)-12
		case 1:
			p.Lat, p.Lon = 3*s.below(5)-6, 3*s.below(9)-12
		case 2: // a patch across the date line
			p.Lat, p.Lon = s.below(4), s.below(4)+10
		case 3: // two parallels
			p.Lat, p.Lon = s.below(2)*2, 2*s.below(12)
		default:
			for axis := range p.Direction {
				p.Direction[axis] = s.below(2*family-5) - (family - 3)
			}
		}
		places = append(places, p)
	}
	return places
}

// Place returns the place for the solvers.
func (p gridPlace) Place() sphere.Place {
	integer := func(n int) exact.Rat { return exact.Int(int64(n)) }
	place, err := sphere.NewDirection(predicates.Point3{X: integer(p.Direction[0]), Y: integer(p.Direction[1]), Z: integer(p.Direction[2])})
	if err != nil {
		place, _ = sphere.NewPlace(integer(15*min(max(p.Lat, -6), 6)), integer(15*p.Lon))
	}
	return place
}

type realVector [3]exact.Real

func cos15(steps int) exact.Real {
	if steps = max(steps, -steps) % 24; steps > 6 {
		return cos15(12 - steps).Neg()
	}
	cos, _ := exact.ParseReal([...]string{"1", "(sqrt(6)+sqrt(2))/4", "sqrt(3)/2", "sqrt(2)/2", "1/2", "(sqrt(6)-sqrt(2))/4", "0"}[steps])
	return cos
}

func (p gridPlace) vector() (v realVector) {
	if p.Direction == [3]int{} {
		lat := min(max(p.Lat, -6), 6)
		return realVector{cos15(lat).Mul(cos15(p.Lon)), cos15(lat).Mul(cos15(6 - p.Lon)), cos15(6 - lat)}
	}
	for axis, n := range p.Direction {
		v[axis] = exact.Int(int64(n)).Real()
	}
	return v.unit()
}

func (v realVector) unit() realVector {
	length := v.dot(v).Sqrt()
	return realVector{v[0].Quo(length), v[1].Quo(length), v[2].Quo(length)}
}

func (v realVector) minus(w realVector) realVector {
	return realVector{v[0].Sub(w[0]), v[1].Sub(w[1]), v[2].Sub(w[2])}
}

func (v realVector) dot(w realVector) exact.Real {
	return v[0].Mul(w[0]).Add(v[1].Mul(w[1])).Add(v[2].Mul(w[2]))
}

func (v realVector) cross(w realVector) (c realVector) {
	for axis := range c {
		i, j := (axis+1)%3, (axis+2)%3
		c[axis] = v[i].Mul(w[j]).Sub(v[j].Mul(w[i]))
	}
	return c
}

func solverPlaces(grid []gridPlace) (places []sphere.Place) {
	for _, p := range grid {
		places = append(places, p.Place())
	}
	return places
}

// verifySphereVoronoi builds both diagrams, validates them, and holds them against
// trying the plane through every three places.
func verifySphereVoronoi(ctx context.Context, grid []gridPlace) error {
	var failed error
	sign := func(x exact.Real) int {
		sign, err := x.Sign(ctx)
		failed = cmp.Or(failed, err)
		return sign
	}
	var rows []int
	vectors := make([]realVector, len(grid))
	for row, p := range grid {
		vectors[row] = p.vector()
		if !slices.ContainsFunc(rows, func(other int) bool { return sign(vectors[row].dot(vectors[other]).Sub(exact.Int(1).Real())) == 0 }) {
			rows = append(rows, row)
		}
	}
	want := naiveSphereNodes(rows, vectors, sign)
	for i, build := range []func(context.Context, []sphere.Place, sphere.Options) (*sphere.Diagram, error){sphere.Build, sphere.BuildFarthest} {
		got, err := build(ctx, solverPlaces(grid), sphere.Options{})
		if err = cmp.Or(failed, err); err != nil {
			return err
		}
		if err := got.Validate(ctx); err != nil {
			return err
		}
		if got.Counts().Sites != len(rows) || got.Counts().Nodes != len(want) {
			return fmt.Errorf("counts are %+v, want %d sites and %d nodes", got.Counts(), len(rows), len(want))
		}
		for node := range got.Nodes() {
			at := floatsOf(node.Point()).scaled(float64(1 - 2*i))
			match := slices.IndexFunc(want, func(w naiveSphereNode) bool { return slices.Equal(w.rows, node.Rows()) && w.unit.dot(at) > 1-1e-12 })
			if match < 0 {
				return fmt.Errorf("the node of rows %v is wrong", node.Rows())
			}
			// Rounding roots is slow, so it is done for one node.
			if node.Index() == i {
				if nearest := want[match].normal.unit().floats().scaled(float64(want[match].outward)); at != nearest {
					return fmt.Errorf("the node of rows %v is at %v, but the nearest floats are %v", node.Rows(), at, nearest)
				}
			}
		}
		if err := verifyCells(got); err != nil {
			return err
		}
		query := gridPlace{Lat: grid[0].Lat + 1, Lon: grid[len(grid)-1].Lon + 2}
		best := slices.DeleteFunc(slices.Clone(rows), func(row int) bool {
			return slices.ContainsFunc(rows, func(other int) bool {
				return other != row && sign(vectors[other].minus(vectors[row]).dot(query.vector())) == 1-2*i
			})
		})
		if located := got.Locate(query.Place()); !slices.Equal(located, best) {
			return fmt.Errorf("%+v is located at rows %v, want %v", query, located, best)
		}
	}
	return failed
}

type naiveSphereNode struct {
	rows    []int
	normal  realVector
	outward int
	unit    floatVector
}

func naiveSphereNodes(rows []int, vectors []realVector, sign func(exact.Real) int) (nodes []naiveSphereNode) {
	for triple := range subsetsOf(rows, 3) {
		a := vectors[triple[0]]
		normal := vectors[triple[1]].minus(a).cross(vectors[triple[2]].minus(a))
		var sides [3][]int
		for _, row := range rows {
			side := 0
			if !slices.Contains(triple, row) {
				side = sign(vectors[row].minus(a).dot(normal))
			}
			sides[side+1] = append(sides[side+1], row)
		}
		for _, outward := range []int{-1, 1} {
			if sides[outward+1] == nil && slices.Equal(sides[1][:3], triple) {
				nodes = append(nodes, naiveSphereNode{sides[1], normal, outward, normal.floats().unit().scaled(float64(outward))})
			}
		}
	}
	return nodes
}

// verifyCells checks that each cell's edges chain up, and run the way their poles say.
func verifyCells(d *sphere.Diagram) error {
	for cell := range d.Cells() {
		edges := cell.Edges()
		for i, e := range edges {
			from, ok := e.From()
			to, _ := e.To()
			next, _ := edges[(i+1)%len(edges)].From()
			left, right := e.Sides()
			if left != cell.Row() || to != next || ok && (!slices.Contains(from.Rows(), right) || !slices.Contains(to.Rows(), right) ||
				floatsOf(from.Point()).cross(floatsOf(to.Point())).dot(floatsOf(e.Pole())) < -1e-12) {
				return fmt.Errorf("the cell of row %d is wrong at its edge with row %d", cell.Row(), right)
			}
		}
	}
	return nil
}

// subsetsOf yields the subsets of one size, in order.
func subsetsOf[T any](items []T, size int) iter.Seq[[]T] {
	return func(yield func([]T) bool) {
		if size == 0 {
			yield(nil)
			return
		}
		for i, first := range items {
			for rest := range subsetsOf(items[i+1:], size-1) {
				if !yield(append([]T{first}, rest...)) {
					return
				}
			}
		}
	}
}
