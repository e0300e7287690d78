package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"unround": main, "stream-solver": streamSolver})
}

// run is the command within this process, and so without its guards on memory and signals.
func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	return execute(ctx, rootCommand(args), args, stdin, stdout, stderr)
}

// emulator is what runs this build, if the machine cannot.
var emulator = os.Getenv("UNROUND_EMULATOR")

// emulate puts first on a script's path an unround that starts under the emulator.
func emulate(env *testscript.Env) error {
	if emulator == "" {
		return nil
	}
	self, err := os.Executable()
	folder := filepath.Join(env.WorkDir, ".bin")
	env.Setenv("PATH", folder+":"+env.Getenv("PATH"))
	wrapper := fmt.Appendf(nil, "#!/bin/sh\nexec %s -0 unround '%s' \"$@\"\n", emulator, self)
	return errors.Join(err, os.Mkdir(folder, 0o700), os.WriteFile(filepath.Join(folder, "unround"), wrapper, 0o700))
}

// condition knows [capped]: that a run under ulimit means something. An emulator and the race
// detector need more address space than any cap leaves.
func condition(name string) (bool, error) {
	info, ok := debug.ReadBuildInfo()
	if name != "capped" || !ok {
		return false, fmt.Errorf("cannot tell the condition %q", name)
	}
	return runtime.GOOS == "linux" && emulator == "" && !slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}), nil
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Setup:         emulate,
		Condition:     condition,
		Dir:           "testdata",
		UpdateScripts: os.Getenv("UPDATE") != "",
		Cmds:          map[string]func(*testscript.TestScript, bool, []string){"status": status},
	})
}

// status runs a command and requires its exit status: "status 2 unround …".
func status(ts *testscript.TestScript, _ bool, args []string) {
	got := 0
	if exit := new(exec.ExitError); errors.As(ts.Exec(args[1], args[2:]...), &exit) {
		got = exit.ExitCode()
	}
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}
