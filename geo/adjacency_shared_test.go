package geo_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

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
