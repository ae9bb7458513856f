package plans_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/remedy"
)

func asField(r remedy.Remedy) string { return "<" + string(r.Setting) + ">" }

func wantSentence(t *testing.T, sentences []string, part string) {
	t.Helper()
	if !slices.ContainsFunc(sentences, func(sentence string) bool { return strings.Contains(sentence, part) }) {
		t.Errorf("no %q in %q", part, sentences)
	}
}

func TestWordingReachesResults(t *testing.T) {
	// The column is named like a remedy, and must be left alone.
	layer := testgrid.Layer(4, 1, districts("A", "1122"), districts("B", "1222"))
	layer.Columns[0] = geo.TextColumn("the id setting", []string{"p", "q", "r", "s"})
	path := testgrid.Write(t, "units.geojson", layer)
	study := load(t, plans.Inputs{Plans: []string{path + ":A", path + ":B"}})
	wantSentence(t, study.Choices, "column the id setting (change with the id setting)")

	study.Choices = slices.Insert(study.Choices, 0, "The caller's own.")
	study.Warnings = append(study.Warnings, geo.Warningf("own", nil, "Give %s.", remedy.Links))
	study.Word(func(remedy.Remedy) string { return "an earlier wording" })
	study.Word(asField)
	result := compare(t, study, plans.DefaultSettings())
	wantSentence(t, result.State.Choices, "The caller's own.")
	wantSentence(t, result.State.Choices, "column the id setting (change with <id>)")
	var messages []string
	for _, warning := range result.Warnings {
		messages = append(messages, warning.Message)
	}
	wantSentence(t, messages, "Give <links>.")
	wantSentence(t, messages, "name columns with <features> or <config>.")
	wantSentence(t, study.State.Choices, "(change with the id setting)") // A state is shared, and never changes.

	inspection, err := plans.Inspect(t.Context(), path+":A", plans.Inputs{})
	if err != nil {
		t.Fatal(err)
	}
	inspection.Word(asField)
	wantSentence(t, inspection.Notes, "(change with <id>)")
	wantSentence(t, inspection.Notes, "Give it to compare as <precincts>")
}

func TestErrorsOfferTheirCandidates(t *testing.T) {
	twoIDs := testgrid.Layer(2, 1, geo.TextColumn("right", []string{"c", "d"}))
	twoIDs.Columns[0] = geo.TextColumn("left", []string{"a", "b"})
	for _, test := range []struct {
		layer   *geo.Layer
		setting remedy.Setting
		want    []string
	}{
		{twoIDs, remedy.ID, []string{"left", "right"}},
		{testgrid.Layer(2, 1, numbers("TOTPOP", 1, 2), numbers("TOTAL_POP", 3, 4)),
			remedy.Population, []string{"TOTPOP", "TOTAL_POP"}},
		{testgrid.Layer(4, 1, districts("CD116", "1122"), districts("CD118", "1222")),
			remedy.District, []string{"CD116", "CD118"}},
	} {
		path := testgrid.Write(t, "units.geojson", test.layer)
		_, err := plans.Load(t.Context(), plans.Inputs{Precincts: path, Plans: []string{path}})
		testgrid.WantError(t, err, test.want...)
		testgrid.Equal(t, "remedies", remedy.Of(err).Remedies(), []remedy.Remedy{test.setting.Ask(test.want...)})
	}
}
