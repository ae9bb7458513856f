package dataset

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
)

var errSeveralTasks = errors.New("several tasks")

// readClasses gives each graph its class. A set made for regression or for
// several tasks has none, but its distances are still of use.
func (s source) readClasses(ctx context.Context, name string, set *Set) error {
	stored, ok := s.find(name)
	if !ok {
		set.Unclassified = s.display(name) + " is missing"
		return nil
	}
	// Such files leave unknown labels blank, so they cannot be scanned as numbers.
	first := true
	err := s.lines(ctx, name, func(line []byte) error {
		if first && bytes.ContainsRune(line, ',') {
			return errSeveralTasks
		}
		first = false
		return nil
	})
	if errors.Is(err, errSeveralTasks) {
		set.Unclassified = s.display(stored) + " has several labels for each graph"
		return nil
	}
	t := table{name: name, width: 1, rows: len(set.Graphs), each: "graph"}
	return s.scan(ctx, t, func(i int, row []float64) error {
		if label := row[0]; label == math.Trunc(label) && math.Abs(label) <= math.MaxInt32 {
			set.Graphs[i].Class = int(label)
		} else {
			set.Unclassified = s.display(stored) + " holds measurements, not classes"
		}
		return nil
	})
}

// readFeatures reads a line of features for each node of the set.
func (s source) readFeatures(ctx context.Context, name string, set *Set, nodes int, graphOf func(node int) int) error {
	return s.scan(ctx, table{name: name, rows: nodes, each: "node"}, func(i int, row []float64) error {
		if i == 0 {
			set.Features = Numbered(len(row))
		}
		g := &set.Graphs[graphOf(i)]
		g.Features = append(g.Features, row...)
		return nil
	})
}

// edge returns the two ends in a row, which count from first to last.
func edge(row []float64, first, last int) (ends [2]int, err error) {
	for i := range ends {
		if ends[i], err = wholeNumber(row[i], "a node of the edge", first, last); err != nil {
			break
		}
	}
	return ends, err
}

func (s source) empty(name string) error {
	stored, _ := s.find(name)
	return fmt.Errorf("%s:1: the file is empty; a set needs at least one graph", s.display(stored))
}
