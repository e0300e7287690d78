package main

import (
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/cmd/unround/internal/process"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle"
)

// moved returns an instance within the allowance: a few units in the last place away, or nearly as far as is allowed.
func moved(random *rand.Rand, in oracle.Instance) oracle.Instance {
	extent := 0.0
	for i, column := range in.Columns {
		lo, hi := math.Inf(1), math.Inf(-1)
		for _, row := range in.Rows {
			lo, hi = min(lo, row[i]), max(hi, row[i])
		}
		if !strings.Contains("wra", column) {
			extent = max(extent, hi-lo)
		}
	}
	share := []float64{0, 1e-13, 0.9 * oracle.DefaultTolerance}[random.IntN(3)]
	weights, ends := random.IntN(2) == 0, map[[2]float64]float64{}
	out := oracle.Instance{Columns: in.Columns}
	for _, row := range in.Rows {
		row = slices.Clone(row)
		for i, x := range row {
			u := float64(random.IntN(5)-2) / 2
			switch column := in.Columns[i]; {
			case column == "w" && !weights, column == "lat" && math.Abs(x) > 89:
			case column == "w":
				row[i] = x + x*u*max(share, 0x1p-51)
			case column == "r":
				row[i] = max(0, x+u*(share*extent+0x1p-51*x))
			default:
				row[i] = x + u*(share*extent+0x1p-51*math.Abs(x))
			}
			// Equal coordinates of sites move alike, which keeps the ends that segments share.
			if key := [2]float64{x, float64(in.Columns[i][0])}; slices.Contains(in.Columns, "x2") && slices.Contains(in.Columns, "w") {
				if _, known := ends[key]; !known {
					ends[key] = row[i]
				}
				row[i] = ends[key]
			}
		}
		out.Rows = append(out.Rows, row)
	}
	return out
}

// about returns the trial of another instance, in the same box.
func (c trial) about(in oracle.Instance) trial {
	settings := maps.Clone(c.flags)
	delete(settings, "bbox")
	kind, err := oracle.NewKind(c.kind, settings)
	require.NoError(c, err)
	c.instance, c.input = in, process.CSV(in)
	c.question, err = kind.Question(in)
	require.NoError(c, err)
	if c.flags["bbox"] != "" {
		c.flags = map[string]string{"bbox": process.Box(in)}
		maps.Copy(c.flags, settings)
	}
	return c
}

// answerFor returns the exact answer of another instance to the same question.
func (c trial) answerFor(in oracle.Instance) object {
	return answerOf(c.T, process.CSV(in), c.kind, c.args()...)
}

func (c trial) requireGrade(wrong bool, answer object, change string) {
	c.Helper()
	if verdict, context := c.judge(answer, oracle.Options{}); verdict != nil || wrong {
		require.Equal(c, wrong, verdict.Grade == oracle.Wrong, "%s: %s", change, context)
	}
}

// FuzzNearAnswersAreNeverWrong is the first law. It goes both ways, so that a move also makes ties.
func FuzzNearAnswersAreNeverWrong(f *testing.F) {
	fuzzTrials(f, 6, func(c trial) {
		pair := []oracle.Instance{c.instance, moved(c.random, c.instance)}
		for k, in := range pair {
			c := c.about(in)
			answer := c.answerFor(pair[1-k])
			change := "the answer for\n" + string(process.CSV(pair[1-k]))
			c.requireGrade(false, answer, change)
			renumber(c.random, answer)
			leaveOut(c.random, answer)
			c.requireGrade(false, answer, change+"with fields left out")
		}
	})
}

// FuzzGrossFaultsAreAlwaysWrong is the second law. The instance is in general position but for a pair of
// twins, and the fault is put in the answer of a near one, away from those.
func FuzzGrossFaultsAreAlwaysWrong(f *testing.F) {
	fuzzTrials(f, 8, func(c trial) {
		families, _ := kindOf(c.T, c.kind).Families()
		if !slices.Contains(families, "random") {
			c.Skip("the kind has no family in general position")
		}
		in := generate(c.T, c.kind, "random", 5+c.random.IntN(5), c.random.Uint64())
		in.Rows = append(in.Rows, slices.Clone(in.Rows[0]))
		c = c.about(in)
		near := moved(c.random, in)
		if c.kind == "medial-axis" { // the twin closes the ring, which might cross itself if they parted
			near.Rows[len(near.Rows)-1] = near.Rows[0]
		}
		answer := c.answerFor(near)
		if change := damage(c, answer); change != "" {
			c.requireGrade(true, answer, change)
		}
	})
}

// damage keeps one field of an answer, and takes an item out of it, repeats one, or moves a number.
func damage(c trial, answer object) (change string) {
	last, slots := len(c.instance.Rows)-1, slotsOf(answer)
	twins := []string{"0", fmt.Sprint(last)}
	if slices.Contains(c.instance.Columns, "x1") {
		twins = []string{"0", "1", fmt.Sprint(2 * last), fmt.Sprint(2*last + 1)}
	}
	isFar := func(s slot) bool { return math.Abs(exact.MustParse(fmt.Sprint(s.get())).Float64()) > 1e7 }
	isClear := func(item any) bool {
		if node, _ := item.(object); c.kind == "medial-axis" && node["x"] != nil {
			number := func(key string) float64 { return exact.MustParse(fmt.Sprint(node[key])).Float64() }
			return math.Hypot(number("x")-c.instance.Rows[0][0], number("y")-c.instance.Rows[0][1]) > number("radius")+1e-6
		} else if c.kind == "medial-axis" {
			return true
		}
		return !slices.ContainsFunc(slotsOf(object{"item": item}), func(s slot) bool {
			text := fmt.Sprint(s.get())
			isRow := !strings.Contains(s.path, "boundary") && !strings.Contains(s.path, "from") && !strings.Contains(s.path, "to")
			return (s.path == ".item.x" || s.path == ".item.y") && isFar(s) || isRow && slices.Contains(twins, text) || s.path == ".item.inside" && text[0] != text[last] || s.path == ".item.cover" && text == "[]"
		})
	}
	box := c.instance.Box()
	for _, i := range c.random.Perm(len(slots)) {
		s := slots[i]
		field := strings.Split(strings.TrimSuffix(s.path, "[]"), ".")[1]
		keep := []string{strings.TrimSuffix(field, "[]")}
		switch value := s.get().(type) {
		case []any:
			k := c.random.IntN(len(value) + 1)
			if !slices.Contains([]string{".nodes", ".vertices", ".regions", ".classes", ".triangles", ".cells", ".edges"}, s.path) || k == len(value) || !isClear(value[k]) {
				continue
			}
			if cell, _ := value[k].(object); s.path == ".cells" && cell["area"] == json.Number("0") || s.path == ".edges" && c.kind == "voronoi" {
				continue // with equal weights, a move makes and takes edges far away
			}
			for _, item := range value {
				if item, ok := item.(object); ok {
					maps.DeleteFunc(item, func(key string, _ any) bool {
						return slices.Contains([]string{"from", "to", "boundary", "holes", "nodes"}, key)
					})
				}
			}
			if change = "an item lost from " + s.path; c.random.IntN(2) == 0 || s.path == ".edges" || s.path == ".regions" {
				s.set(slices.Delete(value, k, k+1))
			} else {
				change = "an item twice in " + s.path
				s.set(append(value, value[k]))
			}
		case json.Number:
			x, step := exact.MustParse(value.String()).Float64(), 1e-3*(box[2]-box[0])
			switch {
			case s.path == ".signs[]" && x != 0:
				s.set(-x)
			case s.path == ".largest.radius", s.path == ".largest.x":
				s.set(x + 100*step)
			case s.path == ".value", s.path == ".areas.union":
				s.set(1.01 * x)
			case s.path == ".radius" && answer["coverable"] == nil:
				s.set(x + max(step, 1e-3*x, map[bool]float64{true: 1e-4}[answer["centers"] != nil]))
			case s.path == ".vertices[].x", s.path == ".nodes[].x" && c.kind != "sphere-voronoi" && math.Abs(x-box[0]) < box[2]-box[0] && !isFar(slots[i+1]): // which is y
				s.set(x + 100*step)
			default:
				continue
			}
			change = "a change to " + s.path
		default:
			continue
		}
		maps.DeleteFunc(answer, func(key string, _ any) bool { return !slices.Contains(keep, key) })
		return change
	}
	return ""
}
