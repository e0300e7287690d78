package predicates

import (
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/golang/geo/s2"
	"github.com/stretchr/testify/require"
)

var sink Sign

const benchRows = 1024

type row = [15]float64

// A contest is one predicate beside its formula in float64 and in big.Rat.
type contest struct {
	name         string
	points, axes int
	ours, naive  func(*row) Sign
}

func naiveSign(x float64) Sign {
	if x == 0 {
		return Zero
	}
	return floatSign(x)
}

func det3(ax, ay, az, bx, by, bz, cx, cy, cz float64) float64 {
	return az*(bx*cy-by*cx) - bz*(ax*cy-ay*cx) + cz*(ax*by-ay*bx)
}

var contests = []contest{
	{"Orient2D", 3, 2,
		func(c *row) Sign { return Orient2D((*[2]float64)(c[0:]), (*[2]float64)(c[2:]), (*[2]float64)(c[4:])) },
		func(c *row) Sign { return naiveSign((c[0]-c[4])*(c[3]-c[5]) - (c[1]-c[5])*(c[2]-c[4])) }},
	{"Orient3D", 4, 3,
		func(c *row) Sign {
			return Orient3D((*[3]float64)(c[0:]), (*[3]float64)(c[3:]), (*[3]float64)(c[6:]), (*[3]float64)(c[9:]))
		},
		func(c *row) Sign {
			return naiveSign(det3(c[0]-c[9], c[1]-c[10], c[2]-c[11], c[3]-c[9], c[4]-c[10], c[5]-c[11], c[6]-c[9], c[7]-c[10], c[8]-c[11]))
		}},
	{"InCircle", 4, 2,
		func(c *row) Sign {
			return InCircle((*[2]float64)(c[0:]), (*[2]float64)(c[2:]), (*[2]float64)(c[4:]), (*[2]float64)(c[6:]))
		},
		func(c *row) Sign {
			ax, ay, bx, by, cx, cy := c[0]-c[6], c[1]-c[7], c[2]-c[6], c[3]-c[7], c[4]-c[6], c[5]-c[7]
			return naiveSign(det3(ax, ay, ax*ax+ay*ay, bx, by, bx*bx+by*by, cx, cy, cx*cx+cy*cy))
		}},
	{"InSphere", 5, 3,
		func(c *row) Sign {
			return InSphere((*[3]float64)(c[0:]), (*[3]float64)(c[3:]), (*[3]float64)(c[6:]), (*[3]float64)(c[9:]), (*[3]float64)(c[12:]))
		},
		func(c *row) Sign {
			ax, ay, az, bx, by, bz := c[0]-c[12], c[1]-c[13], c[2]-c[14], c[3]-c[12], c[4]-c[13], c[5]-c[14]
			cx, cy, cz, dx, dy, dz := c[6]-c[12], c[7]-c[13], c[8]-c[14], c[9]-c[12], c[10]-c[13], c[11]-c[14]
			return naiveSign((dx*dx+dy*dy+dz*dz)*det3(ax, ay, az, bx, by, bz, cx, cy, cz) - (cx*cx+cy*cy+cz*cz)*det3(ax, ay, az, bx, by, bz, dx, dy, dz) +
				(bx*bx+by*by+bz*bz)*det3(ax, ay, az, cx, cy, cz, dx, dy, dz) - (ax*ax+ay*ay+az*az)*det3(bx, by, bz, cx, cy, cz, dx, dy, dz))
		}},
}

// inBigRat evaluates the determinant by shared minors, as the float formulas do.
func (c contest) inBigRat(r *row) Sign {
	n := c.points - 1
	var matrix [4][4]big.Rat
	var minors [16]big.Rat
	var work big.Rat
	for i := range n {
		for axis := range c.axes {
			d := &matrix[i][axis]
			d.Sub(d.SetFloat64(r[i*c.axes+axis]), work.SetFloat64(r[n*c.axes+axis]))
			if n > c.axes {
				matrix[i][c.axes].Add(&matrix[i][c.axes], work.Mul(d, d))
			}
		}
		minors[1<<i].Set(&matrix[i][0])
	}
	for rows := 3; rows < 1<<n; rows++ {
		column, combine := bits.OnesCount(uint(rows))-1, [2]func(a, b *big.Rat) *big.Rat{minors[rows].Add, minors[rows].Sub}
		for i, turn := n-1, 0; i >= 0 && column > 0; i-- {
			if rows>>i&1 == 1 {
				combine[turn%2](&minors[rows], work.Mul(&matrix[i][column], &minors[rows&^(1<<i)]))
				turn++
			}
		}
	}
	return Sign(minors[1<<n-1].Sign())
}

// The kinds of input, each of which gives the points of one row.
var inputs = []struct {
	name   string
	isTie  bool
	points func(c contest, random *rand.Rand) (next func() xyz)
}{
	{"random", false, func(_ contest, random *rand.Rand) func() xyz {
		return func() xyz { return xyz{random.Float64(), random.Float64(), random.Float64()} }
	}},
	{"integerTies", true, func(c contest, random *rand.Rand) func() xyz {
		return func() xyz {
			if a, b := float64(random.IntN(41)-20), float64(random.IntN(41)-20); c.isFlat() {
				return xyz{a, 2*a + float64(c.axes-2)*b, a - b}
			}
			at := xyz{3, 4, 12}
			random.Shuffle(c.axes, func(i, j int) { at[i], at[j] = at[j], -at[i] })
			return at
		}
	}},
	// Points with two coordinates in the ratio of 1 to 2, or corners of a box, in numbers of 53 bits.
	{"floatTies", true, func(c contest, random *rand.Rand) func() xyz {
		full := func() xyz { return xyz{0.1 + 9*random.Float64(), 0.1 + 9*random.Float64(), 0.1 + 9*random.Float64()} }
		box, corners := [2]xyz{full(), full()}, random.Perm(1<<c.axes)
		return func() xyz {
			if at := full(); c.isFlat() {
				return xyz{at[0], 2 * at[0], at[2]}
			}
			corner := corners[0]
			corners = corners[1:]
			return xyz{box[corner&1][0], box[corner>>1&1][1], box[corner>>2][2]}
		}
	}},
	// Rounded points of a sloped line or plane, or of a circle or sphere.
	{"nearTies", false, func(c contest, random *rand.Rand) func() xyz {
		return func() xyz {
			a, b, z := random.NormFloat64(), random.NormFloat64(), random.NormFloat64()*float64(c.axes-2)
			if c.isFlat() {
				return xyz{a, 0.3*a + 0.7*z + 0.1, z}
			}
			length := math.Sqrt(a*a + b*b + z*z)
			return xyz{a / length, b / length, z / length}
		}
	}},
}

func (c contest) isFlat() bool { return c.points == c.axes+1 }

func (c contest) rows(input int) *[benchRows]row {
	random, rows := rand.New(rand.NewPCG(1, 2)), new([benchRows]row)
	for i := range rows {
		next := inputs[input].points(c, random)
		for p := range c.points {
			at := next()
			copy(rows[i][p*c.axes:], at[:c.axes])
		}
	}
	return rows
}

func TestBenchmarksAreRightAndDoNotAllocate(t *testing.T) {
	for _, c := range contests {
		for i, input := range inputs {
			rows := c.rows(i)
			for k := range 100 {
				want := c.inBigRat(&rows[k])
				require.True(t, c.ours(&rows[k]) == want && (want == Zero || !input.isTie), "%s %s %d", c.name, input.name, k)
			}
			require.Zero(t, testing.AllocsPerRun(1, func() {
				for k := range rows {
					sink += c.ours(&rows[k])
				}
			}), "%s %s", c.name, input.name)
		}
	}
}

func benchRun(b *testing.B, name string, rows *[benchRows]row, sign func(*row) Sign) {
	b.Run(name, func(b *testing.B) {
		b.ReportAllocs()
		var sum Sign
		for i := range b.N {
			sum += sign(&rows[i%benchRows])
		}
		sink = sum
	})
}

func BenchmarkPredicates(b *testing.B) {
	for _, c := range contests {
		benchRun(b, c.name+"/random/naive", c.rows(0), c.naive)
		benchRun(b, c.name+"/floatTies/bigRat", c.rows(2), c.inBigRat)
		for i, input := range inputs {
			benchRun(b, c.name+"/"+input.name+"/unround", c.rows(i), c.ours)
		}
	}
}

// RobustSign is Orient3D about the origin, for unit vectors. On a tie it goes on
// to a symbolic perturbation, where Orient3D answers Zero.
func BenchmarkRobustSign(b *testing.B) {
	for _, input := range []string{"random", "degenerate"} {
		rows := contests[1].rows(0)
		for i := range rows {
			for p := 0; p < 9; p += 3 {
				v := r3.Vector{X: rows[i][p] - 0.5, Y: rows[i][p+1] - 0.5, Z: rows[i][p+2] - 0.5}
				if input == "degenerate" {
					v.Z = v.X
				}
				v = v.Normalize()
				rows[i][p], rows[i][p+1], rows[i][p+2] = v.X, v.Y, v.Z
			}
		}
		benchRun(b, input+"/s2", rows, func(c *row) Sign {
			at := func(p int) s2.Point { return s2.Point{Vector: r3.Vector{X: c[p], Y: c[p+1], Z: c[p+2]}} }
			return Sign(s2.RobustSign(at(0), at(3), at(6)))
		})
		benchRun(b, input+"/unround", rows, func(c *row) Sign {
			return Orient3D((*[3]float64)(c[0:]), (*[3]float64)(c[3:]), (*[3]float64)(c[6:]), &xyz{0, 0, 0})
		})
	}
}
