//go:build unix

package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/cmd/unround/internal/problem"
)

// interruptWhen starts the command with pipes that nothing else touches, and interrupts it once ready returns.
func interruptWhen(t *testing.T, ready func(stdin io.WriteCloser, stdout io.Reader), args ...string) {
	t.Helper()
	if emulator != "" {
		t.Skip("the emulator may crash on a signal")
	}
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, "unround", args...)
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	stdin, err := cmd.StdinPipe()
	require.NoError(t, err)
	stdout, err := cmd.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, cmd.Start())
	ready(stdin, stdout)
	require.NoError(t, cmd.Process.Signal(os.Interrupt))
	require.Error(t, cmd.Wait())
	require.Equal(t, exitInterrupted, cmd.ProcessState.ExitCode(), "%v: %s", args, &stderr)
	require.Contains(t, stderr.String(), interrupted)
}

func TestInterruptEndsAWaitForInput(t *testing.T) {
	t.Parallel()
	for _, args := range [][]string{{"regions", "-"}, {"check", "regions", "--example", "-"}} {
		interruptWhen(t, func(stdin io.WriteCloser, _ io.Reader) {
			// This is more than a pipe holds, so the command is reading by the time it returns.
			_, err := stdin.Write(bytes.Repeat([]byte("\n"), 1<<21))
			require.NoError(t, err)
		}, args...)
	}
}

func TestInterruptEndsAWaitForTheReader(t *testing.T) {
	t.Parallel()
	for _, args := range [][]string{{"regions", "-", "--json", "--digits", "9000"}, {"gen", "regions", "-n", "50000"}} {
		interruptWhen(t, func(stdin io.WriteCloser, stdout io.Reader) {
			for x := range 100 {
				_, _ = fmt.Fprintf(stdin, "%d,0,3\n", x) // gen reads nothing
			}
			require.NoError(t, stdin.Close())
			_, err := stdout.Read(make([]byte, 1))
			require.NoError(t, err)
		}, args...)
	}
}

// A cancelling is a context that ends when it sees an unfinished file in a folder.
type cancelling struct {
	context.Context
	cancel func()
	folder string
}

func (c cancelling) Err() error {
	if parts, _ := filepath.Glob(filepath.Join(c.folder, ".*.part")); parts != nil {
		c.cancel()
	}
	return c.Context.Err()
}

func TestInterruptWhileWritingKeepsTheOldFile(t *testing.T) {
	for _, extension := range problem.Extensions() {
		folder := t.TempDir()
		path := filepath.Join(folder, "out"+extension)
		require.NoError(t, os.WriteFile(path, []byte("old"), 0o600))
		ctx, cancel := context.WithCancel(t.Context())
		status := run(cancelling{ctx, cancel, folder}, []string{"regions", "--example", "-o", path}, strings.NewReader(""), io.Discard, io.Discard)
		require.Equal(t, exitInterrupted, status, extension)
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		require.Equal(t, "old", string(text), extension)
		entries, err := os.ReadDir(folder)
		require.NoError(t, err)
		require.Len(t, entries, 1, extension)
	}
}
