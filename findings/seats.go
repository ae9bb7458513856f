package findings

// Seats counts the districts that Democrats carry.
type Seats struct {
	Dem Counts `json:"dem"`
}

// A Flip is a district that changes party.
type Flip struct {
	From   string  `json:"from"`
	To     string  `json:"to"`
	Before float64 `json:"before"`
	After  float64 `json:"after"`
}

// Majorities counts the districts in which a group is over half of the adults, where the plans differ in that.
type Majorities struct {
	Group     string `json:"group"`
	Districts Counts `json:"districts"`
}

func (p *pair) seats() []Finding {
	if p.before.DemSeats == nil || p.after.DemSeats == nil {
		return nil
	}
	return []Finding{{Kind: KindSeats, Seats: &Seats{Counts{*p.before.DemSeats, *p.after.DemSeats}}}}
}

func (p *pair) flips() (all []Finding) {
	if p.differentMaps() != nil {
		return nil
	}
	for _, d := range p.change.Pairs {
		before, after := p.before.Districts[d.A].DemShare, p.after.Districts[d.B].DemShare
		if d.Matched && d.Kept > 0 && before != nil && after != nil && (*before-0.5)*(*after-0.5) < 0 {
			all = append(all, Finding{Kind: KindFlip, Flip: &Flip{d.A, d.B, *before, *after}})
		}
	}
	return all
}

func (p *pair) majorities() (all []Finding) {
	for _, group := range p.result.State.Minorities {
		counts := Counts{p.before.MajorityMinority[group], p.after.MajorityMinority[group]}
		if counts.Before != counts.After {
			all = append(all, Finding{Kind: KindMajorities, Majorities: &Majorities{group, counts}})
		}
	}
	return all
}
