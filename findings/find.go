package findings

import (
	"slices"

	"github.com/redist/redist/plans"
)

// Of returns the findings of a comparison: any about all the plans, and then those
// of each two in turn, the most notable first. Identical plans have none.
//
// Exchanging two plans reverses the direction of their findings, and other labels change only the labels.
func Of(r *plans.Result) []Finding {
	all := append([]Finding{}, overview(r)...)
	places := placesByID(r)
	for i := range r.Changes {
		if change := &r.Changes[i]; change.DistrictsChanged > 0 {
			all = append(all, inOrder(change.A, change.B, newPair(r, change, places).find())...)
		}
	}
	return all
}

// LeadMethod returns the method that findings speak of: the first that names features, or else the first.
func LeadMethod(r *plans.Result) plans.Method {
	methods := r.Settings.Methods
	if len(methods) == 0 {
		return ""
	}
	if i := slices.IndexFunc(methods, plans.Method.Selects); i >= 0 && len(r.Features) > 0 {
		return methods[i]
	}
	return methods[0]
}

func (p *pair) find() []ranked {
	if different := p.differentMaps(); different != nil {
		// Only totals can be set side by side.
		return slices.Concat(different, p.seats(), p.redraws())
	}
	extent := p.extent()
	if extent.Extent.Size == None {
		return []ranked{extent}
	}
	return slices.Concat([]ranked{extent}, p.seats(), p.contests(), p.groups(), p.districts(),
		p.places(), p.flows(), p.drivers(), p.redraws())
}
