package pictures

import (
	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/chart"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
	"github.com/redist/redist/report/internal/sentences"
	"github.com/redist/redist/report/internal/tables"
)

// Questions draws the plan's number for each question against those of the draws, under both rules.
func Questions(p *index.Placed) []doc.Block {
	var panels []*figure.Drawing
	for _, q := range p.Questions {
		var boxes []chart.Box
		for _, a := range []*plans.Answer{&q.Answer, q.Other} {
			if a == nil || a.Expected == nil {
				continue
			}
			b := box(p, prose.Capital(sentences.Topic(q.Name)), *a.Expected, format.Hundredths)
			switch {
			case a.KeepCounties:
				b.Label = "Keeping counties"
			case q.Other != nil:
				b.Label = "Free lines"
			}
			boxes = append(boxes, b)
		}
		title := prose.Capital(sentences.Topic(q.Name))
		if q.Name == plans.PartyQuestion {
			title = "Expected Democratic seats"
		}
		if boxes != nil {
			panels = append(panels, chart.Boxes(title, boxes, prose.Plain, figure.Half))
		}
	}
	if panels == nil {
		return nil
	}
	f := placedFigure(p, "questions", panels, nil)
	f.Title, f.Caption = against("The seats and districts", p), "The dot marks the real plan."
	f.Data = tables.QuestionData("", p)
	return []doc.Block{f}
}
