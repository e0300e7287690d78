package judge

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"strings"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/portable"
)

// DefaultTolerance is how far a number may be off, as a share of its scale.
const DefaultTolerance = 1e-9

// ErrNothing is returned for a claim with no field that can be judged.
var ErrNothing = errors.New("it has no field to judge")

// A Difference is one way in which a claim is wrong.
type Difference struct {
	Text string
	// About is the true or claimed item, if the difference is in one.
	About Object
}

// A Judge compares one claim with the truth.
type Judge struct {
	Tolerance float64
	// Scales gives, by key, the size that Tolerance is a share of where the true number is smaller.
	Scales map[string]float64
	// SplitNodes accepts a node of many sites as several of three.
	SplitNodes bool

	Differences []Difference // the first few
	Wrong       int          // how many there are in all
	Judged      int
	Skipped     []string // keys that were not judged
	Unknown     []string // those of them that the truth lacks, and whose value says something
	nodeOf      []int    // by claimed node or vertex: the true one, if places and rows fix that
	nodeCount   int
	trial       bool // only count, while looking for a match
}

// listed is how many differences are put in words.
const listed = 20

// Differ records a difference.
func (j *Judge) Differ(about Object, format string, args ...any) {
	if j.Wrong++; !j.trial && len(j.Differences) < listed {
		j.Differences = append(j.Differences, Difference{fmt.Sprintf(format, args...), about})
	}
}

// Require judges one thing that only the caller can.
func (j *Judge) Require(holds bool, about Object, format string, args ...any) {
	if j.Judged++; !holds {
		j.Differ(about, format, args...)
	}
}

// Skip takes fields out of a claim, unjudged.
func (j *Judge) Skip(claim Object, keys ...string) {
	for _, key := range keys {
		if _, ok := claim[key]; ok {
			j.PassOver(key)
			delete(claim, key)
		}
	}
}

// PassOver records that something was not judged.
func (j *Judge) PassOver(key string) {
	if !slices.Contains(j.Skipped, key) && len(j.Skipped) < listed {
		j.Skipped = append(j.Skipped, key)
	}
}

// Compare judges every field of the claim that the truth has too. It may alter both.
func (j *Judge) Compare(truth, claim Object) error {
	if j.SplitNodes {
		j.joinNodes(truth, claim)
	}
	if _, ok := claim["edges"]; ok || claim["faces"] != nil {
		j.nodeCount = max(len(Items(truth, "nodes")), len(Items(claim, "nodes")))
		if j.SplitNodes && claim["nodes"] == nil {
			j.nodeCount = math.MaxInt
		}
	}
	// Counts read best first, and edges refer to nodes.
	for _, key := range []string{"counts", "vertices", "nodes"} {
		if value, ok := claim[key]; ok {
			j.field("", key, truth, claim, value)
			delete(claim, key)
		}
	}
	j.object("", truth, claim)
	slices.Sort(j.Unknown)
	if slices.Sort(j.Skipped); j.Judged+j.Wrong == 0 {
		return ErrNothing
	}
	return nil
}

// unjudged are the keys whose values have many right spellings.
var unjudged = map[string]bool{
	"boundary": true, "holes": true, "curve": true, "pieces": true, "line": true, "polygon": true, "exact": true, "digits": true, "witness_r2": true, "class": true,
}

// ordered are the keys of lists whose order matters.
var ordered = map[string]bool{"signs": true, "located": true, "names": true}

// whole are the keys of numbers that are counts or rows.
var whole = map[string]bool{"site": true, "depth": true, "signs": true}

func (j *Judge) object(path string, truth, claim Object) {
	if j.trial {
		for key, value := range claim {
			j.field(path, key, truth, claim, value)
		}
		return
	}
	for _, key := range slices.Sorted(maps.Keys(claim)) {
		j.field(path, key, truth, claim, claim[key])
	}
}

func (j *Judge) field(path, key string, truth, claim Object, claimed any) {
	want, known := Get(truth, key)
	_, isObject := want.(Object)
	switch {
	case unjudged[key] || key == "nodes" && path == "cells":
		j.PassOver(key)
	case !known:
		if j.PassOver(key); claimed != nil && !slices.Contains(j.Unknown, key) && len(j.Unknown) < listed {
			j.Unknown = append(j.Unknown, key)
		}
	case (key == "from" || key == "to") && !isObject && path != "wavefront.arcs":
		j.ends(path, truth, claim)
	case path == "":
		j.value(key, key, truth, want, claimed)
	case j.trial && path != "wavefront" && path != "cells":
		j.value(path, key, truth, want, claimed)
	default:
		j.value(path+"."+key, key, truth, want, claimed)
	}
}

// ends judges the two ends of an edge, in either order.
func (j *Judge) ends(path string, truth, claim Object) {
	var want, got [2]int
	for i, key := range []string{"from", "to"} {
		claimed, ok := claim[key]
		if !ok {
			j.PassOver("from or to alone")
			return
		}
		want[i], got[i] = -1, -1
		if node, ok := wholeOf(truth[key]); ok {
			want[i] = node
		}
		if node, ok := wholeOf(claimed); claimed != nil && (!ok || node < 0 || node >= j.nodeCount || j.nodeOf != nil && node >= len(j.nodeOf)) {
			got[i] = -2
		} else if ok && j.nodeOf != nil {
			got[i] = j.nodeOf[node]
		} else if ok {
			got[i] = 0
		}
		if j.nodeOf == nil {
			want[i] = min(want[i], 0)
		}
	}
	if j.Judged++; want != got && want != [2]int{got[1], got[0]} {
		j.Differ(truth, "%s has the wrong ends", path)
	}
}

func (j *Judge) value(path, key string, parent Object, want, claimed any) {
	switch want := want.(type) {
	case Object:
		if got, ok := claimed.(Object); ok {
			j.object(path, want, got)
			return
		}
	case []any:
		if got, ok := listOf(claimed); ok {
			j.list(path, key, parent, want, got)
			return
		}
	case json.Number:
		if got, ok := claimed.(json.Number); ok {
			j.number(path, key, parent, want, got)
			return
		}
	default:
		if want == claimed {
			j.Judged++
			return
		}
	}
	j.mismatch(path, parent, want, claimed)
}

func (j *Judge) mismatch(path string, about Object, want, claimed any) {
	if j.trial {
		j.Wrong++
		return
	}
	j.Differ(about, "%s is %s, but should be %s", path, describe(claimed), describe(want))
}

func (j *Judge) number(path, key string, parent Object, want, got json.Number) {
	if j.Judged++; want == got {
		return
	}
	x, _ := want.Float64()
	y, _ := got.Float64()
	off, allowed := math.Abs(x-y), j.allowance(key, parent, x)
	switch {
	case whole[key] || strings.HasPrefix(path, "counts."):
		if x != y {
			j.mismatch(path, nil, want, got)
		}
		return
	case math.IsInf(x, 0):
		exactX, _ := exact.Parse(string(want))
		exactY, _ := exact.Parse(string(got)) // 0 if absurd, which is then wrong
		off, allowed = exactX.Sub(exactY).MustQuo(exactX).Abs().Float64(), j.Tolerance
	case key == "lon":
		lat, _ := Float(parent, "lat")
		_, cos := portable.SinCos(lat)
		off = math.Abs(math.Remainder(off, 360) * cos)
	}
	if !(off <= allowed) {
		j.Differ(parent, "%s is %s, but should be %s: off by %.3g, where %.3g is allowed", path, got, want, off, allowed)
	}
}

func (j *Judge) allowance(key string, parent Object, want float64) float64 {
	scale := max(math.Abs(want), j.Scales[key])
	if other, ok := map[string]string{"x": "y", "y": "x"}[key]; ok {
		size, _ := Float(parent, other)
		scale = max(scale, math.Abs(size))
	}
	return j.Tolerance * min(scale, math.MaxFloat64)
}

func (j *Judge) list(path, key string, parent Object, want, got []any) {
	j.Judged++
	isObject := func(value any) bool { _, ok := value.(Object); return ok }
	switch {
	case ordered[key] && len(want) != len(got):
		j.Differ(nil, "%s has %d items, but should have %d", path, len(got), len(want))
	case ordered[key]:
		for i := range want {
			j.value(fmt.Sprintf("%s[%d]", path, i), map[bool]string{true: key}[key == "signs"], nil, want[i], got[i])
		}
	case slices.ContainsFunc(want, isObject) || len(want) == 0 && slices.ContainsFunc(got, isObject):
		j.items(path, want, got)
	case slices.EqualFunc(want, got, func(a, b any) bool { number, ok := a.(json.Number); return ok && number == b }):
	default:
		wantRows, areRows := rowsOf(want)
		if gotRows, ok := rowsOf(got); areRows && (!ok || !slices.Equal(wantRows, gotRows)) || !areRows && !reflect.DeepEqual(want, got) {
			j.mismatch(path, parent, want, got)
		}
	}
}
