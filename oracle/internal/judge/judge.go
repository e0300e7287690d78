// Package judge has the means by which each kind's judge holds a claim against the truth.
//
// A kind's judge walks the fields that the claim has, and asks its solver for each one. So nothing is
// worked out that is not claimed, and the truth is never written down. Here are the three things that
// all kinds share:
//
//   - judge.go keeps the record: what differs, and what was not judged.
//   - number.go compares numbers within the tolerance, at any scale.
//   - list.go pairs a claimed list with the true one, in any order and with any fields left out.
//     references.go then makes the lists agree where items refer to each other by position.
//
// The verdict is a property of the claim and not of the search: an item fits a true one or does not, and
// a list is right if all its items can be paired. So the order of a list changes nothing.
package judge

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle/internal/claim"
)

// A Difference is one way in which a claim is wrong.
type Difference struct {
	Text string
	At   []exact.Rat // a point of the plane or a vector of the sphere, or nil
}

// A Judge holds the record of one claim.
type Judge struct {
	Context   context.Context
	Tolerance float64
	Frame
	SplitNodes bool
	Names      []string // of the rows, or nil

	Differences []Difference // the first few
	Wrong       int          // how many there are in all
	Judged      int
	Skipped     []string // what was not judged
	Unknown     []string // the keys among those that the true answer lacks, and whose values say something
	Hint        string   // one cause of all the differences, if that shows
	Err         error    // that kept it from judging

	trial    bool // only count, while looking for a match
	hopeless int  // while only a fit is looked for: the count of Wrong from which there is none, and else 0
	at       func() []exact.Rat
	square   Size // of the extent, once an area has needed it
	links    []link
	lists    []*List
}

// listed is how many differences are put in words.
const listed = 20

// Quiet counts a difference and reports true if no words are wanted for it. Calling it first spares making them.
func (j *Judge) Quiet() bool {
	if j.trial || len(j.Differences) == listed {
		j.Wrong++
		return true
	}
	return false
}

// Fail keeps the first error that stops the judging, and reports whether this is one.
func (j *Judge) Fail(err error) bool {
	j.Err = cmp.Or(j.Err, err)
	return err != nil
}

// Differ records a difference.
func (j *Judge) Differ(format string, args ...any) {
	if j.Quiet() {
		return
	}
	d := Difference{Text: fmt.Sprintf(format, args...)}
	if j.at != nil {
		d.At = j.at()
	}
	j.Wrong, j.Differences = j.Wrong+1, append(j.Differences, d)
}

// Fails counts one judgment, and reports whether it is a difference that the caller must now word with Differ.
func (j *Judge) Fails(holds bool) bool {
	j.Judged++
	return !holds && !j.Quiet()
}

// Mismatch records that a value is not what it should be.
func (j *Judge) Mismatch(v claim.Value, want string) {
	if !j.Quiet() {
		j.Differ("%s is %s, but should be %s", v, v.Brief(), claim.Shorten(want))
	}
}

// About marks the differences that judge finds with the place of a claimed item.
func (j *Judge) About(item claim.Value, judge func()) {
	outer := j.at
	j.at = func() []exact.Rat { return j.Locate(item) }
	judge()
	j.at = outer
}

// At marks the differences that judge finds with a place.
func (j *Judge) At(place []exact.Rat, judge func()) {
	outer := j.at
	j.at = func() []exact.Rat { return place }
	judge()
	j.at = outer
}

// Try returns how many differences judge finds, and records none.
func (j *Judge) Try(judge func()) (wrong int) {
	before, trial := j.Wrong, j.trial
	j.trial = true
	judge()
	wrong, j.Wrong, j.trial = j.Wrong-before, before, trial
	return wrong
}

// Hopeless reports that the item being tried does not fit, and that nobody asks by how much.
func (j *Judge) Hopeless() bool { return j.hopeless > 0 && j.Wrong >= j.hopeless }

// Skip records that something was not judged.
func (j *Judge) Skip(what string) { j.Skipped = with(j.Skipped, what) }

func with(keys []string, key string) []string {
	if len(keys) == listed || slices.Contains(keys, key) {
		return keys
	}
	return append(keys, key)
}

// Other takes a field that the kind's judge does not know.
func (j *Judge) Other(key string, v claim.Value) {
	if key == "names" && j.Names != nil {
		j.InOrder(v, len(j.Names), func(name claim.Value, row int) { j.Text(name, j.Names[row]) })
		return
	}
	key = claim.Shorten(key)
	// Those two spell the numbers beside them again.
	if j.Skip(key); !v.IsNull() && key != "exact" && key != "digits" {
		j.Unknown = with(j.Unknown, key)
	}
}

// WellFormed judges that a claim's numbers are finite, and that no object has a key twice, since it would then say two things.
func (j *Judge) WellFormed(v claim.Value) {
	if twice := v.RepeatedKey(); twice.Present() {
		j.Differ("%s is given twice", twice)
	}
	if number := v.NotFinite(); number.Present() {
		j.Differ("%s is %s, which is not finite", number, number.Text())
	}
}

// Object judges that a value is an object, and reports whether it is.
func (j *Judge) Object(v claim.Value) bool {
	if !v.IsObject() {
		j.Mismatch(v, "an object")
	}
	return v.IsObject()
}

// Null judges that a value is null.
func (j *Judge) Null(v claim.Value) {
	if j.Fails(v.IsNull()) {
		j.Mismatch(v, "null")
	}
}

// Int judges a count or a row.
func (j *Judge) Int(v claim.Value, want int) {
	if got, ok := v.Int(); j.Fails(ok && got == want) {
		j.Mismatch(v, fmt.Sprint(want))
	}
}

// Bool judges true or false.
func (j *Judge) Bool(v claim.Value, want bool) {
	if got, ok := v.Bool(); j.Fails(ok && got == want) {
		j.Mismatch(v, fmt.Sprint(want))
	}
}

// Text judges a string.
func (j *Judge) Text(v claim.Value, want string) {
	if got, ok := v.Quoted(); j.Fails(ok && got == want) {
		j.Mismatch(v, fmt.Sprintf("%q", want))
	}
}

// Rows judges a list in any order against an ascending one.
func (j *Judge) Rows(v claim.Value, want []int) {
	var room [16]int
	if got, ok := v.Rows(room[:]); j.Fails(ok && slices.Equal(got, want)) {
		j.Mismatch(v, SpellRows(want))
	}
}

// SpellRows writes a list as JSON does.
func SpellRows(rows []int) string {
	text := []byte{'['}
	for _, row := range rows[:min(len(rows), 120)] {
		text = fmt.Appendf(text, "%d,", row)
	}
	return claim.Shorten(string(text[:max(len(text)-1, 1)]) + "]")
}

// A Count is a field of the object "counts".
type Count struct {
	Key string
	N   int
}

// Counts judges that object.
func (j *Judge) Counts(v claim.Value, counts ...Count) {
	if !j.Object(v) {
		return
	}
	for key, field := range v.Fields {
		if i := slices.IndexFunc(counts, func(c Count) bool { return c.Key == key }); i >= 0 {
			j.Int(field, counts[i].N)
		} else {
			j.Other(key, field)
		}
	}
}

// InOrder judges a list whose order matters.
func (j *Judge) InOrder(v claim.Value, n int, judge func(item claim.Value, i int)) {
	if !j.HasLength(v, n) {
		return
	}
	i := 0
	for item := range v.Items {
		judge(item, i)
		i++
	}
}

// HasLength judges that a value is a list of n items, and reports whether it is.
func (j *Judge) HasLength(v claim.Value, n int) bool {
	if !v.IsList() {
		j.Mismatch(v, "a list")
		return false
	}
	got := v.Len()
	if j.Fails(got == n) {
		j.Differ("%s has %d items, but should have %d", v, got, n)
	}
	return got == n
}
