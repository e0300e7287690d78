package problem

import (
	"context"
	"encoding/json"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/cmd/unround/internal/picture"
	"github.com/unround/unround/cmd/unround/internal/report"
	"github.com/unround/unround/cmd/unround/internal/table"
	"github.com/unround/unround/oracle"
	"github.com/unround/unround/predicates"
)

// A Verdict is the Answer of check.
type Verdict struct {
	*oracle.Verdict
	truth Answer // only if it is to be drawn
	claim json.RawMessage
	input *table.Table
}

// Check judges a claim. The rules give the tolerance and what goes with it.
func Check(ctx context.Context, task Task, claim json.RawMessage, rules oracle.Options, s Settings) (v *Verdict, err error) {
	v = &Verdict{claim: claim, input: task.Input}
	v.Verdict, err = oracle.Check(ctx, task.Question, claim, task.options(rules, s))
	if _, unreadable := errors.AsType[*oracle.UnreadableError](err); err != nil && !unreadable {
		err = task.explain(err)
	}
	if err == nil && s.Drawn {
		v.truth, err = task.Answer(ctx)
	}
	return v, err
}

func (t Task) options(rules oracle.Options, s Settings) oracle.Options {
	rules.Names, rules.Jobs, rules.MaxSize, rules.Progress, rules.Stats = t.Input.Names, s.Solving.Jobs, s.Solving.MaxSize, s.Solving.Progress, s.Solving.Stats
	return rules
}

// WriteText lists the first differences.
func (v *Verdict) WriteText(t *report.Text) { t.Line("%s", v.String()) }

// WriteJSON writes the same.
func (v *Verdict) WriteJSON(w *jsonout.Writer) {
	w.Bool("right", v.Right())
	w.String("grade", string(v.Grade))
	w.Float("error", v.Error)
	if v.Cause != "" {
		w.String("cause", strings.ToValidUTF8(v.Cause, "?"))
	}
	if v.Hint != "" {
		w.String("hint", v.Hint)
	}
	w.Int("count", v.Count)
	w.Array("differences", func() {
		for _, d := range v.Differences {
			w.String("", strings.ToValidUTF8(d.Text, "?"))
		}
	})
	w.Strings("not_judged", v.NotJudged...)
}

// Scene draws the claim over the true picture, and rings the differences.
func (v *Verdict) Scene() picture.Scene {
	scene := picture.Scene{Box: picture.EmptyBox().With(picture.Point{}, 1)}
	if drawable, ok := v.truth.(Drawable); ok {
		scene = drawable.Scene()
	}
	pen := claimPen{view: scene.View, input: v.input}
	if places, ok := v.truth.(interface{ Vectors() []picture.Vector }); ok {
		pen.places = places.Vectors()
		pen.atlas = picture.NewAtlas(pen.places)
	}
	scene.Layers = append(scene.Layers, pen.layers(v.claim)...)
	var rings []picture.Shape
	for i, d := range v.Differences {
		var marks []picture.Point
		if pen.places != nil && len(d.At) == 3 {
			marks = pen.atlas.Marks(picture.Vector{d.At[0].Float64(), d.At[1].Float64(), d.At[2].Float64()})
		} else if len(d.At) == 2 {
			marks = append(marks, scene.View.Point(predicates.Point{X: d.At[0], Y: d.At[1]}))
		}
		for _, at := range marks {
			rings = append(rings, picture.Shape{At: at, Label: "difference " + strconv.Itoa(i+1), Note: d.Text})
		}
	}
	scene.Layers = append(scene.Layers, picture.Layer{Name: "difference", Style: picture.Style{Kind: picture.Rings, Color: picture.Purple, Size: 14}, Shapes: slices.Values(rings)})
	return scene
}
