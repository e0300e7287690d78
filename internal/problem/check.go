package problem

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/spf13/pflag"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/jsonout"
	"github.com/unround/unround/internal/judge"
	"github.com/unround/unround/internal/picture"
	"github.com/unround/unround/internal/table"
	"github.com/unround/unround/predicates"
)

// A Verdict is the Answer of check.
type Verdict struct {
	judge.Judge
	answer Answer
}

// A referee judges the fields that have several right values, and takes them out of the claim
// or turns them into fields that have one.
type referee interface {
	referee(context.Context, *judge.Judge, judge.Object) error
}

var _ = []referee{(*regionsAnswer)(nil), (*weberAnswer)(nil), (*stabAnswer)(nil), (*capAnswer)(nil), (*coverAnswer)(nil)}

// BindRules adds the flags that say how to judge.
func BindRules(flags *pflag.FlagSet, rules *judge.Judge) {
	flags.Float64Var(&rules.Tolerance, "tolerance", judge.DefaultTolerance, "how far a number may be off, as a `SHARE` of its size or the instance's")
	flags.BoolVar(&rules.SplitNodes, "split-nodes", false, "accept a node of many sites as coincident nodes of three")
}

// CheckRules says what is wrong with the values of those flags.
func CheckRules(rules judge.Judge) error {
	if !(rules.Tolerance >= 0 && rules.Tolerance <= 1) {
		return errors.New("--tolerance must be from 0 to 1")
	}
	return nil
}

// Check judges a claim, which it may alter. The rules give the tolerance and options.
func Check(ctx context.Context, t *table.Table, a Answer, claim judge.Object, rules judge.Judge, s Settings) (*Verdict, error) {
	v := &Verdict{rules, a}
	size := extent(t)
	v.Scales = map[string]float64{"x": size, "y": size, "radius": size, "least": size, "limit": size}
	if _, onSphere := a.(interface{ vectors() []picture.Vector }); onSphere {
		v.Scales = map[string]float64{"x": 1, "y": 1, "z": 1, "lat": 180, "lon": 180, "radius": 180, "radius_km": 20000}
	}
	trees := treeMaker{t, s.Reading.Memory}
	if slices.ContainsFunc(slices.Collect(maps.Values(claim)), func(field any) bool { _, isList := field.([]any); return isList }) {
		if err := trees.checkLists(a); err != nil {
			return nil, err
		}
	}
	truth, err := trees.treeOf(ctx, a, 0)
	if special, ok := a.(referee); ok && err == nil {
		err = special.referee(ctx, &v.Judge, claim)
	}
	if err != nil {
		return nil, err
	}
	return v, v.Compare(truth, claim)
}

// extent is the largest size of a coordinate or radius.
func extent(t *table.Table) (size float64) {
	for _, field := range []string{"x", "y", "r", "x1", "y1", "x2", "y2"} {
		for row, column := 0, t.Column(field); column != nil && row < t.Len(); row++ {
			size = max(size, math.Abs(column.Value(row).Float64()))
		}
	}
	return size
}

// Found reports whether the claim is wrong.
func (v *Verdict) Found() bool { return v.Wrong > 0 }

// WriteText lists the first differences.
func (v *Verdict) WriteText(t *Text) {
	if v.Found() {
		t.line("The answer is wrong, with %s:", count(v.Wrong, "difference", "differences"))
	} else {
		t.line("The answer is right.")
	}
	for _, d := range v.Differences {
		t.line("  %s", d.Text)
	}
	if more := v.Wrong - len(v.Differences); more > 0 {
		t.line("  … and %s more", grouped(more))
	}
	if v.Skipped != nil {
		t.line("Not judged: %q", v.Skipped)
	}
}

// WriteJSON writes the same.
func (v *Verdict) WriteJSON(w *jsonout.Writer) {
	w.Bool("right", !v.Found())
	w.Int("count", v.Wrong)
	w.Array("differences", func() {
		for _, d := range v.Differences {
			w.String("", d.Text)
		}
	})
	w.Strings("not_judged", v.Skipped...)
}

// Scene rings the differences on the true picture.
func (v *Verdict) Scene() picture.Scene {
	scene := picture.Scene{Box: picture.EmptyBox().With(picture.Point{}, 1)}
	if drawable, ok := v.answer.(Drawable); ok {
		scene = drawable.Scene()
	}
	var rings []picture.Shape
	for i, d := range v.Differences {
		var marks []picture.Point
		if places, ok := v.answer.(interface{ vectors() []picture.Vector }); ok {
			if at, ok := claimedVector(d.About); ok {
				marks = picture.NewAtlas(places.vectors()).Marks(at)
			}
		} else if at, ok := claimedPoint(d.About); ok {
			marks = append(marks, scene.View.Point(at))
		}
		for _, at := range marks {
			rings = append(rings, picture.Shape{At: at, Label: "difference " + strconv.Itoa(i+1), Note: d.Text})
		}
	}
	scene.Layers = append(scene.Layers, picture.Layer{Name: "difference", Style: picture.Style{Kind: picture.Rings, Color: picture.Purple, Size: 14}, Shapes: slices.Values(rings)})
	return scene
}

// claimedPoint reads an item's witness, or else its x and y.
func claimedPoint(item judge.Object) (p predicates.Point, ok bool) {
	x, _ := judge.Get(item, "x")
	y, _ := judge.Get(item, "y")
	if witness, has := judge.Get(item, "witness"); has {
		pair, _ := witness.([]any)
		if len(pair) != 2 {
			return p, false
		}
		x, y = pair[0], pair[1]
	}
	var errX, errY error
	p.X, errX = exact.Parse(fmt.Sprint(x))
	p.Y, errY = exact.Parse(fmt.Sprint(y))
	return p, errX == nil && errY == nil
}
