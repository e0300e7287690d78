package table

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// otherNames lists what people call each field, best first, in the form of plain.
var otherNames = map[string][]string{
	"x":   {"xcoord", "xcoordinate", "cx", "centerx", "centrex", "xcenter", "xcentre", "posx", "xc", "vertexcoordinatex", "easting"},
	"y":   {"ycoord", "ycoordinate", "cy", "centery", "centrey", "ycenter", "ycentre", "posy", "yc", "vertexcoordinatey", "northing"},
	"lat": {"latitude", "latdeg", "decimallatitude"},
	"lon": {"longitude", "lng", "long", "londeg", "decimallongitude"},
	"r":   {"radius", "rad", "radii"},
	"r2":  {"r²", "r^2", "radius2", "rsquared", "radiussquared", "squaredradius"},
	"w":   {"weight", "weights", "wt", "vertexweight", "speed"},
	"a":   {"additive", "additiveweight", "headstart"},
}

// nameColumns are the columns that are carried through as a row's name, best first.
var nameColumns = []string{"name", "label", "id"}

// brackets open a unit.
const brackets = "([（"

// plain drops a heading's case, spacing and unit: "Radius (km)" is "radius".
func plain(heading string) string {
	heading, _ = cutUnit(heading)
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) || strings.ContainsRune("_-.#'\"", r) {
			return -1
		}
		return unicode.ToLower(r)
	}, heading)
}

// unitSuffix is a unit with no brackets, as in radius_km.
var unitSuffix = regexp.MustCompile(`(?i)^(.+)[_ ](mm|cm|m|km|ft|mi|px|deg|rad|metres|meters|feet|miles|degrees|radians)$`)

func cutUnit(heading string) (name, unit string) {
	if at := strings.IndexAny(heading, brackets); at > 0 {
		return heading[:at], strings.ToLower(strings.Trim(heading[at:], brackets+")]）. "))
	}
	if strings.ContainsAny(heading, "_ ") && len(heading) < 100 {
		if parts := unitSuffix.FindStringSubmatch(heading); parts != nil {
			return parts[1], strings.ToLower(parts[2])
		}
	}
	return heading, ""
}

var wordPattern = regexp.MustCompile(`\p{Lu}?\p{Ll}+|\p{Lu}+|\d+`)

// outerWords returns the first and last words of a heading such as stop_lat or PointX.
func outerWords(heading string) []string {
	name, _ := cutUnit(heading)
	words := wordPattern.FindAllString(name[:min(len(name), 100)], -1)
	if words == nil {
		return nil
	}
	return []string{strings.ToLower(words[0]), strings.ToLower(words[len(words)-1])}
}

// Has reports whether a schema reads a field.
func (s Schema) Has(field string) bool {
	return slices.ContainsFunc(s.Fields, func(f Field) bool { return f.Name == field })
}

func (b *builder) checkColumnOptions() error {
	for _, name := range slices.Sorted(maps.Keys(b.opts.Columns)) {
		if !b.schema.Has(name) && name != "name" && name != "geometry" {
			var fields []string
			for _, f := range b.schema.Fields {
				fields = append(fields, f.Name)
			}
			return fmt.Errorf("--column %s=…: the fields here are %s, name and geometry", name, strings.Join(fields, ", "))
		}
	}
	return nil
}

// find returns the columns that have the best of a field's names.
func (b *builder) find(headings []string, field string) (found []int) {
	collect := func(matches func(heading string) bool) bool {
		for i, heading := range headings {
			if matches(heading) {
				found = append(found, i)
			}
		}
		return found != nil
	}
	names := b.schema.namesOf(field)
	chosen, isChosen := b.opts.Columns[field]
	if isChosen {
		if collect(func(heading string) bool { return heading == chosen }) {
			return found
		}
		if at := columnNumber(chosen, len(headings)); at >= 0 {
			return []int{at}
		}
		names = []string{plain(chosen)}
	}
	// A column that the user gave to one field is not also found for another.
	taken := func(i int) bool {
		return !isChosen && slices.ContainsFunc(slices.Collect(maps.Values(b.opts.Columns)), func(c string) bool {
			return plain(c) == plain(headings[i]) || !slices.Contains(headings, c) && columnNumber(c, len(headings)) == i
		})
	}
	for _, name := range names {
		collect(func(heading string) bool { return plain(heading) == name })
		if found = slices.DeleteFunc(found, taken); len(found) > 0 {
			return found
		}
	}
	for _, name := range names {
		if b.loose && !isChosen && (isCoordinate(field) || field == "name" || name == "radius") {
			collect(func(heading string) bool { return slices.Contains(outerWords(heading), name) })
		}
		if found = slices.DeleteFunc(found, taken); len(found) > 0 {
			return found
		}
	}
	return nil
}

// namesOf lists the headings of a field, best first.
func (s Schema) namesOf(field string) []string {
	if field == "name" {
		return nameColumns
	}
	names := append([]string{field}, otherNames[field]...)
	if geographic := map[string]string{"x": "lon", "y": "lat"}[field]; geographic != "" && !s.Has(geographic) {
		names = slices.Concat(names, []string{geographic}, otherNames[geographic])
	}
	if other := map[string]string{"x": "x1", "y": "y1", "x1": "x", "y1": "y"}[field]; other != "" && s.Has("x2") {
		names = append(names, other)
	}
	return names
}

// columnNumber returns the index that a choice such as 3 stands for, or −1.
func columnNumber(choice string, width int) int {
	if n, err := strconv.Atoi(choice); err == nil && 1 <= n && n <= width {
		return n - 1
	}
	return -1
}

// recognised counts the fields that a line names, if it is taken as the header.
func (b *builder) recognised(headings []string) (fields int, enough bool) {
	has := map[string]bool{}
	for _, f := range b.schema.Fields {
		if has[f.Name] = b.find(headings, f.Name) != nil; has[f.Name] {
			fields++
		}
	}
	return fields, b.schema.satisfiedBy(func(field string) bool { return has[field] })
}

func (s Schema) satisfiedBy(has func(field string) bool) bool {
	return slices.ContainsFunc(s.Needs, func(set []string) bool {
		return !slices.ContainsFunc(set, func(field string) bool { return !has(field) })
	})
}

func (s Schema) describeNeeds() string {
	sets := make([]string, len(s.Needs))
	for i, set := range s.Needs {
		sets[i] = strings.Join(set, ", ")
	}
	return strings.Join(sets, " or ")
}

// setHeader binds each field to its column.
func (b *builder) setHeader(headings []string) error {
	b.headings, b.width, b.nameAt, b.numeric = slices.Clone(headings), len(headings), -1, make([]numberScore, len(headings))
	if _, enough := b.recognised(headings); !enough && !b.hasGeometry {
		b.loose = true
	}
	chosenSet := slices.IndexFunc(b.schema.Needs, func(set []string) bool {
		return !slices.ContainsFunc(set, func(field string) bool { return b.find(headings, field) == nil && b.coordinateOf(field) < 0 })
	})
	for _, f := range append(slices.Clone(b.schema.Fields), Field{Name: "name"}) {
		if chosenSet < 0 || slices.Contains(b.schema.Needs[chosenSet], f.Name) || !slices.Contains(slices.Concat(b.schema.Needs...), f.Name) {
			if err := b.bind(f); err != nil {
				return err
			}
		}
	}
	if !b.schema.satisfiedBy(func(field string) bool { return b.columns[field] != nil }) {
		advice := "--column FIELD=NAME says which is which"
		if len(b.opts.Columns) > 0 {
			advice += ", and a column that it gives to one field is not found for another"
		}
		return fmt.Errorf("the columns needed are %s, but those here are %s; %s", b.schema.describeNeeds(), quoteAll(headings), advice)
	}
	b.keeps = b.opts.KeepProperties && len(b.propertiesOf(headings)) > 0
	return nil
}

// coordinateOf returns which coordinate of the geometry a field is, or −1.
func (b *builder) coordinateOf(field string) int {
	if _, isChosen := b.opts.Columns[field]; isChosen || !b.hasGeometry {
		return -1
	}
	return slices.Index(b.schema.geometryFields(), field)
}

func (b *builder) bind(f Field) error {
	found := b.find(b.headings, f.Name)
	bound := binding{f, f.Name, -1, b.coordinateOf(f.Name), &Column{}}
	switch chosen, isChosen := b.opts.Columns[f.Name]; {
	case found == nil && isChosen:
		return fmt.Errorf("--column %s=%s: there is no such column among %s", f.Name, chosen, quoteAll(b.headings))
	case found == nil && bound.coordinate < 0:
		return nil
	case f.Name == "name":
		b.nameAt = found[0]
		return nil
	case len(found) > 1 && bound.coordinate < 0:
		return fmt.Errorf("columns %d and %d are both %s; rename one, or choose with --column %[3]s=NAME", found[0]+1, found[1]+1, f.Name)
	case found != nil:
		bound.heading, bound.at, b.numeric[found[0]] = b.headings[found[0]], found[0], settledScore
	}
	b.columns[f.Name], b.bindings = bound.column, append(b.bindings, bound)
	return nil
}

// setLayout binds the fields of a file with no header. Its columns answer to
// --column by their numbers, from 1.
func (b *builder) setLayout(width int) error {
	headings := make([]string, width)
	for i := range headings {
		headings[i] = fmt.Sprint(i + 1)
	}
	if b.hasGeometry {
		return b.setHeader(headings)
	}
	if len(b.opts.Columns) > 0 {
		b.Warn("there is no header, so every line is read as a row, with its columns numbered from 1")
		return b.setHeader(headings)
	}
	var forms []string
	for _, layout := range b.schema.Layouts {
		if len(layout) == width {
			if len(b.schema.Layouts) > 1 && !slices.Equal(layout, []string{"x", "y"}) && !strings.HasSuffix(b.Source, ".pnts") {
				b.Warn("there is no header, so the columns are read as %s; a header or --column FIELD=NUMBER can say otherwise", strings.Join(layout, ", "))
			}
			return b.setHeader(layout)
		}
		if b.schema.Framed && len(layout)+2 == width {
			b.Warn("of %d columns, the first (a row number) and the last are ignored", width)
			headings[0], headings[width-1] = "index", "number"
			copy(headings[1:], layout)
			return b.setHeader(headings)
		}
		forms = append(forms, strings.Join(layout, ", "))
	}
	return fmt.Errorf("%d numbers and no header; without one the columns must be %s, or be chosen with --column FIELD=NUMBER", width, strings.Join(forms, " or "))
}

func quoteAll(texts []string) string {
	const most = 12
	var quoted []string
	for _, text := range texts[:min(len(texts), most)] {
		quoted = append(quoted, fmt.Sprintf("%.40q", text))
	}
	if len(texts) > most {
		quoted = append(quoted, "…")
	}
	return strings.Join(quoted, ", ")
}
