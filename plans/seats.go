package plans

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/redist/redist/district"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/colname"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/plans/internal/label"
	"github.com/redist/redist/plans/internal/planfile"
	"github.com/redist/redist/remedy"
)

// SeatsOf returns the number of members that a district elects.
func (p *Plan) SeatsOf(district int) int {
	if p.Seats == nil {
		return 1
	}
	return p.Seats[district]
}

func (p *Plan) totalSeats() (seats int) {
	for district := range p.Labels {
		seats += p.SeatsOf(district)
	}
	return seats
}

// perSeat takes a count for each district, and shares it among the district's seats.
func (p *Plan) perSeat(counts []float64) (shares []float64) {
	for district, count := range counts {
		seats := p.SeatsOf(district)
		shares = append(shares, slices.Repeat([]float64{count / float64(seats)}, seats)...)
	}
	return shares
}

// setSeats takes the members of the districts that have more than one.
func (p *Plan) setSeats(byLabel map[string]int) {
	p.Seats = make([]int, len(p.Labels))
	for district, text := range p.Labels {
		p.Seats[district] = max(1, byLabel[text])
	}
	if slices.Max(p.Seats) == 1 {
		p.Seats = nil
	}
}

// countSeats gives each plan its members: from the config, or else from a column of its file.
func (s *Study) countSeats(config []district.Members, sources []*planfile.Source) error {
	var names []string
	for i, plan := range s.Plans {
		names = append(names, plan.Name)
		at := slices.IndexFunc(config, func(m district.Members) bool { return m.Plan == plan.Name })
		if at < 0 {
			at = slices.IndexFunc(config, func(m district.Members) bool { return m.Plan == "" })
		}
		if at < 0 {
			s.detectSeats(plan, sources[i])
		} else if err := s.configureSeats(plan, sources[i], config[at]); err != nil {
			return err
		}
		s.warnOfUnequalDistricts(plan)
	}
	for _, m := range config {
		if m.Plan != "" && len(names) > 0 && !slices.Contains(names, m.Plan) {
			s.Warnings = append(s.Warnings, geo.Warningf("members-unused", nil,
				"the config gives members for a plan called %q, but the plans are called %s.",
				m.Plan, words.List(names, len(names))))
		}
	}
	return nil
}

func (s *Study) configureSeats(plan *Plan, source *planfile.Source, config district.Members) (err error) {
	seats := map[string]int{}
	if config.Column != "" {
		if seats, err = source.Seats(config.Column, plan.Column); err != nil {
			return fmt.Errorf("%w; correct it, or the config's [[members]]", err)
		}
	}
	for _, text := range slices.Sorted(maps.Keys(config.Districts)) {
		at := slices.IndexFunc(plan.Labels, func(own string) bool { return strings.EqualFold(own, label.Plain(text)) })
		if at < 0 {
			return fmt.Errorf("%s has no district %q, for which the config gives members (it has %s); "+
				`correct it, or add plan = "NAME" to [[members]] if it is for another plan`,
				plan.File, text, words.List(plan.Labels, 20))
		}
		seats[plan.Labels[at]] = config.Districts[text]
	}
	plan.setSeats(seats)
	return nil
}

// detectSeats trusts a column such as MEMBERS unless the districts' populations speak against it.
func (s *Study) detectSeats(plan *Plan, source *planfile.Source) {
	column := colname.Seats.First(source.Layer.Names())
	if column == "" || column == plan.Column {
		return
	}
	seats, err := source.Seats(column, plan.Column)
	if err == nil {
		without := s.spreadPerSeat(plan)
		if plan.setSeats(seats); s.spreadPerSeat(plan) > max(without, unequal) {
			err = fmt.Errorf("%s: its districts' populations do not go with the members in column %s",
				plan.File, column)
		}
	}
	switch {
	case err != nil:
		plan.Seats = nil
		s.Warnings = append(s.Warnings, geo.Warningf("members-unused", nil,
			"%v; each district was counted as one seat, unless [[members]] in %s says otherwise.",
			err, remedy.Config.Ask()))
	case plan.Seats != nil:
		s.Choices = s.wording.add(s.Choices, remedy.Textf("%s: its %s elect %d members, by column %s. "+
			"Seats count members, and the party that carries a district is given all of them.",
			plan.File, words.Count(len(plan.Labels), "district"), plan.totalSeats(), column))
	}
}

// unequal is the ratio of the most people for a member to the fewest that neither ten years of
// growth nor whole units are likely to explain, while a district of two members among those of one exceeds it.
const unequal = 1.7

// peoplePerSeat returns nil where the population is not known.
func (s *Study) peoplePerSeat(plan *Plan) []float64 {
	if s.State.Population == nil {
		return nil
	}
	return plan.perSeat(sums(s.State.Population, plan.Members()))
}

// spreadPerSeat returns the ratio of the most people for a member to the fewest, or 1 if that is not known.
func (s *Study) spreadPerSeat(plan *Plan) float64 {
	people := slices.DeleteFunc(s.peoplePerSeat(plan), func(x float64) bool { return x == 0 })
	if len(people) == 0 {
		return 1
	}
	return slices.Max(people) / slices.Min(people)
}

// warnOfUnequalDistricts suspects members that no one has told of.
func (s *Study) warnOfUnequalDistricts(plan *Plan) {
	// With fewer units for each district, whole units make them unequal.
	const fewestUnits = 4
	spread := s.spreadPerSeat(plan)
	if spread < unequal || len(plan.Assignment) < fewestUnits*len(plan.Labels) {
		return
	}
	seats := likelySeats(s.peoplePerSeat(plan))
	if plan.Seats != nil || seats == nil {
		s.Warnings = append(s.Warnings, geo.Warningf("unequal-districts", nil,
			"%s: its largest district has %.1f times as many people for a seat as its smallest. "+
				"If some elect several members, say so under [[members]] in %s.",
			plan.Name, spread, remedy.Config.Ask()))
		return
	}
	var entries []string
	for district, text := range plan.Labels {
		if seats[district] > 1 {
			entries = append(entries, fmt.Sprintf("%q = %d", text, seats[district]))
		}
	}
	s.Warnings = append(s.Warnings, geo.Warningf("several-members", nil,
		"%s: its districts' populations are near whole multiples of one size, as where some elect several members, "+
			"but each was counted as one seat. If they do, seats, deviations and partisan scores are wrong "+
			"until %s has [[members]] with districts = { %s }.",
		plan.Name, remedy.Config.Ask(), strings.Join(entries, ", ")))
}

// likelySeats returns the fewest members that would give each about as many people, or nil if no likely numbers do.
func likelySeats(people []float64) []int {
	// Courts presume a total deviation of 10% lawful, and whole units and time add to it. The tolerance is in seats,
	// and grows more slowly than they do, or else any large district would fit.
	const tolerance, mostSeats, fewDistricts = 0.12, 12, 10
	total, leastIdeal := sortedSum(people), slices.Min(people)/(1+tolerance)
	if len(people) > fewDistricts {
		leastIdeal /= 2 // Even the smallest may have two members. Among a few, that would fit by chance.
	}
	for chamber := len(people) + 1; total/float64(chamber) >= leastIdeal; chamber++ {
		ideal, seats, counted := total/float64(chamber), make([]int, len(people)), 0
		if slices.Max(people) > (mostSeats+0.5)*ideal {
			return nil
		}
		fits := true
		for district, x := range people {
			seats[district] = max(1, int(math.Round(x/ideal)))
			counted += seats[district]
			own := float64(seats[district])
			fits = fits && math.Abs(x/ideal-own) <= tolerance*math.Sqrt(own)
		}
		if fits && counted == chamber {
			return seats
		}
	}
	return nil
}
