package sphere

import (
	"context"
	"fmt"
	"slices"

	"github.com/unround/unround/internal/job"
)

// A Cap is the smallest cap that holds all the places. Its complement is the largest
// empty cap, with the opposite centres and the supplementary radius.
type Cap struct {
	Radius Angle
	// Centers are all the optimal centres if Finite. Otherwise those fill an arc, and
	// these are its ends, or one point of a whole circle.
	Centers []Center
	Finite  bool
	// Hemisphere is set if the radius is at most 90 degrees, so that the closed
	// hemisphere round each centre holds every place.
	Hemisphere bool

	places []Place
}

// A Center is a centre with the rows on the rim of its cap, ascending.
type Center struct {
	Point
	Support []int
}

// SolveCap returns the smallest enclosing cap. It takes expected linear time if an
// open hemisphere holds the places, and otherwise builds their Voronoi diagram.
func SolveCap(ctx context.Context, places []Place, opts Options) (*Cap, error) {
	j := job.New(ctx, job.Options(opts), DefaultMaxSize, largestSize)
	j.Phase("hemisphere")
	k, err := newKernel(j, places)
	if err != nil {
		return nil, err
	}
	d, rim, ok, err := k.smallestOfAll(j)
	if err != nil {
		return nil, err
	}
	if ok {
		center := k.center(d)
		centers := []Center{{pointOf(center), k.rowsOf(k.firstOfEach(rim))}}
		return finished(j, &Cap{angleBetween(center, k.vector(d.a)), centers, true, true, k.input})
	}
	j.Phase("index")
	diagram, err := newDiagram(j, k)
	if err != nil {
		return nil, err
	}
	j.Phase("cap")
	return diagram.fromLargestEmptyCap(j)
}

// finished returns a result unless the job was cancelled, which may have spoilt it.
func finished[T any](j *job.Job, result *T) (*T, error) {
	if err := j.Err(); err != nil {
		return nil, err
	}
	return result, nil
}

// mostShapes limits how many incongruent faces of one size are kept for comparison.
const mostShapes = 16

// fromLargestEmptyCap is for places whose hull holds the origin. The largest empty cap is then
// cut off by the face nearest to the origin.
func (d *Diagram) fromLargestEmptyCap(j *job.Job) (*Cap, error) {
	c, k := &Cap{places: d.input}, d.kernel(j.Context(), j.Kernel().Stats)
	if len(d.rows) == 2 {
		center := d.vector(0).perpendicular()
		c.Radius, c.Centers, c.Hemisphere = angleBetween(center, d.vector(0)), []Center{{pointOf(center), d.rowsOf(d.all())}}, true
		return c, nil
	}
	diskOf := func(node int32) sizedDisk { return d.sized(d.face(node)) }
	// Floats first, so that ties among lesser faces need no proof.
	var contenders []int32
	floor := 0.0
	for node := range int32(len(d.nodes)) {
		if err := j.Err(); err != nil {
			return nil, err
		}
		if size := diskOf(node).size; size.Hi() >= floor {
			contenders, floor = append(contenders, node), max(floor, size.Lo())
		}
	}
	contenders = slices.DeleteFunc(contenders, func(node int32) bool { return diskOf(node).size.Hi() < floor })
	var widest []int32
	var shapes []sizedDisk // of the widest; a regular instance has few, and only those need a long proof
	for _, node := range contenders {
		face, order := diskOf(node), 0
		if !slices.ContainsFunc(shapes, func(shape sizedDisk) bool { return k.congruent(face.disk, shape.disk) }) {
			if shapes != nil {
				order = k.compareSizes(face, shapes[0])
			}
			if order > 0 {
				widest, shapes = nil, nil
			}
			if order >= 0 && len(shapes) < mostShapes {
				shapes = append(shapes, face)
			}
		}
		if err := j.Err(); err != nil {
			return nil, err
		}
		if order >= 0 {
			widest = append(widest, node)
		}
	}
	for _, node := range widest {
		if err := j.Err(); err != nil {
			return nil, err
		}
		c.Centers = append(c.Centers, Center{d.normal(d.face(node)).Antipode().withVector(), Node{d, node}.Rows()})
	}
	slices.SortFunc(c.Centers, func(a, b Center) int { return slices.Compare(a.Support, b.Support) })
	rim := diskOf(widest[0])
	c.Radius, c.Hemisphere = angleBetween(d.center(rim.disk).neg(), d.vector(rim.a)), k.turn(rim.a, rim.b, rim.c) == 0
	// If an edge of the hull runs through the origin, a hemisphere can swing about it.
	c.Finite = !c.Hemisphere || !slices.ContainsFunc(d.dual, func(e int32) bool { return k.antipodal(Edge{d, e}.places()) })
	return finished(j, c)
}

// Validate checks that each cap holds all the places, with just its support on the
// rim, and that their radii round alike. It returns the first fault or the context's error.
func (c *Cap) Validate(ctx context.Context) error {
	for i, center := range c.Centers {
		rim := c.places[center.Support[0]].vector()
		if angleBetween(center.vector(), rim).Degrees().Float64() != c.Radius.Degrees().Float64() {
			return fmt.Errorf("validating the cap: centre %d has another radius", i)
		}
		for row := range c.places {
			if err := ctx.Err(); err != nil {
				return err
			}
			want := 1
			if slices.ContainsFunc(center.Support, func(other int) bool { return samePlace(&c.places[row], &c.places[other]) }) {
				want = 0
			}
			if c.places[row].vector().minus(rim).dot(center.vector()).Sign() != want {
				return fmt.Errorf("validating the cap: row %d is not where centre %d needs it", row, i)
			}
		}
	}
	return nil
}
