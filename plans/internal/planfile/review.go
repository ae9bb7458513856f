package planfile

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/redist/redist/internal/detect"
	"github.com/redist/redist/plans/internal/label"
	"github.com/redist/redist/remedy"
)

// AssignAll puts each plan on the units. It then reviews each in the light of the units and of
// the other plans, and reads again any whose labels turn out to mean something else.
func (u *Units) AssignAll(ctx context.Context, sources []*Source) ([]Assignment, error) {
	placers := make([]*placer, len(sources))
	for i, source := range sources {
		var err error
		if placers[i], err = u.assign(ctx, source); err != nil {
			return nil, err
		}
	}
	first := slices.Clone(placers)
	for i, p := range first {
		others := slices.Delete(slices.Clone(first), i, i+1)
		if p.reviewCodes(others) || p.reviewNumbering() {
			var err error
			if placers[i], err = u.assign(ctx, p.source); err != nil {
				return nil, err
			}
		}
	}

	assignments := make([]Assignment, len(placers))
	for i, p := range placers {
		for _, other := range placers {
			if other.source.Layer == p.source.Layer || p.rivals == nil || !samePartition(p.Labels, other.Labels) {
				continue
			}
			if err := p.checkNoChange(other); err != nil {
				return nil, err
			}
		}
		assignments[i] = p.Assignment
	}
	return assignments, nil
}

// A sense is what a label such as 0 or 99 means.
type sense int

const (
	aDistrict sense = iota
	noDistrict
	doubtful
)

// strayShare is the part of an equal share of people below which a label is hardly a district.
const strayShare = 0.05

// reviewCodes reports whether it found a label that means no district, and told the source.
func (p *placer) reviewCodes(others []*placer) (found bool) {
	s := p.source
	published, people := label.Distinct(s.labels(s.Layer.Column(p.Column))), peopleOf(p.state, p.Labels)
	for _, text := range label.OutOfSeries(published) {
		var rest []float64
		for _, other := range label.Distinct(p.Labels) {
			if other != text {
				rest = append(rest, people[other])
			}
		}
		if len(rest) < 2 {
			continue
		}
		equalShare, code := stat.Mean(rest, nil), label.IsCode(text)
		anotherLacksIt := slices.ContainsFunc(others, func(o *placer) bool {
			labels := label.Distinct(o.Labels)
			return len(labels) == len(rest) && !slices.Contains(labels, text)
		})
		scattered := func() bool { return len(p.state.Pieces(membersOf(p.Labels)[text])) > 2 }
		fullSized := aboutEqual(people[text], equalShare)
		decision := detect.Question[sense]{
			Candidates: []sense{aDistrict, noDistrict, doubtful},
			Evidence: []detect.Clue[sense]{
				detect.Sign(noDistrict, "no one lives there", func() bool {
					return people[text] == 0 && (code || p.state.Population != nil && slices.Contains(p.Labels, text))
				}),
				detect.Sign(aDistrict, "it is no usual code", func() bool { return !code }),
				detect.Sign(noDistrict, "it has hardly any people",
					func() bool { return people[text] < strayShare*equalShare }),
				detect.Sign(noDistrict, "another plan has just the other districts, and it is unlike them",
					func() bool { return anotherLacksIt && (!fullSized || scattered()) }),
				detect.Sign(doubtful, "another plan has one district fewer", func() bool { return anotherLacksIt }),
				detect.Sign(doubtful, "it is unlike the others",
					func() bool { return !fullSized && (aboutEqual(rest...) || scattered()) }),
				detect.Otherwise(aDistrict),
			},
		}.Decide()
		switch decision.Answer() {
		case noDistrict:
			p.drop(text, decision.Reason)
			found = true
		case doubtful:
			s.warnOfCode(text, decision.Reason)
		case aDistrict:
		}
	}
	return found
}

// drop is [Source.drop] that names the label's units.
func (p *placer) drop(text, reason string) {
	s, units := p.source, membersOf(p.Labels)[text]
	if units == nil {
		s.drop(text, reason)
		return
	}
	s.dropped = append(s.dropped, text)
	s.Warnings = append(s.Warnings, p.warningOf("no-district", units,
		remedy.Textf("all of district %s, which is taken to mean no district, because %s", text, reason)))
}

// reviewNumbering reports whether it found that each county or state numbers its own districts, and told the source.
// The sign is that the districts fall apart when taken by number alone, and hold together when not.
func (p *placer) reviewNumbering() bool {
	s := p.source
	members := membersOf(p.Labels)
	if s.scope != nil || p.state.Counties == nil && p.rows == nil || countPieces(p.state, members) < 3*len(members)/2 {
		return false
	}
	holdTogether := func(scopes []string) bool {
		scoped := membersOf(label.Within(scopes, p.Labels))
		return numberedWithin(scopes, p.Labels) && 4*countPieces(p.state, scoped) <= 5*len(scoped) &&
			2*len(scoped) <= len(p.Labels)
	}
	if p.rows != nil {
		g := ground{p.state, p.rows}
		for _, candidate := range s.scopes(s.clean(p.Column)) {
			if holdTogether(g.onUnits(candidate.values)) {
				s.setScope(candidate)
				return true
			}
		}
	}
	if p.state.Counties != nil && holdTogether(p.state.Counties) {
		s.warnf("repeated-numbers", "its district numbers seem to start again in each county, but districts with "+
			"one number were counted as one; add the county to each label, or a column named COUNTY to the file.")
	}
	return false
}

// WarnOfCodes is the review of outlines that have no units to be tried on.
func WarnOfCodes(sources []*Source, outlines []Outlines) {
	for i, o := range outlines {
		for _, text := range label.OutOfSeries(label.Distinct(o.Labels)) {
			lacksIt := func(other Outlines) bool {
				return len(other.Labels) == len(o.Labels)-1 && !slices.Contains(other.Labels, text)
			}
			if slices.ContainsFunc(outlines, lacksIt) {
				sources[i].warnOfCode(text, "another plan has one district fewer")
			}
		}
	}
}

func (s *Source) warnOfCode(text, reason string) {
	s.warnf("doubtful-district", "%s is counted as a district, but may stand for water or for what is unassigned, "+
		"since %s; if it does, leave it blank.", text, reason)
}
