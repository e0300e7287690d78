package main

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/doc"
	"go/format"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"github.com/stretchr/testify/require"
)

const moduleRoot, apiFile = "../..", "../../docs/api.txt"

// TestAPI holds every exported name and every flag against their record.
func TestAPI(t *testing.T) {
	var got bytes.Buffer
	require.NoError(t, fs.WalkDir(os.DirFS(moduleRoot), ".", func(dir string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() || dir == "." {
			return err
		}
		if name := entry.Name(); name[0] == '.' || slices.Contains([]string{"cmd", "docs", "internal", "testdata"}, name) {
			return fs.SkipDir
		}
		writePackage(t, &got, dir)
		return nil
	}))
	writeFlags(&got, rootCommand(nil))
	if os.Getenv("UPDATE") != "" {
		require.NoError(t, os.WriteFile(apiFile, got.Bytes(), 0o644))
	}
	want, err := os.ReadFile(apiFile)
	require.NoError(t, err)
	recorded, actual := strings.Split(strings.ReplaceAll(string(want), "\r", ""), "\n"), strings.Split(got.String(), "\n")
	require.Empty(t, lacking(recorded, actual), "these promises are broken")
	require.Empty(t, lacking(actual, recorded), "record these with: UPDATE=1 go test ./cmd/unround -run API")
}

func lacking(lines, in []string) []string {
	return slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return slices.Contains(in, line) })
}

// writePackage writes each exported declaration on a line of its own.
func writePackage(t *testing.T, out *bytes.Buffer, dir string) {
	names, err := filepath.Glob(path.Join(moduleRoot, dir, "*.go"))
	require.NoError(t, err)
	positions := token.NewFileSet()
	var files []*ast.File
	for _, name := range slices.DeleteFunc(names, func(name string) bool { return strings.HasSuffix(name, "_test.go") }) {
		file, err := parser.ParseFile(positions, name, nil, 0)
		require.NoError(t, err)
		files = append(files, file)
	}
	p, err := doc.NewFromFiles(positions, files, dir)
	require.NoError(t, err)
	write := func(values []*doc.Value, funcs []*doc.Func) {
		for _, v := range values {
			fmt.Fprintf(out, "%s: %s\n", dir, oneLine(t, positions, v.Decl))
		}
		for _, f := range funcs {
			fmt.Fprintf(out, "%s: %s\n", dir, oneLine(t, positions, f.Decl))
		}
	}
	write(slices.Concat(p.Consts, p.Vars), p.Funcs)
	for _, named := range p.Types {
		fmt.Fprintf(out, "%s: %s\n", dir, oneLine(t, positions, named.Decl))
		write(slices.Concat(named.Consts, named.Vars), slices.Concat(named.Funcs, named.Methods))
	}
}

func oneLine(t *testing.T, positions *token.FileSet, decl ast.Decl) string {
	var text strings.Builder
	require.NoError(t, format.Node(&text, positions, decl))
	var lines []string
	for line := range strings.Lines(strings.ReplaceAll(text.String(), "// contains filtered or unexported fields", "…")) {
		if words := strings.Fields(line); len(words) > 0 {
			lines = append(lines, strings.Join(words, " "))
		}
	}
	return strings.NewReplacer("{; ", "{ ", "; }", " }", "(; ", "(", "; )", ")").Replace(strings.Join(lines, "; "))
}

func writeFlags(out *bytes.Buffer, cmd *cobra.Command) {
	out.WriteString(cmd.CommandPath() + ":")
	cmd.Flags().AddFlagSet(cmd.PersistentFlags())
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		if out.WriteString(" --" + f.Name); f.Shorthand != "" {
			out.WriteString("|-" + f.Shorthand)
		}
		if !slices.Contains([]string{"", "false", "[]"}, f.DefValue) {
			out.WriteString("=" + f.DefValue)
		}
	})
	out.WriteByte('\n')
	for _, sub := range cmd.Commands() {
		writeFlags(out, sub)
	}
}
