package testmirror

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
)

// A Block is a Census block whose adults are White or Black, and none Hispanic.
type Block struct {
	// ID has 15 digits, and Precinct the 6 that follow the county's in a precinct's ID.
	ID, Precinct          string
	At                    orb.Point
	People, Adults, Black int
}

// PL returns a zip of the four PL 94-171 files, in the layout of 2020.
func PL(tb testing.TB, state string, blocks []Block) []byte {
	var files [4]strings.Builder
	for i, b := range blocks {
		record := fmt.Sprintf("%07d", i+1)
		header := make([]string, 97)
		copy(header, []string{"PLST", state, "750", "00", "00", "000", "00", record, "7500000US" + b.ID, b.ID})
		header[12], header[14], header[29], header[77] = b.ID[:2], b.ID[2:5], "99999", b.Precinct
		header[90] = fmt.Sprint(b.People)
		header[92], header[93] = fmt.Sprintf("%+.7f", b.At[1]), fmt.Sprintf("%+.7f", b.At[0])
		fmt.Fprintln(&files[0], strings.Join(header, "|"))

		segments := [][]int{race(b.People, b.Black), append(race(b.Adults, b.Black), 0, 0, 0), make([]int, 10)}
		for s, cells := range segments {
			fmt.Fprintf(&files[s+1], "PLST|%s|000|%02d|%s", state, s+1, record)
			for _, cell := range cells {
				fmt.Fprint(&files[s+1], "|", cell)
			}
			fmt.Fprintln(&files[s+1])
		}
	}
	members := map[string]string{}
	for i, part := range []string{"geo", "00001", "00002", "00003"} {
		members[strings.ToLower(state)+part+"2020.pl"] = files[i].String()
	}
	return Zip(tb, members)
}

// race returns the table of race, and then that of Hispanic origin by race.
func race(total, black int) []int {
	cells := make([]int, 71+73)
	copy(cells, []int{total, total, total - black, black})
	copy(cells[71:], []int{total, 0, total, total, total - black, black})
	return cells
}

// SurveyCells gives the number of cells in each table of the survey that the paper's features need.
var SurveyCells = map[string]int{
	"B01001": 49, "B01002": 3, "B01003": 1, "B02001": 10, "B03003": 3, "B08303": 13, "B15003": 25, "B19013": 1,
	"B23025": 7, "B25003": 3, "B25014": 13, "B25024": 11, "B25034": 11, "B25035": 1, "B25064": 1, "B25070": 11,
	"B25077": 1, "B25091": 23, "C16002": 14,
}

// SummaryFileURL returns the address of a table's national file.
func SummaryFileURL(table string) string {
	return "https://www2.census.gov/programs-surveys/acs/summary_file/2020/prototype/5YRData/acsdt5y2020-" +
		strings.ToLower(table) + ".dat"
}

// estimate is the value of a cell, counted from 1, for the block group with an index.
func estimate(table string, cell, group int) int {
	switch {
	case table == "B25035": // The median year built.
		return 1960 + group%50
	case cell == 1:
		return 1000 + 100*(group%7)
	}
	return 20 + (cell+2*group)%5
}

// SummaryFile returns a table's national file, in which some block groups stand among many other areas.
func SummaryFile(table string, groups []string) []byte {
	line := func(id string, group int) string {
		for cell := 1; cell <= SurveyCells[table]; cell++ {
			id += fmt.Sprintf("|%d|9", estimate(table, cell, group))
		}
		return id + "\n"
	}
	var lines []string
	for i, id := range groups {
		lines = append(lines, line("1500000US"+id, i))
	}
	others := []string{"1400000US47037%06d", "1500000US46001%06d1", "1500000US48001%06d1", "1600000US47%05d"}
	for i := range 300 {
		for _, area := range others {
			lines = append(lines, line(fmt.Sprintf(area, i), i))
		}
	}
	slices.Sort(lines)
	header := []string{"GEO_ID"}
	for cell := 1; cell <= SurveyCells[table]; cell++ {
		header = append(header, fmt.Sprintf("%s_E%03d", table, cell), fmt.Sprintf("%s_M%03d", table, cell))
	}
	return []byte(strings.Join(header, "|") + "\n" + strings.Join(lines, ""))
}
