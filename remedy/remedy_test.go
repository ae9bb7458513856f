package remedy_test

import (
	"errors"
	"fmt"
	"io/fs"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/redist/redist/remedy"
)

func asField(r remedy.Remedy) string { return "<" + string(r.Setting) + r.Value + ">" }

func TestErrorsKeepTheirRemedies(t *testing.T) {
	inner := remedy.Errorf("%s is %.0f%% blank; use %s", "the id setting.csv", 40.2, remedy.ID)
	const worded = "the id setting.csv is 40% blank; use <id>"
	for _, test := range []struct {
		reason string
		err    error
		want   string
	}{
		{"a file named like a remedy is left alone", inner, worded},
		{"wrapped on both sides", fmt.Errorf("plan: %w (twice)", inner), "plan: " + worded + " (twice)"},
		{"joined", errors.Join(fs.ErrExist, inner), "file already exists\n" + worded},
		{"wrapped with another", remedy.Errorf("%w, or %s", inner, remedy.Mass.To("=1")), worded + ", or <mass=1>"},
		{"no remedy", fs.ErrExist, "file already exists"},
	} {
		text := remedy.Of(test.err)
		if got := text.Word(asField); got != test.want {
			t.Errorf("%s: got %q, want %q", test.reason, got, test.want)
		}
		if text.String() != test.err.Error() {
			t.Errorf("%s: unworded, %q differs from %q", test.reason, text, test.err)
		}
	}
}

func TestErrorfWraps(t *testing.T) {
	err := remedy.Errorf("%w; give %s", fs.ErrNotExist, remedy.District.Ask("CD", "SEND"))
	if !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("%v does not wrap its cause", err)
	}
	want := []remedy.Remedy{{Setting: remedy.District, Asked: true, Candidates: []string{"CD", "SEND"}}}
	if diff := cmp.Diff(want, remedy.Of(err).Remedies()); diff != "" {
		t.Error(diff)
	}
}

func TestRedirectChangesOnlyTheRemedy(t *testing.T) {
	err := remedy.Errorf("tracts--id.geojson: %w; use %s or %s", fs.ErrInvalid, remedy.ID.To("=A"), remedy.CRS)
	redirected := remedy.Redirect(err, remedy.ID, remedy.SourceID)
	const start = "tracts--id.geojson: invalid argument; use "
	if got, want := remedy.Of(redirected).Word(asField), start+"<source-id=A> or <crs>"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if got, want := remedy.Of(err).Word(asField), start+"<id=A> or <crs>"; got != want {
		t.Errorf("the first error became %q, want %q", got, want)
	}
	if !errors.Is(redirected, fs.ErrInvalid) {
		t.Errorf("%v lost its cause", redirected)
	}
}

func ExampleOf() {
	err := remedy.Errorf("nobody lives in district 3; use %s", remedy.Mass.To("uniform"))
	fmt.Println(err)
	fmt.Println(remedy.Of(err).Word(func(r remedy.Remedy) string { return "-" + string(r.Setting) + "=" + r.Value }))
	// Output:
	// nobody lives in district 3; use the mass setting "uniform"
	// nobody lives in district 3; use -mass=uniform
}
