package main

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/require"
)

// The instances have small whole numbers, so the scene's coordinates are the user's.
func TestPage(t *testing.T) {
	browser := startBrowser(t)
	for name, test := range map[string]func(*testing.T, func(input string, args ...string) tab){
		"every example": pageOfEveryExample, "notes": pageNotes, "pan and zoom": pagePanAndZoom,
		"events": pageEvents, "wavefront": pageWavefront, "offset": pageOffset, "ten thousand sites": pageOfTenThousandSites,
	} {
		t.Run(name, func(t *testing.T) {
			test(t, func(input string, args ...string) tab { return openPage(browser, t, input, args...) })
		})
	}
}

func pageOfEveryExample(t *testing.T, open func(string, ...string) tab) {
	for _, p := range problems {
		page := open("", p.Name, "--example")
		painted := evaluate[int](page, `picture.getContext("2d").getImageData(0, 0, picture.width, picture.height).data.filter(Boolean).length`)
		require.Greater(t, painted, 1000, p.Name)
		require.Positive(t, evaluate[int](page, `scene.facts.length`), p.Name)
		require.Equal(t, p.Name == "voronoi" || p.Name == "medial-axis", page.text("clock") != "", p.Name)
	}
}

const (
	markup     = `</script><img src=x onerror=alert(1)>`
	twoCircles = "name,x,y,r\n" + markup + ",0,0,2\nquay,2,0,2\n"
)

func pageNotes(t *testing.T, open func(string, ...string) tab) {
	page := open(twoCircles, "regions", "-")
	require.Contains(t, page.hover(1, 0), "cover {0 "+markup+", 1 quay}")
	require.Contains(t, page.hover(3, 1), "cover {1 quay}")
	require.Empty(t, page.hover(-1.9, 1.9))
	require.Contains(t, page.hover(1, math.Sqrt(3)), "x = 1\ny = sqrt(3) ≈ 1.7320508075688772")
	require.Zero(t, evaluate[int](page, `document.images.length`))

	page.do(chromedp.MouseClickXY(page.pixel(3, 1)))
	require.Contains(t, page.hover(1, 0), "cover {1 quay}", "a click pins the note")
	page.do(chromedp.MouseClickXY(page.pixel(3, 1)))
	require.Contains(t, page.hover(1, 0), markup)

	page = open("x,y,a\n-5,0,0\n5,0,0\n0,7,2\n", "voronoi", "-")
	require.Contains(t, page.hover(0, 0), "node 0, rows {0, 1, 2}\nx = 0\ny = 0\nt = 5")
}

func pagePanAndZoom(t *testing.T, open func(string, ...string) tab) {
	page := open(twoCircles, "regions", "-")
	lens, crescent := page.paintAt("picture", 1, 0), page.paintAt("picture", 3, 1)
	require.NotEqual(t, lens, crescent)
	x, y := page.pixel(1, 0)
	page.do(chromedp.DragAndDropXY(500, 300, 560, 340))
	movedX, movedY := page.pixel(1, 0)
	require.InDeltaSlice(t, []float64{x + 60, y + 40}, []float64{movedX, movedY}, 0.01)

	before := evaluate[float64](page, `view.scale`)
	evaluate[bool](page, `stage.dispatchEvent(new WheelEvent("wheel", {deltaY: -400, clientX: %g, clientY: %g}))`, movedX, movedY)
	require.Greater(t, evaluate[float64](page, `view.scale`), 2*before)
	x, y = page.pixel(1, 0)
	require.InDeltaSlice(t, []float64{movedX, movedY}, []float64{x, y}, 3, "the point under the pointer stays")

	// Far past what the canvas's own float32 resolves, the vertex still parts its regions.
	evaluate[bool](page, `look({x: 1, y: Math.sqrt(3), scale: 1e12}), true`)
	require.Equal(t, lens, page.paintAt("picture", 1, math.Sqrt(3)-1e-10))
	require.Equal(t, crescent, page.paintAt("picture", 1+1e-10, math.Sqrt(3)))
	page.press("fit")
	require.InEpsilon(t, before, evaluate[float64](page, `view.scale`), 1e-9)
}

func pageEvents(t *testing.T, open func(string, ...string) tab) {
	page := open("x,y,w\n0,0,2\n12,0,1\n0,30,2\n", "voronoi", "-")
	require.Contains(t, page.text("clock"), "t ≈ 0,")
	page.press("next")
	require.Contains(t, page.text("clock"), "collision of {0, 1} at t ≈ 4")
	require.Positive(t, page.paintAt("overlay", 0, 8)[3])
	require.Zero(t, page.paintAt("overlay", 0, 6)[3])
	page.press("next")
	require.Contains(t, page.text("clock"), "Event 2 of 3: collision of {0, 2} at t ≈ 7.5")
	page.press("previous")
	require.Contains(t, page.text("clock"), "Event 1 of 3")
	evaluate[bool](page, `byId("slider").value = 1.5, byId("slider").dispatchEvent(new Event("input"))`)
	require.Contains(t, page.text("clock"), "t ≈ 5.75, after 1 of 3")
	page.press("play")
	evaluate[bool](page, `(async () => { while (timeline.playing) await new Promise(requestAnimationFrame); return true; })()`)
	require.Contains(t, page.text("clock"), "after 3 of 3")

	page = open("x,w\n0,2\n12,1\n", "voronoi", "-")
	page.press("next")
	page.press("next")
	require.Contains(t, page.text("clock"), "Event 2 of 2: domination of {0, 1} at t = 12")

	page = open("x,a\n0,8\n12,6\n", "voronoi", "-")
	require.Contains(t, page.text("clock"), "t ≈ -8,")
	page.press("next")
	require.Contains(t, page.text("clock"), "at t = -1")
}

func randomSites(n int) string {
	random := rand.New(rand.NewPCG(3, 4))
	var rows strings.Builder
	for range n {
		fmt.Fprintf(&rows, "%d,%d,%d\n", random.IntN(1e6), random.IntN(1e6), 100+random.IntN(200))
	}
	return rows.String()
}

// The page finds the wavefront on its own, in floats. The solver's exact one is the reference.
func pageWavefront(t *testing.T, open func(string, ...string) tab) {
	random, segments := rand.New(rand.NewPCG(5, 6)), "x,y,x2,y2,w,a\n"
	for cell := range 64 {
		x, y := cell%8*1e5+random.IntN(5e4), cell/8*1e5+random.IntN(5e4)
		segments += fmt.Sprintf("%d,%d,%d,%d,%d,%d\n", x, y, x+cell%3*random.IntN(2e4), y+cell%3*random.IntN(2e4), 100+random.IntN(200), random.IntN(6e4))
	}
	outlines := "x,y,x2,y2,w,a\n"
	for ring := range 6 {
		var corners [7][2]int
		for i := range corners {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(corners)))
			radius := float64(1e4 + random.IntN(4e4))
			corners[i] = [2]int{ring%3*1e5 + int(radius*cos), ring/3*1e5 + int(radius*sin)}
		}
		for i, from := range corners {
			to := corners[(i+1)%len(corners)]
			outlines += fmt.Sprintf("%d,%d,%d,%d,%d,0\n", from[0], from[1], to[0], to[1], 100+ring%2*random.IntN(2)*50)
		}
	}
	for _, sites := range []string{randomSites(300), segments, outlines} {
		pageWavefrontOf(t, open(sites, "voronoi", "-"), sites)
	}
}

func pageWavefrontOf(t *testing.T, page tab, sites string) {
	for _, time := range []string{"20", "90", "200", "350", "5000"} {
		text, err := os.ReadFile(written(t, "front.json", sites, "voronoi", "-", "--at", time))
		require.NoError(t, err)
		var answer struct {
			Wavefront struct{ Arcs []struct{ Site int } }
		}
		require.NoError(t, json.Unmarshal(text, &answer))
		var want []int
		for _, arc := range answer.Wavefront.Arcs {
			want = append(want, arc.Site)
		}
		require.Equal(t, want, evaluate[[]int](page,
			`timeline.front.arcs(%s / timeline.unit, () => true).map(arc => arc.row)`, time), time)
	}
}

// The page moves an outline inward on its own too, in a part for each piece of the axis and each of its sites.
func pageOffset(t *testing.T, open func(string, ...string) tab) {
	page := open("", "medial-axis", "--example")
	for _, time := range []string{"0.5", "1.6", "2.5", "4"} {
		var answer struct {
			Offset struct {
				Loops []struct {
					Stretches []struct {
						X, Y   float64
						Center *struct{ X, Y float64 }
					}
				}
			}
		}
		require.NoError(t, json.Unmarshal(runHere(t, nil, "medial-axis", "--example", "--json", "--at", time).Stdout, &answer))
		var want float64
		for _, loop := range answer.Offset.Loops {
			for i, from := range loop.Stretches {
				to := loop.Stretches[(i+1)%len(loop.Stretches)]
				length := math.Hypot(to.X-from.X, to.Y-from.Y)
				if from.Center != nil {
					radius := math.Hypot(from.X-from.Center.X, from.Y-from.Center.Y)
					length = 2 * radius * math.Asin(length/radius/2)
				}
				want += length
			}
		}
		require.InEpsilon(t, want, evaluate[float64](page, `timeline.front.paths(%s).reduce((sum, [x, y, x2, y2, sweep]) =>
			sum + (sweep ? Math.abs(sweep) * %[1]s : Math.hypot(x2 - x, y2 - y)), 0)`, time), 1e-9, time)
	}
	page.press("next")
	require.Contains(t, page.text("clock"), "Event 1 of 7: node 7 at t ≈ 2.34314575050762")
	require.Positive(t, page.paintAt("overlay", 11, 2.34314575050762)[3])
}

// With -v this reports the time between frames.
func pageOfTenThousandSites(t *testing.T, open func(string, ...string) tab) {
	sites := randomSites(10_000)
	page := open(sites, "voronoi", "-")
	for name, step := range map[string]string{
		"pan": "pan(3, 2)", "zoom": "zoom(1.03)", "hover": "showNotes(pick(view, scene, 400 + 3 * i, 300), false)", "play": "timeline.seek(timeline.end * i / 40)",
	} {
		gaps := evaluate[[]float64](page, `(async () => {
			const gaps = [];
			for (let i = 0, last = performance.now(); i < 40; i++) {
				%s;
				await new Promise(requestAnimationFrame);
				gaps.push(-last + (last = performance.now()));
			}
			timeline.seek(0);
			look(fitted());
			return gaps.sort((a, b) => a - b);
		})()`, step)
		t.Logf("%s: median %.0f ms, worst %.0f ms", name, gaps[len(gaps)/2], gaps[len(gaps)-1])
		page.settle()
	}
	var x, y float64
	_, err := fmt.Sscanf(sites, "%f,%f", &x, &y)
	require.NoError(t, err)
	evaluate[bool](page, `look({x: %g, y: %g, scale: 1}), true`, x, y)
	require.Contains(t, page.hover(x, y), fmt.Sprintf("row 0\nx = %.0f\ny = %.0f", x, y))
}
