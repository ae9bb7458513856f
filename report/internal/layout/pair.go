package layout

import (
	"cmp"
	"slices"

	"github.com/redist/redist/findings"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/pictures"
	"github.com/redist/redist/report/internal/sentences"
	"github.com/redist/redist/report/internal/tables"
)

func pairSummary(p *index.Pair) []doc.Block {
	blocks := slices.Concat(sentences.Brief(p), sentences.Cautions(p))
	if p.Unchanged() {
		return blocks
	}
	blocks = append(blocks, sentences.SmallPrint(p.Result), tables.ChangedDistricts(p), sentences.Distances(p))
	switch redrawn := p.Redrawn(); {
	case p.Baseline() == nil:
		blocks = append(blocks, sentences.NoRedraws(p.Result))
	case redrawn != nil:
		blocks = append(blocks, doc.Heading("Among random redraws"))
		blocks = append(blocks, sentences.Questions(p)...)
		blocks = append(blocks, sentences.FeatureTest(redrawn))
		if len(redrawn.Drivers) > 0 && redrawn.Solved() {
			blocks = append(blocks, tables.DriverVerdicts(redrawn))
		}
		blocks = append(blocks, sentences.RedrawCaution(p))
	}
	return blocks
}

// pairOpening returns what follows the first paragraph on a first page.
func pairOpening(p *index.Pair, maps *pictures.Maps) []doc.Block {
	return slices.Concat(openingMap(p, maps), sentences.Brief(p), sentences.Cautions(p))
}

// pairParts returns what follows a pair's first page. A part with nothing to say has no blocks.
func pairParts(p *index.Pair, maps *pictures.Maps) []doc.Section {
	both := doc.Section{ID: "maps", Title: "Maps", Blocks: largerMaps(p, maps)}
	if p.Unchanged() {
		return []doc.Section{both}
	}
	return []doc.Section{
		{ID: "seats", Title: "Seats", Blocks: seats(p, maps)},
		{ID: "groups", Title: "Race and ethnicity", Blocks: sentences.List(p, findings.KindGroup)},
		{ID: "places", Title: "Places", Blocks: places(p, maps)},
		both,
		{ID: "moved", Title: "Who was moved", Blocks: moved(p, maps)},
		{ID: "chance", Title: "Is it unusual?", Blocks: redraws(p)},
		{ID: "differences", Title: "What sets them apart", Blocks: append(drivers(p, maps), differences(p, maps)...)},
		{ID: "districts", Title: "District by district", Blocks: cards(p, maps)},
	}
}

func seats(p *index.Pair, maps *pictures.Maps) []doc.Block {
	return slices.Concat(sentences.Seats(p), illustrate(p, maps.Votes), tables.Elections(p))
}

func places(p *index.Pair, maps *pictures.Maps) []doc.Block {
	return slices.Concat(sentences.List(p, findings.KindPlace), illustrate(p, maps.Focus),
		tables.DividedPlaces(p), tables.DistrictPlaces(p))
}

// moved says how much moved and maps it, where one plan is a redrawing of the other.
func moved(p *index.Pair, maps *pictures.Maps) []doc.Block {
	if p.DifferentMaps() {
		return nil
	}
	return slices.Concat([]doc.Block{sentences.Moved(p)}, maps.Moved(p), illustrate(p, maps.Flows),
		sentences.List(p, findings.KindDistrict), sentences.List(p, findings.KindFlow), tables.Moved(p))
}

func drivers(p *index.Pair, maps *pictures.Maps) (blocks []doc.Block) {
	if told := sentences.List(p, findings.KindDriver); told != nil {
		blocks = append([]doc.Block{sentences.DriversIntro(p.Result)}, told...)
	}
	return slices.Concat(blocks, illustrate(p, maps.Mismatches), pictures.Shifts(p, maps))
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
			blocks = append(blocks, pairOpening(p, maps)...)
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
