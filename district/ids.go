package district

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/colname"
	"github.com/redist/redist/internal/detect"
	"github.com/redist/redist/internal/unitid"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/remedy"
)

// ErrNoID is wrapped by the error for a table in which no column could identify the units.
var ErrNoID = errors.New("no column looks like a unit ID")

// DetectID returns the column that identifies the rows of a table of units.
// Where it cannot tell, the error lists the candidates.
func DetectID(table *geo.Table) (*geo.Column, error) {
	return detectID(table, sequence(table.Len()))
}

func detectID(table *geo.Table, rows []int) (*geo.Column, error) {
	names := table.Names()
	// A fault in a column that is named as the ID is the user's to hear of, not ours to work around.
	if name := colname.ID.First(names); name != "" && !strings.EqualFold(name, "id") {
		return table.Column(name), checkIDs(table, table.Column(name), rows)
	}
	namedLikeID := func(name string) bool { return colname.ID.Fits(name) || colname.LocalID.Fits(name) }
	decision := detect.Question[string]{
		Candidates: names,
		Evidence: []detect.Clue[string]{
			detect.Require(func(name string) bool {
				column := table.Column(name)
				isText := !column.Numeric() || column.DeclaredText()
				couldBeID := namedLikeID(name) || isText || colname.Serial.Fits(name)
				return couldBeID && checkIDs(table, column, rows) == nil
			}),
			colname.ID.Clue(),
			colname.LocalID.Clue(),
		},
		Same: func(first, _ string) bool { return namedLikeID(first) },
	}.Decide()

	switch named := cmp.Or(colname.ID.First(names), colname.LocalID.First(names)); {
	case decision.Open():
		return nil, remedy.Errorf("%s: %s", table.Path, decision.Ask("which column holds the unit IDs", remedy.ID))
	case len(decision.Left) == 1:
		return table.Column(decision.Answer()), nil
	case named != "":
		return nil, checkIDs(table, table.Column(named), rows)
	case len(names) == 0:
		return nil, fmt.Errorf("%s: %w, since it has no columns; export it again with its attributes",
			table.Path, ErrNoID)
	}
	return nil, remedy.Errorf("%s: %w (the columns are %s); add %s, or if none names each unit, add a column that does",
		table.Path, ErrNoID, words.List(names, 4*maxListed), remedy.ID.Ask(names...))
}

// checkIDs returns an error unless each of the rows has an ID of its own.
func checkIDs(table *geo.Table, column *geo.Column, rows []int) error {
	advice := remedy.Textf("give each unit an ID of its own, or name another column with %s", remedy.ID)
	seen := make(map[string]int, len(rows))
	for _, row := range rows {
		id := column.Text(row)
		earlier, repeated := seen[id]
		switch {
		case id == "":
			return remedy.Errorf("%s: %s has no ID in column %s; %s", table.Path, table.Place(row), column.Name, advice)
		case unitid.Ruined(id):
			return fmt.Errorf("%s: %s has the ID %s in column %s: %s", table.Path,
				table.Place(row), id, column.Name, unitid.RuinedRemedy)
		case repeated:
			return remedy.Errorf("%s: duplicate ID %s in column %s, at %s and %s; %s",
				table.Path, id, column.Name, table.Place(earlier), table.Place(row), advice)
		}
		seen[id] = row
	}
	return nil
}

// identify finds the IDs and puts the units in their order.
func (b *builder) identify() error {
	var shapeless []int
	for row := range b.layer.Len() {
		if b.layer.Shapes != nil && len(b.layer.Shapes[row]) == 0 {
			shapeless = append(shapeless, row)
		} else {
			b.Rows = append(b.Rows, row)
		}
	}
	if len(b.Rows) == 0 {
		return b.errorf("it has no units with a shape; give a file of precinct polygons")
	}

	column, err := b.idColumn()
	if err != nil {
		return err
	}
	b.Config.ID = column.Name
	ids := make([]string, b.layer.Len())
	for row := range ids {
		ids[row] = column.Text(row)
	}
	slices.SortFunc(b.Rows, func(i, j int) int { return strings.Compare(ids[i], ids[j]) })
	b.IDs = pick(ids, b.Rows)
	b.index = unitid.NewIndex(b.IDs)

	if shapeless != nil {
		names := make([]string, len(shapeless))
		for i, row := range shapeless {
			names[i] = cmp.Or(ids[row], b.layer.Place(row))
			if ids[row] != "" {
				b.Shapeless = append(b.Shapeless, ids[row])
			}
		}
		slices.Sort(b.Shapeless)
		slices.Sort(names)
		b.warnf("no-shape", names, "%s no shape and cannot be placed, so any people and votes there are left out: %s.",
			words.Count(len(names), "unit")+words.Pick(len(names), " has", " have"), words.List(names, maxListed))
	}
	return nil
}

func (b *builder) idColumn() (*geo.Column, error) {
	if b.Config.ID != "" {
		column, err := b.layer.Require(b.Config.ID)
		if err != nil {
			return nil, fmt.Errorf("%w (it is named as the unit ID)", err)
		}
		return column, checkIDs(&b.layer.Table, column, b.Rows)
	}
	column, err := detectID(&b.layer.Table, b.Rows)
	if err == nil {
		b.noteChoice("Unit IDs: column %s (change with %s).", column.Name, remedy.ID)
	}
	return column, err
}

// sequence returns the numbers below n.
func sequence(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

// pick returns the values at some positions.
func pick[T any](values []T, positions []int) []T {
	picked := make([]T, len(positions))
	for i, position := range positions {
		picked[i] = values[position]
	}
	return picked
}
