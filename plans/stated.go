package plans

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/colname"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/remedy"
)

// A Check sets the figures in one column of a plan's own file beside ours. They are never used as a result.
type Check struct {
	Column string `json:"column"`
	Figure Figure `json:"figure"`
	// Group is one of [StateSummary.Minorities], for a [MinorityShareFigure].
	Group string `json:"group,omitempty"`
	// Districts is keyed by label, and Worst is the label of the one with the widest gap.
	Districts map[string]Stated `json:"districts"`
	Worst     string            `json:"worst"`
	// Unexplained lists the districts whose gap is more than split units and rounding explain.
	Unexplained []string `json:"unexplained,omitempty"`
}

// A Stated figure is what a plan's file says of one district.
type Stated struct {
	Value float64 `json:"value"`
	// Gap is our figure less Value. For a population it is a share of Value.
	Gap float64 `json:"gap"`
}

// A Figure names what a [Check] is of.
type Figure string

// The figures. Shares run from 0 to 1, and a minority's is of the voting-age population.
const (
	PopulationFigure    Figure = "population"
	DemShareFigure      Figure = "dem_share"
	MinorityShareFigure Figure = "minority_share"
)

// What a file's rounding and small differences of data may explain: a share of a population, or of the whole.
const populationSlack, shareSlack = 0.0005, 0.001

var (
	statedPopulation = regexp.MustCompile(`(?i)^(TOTAL|TOTAL_?PERSONS|(TOT(AL)?_?)?ADJ_?(TOT_?)?POP\w*)$`)
	statedAdults     = regexp.MustCompile(`(?i)VAP|18`)
	statedDem        = regexp.MustCompile(`(?i)(^|_)DEM(OCRAT(IC)?)?_?(PCT|PERCENT|SHARE|VOTES?)?$`)
	statedRep        = regexp.MustCompile(`(?i)(^|_)(REP(UBLICAN)?|GOP)_?(PCT|PERCENT|SHARE|VOTES?)?$`)
	statedGroups     = map[string]*regexp.Regexp{
		"Black":            regexp.MustCompile(`(?i)BLACK|BLK|BVAP`),
		"Hispanic":         regexp.MustCompile(`(?i)HISP|LATIN|(^|_)HVAP`),
		"Asian":            regexp.MustCompile(`(?i)ASIAN|ASN`),
		"Native American":  regexp.MustCompile(`(?i)NATIVE|AIAN|AMIN|(^|_)IND`),
		"Pacific Islander": regexp.MustCompile(`(?i)PACIFIC|HPI|HWN`),
		"All minorities":   regexp.MustCompile(`(?i)MINORITY`),
	}
)

// A reading is one way to read a figure out of a plan's file. Its values run over the districts.
type reading struct {
	column string
	values []float64
}

// readings returns the plan's columns whose names fit.
func (p *Plan) readings(fits func(name string) bool) (found []reading) {
	for _, figures := range p.stated {
		if fits(figures.Column) {
			r := reading{column: figures.Column}
			for _, label := range p.Labels {
				r.values = append(r.values, figures.Values[label])
			}
			found = append(found, r)
		}
	}
	return found
}

func (r reading) over(column string, totals []float64) reading {
	return reading{column, floats.DivTo(make([]float64, len(totals)), r.values, totals)}
}

// asShares returns the readings as they stand, and as percentages.
func asShares(readings []reading) (shares []reading) {
	for _, r := range readings {
		shares = append(shares, r, r.over(r.column, slices.Repeat([]float64{100}, len(r.values))))
	}
	return shares
}

// check sets the scores beside the columns of the plan's file that state the same figures.
func (l *ledger) check(plan *Plan, members [][]int, scores Scores) (checks []Check) {
	add := func(check Check, stated *reading, slack float64, ours func(DistrictScores) (*float64, *Range)) {
		if stated != nil {
			checks = append(checks, check.fill(plan, *stated, scores, slack, ours))
		}
	}
	if l.Population != nil {
		add(Check{Figure: PopulationFigure}, plan.statedPeople(sums(l.Population, members)), populationSlack,
			func(d DistrictScores) (*float64, *Range) { return d.Population, d.ranges().Population })
	}
	if l.Dem != nil {
		add(Check{Figure: DemShareFigure}, l.statedVotes(plan, members), shareSlack,
			func(d DistrictScores) (*float64, *Range) { return d.DemShare, d.ranges().DemShare })
	}
	for _, group := range l.Minorities {
		counts, totals := group.Terms()
		stated := plan.statedGroup(group.Name, sums(counts, members), sums(totals, members))
		add(Check{Figure: MinorityShareFigure, Group: group.Name}, stated, shareSlack,
			func(d DistrictScores) (*float64, *Range) {
				if r, ok := d.ranges().MinorityShares[group.Name]; ok {
					return new(d.MinorityShares[group.Name]), &r
				}
				return new(d.MinorityShares[group.Name]), nil
			})
	}
	return checks
}

// statedPeople returns the population column that is nearest to ours, or nil.
func (p *Plan) statedPeople(ours []float64) *reading {
	found := p.readings(func(name string) bool {
		return colname.Population.Fits(name) || statedPopulation.MatchString(name)
	})
	// A column called TOTAL may count votes, or anything.
	const farthest = 0.25
	found = slices.DeleteFunc(found, func(r reading) bool {
		return slices.Min(r.values) <= 0 || math.Abs(floats.Sum(r.values)/floats.Sum(ours)-1) > farthest
	})
	return nearest(found, ours)
}

// statedVotes returns the Democratic share that the file gives for the chosen election, or nil.
func (l *ledger) statedVotes(plan *Plan, members [][]int) *reading {
	dems := plan.readings(statedDem.MatchString)
	found := asShares(dems)
	for _, dem := range dems {
		for _, rep := range plan.readings(statedRep.MatchString) {
			both := floats.AddTo(make([]float64, len(dem.values)), dem.values, rep.values)
			found = append(found, dem.over(dem.column+" / ("+dem.column+" + "+rep.column+")", both))
		}
	}
	dem := sums(l.Dem, members)
	return sameShare(found, dem, floats.AddTo(make([]float64, len(dem)), dem, sums(l.Rep, members)))
}

// statedGroup returns a group's share of the adults as the file gives it, or nil.
func (p *Plan) statedGroup(name string, counts, adults []float64) *reading {
	pattern := statedGroups[name]
	if pattern == nil {
		return nil
	}
	columns := p.readings(pattern.MatchString)
	found := asShares(columns)
	for _, r := range columns {
		for _, total := range p.readings(statedAdults.MatchString) {
			found = append(found, r.over(r.column+" / "+total.column, total.values))
		}
	}
	return sameShare(found, counts, adults)
}

// sameShare returns the reading that is our share, or nil. A column's name seldom says of which election
// it is, or who counts as Black. The share over the whole state does, as no misplaced line can change it.
func sameShare(found []reading, counts, totals []float64) *reading {
	const alike = 0.003 // Relative to the share.
	whole := floats.Sum(counts)
	found = slices.DeleteFunc(found, func(r reading) bool {
		return !(math.Abs(floats.Dot(r.values, totals)-whole) <= alike*whole) || whole == 0
	})
	if slices.Min(totals) <= 0 {
		return nil
	}
	return nearest(found, floats.DivTo(make([]float64, len(counts)), counts, totals))
}

func nearest(found []reading, ours []float64) *reading {
	if len(found) == 0 {
		return nil
	}
	return new(slices.MinFunc(found, func(r, s reading) int {
		return cmp.Compare(floats.Distance(r.values, ours, 1), floats.Distance(s.values, ours, 1))
	}))
}

// fill returns the check with its districts, given how to find our figure and its range.
func (c Check) fill(
	plan *Plan, stated reading, scores Scores, slack float64, find func(DistrictScores) (*float64, *Range),
) Check {
	c.Column, c.Districts, c.Worst = stated.column, map[string]Stated{}, plan.Labels[0]
	for district, label := range plan.Labels {
		ours, allowed := find(scores.Districts[label])
		value, scale := stated.values[district], 1.0
		if c.Figure == PopulationFigure {
			scale = value
		}
		c.Districts[label] = Stated{value, (*ours - value) / scale}
		if math.Abs(c.Districts[label].Gap) > math.Abs(c.Districts[c.Worst].Gap) {
			c.Worst = label
		}
		if r := rangeOf(*ours, allowed); max(r.Low-value, value-r.High)/scale > slack {
			c.Unexplained = append(c.Unexplained, label)
		}
	}
	return c
}

// checkWarnings names the checks that failed.
func checkWarnings(plan *Plan, scores Scores) (warnings []geo.Warning) {
	const maxListed = 10
	for _, c := range scores.Checks {
		if c.Unexplained == nil {
			continue
		}
		widest := 0.0
		for _, label := range c.Unexplained {
			widest = max(widest, math.Abs(c.Districts[label].Gap))
		}
		gap, cause := fmt.Sprintf("%.1f points", 100*widest), remedy.Textf("of another year, election or definition")
		if c.Figure == PopulationFigure {
			gap = fmt.Sprintf("%.2f%%", 100*widest)
			cause = remedy.Textf("of another census, or count prisoners at their homes "+
				"(if the units have such a count, choose it with %s)", remedy.Population)
		}
		warnings = append(warnings, geo.Warningf("stated-figures-differ", nil,
			"%s: the file's own %s differs from our count by up to %s, more than split units explain, in %s %s. "+
				"Its figures may be %s; ours are the ones reported.", plan.Name, c.Column, gap,
			words.Pick(len(c.Unexplained), "district", "districts"), words.List(c.Unexplained, maxListed), cause))
	}
	return warnings
}
