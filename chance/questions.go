package chance

import (
	"context"
	"errors"
	"slices"

	"github.com/redist/redist/district"
	"github.com/redist/redist/placing"
	"github.com/redist/redist/plans"
)

// ask answers the questions under the chosen rules and, where counties are known, under the others.
func (r *run) ask(ctx context.Context, inquiries []placing.Inquiry) ([]plans.Question, error) {
	chosen, err := r.answer(ctx, inquiries, r.options.KeepCounties, r.budget.looks)
	if err != nil {
		return nil, err
	}
	var others []plans.Answer
	if r.state.Counties != nil {
		others, err = r.answer(ctx, inquiries, !r.options.KeepCounties, r.budget.otherLooks)
		if err != nil {
			return nil, err
		}
	}
	questions := make([]plans.Question, len(inquiries))
	for i, inquiry := range inquiries {
		var other *plans.Answer
		if others != nil {
			other = &others[i]
		}
		questions[i] = inquiry.Question(chosen[i], other)
	}
	return questions, nil
}

// answer redraws under one set of rules, from look to look, until no question needs more.
func (r *run) answer(ctx context.Context, inquiries []placing.Inquiry, keepCounties bool, looks []int) (
	[]plans.Answer, error,
) {
	answers := make([]plans.Answer, len(inquiries))
	isOpen := func(a plans.Answer) bool { return a.Verdict == "" }
	sample := placing.Sample{Names: r.names, Tau: 1}
	for next := 0; ; next++ {
		for i, inquiry := range inquiries {
			if isOpen(answers[i]) {
				answers[i], _ = sample.AnswerEarly(inquiry, looks)
			}
		}
		if !slices.ContainsFunc(answers, isOpen) {
			break
		}
		err := r.eachBatch(ctx, keepCounties, len(sample.Draws), looks[next], func(batch []redraw) error {
			for _, drawn := range batch {
				sample.Draws = append(sample.Draws, drawn.profile)
			}
			return nil
		})
		if reason, ok := errors.AsType[noRedrawError](err); ok {
			for i := range answers {
				if isOpen(answers[i]) {
					answers[i] = placing.Untested(reason.Error())
				}
			}
		} else if err != nil {
			return nil, err
		}
	}
	r.progress.add(looks[len(looks)-1] - len(sample.Draws))
	for i := range answers {
		answers[i].KeepCounties = keepCounties
	}
	return answers, nil
}

// inquiries returns the questions about the second plan. The first is placed too, unless it is nil.
func (r *redrawer) inquiries(first *placing.Profile) []placing.Inquiry {
	redrawn := r.redrawn()
	inquiry := func(name string, share func(units []int) float64) placing.Inquiry {
		q := placing.Inquiry{Name: name, First: first}
		q.Uncontested = len(r.state.Elections) > 0 && r.state.Elections[0].Uncontested
		for d, units := range r.second.Units {
			q.Districts = append(q.Districts, placing.District{
				Label: r.second.Labels[d], Share: share(units), Held: !slices.Contains(redrawn, d),
				Seats: r.second.SeatsOf(d),
			})
		}
		return q
	}
	inquiries := []placing.Inquiry{
		inquiry(plans.PartyQuestion, func(units []int) float64 { return placing.DemShare(r.state, units) }),
	}
	for _, group := range r.largeGroups() {
		inquiries = append(inquiries, inquiry(group.Name, group.Over))
	}
	return inquiries
}

// largeGroups returns the minorities that could have an opportunity district in some group of changed districts.
func (r *redrawer) largeGroups() []*district.Variable {
	var names []string
	for _, g := range r.groups {
		names = append(names, placing.LargeGroups(r.state, g.units, len(g.districts))...)
	}
	return slices.DeleteFunc(slices.Clone(r.state.Minorities), func(group *district.Variable) bool {
		return !slices.Contains(names, group.Name)
	})
}
