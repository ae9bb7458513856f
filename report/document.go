package report

import (
	"fmt"
	"slices"

	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/prose"
)

// front returns a document that has only its headline and the words around it.
func (s *story) front() *doc.Document {
	d := &doc.Document{Credit: s.credit()}
	if len(s.pairs) == 1 {
		p := s.pairs[0]
		d.Subject, d.Headline, d.Standfirst = p.subject(), p.headline(), p.standfirst()
		return d
	}
	d.Subject = fmt.Sprintf("%s compared: %s", prose.Capital(prose.Count(len(s.Plans), "plan")), prose.Some(s.names, 6))
	d.Headline, d.Standfirst = s.overviewHeadline(), s.overviewStandfirst()
	return d
}

func (s *story) credit() string { return "Made with redist " + s.Version + "." }

// summary returns what the terminal shows. It draws nothing.
func (s *story) summary() *doc.Document {
	d := s.front()
	if len(s.pairs) == 1 {
		d.Opening = slices.Concat(s.pairs[0].findings(), s.pairs[0].summaryTables(), s.pairs[0].chanceSummary())
	} else {
		d.Opening = slices.Concat(s.overviewFindings(), []doc.Block{s.pairTable()}, s.chanceOverview())
	}
	if len(s.State.Choices) > 0 {
		d.Sections = []doc.Section{{Title: "How the files were read", Blocks: []doc.Block{sentences(s.State.Choices)}}}
	}
	return d
}

// document returns the whole report.
func (s *story) document(mapped []int) *doc.Document {
	d := s.front()
	if s.title != "" {
		d.Subject, d.Credit = s.title+" · "+d.Subject, s.title+" · "+d.Credit
	}
	add := func(id, title string, blocks []doc.Block) {
		if len(blocks) > 0 {
			d.Sections = append(d.Sections, doc.Section{ID: id, Title: title, Blocks: blocks})
		}
	}
	if len(s.pairs) == 1 {
		p := s.pairs[0]
		d.Opening = p.opening(s.warningsNote())
		for _, part := range p.parts() {
			add(part.ID, part.Title, part.Blocks)
		}
		// The tree of two plans says no more than their distance, so it is only saved.
		for _, m := range s.Settings.Methods {
			d.Extras = append(d.Extras, s.dendrogram(m), s.distanceMatrix(m))
		}
	} else {
		d.Opening = slices.Concat(s.overviewFigures(), s.overviewFindings(), s.warningsNote(), s.chanceOverview())
		add("plans", "The plans", s.allPlanMaps())
		add("pairs", "Pair by pair", s.pairChapters())
	}
	add("feature-maps", "Feature maps", s.featureMaps(mapped))
	add("scores", "Scores", s.scoreBlocks())
	add("guide", "How to read this", s.guide())
	add("sources", "Data and settings", s.sources())
	d.Data = append(s.dataTables(), s.chanceData()...)
	return d
}

// opening returns the maps and the findings, with notes after the findings.
// The maps come first only where they are too small to bury the findings.
func (p *planPair) opening(notes []doc.Block) []doc.Block {
	findings := slices.Concat(p.findings(), notes)
	switch maps := p.planMaps(); {
	case maps == nil:
	case len(figure.Rows(maps.Panels)) == 1:
		findings = slices.Insert(findings, 0, doc.Block(maps))
	default:
		findings = append(findings, maps)
	}
	return append(findings, p.shiftFigure()...)
}

// parts returns what follows a pair's findings. A part with nothing to say has no blocks.
func (p *planPair) parts() []doc.Section {
	if p.change.DistrictsChanged == 0 {
		return nil
	}
	return []doc.Section{
		{ID: "moved", Title: "What moved", Blocks: p.moved()},
		{ID: "districts", Title: "District by district", Blocks: p.cards()},
		{ID: "differences", Title: "How they differ", Blocks: []doc.Block{p.byMethod(p.methodBlocks)}},
		{ID: "chance", Title: "Is it unusual?", Blocks: p.chanceBlocks()},
	}
}

func (s *story) pairChapters() []doc.Block {
	choice := doc.Switch{Name: "Plans"}
	closest := s.closestFirst(s.lead)[0]
	for i, p := range s.detailedPairs() {
		blocks := slices.Concat(
			[]doc.Block{doc.Headline{Subject: p.subject(), Text: p.headline()}, doc.Paragraph(p.standfirst())},
			p.opening(nil))
		for _, part := range p.parts() {
			if len(part.Blocks) > 0 {
				blocks = slices.Concat(blocks, []doc.Block{doc.Heading(part.Title)}, part.Blocks)
			}
		}
		choice.Options = append(choice.Options, doc.Option{ID: p.slug, Label: p.both(), Blocks: blocks})
		if p == closest {
			choice.Default = i
		}
	}
	return []doc.Block{s.pairTable(), choice}
}

// sentences lists texts that have no leading words.
func sentences(texts []string) doc.Terms {
	items := make(doc.Terms, len(texts))
	for i, text := range texts {
		items[i].Text = text
	}
	return items
}
