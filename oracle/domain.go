package oracle

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/unround/unround/internal/portable"
)

// A Domain is the instances that a solver claims to handle. The zero value has all.
type Domain struct {
	Integers bool    // every number is whole
	Min, Max float64 // every number is 0, or has a magnitude in this range; a Max of 0 means no limit
	Distinct bool    // no place is repeated; for a predicate, within a row
	MinGap   float64 // places are at least this share of the extent apart
	MinRows  int
}

// ErrOutsideDomain marks an instance that is not in a Domain, or cannot be made to fit it. It wraps ErrUnusable.
var ErrOutsideDomain = fmt.Errorf("%w: it is outside the solver's domain", ErrUnusable)

// SetRange sets Min and Max from a text such as "1e-20,1e9".
func (d *Domain) SetRange(text string) error {
	lo, hi, _ := strings.Cut(text, ",")
	least, loErr := strconv.ParseFloat(strings.TrimSpace(lo), 64)
	most, hiErr := strconv.ParseFloat(strings.TrimSpace(hi), 64)
	if loErr != nil || hiErr != nil || !(0 <= least && least <= most && most > 0) {
		return errors.New("give the least and the greatest magnitude, such as 1e-20,1e9")
	}
	d.Min, d.Max = least, most
	return nil
}

func (d Domain) validate() error {
	least, most := d.bounds()
	switch {
	case !(0 <= d.Min && least <= most && d.Max >= 0):
		return errors.New("the range of magnitudes must have a number in it, and must not be negative")
	case !(0 <= d.MinGap && d.MinGap <= 1):
		return errors.New("the least gap must be from 0 to 1")
	case d.MinRows < 0 || d.MinRows > MaxRows:
		return fmt.Errorf("the least number of rows must be from 0 to %d", MaxRows)
	}
	return nil
}

func (d Domain) bounds() (least, most float64) {
	if least, most = d.Min, d.Max; most == 0 || most > math.MaxFloat64 {
		most = math.MaxFloat64
	}
	if d.Integers {
		return max(math.Ceil(least), 1), math.Floor(most)
	}
	return least, most
}

func (d Domain) allows(x float64) bool {
	least, most := d.bounds()
	return x == 0 || least <= math.Abs(x) && math.Abs(x) <= most && (!d.Integers || x == math.Floor(x))
}

// check says why an instance is outside the domain. Its columns must be named.
func (d Domain) check(in Instance) error {
	if len(in.Rows) < d.MinRows {
		return fmt.Errorf("%w: it has %d rows, and needs %d", ErrOutsideDomain, len(in.Rows), d.MinRows)
	}
	for row, numbers := range in.Rows {
		if i := slices.IndexFunc(numbers, func(x float64) bool { return !d.allows(x) }); i >= 0 {
			return fmt.Errorf("%w: row %d has the number %v", ErrOutsideDomain, row, numbers[i])
		}
	}
	if crowded := d.crowded(in); len(crowded) > 0 {
		return fmt.Errorf("%w: row %d has a place that is too near to another", ErrOutsideDomain, crowded[0])
	}
	return nil
}

// Fit returns an instance of the domain that is like a given one, whose columns must be named. It moves and scales it, rounds
// its numbers, and drops the rows that are too near to earlier ones. One that is in the domain stays as it is.
func (d Domain) Fit(in Instance) (Instance, error) {
	if err := d.validate(); err != nil || d == (Domain{}) {
		return in, err
	}
	if _, err := newTable(in); err != nil {
		return in, fmt.Errorf("%w: %w", ErrUnusable, err)
	}
	in = in.clone()
	if !slices.Contains(in.Columns, "lat") {
		d.rescale(in)
	}
	least, most := d.bounds()
	for _, row := range in.Rows {
		for i, x := range row {
			if d.Integers {
				x = math.Round(x)
			}
			// A radius or weight of 0 is another question.
			if isSize := in.axis(i) < 0 && in.Columns[i] != "a" && row[i] != 0; math.Abs(x) < least/2 && !isSize {
				row[i] = 0
			} else {
				row[i] = math.Copysign(min(max(math.Abs(x), least), most), row[i])
			}
		}
	}
	for _, row := range slices.Backward(d.crowded(in)) {
		in.Rows = slices.Delete(in.Rows, row, row+1)
	}
	if len(in.Rows) == 0 {
		return in, fmt.Errorf("%w: no row fits", ErrOutsideDomain)
	}
	return in, d.check(in)
}

// rescale brings the lengths as near to the domain as a move to the origin and a power of two can, which keep every tie.
func (d Domain) rescale(in Instance) {
	measure := func() (smallest, largest float64, fit, whole bool) {
		smallest, fit, whole = math.Inf(1), true, true
		eachLength(in, func(_ string, x *float64) {
			if size := math.Abs(*x); size > 0 {
				smallest, largest = min(smallest, size), max(largest, size)
				fit, whole = fit && d.allows(size), whole && math.Abs(size-math.Round(size)) <= 0x1p-40*size
			}
		})
		return smallest, largest, fit, whole
	}
	least, most := d.bounds()
	smallest, largest, fit, whole := measure()
	if fit || d.Integers && whole && least <= math.Round(smallest) && largest <= most {
		return
	}
	// Rounding would leave little of a small shape far from the origin.
	if largest > most && d.Integers || d.Integers && !whole && most < 0x1p53 {
		moveToOrigin(in)
		if smallest, largest, _, _ = measure(); largest == 0 {
			return
		}
	}
	room := math.Ilogb(most) - math.Ilogb(largest)
	if math.Ldexp(largest, room) > most {
		room--
	}
	shift := 0
	if d.Integers && !whole { // from a few bits to a few dozen, as the numbers themselves decide
		shift = 4 + int(math.Float64bits(largest)%29) - math.Ilogb(largest)
	}
	if least > 0 && (!d.Integers || whole || least > 1) {
		shift = max(shift, math.Ilogb(least)-math.Ilogb(max(smallest, 0x1p-30*largest))+1)
	}
	eachLength(in, func(_ string, x *float64) { *x = math.Ldexp(*x, min(shift, room)) })
}

// places returns the points of a row. Those on the sphere are unit vectors.
func (in Instance) places(row []float64) (points [][3]float64) {
	if lat := slices.Index(in.Columns, "lat"); lat >= 0 {
		return [][3]float64{portable.UnitVector(row[lat], row[slices.Index(in.Columns, "lon")])}
	}
	var seen [3]int
	for i, x := range row {
		if axis := in.axis(i); axis >= 0 {
			if seen[axis] == len(points) {
				points = append(points, [3]float64{})
			}
			points[seen[axis]][axis] = x
			seen[axis]++
		}
	}
	return points
}

// crowded returns the rows that have a place too near to one of a row that stays.
func (d Domain) crowded(in Instance) (rows []int) {
	if !d.Distinct && d.MinGap == 0 {
		return nil
	}
	var extent float64
	places := make([][][3]float64, len(in.Rows))
	for row := range places {
		places[row] = in.places(in.Rows[row])
	}
	all := slices.Concat(places...)
	for axis := range 3 {
		lo, hi := math.Inf(1), math.Inf(-1)
		for _, p := range all {
			lo, hi = min(lo, p[axis]), max(hi, p[axis])
		}
		extent = max(extent, hi/2-lo/2)
	}
	gap, rowsAreApart := 2*(d.MinGap*extent), slices.Contains(in.Columns, "ax")
	var kept [][3]float64
	taken := map[[3]float64]bool{}
	for row, points := range places {
		if rowsAreApart {
			kept, taken = nil, map[[3]float64]bool{}
		}
		fits := true
		for i, p := range points {
			near := func(q [3]float64) bool { return p == q || portable.Length(p[0]-q[0], p[1]-q[1], p[2]-q[2]) < gap }
			fits = fits && !taken[p] && !slices.ContainsFunc(points[:i], near) && (gap == 0 || !slices.ContainsFunc(kept, near))
		}
		if !fits {
			rows = append(rows, row)
			continue
		}
		kept = append(kept, points...)
		for _, p := range points {
			taken[p] = true
		}
	}
	return rows
}
