package tables

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/redist/redist/findings"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
)

// Moved sets the people of each large flow beside those who stay, by race and vote.
func Moved(p *index.Pair) []doc.Block {
	const mostFlows = 10
	flows := p.Findings.All(findings.KindFlow)
	if len(flows) == 0 {
		return nil
	}
	t := &doc.Table{
		Title: "Who was moved, and who stayed", Header: []string{"People", "Count"},
		Note: "Each flow is followed by the people of the same district, and county if one is named, who stayed. " +
			"Counts are rounded.",
	}
	groups := largeGroups(p.Result, flows.Few(mostFlows))
	for _, group := range groups {
		t.Header = append(t.Header, prose.Capital(format.Group(group)))
	}
	t.Header = append(t.Header, "Democratic votes")
	for _, f := range flows.Few(mostFlows) {
		flow := f.Flow
		name := fmt.Sprintf("From district %s to %s", format.Label(flow.From), format.Label(flow.To))
		if place := p.Result.Place(flow.Place).Name; place != "" {
			name += ", in " + place
		}
		t.Add(crowdRow(name, flow.Moved, groups)...)
		if flow.Stayed.People > 0 {
			t.Add(crowdRow("– stayed in "+format.Label(flow.StayedIn), flow.Stayed, groups)...)
		}
	}
	if flows[0].Flow.Moved.Adults > 0 {
		t.Note += " Groups are counted among adults."
	}
	if len(flows) > mostFlows {
		t.Note += " The file tables/overlaps.csv has every flow."
	}
	t.DropUnknown()
	return []doc.Block{t}
}

// largeGroups returns the groups that are a tenth of any of the crowds, as many as a row has room for.
func largeGroups(r *index.Result, flows index.Findings) []string {
	const least, most = 0.1, 3
	groups := slices.DeleteFunc(slices.Clone(r.State.Minorities), func(group string) bool {
		return !slices.ContainsFunc(flows, func(f findings.Finding) bool {
			return max(f.Flow.Moved.Groups[group].Share, f.Flow.Stayed.Groups[group].Share) >= least
		})
	})
	if len(groups) > most {
		groups = slices.DeleteFunc(groups, func(group string) bool { return format.Group(group) != group })
	}
	return groups
}

func crowdRow(name string, crowd findings.Crowd, groups []string) []doc.Cell {
	cell := func(x findings.Portion) doc.Cell {
		return doc.Number(x.Share, fmt.Sprintf("%s (%s)", prose.Rounded(x.Count), format.Share(x.Share)))
	}
	row := []doc.Cell{doc.Text(name), doc.Number(crowd.People, prose.Rounded(crowd.People))}
	for _, group := range groups {
		row = append(row, cell(crowd.Groups[group]))
	}
	if crowd.Dem == nil {
		return append(row, doc.Unknown())
	}
	return append(row, cell(*crowd.Dem))
}

// overlapData has a row for each two districts that share people, in the state and in each place that changes.
func overlapData(r *index.Result) *doc.Table {
	t := newData("overlaps", "plan_a plan_b place district_a district_b units people adults dem_votes rep_votes")
	for _, group := range r.State.Minorities {
		t.Header = append(t.Header, "residents_"+group, "adults_"+group)
	}
	for _, c := range r.Changes {
		for _, place := range append([]plans.PlaceChange{{Overlaps: c.Overlaps}}, c.Places...) {
			known := r.Place(place.Place)
			if known.Kind == plans.City {
				continue
			}
			for _, o := range place.Overlaps {
				t.Add(tallyRow(r, doc.Texts(c.A, c.B, cmp.Or(known.Name, known.ID), o.From, o.To), o.Tally)...)
			}
		}
	}
	return t
}

func tallyRow(r *index.Result, row []doc.Cell, t plans.Tally) []doc.Cell {
	// A count of which the whole state has none is not known.
	total := cmp.Or(r.State.Total, &t)
	cell := func(n, inState float64) doc.Cell { return doc.Optional(onlyIf(inState > 0, n), format.Whole) }
	row = append(row, doc.Int(t.Units), cell(t.People, total.People), cell(t.Adults, total.Adults),
		cell(t.Dem, total.Dem+total.Rep), cell(t.Rep, total.Dem+total.Rep))
	for _, group := range r.State.Minorities {
		row = append(row, doc.Lookup(t.Residents, group, format.Whole), doc.Lookup(t.VotingAge, group, format.Whole))
	}
	return row
}
