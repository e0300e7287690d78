package main

import (
	"bytes"
	"encoding/json"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// These alter an answer as another solver might give it.

type object = map[string]any

// answerOf keeps each number as it is spelt.
func answerOf(t *testing.T, input []byte, kind string, flags ...string) (answer object) {
	t.Helper()
	got := runHere(t, input, commandFor(kind, append(flags, "--json")...)...)
	require.Equal(t, exitDone, got.Status, "%s\n%s", got.Stderr, input)
	decoder := json.NewDecoder(bytes.NewReader(got.Stdout))
	decoder.UseNumber()
	require.NoError(t, decoder.Decode(&answer))
	return answer
}

// A slot is a place in an answer, with a path such as .nodes[].x.
type slot struct {
	path string
	get  func() any
	set  func(any)
	drop func() // nil in a list
}

func slotsOf(answer object) (slots []slot) {
	var visit func(path string, v any)
	visit = func(path string, v any) {
		switch v := v.(type) {
		case object:
			for _, key := range slices.Sorted(maps.Keys(v)) {
				slots = append(slots, slot{path + "." + key, func() any { return v[key] }, func(x any) { v[key] = x }, func() { delete(v, key) }})
				visit(path+"."+key, v[key])
			}
		case []any:
			for i := range v {
				slots = append(slots, slot{path + "[]", func() any { return v[i] }, func(x any) { v[i] = x }, nil})
				visit(path+"[]", v[i])
			}
		}
	}
	visit("", answer)
	return slots
}

// referents gives the list that a reference at some path is to.
var referents = map[string]string{
	".regions[].boundary[].from": "vertices", ".regions[].boundary[].to": "vertices", ".regions[].holes[][].from": "vertices", ".regions[].holes[][].to": "vertices",
	".edges[].from": "nodes", ".edges[].to": "nodes", ".faces[].from": "nodes", ".faces[].to": "nodes", ".cells[].nodes[]": "nodes",
	".faces[].boundary[].edge": "edges", ".faces[].holes[][].edge": "edges", ".circle.class": "classes",
}

// renumber shuffles each list whose order is free, and starts each cycle elsewhere.
func renumber(random *rand.Rand, answer object) {
	moved := map[string][]int{}
	for _, key := range []string{"vertices", "regions", "nodes", "edges", "faces", "cells", "classes", "triangles", "top"} {
		if list, ok := answer[key].([]any); ok {
			old := slices.Clone(list)
			moved[key] = random.Perm(len(list))
			for from, to := range moved[key] {
				list[to] = old[from]
			}
		}
	}
	slots := slotsOf(answer)
	for _, s := range slots {
		if index, ok := s.get().(json.Number); ok && referents[s.path] != "" {
			if from, _ := index.Int64(); int(from) < len(moved[referents[s.path]]) {
				s.set(moved[referents[s.path]][from])
			}
		}
	}
	for _, s := range slots {
		isCycle := strings.HasSuffix(s.path, ".boundary") || strings.HasSuffix(s.path, ".holes[]") || strings.HasSuffix(s.path, ".polygon")
		if list, ok := s.get().([]any); ok && len(list) > 0 && (isCycle || s.path == ".cells[].nodes" || s.path == ".nodes[].sites" || strings.HasSuffix(s.path, ".cover")) {
			start := random.IntN(len(list))
			s.set(slices.Concat(list[start:], list[:start]))
		}
	}
}

// leaveOut drops some fields from every item, and some from single items.
func leaveOut(random *rand.Rand, answer object) {
	everywhere := map[string]bool{}
	for _, s := range slotsOf(answer) {
		if _, chosen := everywhere[s.path]; !chosen {
			everywhere[s.path] = random.IntN(4) == 0
		}
		if s.drop != nil && (everywhere[s.path] || random.IntN(16) == 0) {
			s.drop()
		}
	}
}

// splitNodes keeps only the nodes, and cuts the polygons of some into fans.
func splitNodes(random *rand.Rand, answer object) object {
	nodes := []any{}
	for _, node := range answer["nodes"].([]any) {
		polygon := node.(object)["polygon"].([]any)
		if random.IntN(4) == 0 || len(polygon) < 4 {
			nodes = append(nodes, node)
			continue
		}
		for i := 2; i < len(polygon); i++ {
			part := maps.Clone(node.(object))
			delete(part, "polygon")
			part["sites"] = []any{polygon[0], polygon[i-1], polygon[i]}
			nodes = append(nodes, part)
		}
	}
	return object{"nodes": nodes}
}
