package report

import (
	"context"
	"encoding/json"
	"io"

	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/folder"
	"github.com/redist/redist/report/internal/prose"
	"github.com/redist/redist/report/internal/terminal"
)

// Summary writes the findings as plain text of at most 100 columns. It leaves
// the result's warnings to the caller.
func Summary(w io.Writer, r *plans.Result) error {
	return terminal.Write(w, newStory(r).summary())
}

// JSON writes the result as it stands in result.json.
func JSON(w io.Writer, r *plans.Result) error { return writeJSON(w, r) }

func writeJSON[T any](w io.Writer, value T) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", " ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

// Options are the choices of [Write].
type Options struct {
	// Title, such as the state and the chamber, heads the report and stands under each figure.
	Title string
	// MapFeatures names the features to draw a map of.
	MapFeatures []string
	// Threads limits the threads in use; 0 means all cores.
	Threads int
}

// Check reports whether the options suit a study, so that a long computation
// need not be lost to a mistyped name.
func (o Options) Check(study *plans.Study) error {
	names := make([]string, len(study.State.Features))
	for i, f := range study.State.Features {
		names[i] = f.Name
	}
	_, err := o.featuresToMap(names, study.State.Shapes != nil)
	return err
}

// Write puts report.html, report.pdf, result.json and the folders figures,
// tables and maps in dir, in place of any report that it wrote there before.
//
// It never overwrites or removes a file that it did not write, or that was
// edited since. If it fails or is cancelled, the earlier report stays whole.
func Write(ctx context.Context, dir string, r *plans.Result, o Options) error {
	s := newStory(r)
	mapped, err := o.featuresToMap(r.Features, r.Map != nil)
	if err != nil {
		return err
	}
	if err := s.prepareMaps(ctx, o.Threads); err != nil {
		return err
	}
	outputs := append(documentOutputs(o.titled(s.document(mapped))), output{resultFile, func(w io.Writer) error { return JSON(w, r) }})
	return publish(ctx, dir, append(outputs, s.geoJSONOutputs()...), o.Threads)
}

// CheckFolder reports whether [Write] could put a report in dir, so that a long
// computation need not be lost to a wrong path. It leaves nothing behind.
func CheckFolder(dir string) error {
	return folder.Check(dir, htmlFile, pdfFile, resultFile)
}

// titled puts the title, if there is one, at the head of a document and under its figures.
func (o Options) titled(d *doc.Document) *doc.Document {
	if title := prose.Shorten(prose.Clean(o.Title), 120); title != "" {
		d.Subject, d.Credit = title+" · "+d.Subject, title+" · "+d.Credit
	}
	return d
}
