package district

import (
	"bytes"
	"encoding/csv"
	"os"
	"slices"
	"testing"

	"github.com/redist/redist/fsfgw"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/internal/testenv"
)

func read(t *testing.T, path string) *geo.Layer {
	t.Helper()
	layer, err := geo.Read(t.Context(), path, geo.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return layer
}

func TestNorthCarolinaGraph(t *testing.T) {
	layer := read(t, testenv.Shared(t, "nc/precincts.shp"))
	state := newState(t, layer, Config{},
		Options{GraphOnly: true, Adjacency: geo.AdjacencyOptions{Tolerance: geo.DefaultTolerance}})
	published, err := os.ReadFile(testenv.Shared(t, "nc/expected/edges.csv"))
	if err != nil {
		t.Fatal(err)
	}
	edges, err := csv.NewReader(bytes.NewReader(published)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, edge := range edges[1:] {
		a, _ := state.Unit(edge[0])
		if b, _ := state.Unit(edge[1]); !slices.Contains(state.Neighbors[a], b) {
			t.Errorf("edge %v is missing", edge)
		}
	}
	testgrid.Equal(t, "edges", state.Edges(), len(edges)-1)
}

func TestIslandIsLinkedToItsNearestUnit(t *testing.T) {
	layer := testgrid.Layer(5, 1)
	layer.Shapes[4] = testgrid.Box(1.2, 3, 1.8, 4)
	state := newState(t, layer, Config{}, Options{})
	testgrid.Equal(t, "neighbours", state.Neighbors, [][]int{{1}, {0, 2, 4}, {1, 3}, {2}, {1}})
	named := testgrid.Warned(t, state.Warnings, "island")
	testgrid.Equal(t, "units named", slices.Sorted(slices.Values(named)), ids(1, 4))
	testgrid.Equal(t, "the first link", state.Names(state.IslandLinks[0][:]), named)
}

func TestOddShapesAreReported(t *testing.T) {
	layer := testgrid.Layer(3, 1)
	layer.Shapes[2] = nil
	bowTie := layer.Shapes[0][0][0]
	bowTie[1], bowTie[2] = bowTie[2], bowTie[1]
	state := newState(t, layer, Config{}, Options{})
	testgrid.Equal(t, "units", state.IDs, ids(0, 1))
	testgrid.Equal(t, "without shape", testgrid.Warned(t, state.Warnings, "no-shape"), ids(2))
	testgrid.Equal(t, "invalid", testgrid.Warned(t, state.Warnings, "invalid-shape"), ids(0))
}

func TestLinks(t *testing.T) {
	rows := testgrid.ID(0) + "," + testgrid.ID(3) + ",add\n" + testgrid.ID(0) + "," + testgrid.ID(1) + ",Remove\n"
	for reason, text := range map[string]string{
		"with a header": "a,b,action\n" + rows, "without": rows,
		"the action first": "Action,a,b\nadd," + testgrid.ID(0) + "," + testgrid.ID(3) +
			"\nremove," + testgrid.ID(0) + "," + testgrid.ID(1),
	} {
		links := read(t, testgrid.File(t, "links.csv", text))
		state := newState(t, testgrid.Layer(2, 2), Config{}, Options{Links: &links.Table})
		testgrid.Equal(t, reason, state.Neighbors, [][]int{{2, 3}, {3}, {0, 3}, {0, 1, 2}})
	}
	for text, want := range map[string]string{
		"a,b\n" + testgrid.ID(0) + ",nowhere\n":                      `"nowhere"`,
		"a,b,c\n" + testgrid.ID(0) + "," + testgrid.ID(1) + ",cut\n": "add or remove",
	} {
		links := read(t, testgrid.File(t, "links.csv", text))
		_, err := NewState(t.Context(), testgrid.Layer(2, 2), Config{}, Options{Links: &links.Table})
		testgrid.WantError(t, err, "links.csv", "line 2", want)
	}
}

func TestGraphFileReadsBack(t *testing.T) {
	state := newState(t, testgrid.Layer(3, 2, numbers("TOTPOP", 1, 2, 3, 4, 5, 6)), Config{}, Options{})
	var text bytes.Buffer
	if err := state.WriteGraph(&text); err != nil {
		t.Fatal(err)
	}
	again := newState(t, read(t, testgrid.File(t, "graph.json", text.String())), Config{}, Options{})
	testgrid.Equal(t, "IDs", again.IDs, state.IDs)
	testgrid.Equal(t, "neighbours", again.Neighbors, state.Neighbors)
	testgrid.Equal(t, "population", again.Population, state.Population)
}

func TestGraphInPiecesNeedsLinks(t *testing.T) {
	layer := testgrid.Layer(3, 1)
	layer.Shapes, layer.Neighbors = nil, [][]int{{1}, {0}, {}}
	_, err := NewState(t.Context(), layer, Config{}, Options{})
	testgrid.WantError(t, err, "grid.shp", testgrid.ID(2), "the links setting")
}

func TestPiecesAreBridgedWhereverNearest(t *testing.T) {
	// 0 1 . 3 . . 6
	// 7 8 . 10 . . .
	state := newState(t, testgrid.Layer(7, 2), Config{}, Options{})
	units := []int{0, 1, 3, 6, 7, 8, 10}
	testgrid.Equal(t, "pieces", state.Pieces(units), [][]int{{0, 1, 7, 8}, {3, 10}, {6}})

	var got [][3]int
	for _, edge := range state.subgraph(units).bridges() {
		got = append(got, [3]int{min(units[edge.A], units[edge.B]), max(units[edge.A], units[edge.B]), edge.Length})
	}
	slices.SortFunc(got, func(a, b [3]int) int { return slices.Compare(a[:], b[:]) })
	testgrid.Equal(t, "bridges", got, [][3]int{{1, 3, 2}, {1, 6, 5}, {3, 6, 3}, {8, 10, 2}})
}

func TestEmptyUnitsCarryPathsButNoMass(t *testing.T) {
	// With the middle of the path empty, it is two points a whole diameter apart, as is any pair.
	state := newState(t, testgrid.Layer(5, 1, numbers("TOTPOP", 7, 0, 7, 3, 3)), Config{}, Options{})
	for mass, wantZero := range map[Mass]bool{PopulationMass: true, UniformMass: false} {
		path, errPath := state.Space([]int{0, 1, 2}, mass)
		pair, errPair := state.Space([]int{3, 4}, mass)
		if errPath != nil || errPair != nil {
			t.Fatal(errPath, errPair)
		}
		result, err := fsfgw.Solve(t.Context(), fsfgw.Problem{X: path, Y: pair}, fsfgw.DefaultSettings(fsfgw.GW))
		if err != nil || (result.Distance < 1e-12) != wantZero {
			t.Errorf("%s mass: got %+v, %v", mass, result, err)
		}
	}
	_, err := state.Space([]int{1}, PopulationMass)
	testgrid.WantError(t, err, "nobody lives", "the mass setting \"uniform\"")
}
