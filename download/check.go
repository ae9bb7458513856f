package download

import (
	"bytes"
	"context"
	"fmt"
	"iter"
)

// A Probe is the outcome of asking for the first bytes of a file.
type Probe struct {
	// State is a postal code, or "" for a national file.
	State string
	URL   string
	// Size is the whole file's, or -1 if the server does not say.
	Size int64
	Err  error
}

// Check asks for the first bytes of every file that the states need, with each of their
// [EnactedPlans] and the survey's tables, and checks that it begins as it should. With no states,
// it takes them all. It stores nothing, asks for one file at a time, and ends with its context.
func (c Cache) Check(ctx context.Context, states []State, tables []string) iter.Seq[Probe] {
	return func(yield func(Probe) bool) {
		seen := map[string]bool{}
		for target := range c.targets(ctx, orAll(states), tables) {
			if seen[target.URL] {
				continue
			}
			seen[target.URL] = true
			if target.Err == nil {
				target.Size, target.Err = c.probe(ctx, target.URL, target.opening)
			}
			if ctx.Err() != nil || !yield(target.Probe) {
				return
			}
		}
	}
}

// A target is a file to probe, with the bytes that it must have near its start.
type target struct {
	Probe
	opening string
}

func (c Cache) targets(ctx context.Context, states []State, tables []string) iter.Seq[target] {
	return func(yield func(target) bool) {
		for _, state := range states {
			for _, t := range c.stateTargets(ctx, state, tables) {
				if !yield(t) {
					return
				}
			}
		}
	}
}

func (c Cache) stateTargets(ctx context.Context, state State, tables []string) (targets []target) {
	const zipOpening = "PK\x03\x04"
	add := func(code, address, opening string) {
		targets = append(targets, target{Probe{State: code, URL: address, Size: -1}, opening})
	}
	release, err := c.newestRelease(ctx, state)
	if err != nil {
		release = firstRelease
	}
	add(state.Code, precinctsURL(state, release), zipOpening)
	targets[0].Err = err
	add(state.Code, blocksURL(state), zipOpening)
	add(state.Code, blockGroupsURL(state), zipOpening)
	for _, plan := range EnactedPlans(state) {
		file := plan.file(plan.vintages()[0])
		if file.Extract {
			file.State = ""
		}
		add(file.State, file.URL, zipOpening)
	}
	for i, table := range tables {
		add("", summaryFileURL(table), "GEO_ID")
		if i == 0 && c.key != nil {
			add(state.Code, apiURL(state, table), "[")
		}
	}
	return targets
}

func (c Cache) probe(ctx context.Context, address, opening string) (size int64, err error) {
	s, err := (&job{Cache: c, file: File{Name: address}}).sample(ctx, address, 0, 64)
	if err != nil {
		return -1, err
	}
	if !bytes.HasPrefix(bytes.TrimLeft(s.content, "\ufeff\" \r\n"), []byte(opening)) {
		return s.total, fmt.Errorf("it does not begin with %q, as it should", opening)
	}
	return s.total, nil
}
