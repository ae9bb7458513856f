package tables

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
)

// Features says where each feature comes from.
func Features(r *index.Result) *doc.Table {
	t := &doc.Table{
		Title:  "Features compared",
		Header: []string{"Feature", "Name", "Group", "Column", "District value"},
	}
	aggregates := map[plans.Aggregate]string{
		plans.Ratio: "Ratio of totals", plans.Sum: "Total",
		plans.WeightedMean: "Estimate, by population", plans.Mean: "Estimate, plain mean",
	}
	for _, f := range r.FeatureDetails {
		source := f.Column
		if f.Per != "" {
			source += " per " + f.Per
		}
		if f.Log {
			source += " (log)"
			t.Note = "Features marked “log” are compared on a logarithmic scale. " +
				"All values shown are in the feature’s own unit."
		}
		t.Add(doc.Texts(format.Feature(f).Title(), f.Name, f.Group, source, aggregates[f.Aggregate])...)
	}
	return t
}

// Settings lists the settings as they were used.
func Settings(r *index.Result) *doc.Table {
	s := r.Settings
	var methods []string
	for _, m := range s.Methods {
		methods = append(methods, methodAsUsed(r, m))
	}
	lambda := "set for each district pair"
	if s.Lambda > 0 {
		lambda = fmt.Sprint(s.Lambda)
	}
	t := &doc.Table{Title: "Settings", Header: []string{"Setting", "Value"}}
	add := func(name, value string) { t.Add(doc.Texts(name, value)...) }
	add("Methods", strings.Join(methods, "; "))
	add("Balance of shape against features (alpha)", fmt.Sprint(s.Alpha))
	add("Price of setting a feature aside (lambda)", lambda)
	add("Exponent (q)", fmt.Sprint(s.Q))
	add("Scale of feature differences", string(s.Scale))
	add("Mass of each "+r.Unit(), string(s.Mass))
	add("Seed", fmt.Sprint(s.Seed))
	add("Units", fmt.Sprintf("%s; %s of neighbours (%s)",
		words.Count(r.State.Units, r.Unit()), words.Count(r.State.Edges, "pair"), cmp.Or(r.State.Adjacency, "given")))
	return t
}

func methodAsUsed(r *index.Result, m plans.Method) string {
	if len(r.Pairs) == 0 {
		return format.Method(m)
	}
	c := r.Pairs[0].Comparisons[m]
	details := words.Count(c.Starts, "start")
	if c.Fraction > 0 && r.Settings.Lambda == 0 {
		details = fmt.Sprintf("fraction %g, %s", c.Fraction, details)
	}
	return fmt.Sprintf("%s (%s)", format.Method(m), details)
}
