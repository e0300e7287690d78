package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle"
)

// A setup is a kind with flags that change its answer.
type setup struct {
	kind  string
	flags map[string]string
}

func (s setup) args() (args []string) {
	for _, name := range slices.Sorted(maps.Keys(s.flags)) {
		args = append(args, "--"+name+"="+s.flags[name])
	}
	return args
}

func setups() (all []setup) {
	for _, kind := range oracle.Kinds() {
		all = append(all, setup{kind, nil})
		for _, variant := range variants[kind] {
			name, value, hasValue := strings.Cut(variant[2:], "=")
			if !hasValue {
				value = "true"
			}
			all = append(all, setup{kind, map[string]string{name: value}})
		}
	}
	return all
}

// A trial is an instance with the product's own answer.
type trial struct {
	*testing.T
	setup
	instance oracle.Instance
	input    []byte
	question oracle.Question
	random   *rand.Rand
}

func (c trial) truth() object { return answerOf(c.T, c.input, c.kind, c.args()...) }

func (c trial) judge(answer object, opts oracle.Options) (*oracle.Verdict, string) {
	text, err := json.Marshal(answer)
	require.NoError(c, err)
	verdict, err := oracle.Check(c.Context(), c.question, json.RawMessage(text), opts)
	context := fmt.Sprintf("%s %v\n%s%.3000s\n%v", c.kind, c.args(), c.input, text, verdict)
	if err != nil {
		require.ErrorIs(c, err, oracle.ErrNoField, context)
	}
	return verdict, context
}

func (c trial) requireVerdict(right bool, answer object, opts oracle.Options, change string) {
	c.Helper()
	if verdict, context := c.judge(answer, opts); verdict != nil || !right {
		require.Equal(c, right, verdict.Right(), "%s: %s", change, context)
	}
}

// fuzzTrials seeds every setup with some of its families.
func fuzzTrials(f *testing.F, perSetup int, test func(trial)) {
	all := setups()
	for s := range all {
		for i := range perSetup {
			f.Add(uint8(s), uint8(s+7*i), uint8(2+i), uint64(s*i))
		}
	}
	f.Fuzz(func(t *testing.T, s, family, n uint8, seed uint64) {
		c := trial{T: t, setup: all[int(s)%len(all)], random: rand.New(rand.NewPCG(seed, 1))}
		_, families := kindOf(t, c.kind).Families()
		test(c.about(generate(t, c.kind, families[int(family)%len(families)], 1+int(n)%9, seed)))
	})
}

// FuzzJudge alters a true answer, in ways that keep it right and in ways that cannot.
func FuzzJudge(f *testing.F) {
	fuzzTrials(f, 8, func(c trial) {
		c.requireVerdict(true, c.truth(), oracle.Options{Tolerance: new(0.0)}, "as it is")
		for _, right := range []bool{true, false} {
			answer, change := c.truth(), "as it is"
			if !right {
				if change = spoil(c.random, answer); change == "" {
					continue
				}
				c.requireVerdict(false, answer, oracle.Options{}, change)
			}
			renumber(c.random, answer)
			c.requireVerdict(right, answer, oracle.Options{}, change+", renumbered")
			if right {
				c.requireVerdict(true, answer, oracle.Options{SplitNodes: true}, "with nodes free to split")
				leaveOut(c.random, answer)
				c.requireVerdict(true, answer, oracle.Options{}, "with fields left out")
			}
		}
		if answer := c.truth(); c.kind == "sphere-voronoi" {
			c.requireVerdict(true, splitNodes(c.random, answer), oracle.Options{SplitNodes: true}, "split")
		}
	})
}

// Random junk seldom lands on a given field, so this tries each.
func TestEveryFieldTakesAnIndexOutOfRange(t *testing.T) {
	for _, s := range setups() {
		t.Run(fmt.Sprint(s.kind, s.args()), func(t *testing.T) {
			t.Parallel()
			usual, _ := kindOf(t, s.kind).Families()
			c := trial{T: t, setup: s}.about(generate(t, s.kind, usual[0], 4, 0))
			answer, done := c.truth(), map[string]bool{}
			for _, slot := range slotsOf(answer) {
				if done[slot.path] {
					continue
				}
				done[slot.path] = true
				was := slot.get()
				for _, index := range []int{-1, 99} {
					slot.set(index)
					verdict, context := c.judge(answer, oracle.Options{})
					require.True(t, 0 <= verdict.Error && verdict.Error <= math.MaxFloat64, context)
				}
				slot.set(was)
			}
		})
	}
}

// FuzzMalformedClaims puts junk in a true answer, and runs the whole command.
func FuzzMalformedClaims(f *testing.F) {
	junk := strings.Fields(`-1 99 null true 0 1 3.5 1e999 -1e-999 4294967296 "" "1/0" "NaN" "\ud800" [] {} [null] [[]] [{}] [0,0] [0,0,0] [-1,9e9] {"x":null} {"x":1e308,"y":-1e308}`)
	fuzzTrials(f, 4, func(c trial) {
		answer := c.truth()
		slots := slotsOf(answer)
		for range 1 + c.random.IntN(4) {
			slots[c.random.IntN(len(slots))].set(json.RawMessage(junk[c.random.IntN(len(junk))]))
		}
		got := c.check(answer, fmt.Sprint("--split-nodes=", c.random.IntN(2) == 0))
		require.True(c, got.Status == exitBadInput && len(got.Stdout) == 0 || json.Valid(got.Stdout), got.String())
	})
}

func (c trial) check(answer object, flags ...string) outcome {
	text, err := json.Marshal(answer)
	require.NoError(c, err)
	path := filepath.Join(c.TempDir(), "claim.json")
	require.NoError(c, os.WriteFile(path, text, 0o600))
	return runHere(c.T, c.input, slices.Concat([]string{"check", c.kind, "-", path, "--json"}, c.args(), flags)...)
}

func TestOwnAnswersPassAtAnyScale(t *testing.T) {
	for _, kind := range oracle.Kinds() {
		t.Run(kind, func(t *testing.T) {
			t.Parallel()
			usual, _ := kindOf(t, kind).Families()
			in := generate(t, kind, usual[0], 6, 1)
			for _, m := range []motion{{"1", "0", "1e-1990", "0"}, {"1", "0", "1e400", "0"}, {"3/5", "4/5", "1e-40", "1"}} {
				text := bytes.NewBufferString(strings.Join(in.Columns, " ") + "\n")
				for _, floats := range in.Rows {
					row := rats(floats)
					m.apply(in.Columns, row)
					text.WriteString(strings.Trim(fmt.Sprint(row), "[]") + "\n")
				}
				c := trial{T: t, setup: setup{kind: kind}, input: text.Bytes()}
				got := c.check(c.truth())
				require.Equal(t, exitDone, got.Status, "%v: %.1000s", m, got)
			}
		})
	}
}

// spoil makes one change that no tolerance or tie can excuse, and names it, unless it finds none to make.
func spoil(random *rand.Rand, answer object) (change string) {
	slots := slotsOf(answer)
	for _, i := range random.Perm(len(slots)) {
		switch s := slots[i]; value := s.get().(type) {
		case json.Number:
			x := exact.MustParse(value.String())
			if isCount := strings.HasPrefix(s.path, ".counts"); isCount || slices.Contains([]string{".depth", ".signs[]", ".faces[].site"}, s.path) {
				s.set(x.Float64() + 100)
			} else if slices.Contains([]string{".nodes[].x", ".vertices[].y", ".min.radius", ".largest.radius", ".radius", ".value", ".x"}, s.path) && answer["coverable"] == nil && (s.path != ".x" || answer["value"] == nil) {
				s.set(math.Abs(x.Float64())*2 + 1e300)
			} else {
				continue
			}
		case bool:
			if s.path == ".min.attained" || strings.HasSuffix(s.path, ".reversed") {
				continue // another extreme, or an edge that says too little, may fit
			}
			s.set(!value)
		case []any:
			if len(value) == 0 || strings.Contains(s.path, "centers") || strings.Contains(s.path, "pieces") || slices.Contains([]string{".cover", ".support", ".hull"}, s.path) {
				continue
			}
			if strings.HasSuffix(s.path, ".polygon") && answer["triangles"] != nil {
				continue // a corner may all but repeat the next
			}
			s.set(value[:len(value)-1])
		default:
			continue
		}
		return "a change to " + slots[i].path
	}
	return ""
}
