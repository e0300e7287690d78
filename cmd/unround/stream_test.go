package main

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/delaunay/enclose"
)

// streamSolver is the program that the tests here hunt. It gives the radius of enclose, and from three rows on it misbehaves as it is told.
func streamSolver() {
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		var in struct {
			Rows [][]float64
			Bbox []float64
		}
		if err := json.Unmarshal(lines.Bytes(), &in); err != nil || len(in.Bbox) != 4 {
			panic("the line is not an instance with a box")
		}
		var disks []enclose.Disk
		for _, row := range in.Rows {
			disk, _ := enclose.DiskFromFloat64(row[0], row[1], 0)
			disks = append(disks, disk)
		}
		circle, _ := enclose.Solve(context.Background(), disks, enclose.Options{Jobs: 1})
		answer := fmt.Sprintf(`{"radius":%v}`, circle.Radius().Float64())
		if len(in.Rows) >= 3 {
			answer = misbehave(os.Args[1], answer, in.Rows)
		}
		fmt.Println(answer)
	}
}

func misbehave(habit, answer string, rows [][]float64) string {
	switch habit {
	case "lies":
		return `{"radius":-1}`
	case "nan":
		return `{"radius":NaN}`
	case "throws":
		return `{"error":"RangeError: no circle\n    at solve (x.js:1:1)"}`
	case "panics":
		go func() { panic("index out of range") }()
		time.Sleep(time.Hour)
	case "hangs":
		helper := exec.Command("sleep", "1000")
		if helper.Start() == nil {
			_ = os.WriteFile(filepath.Join(os.Args[2], strconv.Itoa(helper.Process.Pid)), nil, 0o600)
		}
		time.Sleep(time.Hour)
	case "floods":
		for junk := strings.Repeat("x", 1<<20); ; {
			fmt.Print(junk)
		}
	case "chats":
		return "solving…\n" + answer
	case "repeats":
		return answer + "\n" + answer
	case "picky":
		if slices.ContainsFunc(rows, func(row []float64) bool { return row[0] != math.Floor(row[0]) }) {
			return `{"declined":true}`
		}
	}
	return answer
}

type huntReport struct {
	Trials                 int
	Tried, Declined, Wrong map[string]int
	Failure                *struct {
		Kind, Grade, CSV, From, Reproduce string
		Why                               []string
		Rows                              [][]float64
	}
}

func huntStream(t *testing.T, flags string, habit ...string) (report huntReport, got outcome) {
	t.Helper()
	if runtime.GOOS == "windows" || os.Getenv("UNROUND_EMULATOR") != "" {
		t.Skip("the solver cannot be started here")
	}
	got = runHere(t, nil, slices.Concat([]string{"hunt", "enclose", "--stream", "--json"}, strings.Fields(flags), []string{"--", "stream-solver"}, habit)...)
	if got.Status != exitBadInput {
		require.NoError(t, json.Unmarshal(got.Stdout, &report), got.String())
	}
	return report, got
}

func TestEachFaultOfAStreamIsToldApart(t *testing.T) {
	for habit, want := range map[string][2]string{
		"lies":    {"wrong answer", "radius is -1"},
		"nan":     {"wrong answer", "not finite"},
		"throws":  {"crash", `it throws "RangeError: no circle"`},
		"panics":  {"crash", `it says "panic: index out of range"`},
		"chats":   {"unreadable output", "stray line"},
		"repeats": {"unreadable output", "stray line"},
	} {
		t.Run(habit, func(t *testing.T) {
			t.Parallel()
			report, _ := huntStream(t, "--family lattice -n 4 --fail-on wrong", habit)
			require.Equal(t, want[0]+" wrong", report.Failure.Kind+" "+report.Failure.Grade)
			require.Contains(t, strings.Join(report.Failure.Why, "\n"), want[1])
			require.Len(t, report.Failure.Rows, 3)
		})
	}
}

func TestAStreamLeavesNoProcessBehind(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	start := filepath.Join(t.TempDir(), "start.csv")
	require.NoError(t, os.WriteFile(start, []byte("x,y\n0,0\n0,0\n0,0\n"), 0o600))
	report, _ := huntStream(t, "--min-rows 3 --timeout 1s --from "+start, "hangs", folder)
	require.Equal(t, "hang "+start, report.Failure.Kind+" "+report.Failure.From)
	helpers, err := os.ReadDir(folder)
	require.NoError(t, err)
	require.NotEmpty(t, helpers)
	for _, helper := range helpers {
		require.Eventually(t, func() bool {
			state, _ := exec.Command("ps", "-o", "stat=", "-p", helper.Name()).Output()
			return len(state) == 0 || state[0] == 'Z'
		}, time.Minute, 10*time.Millisecond)
	}
	report, _ = huntStream(t, "--min-rows 3 --timeout 1m --from "+start, "floods")
	require.Contains(t, report.Failure.Why[0], "floods")
}

func TestThreadsDoNotChangeAHunt(t *testing.T) {
	t.Parallel()
	one, _ := huntStream(t, "--trials 300", "picky")
	many, _ := huntStream(t, "--trials 300 --jobs 3", "picky")
	require.Equal(t, one, many)
	require.Equal(t, 300, one.Trials)
	require.Positive(t, one.Declined["polygon"])

	whole, _ := huntStream(t, "--trials 300 --integers", "picky")
	require.Empty(t, whole.Declined)

	_, got := huntStream(t, "--trials 20 --family lattice,random", "picky")
	require.Equal(t, exitBadInput, got.Status)
	require.Contains(t, string(got.Stderr), "of the family random could be judged")
}

func TestAHuntDrawsTheClaim(t *testing.T) {
	t.Parallel()
	csv, svg := filepath.Join(t.TempDir(), "failure.csv"), filepath.Join(t.TempDir(), "failure.svg")
	report, _ := huntStream(t, "--distinct -o "+csv+" -o "+svg, "lies")
	saved, err := os.ReadFile(csv)
	require.NoError(t, err)
	require.Equal(t, report.Failure.CSV, string(saved))
	require.FileExists(t, svg)

	claim := filepath.Join(t.TempDir(), "claim.json")
	require.NoError(t, os.WriteFile(claim, []byte(`{"triangles":[0,1,3], "nodes":[{"x":1,"y":1}]}`), 0o600))
	require.Equal(t, exitFinding, runHere(t, nil, "check", "delaunay", "--example", claim, "-o", svg).Status)
	drawn, err := os.ReadFile(svg)
	require.NoError(t, err)
	require.Contains(t, string(drawn), "claimed outline")
	require.Contains(t, string(drawn), "claimed point")
}

func TestWhatIsWellFormedInAClaimIsDrawn(t *testing.T) {
	t.Parallel()
	claim, svg := filepath.Join(t.TempDir(), "claim.json"), filepath.Join(t.TempDir(), "claim.svg")
	for _, c := range []struct {
		kind, claim string
		marked      bool
	}{
		{"delaunay", `{"nodes": [{"x":NaN,"y":-Infinity}, {"x":1,"y":1}]}`, true},
		{"delaunay", `{"nodes": [{"x":NaN,"y":1}, {"x":"far","y":1}]}`, false},
		{"delaunay", `{"nodes": [{"x":1e999,"y":1}, {"x":1,"y":1}]}`, true},
		{"regions", `{"regions": [{"witness": ["1/3","1/7"]}]}`, true},
		{"sphere-cap", `{"centers": [{"lat":1e999,"lon":0}, {"x":1e999,"y":0,"z":0}, {"x":0,"y":0,"z":0}, {"lat":1,"lon":1}]}`, true},
	} {
		require.NoError(t, os.WriteFile(claim, []byte(c.claim), 0o600))
		require.Equal(t, exitFinding, runHere(t, nil, "check", c.kind, "--example", claim, "-o", svg).Status, c.claim)
		drawn, err := os.ReadFile(svg)
		require.NoError(t, err)
		require.Equal(t, c.marked, strings.Contains(string(drawn), "claimed point"), c.claim)
		require.NotRegexp(t, `="[^"]*(NaN|Inf)[ ,"]`, string(drawn), c.claim)
	}
}
