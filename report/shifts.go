package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/chart"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/prose"
)

// leastKept returns the redrawn districts up to the limit: all in their
// order if they are few, and otherwise those that kept the least.
func (p *planPair) leastKept(limit int) (districts []districtPair, all bool) {
	matched := slices.DeleteFunc(p.changed(), func(d districtPair) bool { return !p.became(d) })
	if len(matched) <= limit {
		return matched, true
	}
	slices.SortStableFunc(matched, func(d, e districtPair) int { return cmp.Compare(d.Kept, e.Kept) })
	return matched[:limit], false
}

func (p *planPair) districtFindings() []doc.Item {
	districts, all := p.leastKept(districtsTold)
	var items []doc.Item
	for i, d := range districts {
		lead := "District " + bare(d.A)
		if d.relabelled() {
			lead += fmt.Sprintf(", which is %s in %s,", bare(d.B), p.nameB)
		}
		lead += fmt.Sprintf(" kept %s of its %s", prose.Portion(d.Kept), p.keptOf(d))
		if i == 0 && !all && d.Kept < districts[1].Kept {
			lead += ", the least of any paired district"
		}
		var sentences []string
		var previous string
		for _, f := range p.shown(d, featuresTold) {
			sentences = append(sentences, prose.Capital(f.sentence(d.Shifts[f.Name], f.noun() == previous)))
			previous = f.noun()
		}
		if len(sentences) == 0 {
			sentences = append(sentences, p.exchanges(d), p.onlyShift(d))
		}
		items = append(items, doc.Item{Lead: lead + ".", Text: prose.Sentences(sentences...)})
	}
	return items
}

// onlyShift tells what became of a lone feature, which has no others to be singled out from.
func (p *planPair) onlyShift(d districtPair) string {
	if len(p.Features) != 1 {
		return ""
	}
	shift, ok := d.Shifts[p.Features[0]]
	if !ok {
		return ""
	}
	return prose.Capital(p.features[p.Features[0]].sentence(shift, false))
}

// leadingShift gives the largest shift among the features shown for the district that kept the least.
func (p *planPair) leadingShift() string {
	districts, _ := p.leastKept(1)
	if len(districts) == 0 {
		return ""
	}
	d := districts[0]
	shown := p.shown(d, 1)
	if len(shown) == 0 || shown[0].steady(d.Shifts[shown[0].Name]) {
		return ""
	}
	place := "In district " + bare(d.A)
	if d.relabelled() {
		place += fmt.Sprintf(" (%s in %s)", bare(d.B), p.nameB)
	}
	return place + ", " + shown[0].sentence(d.Shifts[shown[0].Name], false)
}

// shown returns the features whose values to give for a pair, those that moved
// most first: the ones that are named or, if the method names none, the top few.
func (p *planPair) shown(d districtPair, limit int) []feature {
	names := p.measured(d, p.lead).Drivers
	if !p.namesFeatures(p.lead) {
		names, limit = p.Features, min(limit, featuresTold)
	}
	var shown []feature
	for _, name := range names {
		if _, ok := d.Shifts[name]; ok {
			shown = append(shown, p.features[name])
		}
	}
	slices.SortStableFunc(shown, func(f, g feature) int { return cmp.Compare(g.movement(d.Shifts[g.Name]), f.movement(d.Shifts[f.Name])) })
	return shown[:min(len(shown), limit)]
}

// movement ranks a shift among those of other features.
func (f feature) movement(s plans.Shift) float64 {
	if f.steady(s) {
		return -1
	}
	return math.Abs(s.Size)
}

// shiftFigure draws the percentages among the features shown for the most changed districts.
func (p *planPair) shiftFigure() []doc.Block {
	districts, all := p.leastKept(4)
	data := &doc.Table{Header: []string{"district_a", "district_b", "feature", "estimate", "percent_before", "percent_after"}}
	shifts, top := make([][]chart.Shift, len(districts)), 0.0
	for i, d := range districts {
		for _, f := range p.shown(d, featuresOnCard/2) {
			s := d.Shifts[f.Name]
			if before, after := f.points(s.Before), f.points(s.After); f.percentage() && min(before, after) >= 0 {
				cells := f.cells(s)
				shifts[i] = append(shifts[i], chart.Shift{Label: f.rowLabel(), Before: before, After: after, BeforeText: cells[0].Text, AfterText: cells[1].Text})
				data.Add(appendData(texts(d.A, d.B, f.Name, strconv.FormatBool(f.Estimate)), before, after)...)
				top = max(top, 10*math.Ceil(max(before, after)/10))
			}
		}
	}
	var panels []*figure.Drawing
	for i, d := range districts {
		if len(shifts[i]) > 0 {
			panels = append(panels, chart.Shifts("District "+d.label(), shifts[i], top, p.color(d).Mix(figure.Ink, 0.12), figure.Hook{Key: d.key, Tip: p.tip(d, p.lead)}))
		}
	}
	if len(panels) == 0 {
		return nil
	}
	caption := fmt.Sprintf("Each arrow runs from a district’s value under %s to its value under %s, which is in bold.", p.nameA, p.nameB)
	if !all {
		caption += " These districts are among those that kept the least."
	}
	note := "Shown are the features that shifted most, where they are percentages."
	if p.namesFeatures(p.lead) {
		note = fmt.Sprintf("Shown are features that the %s method names, where they are percentages.", methodName(p.lead))
	}
	return []doc.Block{&doc.Figure{Name: "shifts-" + p.slug, Title: "Before and after", Caption: caption, Note: note, Panels: panels, Data: data}}
}
