package findings

// DifferentMaps says that the plans are more unequal in their number of districts than a
// reapportionment leaves them, as those of two chambers are. Neither is a redrawing of the other.
type DifferentMaps struct {
	Districts Counts `json:"districts"`
	// Ratio is the larger number over the smaller.
	Ratio float64 `json:"ratio"`
}

// An Extent says how much changed. It leaves out what may be only two drawings of one line.
type Extent struct {
	Size      Size   `json:"size"`
	Districts Counts `json:"districts"`
	// Changed lists the districts that really changed and have a counterpart.
	Changed   []Labels `json:"changed,omitempty"`
	Unchanged int      `json:"unchanged"`
	// Units and People count what moved, and Share is its part of the state's people, or else of its area or units.
	Units  int      `json:"units"`
	People *float64 `json:"people,omitempty"`
	Share  float64  `json:"share"`
	// DoubtfulUnits and DoubtfulPeople count what is left out of those, since it may not have moved at all.
	DoubtfulUnits  int     `json:"doubtful_units"`
	DoubtfulPeople float64 `json:"doubtful_people"`
}

// A Size says in a word how much changed.
type Size string

// The sizes.
const (
	// None is for two drawings of one plan.
	None Size = "none"
	// Unclear is for outlines alone that differ so little that they may be two drawings of one plan.
	Unclear Size = "unclear"
	// Little is where no district lost or gained as much as a twentieth of itself.
	Little Size = "little"
	Much   Size = "much"
)

const (
	littleShare = 0.05
	// gridNoise is the share of a district's area by which two drawings of it can differ on a grid.
	gridNoise = 0.03
)

func differInKind(a, b int) bool {
	const mostRatio, mostSeats = 1.25, 2
	return float64(max(a, b)) > mostRatio*float64(min(a, b)) && max(a, b)-min(a, b) > mostSeats
}

func (p *pair) differentMaps() []ranked {
	a, b := len(p.before.Districts), len(p.after.Districts)
	if !differInKind(a, b) {
		return nil
	}
	detail := &DifferentMaps{Counts{a, b}, float64(max(a, b)) / float64(min(a, b))}
	return []ranked{{Finding{Kind: KindDifferentMaps, DifferentMaps: detail}, notComparable, 0}}
}

func (p *pair) extent() ranked {
	e := &Extent{Size: None, Districts: Counts{len(p.before.Districts), len(p.after.Districts)}}
	var largest float64
	for _, d := range p.change.Pairs {
		if !p.reallyChanged(d) {
			e.Unchanged++
			continue
		}
		var gained float64
		for _, flow := range d.Joined {
			gained += flow.Share
		}
		largest = max(largest, 1-d.Kept, gained)
		if d.Matched {
			e.Changed = append(e.Changed, Labels{d.A, d.B})
		}
	}
	p.countMoves(e)

	place := littleChange
	switch {
	case e.Districts.Change() != 0, largest >= littleShare:
		e.Size, place = Much, howMuchChanged
	case p.result.State.ShapesOnly && largest < gridNoise:
		e.Size = Unclear
	case e.Changed != nil:
		e.Size = Little
	}
	return ranked{Finding{Kind: KindExtent, Extent: e}, place, 0}
}

func (p *pair) countMoves(e *Extent) {
	var people float64
	for _, move := range p.moves {
		e.Units += move.Units
		people += move.People
	}
	for _, o := range p.change.Overlaps {
		if p.onlyDoubtful(o) {
			e.DoubtfulUnits += o.Uncertain.Units
			e.DoubtfulPeople += o.Uncertain.People
		}
	}
	e.People, e.Share = p.change.PeopleMoved, 1-p.change.CoreRetention
	if p.change.Overlaps != nil && e.People != nil && *e.People > 0 {
		e.Share *= people / *e.People
		e.People = &people
	}
}
