package blocks

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/redist/redist/internal/ctxio"
	"github.com/redist/redist/internal/parallel"
	"github.com/redist/redist/internal/words"
)

// The PL 94-171 files of 2020 are a geographic header and three segments of tables. Each has a line for
// every area, of fields parted by "|" and without names. A logical record number joins an area's lines.

// plHeaderName fits a name such as txgeo2020.pl. It captures what the segments' names share with it.
var plHeaderName = regexp.MustCompile(`(?i)^([a-z]{2})geo(\d{4}.*\.pl)$`)

func readPL(ctx context.Context, b *bundle) (*File, error) {
	name, err := b.plHeader()
	if err != nil {
		return nil, err
	}
	header := newPLHeader(b.given)
	if err := b.eachRecord(ctx, name, headerFields, header.add); err != nil {
		return nil, err
	}
	f, err := header.finish()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", b.path(name), err)
	}

	names := []string{name}
	var tasks []func() error
	counts := make([][]count, len(segments))
	for i, s := range segments {
		parts := plHeaderName.FindStringSubmatch(path.Base(name))
		wanted := strings.TrimSuffix(name, parts[0]) + fmt.Sprintf("%s%05d%s", parts[1], i+1, parts[2])
		at := slices.IndexFunc(b.names, func(name string) bool { return strings.EqualFold(name, wanted) })
		if at < 0 {
			return nil, fmt.Errorf("%s: it lacks %s; keep the four PL 94-171 files together, as the Census zips them",
				b.root, words.OneLine(wanted))
		}
		names = append(names, b.names[at])
		tasks = append(tasks, func() (err error) {
			counts[i], err = s.read(ctx, b, b.names[at], header)
			return err
		})
	}
	tasks = append(tasks, func() (err error) {
		f.Files, err = b.hashes(ctx, names)
		return err
	})
	if err := parallel.Do(ctx, tasks...); err != nil {
		return nil, err
	}
	f.counts = slices.Concat(counts...)
	return f, nil
}

// plHeader returns the name of the geographic header. Where a folder has several, the file given tells which.
func (b *bundle) plHeader() (string, error) {
	names := b.find(plHeaderName)
	if given := strings.ToLower(path.Base(strings.ReplaceAll(b.given, `\`, "/"))); b.given != b.root {
		names = slices.DeleteFunc(names, func(name string) bool {
			parts := plHeaderName.FindStringSubmatch(strings.ToLower(name))
			return !strings.HasPrefix(given, parts[1]) || !strings.HasSuffix(given, parts[2])
		})
	}
	switch len(names) {
	case 0:
		return "", fmt.Errorf("%s: its geographic header is not beside it; "+
			"keep the four PL 94-171 files together, as the Census zips them", b.given)
	case 1:
		return names[0], nil
	}
	return "", fmt.Errorf("%s: it holds several sets of PL 94-171 files (%s); give the zip or the folder of one",
		b.given, words.OneLine(words.List(names, len(names))))
}

// eachRecord visits the lines of a member, as fields that are good only during the call.
func (b *bundle) eachRecord(ctx context.Context, name string, width int, visit func(fields [][]byte) error) error {
	file, err := b.open(name)
	if err != nil {
		return fmt.Errorf("%s: %w", b.path(name), err)
	}
	defer file.Close()
	lines := bufio.NewScanner(ctxio.NewReader(ctx, file))
	lines.Buffer(make([]byte, bufio.MaxScanTokenSize), 0)
	fields := make([][]byte, 0, width)
	for number := 1; lines.Scan(); number++ {
		fields = splitFields(fields[:0], lines.Bytes())
		switch {
		case len(lines.Bytes()) == 0:
		case len(fields) == width:
			err = visit(fields)
		case number == 1 && len(fields) == 1 && bytes.HasPrefix(fields[0], []byte("PLST")):
			err = errors.New("it is laid out as before 2020, which cannot be read; " +
				"give the 2020 files, or a table or TIGER shapefile of the blocks")
		default:
			err = fmt.Errorf("it has %s and should have %d, so the file is damaged or cut off; download it again",
				words.Count(len(fields), "field"), width)
		}
		if err != nil {
			return fmt.Errorf("%s: line %d: %w", b.path(name), number, err)
		}
	}
	if err := lines.Err(); err != nil {
		return fmt.Errorf("%s: it cannot be read (%w); download it again", b.path(name), err)
	}
	return nil
}

// splitFields is [bytes.Split] without its allocation, and quicker for fields of a byte or two.
func splitFields(fields [][]byte, line []byte) [][]byte {
	start := 0
	for i, c := range line {
		if c == '|' {
			fields = append(fields, line[start:i])
			start = i + 1
		}
	}
	return append(fields, line[start:])
}

// wholeNumber reads a field of up to nine digits, which is the layout's widest count.
func wholeNumber(field []byte) (int32, error) {
	var n int32
	valid := len(field) > 0 && len(field) <= 9
	for _, c := range field {
		valid = valid && '0' <= c && c <= '9'
		n = 10*n + int32(c-'0')
	}
	if !valid {
		return 0, fmt.Errorf("%.20q is no whole number, so the file is damaged; download it again", field)
	}
	return n, nil
}
