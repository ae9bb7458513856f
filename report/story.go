package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/prose"
)

// maxDetailed is how many pairs of plans get maps and cards: all those of six plans.
const maxDetailed = 15

// A story is a result, indexed for telling.
type story struct {
	*plans.Result
	// lead is the method that the sentences and cards speak of: the first that names features.
	lead     plans.Method
	features map[string]feature
	// names holds the plans' names, cut to a length that a label can carry, and slugs those for files.
	names, slugs []string
	pairs        []*planPair
	// maps is nil until [story.prepareMaps], and where there are no shapes.
	maps *stateMaps
}

// A planPair is two plans and all that was found between them.
type planPair struct {
	*story
	change *plans.Change
	// a and b index the plans, and nameA and nameB are what sentences call them.
	a, b         int
	nameA, nameB string
	slug         string
	comparisons  map[plans.Method]*plans.Comparison
	districts    []districtPair
	// detailed is set where the report has a part about this pair.
	detailed bool
}

// A districtPair is a district of each plan.
type districtPair struct {
	*plans.PairChange
	// index is its place in the result's lists of pairs; a and b index the districts of their plans.
	index, a, b int
	// key ties together its marks in all figures.
	key string
}

func newStory(r *plans.Result) *story {
	s := &story{Result: r, features: map[string]feature{}}
	if methods := r.Settings.Methods; len(methods) > 0 {
		s.lead = methods[max(0, slices.IndexFunc(methods, s.namesFeatures))]
	}
	for _, detail := range r.FeatureDetails {
		s.features[detail.Name] = feature{detail}
	}
	index, full := map[string]int{}, make([]string, len(r.Plans))
	for i, plan := range r.Plans {
		index[plan.Name], full[i] = i, plan.Name
	}
	s.names, s.slugs = shortNames(full), slugs(full, "plan")

	byPlans := map[[2]string]*planPair{}
	var pairNames []string
	for i := range r.Changes {
		change := &r.Changes[i]
		p := s.newPlanPair(change, index[change.A], index[change.B])
		s.pairs, byPlans[[2]string{change.A, change.B}] = append(s.pairs, p), p
		// Plans "a-vs-b" and "c" must not share files with plans "a" and "b-vs-c".
		if p.slug = s.slugs[p.a] + "-vs-" + s.slugs[p.b]; slices.Contains(pairNames, p.slug) {
			p.slug += fmt.Sprint("--", i)
		}
		pairNames = append(pairNames, p.slug)
	}
	for i := range r.Comparisons {
		c := &r.Comparisons[i]
		byPlans[[2]string{c.A, c.B}].comparisons[c.Method] = c
	}
	for rank, p := range s.closestFirst(s.lead) {
		p.detailed = rank < maxDetailed || p == s.featured()
	}
	return s
}

// shortNames shortens the names as far as leaves them distinct.
func shortNames(names []string) []string {
	short := make([]string, len(names))
	for i, name := range names {
		short[i] = prose.Shorten(prose.Clean(name), 48)
	}
	if len(slices.Compact(slices.Sorted(slices.Values(short)))) < len(names) {
		return names
	}
	return short
}

// called returns a plan's name for use in a sentence. One that could be read as
// ordinary words, as "court" could and "plan23" or "SEND" could not, is in quotes.
func (s *story) called(plan int) string {
	name := s.names[plan]
	if !strings.Contains(name, " ") && (strings.ContainsAny(name, "0123456789_") || len(name) > 1 && name == strings.ToUpper(name)) {
		return name
	}
	return "“" + name + "”"
}

func (s *story) newPlanPair(change *plans.Change, a, b int) *planPair {
	p := &planPair{
		story: s, change: change, a: a, b: b, nameA: s.called(a), nameB: s.called(b),
		comparisons: map[plans.Method]*plans.Comparison{},
	}
	for i := range change.Pairs {
		pair := &change.Pairs[i]
		p.districts = append(p.districts, districtPair{
			PairChange: pair, index: i, a: s.districtIndex(a, pair.A), b: s.districtIndex(b, pair.B),
			key: fmt.Sprintf("%d-%d-%d", a, b, i),
		})
	}
	return p
}

func (s *story) districtIndex(plan int, label string) int {
	return slices.IndexFunc(s.Plans[plan].Districts, func(d plans.DistrictSummary) bool { return d.Label == label })
}

func (s *story) scores(plan int) plans.Scores { return s.Scores[s.Plans[plan].Name] }

func (s *story) closestFirst(method plans.Method) []*planPair {
	return slices.SortedStableFunc(slices.Values(s.pairs), func(p, q *planPair) int {
		return cmp.Compare(p.comparisons[method].Distance, q.comparisons[method].Distance)
	})
}

func (s *story) detailedPairs() []*planPair {
	return slices.DeleteFunc(slices.Clone(s.pairs), func(p *planPair) bool { return !p.detailed })
}

// unit is what the report calls the pieces that districts are made of.
func (s *story) unit() string {
	if s.State.ShapesOnly {
		return "grid cell"
	}
	return "precinct"
}

// basis is what shares of a district are shares of.
func (s *story) basis() string {
	switch {
	case s.State.ShapesOnly:
		return "area"
	case s.State.Population == nil:
		return "precincts"
	}
	return "people"
}

// keptOf is the basis of what a district kept. One where nobody lives is measured in precincts.
func (p *planPair) keptOf(d districtPair) string {
	if people := p.scores(p.a).Districts[d.A].Population; people != nil && *people == 0 {
		return "precincts"
	}
	return p.basis()
}

func (p *planPair) both() string { return p.nameA + " and " + p.nameB }

func (p *planPair) label() string { return p.names[p.a] + " and " + p.names[p.b] }

func (p *planPair) counts() (a, b int) {
	return len(p.Plans[p.a].Districts), len(p.Plans[p.b].Districts)
}

// unequal reports whether some districts are left without a counterpart.
func (p *planPair) unequal() bool {
	a, b := p.counts()
	return a != b
}

// sizeRatio returns how many times as many districts one plan has as the other.
func (p *planPair) sizeRatio() float64 {
	a, b := p.counts()
	return float64(max(a, b)) / float64(min(a, b))
}

// otherScale reports whether the plans are more unequal than a reapportionment
// leaves them, as those of two chambers are. Neither is then a redrawing of the other.
func (p *planPair) otherScale() bool {
	a, b := p.counts()
	return p.sizeRatio() > 1.25 && max(a, b)-min(a, b) > 2
}

// became reports whether the second district of a pair can be told as a redrawing of the first.
func (p *planPair) became(d districtPair) bool { return d.Matched && d.Kept > 0 && !p.otherScale() }

// subject says what is compared with what.
func (p *planPair) subject() string {
	if p.otherScale() {
		return fmt.Sprintf("Comparing %s with %s", p.nameA, p.nameB)
	}
	return fmt.Sprintf("From %s to %s", p.nameA, p.nameB)
}

func (p *planPair) changed() []districtPair {
	return slices.DeleteFunc(slices.Clone(p.districts), func(d districtPair) bool { return d.Hamming == 0 })
}

// measured returns what a method found for a district pair.
func (p *planPair) measured(d districtPair, method plans.Method) *plans.Pair {
	return &p.comparisons[method].Pairs[d.index]
}

// label names the pair in a row or column: "1", or "4 → 6" where the labels differ.
// A star marks a pair that is not matched.
func (d districtPair) label() string {
	a, b := bare(d.A), bare(d.B)
	switch {
	case !d.Matched:
		return a + " → " + b + "*"
	case a == b:
		return a
	}
	return a + " → " + b
}

func (d districtPair) relabelled() bool { return bare(d.A) != bare(d.B) }

// bare returns a label as it stands after the word "district": "3" for "District 3".
func bare(label string) string {
	if word, rest, ok := strings.Cut(label, " "); ok && strings.EqualFold(word, "district") {
		return rest
	}
	return label
}

// labelNote explains the arrows and stars in the labels of the districts.
func (p *planPair) labelNote(districts []districtPair) string {
	var arrow, star string
	for _, d := range districts {
		if d.relabelled() || !d.Matched {
			arrow = fmt.Sprintf("An arrow leads from a district of %s to one of %s.", p.nameA, p.nameB)
		}
		if !d.Matched {
			star = "A star marks a district with no counterpart, set beside the nearest."
		}
	}
	return prose.Sentences(arrow, star)
}

// name names the pair in a heading.
func (p *planPair) name(d districtPair) string {
	if d.Matched && !d.relabelled() {
		return "District " + bare(d.A)
	}
	return fmt.Sprintf("District %s of %s and district %s of %s", bare(d.A), p.nameA, bare(d.B), p.nameB)
}

// pairOf returns the pair that stands for a district: its matched one, if it has one.
func (p *planPair) pairOf(plan, district int) districtPair {
	var found districtPair
	for _, d := range p.districts {
		if (plan == p.a && d.a == district || plan == p.b && d.b == district) && (d.Matched || found.PairChange == nil) {
			found = d
		}
	}
	return found
}
