package prepare

import (
	"fmt"
	"slices"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/colname"
	"github.com/redist/redist/internal/unitid"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/prepare/internal/census"
	"github.com/redist/redist/remedy"
)

const unmatched = -1

// match settles the table's ID column, and returns the table's row for each row
// of the target, or unmatched.
func (b *builder) match(target, table *frame, idName string) ([]int, error) {
	var err error
	if table.id, err = chooseKey(target, table, idName); err != nil {
		return nil, err
	}
	from := slices.Repeat([]int{unmatched}, target.Len())
	var unusedRows, repaired []int
	for row := range table.Len() {
		id := table.id.Text(row)
		switch at, mended, ok := target.index.Find(id); {
		case !ok || id == "":
			unusedRows = append(unusedRows, row)
		case from[at] != unmatched:
			return nil, errRepeatedID(&table.Table, table.id, from[at], row)
		default:
			from[at] = row
			if mended && unitid.Bare(id) != unitid.Bare(target.id.Text(at)) {
				repaired = append(repaired, row)
			}
		}
	}
	b.warnRows("ids-repaired", table, repaired, "%s: IDs that differ only in leading zeros, "+
		"letter case or a decimal point were matched for", table.Path)
	b.warnRows("rows-unused", table, unusedRows, "%s: no %s of %s has the ID of", table.Path, target.noun, target.Path)
	return from, nil
}

// chooseKey returns the column of the table that holds the target's IDs.
func chooseKey(target, table *frame, idName string) (*geo.Column, error) {
	if table.Len() == 0 {
		return nil, fmt.Errorf("%s has no rows; download it again", table.Path)
	}
	likely, others := keyCandidates(target, table), table.Columns
	if idName != "" {
		column, err := table.Require(idName)
		if err != nil {
			return nil, err
		}
		likely, others = []*geo.Column{column}, nil
	}
	fits := func(column *geo.Column) bool { return holdsIDs(target, table, column) }
	if i := slices.IndexFunc(likely, fits); i >= 0 {
		return likely[i], checkRuined(target, table, likely[i])
	}
	for _, column := range likely {
		if err := checkRuined(target, table, column); err != nil {
			return nil, err
		}
	}

	var fitting []string
	for _, column := range others {
		if fits(column) {
			fitting = append(fitting, column.Name)
		}
	}
	switch len(fitting) {
	case 0:
		return nil, errNoKey(target, table, likely)
	case 1:
		return table.Column(fitting[0]), checkRuined(target, table, table.Column(fitting[0]))
	}
	return nil, remedy.Errorf("%s: cannot tell which column holds the IDs: it could be %s; "+
		"name it with %s, or id in a recipe", table.Path, words.List(fitting, listed), remedy.JoinID)
}

// keyCandidates returns the columns that are named as IDs, the likeliest first.
func keyCandidates(target, table *frame) []*geo.Column {
	candidates := []*geo.Column{table.Column(target.id.Name), census.ID(&table.Table)}
	for _, name := range slices.Concat(colname.ID.Ranked(table.Names())...) {
		candidates = append(candidates, table.Column(name))
	}
	candidates = append(candidates, table.Column("FIPS"))
	return slices.DeleteFunc(candidates, func(c *geo.Column) bool { return c == nil })
}

// holdsIDs reports whether the column matches at least half of the smaller of the
// two files. Fewer may be chance: the IDs of tracts and of voting districts have
// the same form, and a few coincide.
func holdsIDs(target, table *frame, column *geo.Column) bool {
	found := map[int]bool{}
	for row := range table.Len() {
		if at, _, ok := target.index.Find(column.Text(row)); ok {
			found[at] = true
		}
	}
	return 2*len(found) >= min(target.Len(), table.Len())
}

// checkRuined refuses IDs that a spreadsheet has rounded, which would otherwise just fail to match.
func checkRuined(target, table *frame, column *geo.Column) error {
	for row := range table.Len() {
		id := column.Text(row)
		if _, _, ok := target.index.Find(id); !ok && unitid.Ruined(id) {
			return fmt.Errorf("%s: %s has the ID %s in column %s: %s",
				table.Path, table.Place(row), id, column.Name, unitid.RuinedRemedy)
		}
	}
	return nil
}

func errNoKey(target, table *frame, likely []*geo.Column) error {
	if table.Column("Label (Grouping)") != nil {
		return fmt.Errorf("%s is a table as data.census.gov shows it on screen, without IDs; "+
			"download its ZIP instead and use the file that ends in -Data.csv", table.Path)
	}
	found := "no column holds"
	if len(likely) > 0 {
		found = fmt.Sprintf("column %s (%q, ...) does not hold", likely[0].Name, likely[0].Text(0))
	}
	return remedy.Errorf("%s: %s the IDs of %s (%q, ...); "+
		"a table must be of the same areas and year as the shapes that it joins, "+
		"so one of tracts or block groups goes with %s SHAPES %s",
		table.Path, found, target.Path, target.id.Text(0), remedy.Interpolate, remedy.Table.Ask())
}
