// Package problem joins each solver to its files: which columns it reads, and how
// its answer is written and drawn. The command knows problems only through All.
package problem

import (
	"context"
	"embed"
	"errors"
	"fmt"
	"iter"

	"github.com/spf13/pflag"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/family"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/jsonout"
	"github.com/unround/unround/internal/meter"
	"github.com/unround/unround/internal/picture"
	"github.com/unround/unround/internal/table"
)

// All lists the problem commands.
var All = []Problem{regions, weberProblem, voronoi, stab, hausdorff, farthestColor, sphereVoronoi, sphereCap, sphereCover}

// A Problem is one command.
type Problem struct {
	Name, Short, Long, Examples string
	Schema                      table.Schema
	Families                    family.Set // for gen, hunt and the fuzz kit
	Limited                     string     // what --max-size counts, if anything
	// Bind adds the problem's own flags, and returns a solver that reads them.
	Bind func(*pflag.FlagSet) Solver
}

// A Solver answers an instance.
type Solver func(context.Context, *table.Table, Settings) (Answer, error)

// Settings are the flags that all commands share.
type Settings struct {
	Reading table.Options
	Solving job.Options
	Numbers jsonout.Options
	Summary bool
	Window  *picture.Window // of planar GeoJSON, or nil for the frame of the picture
	// Read reads a further file that a flag names.
	Read func(path string, schema table.Schema) (*table.Table, error)
}

// An Answer can be written for a person or a program.
type Answer interface {
	WriteText(*Text)
	WriteJSON(*jsonout.Writer)
}

// A Drawable is an Answer with a picture.
type Drawable interface {
	Scene() picture.Scene
}

// A Mappable is an Answer on the sphere with GeoJSON features.
type Mappable interface {
	Features() iter.Seq[picture.Feature]
}

// Tallies returns the counts that an answer adds to --stats.
func Tallies(a Answer) []meter.Tally {
	if counted, ok := a.(interface{ tallies() []meter.Tally }); ok {
		return counted.tallies()
	}
	return nil
}

//go:embed examples
var examples embed.FS

// Example returns the instance that is bundled with a problem.
func (p Problem) Example() []byte {
	text, _ := examples.ReadFile("examples/" + p.Name + ".csv") // a test runs every example
	return text
}

// indexOf returns the index of an optional part, or −1, which is written as null.
func indexOf[T interface{ Index() int }](part T, ok bool) int {
	if !ok {
		return -1
	}
	return part.Index()
}

// writeNames carries the input's names into an answer.
func writeNames(w *jsonout.Writer, t *table.Table) {
	if t.Names != nil {
		w.Strings("names", t.Names...)
	}
}

// solverError names the input, and the flag that lifts a size limit.
func solverError(t *table.Table, err error) error {
	if errors.Is(err, exact.ErrTooLarge) {
		return fmt.Errorf("%s: %w; --max-size raises the limit", t.Source, err)
	}
	return fmt.Errorf("%s: %w", t.Source, err)
}
