package planfile

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/redist/redist/blocks"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/parallel"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/remedy"
)

// Blocks holds the files of Census blocks that were given beside the plans. Either may be nil.
type Blocks struct {
	// Units was given for each block's unit, and Population for its people. Each may hold any of what the other does.
	Units, Population *blocks.File
	// Fault says why a file that was given is no list of blocks. It stops only a plan that needs one.
	Fault error
}

// ReadBlocks reads the files at two paths, either of which may be "".
func ReadBlocks(ctx context.Context, units, population string, options geo.ReadOptions) (Blocks, error) {
	paths := slices.Compact([]string{units, population})
	files, faults := make([]*blocks.File, len(paths)), make([]error, len(paths))
	err := parallel.For(ctx, len(paths), 0, func(i int) error {
		if paths[i] == "" {
			return nil
		}
		files[i], faults[i] = blocks.Read(ctx, paths[i], options)
		if errors.Is(faults[i], blocks.ErrNotBlocks) {
			return nil
		}
		return faults[i]
	})
	return Blocks{files[0], files[len(files)-1], cmp.Or(faults...)}, err
}

// Files returns those that were read, each once.
func (b Blocks) Files() []*blocks.File {
	return slices.DeleteFunc(slices.Compact([]*blocks.File{b.Units, b.Population}), func(f *blocks.File) bool {
		return f == nil
	})
}

// ChooseChamber returns the path of one plan among the Census's block assignment files, or "" for any other file.
func ChooseChamber(path, key string) (string, error) {
	chambers := blocks.Chambers(path)
	if chambers == nil {
		return "", nil
	}
	var keys, described []string
	for _, chamber := range chambers {
		if strings.EqualFold(chamber.Key, key) {
			return chamber.Path, nil
		}
		keys, described = append(keys, chamber.Key), append(described, chamber.Key+" ("+chamber.Title+")")
	}
	problem := "cannot tell which chamber's plan is meant"
	if key != "" {
		problem = fmt.Sprintf("it has no plan for a chamber %q", key)
	}
	return "", remedy.Errorf("%s: %s: these block assignment files hold %s; write the plan as %s:%s, or add %s",
		path, problem, words.List(described, len(described)), path, keys[0], remedy.District.Ask(keys...))
}

func blockColumn(table *geo.Table) *geo.Column {
	return blocks.IDColumn(table)
}

// HoldsBlocks reports whether the file's rows are Census blocks.
func (s *Source) HoldsBlocks() bool {
	return blockColumn(&s.Layer.Table) != nil
}

// blockList returns the blocks of a plan's file, and reads them only once.
func (u *Units) blockList(ctx context.Context, source *Source) (list *blocks.File, err error) {
	if u.lists[source.Layer] == nil {
		u.lists[source.Layer], err = blocks.FromTable(ctx, &source.Layer.Table)
	}
	return u.lists[source.Layer], err
}

// A headcount is the population of each block of a file.
type headcount struct {
	*blocks.File
	column string
	people []float64
}

// headcount reads the first of the files that has a population, and returns nil if none has. Some may be nil.
func (u *Units) headcount(files ...*blocks.File) (*headcount, error) {
	for _, file := range files {
		if file == nil {
			continue
		}
		if u.headcounts[file] != nil {
			return u.headcounts[file], nil
		}
		column := file.Population()
		if column == "" && file == u.blocks.Population {
			if len(file.Counts()) != 1 {
				return nil, fmt.Errorf("%s: cannot tell which column is the population; "+
					"name it TOTPOP, or keep only it and the block IDs", file.Path)
			}
			column = file.Counts()[0]
		}
		if column == "" {
			continue
		}
		people, err := file.Count(column)
		if err != nil {
			return nil, err
		}
		if slices.Max(people) <= 0 {
			return nil, fmt.Errorf("%s: column %s is 0 or blank for every block; fill it in or remove it",
				file.Path, column)
		}
		u.headcounts[file] = &headcount{file, column, people}
		u.warnOfNegatives(u.headcounts[file])
		return u.headcounts[file], nil
	}
	return nil, nil
}

func (u *Units) warnOfNegatives(h *headcount) {
	var ids []string
	for row, x := range h.people {
		if x < 0 {
			ids = append(ids, h.IDs[row].String())
		}
	}
	if ids != nil {
		u.BlockWarnings = append(u.BlockWarnings, geo.Warningf("negative-population", ids,
			"%s: column %s is below 0 for %s, as a count with prisoners moved to their homes can be, "+
				"and is added up as it stands: %s.",
			h.Path, h.column, words.Count(len(ids), "block"), words.List(ids, maxListed)))
	}
}
