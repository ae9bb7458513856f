package report

import (
	"bytes"
	"encoding/xml"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/redist/redist/findings"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/testenv"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/layout"
	"github.com/redist/redist/report/internal/pdf"
	"github.com/redist/redist/report/internal/pictures"
)

// poppler runs one of Poppler's programs, and fails on any complaint about the file.
func poppler(t *testing.T, file []byte, program string, args ...string) []byte {
	t.Helper()
	command := exec.Command(testenv.Program(t, program), args...)
	var complaints bytes.Buffer
	command.Stdin, command.Stderr = bytes.NewReader(file), &complaints
	out, err := command.Output()
	if err != nil || complaints.Len() > 0 {
		t.Fatalf("%s: %v %s", program, err, &complaints)
	}
	return out
}

func pdfText(t *testing.T, path ...string) string {
	t.Helper()
	return oneLine(string(poppler(t, read(t, path...), "pdftotext", "-raw", "-", "-")))
}

// document builds a report without rendering its many files.
func document(t *testing.T, r *plans.Result) *doc.Document {
	t.Helper()
	indexed := index.New(r, findings.Of(r), nil)
	return layout.Comparison(indexed, must[*pictures.Maps](t)(pictures.NewMaps(t.Context(), indexed, 0)), nil)
}

func TestPDFHasTheFindingsAsTextAndTheFiguresAsVectors(t *testing.T) {
	r := twoChanged().result(t)
	r.Command = []string{"redist", "compare", "old plan.shp", "new.shp"}
	r.Warnings = append(r.Warnings, geo.Warning{Message: "Two precincts are islands."})
	dir := written(t, r, Options{Title: "Grid County"})
	text, terminal := pdfText(t, dir, "report.pdf"), summary(t, r)

	d := document(t, r)
	shared := []string{d.Headline, d.Standfirst}
	for _, block := range d.Opening {
		if findings, ok := block.(doc.Findings); ok {
			for _, item := range findings {
				shared = append(shared, item.Lead+" "+item.Text)
			}
		}
	}
	if len(shared) != 5 {
		t.Fatalf("want a headline, a first paragraph, seats, who moved and drivers; got %q", shared)
	}
	for _, sentence := range shared {
		if !strings.Contains(text, sentence) || !strings.Contains(terminal, sentence) {
			t.Errorf("the PDF or the summary lacks %q", sentence)
		}
	}
	for _, want := range []string{"Grid County", "Two precincts are islands.", r.Inputs[0].SHA256,
		"redist compare 'old plan.shp' new.shp",
		"a population deviation here", "no direction, size, cause or intent", "Polsby–Popper"} {
		if !strings.Contains(text, want) {
			t.Errorf("the PDF lacks %q", want)
		}
	}
	if list := poppler(t, read(t, dir, "report.pdf"), "pdfimages", "-list",
		filepath.Join(dir, "report.pdf")); bytes.Count(list, []byte("\n")) != 2 {
		t.Errorf("the PDF holds bitmaps:\n%s", list)
	}
	if figure := pdfText(t, dir, "figures", "mean-weights-lasso-old-vs-new.pdf"); !strings.Contains(figure,
		"Feature 0") || !strings.Contains(figure, "Grid County") {
		t.Errorf("a figure's PDF reads %q", figure)
	}
}

// hardCases are the reports whose layout is most likely to break.
func hardCases() map[string]grid {
	lone, same := twoChanged(), twoChanged()
	lone.features, lone.plans = 1, []func(x, y int) int{columnsOf(4), columnsOf(5)}
	same.plans[1] = quarters
	cases := map[string]grid{"long and foreign names": wordy(), "two districts, one feature": lone, "no change": same}
	if !testing.Short() {
		cases["several plans"], cases["150 districts, 100 features"] = several(), crowd()
	}
	return cases
}

func TestPDFTextStaysInsideTheMargins(t *testing.T) {
	for name, g := range hardCases() {
		t.Run(name, func(t *testing.T) {
			var file bytes.Buffer
			check(t, pdf.Write(&file, document(t, g.result(t))))
			var boxes struct {
				Pages []struct {
					Words []struct {
						Text   string  `xml:",chardata"`
						Left   float64 `xml:"xMin,attr"`
						Right  float64 `xml:"xMax,attr"`
						Top    float64 `xml:"yMin,attr"`
						Bottom float64 `xml:"yMax,attr"`
					} `xml:"word"`
				} `xml:"body>doc>page"`
			}
			check(t, xml.Unmarshal(poppler(t, file.Bytes(), "pdftotext", "-bbox", "-", "-"), &boxes))
			if len(boxes.Pages) < 3 {
				t.Fatalf("%d pages", len(boxes.Pages))
			}
			for n, page := range boxes.Pages {
				body := 0
				for _, w := range page.Words {
					// Page references hang in the right margin, and the footer stands below the text.
					if footer := w.Top > 750; w.Left < 52 || w.Right > 590 || w.Top < 46 || w.Bottom > 740 && !footer {
						t.Errorf("page %d: %+v is outside the margins", n+1, w)
					} else if !footer {
						body++
					}
				}
				if body == 0 {
					t.Errorf("page %d is empty", n+1)
				}
			}
		})
	}
}

func TestPDFTextKeepsAccentsAndOtherScripts(t *testing.T) {
	var file bytes.Buffer
	check(t, pdf.Write(&file, document(t, wordy().result(t))))
	text := string(poppler(t, file.Bytes(), "pdftotext", "-raw", "-", "-"))
	for _, want := range []string{"Doña", "Kāneʻohe", "Tiếng", "Ελληνικά", "Карта", "選挙区"} {
		if !strings.Contains(text, want) {
			t.Errorf("the PDF lacks %q", want)
		}
	}
}

func TestManyPlansGetChaptersOnlyForTheClosestPairs(t *testing.T) {
	g := twoChanged()
	for shift := range 5 {
		g.plans = append(g.plans, func(x, y int) int { return min(3, (8*y+x+2*shift)/16) })
	}
	var file bytes.Buffer
	check(t, pdf.Write(&file, document(t, g.result(t))))
	text := oneLine(string(poppler(t, file.Bytes(), "pdftotext", "-raw", "-", "-")))
	if chapters := strings.Count(text, "Which features set each district apart"); chapters != index.MostDetailed ||
		!strings.Contains(text, "compare those two plans alone") {
		t.Errorf("21 pairs got %d chapters, want %d and a note on the rest", chapters, index.MostDetailed)
	}
}

func TestPrintShowsTheTreeThatTheFindingsSpeakOfFirst(t *testing.T) {
	var names []string
	for _, f := range document(t, several().result(t)).Figures() {
		if strings.HasPrefix(f.Name, "dendrogram") {
			names = append(names, f.Name)
		}
	}
	if got, want := strings.Join(names, " "), "dendrogram-lasso dendrogram-gw dendrogram-ridge"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
