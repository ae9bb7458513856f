package analysis_test

import (
	"context"
	"fmt"
	"log"

	"github.com/redist/redist/analysis"
	"github.com/redist/redist/findings"
	"github.com/redist/redist/plans"
)

func ExampleExample() {
	request := analysis.Request{Settings: plans.DefaultSettings()}
	result, err := analysis.Example(context.Background(), analysis.Comparison{Request: request})
	if err != nil {
		log.Fatal(err)
	}
	for _, f := range findings.Of(result) {
		if f.Kind == findings.KindSeats && f.A == "current" && f.B == "planted" {
			fmt.Printf("Democrats go from %d seats to %d\n", f.Seats.Dem.Before, f.Seats.Dem.After)
		}
	}
	// Output: Democrats go from 5 seats to 4
}
