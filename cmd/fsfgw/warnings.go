package main

import (
	"fmt"
	"strconv"

	"github.com/redist/redist/cmd/fsfgw/internal/dataset"
	"github.com/redist/redist/cmd/fsfgw/internal/pairwise"
	"github.com/redist/redist/internal/words"
)

// solveWarnings tells of graphs in pieces, and of solves that were cut off.
func solveWarnings(set *dataset.Set, unconverged int) []string {
	var warnings, inPieces []string
	for _, g := range set.Graphs {
		if !pairwise.Connected(g) {
			inPieces = append(inPieces, strconv.Itoa(g.ID))
		}
	}
	if n := len(inPieces); n > 0 {
		warnings = append(warnings, fmt.Sprintf("%s %s not connected; "+
			"pieces count as one hop farther apart than the farthest nodes within a piece",
			words.Pick(n, "graph", "graphs"), theseAre(inPieces)))
	}
	if unconverged > 0 {
		warnings = append(warnings, words.Count(unconverged, "solve")+
			" reached the limit on rounds or steps, and may have given too high a distance")
	}
	return warnings
}

// featureWarnings tells of features whose weights say less than they seem to.
func (j *job) featureWarnings(set *dataset.Set) []string {
	var warnings []string
	inSet, inGraphs := set.Uniform()
	if len(inSet) > 0 {
		warnings = append(warnings, theseAre(inSet)+
			" constant in these graphs; such a feature scores 0, but counts towards the suppression fraction")
	}
	if len(inGraphs) > 0 && !j.Unscaled {
		warnings = append(warnings, theseAre(inGraphs)+
			" the same at every node of a graph, so any difference between two graphs,"+
			" however small, gets the highest score; --scale none keeps its size")
	}
	return warnings
}

func theseAre(names []string) string {
	return words.List(names, 8) + words.Pick(len(names), " is", " are")
}
