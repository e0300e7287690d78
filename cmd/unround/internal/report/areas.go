package report

import (
	"context"

	"github.com/spf13/pflag"

	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/job"
)

// BindAreas adds --areas.
func BindAreas(flags *pflag.FlagSet, what string) *bool {
	return flags.Bool("areas", false, "add the areas of "+what+", right to the last place")
}

// An Area is a number with no exact form. Its digits take work, which the context can end.
type Area struct {
	exact.Computable
	Context context.Context
}

// Decimal is empty if the context has ended, when the command fails.
func (a Area) Decimal(digits int) string {
	text, _ := a.Computable.Decimal(a.Context, digits)
	return text
}

func (Area) String() string { return "" }

// Area spells an area, which has digits but no exact form.
func (t *Text) Area(ctx context.Context, x exact.Computable) string {
	if t.Numbers.Digits > 0 {
		return Area{x, ctx}.Decimal(t.Numbers.Digits)
	}
	return Nearest(Area{x, ctx})
}

// WriteAreas has fill write its areas as numbers, and again under "digits" if those are asked for.
func WriteAreas(ctx context.Context, w *jsonout.Writer, fill func(write func(key string, x exact.Computable))) {
	fill(func(key string, x exact.Computable) { w.Number(key, Area{x, ctx}) })
	if w.Digits() > 0 {
		w.Object("digits", func() { fill(func(key string, x exact.Computable) { w.String(key, Area{x, ctx}.Decimal(w.Digits())) }) })
	}
}

// MeasureEach works something out for each item, on all threads.
func MeasureEach[T, A any](ctx context.Context, opts job.Options, items []T, measure func(T, context.Context) (A, error)) ([]A, error) {
	j, areas := job.New(ctx, opts, 0, 0), make([]A, len(items))
	j.Phase("areas")
	return areas, j.For(len(items), 256, func(chunk job.Chunk) (err error) {
		for i := chunk.From; i < chunk.To && err == nil; i++ {
			areas[i], err = measure(items[i], ctx)
		}
		return err
	})
}
