package report

import (
	"fmt"
	"slices"

	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/prose"
)

// baseline returns the result's baseline if it is that of this pair.
func (p *planPair) baseline() *plans.Baseline {
	if b := p.Chance; b != nil && b.A == p.change.A && b.B == p.change.B && p.change.DistrictsChanged > 0 {
		return b
	}
	return nil
}

// redrawn returns nil unless the pair has redraws.
func (p *planPair) redrawn() *placed {
	b := p.baseline()
	if b == nil || b.Placing == nil {
		return nil
	}
	return &placed{
		story: p.story, Placing: b.Placing, plan: p.nameB, slug: "chance", drivers: p.driverNames(),
		draw: "random redraw", district: "redrawn district", from: "from " + p.nameA,
	}
}

func (p *planPair) driverNames() (names []string) {
	for _, driver := range p.comparisons[p.lead].Drivers {
		names = append(names, driver.Feature)
	}
	return names
}

// chanceFindings returns what the baseline shows and what it does not, or nil if there is none.
func (p *planPair) chanceFindings() []doc.Block {
	b, redrawn := p.baseline(), p.redrawn()
	switch {
	case b == nil:
		return nil
	case redrawn == nil:
		return []doc.Block{doc.Caution{
			Lead: "This report cannot say whether the change is unusual.",
			Text: fmt.Sprintf("It has no random redraws: %s. A named feature is not evidence by itself, as random lines often get the same ones.", b.Skipped),
		}}
	}
	ignored := "incumbents, communities and county lines"
	if b.Settings.KeepCounties {
		ignored = "incumbents and communities"
	}
	return []doc.Block{doc.Findings(redrawn.findings()), doc.Caution{
		Lead: "Random redraws are a yardstick, not a legal test.",
		Text: prose.Sentences(
			fmt.Sprintf("They ignore the Voting Rights Act, %s, so a lawful plan can be unusual and an unlawful one usual. Nothing here shows cause or intent.", ignored),
			p.chanceCaveats(b)),
	}}
}

// chanceCaveats says where the redraws are a poor match for the real plan.
func (p *planPair) chanceCaveats(b *plans.Baseline) string {
	var caveats []string
	if moved := b.Placing.PeopleMoved; moved != nil && moved.Percentile.Value <= 25 {
		caveats = append(caveats, fmt.Sprintf("Most move more people than %[1]s does, so what stands out in %[1]s may be inherited from %[2]s.", p.nameB, p.nameA))
	}
	if slices.ContainsFunc(b.Groups, func(g plans.RedrawnGroup) bool { return g.Deviation > g.Tolerance+1e-9 }) {
		caveats = append(caveats, fmt.Sprintf("They are more equal in population than %s, which they therefore could not have produced.", p.nameB))
	}
	if slices.ContainsFunc(b.Groups, func(g plans.RedrawnGroup) bool { return g.Crossings > 0 }) {
		caveats = append(caveats, "They reach an island only from the nearest precinct, so a plan that joins islands in another way can be unusual for that alone.")
	}
	if 2*b.Distinct < b.Placing.Draws {
		caveats = append(caveats, fmt.Sprintf("They hold only %s, as there are few ways to draw these districts.", prose.Count(b.Distinct, "different plan")))
	}
	return prose.Sentences(caveats...)
}

// chanceSummary returns the terminal's table of the drivers.
func (p *planPair) chanceSummary() []doc.Block {
	const mostRows = 6
	redrawn := p.redrawn()
	if redrawn == nil || len(redrawn.drivers) == 0 {
		return nil
	}
	// Unusual drivers go first, so that none is cut off.
	names, _ := redrawn.unusual()
	names = append(names, slices.DeleteFunc(slices.Clone(redrawn.drivers), func(name string) bool { return slices.Contains(names, name) })...)
	t := &doc.Table{Header: []string{"Feature", "Named", "By chance", "Verdict"}, Note: "Shares of the changed districts, in this plan and in the redraws."}
	for _, name := range names[:min(len(names), mostRows)] {
		f := redrawn.method(p.lead).Features[slices.Index(p.Features, name)]
		t.Add(doc.Text(p.features[name].label()), doc.Number(f.Named, prose.Portion(f.Named)), namedCell(f.NamedByChance, false),
			doc.Text(redrawn.verdict(redrawn.pValues(name))))
	}
	if rest := len(names) - len(t.Rows); rest > 0 {
		t.Note += fmt.Sprintf(" The report lists %s more.", prose.Spell(rest))
	}
	return []doc.Block{t}
}

// chanceBlocks returns the part of the report about the baseline.
func (p *planPair) chanceBlocks() []doc.Block {
	b := p.baseline()
	if b == nil {
		return nil
	}
	redrawn := p.redrawn()
	if redrawn == nil {
		return append([]doc.Block{doc.Paragraph("There are no random redraws: " + b.Skipped + ".")}, p.sensitivityTable(b.Sensitivity)...)
	}
	counties := ""
	if b.Settings.KeepCounties {
		counties = " It follows county lines where it can."
	}
	how := doc.Paragraph(fmt.Sprintf("The changed districts of %s were drawn again at random %s times, with all others held fixed, and each redraw was compared with %s just as %[1]s was. "+
		"A redraw cuts random spanning trees of the precincts (the ReCom method), which gives districts that are contiguous, near equal in population and fairly compact.%[4]s "+
		"It sees no votes and no race.", p.nameB, words.Number(b.Settings.Draws), p.nameA, counties))
	return slices.Concat([]doc.Block{how}, redrawn.blocks(), p.sensitivityTable(b.Sensitivity), []doc.Block{p.groupTable(b)})
}

func (p *planPair) groupTable(b *plans.Baseline) *doc.Table {
	t := &doc.Table{
		Title:  "What was redrawn",
		Header: []string{"Districts of " + p.nameB, "Precincts", "Tolerance", "Largest real deviation", "Steps per redraw"},
		Note: fmt.Sprintf("Each row was redrawn on its own. Tolerance and deviation are from the mean population of the row’s districts. "+
			"Redraws are independent of each other, and %s of them differ; the seed is %d.", words.Number(b.Distinct), p.Settings.Seed),
	}
	links := 0
	for _, g := range b.Groups {
		t.Add(doc.Text(prose.Some(g.Districts, 14)), doc.Int(g.Units), doc.Number(g.Tolerance, "±"+prose.Plain(100*g.Tolerance)+"%"),
			doc.Number(g.Deviation, prose.Percent(g.Deviation, 2)), doc.Int(max(1, g.Steps)))
		links += g.Links
	}
	if links > 0 {
		t.Note += fmt.Sprintf(" %s of these districts, cut off by others, %s treated as touching the nearest redrawn precinct.",
			prose.Capital(prose.Count(links, "piece")), words.Pick(links, "was", "were"))
	}
	return t
}

func (s *story) chanceData() (tables []*doc.Table) {
	for _, p := range s.pairs {
		if redrawn := p.redrawn(); redrawn != nil {
			tables = placingData("chance", redrawn)
		}
	}
	if s.Chance == nil || s.Chance.Sensitivity == nil {
		return tables
	}
	t := &doc.Table{Name: "sensitivity", Header: []string{"feature", "method", "alpha", "fraction", "pairs_named", "pairs_still_named"}}
	for _, driver := range s.Chance.Sensitivity.Drivers {
		for i, point := range s.Chance.Sensitivity.Grid {
			t.Add(appendData(texts(driver.Feature, string(point.Method)), point.Alpha, point.Fraction, float64(driver.Pairs), float64(driver.Kept[i]))...)
		}
	}
	return append(tables, t)
}
