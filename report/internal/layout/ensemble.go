package layout

import (
	"slices"

	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/pictures"
	"github.com/redist/redist/report/internal/sentences"
	"github.com/redist/redist/report/internal/tables"
)

// EnsembleSummary returns what the terminal shows of plans in an ensemble.
func EnsembleSummary(e *index.Ensemble) *doc.Document {
	d := ensembleFront(e)
	if len(e.Placed) == 1 {
		d.Opening = append(d.Opening, tables.WholePlan(e.Placed[0]))
	}
	return d
}

// Ensemble returns the whole report on plans in an ensemble.
func Ensemble(e *index.Ensemble) *doc.Document {
	d := ensembleFront(e)
	d.Opening = slices.Concat(sentences.SeriousWarnings(e.Result), d.Opening,
		[]doc.Block{pictures.EnsembleMap(e), sentences.SmallPrint(e.Result)})
	choice := doc.Switch{Name: "Plan"}
	for i, p := range e.Placed {
		blocks := slices.Concat(pictures.Questions(p), tables.Questions(p), amongDraws(p))
		choice.Add(p.Plan, append(blocks, tables.Nearest(e, i))...)
	}
	d.Add("placing", "Among the members", []doc.Block{sentences.Landmarks(e), choice})
	addReference(d, e.Result)
	d.Data = tables.EnsembleData(e)
	return d
}

func ensembleFront(e *index.Ensemble) *doc.Document {
	return &doc.Document{
		Credit: credit(e.Result), Subject: sentences.EnsembleSubject(e), Headline: sentences.EnsembleHeadline(e),
		Standfirst: sentences.EnsembleStandfirst(e), Opening: sentences.EnsembleFindings(e),
	}
}
