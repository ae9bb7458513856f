package sentences

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/redist/redist/findings"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
)

// An inquiry is a plan's questions, with the nouns for telling of them.
type inquiry struct {
	questions []plans.Question
	found     index.Findings
	// plan is on trial, and first is "" unless it has a predecessor. Draw is "random redraw" or "member".
	plan, first, draw string
	// election is the label of the votes.
	election string
}

func inquiryOf(p *index.Pair) inquiry {
	return inquiry{p.Baseline().Questions, p.Findings, p.NameB, p.NameA, "random redraw", p.Result.State.Election}
}

// each visits the questions in the order of their findings.
func (in inquiry) each(visit func(q plans.Question, notable bool)) {
	for _, f := range in.found.All(findings.KindQuestion) {
		i := slices.IndexFunc(in.questions, func(q plans.Question) bool { return q.Name == f.Question.Name })
		visit(in.questions[i], f.Question.Notable)
	}
}

// questionsInBrief gives the answer on party, and those on groups that are not plainly usual.
func questionsInBrief(p *index.Pair) string {
	b, in := p.Baseline(), inquiryOf(p)
	switch {
	case b.Asked == 0 && b.Placing == nil:
		return "This report cannot say whether the change is unusual. It has no random redraws: " + b.Skipped + "."
	case b.Asked == 0:
		return fmt.Sprintf("No question of party or race could be put to the %s.",
			words.Count(b.Placing.Draws, "random redraw"))
	}
	var sentences, usual []string
	in.each(func(q plans.Question, notable bool) {
		switch {
		case q.Name == plans.PartyQuestion:
			sentences = append(sentences, in.verdict(q), in.size(q), either(q.Disagree, in.otherRules(q), ""),
				either(notable, in.inherited(q), ""))
		case notable:
			sentences = append(sentences, in.verdict(q), either(q.Disagree, in.otherRules(q), ""))
		case q.Verdict == plans.Usual:
			usual = append(usual, format.Group(q.Name))
		}
	})
	if usual != nil {
		sentences = append(sentences, "The number of "+prose.List(usual)+" opportunity districts is usual.")
	}
	return prose.Sentences(append(sentences, "Random lines are a yardstick, not a legal test.")...)
}

// Questions gives each answer in full.
func Questions(p *index.Pair) []doc.Block {
	b := p.Baseline()
	if len(b.Questions) == 0 {
		return nil
	}
	var first string
	if b.FirstSkipped != "" {
		first = fmt.Sprintf("These are verdicts on %s and not on the change, for %s cannot fairly be placed among "+
			"the same redraws: %s.", p.NameB, p.NameA, b.FirstSkipped)
	}
	return []doc.Block{inquiryOf(p).inFull(), doc.Paragraph(prose.Sentences(howManyAsked(b.Asked), first))}
}

func howManyAsked(asked int) string {
	switch asked {
	case 0:
		return "No question could be answered."
	case 1:
		return "One question was asked, fixed beforehand."
	}
	return fmt.Sprintf("%s were asked, all fixed beforehand. Each is tested on its own, "+
		"so the more there are, the likelier one is to be unusual by chance.",
		prose.Capital(prose.Count(asked, "question")))
}

func (in inquiry) inFull() (items doc.Findings) {
	in.each(func(q plans.Question, _ bool) {
		items = append(items, doc.Item{Lead: prose.Capital(Topic(q.Name)) + ".", Text: prose.Sentences(
			in.verdict(q), in.size(q), in.where(q), in.otherRules(q), in.firstPlan(q))})
	})
	return items
}

// Topic names what a question is about.
func Topic(question string) string {
	return either(question == plans.PartyQuestion, "party balance", format.Group(question)+" opportunity districts")
}

// verdict never lets more opportunity districts than random lines give read like a finding of gerrymandering.
func (in inquiry) verdict(q plans.Question) string {
	if q.Verdict == plans.Untested {
		return fmt.Sprintf("The question of %s was not tested: %s.", Topic(q.Name), q.Skipped)
	}
	among := words.Count(q.Draws, in.draw) + either(q.KeepCounties, " that keep counties", "")
	if q.Name == plans.PartyQuestion {
		verdict := either(q.Verdict == plans.Borderline, "on the edge of unusual", string(q.Verdict))
		return fmt.Sprintf("By %s, the party balance of %s is %s among %s.",
			format.Vote(in.election), in.plan, verdict, among)
	}
	plan := prose.Capital(in.plan)
	if !strings.HasPrefix(in.plan, "the ") {
		plan = "The plan" // A user's name keeps its case, and so cannot open a sentence.
	}
	if q.Verdict == plans.Usual {
		return fmt.Sprintf("%s has a usual number of %s among %s: %s.", plan, Topic(q.Name), among, againstMedian(q))
	}
	// A plan can lie beyond nearly all draws by a sliver of a district, so the size never goes unsaid.
	text := fmt.Sprintf("%s has %s %s than %s of %s: %s.", plan, q.Direction, Topic(q.Name),
		either(q.Verdict == plans.Unusual, "nearly all", "most"), among, againstMedian(q))
	if q.Direction == plans.More {
		text += " The Voting Rights Act can require that, so it is not in itself a sign of gerrymandering, " +
			"and such districts bear on the party balance too."
	}
	return text
}

func againstMedian(q plans.Question) string {
	return fmt.Sprintf("%s, counting near ones in part, against a median of %s",
		format.Hundredths(q.Expected.Value), format.Hundredths(q.Expected.Spread.Median))
}

// size gives the expected seats beside the median draw's.
func (in inquiry) size(q plans.Question) string {
	if q.Expected == nil || q.Name != plans.PartyQuestion {
		return ""
	}
	value, median := format.Hundredths(q.Expected.Value), format.Hundredths(q.Expected.Spread.Median)
	text := fmt.Sprintf("Allowing for swings of about %s points, Democrats could expect %s seats, against %s in the "+
		"median %s", prose.Plain(100*q.Swing), value, median, in.noun())
	// A usual plan differs from the median only as any draw does, and so is not said to favour anyone.
	if q.Verdict != plans.Usual && q.Favours != "" {
		gap := math.Abs(q.Difference)
		text += fmt.Sprintf(": it favours %s by %s %s", either(q.Favours == plans.Dem, "Democrats", "Republicans"),
			format.Hundredths(gap), either(gap < 1, "of a seat", "seats"))
	}
	return text + "."
}

func (in inquiry) noun() string { return strings.TrimPrefix(in.draw, "random ") }

// where quotes the districts that make the difference.
func (in inquiry) where(q plans.Question) string {
	const most = 4
	if q.Verdict == plans.Usual || len(q.Districts) == 0 {
		return ""
	}
	kind := either(q.Name == plans.PartyQuestion, "Democratic", format.Group(q.Name))
	var clauses []string
	for i, d := range q.Districts {
		share, median := format.Shares(d.Share, d.Median)
		clause := fmt.Sprintf("%s (%s against %s)", format.Label(d.Label), share, median)
		if i == 0 {
			clause = fmt.Sprintf("%s (%s %s, against %s for the district of that rank in the median %s)",
				format.Label(d.Label), share, kind, median, in.noun())
		}
		clauses = append(clauses, clause)
	}
	return fmt.Sprintf("The difference lies mostly in %s %s.",
		words.Pick(len(clauses), "district", "districts"), prose.Some(clauses, most))
}

func (in inquiry) otherRules(q plans.Question) string {
	other := q.Other
	if other == nil || other.Verdict == plans.Untested {
		return ""
	}
	among := "among redraws that " + either(other.KeepCounties, "keep counties together", "ignore county lines")
	verdict := string(other.Verdict)
	if other.Verdict == plans.Unusual && q.Name != plans.PartyQuestion {
		verdict = either(other.Direction == plans.More, "higher than usual", "lower than usual")
	}
	switch {
	case q.Disagree && other.Verdict == q.Verdict:
		return fmt.Sprintf("But the answer depends on the rules: %s it is unusual in the other direction.", among)
	case q.Disagree:
		return fmt.Sprintf("But the answer depends on the rules: %s it is %s.", among, verdict)
	}
	return fmt.Sprintf("It is %s%s %s.", verdict, either(other.Verdict == q.Verdict, " too", ""), among)
}

// inherited keeps a verdict on the second plan from being read as one on the change, where the first was as far out.
func (in inquiry) inherited(q plans.Question) string {
	if q.First == nil || q.First.SecondFurther {
		return ""
	}
	return fmt.Sprintf("But %s was at least as far from the median.", in.first)
}

func (in inquiry) firstPlan(q plans.Question) string {
	first := q.First
	if first == nil {
		return ""
	}
	verdict := string(first.Verdict)
	if first.Verdict == plans.Unusual {
		verdict = either(first.Difference > 0, "unusually high", "unusually low")
	}
	return fmt.Sprintf("Among the same redraws, the number for %s is %s, which is %s; %s lies %s from the median.",
		in.first, format.Hundredths(first.Expected.Value), verdict, in.plan,
		either(first.SecondFurther, "further", "no further"))
}
