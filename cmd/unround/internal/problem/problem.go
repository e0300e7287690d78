// Package problem says what the command needs of a problem: which columns it reads, how it is put to its solver
// or the oracle, and in which formats its answer can be written. Each problem has a folder below this one, and
// those named …set have what the problems with one kind of row share.
package problem

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"strings"

	"github.com/spf13/pflag"

	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/cmd/unround/internal/meter"
	"github.com/unround/unround/cmd/unround/internal/picture"
	"github.com/unround/unround/cmd/unround/internal/report"
	"github.com/unround/unround/cmd/unround/internal/table"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/oracle"
)

// A Problem is one command.
type Problem struct {
	Name, Short, Long, Examples string
	Schema                      table.Schema
	Limited                     string // what --max-size counts, if anything
	Clips                       bool   // --bbox is part of the question, and not only of GeoJSON
	Example                     []byte
	// Bind adds the problem's own flags, and returns a Reader that uses them.
	Bind func(*pflag.FlagSet) Reader
}

// A Reader puts an instance in its solver's types.
type Reader func(*table.Table, Settings) (Task, error)

// A Task is an instance that is ready to be solved, or to be put to the oracle.
type Task struct {
	Input    *table.Table
	Question oracle.Question
	Solve    func(context.Context) (Answer, error)
	// Explain, if not nil, rewords an error of the solver, or returns nil to leave that to the Task.
	Explain func(error) error
}

// Answer solves the instance.
func (t Task) Answer(ctx context.Context) (Answer, error) {
	answer, err := t.Solve(ctx)
	if err != nil {
		return nil, t.explain(err)
	}
	return answer, nil
}

// explain names the input, and the flag that lifts a size limit.
func (t Task) explain(err error) error {
	if t.Explain != nil {
		if better := t.Explain(err); better != nil {
			return better
		}
	}
	if errors.Is(err, exact.ErrTooLarge) {
		return fmt.Errorf("%s: %w; --max-size raises the limit", t.Input.Source, err)
	}
	return fmt.Errorf("%s: %w", t.Input.Source, err)
}

// Settings are the flags that all commands share.
type Settings struct {
	Reading   table.Options
	Solving   job.Options
	Numbers   jsonout.Options
	Summary   bool
	ForOracle bool // the Task's Question will be used, which a Reader may otherwise spare
	Filed     bool // some output is a file, which may list what a summary does not
	Drawn     bool // some output is a picture
	Map       picture.MapOptions
	CRS       string // of the input, for GeoJSON
	// Read reads a further file that a flag names.
	Read func(path string, schema table.Schema) (*table.Table, error)
}

// An Answer can be written for a person or a program.
type Answer interface {
	WriteText(*report.Text)
	WriteJSON(*jsonout.Writer)
}

// A Drawable is an Answer with a picture.
type Drawable interface {
	Scene() picture.Scene
}

// A Mappable is an Answer on the sphere with GeoJSON features.
type Mappable interface {
	Features(picture.MapOptions) iter.Seq[picture.Feature]
}

// Tallies returns the counts that an answer adds to --stats.
func Tallies(a Answer) []meter.Tally {
	if counted, ok := a.(interface{ Tallies() []meter.Tally }); ok {
		return counted.Tallies()
	}
	return nil
}

// ReadNumbers reads a flag's value, whose shape is such as X,Y,R.
func ReadNumbers(text, shape string, opts table.Options) ([]exact.Rat, error) {
	parts := strings.Split(text, ",")
	if len(parts) != strings.Count(shape, ",")+1 {
		return nil, fmt.Errorf("give %s numbers, %s", [...]string{"two", "three", "four"}[strings.Count(shape, ",")-1], shape)
	}
	numbers := make([]exact.Rat, len(parts))
	for i, part := range parts {
		var err error
		if numbers[i], err = opts.Number(strings.TrimSpace(part)); err != nil {
			return nil, err
		}
	}
	return numbers, nil
}

// Box returns that of --bbox, or nil.
func (s Settings) Box() *oracle.Box { return (*oracle.Box)(s.Map.Window) }
