package table

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"
)

var testSchema = Schema{
	Fields:  []Field{{Name: "x"}, {Name: "y"}, {Name: "w", Optional: true}},
	Needs:   [][]string{{"x", "y"}},
	Layouts: [][]string{{"x", "y"}, {"x", "y", "w"}},
}

func read(t *testing.T, text string, opts Options) (*Table, error) {
	t.Helper()
	return Read(t.Context(), strings.NewReader(text), "in", testSchema, opts)
}

// spell writes a table as "x y w; x y w", with _ for what is absent.
func spell(t *Table) string {
	var rows []string
	for row := range t.Len() {
		var cells []string
		for _, field := range testSchema.Fields {
			if x, ok := t.Column(field.Name).At(row); ok {
				cells = append(cells, x.String())
			} else {
				cells = append(cells, "_")
			}
		}
		rows = append(rows, strings.Join(cells, " "))
	}
	return strings.Join(rows, "; ")
}

func utf16(text string, order unicode.Endianness, mark unicode.BOMPolicy) string {
	encoded, _ := unicode.UTF16(order, mark).NewEncoder().String(text)
	return encoded
}

const clean = "x,y,w\n-1.5,0,2\n1234.5,3,1\n"

var spellings = map[string]string{
	"clean":            clean,
	"no header":        "-1.5,0,2\n1234.5,3,1",
	"spaces":           "  x  y\tw\n-1.5   0 2 \n1234.5 3\t1\n",
	"tabs and CRLF":    "x\ty\tw\r\n-1.5\t0\t2\r\n1234.5\t3\t1\r\n",
	"tabs and units":   "site no\tx (km)\ty (km)\tw\n7\t-1.5\t0\t2\n8\t1234.5\t3\t1\n",
	"commas and units": "x (km), y (km), w (kg)\n-1.5, 0, 2\n1234.5, 3, 1\n",
	"CR":               "x,y,w\r-1.5,0,2\r1234.5,3,1\r",
	"BOM":              "\ufeff" + clean,
	"UTF-16":           utf16(clean, unicode.LittleEndian, unicode.UseBOM),
	"UTF-16 unmarked":  utf16(clean, unicode.BigEndian, unicode.IgnoreBOM),
	"decimal comma":    "x;y;w\n-1,5;0;2\n1.234,5;3;1\n",
	"bare semicolons":  "-1,5;0;2\n1 234,5;3;1\n",
	"settled by peers": "x;y;w\n-1,500;0;2\n1234,5;3;1\n",
	"thousands":        "x,y,w\n-1.5,0,2\n\"1,234.5\",3,1\n",
	"title":            "Survey, spring\n2026\n\nsep=,\n" + clean,
	"comments":         "# a\nx,y,w\n# 9,9,9\n-1.5,0,2\n\n,,\n1234.5,3,1,,\n",
	"NumPy header":     "# x y w\n-1.5 0 2\n1234.5 3 1\n",
	"other names":      "Note, Weight (kg) ,Y,X\n\"a,\"\"b\"\"\nc\",2,0,−1.5\n5\" pipe,1,3,1234.5\n",
	"JSON": `[{"x": -1.5, "y": "0", "w": 2, "more": [1]},
{"w": 1, "y": 3, "x": 1234.5}]`,
	"JSON fenced": "// sites\n```json\n[[-1.5, 0, 2], [1234.5, 3, 1]]\n```\n",
	"GeoJSON type misspelt": `[{"type": "feature", "properties": {"w": 2}, "geometry": {"type": "Point", "coordinates": [-1.5, 0]}},
		{"type": "Feature ", "properties": {"w": 1}, "geometry": {"type": "Point", "coordinates": [1234.5, 3]}}]`,
	"GraphML": `<graphml><key id="x"/><key id="y"/><key id="d" attr.name="vertex-weight"><default>1</default></key><graph>
		<node id="a"><data key="x">-1.5</data><data key="y">0</data><data key="d">2</data></node>
		<node id="b"><data key="y">3</data><data key="x">1234.5</data></node></graph></graphml>`,
	"JSON arrays": "[[-1.5, 0, 2], [1234.5, 3, 1]]",
	"JSON lines":  `{"x": -1.5, "y": 0, "w": 2}` + "\n" + `{"x": 1234.5, "y": 3, "w": 1}`,
	"GeoJSON": `{"type": "FeatureCollection", "features": [
		{"type": "Feature", "properties": {"weight": 2, "X": -1.50}, "geometry": {"type": "Point", "coordinates": [-1.5, 0]}},
		{"type": "Feature", "properties": {"weight": 1}, "geometry": {"type": "MultiPoint", "coordinates": [[1234.5, 3]]}}]}`,
	"WKT column":             "WKT,w\n\"POINT (-1.5 0)\",2\nSRID=3857;point(1234.5 3),1\n",
	"WKT and semicolons":     "w;geom\n2;MULTIPOINT (-1.5 0)\n1;GEOMETRYCOLLECTION (POINT EMPTY, MULTIPOINT ((1234.5 3)))\n",
	"WKB column":             "geom,w\n0101000020110F0000000000000000F8BF0000000000000000,2\n000000000140934A00000000004008000000000000,1\n",
	"WKT under another name": "shape,w\nPOINT (-1.5 0),2\nPOINT (1234.5 3),1\n",
	"prefixes":               "stop_id,POINT_X,pointY,w\n1,-1.5,0,2\n2,1234.5,3,1\n",
	"unit suffixes":          "x_m,y_m,w\n-1.5,0,2\n1234.5,3,1\n",
	"features as a key":      `{"features": [], "x": -1.5, "y": 0, "w": 2}` + "\n" + `{"x": 1234.5, "y": 3, "w": 1, "features": [[1, 2]]}`,
	"exact forms":            "x,y,w\n-3/2,000,0x2\n1.2345e3,+3,1.\n",
}

func TestSpellingsReadAlike(t *testing.T) {
	for name, text := range spellings {
		table, err := read(t, text, Options{})
		require.NoError(t, err, name)
		require.Equal(t, "-3/2 0 2; 2469/2 3 1", spell(table), name)
		require.Empty(t, slices.DeleteFunc(table.Warnings, func(w string) bool { return strings.Contains(w, "no header") }), name)
	}
}

func TestOptions(t *testing.T) {
	for want, c := range map[string]struct {
		text string
		opts Options
	}{
		"617/500 1234 _":                         {"x;y\n1,234;1.234\n", Options{Decimal: ','}},
		"1234 617/500 _":                         {"x;y\n1,234;1.234\n", Options{Decimal: '.'}},
		"3602879701896397/36028797018963968 0 _": {"0.1 1e-999", Options{Float64: true}},
		"2 1 9":                                  {"x,y,pop\n1,2,9\n", Options{Columns: map[string]string{"x": "y", "y": "x", "w": "POP"}}},
		"8 9 _":                                  {"6,7,8,9\n", Options{Columns: map[string]string{"x": "3", "y": "4"}}},
		"2 1 _; 4 3 _":                           {"2 1\n4 3\n", Options{Columns: map[string]string{"x": "1", "y": "2"}}},
		"2 3 _; 5 6 _":                           {"Alpha,2,3\n#2,5,6\n", Options{Columns: map[string]string{"x": "2", "y": "3"}}},
		"7 6 _":                                  {"n,a,b\nA,6,7\n", Options{Columns: map[string]string{"x": "3", "y": "2"}}},
		"1 2 4":                                  {"x,y,2019,2020\n1,2,3,4\n", Options{Columns: map[string]string{"w": "2020"}}},
		"0 0 _; 4 0 _; 0 3 _":                    {"POLYGON ((0 0, 4 0,\n0 3, 0.0 0))", Options{}},
		"0 1 _; 2 3 _":                           {"2 rbox D2\n2\n0 1\n2 3\n", Options{}},
		"0 1 _; 2 3 _; 4 5 _":                    {"3 2 0 1\n1 0 1 0 # a\n2 2 3 0\n3 4 5 0\n", Options{}},
		"5 6 _":                                  {"x\ty\tsize w\n5\t6\t7\n", Options{}},
		"1 2 _; 3 4 5":                           {"x,y,w\n1,2,\n3,4,5\n", Options{}},
		"1245 3 _; 4 5 _":                        {"NAME : a\nDIMENSION: 2\nNODE_COORD_SECTION\n 1 1.245e+03 3\n2 4 5\nEOF\n", Options{}},
	} {
		table, err := read(t, c.text, c.opts)
		require.NoError(t, err, want)
		require.Equal(t, want, spell(table))
	}
}

func TestWarnings(t *testing.T) {
	for text, want := range map[string]string{
		"x,y,wieght\n1,2,3\n":        "--column w=wieght",
		"name,x,y\nCaf\xe9,1,2\n":    "Windows-1252",
		"name,x,y\n#1 mast,1,2\n":    "line 2 starts like a comment",
		"name,x,y\nTotal,1,2\n":      "looks like a total",
		"mast no,x,y\nSum,1,2\n":     "looks like a total",
		"latitude,longitude\n1,2\n":  "flat plane",
		"x,y,population\n1,2,3\n":    "--column w=population",
		"x (km),y [m]\n1,2\n":        "different units",
		"x,y,z\n1,2,3\n":             `column "z" holds numbers`,
		"1 2 3":                      "read as x, y, w",
		"x,y\nm,[m]\n1,2\n":          "line 2 is taken as the units",
		"x,y\nm,km\n1,2\n":           "different units",
		"POINT Z (1 2 3)":            "z or m is ignored",
		"POINT EMPTY\nPOINT (1 2)":   "line 1: the geometry is empty",
		"WKT,x\nPOINT (1 2),3\n":     `differs from "x"`,
		"WKT,x,y\nPOINT (1 2),3,4\n": "--column geometry=WKT",
		"a,3,4\nname,x,y\nb,1,2\n":   "line 1: this looks like a row",
		"name,x,y\n#2,?,4\nb,1,2\n":  "line 2: this looks like a row",
		"SRID=4326;POINT(1 2)":       "flat plane",
		"x;y\n1.234;2\n":             "--decimal comma",
	} {
		table, err := read(t, text, Options{})
		require.NoError(t, err)
		require.Equal(t, 1, table.Len())
		require.Contains(t, strings.Join(table.Warnings, "\n"), want)
	}
}

func TestErrorsNameThePlaceAndCause(t *testing.T) {
	for text, want := range map[string]string{
		"":                            "in: the file is empty",
		"// a\n[[1, 2],\n[1, \"b\"]]": "line 3: ",
		"<graphml>\n<node><graph><node/></graph></node></graphml>": "line 2: this node holds a graph",
		"[[" + strings.Repeat("[", 20_000):                         "line 1: ",
		"x,y\n":                                                    "no rows",
		"x,y\n1,2\n\n1,oops\n":                                     `in: line 4: column y: "oops" is not a number`,
		"x,y,n\n1,2,\"a\nb\"\n1,\n":                                "line 4: column y: the cell is empty",
		"x,y,w\n1,2\n":                                             "line 2: 2 fields",
		"x,y\n1,2,3\n":                                             "line 2: 3 fields",
		"1,oops\n1,2\n":                                            `line 1: "oops" is not a number`,
		"1,2,3,4\n":                                                "line 1: 4 numbers and no header",
		"a,b\n1,2\n":                                               "line 1: the columns needed are x, y",
		"x,y,X\n1,2,3\n":                                           "columns 1 and 3 are both x",
		"x,y\nNaN,1\n":                                             "NaN",
		"x,y\n1e999999,1\n":                                        "exponent",
		"x;y\n1,234;2\n":                                           "line 2: column x: \"1,234\" could be a decimal",
		"x;y\n1,5;1.234\n":                                         "--decimal",
		"x,y\n\"1,2\n3,4\n":                                        "line 2: a quote opens",
		`[[1, 2], [3, 4], [5, "b"]]`:                               "line 1, record 2: ",
		`[{"type":"Point","coordinates":[1,2]}, {"type":"Feature"}]`: "line 1, record 1: the geometry is missing",
		"[{\"x\": 1, \"y\": 2},\n{\"x\": 1}]":                        "line 2: column y: the cell is empty",
		"[{\"x\": 1, \"y\": 2},\n{\"x\": 1":                          "line 2: the JSON ends too soon",
		`{"type": "Feature", "geometry": null}`:                      "the geometry is missing",
		"PK\x03\x04":                                                 "save it as CSV",
		"\x00\x00\x27\x0a":                                           "shapefile, which is not read here; convert it with: ogr2ogr -f GeoJSON converted.geojson in",
		"SQLite format 3\x00":                                        "GeoPackage",
		"<?xml version='1.0'?><kml/>":                                "KML in XML",
		"POINT (1 2)\nPOINT (1\n2":                                   "line 3: the geometry ends too soon",
		"WKT,n\nPOINT (1,a\n":                                        "line 2: column WKT: the geometry ends too soon",
		"POINT (1 2, 3 4)":                                           "one position",
		"POINT (1 b)":                                                "line 1: column y",
		"CIRCULARSTRING (0 0, 1 1, 2 0)":                             "CONVERT_TO_LINEAR",
		"SRID=1;POINT(1 2)\nSRID=2;POINT(1 2)":                       "line 2: the SRID is 2",
		strings.Repeat("GEOMETRYCOLLECTION(", 200):                   "limit of 100",
		"WKT,n\nPOINT (1 2),a\n,b\n":                                 "line 3: the geometry is missing",
		"2 rbox\n3\n0 0\n1 1\n":                                      "line 2: the count is 3, but the file has 2",
		"x,y\n1,2\x00\n":                                             "line 2: a NUL byte",
		"DIMENSION: 2\nNODE_COORD_SECTION\n1 2 3\n":                  "line 1: DIMENSION is 2, but the file has 1",
		"EDGE_WEIGHT_TYPE: EXPLICIT\n":                               "no coordinates",
		"x,y\n" + strings.Repeat("1", MaxLineBytes+1):                "line 2: longer than the limit",
	} {
		_, err := read(t, text, Options{})
		require.ErrorContains(t, err, want, "%.40q", text)
	}
}

func TestDegrees(t *testing.T) {
	schema := Schema{Fields: []Field{{Name: "lat"}, {Name: "lon"}}, Needs: [][]string{{"lat", "lon"}}, Layouts: [][]string{{"lat", "lon"}}}
	for text, want := range map[string]string{
		`48°51'24"N,2°21'E`: "14657/300 47/20", "lat;lon\n33,9 S;W 70 30": "-339/10 -141/2", "lat,lon\n-0:30:00,1e1": "-1/2 10",
		"lat,lon\n10 E,20 N": "swapped", "lat,lon\n10°61'N,0": "below 60", "lat,lon\n-10 S,0": "one sign",
		"lat,lon\n48d51m24s,2D21M0SW": "14657/300 -47/20", "lat,lon\n48d51m24sS,0": "-14657/300 0", "lat,lon\n48d51m24S,0": "ambiguous", "33.9S 4.5W": "-339/10 -9/2",
		"EDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 -4.30 96.06": "-9/2 961/10", "SRID=32633;POINT(1 2)": "ogr2ogr -t_srs", "SRID=4326;POINT(1 2)": "2 1",
		"lat (rad),lon (rad)\n1,2": "in radians",
	} {
		table, err := Read(t.Context(), strings.NewReader(text), "in", schema, Options{})
		if err != nil {
			require.ErrorContains(t, err, want)
		} else {
			require.Equal(t, want, fmt.Sprint(table.Column("lat").Value(0), table.Column("lon").Value(0)))
		}
	}
}
