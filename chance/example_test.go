package chance_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/redist/redist/chance"
	"github.com/redist/redist/example"
	"github.com/redist/redist/plans"
)

func Example() {
	dir, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)
	files, err := example.New(1).Write(dir) // Your own plans go here.
	if err != nil {
		log.Fatal(err)
	}

	ctx := context.Background()
	study, err := plans.Load(ctx, plans.Inputs{Plans: files.Plans[:2], Config: files.Config})
	if err != nil {
		log.Fatal(err)
	}
	baseline, err := chance.Run(ctx, study, plans.DefaultSettings(), chance.Options{Draws: 99}, nil)
	if err != nil {
		log.Fatal(err)
	}
	if baseline.Placing == nil {
		log.Fatal(baseline.Skipped)
	}
	for _, f := range baseline.Placing.Methods[0].Features {
		if f.Verdict == plans.Unusual {
			fmt.Println(f.Feature, "is unusual in", baseline.B)
		}
	}
	// Output:
	// BVAP is unusual in planted
	// DemShare is unusual in planted
}
