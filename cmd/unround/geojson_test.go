package main

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

type collection struct {
	CRS      json.RawMessage
	Features []struct {
		Properties object
		Geometry   *struct{ Coordinates json.RawMessage }
	}
}

func readCollection(t *testing.T, path string) (c collection) {
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	require.NoError(t, json.Unmarshal(text, &c))
	return c
}

func (c collection) rings(feature int) (rings [][][2]float64) {
	var polygons [][][][2]float64
	if g := c.Features[feature].Geometry; g != nil && json.Unmarshal(g.Coordinates, &polygons) == nil {
		for _, polygon := range polygons {
			rings = append(rings, polygon...)
		}
	}
	return rings
}

func inRings(rings [][][2]float64, x, y float64) (odd bool) {
	for _, ring := range rings {
		for i, b := range ring[1:] {
			if a := ring[i]; a[1] > y != (b[1] > y) && x-a[0] < (y-a[1])*(b[0]-a[0])/(b[1]-a[1]) {
				odd = !odd
			}
		}
	}
	return odd
}

// crowdedPlaces has clusters from a tenth of a millimetre wide, some at the poles and on the date line.
func crowdedPlaces(seed uint64) (places [][2]float64, text string) {
	random := rand.New(rand.NewPCG(seed, 0))
	for range 1 + random.IntN(4) {
		lat, lon := []float64{90, -90, 0, 180*random.Float64() - 90, 70}[random.IntN(5)], []float64{180, 0, 360 * random.Float64()}[random.IntN(3)]
		spread, inLine := math.Pow(10, 1-10*random.Float64()), random.IntN(3) == 0
		for i := range 1 + random.IntN(4) {
			dLat, dLon := spread*(0.1+random.Float64()), spread*(2*random.Float64()-1)
			if inLine {
				dLat, dLon = spread*float64(i+1), spread*float64(i+1)
			}
			if math.Abs(lat) == 90 {
				dLon = 360 * random.Float64()
			}
			places = append(places, [2]float64{math.Remainder(lon+dLon, 360), lat - math.Copysign(dLat, lat)})
			text += fmt.Sprintf("%x,%x\n", places[len(places)-1][0], places[len(places)-1][1])
		}
	}
	return places, "lon,lat\n" + text
}

func FuzzPlacesLieInTheirOwnCells(f *testing.F) {
	for seed := range uint64(100) {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, seed uint64) {
		places, text := crowdedPlaces(seed)
		c := readCollection(t, written(t, "cells.geojson", text, "sphere-voronoi", "-"))
		for cell := range places {
			rings := c.rings(cell)
			for row, p := range places {
				require.Equal(t, c.Features[cell].Properties["row"] == float64(row), inRings(rings, p[0], p[1]), "row %d and cell %d of\n%s", row, cell, text)
			}
		}
	})
}

func TestGDALFindsPlacesInTheirOwnCells(t *testing.T) {
	for seed := range uint64(6) {
		places, text := crowdedPlaces(seed)
		output, err := exec.Command(needProgram(t, "ogr2ogr"), "-f", "CSV", "/vsistdout/", written(t, "cells.geojson", text, "sphere-voronoi", "-"), "-dialect", "sqlite", "-sql",
			`SELECT count(*) || ' ' || sum(c."row" = p."row" AND ST_IsValid(c.geometry)) FROM cells c, cells p WHERE c.kind = 'cell' AND p.kind = 'place' AND ST_Contains(c.geometry, p.geometry)`).Output()
		require.NoError(t, err)
		require.Contains(t, string(output), fmt.Sprint(len(places), " ", len(places)), text)
	}
}

func TestChordsKeepWithinMaxStray(t *testing.T) {
	// Each gives how far a point is from the one border.
	for command, c := range map[string]struct {
		input string
		off   func(x, y float64) float64
	}{
		"regions": {"x,y,r\n0,0,30\n", func(x, y float64) float64 { return math.Hypot(x, y) - 30 }},
		"sphere-voronoi": {"x,y,z\n1,0,4\n-1,0,-4\n", func(lon, lat float64) float64 {
			const radian = math.Pi / 180
			return (math.Cos(lat*radian)*math.Cos(lon*radian) + 4*math.Sin(lat*radian)) / math.Sqrt(17) / radian
		}},
		"sphere-cap": {"lat,lon\n80,0\n80,180\n", func(_, lat float64) float64 { return lat - 80 }},
	} {
		for _, stray := range []float64{0.5, 1e-3, 1e-5} {
			worst := 0.0
			for _, ring := range readCollection(t, written(t, "a.geojson", c.input, command, "-", fmt.Sprint("--max-stray=", stray))).rings(0) {
				for i, b := range ring[1:] {
					if a := ring[i]; math.Abs(a[1]) != 90 && math.Abs(b[1]) != 90 {
						worst = max(worst, math.Abs(c.off((a[0]+b[0])/2, (a[1]+b[1])/2)))
					}
				}
			}
			require.LessOrEqual(t, worst, stray, command)
			require.True(t, worst > stray/100 || command != "regions", "the chords are needlessly short")
		}
	}
}

func TestGeoJSONKeepsWhatTheInputHad(t *testing.T) {
	input := "WKT,name,kind,zip,w\nSRID=32633;POINT(0 0),a,shop,0123,2\nSRID=32633;POINT(4 0),b,,7,1\n"
	c := readCollection(t, written(t, "a.geojson", input, "voronoi", "-"))
	require.True(t, strings.Contains(string(c.CRS), "EPSG::32633"))
	require.Equal(t, object{"kind": "site", "row": 0.0, "name": "a", "feature": 0.0, "input_kind": "shop", "zip": "0123", "w": 2.0}, c.Features[2].Properties)
	require.Contains(t, c.Features[0].Properties, "zip")
}
