// Package sign is the command sign.
package sign

import (
	"context"

	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/cmd/unround/internal/problem"
	"github.com/unround/unround/cmd/unround/internal/report"
	"github.com/unround/unround/exact"
)

// Evaluate evaluates an expression.
func Evaluate(ctx context.Context, expression string, s problem.Settings) (problem.Answer, error) {
	parse := exact.ParseReal
	if s.Reading.Float64 {
		parse = exact.ParseRealAsFloat64
	}
	x, err := parse(expression)
	if err != nil {
		return nil, err
	}
	var a answer
	if a.sign, err = x.Sign(ctx); err != nil {
		return nil, err
	}
	if a.sign == 0 {
		x = exact.Real{}
	}
	a.value, err = report.RoundReal(ctx, x, s.Numbers)
	return a, err
}

type answer struct {
	sign  int
	value report.RoundedReal
}

func (a answer) WriteText(t *report.Text) {
	if a.sign == 0 {
		t.Line("exactly zero")
		return
	}
	if a.value.Nearest == 0 && t.Numbers.Digits == 0 {
		t.Numbers.Digits = jsonout.OverflowDigits
	}
	t.Line("%s: %s", [...]string{"negative", "", "positive"}[a.sign+1], t.Number(a.value))
}

func (a answer) WriteJSON(w *jsonout.Writer) {
	w.Int("sign", a.sign)
	w.Numbers(jsonout.Field{Key: "value", Value: a.value})
}
