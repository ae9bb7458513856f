package geo_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"

	"github.com/redist/redist/geo"
)

func edgeSet(ids *geo.Column, neighbors [][]int) map[[2]string]bool {
	edges := make(map[[2]string]bool)
	for i, list := range neighbors {
		for _, j := range list {
			edges[[2]string{min(ids.Text(i), ids.Text(j)), max(ids.Text(i), ids.Text(j))}] = true
		}
	}
	return edges
}

func TestAdjacencyOfNorthCarolinaIsThePublishedGraph(t *testing.T) {
	l, published := readShared(t, "nc/precincts.shp"), readShared(t, "nc/expected/edges.csv")
	want := make(map[[2]string]bool)
	for row := range published.Len() {
		a, b := published.Column("a").Text(row), published.Column("b").Text(row)
		want[[2]string{min(a, b), max(a, b)}] = true
	}
	for _, tolerance := range []float64{0, geo.DefaultTolerance} {
		got := edgeSet(l.Column("GEOID20"), must(l.Adjacency(t.Context(), geo.AdjacencyOptions{Tolerance: tolerance})))
		if diff := cmp.Diff(want, got); diff != "" || len(got) != 7529 {
			t.Errorf("tolerance %v: %d edges (-want +got):\n%s", tolerance, len(got), diff)
		}
	}
}

func TestAdjacencyAgreesWithDavesLists(t *testing.T) {
	for name, edges := range map[string]int{"states/Geojson_NH.v06.zip": 879, "states/Geojson_NM.v06.zip": 5472} {
		l := readShared(t, name)
		got := must(l.Adjacency(t.Context(), rook))
		diff := cmp.Diff(edgeSet(l.Column("id"), l.Neighbors), edgeSet(l.Column("id"), got))
		if diff != "" || countEdges(got) != edges {
			t.Errorf("%s: %d edges (-listed +found):\n%s", name, countEdges(got), diff)
		}
	}
}

func TestLinksConnectHawaii(t *testing.T) {
	l := readShared(t, "states/HI_precincts.zip")
	neighbors, rank := must(l.Adjacency(t.Context(), rook)), make([]int, l.Len())
	g := simple.NewUndirectedGraph()
	for i, list := range neighbors {
		rank[i] = i
		if g.Node(int64(i)) == nil {
			g.AddNode(simple.Node(i))
		}
		for _, j := range list {
			g.SetEdge(g.NewEdge(simple.Node(i), simple.Node(j)))
		}
	}
	before, links := len(topo.ConnectedComponents(g)), l.LinkIslands(neighbors, rank)
	for _, link := range links {
		g.SetEdge(g.NewEdge(simple.Node(link.A), simple.Node(link.B)))
	}
	if after := len(topo.ConnectedComponents(g)); before < 4 || after != 1 || len(links) != before-1 {
		t.Errorf("%d links took %d groups to %d", len(links), before, after)
	}
}
