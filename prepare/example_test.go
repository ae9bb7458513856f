package prepare_test

import (
	"context"
	"fmt"
	"log"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/prepare"
)

// The middle of three precincts has a third of each of two tracts.
func Example() {
	ctx := context.Background()
	precincts, err := geo.Read(ctx, "testdata/precincts.geojson", geo.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := prepare.Build(ctx, precincts, prepare.Recipe{
		Interpolations: []prepare.Interpolation{{
			Source: prepare.Source{File: "testdata/tracts.geojson"},
			Weight: "TOTPOP",
			Mean:   []string{"Income"},
			Sum:    []string{"People = TOTPOP"},
		}},
	})
	if err != nil {
		log.Fatal(err)
	}
	for row := range result.Layer.Len() {
		people, _ := result.Layer.Column("People").Number(row)
		income, _ := result.Layer.Column("Income").Number(row)
		fmt.Printf("%s: %.0f people, $%.0f\n", result.Layer.Column("GEOID").Text(row), people, income)
	}
	// Output:
	// a: 200 people, $40000
	// b: 400 people, $70000
	// c: 600 people, $80000
}
