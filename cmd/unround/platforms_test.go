package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/cmd/unround/internal/problem/predicate"
	"github.com/unround/unround/cmd/unround/internal/process"
	"github.com/unround/unround/oracle"
)

// .ci/platforms sets these.
var (
	otherBuilds = flag.String("builds", "", "commands that run other builds of unround, with commas between")
	thorough    = flag.Bool("thorough", false, "compare on every family, and on more and larger instances")
)

// An outcome is all that a run shows.
type outcome struct {
	Status         int
	Stdout, Stderr []byte
}

func (o outcome) String() string { return fmt.Sprintf("%d %s %s", o.Status, o.Stdout, o.Stderr) }

func runHere(t *testing.T, input []byte, args ...string) outcome {
	var stdout, stderr bytes.Buffer
	return outcome{run(t.Context(), args, bytes.NewReader(input), &stdout, &stderr), stdout.Bytes(), stderr.Bytes()}
}

func kindOf(t testing.TB, name string) oracle.Kind {
	kind, err := oracle.NewKind(name, nil)
	require.NoError(t, err)
	return kind
}

func generate(t testing.TB, kind, family string, rows int, seed uint64) oracle.Instance {
	in, err := kindOf(t, kind).Generate(family, rows, seed)
	require.NoError(t, err)
	return in
}

// A build is a running unround of another platform, with .ci/testdata/serve.go in it.
type build struct {
	command  string
	turn     sync.Mutex
	requests *json.Encoder
	replies  *json.Decoder
}

var builds []*build

func startBuild(t *testing.T, command string) *build {
	words := strings.Fields(command)
	cmd := exec.Command(words[0], words[1:]...)
	cmd.Stderr = os.Stderr
	in, errIn := cmd.StdinPipe()
	out, errOut := cmd.StdoutPipe()
	require.NoError(t, errors.Join(errIn, errOut, cmd.Start()))
	// A build that has seen a data race says so as it ends.
	t.Cleanup(func() { require.NoError(t, errors.Join(in.Close(), cmd.Wait()), command) })
	return &build{command: command, requests: json.NewEncoder(in), replies: json.NewDecoder(out)}
}

func (b *build) run(t *testing.T, input []byte, args ...string) (got outcome) {
	t.Helper()
	b.turn.Lock()
	defer b.turn.Unlock()
	require.NoError(t, errors.Join(b.requests.Encode(map[string]any{"Args": args, "Input": input}), b.replies.Decode(&got)), "%s %v", b.command, args)
	return got
}

// requireSameEverywhere runs a command here on one thread, and then on three here and in each other build.
func requireSameEverywhere(t *testing.T, input []byte, args ...string) outcome {
	t.Helper()
	one, three := args, args
	if args[0] != "gen" && args[0] != "hunt" {
		one, three = slices.Concat(args, []string{"--json", "--jobs=1"}), slices.Concat(args, []string{"--json", "--jobs=3"})
	}
	want := runHere(t, input, one...)
	compare := func(where string, got outcome) {
		t.Helper()
		a, b := want.String(), got.String()
		at := 0
		for at < min(len(a), len(b)) && a[at] == b[at] {
			at++
		}
		if from := max(at-100, 0); a != b {
			t.Errorf("%v differs %s, at byte %d:\n%.200s\n%.200s", args, where, at, a[from:], b[from:])
		}
	}
	compare("on three threads", runHere(t, input, three...))
	for _, other := range builds {
		// The signal that a child has ended crashes a Go program under qemu-i386 7.2.
		if args[0] != "hunt" || !strings.Contains(other.command, "qemu-i386") {
			compare("in "+other.command, other.run(t, input, three...))
		}
	}
	return want
}

// randomInstance has decimals that float64 does not hold. Its segments are short, and never touch.
func randomInstance(kind string, columns []string, n int, seed uint64) []byte {
	random, text := rand.New(rand.NewPCG(seed, uint64(n))), strings.Join(columns, ",")
	side := int(math.Sqrt(float64(n))) + 1
	for row := range n {
		var cells []string
		for _, column := range columns {
			from, span := 1.0, 1.0
			switch column {
			case "x", "x2":
				from, span = float64(row%side), 0.9
			case "y", "y2":
				from, span = float64(row/side), 0.9
			case "lat", "lon":
				from, span = -70, 140
			case "a":
				from = 0
			}
			if columns[0] == "x1" {
				// Ends on either side of a circle, so that there is something to stab.
				radius := map[byte]float64{'1': 9, '2': 11}[column[1]]
				from, span = radius*map[byte]float64{'x': math.Cos(float64(row)), 'y': math.Sin(float64(row))}[column[0]], 0.5
			}
			if sin, cos := math.Sincos(2 * math.Pi * float64(row) / float64(n)); kind == "medial-axis" && column != "name" {
				// Corners in order round a point, so that the ring is simple.
				from, span = float64(n+row%2*n)*map[string]float64{"x": cos, "y": sin}[column], 1
			}
			cells = append(cells, fmt.Sprintf("%.7f", from+span*random.Float64()))
		}
		text += "\n" + strings.Join(cells, ",")
	}
	return []byte(text)
}

// variants are the flags that change how a kind is solved.
var variants = map[string][]string{
	"weber":          {"--power=2", "--power=7/3", "--gap=1e-40", "--top=3"},
	"regions":        {"--areas"},
	"delaunay":       {"--bbox=-3,-2,7.5,9"},
	"voronoi":        {"--at=0.6"},
	"medial-axis":    {"--at=0.25"},
	"stab":           {"--center=0.1,0.2"},
	"sphere-voronoi": {"--farthest", "--areas"},
	"sphere-cap":     {"--on=1,2,30,70"},
	"sphere-cover":   {"--radius=7000km"},
}

// sampled are the families with nodes that all but coincide, where a last bit shows.
var sampled = regexp.MustCompile(`^(concurrent|one-node|additive|cocircular|graticule)-nudged$`)

func commandFor(kind string, flags ...string) []string {
	if slices.Contains(predicate.Names(), kind) {
		return append([]string{"predicate", kind, "-"}, flags...)
	}
	return append([]string{kind, "-"}, flags...)
}

// compareChecks checks the answer to another instance, so that the report is full of numbers.
func compareChecks(t *testing.T, kind string, input, other []byte) {
	t.Helper()
	claim := filepath.Join(t.TempDir(), "claim.json")
	require.NoError(t, os.WriteFile(claim, runHere(t, other, commandFor(kind, "--json")...).Stdout, 0o600))
	requireSameEverywhere(t, input, "check", kind, "-", claim)
}

func compareFamily(t *testing.T, kind string, family string, n int) {
	t.Helper()
	input := process.CSV(generate(t, kind, family, n, 1))
	requireSameEverywhere(t, input, commandFor(kind, "--exact", "--digits=25")...)
	requireSameEverywhere(t, input, "audit", kind, "-")
	if *thorough {
		requireSameEverywhere(t, nil, "gen", kind, "--family", family, "-n", fmt.Sprint(n))
		compareChecks(t, kind, input, process.CSV(generate(t, kind, family, n, 2)))
	}
}

func compareRandom(t *testing.T, kind string, columns []string, n int) {
	t.Helper()
	input := randomInstance(kind, columns, n, 1)
	require.Equal(t, exitDone, requireSameEverywhere(t, input, commandFor(kind)...).Status, columns)
	if *thorough {
		requireSameEverywhere(t, input, "audit", kind, "-")
	}
	compareChecks(t, kind, input, randomInstance(kind, columns, n, 2))
}

func TestSameBytesEverywhere(t *testing.T) {
	builds = nil
	for command := range strings.FieldsFuncSeq(*otherBuilds, func(r rune) bool { return r == ',' }) {
		builds = append(builds, startBuild(t, command))
	}
	for _, p := range kinds() {
		t.Run(p.Name, func(t *testing.T) {
			t.Parallel()
			families, _ := kindOf(t, p.Name).Families()
			columns := func(family string) []string { return generate(t, p.Name, family, 1, 1).Columns }
			shapes := [][]string{columns(families[0])}
			if p.Name == "voronoi" {
				families = append(families, "additive", "segments", "additive-nudged", "segments-nudged")
				shapes = append(shapes, []string{"x", "w"}, []string{"x", "w", "a"}, columns("additive"), columns("segments"))
			}
			require.Equal(t, exitDone, requireSameEverywhere(t, p.Example, commandFor(p.Name, "--exact", "--digits=40")...).Status)
			sizes, medium := []int{7}, []int{25}
			if *thorough {
				sizes, medium = []int{4, 12}, []int{25, 600}
			}
			for _, f := range families {
				for _, n := range sizes {
					if *thorough || sampled.MatchString(f) {
						compareFamily(t, p.Name, f, n)
					}
				}
			}
			for i, columns := range shapes {
				for _, n := range medium {
					compareRandom(t, p.Name, columns, n)
				}
				for _, variant := range variants[p.Name] {
					if *thorough || i == 0 {
						require.Equal(t, exitDone, requireSameEverywhere(t, randomInstance(p.Name, columns, 12, 3), commandFor(p.Name, variant, "--exact")...).Status, variant)
					}
				}
			}
		})
	}
	t.Run("sign", func(t *testing.T) {
		for _, expression := range []string{exampleExpression, "(2+sqrt(5))^(1/3) - (1+sqrt(5))/2", "2^(1/7) * 1e-400 - 3^(-5/3)"} {
			require.Equal(t, exitDone, requireSameEverywhere(t, nil, "sign", expression, "--digits=60", "--exact").Status)
		}
	})
	t.Run("hunt", func(t *testing.T) {
		hunt := []string{"hunt", "regions", "--json", "--family=concurrent-nudged", "-n=3", "--", "echo", `{"vertices": []}`}
		require.Equal(t, exitFinding, requireSameEverywhere(t, nil, hunt...).Status)
	})
}
