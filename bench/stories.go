package main

import (
	"context"
	"encoding/json"
	"os"
	"path/filepath"
	"strconv"

	"github.com/redist/redist/internal/stories"
	"github.com/redist/redist/plans"
)

func (b *bench) stories(ctx context.Context) error {
	header("Second plan", "Time", "Processor time", "Memory", "Redraws, free", "Keeping counties", "Solved")
	out := filepath.Join(b.dir, "report")
	for _, pair := range stories.Pairs(b.shared) {
		args := []string{b.redist, "compare", pair.First, pair.Second, "--precincts", pair.Precincts, "--out", out}
		if pair.Config != "" {
			args = append(args, "--config", pair.Config)
		}
		if pair.Blocks != "" {
			args = append(args, "--blocks", pair.Blocks)
		}
		runs, err := measure(ctx, b.runs, command{args: args, env: []string{"GOMAXPROCS=2"}})
		if err != nil {
			return err
		}
		free, other, solved, err := countRedraws(filepath.Join(out, "result.json"))
		if err != nil {
			return err
		}
		row(pair.Name, seconds(runs[0].seconds), seconds(runs[0].processor), megabytes(runs[0].peak),
			strconv.Itoa(free), strconv.Itoa(other), strconv.Itoa(solved))
	}
	return nil
}

// countRedraws returns the most redraws that a question took under each of the rules, and how many were solved.
func countRedraws(resultPath string) (chosen, other, solved int, err error) {
	data, err := os.ReadFile(resultPath)
	if err != nil {
		return 0, 0, 0, err
	}
	var result struct{ Chance plans.Baseline }
	if err := json.Unmarshal(data, &result); err != nil {
		return 0, 0, 0, err
	}
	for _, q := range result.Chance.Questions {
		chosen = max(chosen, q.Draws)
		if q.Other != nil {
			other = max(other, q.Other.Draws)
		}
	}
	return chosen, other, result.Chance.Solved, nil
}
