package spreadsheet

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
)

// sampleRows is how many rows are looked at to tell a file's layout.
const sampleRows = 200

// Delimited reads UTF-8 text whose cells are parted by commas, tabs, pipes,
// semicolons or, failing those, spaces. It also returns the delimiter.
func Delimited(ctx context.Context, text []byte) (*Sheet, rune, error) {
	// Package csv does not take a lone CR, which Excel for Mac writes, for the end of a line.
	if bytes.Count(text, []byte("\r")) > bytes.Count(text, []byte("\r\n")) {
		text = bytes.ReplaceAll(bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
	}
	var delimiter rune
	if len(text) > 5 && bytes.EqualFold(text[:4], []byte("sep=")) && bytes.IndexByte([]byte(",;|\t"), text[4]) >= 0 {
		delimiter, text = rune(text[4]), text[5:] // Excel's hint; its line end stays, to keep line numbers
	} else {
		delimiter = sniff(text)
	}
	s, err := split(ctx, text, delimiter, false)
	if err != nil && ctx.Err() == nil {
		// Quotes inside a cell, as in O"Brien, or padding after a closing one.
		s, err = split(ctx, text, delimiter, true)
	}
	return s, delimiter, err
}

func newReader(text []byte, delimiter rune, lazy bool) *csv.Reader {
	r := csv.NewReader(bytes.NewReader(text))
	r.Comma = delimiter
	r.LazyQuotes = lazy
	r.FieldsPerRecord = -1
	r.ReuseRecord = true
	r.TrimLeadingSpace = delimiter != '\t'
	return r
}

// split parses the text. Read lazily, it may have quotes in unquoted cells and padding after quoted ones.
func split(ctx context.Context, text []byte, delimiter rune, lazy bool) (*Sheet, error) {
	if lazy {
		padded := regexp.MustCompile(`(?m)" +(` + regexp.QuoteMeta(string(delimiter)) + `|\r?$)`)
		text = padded.ReplaceAll(text, []byte(`"$1`))
	}
	s := &Sheet{}
	s.text.Grow(len(text))
	r := newReader(text, delimiter, lazy)
	for {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		cells, err := r.Read()
		if errors.Is(err, io.EOF) {
			return s, nil
		}
		if err != nil {
			return nil, err
		}
		line, _ := r.FieldPos(0)
		// Read lazily, a quote that is never closed would swallow the rows after it.
		if lazy && slices.ContainsFunc(cells, func(cell string) bool { return strings.Contains(cell, "\n") }) {
			return nil, fmt.Errorf("line %d has a quotation mark that is not closed; close or remove it", line)
		}
		if err := s.Add(line, cells); err != nil {
			return nil, err
		}
	}
}

// sniff chooses the delimiter that parts the most rows into one same number of
// cells. Commas lose ties, because they also occur in names and numbers.
func sniff(text []byte) rune {
	best, bestRows := ',', 0
	for _, delimiter := range "\t|;, " {
		r := newReader(bytes.TrimRight(text, " \r\n"), delimiter, true)
		widths := make(map[int]int)
		rows := 0
		for ; rows < sampleRows; rows++ {
			cells, err := r.Read()
			if err != nil {
				break
			}
			if len(cells) > 1 {
				widths[len(cells)]++
			}
		}
		for _, n := range widths {
			// Spaces occur in any text, so they must part nine rows in ten alike, and only when nothing else does.
			if n > bestRows && (delimiter != ' ' || bestRows == 0 && 10*n >= 9*rows) {
				best, bestRows = delimiter, n
			}
		}
	}
	return best
}
