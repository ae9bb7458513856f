package planfile

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/colname"
	"github.com/redist/redist/internal/detect"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/plans/internal/label"
	"github.com/redist/redist/remedy"
)

// maxListed is how many IDs a message names before it counts the rest.
const maxListed = 5

// districtColumn returns the column of districts. The key, which may be nil, is the column of IDs.
func (s *Source) districtColumn(key *geo.Column) (*geo.Column, error) {
	return s.decided(s.districtQuestion(key, nil).Decide(), key)
}

// districtQuestion asks which column holds the districts. The ground is nil where the rows are not known as units.
func (s *Source) districtQuestion(key *geo.Column, g *ground) detect.Question[string] {
	if s.Column != "" {
		return detect.Question[string]{Candidates: []string{s.Column}}
	}
	names := s.columnsBut(key)
	// A row number or an empty last column is no rival to the only other column of a table.
	var filled []string
	if s.Layer.Shapes == nil && key != nil {
		filled = slices.DeleteFunc(slices.Clone(names), func(name string) bool { return isEmpty(s.Layer, name) })
	}
	return detect.Question[string]{
		Candidates: names,
		Evidence: []detect.Clue[string]{
			detect.Require(func(name string) bool {
				return s.namedLikeDistricts(name) || len(filled) == 1 && name == filled[0] ||
					s.drawsRegions(name, g) && g.balanced(s.clean(name))
			}),
			detect.Prefer("no better-named column holds two or more districts", func(name string) bool {
				return len(label.Distinct(s.clean(name))) > 1 && !hasFractions(s.clean(name))
			}),
			detect.Prefer("no better-named column keeps neighbours together", func(name string) bool {
				return g.clustered(s.clean(name))
			}),
			colname.District.Clue(),
			colname.LooseDistrict.Clue(),
		},
		Same: func(a, b string) bool { return samePartition(s.clean(a), s.clean(b)) },
	}
}

// decided returns the column that a decision names, or else the question to put to the user.
func (s *Source) decided(decision detect.Decision[string], key *geo.Column) (*geo.Column, error) {
	layer := s.Layer
	if len(decision.Left) == 1 {
		return layer.Column(decision.Answer()), nil
	}
	if decision.Open() {
		return nil, s.askColumn(decision.Left...)
	}
	lead := "these have few enough values:"
	candidates := slices.DeleteFunc(s.columnsBut(key), func(name string) bool { return !s.fewValued(name) })
	if len(candidates) == 0 {
		lead, candidates = "it has", layer.Names()
	}
	return nil, remedy.Errorf("%s: no column is named like a district column (%s %s); "+
		"write the plan as %s:COLUMN or add %s, or give this file as %s if it holds no plan",
		layer.Path, lead, words.List(candidates, 4*maxListed),
		layer.Path, remedy.District.Ask(candidates...), remedy.Precincts)
}

func (s *Source) askColumn(candidates ...string) error {
	question := detect.Decision[string]{Left: candidates}.Ask("which column holds the districts", remedy.District)
	return remedy.Errorf("%s: %s, or write the plan as %s:%s", s.Layer.Path, question, s.Layer.Path, candidates[0])
}

// columnsBut returns the names of the columns, but for the key and any row numbers.
func (s *Source) columnsBut(key *geo.Column) []string {
	return slices.DeleteFunc(s.Layer.Names(), func(name string) bool {
		return key != nil && name == key.Name || colname.Serial.Fits(name)
	})
}

// TableColumns returns the likely columns of IDs and of districts in a table, with no units to try them on.
func (s *Source) TableColumns() (key, districts *geo.Column, err error) {
	key = s.likelyKey()
	districts, err = s.districtColumn(key)
	return key, districts, err
}

func (s *Source) likelyKey() *geo.Column {
	if name := colname.ID.First(s.Layer.Names()); name != "" {
		return s.Layer.Column(name)
	}
	return cmp.Or(blockColumn(&s.Layer.Table), s.Layer.Columns[0])
}

// namedLikeDistricts takes a loose name, which may mean a distance or a vote, only for numbers that lie close together.
func (s *Source) namedLikeDistricts(name string) bool {
	if !colname.LooseDistrict.Fits(name) || colname.District.Fits(name) {
		return colname.District.Fits(name)
	}
	distinct := label.Distinct(s.clean(name))
	if len(distinct) == 0 || len(distinct) > maxDistricts {
		return false
	}
	first, errFirst := strconv.Atoi(distinct[0])
	last, errLast := strconv.Atoi(distinct[len(distinct)-1])
	return errFirst == nil && errLast == nil && last-first < 2*len(distinct)
}

// drawsRegions reports whether a column, whatever its name, cuts the units into connected
// regions that are not known as counties, towns or the like.
func (s *Source) drawsRegions(name string, g *ground) bool {
	known := []colname.Kind{
		colname.County, colname.CountyName, colname.Town, colname.Code, colname.Measure, colname.Geometry,
	}
	if g == nil || slices.ContainsFunc(known, func(k colname.Kind) bool { return k.Fits(name) }) || !s.fewValued(name) {
		return false
	}
	// Districts have numbers, which tells them from the names of regions, and from yes and no.
	distinct := label.Distinct(s.clean(name))
	numbered := strings.ContainsAny(distinct[0], "0123456789") && !slices.Equal(distinct, []string{"0", "1"})
	return numbered && g.connected(s.clean(name))
}

// fewValued reports whether a column has few enough values to be districts.
func (s *Source) fewValued(name string) bool {
	column, seen := s.Layer.Column(name), map[string]bool{}
	// This spares most columns of counts and shares from being cleaned and sorted.
	for row := range s.Layer.Len() {
		seen[column.Text(row)] = true
		if len(seen) > maxDistricts {
			return false
		}
	}
	distinct := label.Distinct(s.clean(name))
	return len(distinct) >= 2 && 2*len(distinct) <= s.Layer.Len() && (!column.Numeric() || runsInOrder(distinct))
}

func isEmpty(layer *geo.Layer, name string) bool {
	column := layer.Column(name)
	for row := range layer.Len() {
		if label.Plain(column.Text(row)) != "" {
			return false
		}
	}
	return true
}

// hasFractions reports whether most of the labels are numbers with decimals, as distances are.
func hasFractions(labels []string) bool {
	distinct := label.Distinct(labels)
	all := len(distinct)
	return 2*len(slices.DeleteFunc(distinct, func(text string) bool {
		x, err := strconv.ParseFloat(text, 64)
		return err != nil || x == math.Trunc(x)
	})) > all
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
