package table

import (
	"cmp"
	"errors"
	"fmt"
)

func isGeometry(object jsonObject) bool {
	kind := object.get("type")
	return !kind.isNull() && object.get("coordinates") != "" || kind.text() == "GeometryCollection"
}

// isFeature goes by the geometry too, so that a misspelt type does no harm.
func isFeature(object jsonObject) bool {
	kind := object.get("type")
	return kind.text() == "Feature" || !kind.isNull() && isGeometry(object.get("geometry").appendMembers(nil))
}

// feature takes a feature, or a bare geometry.
func (w *jsonWalker) feature(feature jsonObject, line int) error {
	r := jsonRecord{line: line, isLocated: true, geometry: feature, cells: feature.get("properties").appendMembers(nil)}
	if isFeature(feature) {
		r.geometry = feature.get("geometry").appendMembers(make(jsonObject, 0, 2))
	}
	if err := cmp.Or(w.setCRS(feature, line), w.setCRS(r.geometry, line)); err != nil {
		return err
	}
	if id := feature.get("id"); !id.isNull() && r.cells.get("id") == "" {
		r.cells = append(r.cells, jsonMember{"id", id})
	}
	return w.visit(r)
}

// setCRS takes that of an object, if it has one.
func (w *jsonWalker) setCRS(object jsonObject, line int) error {
	crs := object.get("crs")
	if w.isValid || !crs.opens('{') {
		return nil
	}
	text := crs.canonical()
	if w.CRS != "" && w.CRS != text {
		return atLine(line, errors.New("the crs here differs from another in the file; transform all the rows to one"))
	}
	w.CRS = text
	return nil
}

func eachOf(list jsonValue, item func(i int, value jsonValue) error) error {
	if !list.opens('[') {
		return errors.New("the coordinates are not nested as the geometry's type needs")
	}
	for i, value := range list.items() {
		if err := item(i, value); err != nil {
			return err
		}
	}
	return nil
}

func (g *geometry) addObject(object jsonObject, depth int) error {
	coordinates := object.get("coordinates")
	position := func(_ int, at jsonValue) error {
		g.parts = append(g.parts, part{shape: point})
		return g.addPosition(0, at)
	}
	positions := func(shape shape, list jsonValue) error {
		g.parts = append(g.parts, part{shape: shape})
		return eachOf(list, g.addPosition)
	}
	polygon := func(_ int, rings jsonValue) error {
		return eachOf(rings, func(i int, ring jsonValue) error { return positions(ringShape(i), ring) })
	}
	switch kind := object.get("type"); kind.text() {
	case "Point":
		return position(0, coordinates)
	case "MultiPoint":
		return eachOf(coordinates, position)
	case "LineString":
		return positions(polyline, coordinates)
	case "MultiLineString":
		return eachOf(coordinates, func(_ int, line jsonValue) error { return positions(polyline, line) })
	case "Polygon":
		return polygon(0, coordinates)
	case "MultiPolygon":
		return eachOf(coordinates, polygon)
	case "GeometryCollection":
		if depth == maxNesting {
			return errDeep
		}
		return eachOf(object.get("geometries"), func(_ int, member jsonValue) error {
			return g.addObject(member.appendMembers(nil), depth+1)
		})
	default:
		return fmt.Errorf("the geometry is %.40s, but must be points, lines or polygons", cmp.Or(kind.cell(), "missing"))
	}
}

// addPosition adds a corner to the last part.
func (g *geometry) addPosition(_ int, position jsonValue) error {
	var corner [2]string
	numbers := 0
	if position.opens('[') {
		for i, number := range position.items() {
			if numbers++; i < len(corner) {
				corner[i] = number.cell()
			}
		}
	}
	if numbers < 2 {
		return errors.New("a position needs two coordinates")
	}
	last := &g.parts[len(g.parts)-1]
	last.corners, g.hasHeight = append(last.corners, corner), g.hasHeight || numbers > 2
	return nil
}
