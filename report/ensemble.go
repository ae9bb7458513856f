package report

import (
	"context"
	"errors"
	"io"

	"github.com/redist/redist/ensemble"
	"github.com/redist/redist/findings"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/layout"
	"github.com/redist/redist/report/internal/terminal"
)

// EnsembleSummary is [Summary] for plans placed in an ensemble.
func EnsembleSummary(w io.Writer, r *ensemble.Result) error {
	return terminal.Write(w, layout.EnsembleSummary(index.NewEnsemble(r, findings.InEnsemble(r), nil)))
}

// EnsembleJSON is [JSON] for plans placed in an ensemble.
func EnsembleJSON(w io.Writer, r *ensemble.Result) error {
	return writeJSON(w, struct {
		*ensemble.Result
		Findings []findings.Finding `json:"findings"`
	}{r, findings.InEnsemble(r)})
}

// WriteEnsemble is [Write] for plans placed in an ensemble. It draws no
// geographic maps, and leaves the matrix, which can be huge, to its own method.
func WriteEnsemble(ctx context.Context, dir string, r *ensemble.Result, o Options) error {
	if len(o.MapFeatures) > 0 {
		return errors.New("a report on an ensemble has no maps of features; leave them out, or compare the plans")
	}
	indexed := index.NewEnsemble(r, findings.InEnsemble(r), o.Wording)
	outputs := documentOutputs(o.titled(layout.Ensemble(indexed), r.Result))
	outputs = append(outputs, output{resultFile, func(w io.Writer) error { return EnsembleJSON(w, r) }})
	return publish(ctx, dir, outputs, o.Threads)
}
