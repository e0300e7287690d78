package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/spf13/cobra"

	"github.com/unround/unround/cmd/unround/internal/meter"
	"github.com/unround/unround/cmd/unround/internal/problem"
	"github.com/unround/unround/cmd/unround/internal/safefile"
	"github.com/unround/unround/cmd/unround/internal/table"
)

// solveFile answers the one file that args names, or the bundled example.
func (f *flags) solveFile(cmd *cobra.Command, p problem.Problem, solve func(context.Context, *table.Table, problem.Settings) (problem.Answer, error), args []string) error {
	input, source, err := f.open(cmd, p, args)
	if err != nil {
		return err
	}
	defer input.close()
	return f.answer(cmd, input.info, func(ctx context.Context, s problem.Settings) (problem.Answer, error) {
		s.Solving.Progress("read", 0, 0)
		t, err := table.Read(ctx, input.Reader, source, p.Schema, s.Reading)
		if err != nil {
			return nil, err
		}
		defer printWarnings(cmd, t)
		f.CRS = t.CRS
		s.Read = func(path string, schema table.Schema) (*table.Table, error) {
			return f.readFurther(cmd, path, schema, s.Reading)
		}
		return solve(ctx, t, s)
	})
}

// solving returns what reads and solves an instance.
func solving(read problem.Reader) func(context.Context, *table.Table, problem.Settings) (problem.Answer, error) {
	return func(ctx context.Context, t *table.Table, s problem.Settings) (problem.Answer, error) {
		task, err := read(t, s)
		if err != nil {
			return nil, err
		}
		return task.Answer(ctx)
	}
}

func printWarnings(cmd *cobra.Command, t *table.Table) {
	for _, warning := range t.Warnings {
		cmd.PrintErrln("unround: warning:", warning)
	}
}

// readFurther reads a second input, to which --column does not apply.
func (f *flags) readFurther(cmd *cobra.Command, path string, schema table.Schema, opts table.Options) (*table.Table, error) {
	input, source, err := openFile(cmd, path)
	if err != nil {
		return nil, err
	}
	defer input.close()
	for _, output := range f.outputs {
		if err := safefile.Check(output, input.info...); err != nil {
			return nil, err
		}
	}
	opts.Columns = nil
	t, err := table.Read(cmd.Context(), input.Reader, source, schema, opts)
	if err == nil {
		printWarnings(cmd, t)
	}
	return t, err
}

// An openInput is a file or standard input, with what keeps it from being written over.
type openInput struct {
	io.Reader
	close func()
	info  []fs.FileInfo
}

func (f *flags) open(cmd *cobra.Command, p problem.Problem, args []string) (input openInput, source string, err error) {
	switch {
	case f.example && len(args) == 0:
		return openInput{Reader: bytes.NewReader(p.Example), close: func() {}}, "the example", nil
	case f.example || len(args) != 1:
		return input, "", usageError(cmd, errors.New("give one FILE, or - for standard input, or --example"))
	}
	return openFile(cmd, args[0])
}

func openFile(cmd *cobra.Command, path string) (input openInput, source string, err error) {
	input, source = openInput{Reader: cmd.InOrStdin(), close: func() {}}, "standard input"
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return input, "", fmt.Errorf("cannot read %s: %w", path, errors.Unwrap(err))
		}
		input, source = openInput{Reader: file, close: func() { _ = file.Close() }}, path
	}
	if file, ok := input.Reader.(*os.File); ok {
		if info, err := file.Stat(); err == nil {
			input.info = []fs.FileInfo{info}
		}
	}
	return input, source, nil
}

// answer checks the flags, solves, and writes the files and then standard output.
func (f *flags) answer(cmd *cobra.Command, inputs []fs.FileInfo, solve func(context.Context, problem.Settings) (problem.Answer, error)) error {
	ctx := cmd.Context()
	s, err := f.settings(cmd)
	if err != nil {
		return usageError(cmd, err)
	}
	formats := make([]problem.Format, len(f.outputs))
	for i, path := range f.outputs {
		if formats[i], err = problem.FormatOf(path); err != nil {
			return err
		}
		if err := safefile.Check(path, inputs...); err != nil {
			return err
		}
	}
	var m meter.Meter
	show, hide := startBar(cmd, inputs)
	defer hide()
	s.Solving.Stats = &m.Signs
	s.Solving.Progress = func(phase string, done, total int) {
		m.Progress(phase, done, total)
		show(phase, done, total)
	}
	answer, err := solve(ctx, s)
	if err != nil {
		return err
	}
	s.CRS = f.CRS
	s.Solving.Progress("write", 0, 0)
	for i, path := range f.outputs {
		if err := safefile.Write(path, func(out io.Writer) error { return cmp.Or(formats[i](ctx, out, answer, s), ctx.Err()) }); err != nil {
			return cmp.Or(ctx.Err(), err) // a signal removes the unfinished file
		}
	}
	// The answer must not share a line with the bar, even by way of a pipe.
	if !isPlainFile(cmd.OutOrStdout()) {
		hide()
	}
	write := problem.WriteText
	if f.json {
		write = problem.WriteJSON
	}
	if err := cmp.Or(write(ctx, cmd.OutOrStdout(), answer, s), ctx.Err()); err != nil {
		return err
	}
	if hide(); f.stats {
		cmd.PrintErr(m.Report(problem.Tallies(answer)))
	}
	return nil
}
