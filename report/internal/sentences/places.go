package sentences

import (
	"fmt"
	"strings"

	"github.com/redist/redist/findings"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
)

// placeName writes "Davidson County (Nashville)", but not "Mobile County (Mobile)".
func placeName(r *index.Result, id, cityID string) string {
	name, city := r.Place(id).Name, r.Place(cityID).Name
	if city == "" || strings.HasPrefix(name, city) {
		return name
	}
	return name + " (" + city + ")"
}

func placeClause(r *index.Result, f *findings.Place) string {
	name, counts := placeName(r, f.Place, f.City), f.Districts
	switch f.Change {
	case findings.Divided:
		return fmt.Sprintf("%s is split %s %d districts", name, between(counts.After), counts.After)
	case findings.MadeWhole:
		return name + either(f.Nearly, " is nearly all in one district", " is made whole")
	case findings.Moves:
		return fmt.Sprintf("%s moves from %s to %s", name, districtList(f.Before), labelList(f.After))
	case findings.Redivided:
		return "the lines through " + name + " are redrawn"
	}
	return fmt.Sprintf("%s goes from %d districts to %d", name, counts.Before, counts.After)
}

func between(n int) string { return either(n == 2, "between", "among") }

func (t *teller) placeChange(f *findings.Place) {
	r := t.pair.Result
	name, counts := placeName(r, f.Place, f.City), f.Districts
	before, after := districtList(f.Before), districtList(f.After)
	whole := either(f.Nearly, "nearly all", "whole")
	switch {
	case r.Place(f.Place).Kind == plans.City:
		// Only a point of it is known, so its edges may lie elsewhere.
		t.addf("The centre of %s was in %s and is now in %s.", name, before, after)
		return
	case f.Change == findings.Divided:
		t.addf("%s was %s in %s and is now split %s %s.", name, whole, before, between(counts.After), after)
	case f.Change == findings.MadeWhole:
		t.addf("%s was split %s %s and is now %s in %s.", name, between(counts.Before), before, whole, after)
	case f.Change == findings.Moves:
		t.addf("%s moves from %s to %s.", name, before, after)
	case f.Change == findings.Redivided:
		t.addf("%s is still in %d districts, but along other lines.", name, counts.After)
	default:
		t.addf("%s is now in %d districts (%s), %s from %d.",
			name, counts.After, labelList(f.After), either(counts.Change() > 0, "up", "down"), counts.Before)
	}
	if f.Moved > 0 && (t.inFull || f.Change == findings.Redivided) {
		t.addf("%s there change district.", format.People(f.Moved))
	}
	if t.inFull && counts.After > 1 {
		t.addf("Of its %s, %s.", r.Basis(), shareList(f.After, "are now", "in"))
	}
	if f.Oversized && f.Change == findings.Divided {
		t.add("It has too many people for one district.")
	}
	t.place = f.Place
}
