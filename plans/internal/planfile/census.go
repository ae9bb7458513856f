package planfile

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"gonum.org/v1/gonum/floats"

	"github.com/redist/redist/blocks"
	"github.com/redist/redist/district"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/colname"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/plans/internal/points"
	"github.com/redist/redist/remedy"
)

// A Census is the blocks that lie in the units, with all that the files say of them.
// Its slices run over the blocks, in the order of their IDs.
type Census struct {
	// Path and Column are where the people were counted, and Located ends a sentence on how the units were found.
	Path, Column, Located string

	IDs    []blocks.ID
	Units  []int
	People []float64
	// Places is nil where no file has them.
	Places []*blocks.Place
	// Unlisted marks the units of which the files know nothing, so that their own counts stand.
	Unlisted []bool

	// points is nil where no file has one for every block.
	points points.Set
	// sources holds the files that list every block.
	sources []censusSource
}

// A censusSource is a file, and the row in it of each block of a census.
type censusSource struct {
	*blocks.File
	rows []int
}

func gather[T any](values []T, rows []int) []T {
	gathered := make([]T, len(rows))
	for i, row := range rows {
		gathered[i] = values[row]
	}
	return gathered
}

// Columns names the counts that the files may hold.
func (c *Census) Columns() (names []string) {
	for _, source := range c.sources {
		names = append(names, source.Counts()...)
	}
	return names
}

// Count returns each block's value in one of the columns, or nil if that holds anything but numbers.
func (c *Census) Count(column string) []float64 {
	for _, source := range c.sources {
		if values, err := source.Count(column); err == nil {
			return gather(values, source.rows)
		}
	}
	return nil
}

// TakeCensus puts the blocks in the units, so that plans can be laid on them. It leaves [Units.Census] nil
// where no file has the blocks' people, and returns an error where one has but cannot be used.
func (u *Units) TakeCensus(ctx context.Context, plans []*Source) error {
	if u.blocks.Fault != nil {
		return u.blocks.Fault
	}
	files := []*blocks.File{u.blocks.Population, u.blocks.Units}
	for _, plan := range plans {
		if plan.Layer != u.layer && plan.HoldsBlocks() && blockColumn(&u.layer.Table) == nil {
			list, err := u.blockList(ctx, plan)
			if err != nil {
				return err
			}
			files = append(files, list)
		}
	}
	counted, err := u.headcount(files...)
	if counted == nil {
		return err
	}
	ids := slices.Sorted(slices.Values(counted.IDs))
	locator, err := u.locator(ctx, ids)
	if locator == nil {
		return cmp.Or(err, remedy.Errorf("%s: nothing says which unit of %s each block is in; "+
			"give %s the PL 94-171 zip of the same state, which has the blocks' precincts and points",
			counted.Path, u.layer.Path, remedy.Blocks))
	}

	c := &Census{Path: counted.Path, Column: counted.column, Located: locator.how}
	var left []string
	leftPeople := 0.0
	for _, id := range ids {
		row, _ := counted.Row(id)
		if unit, ok := u.state.Unit(locator.unitID(id)); ok {
			c.IDs, c.Units, c.People = append(c.IDs, id), append(c.Units, unit), append(c.People, counted.people[row])
		} else if counted.people[row] > 0 {
			left = append(left, id.String())
			leftPeople += counted.people[row]
		}
	}
	if err := cmp.Or(ctx.Err(), u.checkFit(c, locator)); err != nil {
		return err
	}
	if left != nil {
		u.BlockWarnings = append(u.BlockWarnings, geo.Warningf("blocks-in-no-unit", left,
			"%s: %s (population %s) %s in no unit of %s, and left out of all totals: %s.",
			c.Path, words.Count(len(left), "block"), words.Number(leftPeople), words.Pick(len(left), "is", "are"),
			u.layer.Path, words.List(left, maxListed)))
	}
	c.join(slices.Concat([]*blocks.File{counted.File}, u.blocks.Files()))
	u.Census = c
	return nil
}

// checkFit returns an error unless the blocks are of all the units, and put people where those do.
func (u *Units) checkFit(c *Census, locator *locator) error {
	// Shares of the people: those in units with no block, and those whom the blocks put in other units.
	const mostUnlisted, mostMisplaced = 0.02, 0.25
	people := make([]float64, len(u.state.IDs))
	c.Unlisted = slices.Repeat([]bool{true}, len(people))
	for block, unit := range c.Units {
		people[unit] += c.People[block]
		c.Unlisted[unit] = false
	}
	own := u.state.Population
	if own == nil {
		own = slices.Repeat([]float64{1}, len(people))
	}
	total, ownTotal := floats.Sum(people), floats.Sum(own)
	var unlisted, misplaced float64
	for unit := range people {
		if c.Unlisted[unit] {
			unlisted += own[unit] / ownTotal
		}
		misplaced += math.Abs(people[unit]/total-own[unit]/ownTotal) / 2
	}
	const advice = "give the blocks of the same whole state and census"
	switch {
	case total <= 0 || unlisted > mostUnlisted && (u.state.Population != nil || unlisted > mostMisplaced):
		return fmt.Errorf("%s: it has no blocks in %.0f%% of %s; %s", c.Path, 100*unlisted, u.layer.Path, advice)
	case u.state.Population != nil && misplaced > mostMisplaced:
		return fmt.Errorf("%s: it puts %.0f%% of the people in other units than %s does; %s",
			c.Path, 100*misplaced, u.layer.Path, advice)
	case locator.byPoints:
		clear(c.Unlisted) // The people of a unit that holds no point were counted in its neighbours.
	}
	return nil
}

// join takes points, places and counts from those of the files that list every block. The first to have each serves.
func (c *Census) join(files []*blocks.File) {
	var located []orb.Point
	for _, file := range files {
		rows, ok := rowsIn(file, c.IDs)
		if !ok || slices.ContainsFunc(c.sources, func(s censusSource) bool { return s.File == file }) {
			continue
		}
		c.sources = append(c.sources, censusSource{file, rows})
		if located == nil && file.Points != nil {
			located = gather(file.Points, rows)
		}
		if c.Places == nil && file.Places != nil {
			c.Places = gather(file.Places, rows)
		}
	}
	c.points = points.NewSet(located)
}

func rowsIn(file *blocks.File, ids []blocks.ID) (rows []int, ok bool) {
	rows = make([]int, len(ids))
	for i, id := range ids {
		if rows[i], ok = file.Row(id); !ok {
			return nil, false
		}
	}
	return rows, true
}

// LendPeople adds the blocks' people to the layer of units, by race and ethnicity too if the blocks have that.
// It reports whether it had any to add.
func (u *Units) LendPeople() bool {
	c := u.Census
	if c == nil || u.layer.Column("TOTPOP") != nil {
		return false
	}
	names := slices.DeleteFunc(c.sources[0].Groups(), func(name string) bool { return u.layer.Column(name) != nil })
	if colname.Population.Best(names) == nil {
		names = []string{"TOTPOP"}
	}
	for _, name := range names {
		counts := c.People
		if !colname.Population.Fits(name) {
			counts = c.Count(name)
		}
		sums := make([]float64, u.layer.Len())
		for block, x := range counts {
			sums[u.state.Rows[c.Units[block]]] += x
		}
		for row := range sums {
			sums[row] = max(0, sums[row])
		}
		u.layer.Columns = append(u.layer.Columns, geo.NumberColumn(name, sums))
	}
	return true
}

// SetState takes a state of the same units, made again from the layer.
func (u *Units) SetState(state *district.State) {
	u.state = state
}
