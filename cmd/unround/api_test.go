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

// TestAPI holds every exported name, flag and JSON field against their record.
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
	writeFields(t, &got)
	want, err := os.ReadFile(apiFile)
	require.NoError(t, err)
	recorded, actual := promises(string(want)), promises(got.String())
	require.Empty(t, lacking(recorded, actual), "these promises are broken")
	if os.Getenv("UPDATE") != "" {
		require.NoError(t, os.WriteFile(apiFile, got.Bytes(), 0o644))
		return
	}
	require.Empty(t, lacking(actual, recorded), "record these with: UPDATE=1 go test ./cmd/unround -run API")
}

// promises cuts a record into its parts: a line for Go, and a word for the command.
func promises(record string) (parts []string) {
	for line := range strings.Lines(record) {
		line = strings.TrimSpace(line)
		subject, words, _ := strings.Cut(line, ":")
		if !strings.HasPrefix(subject, "unround") {
			parts = append(parts, line)
			continue
		}
		parts = append(parts, subject)
		for word := range strings.FieldsSeq(words) {
			parts = append(parts, subject+": "+word)
		}
	}
	return parts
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
	spell := func(node any) string {
		var text strings.Builder
		require.NoError(t, format.Node(&text, positions, node))
		return strings.Join(strings.Fields(text.String()), " ")
	}
	write := func(values []*doc.Value, funcs []*doc.Func) {
		for _, v := range values {
			for i, spec := range v.Decl.Specs {
				if spec := spec.(*ast.ValueSpec); v.Decl.Tok == token.VAR {
					fmt.Fprintf(out, "%s: var %s\n", dir, spec.Names[0])
				} else if spec.Values == nil {
					fmt.Fprintf(out, "%s: const %s = %s + %d\n", dir, spec.Names[0], v.Names[0], i)
				} else {
					fmt.Fprintf(out, "%s: const %s\n", dir, spell(spec))
				}
			}
		}
		for _, f := range funcs {
			fmt.Fprintf(out, "%s: %s\n", dir, spell(f.Decl))
		}
	}
	write(slices.Concat(p.Consts, p.Vars), p.Funcs)
	for _, named := range p.Types {
		spec := named.Decl.Specs[0].(*ast.TypeSpec)
		if fields, ok := spec.Type.(*ast.StructType); ok {
			fmt.Fprintf(out, "%s: type %s struct\n", dir, named.Name)
			for _, field := range fields.Fields.List {
				if field.Names == nil {
					fmt.Fprintf(out, "%s: field %s.%s, embedded\n", dir, named.Name, spell(field.Type))
				}
				for _, name := range field.Names {
					fmt.Fprintf(out, "%s: field %s.%s %s\n", dir, named.Name, name, spell(field.Type))
				}
			}
		} else {
			fmt.Fprintf(out, "%s: type %s\n", dir, spell(spec))
		}
		write(slices.Concat(named.Consts, named.Vars), slices.Concat(named.Funcs, named.Methods))
	}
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
