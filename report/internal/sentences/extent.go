package sentences

import (
	"fmt"

	"github.com/redist/redist/findings"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
)

func extentClause(r *index.Result, e *findings.Extent) string {
	switch {
	case e.Size == findings.Unclear:
		return "little or nothing changed"
	case e.Size == findings.Little && !anyMoved(e):
		return "little changed"
	case e.Size == findings.Little:
		return fmt.Sprintf("little changed: %s moved to another district", amountMoved(r, e))
	}
	return howMany(r, e)
}

// howMany writes "two of 14 districts changed, moving about 539,000 people".
func howMany(r *index.Result, e *findings.Extent) string {
	count, changed := e.Districts.Before, len(e.Changed)
	text := fmt.Sprintf("%s of %s districts changed", prose.Spell(changed), prose.Spell(count))
	switch {
	case e.Districts.Change() != 0:
		text = fmt.Sprintf("the map went from %s to %s", prose.Count(count, "district"), prose.Spell(e.Districts.After))
	case count == 1:
		text = "the only district changed"
	case changed == 2 && count == 2:
		text = "both districts changed"
	case changed == count:
		text = "all " + prose.Spell(count) + " districts changed"
	}
	if !anyMoved(e) {
		return text
	}
	return text + ", moving " + amountMoved(r, e)
}

// anyMoved allows for people who move with part of a precinct, and so with no whole one.
func anyMoved(e *findings.Extent) bool { return e.Units > 0 || e.People != nil && *e.People > 0 }

func amountMoved(r *index.Result, e *findings.Extent) string {
	switch {
	case r.State.ShapesOnly:
		return format.Roughly(e.Share) + " of the area"
	case e.People == nil:
		return prose.Count(e.Units, r.Unit())
	}
	return format.People(*e.People)
}

// extent says how much changed.
func extent(p *index.Pair) string {
	r, e := p.Result, p.Extent()
	text := prose.Capital(howMany(r, e))
	if e.People != nil && anyMoved(e) {
		text += ", " + prose.Portion(e.Share) + " of the state"
	}
	return prose.Sentences(text+".", limitOfExtent(p))
}

// limitOfExtent says what the count of things moved does not mean.
func limitOfExtent(p *index.Pair) string {
	r, e := p.Result, p.Extent()
	var limit string
	switch {
	case e.Districts.Change() != 0:
		limit = "Everything in a district with no counterpart counts as moved."
	case !anyMoved(e) && !r.State.ShapesOnly:
		limit = "The plans differ only in which precincts they leave out."
	case e.People == nil && !r.State.ShapesOnly:
		limit = "The data has no population, so this report counts precincts, not people."
	}
	return prose.Sentences(limit, renumbering(p))
}

// whichChanged names the districts that were redrawn.
func whichChanged(p *index.Pair) string {
	e := p.Extent()
	var labels []string
	for _, d := range e.Changed {
		labels = append(labels, format.Label(d.From))
	}
	switch same := e.Unchanged; {
	case e.Size == findings.Unclear:
		return "No district’s outline differs by as much as 3% of its area, " +
			"which may be only two files drawing the same line differently."
	case e.Size == findings.Little:
		return fmt.Sprintf("No district lost or gained as much as a twentieth of its %s.", p.Result.Basis())
	case e.Districts.Change() != 0:
		return ""
	case same == 0:
		return fmt.Sprintf("No district of %s is the same in %s.", p.NameA, p.NameB)
	default:
		which := words.Pick(len(labels), "District ", "Districts ") + byNumber(labels)
		if p.Renumbered() {
			which += " of " + p.NameA
		}
		return fmt.Sprintf("%s %s redrawn; the other %s unchanged.",
			which, words.Pick(len(labels), "was", "were"), words.Pick(same, "one is", prose.Spell(same)+" are"))
	}
}
