package ensemble_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/redist/redist/ensemble"
	"github.com/redist/redist/plans"
)

func Example() {
	dir, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)
	// Five precincts in a line, with a plan in the column CD, and three other plans for them.
	graph, members := filepath.Join(dir, "graph.json"), filepath.Join(dir, "plans.jsonl")
	for path, text := range map[string]string{
		graph: `{"graph": [],
			"nodes": [{"id": "a", "CD": 1}, {"id": "b", "CD": 2}, {"id": "c", "CD": 2},
				{"id": "d", "CD": 2}, {"id": "e", "CD": 2}],
			"adjacency": [[{"id": "b"}], [{"id": "a"}, {"id": "c"}], [{"id": "b"}, {"id": "d"}],
				[{"id": "c"}, {"id": "e"}], [{"id": "d"}]]}`,
		members: `{"assignment": [1, 1, 1, 2, 2], "sample": 1}
			{"assignment": [2, 1, 1, 1, 1], "sample": 2}
			{"assignment": [1, 1, 2, 2, 2], "sample": 3}`,
	} {
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			log.Fatal(err)
		}
	}

	ctx := context.Background()
	study, err := plans.Load(ctx, plans.Inputs{Plans: []string{graph + ":CD"}})
	if err != nil {
		log.Fatal(err)
	}
	result, err := ensemble.Run(ctx, study, plans.DefaultSettings(),
		ensemble.Options{Against: members, Graph: graph}, nil)
	if err != nil {
		log.Fatal(err)
	}
	nearest := result.Ensemble.Standings[0].Nearest[0]
	fmt.Println("member", nearest.Name, "is at distance", nearest.Distance)
	// Output: member 2 is at distance 0
}
