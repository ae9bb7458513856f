package index

import (
	"cmp"
	"slices"

	"github.com/redist/redist/findings"
)

// Findings are ranked, the most notable first.
type Findings []findings.Finding

// All returns the findings of some kinds.
func (all Findings) All(kinds ...findings.Kind) Findings {
	return slices.DeleteFunc(slices.Clone(all), func(f findings.Finding) bool {
		return !slices.Contains(kinds, f.Kind)
	})
}

// First returns the first finding of a kind, or else one with no detail.
func (all Findings) First(kind findings.Kind) findings.Finding {
	if i := slices.IndexFunc(all, func(f findings.Finding) bool { return f.Kind == kind }); i >= 0 {
		return all[i]
	}
	return findings.Finding{}
}

// Major returns the findings that may stand in a headline or a first paragraph.
func (all Findings) Major() Findings {
	return slices.DeleteFunc(slices.Clone(all), func(f findings.Finding) bool { return !f.Major })
}

// Without leaves out some findings.
func (all Findings) Without(told Findings) Findings {
	return slices.DeleteFunc(slices.Clone(all), func(f findings.Finding) bool { return slices.Contains(told, f) })
}

// Few returns the first n findings at most.
func (all Findings) Few(n int) Findings { return all[:min(n, len(all))] }

// Top returns what the headline and the first paragraph are made from: the first major
// finding on each subject, and for a place both what happens to it and who is moved in it.
func (p *Pair) Top() (top Findings) {
	room := map[findings.Kind]int{
		findings.KindDifferentMaps: 1, findings.KindExtent: 1, findings.KindSeats: 1, findings.KindContest: 2,
		findings.KindGroup: 1, findings.KindDistrict: 1, findings.KindPlace: 1, findings.KindFlow: 1,
	}
	var place string
	for _, f := range p.Findings.Major() {
		if f.Kind == findings.KindPlace || f.Kind == findings.KindFlow {
			place = cmp.Or(place, placesOf(f)[0])
			if placesOf(f)[0] != place {
				continue
			}
		}
		if room[f.Kind] > 0 {
			room[f.Kind]--
			top = append(top, f)
		}
	}
	// That a place is divided along other lines goes without saying where people move within it.
	return slices.DeleteFunc(top, func(f findings.Finding) bool {
		return f.Place != nil && f.Place.Change == findings.Redivided && room[findings.KindFlow] == 0
	})
}

// Extent returns how much changed, which is nil for identical plans and for different kinds of map.
func (p *Pair) Extent() *findings.Extent { return p.Findings.First(findings.KindExtent).Extent }

// Unchanged reports whether the plans are one, or two drawings of one.
func (p *Pair) Unchanged() bool {
	return p.Change.DistrictsChanged == 0 || p.Extent() != nil && p.Extent().Size == findings.None
}
