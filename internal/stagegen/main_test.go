package main

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestGeneratedFilesAreCurrent(t *testing.T) {
	found := 0
	require.NoError(t, filepath.WalkDir("../..", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Base(path) != "formulas.go" {
			return err
		}
		found++
		source, err := os.ReadFile(path)
		require.NoError(t, err)
		code, test, err := generate(source)
		require.NoError(t, err)
		for name, want := range map[string][]byte{"stages_gen.go": code, "stages_gen_test.go": test} {
			got, err := os.ReadFile(filepath.Join(filepath.Dir(path), name))
			require.NoError(t, err)
			require.True(t, bytes.Equal(want, got), "%s is stale beside %s: run go generate ./...", name, path)
		}
		return nil
	}))
	require.NotZero(t, found)
}

func TestUnsoundFormulasAreRefused(t *testing.T) {
	for body, want := range map[string]string{
		"return a*b + a": "joins degrees 2 and 1",
		"return a * b":   "differences of lengths",
		"return a / b":   "joins degrees",
	} {
		_, _, err := generate([]byte("package p\n//stages:float\nfunc f(a, b length) float64 {" + body + "}"))
		require.ErrorContains(t, err, want)
	}
}
