package layout

import (
	"cmp"
	"slices"

	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/pictures"
	"github.com/redist/redist/report/internal/sentences"
	"github.com/redist/redist/report/internal/tables"
)

func pairSummary(p *index.Pair) []doc.Block {
	blocks := sentences.Findings(p)
	if p.Change.DistrictsChanged > 0 {
		blocks = append(blocks, tables.ChangedDistricts(p), sentences.Distances(p))
	}
	if redrawn := p.Redrawn(); redrawn != nil && len(redrawn.Drivers) > 0 && redrawn.Solved() {
		blocks = append(blocks, tables.DriverVerdicts(redrawn))
	}
	return blocks
}

// pairOpening returns the maps and the findings, with notes after the findings.
// The maps come first only where they are too small to bury the findings.
func pairOpening(p *index.Pair, maps *pictures.Maps, notes []doc.Block) []doc.Block {
	blocks := slices.Concat(sentences.Findings(p), notes)
	switch both := maps.TwoPlans(p); {
	case both == nil:
	case len(figure.Rows(both.Panels)) == 1:
		blocks = slices.Insert(blocks, 0, doc.Block(both))
	default:
		blocks = append(blocks, both)
	}
	return append(blocks, pictures.Shifts(p, maps)...)
}

// pairParts returns what follows a pair's findings. A part with nothing to say has no blocks.
func pairParts(p *index.Pair, maps *pictures.Maps) []doc.Section {
	if p.Change.DistrictsChanged == 0 {
		return nil
	}
	parts := []doc.Section{
		{ID: "moved", Title: "What moved", Blocks: moved(p, maps)},
		{ID: "differences", Title: "How they differ", Blocks: differences(p, maps)},
		{ID: "chance", Title: "Is it unusual?", Blocks: redraws(p)},
	}
	// Many cards would bury what comes after them.
	place := 1
	if p.Change.DistrictsChanged > doc.FewCards {
		place = len(parts)
	}
	return slices.Insert(parts, place, doc.Section{ID: "districts", Title: "District by district", Blocks: cards(p, maps)})
}

// moved says how much moved and maps it, where one plan is a redrawing of the other.
func moved(p *index.Pair, maps *pictures.Maps) []doc.Block {
	if p.DifferentMaps() {
		return nil
	}
	return append([]doc.Block{sentences.Moved(p)}, maps.Moved(p)...)
}

func differences(p *index.Pair, maps *pictures.Maps) []doc.Block {
	return []doc.Block{byMethod(p.Result, func(m plans.Method) []doc.Block {
		blocks := []doc.Block{sentences.Method(p, m)}
		if p.Result.NamesFeatures(m) {
			blocks = append(blocks, pictures.Weights(p, m, maps)...)
		}
		return append(blocks, tables.Distances(p, m))
	})}
}

func cards(p *index.Pair, maps *pictures.Maps) []doc.Block {
	var all doc.Cards
	for _, d := range p.Changed() {
		all = append(all, doc.Card{
			Title: sentences.DistrictPair(p, d), Key: d.Key,
			Side: append(maps.Outlines(p, d), pictures.DistanceParts(p, d)),
			Body: append([]doc.Block{doc.Paragraph(sentences.Flows(p, d))}, tables.Card(p, d)...),
		})
	}
	return []doc.Block{sentences.CardsIntro(p), all}
}

func pairChapters(r *index.Result, maps *pictures.Maps) []doc.Block {
	choice := doc.Switch{Name: "Plans"}
	first := cmp.Or(r.Featured(), r.ClosestFirst()[0])
	for i, p := range r.DetailedPairs() {
		blocks := []doc.Block{
			doc.Headline{Subject: sentences.Subject(p), Text: sentences.Headline(p)},
			doc.Paragraph(sentences.Standfirst(p)),
		}
		if p == r.Featured() {
			blocks = append(blocks, doc.Note("The maps and findings of this pair open the report."))
		} else {
			blocks = append(blocks, pairOpening(p, maps, nil)...)
		}
		for _, part := range pairParts(p, maps) {
			if len(part.Blocks) > 0 {
				blocks = slices.Concat(blocks, []doc.Block{doc.Heading(part.Title)}, part.Blocks)
			}
		}
		choice.Options = append(choice.Options, doc.Option{ID: p.Slug, Label: p.Label(), Blocks: blocks})
		if p == first {
			choice.Default = i
		}
	}
	return []doc.Block{tables.Pairs(r), choice}
}
