package report

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"github.com/redist/redist/ensemble"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/report/internal/chart"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/prose"
)

// An ensembleStory is an ensemble's result, indexed for telling.
type ensembleStory struct {
	*story
	*ensemble.Ensemble
	placed []*placed
}

func newEnsembleStory(r *ensemble.Result) *ensembleStory {
	e := &ensembleStory{story: newStory(r.Result), Ensemble: &r.Ensemble}
	for i, standing := range e.Standings {
		e.placed = append(e.placed, &placed{
			story: e.story, Placing: standing.Placing, plan: e.names[i], slug: "ensemble-" + e.slugs[i],
			draw: "member", district: "district", from: "from the landmarks",
		})
	}
	return e
}

func (e *ensembleStory) front() *doc.Document {
	d := &doc.Document{
		Credit:   e.credit(),
		Subject:  fmt.Sprintf("%s against %s", prose.Some(e.names, 6), prose.Shorten(prose.Clean(filepath.Base(e.File)), 48)),
		Headline: fmt.Sprintf("Where %s %s among %s", words.Pick(len(e.names), e.names[0], prose.Count(len(e.names), "plan")), words.Pick(len(e.names), "stands", "stand"), words.Count(e.Size, "other")),
	}
	d.Standfirst = fmt.Sprintf("The ensemble has %s members of %s each", words.Number(e.Size), words.Count(e.Districts, "district"))
	if e.Distinct < e.Size {
		d.Standfirst += fmt.Sprintf(", %s of them different", words.Number(e.Distinct))
	}
	d.Standfirst += "."
	if e.CorrelationTime >= 2 {
		d.Standfirst += fmt.Sprintf(" Each resembles the one before, so together they are worth about %s, and the intervals and tests allow for that.",
			prose.Count(int(math.Round(e.Standings[0].Placing.Effective)), "independent plan"))
	}
	return d
}

func (e *ensembleStory) findings(plan int) doc.Findings {
	p, standing := e.placed[plan], e.Standings[plan]
	nearest := standing.Nearest[0]
	item := doc.Item{
		Lead: fmt.Sprintf("The member nearest to %s is “%s”.", p.plan, prose.Shorten(prose.Clean(nearest.Name), 48)),
		Text: fmt.Sprintf("It is %s away, and the median member %s.", prose.Significant(nearest.Distance, 3), prose.Significant(standing.Distances.Median, 3)),
	}
	if nearest.PeopleMoved != nil {
		item.Text += fmt.Sprintf(" Changing to it would move %s.", aboutPeople(*nearest.PeopleMoved))
	}
	return append(p.findings(), item)
}

func (e *ensembleStory) caution() doc.Caution {
	text := "It reflects whatever rules it was drawn by, which may ignore the Voting Rights Act, incumbents and communities. Nothing here shows cause or intent."
	if len(e.placed) > 1 {
		text += " Each plan is tested on its own, so among many plans one may be unusual by chance."
	}
	if !slices.ContainsFunc(e.placed, func(p *placed) bool { return p.Test.Skipped == "" || p.Effective >= ensemble.FewIndependent }) {
		return doc.Caution{Lead: "This ensemble is too small to call anything unusual.",
			Text: "An ordinary plan often lies beyond all the members of so short a sample. " + text}
	}
	return doc.Caution{Lead: "An ensemble is a yardstick, not a legal test.", Text: text}
}

func (e *ensembleStory) opening() (blocks []doc.Block) {
	for i, p := range e.placed {
		if len(e.placed) > 1 {
			blocks = append(blocks, doc.Heading(p.plan))
		}
		blocks = append(blocks, e.findings(i))
	}
	return append(blocks, e.caution())
}

func (e *ensembleStory) summary() *doc.Document {
	d := e.front()
	d.Opening = e.opening()
	if len(e.placed) == 1 {
		d.Opening = append(d.Opening, e.placed[0].measureTable("The plan as a whole", e.placed[0].headlineMeasures()))
	}
	return d
}

func (e *ensembleStory) document() *doc.Document {
	d := e.front()
	d.Opening = slices.Concat(e.opening(), []doc.Block{e.planMap()}, e.warningsNote())
	choice := doc.Switch{Name: "Plan"}
	for i, p := range e.placed {
		choice.Options = append(choice.Options, doc.Option{Label: p.plan, Blocks: append(p.blocks(), e.nearestTable(i))})
	}
	how := doc.Paragraph(fmt.Sprintf("%s, evenly spaced through the ensemble, %s. Every other member, and each plan, is compared with them in the same way. "+
		"Distances, feature scores and people moved are averages over those comparisons.",
		prose.Capital(prose.Count(len(e.Landmarks), "member")), words.Pick(len(e.Landmarks), "is the landmark", "are the landmarks")))
	d.Sections = []doc.Section{
		{ID: "placing", Title: "Among the members", Blocks: []doc.Block{how, choice}},
		{ID: "scores", Title: "Scores", Blocks: e.scoreBlocks()},
		{ID: "guide", Title: "How to read this", Blocks: e.guide()},
		{ID: "sources", Title: "Data and settings", Blocks: e.sources()},
	}
	d.Data = append(placingData("ensemble", e.placed...), e.memberData(), e.planData(), e.districtData())
	return d
}

func (e *ensembleStory) planMap() *doc.Figure {
	points := make([]chart.Point, len(e.Members))
	for i, member := range e.Members {
		points[i] = chart.Point{At: member.Position, Ring: !e.AllPairs && slices.Contains(e.Landmarks, i)}
	}
	data := &doc.Table{Header: []string{"plan", "x", "y"}}
	for i, standing := range e.Standings {
		points = append(points, chart.Point{At: standing.Position, Label: e.names[i]})
		data.Add(appendData(texts(standing.Plan), standing.Position[:]...)...)
	}
	f := &doc.Figure{
		Name: "ensemble-map", Title: "A map of the plans", Data: data,
		Caption: "Each grey dot is a member. Multidimensional scaling puts similar plans close together; the directions mean nothing.",
		Note: fmt.Sprintf("The flat map accounts for %s of the variation in the measured distances. "+
			"A plan unlike every member can land in their midst: go by the distances.", prose.Portion(e.MapFit)),
		Panels: []*figure.Drawing{figure.Responsive(func(width float64) *figure.Drawing { return chart.Scatter(points, width) })},
	}
	if !e.AllPairs {
		f.Caption += " Rings mark the landmarks that the map is built from, which tend to its edge."
	}
	return f
}

func (e *ensembleStory) nearestTable(plan int) *doc.Table {
	t := &doc.Table{Title: "The members nearest to " + e.names[plan], Header: []string{"Member", "Place in the ensemble", "Distance", "People moved", "Democratic districts"}}
	for _, n := range e.Standings[plan].Nearest {
		t.Add(doc.Text(n.Name), doc.Int(n.Member+1), distanceCell(n.Distance), known(n.PeopleMoved, prose.Rounded), known(e.Members[n.Member].DemSeats, whole))
	}
	t.DropUnknown()
	return t
}

func (e *ensembleStory) memberData() *doc.Table {
	t := &doc.Table{Name: "ensemble-members", Header: []string{"member", "landmark", "dem_seats", "x", "y"}}
	for _, standing := range e.Standings {
		t.Header = append(t.Header, "distance_to_"+standing.Plan)
	}
	for i, member := range e.Members {
		row := append(texts(member.Name, fmt.Sprint(slices.Contains(e.Landmarks, i))), known(member.DemSeats, whole))
		t.Add(appendData(appendData(row, member.Position[:]...), member.Distances...)...)
	}
	return t
}
