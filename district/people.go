package district

import (
	"fmt"

	"gonum.org/v1/gonum/floats"

	"github.com/redist/redist/internal/colname"
	"github.com/redist/redist/internal/detect"
	"github.com/redist/redist/internal/unitid"
	"github.com/redist/redist/remedy"
)

func (b *builder) countPeople() (err error) {
	if b.Config.Population == "" {
		if b.Config.Population, err = b.detectPopulation(); err != nil || b.Config.Population == "" {
			return err
		}
	}
	if b.Population, err = b.counts(b.Config.Population, "the population"); err != nil {
		return err
	}
	if floats.Sum(b.Population) == 0 {
		return b.errorf("column %s is 0 or blank for every unit; name the population column with %s",
			b.Config.Population, remedy.Population)
	}
	b.noteAdjustedPopulation()
	return nil
}

func (b *builder) detectPopulation() (string, error) {
	decision := detect.Question[string]{
		Candidates: b.layer.Names(),
		Evidence: []detect.Clue[string]{
			detect.Require(func(name string) bool {
				named := colname.Population.Fits(name) || colname.Adjusted.Fits(name)
				return named && b.holdsNumbers(b.layer.Column(name))
			}),
			colname.Population.Clue(),
		},
		Same: func(first, other string) bool {
			x, errX := b.numbers(first, "")
			y, errY := b.numbers(other, "")
			// A fault in the first is reported when it is read.
			return errX != nil || errY == nil && floats.Same(x, y) || b.options.GraphOnly
		},
	}.Decide()
	switch {
	case decision.Open():
		return "", b.errorf("%s", decision.Ask("which column is the population", remedy.Population))
	case decision.Answer() == "":
		b.noteChoice("Population: no column found, so units are counted in place of people (name one with %s).",
			remedy.Population)
	default:
		b.noteChoice("Population: column %s (change with %s).", decision, remedy.Population)
	}
	return decision.Answer(), nil
}

// noteAdjustedPopulation points to a count that the plans may have been drawn on.
func (b *builder) noteAdjustedPopulation() {
	adjusted := colname.Adjusted.First(b.layer.Names())
	if adjusted == "" || b.options.GraphOnly || colname.Adjusted.Fits(b.Config.Population) {
		return
	}
	if values, err := b.numbers(adjusted, ""); err == nil && !floats.Equal(zeroMissing(values), b.Population) {
		b.noteChoice("The file also has a prison-adjusted population, which counts prisoners at their homes. "+
			"If the plans were drawn on it, their deviations are right only with %s.", remedy.Population.To(adjusted))
	}
}

func (b *builder) findCounties() error {
	county := func(unit int) string { return unitid.Bare(b.IDs[unit])[2:5] }
	if b.Config.County == "" {
		if name := colname.County.First(b.layer.Names()); name != "" {
			b.Config.County = name
			b.noteChoice("Counties: column %s.", name)
		} else if state := unitid.State(b.IDs); state != "" && colname.ID.Fits(b.Config.ID) {
			b.noteChoice("Counties: the third to fifth digits of the IDs, which read as Census IDs for %s.", state)
		} else {
			return nil
		}
	}
	if b.Config.County != "" {
		column, err := b.layer.Require(b.Config.County)
		if err != nil {
			return fmt.Errorf("%w (it is named as the county)", err)
		}
		county = func(unit int) string { return column.Text(b.Rows[unit]) }
	}
	b.Counties = make([]string, len(b.IDs))
	for unit := range b.Counties {
		b.Counties[unit] = county(unit)
	}
	return nil
}
