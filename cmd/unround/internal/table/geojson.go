package table

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"strings"
)

func isGeometry(object map[string]any) bool {
	_, located := object["coordinates"]
	return object["type"] != nil && located || object["type"] == "GeometryCollection"
}

// isFeature goes by the geometry too, so that a misspelt type does no harm.
func isFeature(object map[string]any) bool {
	geometry, _ := object["geometry"].(map[string]any)
	return object["type"] == "Feature" || object["type"] != nil && isGeometry(geometry)
}

// feature takes a feature, or a bare geometry.
func (w *jsonWalker) feature(feature map[string]any, line int) error {
	object := feature
	if isFeature(feature) {
		object, _ = feature["geometry"].(map[string]any)
	}
	r := jsonRecord{cells: map[string]string{}, line: line, geometry: &geometry{}, properties: map[string]any{}}
	if err := r.geometry.addObject(object, 0); err != nil {
		return atLine(line, err)
	}
	if err := cmp.Or(w.setCRS(feature["crs"], line), w.setCRS(object["crs"], line)); err != nil {
		return err
	}
	if id := feature["id"]; id != nil {
		r.properties["id"] = id
	}
	properties, _ := feature["properties"].(map[string]any)
	maps.Copy(r.properties, properties)
	for key, cell := range r.properties {
		r.cells[strings.TrimLeft(key, "\x00")] = cellText(cell)
	}
	return w.visit(r)
}

func eachOf(list any, item func(i int, value any) error) error {
	items, ok := list.([]any)
	if !ok {
		return errors.New("the coordinates are not nested as the geometry's type needs")
	}
	for i, value := range items {
		if err := item(i, value); err != nil {
			return err
		}
	}
	return nil
}

func (g *geometry) addObject(object map[string]any, depth int) error {
	coordinates := object["coordinates"]
	polygon := func(_ int, rings any) error {
		return eachOf(rings, func(i int, ring any) error { return g.addPositions(ringShape(i), ring) })
	}
	switch kind := object["type"]; kind {
	case "Point":
		return g.addPositions(point, []any{coordinates})
	case "MultiPoint":
		return eachOf(coordinates, func(_ int, at any) error { return g.addPositions(point, []any{at}) })
	case "LineString":
		return g.addPositions(polyline, coordinates)
	case "MultiLineString":
		return eachOf(coordinates, func(_ int, line any) error { return g.addPositions(polyline, line) })
	case "Polygon":
		return polygon(0, coordinates)
	case "MultiPolygon":
		return eachOf(coordinates, polygon)
	case "GeometryCollection":
		if depth == maxNesting {
			return errDeep
		}
		return eachOf(object["geometries"], func(_ int, member any) error {
			inner, _ := member.(map[string]any)
			return g.addObject(inner, depth+1)
		})
	default:
		return fmt.Errorf("the geometry is %.40s, but must be points, lines or polygons", cmp.Or(cellText(kind), "missing"))
	}
}

func (g *geometry) addPositions(shape shape, list any) error {
	p := part{shape: shape}
	err := eachOf(list, func(_ int, position any) error {
		numbers, _ := position.([]any)
		if len(numbers) < 2 {
			return errors.New("a position needs two coordinates")
		}
		p.corners, g.hasHeight = append(p.corners, [2]string{cellText(numbers[0]), cellText(numbers[1])}), g.hasHeight || len(numbers) > 2
		return nil
	})
	g.parts = append(g.parts, p)
	return err
}
