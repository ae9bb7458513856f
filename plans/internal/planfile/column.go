package planfile

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/colname"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/plans/internal/label"
	"github.com/redist/redist/remedy"
)

// maxListed is how many IDs a message names before it counts the rest.
const maxListed = 5

// districtColumn returns the column of districts. The key, which may be nil, is the column of IDs.
func (s *Source) districtColumn(key *geo.Column) (*geo.Column, error) {
	layer := s.Layer
	if s.Column != "" {
		return layer.Column(s.Column), nil
	}
	names := slices.DeleteFunc(layer.Names(), func(name string) bool { return key != nil && name == key.Name })
	if layer.Shapes == nil && key != nil {
		// A row number or an empty last column is no rival to the only other column of a table.
		others := slices.DeleteFunc(slices.Clone(names), func(name string) bool {
			return colname.Serial.Fits(name) || len(label.Distinct(s.labels(layer.Column(name)))) == 0
		})
		if len(others) == 1 {
			return layer.Column(others[0]), nil
		}
	}

	candidates := colname.District.Best(names)
	if candidates != nil {
		first := s.labels(layer.Column(candidates[0]))
		differs := func(name string) bool { return !samePartition(first, s.labels(layer.Column(name))) }
		if !slices.ContainsFunc(candidates[1:], differs) {
			return layer.Column(candidates[0]), nil
		}
		return nil, remedy.Errorf("%s: cannot tell which column holds the districts: it could be %s; "+
			"write the plan as %s:%s, or add %s",
			layer.Path, words.List(candidates, 4*maxListed), layer.Path,
			candidates[0], remedy.District.Ask(candidates...))
	}
	lead, candidates := "these have few enough values:", s.fewValued(names)
	if len(candidates) == 0 {
		lead, candidates = "it has", layer.Names()
	}
	return nil, remedy.Errorf("%s: no column is named like a district column (%s %s); "+
		"write the plan as %s:COLUMN or add %s, or give this file as %s if it holds no plan",
		layer.Path, lead, words.List(candidates, 4*maxListed),
		layer.Path, remedy.District.Ask(candidates...), remedy.Precincts)
}

// TableColumns returns the likely columns of IDs and of districts in a table, with no units to try them on.
func (s *Source) TableColumns() (key, districts *geo.Column, err error) {
	key = s.likelyKey()
	districts, err = s.districtColumn(key)
	return key, districts, err
}

func (s *Source) likelyKey() *geo.Column {
	if names := colname.ID.Best(s.Layer.Names()); names != nil {
		return s.Layer.Column(names[0])
	}
	return cmp.Or(blockColumn(&s.Layer.Table), s.Layer.Columns[0])
}

// fewValued returns those of the columns that have few enough values to be districts.
func (s *Source) fewValued(names []string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool {
		column := s.Layer.Column(name)
		distinct := label.Distinct(s.labels(column))
		return len(distinct) < 2 || 2*len(distinct) > s.Layer.Len() || column.Numeric() && !runsInOrder(distinct)
	})
}

// runsInOrder reports whether sorted numbers follow one another as districts do, but for a code or two.
func runsInOrder(numbers []string) bool {
	breaks := 0
	for i, text := range numbers[1:] {
		previous, _ := strconv.Atoi(numbers[i])
		if text != strconv.Itoa(previous+1) {
			breaks++
		}
	}
	return breaks <= min(2, len(numbers)/2)
}

func (s *Source) labels(column *geo.Column) []string {
	return label.Clean(column.Texts())
}

// determines reports whether rows that agree in a also agree in b. Blanks in a are passed over.
func determines(a, b []string) bool {
	seen := map[string]string{}
	for row, text := range a {
		if earlier, ok := seen[text]; ok && earlier != b[row] && text != "" {
			return false
		}
		seen[text] = b[row]
	}
	return true
}

func samePartition(a, b []string) bool {
	return determines(a, b) && determines(b, a)
}
