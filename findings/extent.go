package findings

// DifferentMaps says that the plans are more unequal in their number of districts than a
// reapportionment leaves them, as those of two chambers are. Neither is a redrawing of the other.
type DifferentMaps struct {
	Districts Counts `json:"districts"`
	// Ratio is the larger number over the smaller.
	Ratio float64 `json:"ratio"`
}

// Counts are a whole number under each plan.
type Counts struct {
	Before int `json:"before"`
	After  int `json:"after"`
}

// An Extent says how much changed.
type Extent struct {
	Changed int `json:"districts_changed"`
	// Slight lists the districts whose outlines differ so little that two files may be drawing one line in two ways.
	Slight []string `json:"slight,omitempty"`
}

func (p *pair) differentMaps() []Finding {
	const mostRatio, mostSeats = 1.25, 2
	a, b := len(p.before.Districts), len(p.after.Districts)
	ratio := float64(max(a, b)) / float64(min(a, b))
	if ratio <= mostRatio || max(a, b)-min(a, b) <= mostSeats {
		return nil
	}
	return []Finding{{Kind: KindDifferentMaps, DifferentMaps: &DifferentMaps{Counts{a, b}, ratio}}}
}

func (p *pair) extent() []Finding {
	const slightArea = 0.03
	extent := &Extent{Changed: p.change.DistrictsChanged}
	for _, d := range p.change.Pairs {
		var gained float64
		for _, flow := range d.Joined {
			gained += flow.Share
		}
		if p.result.State.ShapesOnly && d.Hamming > 0 && d.Matched && max(1-d.Kept, gained) < slightArea {
			extent.Slight = append(extent.Slight, d.A)
		}
	}
	return []Finding{{Kind: KindExtent, Extent: extent}}
}
