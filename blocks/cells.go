package blocks

import (
	"cmp"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/redist/redist/geo"
)

// A sum is a count that adds up cells of one of the PL 94-171 tables. Cells are numbered from 1.
type sum struct {
	name, table string
	cells       []int
}

// The six races, in the order of the tables' cells.
const (
	white = iota
	black
	native
	asian
	pacific
	otherRace
	races
)

// These begin the names that Dave's Redistricting gives to counts of residents and of adults.
const davesResidents, davesAdults = "T_20_CENS_", "V_20_VAP_"

// sums lists the counts that precinct files are known to hold, each under the name that one publisher gives it.
//
// P1 counts residents by race, and P3 adults. P2 and P4 count the same people, Hispanics first and the rest by race.
var sums = slices.Concat(
	sumsByRace("P1", "P2", davesResidents, "pop_"),
	sumsByRace("P3", "P4", davesAdults, "vap_"),
	[]sum{oneCell("P5", 1), oneCell("H1", 1), oneCell("H1", 3)}, // In group quarters; homes; vacant homes.
)

func sumsByRace(byRace, byOrigin, daves, alarm string) []sum {
	const total, hispanic, firstAlone, firstAloneNotHispanic = 1, 2, 3, 5
	all := []sum{
		oneCell(byRace, total),
		{daves + "Total", byRace, []int{total}},
		{daves + "Hispanic", byOrigin, []int{hispanic}},
		{daves + "White", byOrigin, []int{firstAloneNotHispanic + white}},
	}
	for _, r := range []struct {
		race         int
		daves, alarm string
	}{{black, "Black", "black"}, {native, "Native", "aian"}, {asian, "Asian", "asian"}, {pacific, "Pacific", "nhpi"}} {
		all = append(all,
			oneCell(byRace, firstAlone+r.race),
			sum{alarm + r.alarm, byOrigin, []int{firstAloneNotHispanic + r.race}},
			sum{daves + r.daves, byRace, cellsWith(r.race)})
	}
	return all
}

func oneCell(table string, cell int) sum {
	return sum{cellName(table, cell), table, []int{cell}}
}

// cellName returns a name such as P0030004.
func cellName(table string, cell int) string {
	return fmt.Sprintf("%c00%c%04d", table[0], table[1], cell)
}

// cellsWith returns the cells of P1 or P3 that count a race, alone or with others. After the total, the table has
// a subtotal for each number of races and then its combinations in order, and one more subtotal for two or more.
func cellsWith(race int) (cells []int) {
	cell := 1
	for size := 1; size <= races; size++ {
		cell++
		if size == 2 {
			cell++
		}
		for _, combination := range combin.Combinations(races, size) {
			cell++
			if slices.Contains(combination, race) {
				cells = append(cells, cell)
			}
		}
	}
	return cells
}

// sumsOfCells returns those of the sums whose cells a table has, and which it lacks itself.
func sumsOfCells(table *geo.Table) (counts []count) {
	find := func(name string, cell int) *geo.Column {
		return cmp.Or(table.Column(cellName(name, cell)), table.Column(fmt.Sprintf("%s_%03dN", name, cell)))
	}
	for _, s := range sums {
		var columns []*geo.Column
		for _, cell := range s.cells {
			columns = append(columns, find(s.table, cell))
		}
		if slices.Contains(columns, nil) || table.Column(s.name) != nil || s.name == cellName(s.table, s.cells[0]) {
			continue
		}
		counts = append(counts, count{s.name, func(row int) (total float64, _ error) {
			for _, column := range columns {
				x, err := column.Count(row)
				if err != nil {
					return 0, fmt.Errorf("its part %s: %w", column.Name, err)
				}
				total += x
			}
			return total, nil
		}})
	}
	return counts
}
