package layout

import (
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/pictures"
	"github.com/redist/redist/report/internal/sentences"
	"github.com/redist/redist/report/internal/tables"
)

// addReference adds the sections that end every report.
func addReference(d *doc.Document, r *index.Result) {
	d.Add("scores", "Scores", scores(r))
	d.Add("guide", "How to read this", sentences.Glossary(r))
	d.Add("sources", "Data and settings", sources(r))
}

func scores(r *index.Result) []doc.Block {
	blocks := sentences.WholeUnitsCaution(r)
	if partisan := tables.Partisan(r); len(partisan.Rows) > 0 {
		blocks = append(blocks, pictures.Votes(r)...)
		blocks = append(blocks, partisan)
	}
	choice := doc.Switch{Name: "Plan"}
	for plan, name := range r.Names {
		choice.Add(name, tables.Districts(r, plan))
	}
	return append(blocks, tables.Plans(r), choice)
}

// sources gives every warning, what was chosen for the user, and what it takes to repeat the run.
func sources(r *index.Result) (blocks []doc.Block) {
	var warnings []string
	for _, w := range r.Warnings {
		warnings = append(warnings, w.Message)
	}
	var hashes doc.Terms
	for _, f := range r.Inputs {
		hashes = append(hashes, doc.Item{Lead: f.Name, Text: f.SHA256})
	}
	addList := func(heading string, terms doc.Terms) {
		if len(terms) > 0 {
			blocks = append(blocks, doc.Heading(heading), terms)
		}
	}
	addList("Warnings about the data", doc.List(warnings))
	addList("How the files were read", doc.List(r.State.Choices))
	if len(r.FeatureDetails) > 0 {
		blocks = append(blocks, tables.Features(r))
	}
	blocks = append(blocks, tables.Settings(r))
	addList("Input files, with their SHA-256", hashes)
	if len(r.Command) > 0 {
		blocks = append(blocks, doc.Heading("To repeat this run"), doc.Command(format.ShellLine(r.Command)))
	}
	return blocks
}
