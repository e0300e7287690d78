package main

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/cmd/unround/internal/process"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle"
)

// A motion is a similarity of the plane. On the sphere it shifts longitudes, and may mirror latitudes.
type motion struct{ cos, sin, scale, shift string }

var motions = []motion{{"1", "0", "1", "0"}, {"3/5", "4/5", "1", "0"}, {"1", "0", "1", "1e18"}, {"1", "0", "1e200", "0"}, {"-5/13", "12/13", "1e-200", "0"}}

func (m motion) apply(columns []string, row []exact.Rat) {
	cos, sin, scale, shift := exact.MustParse(m.cos), exact.MustParse(m.sin), exact.MustParse(m.scale), exact.MustParse(m.shift)
	for i, column := range columns {
		switch column {
		case "x", "x1", "x2":
			x, y := row[i].Mul(scale), row[i+1].Mul(scale)
			row[i], row[i+1] = x.Mul(cos).Sub(y.Mul(sin)).Add(shift), x.Mul(sin).Add(y.Mul(cos)).Sub(shift)
		case "r", "a":
			row[i] = row[i].Mul(scale)
		case "lat":
			row[i], row[i+1] = row[i].Mul(exact.Int(int64(cos.Sign()))), row[i+1].Add(sin.Mul(exact.Int(65)))
		}
	}
}

// invariants solves a moved and shuffled instance, and returns what neither may change.
func invariants(t *testing.T, kind string, in oracle.Instance, m motion, rng *rand.Rand) object {
	text := strings.Join(in.Columns, " ") + "\n"
	order := rng.Perm(len(in.Rows))
	if start, step := order[0], 1+rng.IntN(2)*(len(order)-2); kind == "medial-axis" { // a ring may only start elsewhere, and turn round
		for i := range order {
			order[i] = (start + i*step) % len(order)
		}
	}
	for _, i := range order {
		row := rats(in.Rows[i])
		m.apply(in.Columns, row)
		text += strings.Trim(fmt.Sprint(row), "[]") + "\n"
	}
	tree := answerOf(t, []byte(text), kind, "--summary")
	kept := object{"counts": tree["counts"], "depth": tree["depth"], "radius": tree["radius"], "unique": tree["unique"]}
	if value, ok := tree["value"]; ok {
		kept = object{"value": exact.MustParse(fmt.Sprint(value)).MustQuo(exact.MustParse(m.scale)).Decimal(7)}
	}
	if least, ok := tree["min"].(object); ok {
		kept["attained"], kept["unbounded"] = least["attained"], tree["max"] == nil
	}
	if largest, ok := tree["largest"].(object); ok {
		kept["radius"] = exact.MustParse(fmt.Sprint(largest["radius"])).MustQuo(exact.MustParse(m.scale)).Decimal(7)
	}
	if kind == "enclose" {
		kept["radius"] = exact.MustParse(fmt.Sprint(tree["radius"])).MustQuo(exact.MustParse(m.scale)).Decimal(7)
		kept["support"] = len(answerOf(t, []byte(text), kind)["support"].([]any))
	}
	return kept
}

func rats(floats []float64) []exact.Rat {
	row := make([]exact.Rat, len(floats))
	for i, x := range floats {
		row[i], _ = exact.FromFloat64(x)
	}
	return row
}

// firstFamilies matches those of the first release that can be moved and scaled.
var firstFamilies = regexp.MustCompile(`^(lattice|concurrent|chain|nest|worst|equal-weights|one-node|collinear|additive|segments|cocircular|parallels?|graticule|antipodes|town)(-nudged)?$`)

// firstKinds is how many problems that release had.
const firstKinds = 9

// FuzzInvariance reorders the rows, and rotates, translates and scales the instance. Its saved bytes
// pick a kind and a family by position, so its lists never change.
func FuzzInvariance(f *testing.F) {
	fuzzInvariance(f, oracle.Kinds()[:firstKinds], func(_, family string) bool { return firstFamilies.MatchString(family) })
}

// FuzzInvarianceOfNewerFamilies has the rest.
func FuzzInvarianceOfNewerFamilies(f *testing.F) {
	kinds := slices.DeleteFunc(oracle.Kinds(), func(kind string) bool { return commandFor(kind)[0] != kind })
	fuzzInvariance(f, kinds, func(kind, family string) bool {
		isNew := slices.Index(kinds, kind) >= firstKinds || !firstFamilies.MatchString(family)
		return isNew && !strings.HasSuffix(family, "-huge") && !strings.HasSuffix(family, "-tiny")
	})
}

func fuzzInvariance(f *testing.F, kinds []string, wanted func(kind, family string) bool) {
	families := map[string][]string{}
	for k, kind := range kinds {
		_, all := kindOf(f, kind).Families()
		families[kind] = slices.DeleteFunc(all, func(family string) bool { return !wanted(kind, family) })
		for i := range families[kind] {
			f.Add(uint8(k), uint8(i), uint8(5+i%9), uint64(i))
		}
	}
	f.Fuzz(func(t *testing.T, k, i, n uint8, seed uint64) {
		kind := kinds[int(k)%len(kinds)]
		in, rng := generate(t, kind, families[kind][int(i)%len(families[kind])], 1+int(n)%16, seed), rand.New(rand.NewPCG(seed, 1))
		want := invariants(t, kind, in, motions[0], rng)
		for _, m := range motions[1:] {
			require.Equal(t, want, invariants(t, kind, in, m, rng), "%s %v\n%s", kind, m, process.CSV(in))
		}
	})
}
