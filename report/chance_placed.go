package report

import (
	"fmt"
	"math"
	"slices"

	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/prose"
)

// A placed is a plan among draws, with the words for telling of it. Random
// redraws and ensembles share it.
type placed struct {
	*story
	*plans.Placing
	plan, slug string
	// draw is "redraw" or "member", and district what the ranked districts are called.
	draw, district string
	// from says what distances are measured from.
	from string
	// drivers is nil where there is no second plan to have any.
	drivers []string
}

func (p *placed) draws() string { return p.draw + "s" }

func (p *placed) method(m plans.Method) *plans.MethodPlacing {
	return &p.Methods[slices.Index(p.Settings.Methods, m)]
}

// outcome returns nil where the districts' values were not placed.
func (p *placed) outcome(feature string) *plans.Outcome {
	if len(p.Outcomes) == 0 {
		return nil
	}
	return &p.Outcomes[slices.Index(p.Features, feature)]
}

func (p *placed) significant(value *plans.Estimate) bool {
	return value != nil && value.Value <= p.Test.Level
}

// pValues returns the adjusted p-values of a feature's score under the lead method and of its district values.
func (p *placed) pValues(feature string) (score, values *plans.Estimate) {
	if tested := p.method(p.lead).Features; len(tested) > 0 {
		score = tested[slices.Index(p.Features, feature)].P
	}
	if outcome := p.outcome(feature); outcome != nil {
		values = outcome.P
	}
	return score, values
}

// unusual returns the features that stand out, the drivers first.
func (p *placed) unusual() (drivers, others []string) {
	for _, name := range p.driversFirst() {
		switch score, values := p.pValues(name); {
		case !p.significant(score) && !p.significant(values):
		case slices.Contains(p.drivers, name):
			drivers = append(drivers, name)
		default:
			others = append(others, name)
		}
	}
	return drivers, others
}

func (p *placed) driversFirst() []string {
	return append(slices.Clip(p.drivers), slices.DeleteFunc(slices.Clone(p.Features), func(name string) bool { return slices.Contains(p.drivers, name) })...)
}

func (p *placed) quoted(names []string) string {
	labels := make([]string, len(names))
	for i, name := range names {
		labels[i] = "“" + p.features[name].label() + "”"
	}
	return prose.Some(labels, featuresTold)
}

// standing says in counts where a number lies: "below that of 195 of the 200 redraws".
func (p *placed) standing(x plans.Placement) string {
	all := words.Count(x.Draws(), p.draw)
	side, beyond := "above", x.Below
	if x.Above > x.Below {
		side, beyond = "below", x.Above
	}
	switch {
	case x.Equal == x.Draws():
		return "the same as in " + p.all(x)
	case beyond == x.Draws():
		return side + " " + p.all(x)
	case x.Equal > 0:
		return fmt.Sprintf("%s %s of the %s and level with %s", side, words.Number(beyond), all, words.Number(x.Equal))
	}
	return fmt.Sprintf("%s %s of the %s", side, words.Number(beyond), all)
}

func (p *placed) all(x plans.Placement) string {
	return words.Pick(x.Draws(), "the one "+p.draw, "all "+words.Count(x.Draws(), p.draw))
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
		return whole(percentile)
	}
	e, all := x.Percentile, words.Number(x.Draws())
	switch {
	case x.Draws() == 0:
		return doc.Unknown()
	case x.Above == x.Draws():
		return doc.Number(e.Value, fmt.Sprintf("below all %s (<%s)", all, whole(math.Ceil(e.High))))
	case x.Below == x.Draws():
		return doc.Number(e.Value, fmt.Sprintf("above all %s (>%s)", all, whole(math.Floor(e.Low))))
	}
	return doc.Number(e.Value, fmt.Sprintf("%s (%s to %s)", rank(e.Value), rank(e.Low), rank(e.High)))
}

// pCell keeps enough digits to show which side of the level a p-value is on.
func (p *placed) pCell(value *plans.Estimate) doc.Cell {
	switch {
	case value == nil:
		return doc.Unknown()
	case value.Value < 0.001:
		return doc.Number(value.Value, "<0.001")
	case value.Value > p.Test.Level && value.Value < p.Test.Level+0.001:
		return doc.Number(value.Value, ">"+prose.Plain(p.Test.Level))
	case value.Value < 0.1:
		return doc.Number(value.Value, prose.Fixed(value.Value, 3))
	}
	return doc.Number(value.Value, hundredths(value.Value))
}

// rankName names a district by its place from the nearer end: "the second-highest redrawn district".
func (p *placed) rankName(rank, count int) string {
	end, place := "lowest", rank+1
	if 2*rank >= count-1 {
		end, place = "highest", count-rank
	}
	switch {
	case count == 2:
		return fmt.Sprintf("the %s of the two %ss", []string{"lower", "higher"}[rank], p.district)
	case place == 1:
		return fmt.Sprintf("the %s %s", end, p.district)
	case place <= 5:
		return fmt.Sprintf("the %s-%s %s", []string{"second", "third", "fourth", "fifth"}[place-2], end, p.district)
	}
	return fmt.Sprintf("the %s ranked %d from the %s", p.district, place, end)
}
