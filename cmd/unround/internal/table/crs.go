package table

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
)

var crsCode = regexp.MustCompile(`(?i)(CRS:?(84|83|27)h?|EPSG\b.*?\b(\d+))"`)

// setSRID takes the reference system of a geometry.
func (b *builder) setSRID(srid int) error {
	if srid <= 0 || srid == b.srid {
		return nil
	}
	if b.srid != 0 {
		return fmt.Errorf("the SRID is %d here, but %d above; transform all the rows to one", srid, b.srid)
	}
	name := fmt.Sprint("urn:ogc:def:crs:EPSG::", srid)
	if srid == 4326 {
		name = "urn:ogc:def:crs:OGC:1.3:CRS84" // which has longitude first, as WKT does
	}
	b.srid, b.CRS = srid, `{"type":"name","properties":{"name":"`+name+`"}}`
	return nil
}

// inDegrees knows the usual systems of longitude and latitude.
func inDegrees(crs string) bool {
	parts := crsCode.FindStringSubmatch(crs)
	if parts == nil {
		return false
	}
	code, _ := strconv.Atoi(parts[3])
	return parts[2] != "" || 4120 <= code && code <= 4326 && code != 4217 ||
		slices.Contains([]int{4490, 4612, 4617, 4619, 4674, 4759, 4937, 4979, 6318, 6668, 6706, 7844}, code)
}

func (b *builder) checkCRS() error {
	b.Geographic = b.Geographic || inDegrees(b.CRS)
	fromGeometry := slices.ContainsFunc(b.bindings, func(bound binding) bool { return bound.coordinate >= 0 })
	if b.CRS != "" && !inDegrees(b.CRS) && b.schema.Has("lat") && fromGeometry {
		return fmt.Errorf("its crs is projected, or is not known here to be in degrees: %.120s; convert it with: ogr2ogr -t_srs EPSG:4326 degrees.geojson %s", b.CRS, b.pathForShell())
	}
	return nil
}
