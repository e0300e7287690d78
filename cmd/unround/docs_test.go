package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

var (
	consoleBlock = regexp.MustCompile("(?s)```console\n(.*?)```")
	// A command may have a here-document, or go on after a backslash.
	shownCommand = regexp.MustCompile(`(?s)^(.*?<<'END'\n.*?\nEND|(?:[^\n]*\\\n)*[^\n]*)\n(.*)`)
)

// TestDocsShowWhatCommandsPrint runs the console blocks of each page in one folder. A line with only … stands for any lines.
func TestDocsShowWhatCommandsPrint(t *testing.T) {
	for _, program := range []string{"bash", "python3"} {
		if _, err := exec.LookPath(program); err != nil || os.Getenv("UNROUND_EMULATOR") != "" {
			t.Skip("cannot run", program)
		}
	}
	pages, err := filepath.Glob("../../docs/*.md")
	require.NoError(t, err)
	for _, page := range append(pages, "../../README.md") {
		text, err := os.ReadFile(page)
		require.NoError(t, err)
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			folder := t.TempDir()
			for _, block := range consoleBlock.FindAllStringSubmatch(string(text), -1) {
				for _, step := range regexp.MustCompile(`(?m)^\$ `).Split(block[1], -1)[1:] {
					parts := shownCommand.FindStringSubmatch(step)
					requirePrints(t, folder, parts[1], parts[2])
				}
			}
		})
	}
}

func requirePrints(t *testing.T, folder, command, shown string) {
	t.Helper()
	var stderr strings.Builder
	shell := exec.CommandContext(t.Context(), "bash", "-c", command)
	shell.Dir, shell.Stderr = folder, &stderr
	printed, _ := shell.Output()
	require.LessOrEqual(t, shell.ProcessState.ExitCode(), exitFinding, "%s\n%s", command, &stderr)
	require.Empty(t, stderr.String(), command)
	require.Regexp(t, "^"+strings.ReplaceAll(regexp.QuoteMeta(shown), "…\n", `(?:.*\n)*`)+"$", string(printed), command)
}
