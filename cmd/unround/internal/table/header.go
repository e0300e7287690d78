package table

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"
)

// otherNames lists what people call each field, best first, in the form of plain.
var otherNames = map[string][]string{
	"x":   {"xcoord", "xcoordinate", "cx", "centerx", "centrex", "xcenter", "xcentre", "posx", "vertexcoordinatex", "easting"},
	"y":   {"ycoord", "ycoordinate", "cy", "centery", "centrey", "ycenter", "ycentre", "posy", "vertexcoordinatey", "northing"},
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
	if at := strings.IndexAny(heading, brackets); at > 0 {
		heading = heading[:at]
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) || strings.ContainsRune("_-.#'\"", r) {
			return -1
		}
		return unicode.ToLower(r)
	}, heading)
}

// Has reports whether a schema reads a field.
func (s Schema) Has(field string) bool {
	return slices.ContainsFunc(s.Fields, func(f Field) bool { return f.Name == field })
}

func (b *builder) checkColumnOptions() error {
	for _, name := range slices.Sorted(maps.Keys(b.opts.Columns)) {
		if !b.schema.Has(name) && name != "name" {
			var fields []string
			for _, f := range b.schema.Fields {
				fields = append(fields, f.Name)
			}
			return fmt.Errorf("--column %s=…: the fields here are %s and name", name, strings.Join(fields, ", "))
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
	names := append([]string{field}, otherNames[field]...)
	if field == "name" {
		names = nameColumns
	}
	if geographic := map[string]string{"x": "lon", "y": "lat"}[field]; geographic != "" && !b.schema.Has(geographic) {
		names = slices.Concat(names, []string{geographic}, otherNames[geographic])
	}
	chosen, isChosen := b.opts.Columns[field]
	if isChosen {
		if collect(func(heading string) bool { return heading == chosen }) {
			return found
		}
		names = []string{plain(chosen)}
	}
	// A column that the user gave to one field is not also found for another.
	taken := func(heading string) bool {
		return !isChosen && slices.ContainsFunc(slices.Collect(maps.Values(b.opts.Columns)), func(c string) bool { return plain(c) == plain(heading) })
	}
	for _, name := range names {
		if collect(func(heading string) bool { return plain(heading) == name && !taken(heading) }) {
			break
		}
	}
	return found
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
	b.width, b.nameAt = len(headings), -1
	chosenSet := slices.IndexFunc(b.schema.Needs, func(set []string) bool {
		return !slices.ContainsFunc(set, func(field string) bool { return b.find(headings, field) == nil })
	})
	for _, f := range append(slices.Clone(b.schema.Fields), Field{Name: "name"}) {
		if chosenSet >= 0 && !slices.Contains(b.schema.Needs[chosenSet], f.Name) && slices.Contains(slices.Concat(b.schema.Needs...), f.Name) {
			continue
		}
		found := b.find(headings, f.Name)
		chosen, isChosen := b.opts.Columns[f.Name]
		switch {
		case found == nil && isChosen:
			return fmt.Errorf("--column %s=%s: there is no such column among %s", f.Name, chosen, quoteAll(headings))
		case found == nil:
		case f.Name == "name":
			b.nameAt = found[0]
		case len(found) > 1:
			return fmt.Errorf("columns %d and %d are both %s; rename one, or choose with --column %[3]s=NAME", found[0]+1, found[1]+1, f.Name)
		default:
			b.columns[f.Name] = &Column{}
			b.bindings = append(b.bindings, binding{f, headings[found[0]], found[0], b.columns[f.Name]})
		}
	}
	if !b.schema.satisfiedBy(func(field string) bool { return b.columns[field] != nil }) {
		advice := "--column FIELD=NAME says which is which"
		if len(b.opts.Columns) > 0 {
			advice += ", and a column that it gives to one field is not found for another"
		}
		return fmt.Errorf("the columns needed are %s, but those here are %s; %s", b.schema.describeNeeds(), quoteAll(headings), advice)
	}
	b.warnOfHeadings(headings)
	return b.checkUnits()
}

// setLayout binds the fields of a file with no header. Its columns answer to
// --column by their numbers, from 1.
func (b *builder) setLayout(width int) error {
	headings := make([]string, width)
	for i := range headings {
		headings[i] = fmt.Sprint(i + 1)
	}
	if len(b.opts.Columns) > 0 {
		return b.setHeader(headings)
	}
	var forms []string
	for _, layout := range b.schema.Layouts {
		if len(layout) == width {
			return b.setHeader(layout)
		}
		if b.schema.Framed && len(layout)+2 == width {
			b.Warn("of %d columns, the first (a row number) and the last are ignored", width)
			copy(headings[1:], layout)
			return b.setHeader(headings)
		}
		forms = append(forms, strings.Join(layout, ", "))
	}
	return fmt.Errorf("%d numbers and no header; without one the columns must be %s", width, strings.Join(forms, " or "))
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
