package district

import (
	"encoding/json"
	"math"
	"strings"
	"testing"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
)

func graphText(t *testing.T, layer *geo.Layer) string {
	t.Helper()
	var text strings.Builder
	if err := newState(t, layer, Config{}, Options{}).WriteGraph(&text); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func TestGraphFileIsAsPythonWritesIt(t *testing.T) {
	const name = `Kāneʻohe "𝟙"`
	text := graphText(t, testgrid.Layer(3, 1, numbers("rate", 0.5, math.NaN(), 1), texts("NAME", name+",b,c")))
	if !strings.Contains(text, `"rate":NaN`) || strings.ContainsFunc(text, func(r rune) bool { return r > '~' }) {
		t.Errorf("want ASCII, and NaN for the blank, in %s", text)
	}
	again := newState(t, read(t, testgrid.File(t, "graph.json", text)), Config{}, Options{})
	testgrid.Equal(t, "features", sources(again.Features), []string{"rate=rate/"})
	testgrid.Equal(t, "name", again.UnitNames[0], name)
	testgrid.Equal(t, "rates", again.Features[0].Values, []float64{0.5, math.NaN(), 1})
}

func TestGraphFileMeasuresBorders(t *testing.T) {
	// The middle unit of nine is inland. A brick lies along half of each of the first two.
	layer := testgrid.Layer(10, 1)
	copy(layer.Shapes, append(testgrid.Layer(3, 3).Shapes, testgrid.Box(0.5, -1, 1.5, 0)))
	var graph struct {
		Nodes []struct {
			Area     float64
			Boundary bool    `json:"boundary_node"`
			Outer    float64 `json:"boundary_perim"`
		}
		Adjacency [][]struct {
			Shared float64 `json:"shared_perim"`
		}
	}
	if err := json.Unmarshal([]byte(graphText(t, layer)), &graph); err != nil {
		t.Fatal(err)
	}
	const side = 1110 // Metres, to within 0.4%.
	sides := func(metres float64) float64 { return math.Round(10*metres/side) / 10 }
	corner, middle, edges := graph.Nodes[0], graph.Nodes[4], graph.Adjacency[0]
	testgrid.Equal(t, "on the boundary", []bool{corner.Boundary, middle.Boundary}, []bool{true, false})
	testgrid.Equal(t, "the corner's area, outer border and shared borders",
		[]float64{sides(corner.Area / side), sides(corner.Outer), sides(edges[0].Shared), sides(edges[2].Shared)},
		[]float64{1, 1.5, 1, 0.5})
}
