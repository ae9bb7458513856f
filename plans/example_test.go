package plans_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/redist/redist/example"
	"github.com/redist/redist/plans"
)

func ExampleCompare() {
	// These are the files of "redist demo". Any plan files would do.
	dir, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)
	files, err := example.New(1).Write(dir)
	if err != nil {
		log.Fatal(err)
	}

	ctx := context.Background()
	study, err := plans.Load(ctx, plans.Inputs{Plans: files.Plans[:2], Config: files.Config})
	if err != nil {
		log.Fatal(err)
	}
	result, err := plans.Compare(ctx, study, plans.DefaultSettings(), nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, pair := range result.Comparisons[0].Pairs {
		if pair.Hamming > 0 {
			fmt.Println("district", pair.A, pair.Drivers)
		}
	}
	// Output:
	// district 1 [BVAP DemShare]
	// district 2 [BVAP DemShare]
}

func ExampleMatchDistricts() {
	old := plans.NewPlan("old", []string{"1", "1", "1", "2", "2", "2"})
	next := plans.NewPlan("new", []string{"B", "B", "A", "A", "A", "A"})
	for _, pair := range plans.MatchDistricts(old, next) {
		fmt.Println(old.Label(pair.A), "becomes", next.Label(pair.B), "at Hamming distance", pair.Hamming)
	}
	// Output:
	// 1 becomes B at Hamming distance 1
	// 2 becomes A at Hamming distance 1
}
