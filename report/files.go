package report

import (
	"bytes"
	"context"
	"fmt"
	"io"

	"github.com/redist/redist/internal/parallel"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/folder"
	"github.com/redist/redist/report/internal/geojson"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/pdf"
	"github.com/redist/redist/report/internal/web"
)

const htmlFile, pdfFile, resultFile = "report.html", "report.pdf", "result.json"

// An output is a file of the report that is yet to be rendered.
type output struct {
	name   string
	render func(io.Writer) error
}

// documentOutputs lists the page, the PDF and the files of each figure and table.
func documentOutputs(d *doc.Document) []output {
	outputs := []output{
		{pdfFile, func(w io.Writer) error { return pdf.Write(w, d) }},
		{htmlFile, func(w io.Writer) error { return web.Write(w, d) }},
	}
	for _, f := range d.Figures() {
		stem, sheet := "figures/"+f.Name, f.Sheet(d.Credit)
		outputs = append(outputs,
			output{stem + ".png", sheet.PNG},
			output{stem + ".pdf", func(w io.Writer) error { return pdf.Figure(w, sheet, f.Title, d.Credit) }},
			output{stem + ".svg", func(w io.Writer) error { return sheet.SVG(w, f.Title) }})
		if f.Data != nil {
			outputs = append(outputs, output{stem + ".csv", f.Data.CSV})
		}
	}
	// By now the report's own page has worked out the map.
	if d.Explorer() != nil {
		outputs = append(outputs, output{doc.ExplorerFile, func(w io.Writer) error { return web.WriteExplorer(w, d) }})
	}
	for _, t := range d.Data {
		outputs = append(outputs, output{"tables/" + t.Name + ".csv", t.CSV})
	}
	return outputs
}

func geoJSONOutputs(r *index.Result) (outputs []output) {
	if r.Map == nil {
		return nil
	}
	for plan, slug := range r.Slugs {
		write := func(w io.Writer) error { return geojson.Districts(w, r, plan) }
		outputs = append(outputs, output{"maps/districts-" + slug + ".geojson", write})
	}
	for _, p := range r.DetailedPairs() {
		write := func(w io.Writer) error { return geojson.Moved(w, p) }
		outputs = append(outputs, output{"maps/moved-" + p.Slug + ".geojson", write})
	}
	return outputs
}

// publish renders every output before it touches the folder.
func publish(ctx context.Context, dir string, outputs []output, threads int) error {
	files := make([]folder.File, len(outputs))
	err := parallel.For(ctx, len(outputs), threads, func(i int) error {
		var data bytes.Buffer
		if err := outputs[i].render(&data); err != nil {
			return fmt.Errorf("making %s: %w", outputs[i].name, err)
		}
		files[i] = folder.File{Name: outputs[i].name, Data: data.Bytes()}
		return nil
	})
	if err != nil {
		return err
	}
	return folder.Write(ctx, dir, files)
}
