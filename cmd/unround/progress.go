package main

import (
	"io"
	"io/fs"
	"os"
	"slices"
	"sync"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/unround/unround/cmd/unround/internal/meter"
)

// startBar shows progress if standard error is a terminal at which no input is being
// typed. Hide may be called more than once.
func startBar(cmd *cobra.Command, inputs []fs.FileInfo) (show func(phase string, done, total int), hide func()) {
	stderr, ok := cmd.ErrOrStderr().(*os.File)
	typed := slices.ContainsFunc(inputs, func(input fs.FileInfo) bool { return input.Mode()&fs.ModeCharDevice != 0 })
	if !ok || typed || !showsBar(stderr) {
		return func(string, int, int) {}, func() {}
	}
	bar := meter.StartBar(stderr)
	cmd.SetErr(bar)
	return bar.Progress, sync.OnceFunc(bar.Stop)
}

func showsBar(stderr *os.File) bool {
	return term.IsTerminal(int(stderr.Fd())) && os.Getenv("TERM") != "dumb"
}

// barEraser clears the line of any bar, for a message that cannot wait for the bar to stop.
func barEraser() string {
	if !showsBar(os.Stderr) {
		return ""
	}
	return "\r\x1b[K"
}

func isPlainFile(w io.Writer) bool {
	file, ok := w.(*os.File)
	if !ok {
		return false
	}
	info, err := file.Stat()
	return err == nil && info.Mode().IsRegular()
}
