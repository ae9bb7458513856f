package district_test

import (
	"context"
	"fmt"
	"log"

	"github.com/paulmach/orb"

	"github.com/redist/redist/district"
	"github.com/redist/redist/geo"
)

func ExampleNewState() {
	// Three precincts in a row. A real layer comes from geo.Read.
	layer := &geo.Layer{CRS: geo.LonLat(), Table: geo.Table{Columns: []*geo.Column{
		geo.TextColumn("GEOID", []string{"west", "middle", "east"}),
		geo.NumberColumn("VAP", []float64{1000, 3000, 2000}),
		geo.NumberColumn("BVAP", []float64{100, 900, 1000}),
	}}}
	for _, x := range []float64{0, 1, 2} {
		square := orb.Bound{Min: orb.Point{x, 0}, Max: orb.Point{x + 1, 1}}
		layer.Shapes = append(layer.Shapes, orb.MultiPolygon{square.ToPolygon()})
	}

	state, err := district.NewState(context.Background(), layer, district.Config{}, district.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(state.IDs, state.Neighbors)
	share := state.Features[0]
	fmt.Println(share.Label, share.Values, share.Over([]int{1, 2}))
	// Output:
	// [east middle west] [[1] [0 2] [1]]
	// Black voting-age population (%) [0.5 0.3 0.1] 0.25
}
