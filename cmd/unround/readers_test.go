package main

import (
	"encoding/csv"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// gdalAreas returns how many areas GDAL finds in a GeoJSON file, how many of them are valid, and their sum.
func gdalAreas(t *testing.T, path string) (count, valid int, area float64) {
	t.Helper()
	output, err := exec.Command(needProgram(t, "ogr2ogr"), "-f", "CSV", "/vsistdout/", path, "-dialect", "sqlite", "-sql",
		"SELECT count(*), total(ST_IsValid(geometry)), total(ST_Area(geometry)) FROM areas WHERE kind IN ('region', 'face', 'class', 'cell')").Output()
	require.NoError(t, err)
	lines, err := csv.NewReader(strings.NewReader(string(output))).ReadAll()
	require.NoError(t, err)
	var values [3]float64
	for i := range values {
		values[i], err = strconv.ParseFloat(lines[1][i], 64)
		require.NoError(t, err)
	}
	return int(values[0]), int(values[1]), values[2]
}

func TestGDALFindsPolygonsValid(t *testing.T) {
	const pi, window = 3.14159, "--bbox=-30,-20,50,40"
	for name, c := range map[string]struct {
		input string
		args  []string
		count int
		area  float64
	}{
		"tangent inside":      {"0,0,2\n1,0,1\n-1,0,1\n", []string{"regions"}, 4, 4 * pi},
		"crescent":            {"0,0,2\n1,0,1\n", []string{"regions"}, 2, 4 * pi},
		"chords cross":        {"0,0,1000\n0.003,0.004,999.99\n", []string{"regions"}, 2, 1e6 * pi},
		"island":              {"0,0,3\n1,0,1\n", []string{"regions"}, 2, 9 * pi},
		"clipped circle":      {"0,0,2\n", []string{"regions", "--bbox=0,0,5,5"}, 1, pi},
		"weighted":            {"0,0,2\n4,0,1\n0,4,1\n4,4,2\n", []string{"voronoi", window}, 4, 4800},
		"strips":              {"0,0\n1,0\n2,0\n", []string{"voronoi", window}, 3, 4800},
		"additive":            {"x,y,w,a\n0,0,1,0\n9,0,1,3\n0,9,2,1\n9,9,2,0\n", []string{"voronoi", window}, 4, 4800},
		"segments":            {"x,y,x2,y2\n0,0,9,0\n0,4,9,4\n-4,2,,\n", []string{"voronoi", window}, 3, 4800},
		"one site":            {"0,0\n", []string{"voronoi", window}, 1, 4800},
		"reflex at infinity":  {"0,0,0,0\n2,1,2,-1\n", []string{"hausdorff", window}, 3, 4800},
		"farthest colour":     {"0,0,0,0\n2,1,2,-1\n", []string{"farthest-color", window}, 3, 4800},
		"half planes":         {"0,0,2,0\n", []string{"stab", window}, 2, 4800},
		"poles and date line": {"90,0\n-90,0\n0,180\n0,0\n", []string{"sphere-voronoi"}, 4, 360 * 180},
	} {
		count, valid, area := gdalAreas(t, written(t, "areas.geojson", c.input, append(c.args, "-")...))
		require.Equal(t, c.count, count, name)
		require.Equal(t, count, valid, name)
		require.InEpsilon(t, c.area, area, 1e-3, name)
	}
}

func TestIpeKeepsEveryPath(t *testing.T) {
	ipetoipe := needProgram(t, "ipetoipe")
	for _, p := range problems {
		path, saved := written(t, "picture.ipe", "", p.Name, "--example"), filepath.Join(t.TempDir(), "saved.ipe")
		output, err := exec.Command(ipetoipe, "-xml", path, saved).CombinedOutput()
		require.NoError(t, err, "%s: %s", p.Name, output)
		paths := func(file string) int {
			text, err := os.ReadFile(file)
			require.NoError(t, err)
			return strings.Count(string(text), "<path")
		}
		require.Positive(t, paths(path), p.Name)
		require.Equal(t, paths(path), paths(saved), p.Name)
	}
}
