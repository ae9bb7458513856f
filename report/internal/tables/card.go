package tables

import (
	"math"
	"slices"

	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
)

// A card must fit a page, so it lists only so many features, and names a few more.
const featuresOnCard = 10

// Card gives the values, before and after, of the features and of who lives in a district.
func Card(p *index.Pair, d index.DistrictPair) (blocks []doc.Block) {
	features, unlisted := cardFeatures(p, d)
	if len(features.Rows) > 0 {
		blocks = append(blocks, features)
	}
	if len(unlisted) > 0 {
		blocks = append(blocks, doc.Note("Also named: "+prose.Some(unlisted, featuresOnCard)+"."))
	}
	if people := cardPeople(p, d, features); len(people.Rows) > 0 {
		blocks = append(blocks, people)
	}
	return blocks
}

func newCardTable(p *index.Pair, d index.DistrictPair, title string) *doc.Table {
	const longestName = 20
	change := "Difference"
	if p.IsRedrawing(d) {
		change = "Change"
	}
	first, second := p.Result.Names[p.A], p.Result.Names[p.B]
	if max(len(first), len(second)) > longestName {
		first, second = "First plan", "Second plan"
	}
	return &doc.Table{Header: []string{title, first, second, change}, Lead: true}
}

func cardFeatures(p *index.Pair, d index.DistrictPair) (t *doc.Table, unlisted []string) {
	r := p.Result
	title := "Largest shifts"
	if r.NamesFeatures(r.Lead) {
		title = "Named features"
	}
	t = newCardTable(p, d, title)
	for i, f := range p.Shifted(d, len(r.Features)) {
		if i < featuresOnCard {
			t.Add(append(doc.Texts(f.RowTitle()), f.Cells(d.Shifts[f.Name])...)...)
		} else {
			unlisted = append(unlisted, f.Title())
		}
	}
	for _, name := range p.Measured(d, r.Lead).Drivers {
		if _, ok := d.Shifts[name]; !ok {
			unlisted = append(unlisted, r.Feature(name).Title())
		}
	}
	return t, unlisted
}

// cardPeople leaves out the numbers that the table of features already gives.
func cardPeople(p *index.Pair, d index.DistrictPair, features *doc.Table) *doc.Table {
	t := newCardTable(p, d, "Who lives there")
	add := func(label string, f format.Feature, before, after float64) {
		repeats := func(row []doc.Cell) bool {
			return sameShare(row[1].Value, before) && sameShare(row[2].Value, after)
		}
		if !slices.ContainsFunc(features.Rows, repeats) {
			t.Add(append(doc.Texts(label), f.Cells(plans.Shift{Before: before, After: after})...)...)
		}
	}
	count, share := format.Feature{Aggregate: plans.Sum}, format.Feature{Unit: plans.Share}
	a, b := p.Scores(d)
	if a.Population != nil && b.Population != nil {
		add("People", count, *a.Population, *b.Population)
	}
	// The tables of districts have the smallest groups too.
	const smallestListed = 0.05
	for _, group := range p.Result.State.Minorities {
		before, inA := a.MinorityShares[group]
		after, inB := b.MinorityShares[group]
		if inA && inB && max(before, after) >= smallestListed {
			add(format.AdultShare(group), share, before, after)
		}
	}
	if a.DemShare != nil && b.DemShare != nil {
		add(p.Result.DemShareLabel(), share, *a.DemShare, *b.DemShare)
	}
	return t
}

// sameShare reports whether a feature's value is the share, on either scale.
func sameShare(value, share float64) bool {
	return share > 0 && min(math.Abs(value/share-1), math.Abs(value/share/100-1)) < 1e-9
}
