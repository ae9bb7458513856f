package report

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/redist/redist/internal/parallel"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/folder"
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
	for _, t := range d.Data {
		outputs = append(outputs, output{"tables/" + t.Name + ".csv", t.CSV})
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

// slugs turns users' names into parts of file names that differ from each
// other on any file system. A name with no Latin letter or digit becomes the fallback.
func slugs(names []string, fallback string) []string {
	const longest = 40
	result := make([]string, len(names))
	taken := map[string]bool{}
	for i, name := range names {
		plain := strings.Map(func(r rune) rune {
			switch r = unicode.ToLower(r); {
			case r >= 'a' && r <= 'z', r >= '0' && r <= '9':
				return r
			case unicode.Is(unicode.Mn, r):
				return -1
			}
			return ' '
		}, norm.NFKD.String(name))
		stem := strings.Join(strings.Fields(plain), "-")
		if stem = strings.TrimSuffix(stem[:min(len(stem), longest)], "-"); stem == "" {
			stem = fallback
		}
		result[i] = stem
		for n := 2; taken[result[i]]; n++ {
			result[i] = stem + "-" + strconv.Itoa(n)
		}
		taken[result[i]] = true
	}
	return result
}
