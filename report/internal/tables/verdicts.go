package tables

import (
	"fmt"
	"math"
	"slices"

	"github.com/redist/redist/findings"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
	"github.com/redist/redist/report/internal/sentences"
)

// Verdicts lists every feature's test under a method.
func Verdicts(p *index.Placed, m plans.Method) *doc.Table {
	t := &doc.Table{
		Title:    fmt.Sprintf("Usual or unusual: %s among the %s", p.Plan, p.Draws()),
		Header:   []string{"Feature", "Named", "By chance", "Score percentile", "p of score", "p of values", "Verdict"},
		Sortable: true,
		Note: fmt.Sprintf("“Named” is the share of changed districts in which the feature is named for %s, and "+
			"“by chance” that share for the %s. Brackets hold 95%% intervals for sampling error. %s",
			p.Plan, p.Draws(), sentences.TestNote(p)),
	}
	if len(p.Placing.Methods) > 1 {
		t.Title += " (" + format.Method(m) + ")"
	}
	level := p.Placing.Test.Level
	for _, f := range p.Test(m).Features {
		score := slices.Repeat([]doc.Cell{doc.Unknown()}, 4)
		if s := p.Score(m, f.Feature); s != nil {
			score = []doc.Cell{portionCell(s.Named), namedCell(s.NamedByChance, true), percentileCell(s.Score),
				pCell(level, s.P)}
		}
		row := append(doc.Texts(p.Result.Feature(f.Feature).Title()), score...)
		t.Add(append(row, pCell(level, p.Outcome(f.Feature).P), verdictCell(f))...)
	}
	t.DropUnknown()
	return t
}

// DriverVerdicts is the terminal's short form of [Verdicts].
func DriverVerdicts(p *index.Placed) *doc.Table {
	const mostRows = 6
	// Unusual drivers go first, so that none is cut off.
	unusual, _ := p.Unusual()
	names := p.ThenDrivers(unusual)
	t := &doc.Table{
		Header: []string{"Feature", "Named", "By chance", "Verdict"},
		Note:   "Shares of the changed districts, in this plan and in the redraws.",
	}
	for _, name := range names[:min(len(names), mostRows)] {
		s := p.Score(p.Result.Lead, name)
		t.Add(doc.Text(p.Result.Feature(name).Title()), portionCell(s.Named), namedCell(s.NamedByChance, false),
			verdictCell(p.Verdict(name)))
	}
	if rest := len(names) - len(t.Rows); rest > 0 {
		t.Note += fmt.Sprintf(" The report lists %s more.", prose.Spell(rest))
	}
	return t
}

func verdictCell(f findings.FeatureVerdict) doc.Cell {
	if f.Borderline {
		return doc.Text(string(f.Verdict) + ", borderline")
	}
	return doc.Text(string(f.Verdict))
}

// namedCell never rounds a feature that no draw named to 0%.
func namedCell(e plans.Estimate, interval bool) doc.Cell {
	text := prose.Portion(e.Value)
	switch {
	case e.Value == 0:
		text = "in none"
	case e.Value == 1:
		text = "in all"
	case interval:
		text += fmt.Sprintf(" (%s to %s)", format.Whole(100*e.Low), format.Whole(100*e.High))
	}
	return doc.Number(e.Value, text)
}

// percentileCell never shows 0 or 100, which so few draws cannot establish.
func percentileCell(x plans.Placement) doc.Cell {
	rank := func(percentile float64) string {
		switch {
		case percentile < 1:
			return "<1"
		case percentile > 99:
			return ">99"
		}
		return format.Whole(percentile)
	}
	e, all := x.Percentile, words.Number(x.Draws())
	switch {
	case x.Draws() == 0:
		return doc.Unknown()
	case x.Above == x.Draws():
		return doc.Number(e.Value, fmt.Sprintf("below all %s (<%s)", all, format.Whole(math.Ceil(e.High))))
	case x.Below == x.Draws():
		return doc.Number(e.Value, fmt.Sprintf("above all %s (>%s)", all, format.Whole(math.Floor(e.Low))))
	}
	return doc.Number(e.Value, fmt.Sprintf("%s (%s to %s)", rank(e.Value), rank(e.Low), rank(e.High)))
}

// pCell keeps enough digits to show which side of the level a p-value is on.
func pCell(level float64, value *plans.Estimate) doc.Cell {
	if value == nil {
		return doc.Unknown()
	}
	x := value.Value
	switch {
	case x < 0.001:
		return doc.Number(x, "<0.001")
	case x > level && x < level+0.001:
		return doc.Number(x, ">"+prose.Plain(level))
	case x < 0.1:
		return doc.Number(x, prose.Fixed(x, 3))
	}
	return doc.Number(x, format.Hundredths(x))
}
