package dataset

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/redist/redist/internal/words"
)

const (
	maxLineBytes = 1 << 20
	// Differences between features must not overflow.
	maxMagnitude = 1e150
)

// A table is a file of comma-separated numbers without a header.
type table struct {
	name  string
	width int    // 0 for that of the first line
	rows  int    // read only if each is set
	each  string // what a row stands for, such as "node"
}

// scan calls visit with each row of a table, and puts the file and line before any error.
func (s source) scan(ctx context.Context, t table, visit func(i int, row []float64) error) error {
	var row []float64
	rows := 0
	stored, _ := s.find(t.name)
	err := s.lines(ctx, t.name, func(line []byte) (err error) {
		if t.each != "" && rows == t.rows {
			return fmt.Errorf("one line too many for the set's %s", words.Count(t.rows, t.each))
		}
		if row, err = parseRow(row[:0], line); err != nil {
			return err
		}
		if t.width == 0 {
			t.width = len(row)
		}
		if len(row) != t.width {
			return fmt.Errorf("has %s; each line needs %d", words.Count(len(row), "number"), t.width)
		}
		rows++
		if rows > s.limits.numbers/t.width {
			return fmt.Errorf("over the limit of %s numbers; use a part of the set", words.Number(s.limits.numbers))
		}
		return visit(rows-1, row)
	})
	if err == nil && t.each != "" && rows < t.rows {
		return fmt.Errorf("%s:%d: the file ends, but needs a line for each of the set's %s",
			s.display(stored), rows+1, words.Count(t.rows, t.each))
	}
	return err
}

// lines calls visit with each line. Blank lines may only end a file: elsewhere
// they would shift every later row to another node.
func (s source) lines(ctx context.Context, name string, visit func(line []byte) error) error {
	stored, ok := s.find(name)
	if !ok {
		return fmt.Errorf("%s is missing, and so is its .gz; fetch the whole set again", s.display(name))
	}
	fail := func(line int, err error) error { return fmt.Errorf("%s:%d: %w", s.display(stored), line, err) }
	file, err := s.files.Open(stored)
	if err != nil {
		return fail(1, err)
	}
	defer file.Close()
	text := &boundedReader{from: file, limit: s.limits.bytes}
	if strings.HasSuffix(stored, ".gz") {
		if text.from, err = gzip.NewReader(file); err != nil {
			return fail(1, damaged(err))
		}
	}

	scanner := bufio.NewScanner(text)
	scanner.Buffer(nil, maxLineBytes)
	read, visited := 0, 0
	// After a failed read the scanner still hands out the torn last line.
	for scanner.Scan() && scanner.Err() == nil {
		read++
		if read > s.limits.lines {
			return fail(read, fmt.Errorf("over the limit of %s lines; use a part of the set",
				words.Number(s.limits.lines)))
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		line := bytes.TrimSpace(bytes.TrimPrefix(scanner.Bytes(), []byte("\ufeff")))
		if len(line) == 0 {
			continue
		}
		visited++
		if visited != read {
			return fail(visited, errors.New("the line is blank; fill it in or remove it"))
		}
		if err := visit(line); err != nil {
			return fail(read, err)
		}
	}
	if errors.Is(scanner.Err(), bufio.ErrTooLong) {
		return fail(read+1, fmt.Errorf("the line is over the limit of %s bytes; check that this is a text file",
			words.Number(maxLineBytes)))
	}
	if err := scanner.Err(); err != nil {
		return fail(read+1, err)
	}
	return nil
}

// A boundedReader fails past its limit, where io.LimitedReader would pretend that the file ends.
type boundedReader struct {
	from        io.Reader
	read, limit int64
}

func (r *boundedReader) Read(p []byte) (int, error) {
	n, err := r.from.Read(p)
	r.read += int64(n)
	if r.read > r.limit {
		return 0, fmt.Errorf("unpacks to over the limit of %s bytes; use a part of the set",
			words.Number(float64(r.limit)))
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return n, damaged(err)
	}
	return n, err
}

func damaged(err error) error {
	return fmt.Errorf("the file is damaged (%w); fetch it again", err)
}

func parseRow(row []float64, line []byte) ([]float64, error) {
	for field := range bytes.SplitSeq(line, []byte(",")) {
		field = bytes.TrimSpace(field)
		x, err := strconv.ParseFloat(string(field), 64)
		if err != nil || !(math.Abs(x) <= maxMagnitude) {
			return nil, fmt.Errorf("column %d is %.20q; it must be a number between %g and %g",
				len(row)+1, field, -maxMagnitude, maxMagnitude)
		}
		row = append(row, x)
	}
	return row, nil
}

// wholeNumber returns x as an integer from low to high.
func wholeNumber(x float64, what string, low, high int) (int, error) {
	if x != math.Trunc(x) || x < float64(low) || x > float64(high) {
		return 0, fmt.Errorf("%s is %s; it must be a whole number from %d to %d",
			what, strconv.FormatFloat(x, 'g', 12, 64), low, high)
	}
	return int(x), nil
}
