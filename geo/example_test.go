package geo_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo"
)

func Example() {
	dir, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)

	// Three precincts in a row, each a hundredth of a degree across.
	made := &geo.Layer{CRS: geo.LonLat()}
	made.Columns = []*geo.Column{geo.TextColumn("NAME", []string{"West", "Middle", "East"})}
	for _, x := range []float64{-79.02, -79.01, -79} {
		box := orb.Bound{Min: orb.Point{x, 35}, Max: orb.Point{x + 0.01, 35.01}}
		made.Shapes = append(made.Shapes, orb.MultiPolygon{box.ToPolygon()})
	}
	path := filepath.Join(dir, "precincts.shp")
	if _, err := geo.Write(path, made); err != nil {
		log.Fatal(err)
	}

	ctx := context.Background()
	layer, err := geo.Read(ctx, path, geo.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	neighbors, err := layer.Adjacency(ctx, geo.AdjacencyOptions{Tolerance: geo.DefaultTolerance})
	if err != nil {
		log.Fatal(err)
	}
	for row, list := range neighbors {
		fmt.Println(layer.Column("NAME").Text(row), list)
	}
	fmt.Printf("%.2f km²\n", geo.Area(geo.Dissolve(layer.Shapes))/1e6)
	// Output:
	// West [1]
	// Middle [0 2]
	// East [1]
	// 3.04 km²
}
