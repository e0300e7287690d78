package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/unround/unround/exact"
)

// likelyFields say what a column was perhaps meant for. The first word may be misspelt.
var likelyFields = []struct {
	field, meaning string
	words          []string
}{
	{"w", "weight", []string{"weight", "pop", "demand"}},
	{"r", "radius", radiusWords},
	{"a", "radius of a disk round the site", radiusWords},
}

var radiusWords = []string{"radius", "range", "reach"}

func suggests(heading string, words []string) bool {
	heading = plain(heading)
	return heading == words[0][:1] || resembles(heading, words[0]) || slices.ContainsFunc(words, func(word string) bool { return strings.HasPrefix(heading, word) })
}

// isLabel reports whether a column only numbers the rows.
func isLabel(heading string) bool {
	words := outerWords(heading)
	return heading == "" || heading == "#" || words != nil && slices.Contains([]string{"id", "fid", "gid", "objectid", "no", "nr", "number", "index"}, words[1])
}

// warnOfColumns names whatever of the file the rows do not show.
func (b *builder) warnOfColumns() {
	var ignored []string
	for i, heading := range b.headings {
		switch {
		case i == b.nameAt || i == b.geometryAt || slices.ContainsFunc(b.bindings, func(bound binding) bool { return bound.at == i }):
		case b.numeric[i] > 0 && !isLabel(heading):
			ignored = append(ignored, heading)
		case namesGeometry(heading):
			b.Warn("column %q is ignored; to read it in place of the coordinates, add --column geometry=%s", heading, heading)
		}
	}
	if ignored != nil && b.schema.Has("y") && b.columns["x"] != nil && b.columns["y"] == nil {
		b.Warn("there is no column y, so the rows lie on a line; if one of %s is y, add --column y=NAME", quoteAll(ignored))
	}
	if ignored = slices.DeleteFunc(ignored, b.advise); len(ignored) == 1 {
		b.Warn("column %q holds numbers, but is not used", ignored[0])
	} else if len(ignored) > 1 {
		b.Warn("these columns hold numbers, but are not used: %q", ignored)
	}
	if b.overruled != nil {
		b.Warn("the geometry differs from %s, and is used in its place; --column chooses otherwise", quoteAll(b.overruled))
	}
	b.warnOfLines(b.empties, "the geometry is empty, and gives no row")
	b.warnOfLines(b.passedOver, "this looks like a row, but is passed over as a comment or a title")
}

func (b *builder) warnOfLines(lines []string, what string) {
	const most = 20
	if len(lines) > most {
		lines = append(lines[:most:most], fmt.Sprintf("and %d more", len(lines)-most))
	}
	if lines != nil {
		b.Warn("line %s: %s", strings.Join(lines, ", "), what)
	}
}

// advise says how to use an ignored column, if its heading hints at a field.
func (b *builder) advise(heading string) (advised bool) {
	for _, likely := range likelyFields {
		if !b.schema.Has(likely.field) || b.columns[likely.field] != nil || !suggests(heading, likely.words) {
			continue
		}
		if likely.field != "w" && b.Geographic {
			b.Warn("column %q is ignored. Its unit is likely not that of x and y, which are degrees; %s", heading, ProjectFirst)
		} else {
			b.Warn("column %q is ignored; if it holds the %s, add --column %s=%s", heading, likely.meaning, likely.field, heading)
		}
		return true
	}
	return false
}

// ProjectFirst is the way to use lengths with longitude and latitude.
const ProjectFirst = "project the places to metres first, as with ogr2ogr -t_srs and their UTM zone"

func (b *builder) warnOfTotal() {
	last, labels := b.Len()-1, []string{b.lastLead}
	if b.Names != nil {
		labels = append(labels, b.Names[last])
	}
	isTotal := func(label string) bool {
		return slices.Contains([]string{"total", "totals", "grandtotal", "sum"}, plain(label))
	}
	if at := slices.IndexFunc(labels, isTotal); at >= 0 {
		b.Warn("%v, %q, looks like a total but is taken as a row", b.Place(last), labels[at])
	}
}

// lengthUnits gives the short form of each unit that a heading may have in brackets.
var lengthUnits = map[string]string{
	"mm": "mm", "cm": "cm", "m": "m", "km": "km", "in": "in", "ft": "ft", "mi": "mi", "px": "px", "deg": "deg", "°": "deg", "rad": "rad", "radian": "rad", "radians": "rad", "dd": "deg", "degree": "deg", "degrees_north": "deg", "degrees_east": "deg", "°n": "deg", "°e": "deg",
	"metre": "m", "meter": "m", "um": "µm", "µm": "µm", "nm": "nm", "yd": "yd",
	"metres": "m", "meters": "m", "kilometres": "km", "kilometers": "km", "inches": "in", "feet": "ft", "miles": "mi", "pixels": "px", "degrees": "deg",
}

func unitOf(heading string) string {
	_, unit := cutUnit(heading)
	return lengthUnits[unit]
}

// checkUnits compares the units in the headings, since no number is converted.
func (b *builder) checkUnits() error {
	var first, length string
	for _, bound := range b.bindings {
		unit := unitOf(bound.heading)
		if hemispheres[bound.Name] != "" && unit == "rad" {
			return fmt.Errorf("column %q is in radians, but degrees are needed", bound.heading)
		}
		if bound.Name == "y" && slices.ContainsFunc(outerWords(bound.heading), func(word string) bool { return word == "lat" || word == "latitude" }) {
			b.Geographic = true
		}
		if bound.Name == "r" || bound.Name == "r2" || bound.Name == "a" {
			length = bound.heading
		}
		switch {
		case unit == "" || bound.Name == "w":
		case first == "":
			first = bound.heading
		case unit != unitOf(first):
			b.warnOnce("columns %q and %q have different units, and neither is converted", first, bound.heading)
		}
	}
	switch unit := unitOf(length); {
	case b.schema.Has("lat"):
	case b.Geographic && length != "" && unit != "deg":
		b.Warn("the units differ: longitude and latitude are taken as degrees of a flat plane, and so is column %q; if that is a length, %s", length, ProjectFirst)
	case b.Geographic:
		b.Warn("longitude and latitude are taken as x and y of a flat plane")
	case b.hasGeometry && b.CRS == "" && unit != "" && unit != "deg" && b.fitsTheGlobe():
		b.Warn("column %q is in %s; if the coordinates are degrees, the units differ, so %s", length, unit, ProjectFirst)
	}
	return nil
}

func (b *builder) fitsTheGlobe() bool {
	within := func(field string, most int64) bool {
		return b.columns[field] != nil && !slices.ContainsFunc(b.columns[field].values, func(x exact.Rat) bool { return x.Abs().Cmp(exact.Int(most)) > 0 })
	}
	return within("x", 180) && within("y", 90)
}

// resembles reports whether a heading holds a word or is within two edits of it.
func resembles(heading, word string) bool {
	if strings.Contains(heading, word) {
		return true
	}
	edits := make([]int, len(word)+1)
	for j := range edits {
		edits[j] = j
	}
	for i := range len(heading) {
		diagonal := edits[0]
		edits[0] = i + 1
		for j := range len(word) {
			if heading[i] != word[j] {
				diagonal++
			}
			diagonal, edits[j+1] = edits[j+1], min(diagonal, edits[j]+1, edits[j+1]+1)
		}
	}
	return edits[len(word)] <= 2
}
