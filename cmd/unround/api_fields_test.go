package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// A fieldSet holds the paths in some JSON answers, such as "nodes[].x".
type fieldSet map[string]bool

func (s fieldSet) add(path string, value any) {
	switch value := value.(type) {
	case map[string]any:
		for key, field := range value {
			// The keys in these repeat those of the numbers beside them, or name families.
			if slices.Contains([]string{"exact", "digits", "tried", "failed"}, key) {
				field = nil
			}
			s.add(strings.TrimPrefix(path+"."+key, "."), field)
		}
	case []any:
		s[path+"[]"] = true
		for _, item := range value {
			s.add(path+"[]", item)
		}
	default:
		s[path] = true
	}
}

// writeFields writes the fields of each command's JSON, from runs that show all of them.
func writeFields(t *testing.T, out *bytes.Buffer) {
	fields := fieldSet{}
	collect := func(input []byte, args ...string) {
		got := runHere(t, input, slices.Insert(args, 2, "--json")...)
		var answer any
		require.NoError(t, json.Unmarshal(got.Stdout, &answer), "%v: %s", args, got.Stderr)
		fields.add("", answer)
	}
	flush := func(command string) {
		paths := slices.Sorted(maps.Keys(fields))
		leaves := slices.DeleteFunc(slices.Clone(paths), func(path string) bool {
			return slices.ContainsFunc(paths, func(other string) bool {
				return strings.HasPrefix(other, path+".") || strings.HasPrefix(other, path+"[")
			})
		})
		fmt.Fprintf(out, "unround %s --json: %s\n", command, strings.Join(leaves, " "))
		clear(fields)
	}
	file := func(text string) string {
		path := filepath.Join(t.TempDir(), "file")
		require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
		return path
	}
	locate := "--locate=" + file("x,y,lat,lon\n1,2,3,4")
	queries := map[string][]string{
		"voronoi": {locate}, "delaunay": {locate}, "hausdorff": {locate}, "farthest-color": {locate}, "sphere-voronoi": {locate},
		"stab": {"--circle=0,0,10"}, "sphere-cover": {"--radius=90"},
	}
	for _, p := range problems {
		inputs := [][]byte{p.Example}
		for _, columns := range p.Schema.Layouts {
			if p.Name != "regions" || slices.Contains(columns, "r") {
				inputs = append(inputs, randomInstance(p.Name, append(slices.Clone(columns), "name"), 6, 1))
			}
		}
		if p.Name == "voronoi" {
			// A face of two sites, and an edge that ends at no node.
			inputs = append(inputs, []byte("0,0,1,0,4,0\n1,1,1,-1,3,1"), []byte("0,0,1,0,2,2\n3,0,2,0,5,2"))
		}
		if p.Name == "medial-axis" {
			inputs = append(inputs, []byte("MULTIPOLYGON (((0 0, 4 0, 0 3)), ((5 0, 9 0, 5 2)))"))
		}
		for _, input := range inputs {
			for _, variant := range slices.Concat([]string{"--jobs=1"}, variants[p.Name], queries[p.Name]) {
				collect(input, p.Name, "-", variant, "--exact", "--digits=3")
			}
		}
		if p.Name == "voronoi" { // only plain sites have areas
			collect([]byte("0,0,1\n1,2,2"), p.Name, "-", "--areas", "--bbox=0,0,3,3", "--exact", "--digits=3")
		}
		flush(p.Name)
	}
	collect(nil, "sign", "2", "--exact", "--digits=3")
	flush("sign")
	collect([]byte("ax,ay,bx,by,cx,cy,name\n0,0,0,1,1,0,a"), "predicate", "orient2d", "-")
	flush("predicate")
	collect([]byte("0,0,1\n2,0,1\n0,2.00000001,1"), "audit", "regions", "-")
	flush("audit")
	collect([]byte("0,0,1"), "check", "regions", "-", file(`{"depth": 2, "colour": 1}`))
	flush("check")
	collect(nil, "hunt", "regions", "--family=nest", "-n=1", "--", "echo", `{"depth": 2, "colour": 1}`)
	flush("hunt")
}
