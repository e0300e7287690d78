package table

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
)

// A foreignFormat is one that GDAL can turn into text.
type foreignFormat struct{ start, holds, name, driver string }

var foreignFormats = []foreignFormat{
	{"\x00\x00\x27\x0a", "", "a shapefile", "GeoJSON"},
	{"SQLite format 3\x00", "", "a GeoPackage or another SQLite database", "GeoJSON"},
	{"fgb\x03", "", "a FlatGeobuf file", "GeoJSON"},
	{"PAR1\x15", "", "a Parquet file", "GeoJSON"},
	{"PK\x03\x04", ".kml", "a KMZ file", "GeoJSON"},
	{"PK\x03\x04", ".shp", "a zipped shapefile", "GeoJSON"},
	{"PK\x03\x04", "", "a workbook or an archive", "CSV"},
	{"\xd0\xcf\x11\xe0", "", "a workbook", "CSV"},
}

// refuseForeign looks at the bytes of a file that is not text.
func (b *builder) refuseForeign(text string) error {
	if strings.HasPrefix(text, "\x1f\x8b") {
		return errors.New("this is a gzip file; unpack it first")
	}
	if strings.HasSuffix(strings.ToLower(b.Source), ".dbf") && strings.Contains(text, "\x00") {
		return b.foreignError(foreignFormat{name: "the table of a shapefile", driver: "GeoJSON"})
	}
	for _, f := range foreignFormats {
		if strings.HasPrefix(text, f.start) && strings.Contains(text, f.holds) {
			return b.foreignError(f)
		}
	}
	return nil
}

func (b *builder) foreignError(f foreignFormat) error {
	path, other := b.pathForShell(), ""
	if f.holds == ".shp" {
		path = "/vsizip/" + path
	}
	if f.driver == "CSV" {
		other = "save it as CSV, or "
	}
	return fmt.Errorf("this is %s, which is not read here; %sconvert it with: ogr2ogr -f %s converted.%s %s", f.name, other, f.driver, strings.ToLower(f.driver), path)
}

var plainPath = regexp.MustCompile(`^[\w./][\w./+-]*$`)

func (b *builder) pathForShell() string {
	switch {
	case b.Source == "standard input":
		return "FILE"
	case plainPath.MatchString(b.Source):
		return b.Source
	}
	return "'" + strings.ReplaceAll(b.Source, "'", `'\''`) + "'"
}
