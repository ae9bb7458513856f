package findings

import (
	"math"
	"strings"

	"github.com/redist/redist/plans"
)

// Seats counts the seats of the districts that each party carries, by the chosen election.
type Seats struct {
	SeatCounts
	Districts Counts `json:"districts"`
	// Members counts all the seats, where a district of either plan elects more than one.
	Members Counts `json:"members,omitzero"`
	// Flips counts the districts that change party.
	Flips int `json:"flips"`
	// InDoubt lists the changed districts whose winner, under either plan, the split units leave in doubt.
	InDoubt []Labels `json:"in_doubt,omitempty"`

	// Elections counts the chosen election and the other contested statewide ones.
	// SameChange counts those of them by which Democrats gain or lose as many seats.
	Elections  int `json:"elections"`
	SameChange int `json:"same_change"`
	// Least and Most are the Democratic seats by the elections that give the fewest and the most.
	Least Counts `json:"least"`
	Most  Counts `json:"most"`
	// Contrary is the most telling election by which the change is another, if there is one.
	Contrary *SeatCounts `json:"contrary,omitempty"`
	// Fragile is set where the count should not be quoted without Contrary: that is the
	// first of the other elections, or no more than half of the elections agree.
	Fragile bool `json:"fragile"`
	// Instead is set where no seat changes by the chosen election, but some do by Contrary, and that
	// is for president and of the same decade. It holds the districts that change party by that one.
	Instead []Swing `json:"instead,omitempty"`

	// EfficiencyGap is nil where the districts are too few for it to mean anything.
	EfficiencyGap *Values `json:"efficiency_gap,omitempty"`
}

// A Swing is a district's Democratic share of the vote under each plan.
type Swing struct {
	Labels
	DemShare Values `json:"dem_share"`
	// InDoubt is set where it would be in doubt with as wide a range as the chosen election has.
	InDoubt bool `json:"in_doubt"`
}

// SeatCounts are the seats by one election.
type SeatCounts struct {
	// Election is its label.
	Election string `json:"election"`
	Dem      Counts `json:"dem"`
	Rep      Counts `json:"rep"`
	Tied     Counts `json:"tied,omitzero"`
}

// gapDistricts is the least that the efficiency gap's authors, Stephanopoulos and McGhee (2015), apply it to.
const gapDistricts = 8

func (p *pair) seats() []ranked {
	a, b := p.before, p.after
	if a.DemSeats == nil || b.DemSeats == nil {
		return nil
	}
	s := &Seats{
		SeatCounts: SeatCounts{
			Election: p.result.State.Election, Dem: Counts{*a.DemSeats, *b.DemSeats},
			Rep: Counts{*a.RepSeats, *b.RepSeats}, Tied: Counts{a.TiedSeats, b.TiedSeats},
		},
		Districts: Counts{len(a.Districts), len(b.Districts)}, InDoubt: p.winnersInDoubt(),
	}
	if a.Seats+b.Seats > 0 {
		s.Members = Counts{max(a.Seats, len(a.Districts)), max(b.Seats, len(b.Districts))}
	}
	if min(s.Districts.Before, s.Districts.After) >= gapDistricts && a.EfficiencyGap != nil && b.EfficiencyGap != nil {
		s.EfficiencyGap = &Values{*a.EfficiencyGap, *b.EfficiencyGap}
	}
	for _, contest := range p.contests() {
		if contest.Contest.Change == Flips {
			s.Flips++
		}
	}
	p.compareElections(s)

	// A count can also move through a district that differs only in how its lines were drawn.
	genuine := s.Flips > 0 || len(a.partner) < max(s.Districts.Before, s.Districts.After) || s.Tied.Change() != 0
	place := seatsStay
	switch changed := s.Dem.Change() != 0 || s.Rep.Change() != 0; {
	case changed && genuine && s.Districts.Change() == 0, changed && s.Flips > 0:
		place = seatsChange
	case s.Instead != nil:
		place = seatsChange
	case s.Flips > 0:
		place = partyChange
	}
	return []ranked{{Finding{Kind: KindSeats, Seats: s}, place, math.Inf(1)}}
}

// compareElections says how far the count depends on the election.
func (p *pair) compareElections(s *Seats) {
	s.Elections, s.SameChange, s.Least, s.Most = 1, 1, s.Dem, s.Dem
	if len(p.result.State.Elections) == 0 {
		return
	}
	// The others come in order of how well they stand for a state's lean, the latest for president first.
	for i, election := range p.result.State.Elections[1:] {
		a, b := p.before.Elections[election.Key], p.after.Elections[election.Key]
		dem := Counts{a.DemSeats, b.DemSeats}
		s.Elections++
		s.Least = Counts{min(s.Least.Before, dem.Before), min(s.Least.After, dem.After)}
		s.Most = Counts{max(s.Most.Before, dem.Before), max(s.Most.After, dem.After)}
		switch {
		case dem.Change() == s.Dem.Change():
			s.SameChange++
		case s.Contrary == nil:
			rep, tied := Counts{a.RepSeats, b.RepSeats}, Counts{a.TiedSeats, b.TiedSeats}
			s.Contrary = &SeatCounts{election.Label, dem, rep, tied}
			s.Fragile = i == 0
			if s.Fragile && s.Flips == 0 && s.Districts.Change() == 0 && sameDecade(election.Label, s.Election) {
				s.Instead = p.flipsBy(a, b)
			}
		}
	}
	s.Fragile = s.Fragile || 2*s.SameChange <= s.Elections
}

// sameDecade reports whether an election is for president, and held between the same two censuses as another.
func sameDecade(election, other string) bool {
	year, presidential := strings.CutPrefix(election, "President ")
	return presidential && len(year) == 4 && len(other) > 4 && year[:3] == other[len(other)-4:][:3]
}

func (p *pair) flipsBy(before, after plans.ElectionScores) (flips []Swing) {
	for _, d := range p.redrawn() {
		a, inA := before.DemShares[d.A]
		b, inB := after.DemShares[d.B]
		if inA && inB && (a-0.5)*(b-0.5) < 0 {
			inDoubt := inDoubtAt(p.before.Districts[d.A], a) || inDoubtAt(p.after.Districts[d.B], b)
			flips = append(flips, Swing{Labels{d.A, d.B}, Values{a, b}, inDoubt})
		}
	}
	return flips
}
