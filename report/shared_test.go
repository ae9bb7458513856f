package report

import (
	"strings"
	"testing"

	"github.com/redist/redist/fsfgw"
	"github.com/redist/redist/internal/testenv"
	"github.com/redist/redist/plans"
)

func compare(tb testing.TB, inputs plans.Inputs, methods ...plans.Method) *plans.Result {
	tb.Helper()
	settings := plans.DefaultSettings()
	settings.Methods = methods
	study := must[*plans.Study](tb)(plans.Load(tb.Context(), inputs))
	return must[*plans.Result](tb)(plans.Compare(tb.Context(), study, settings, nil))
}

func northCarolina(tb testing.TB, names ...string) plans.Inputs {
	tb.Helper()
	inputs := plans.Inputs{Precincts: testenv.Shared(tb, "nc/precincts.shp"),
		Config: testenv.Shared(tb, "nc/features.toml")}
	for _, name := range names {
		inputs.Plans = append(inputs.Plans, testenv.Shared(tb, "nc/assignments/"+name+".csv"))
	}
	return inputs
}

func TestNorthCarolina(t *testing.T) {
	dir := written(t, compare(t, northCarolina(t, "plan23", "plan25"), fsfgw.Lasso), Options{})
	for name, text := range map[string]string{htmlFile: string(read(t, dir, htmlFile)),
		pdfFile: pdfText(t, dir, pdfFile)} {
		for _, want := range []string{
			"Two of 14 districts changed, moving about 539,000 people",
			"It goes from 40% Black to 33% among adults.",
		} {
			if !strings.Contains(text, want) {
				t.Errorf("%s lacks %q", name, want)
			}
		}
		if size := len(read(t, dir, name)); size >= 3e6 {
			t.Errorf("%s has %d bytes, want under 3 MB", name, size)
		}
	}
}

// BenchmarkWrite measures all output for North Carolina, from a finished result.
func BenchmarkWrite(b *testing.B) {
	run := func(name string, inputs plans.Inputs, methods ...plans.Method) {
		b.Run(name, func(b *testing.B) {
			r, dir := compare(b, inputs, methods...), b.TempDir()
			for b.Loop() {
				check(b, Write(b.Context(), dir, r, Options{}))
			}
			b.ReportMetric(float64(len(read(b, dir, htmlFile)))/1e6, "html-MB")
			b.ReportMetric(float64(len(read(b, dir, pdfFile)))/1e6, "pdf-MB")
		})
	}
	run("two-plans", northCarolina(b, "plan23", "plan25"), fsfgw.Lasso)
	run("five-plans-all-methods", northCarolina(b, "plan20", "plan21", "plan22ct", "plan23", "plan25"),
		fsfgw.Methods()...)
}
