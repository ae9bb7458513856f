package report

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/prose"
)

// featured returns the pair of plans that the report leads with: the only one, or
// the one that was set against random redraws. It is nil where no pair stands out.
func (s *story) featured() *planPair {
	for _, p := range s.pairs {
		if len(s.pairs) == 1 || p.baseline() != nil {
			return p
		}
	}
	return nil
}

// front returns a document that has only its headline and the words around it.
func (s *story) front() *doc.Document {
	d := &doc.Document{Credit: s.credit()}
	if p := s.featured(); p != nil {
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
	if p := s.featured(); p != nil {
		d.Opening = slices.Concat(p.findings(), p.summaryTables(), p.chanceSummary())
	}
	if len(s.pairs) > 1 {
		s.addOverview(d, append(s.overviewFindings(), s.pairTable()))
	}
	if len(s.State.Choices) > 0 {
		d.Add("", "How the files were read", []doc.Block{sentences(s.State.Choices)})
	}
	return d
}

// document returns the whole report.
func (s *story) document(mapped []int) *doc.Document {
	d := s.front()
	if p := s.featured(); p != nil {
		d.Opening = p.opening(s.warningsNote())
	}
	if len(s.pairs) == 1 {
		for _, part := range s.pairs[0].parts() {
			d.Add(part.ID, part.Title, part.Blocks)
		}
		// The tree of two plans says no more than their distance, so it is only saved.
		for _, m := range s.Settings.Methods {
			d.Extras = append(d.Extras, s.dendrogram(m), s.distanceMatrix(m))
		}
	} else {
		s.addOverview(d, s.overview())
		d.Add("plans", "Maps", s.allPlanMaps())
		d.Add("pairs", "Pair by pair", s.pairChapters())
	}
	d.Add("feature-maps", "Feature maps", s.featureMaps(mapped))
	d.Add("scores", "Scores", s.scoreBlocks())
	d.Add("guide", "How to read this", s.guide())
	d.Add("sources", "Data and settings", s.sources())
	d.Data = append(s.dataTables(), s.chanceData()...)
	return d
}

// addOverview opens the document with what is said of all the plans, or follows a featured pair with it.
func (s *story) addOverview(d *doc.Document, blocks []doc.Block) {
	if s.featured() == nil {
		d.Opening = blocks
		return
	}
	lead := doc.Paragraph(prose.Sentences(s.overviewHeadline()+".", s.overviewStandfirst()))
	d.Add("overview", "All "+prose.Count(len(s.Plans), "plan"), append([]doc.Block{lead}, blocks...))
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
	cards := doc.Section{ID: "districts", Title: "District by district", Blocks: p.cards()}
	parts := []doc.Section{
		{ID: "moved", Title: "What moved", Blocks: p.moved()},
		{ID: "differences", Title: "How they differ", Blocks: []doc.Block{p.byMethod(p.methodBlocks)}},
		{ID: "chance", Title: "Is it unusual?", Blocks: p.chanceBlocks()},
	}
	// Many cards would bury what comes after them.
	if p.change.DistrictsChanged > doc.FewCards {
		return append(parts, cards)
	}
	return slices.Insert(parts, 1, cards)
}

func (s *story) pairChapters() []doc.Block {
	choice := doc.Switch{Name: "Plans"}
	first := cmp.Or(s.featured(), s.closestFirst(s.lead)[0])
	for i, p := range s.detailedPairs() {
		blocks := []doc.Block{doc.Headline{Subject: p.subject(), Text: p.headline()}, doc.Paragraph(p.standfirst())}
		if p == s.featured() {
			blocks = append(blocks, doc.Note("The maps and findings of this pair open the report."))
		} else {
			blocks = append(blocks, p.opening(nil)...)
		}
		for _, part := range p.parts() {
			if len(part.Blocks) > 0 {
				blocks = slices.Concat(blocks, []doc.Block{doc.Heading(part.Title)}, part.Blocks)
			}
		}
		choice.Options = append(choice.Options, doc.Option{ID: p.slug, Label: p.label(), Blocks: blocks})
		if p == first {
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
