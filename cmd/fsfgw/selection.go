package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/redist/redist/cmd/fsfgw/internal/dataset"
	"github.com/redist/redist/internal/words"
)

const datasetHelp = `

DATASET is a folder or zip in the TUDataset layout or in OGB's raw layout. Its
files may be gzipped. Node labels become features of 0 or 1, and each feature is
scaled to run from 0 to 1. Edges have no direction, length or features.`

func oneDataset(_ *cobra.Command, args []string) error {
	if len(args) != 1 {
		return errors.New("give one DATASET: the folder or zip of a TUDataset or OGB set")
	}
	return nil
}

// A selection says which graphs of a set to take.
type selection struct{ maxNodes, sample int }

func (s *selection) addFlags(command *cobra.Command) {
	command.Flags().IntVar(&s.maxNodes, "max-nodes", s.maxNodes, "leave out graphs with more nodes; 0 keeps all")
	command.Flags().IntVar(&s.sample, "sample", s.sample,
		"draw this many graphs, keeping the share of each class; 0 takes all")
}

func (s *selection) check(leastSample int) error {
	switch {
	case s.maxNodes < 0:
		return fmt.Errorf("--max-nodes is %d; it must be at least 1, or 0 to keep all graphs", s.maxNodes)
	case s.sample != 0 && s.sample < leastSample:
		return fmt.Errorf("--sample is %d; it must be at least %d, or 0 to take all graphs", s.sample, leastSample)
	}
	return nil
}

// read returns the graphs that are small enough, and a sentence about the selection.
func (s *selection) read(ctx context.Context, path string, needFeatures bool) (*dataset.Set, string, error) {
	whole, err := dataset.Read(ctx, path)
	if err != nil {
		return nil, "", err
	}
	if needFeatures && len(whole.Features) == 0 {
		return nil, "", fmt.Errorf("%s has no node features; compare its structure with 'fsfgw distances --method gw'",
			path)
	}
	set := whole.Within(s.maxNodes)
	about := fmt.Sprintf("%s: %s with %s",
		set.Name, words.Count(len(whole.Graphs), "graph"), words.Count(len(set.Features), "feature"))
	if s.maxNodes > 0 {
		about += fmt.Sprintf(", %s of at most %s", words.Number(len(set.Graphs)), words.Count(s.maxNodes, "node"))
	}
	if s.sample > 0 && s.sample < len(set.Graphs) {
		about += fmt.Sprintf(", %s drawn", words.Number(s.sample))
	}
	return set, about + ".", nil
}
