package download

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
)

// A table's summary file has a line for every area of the country, of fields parted by "|", and
// up to 200 MB in all. The lines are in the order of their IDs, so a binary search over parts of
// the file finds a state's few. Should the order or the server not allow that, the whole file is read.

func summaryFileURL(table string) string {
	return fmt.Sprintf("https://%s/programs-surveys/acs/summary_file/%d/prototype/5YRData/acsdt5y%d-%s.dat",
		censusFiles, surveyYear, surveyYear, strings.ToLower(table))
}

// sampleSize is enough for the header, and for the end of one line and the ID of the next.
const sampleSize = 8 << 10

func (j *job) readSummaryFile(ctx context.Context, q surveyQuery) ([][]string, error) {
	opening, err := j.sample(ctx, j.file.URL, 0, sampleSize)
	if err != nil {
		return nil, err
	}
	line, _, _ := strings.Cut(strings.TrimPrefix(string(opening.content), "\ufeff"), "\n")
	header := fields(line)
	if header[0] != "GEO_ID" {
		return nil, errors.New("what came does not begin with GEO_ID, so it is another file or its layout has changed")
	}
	j.advance(0, -1)

	from, err := j.search(ctx, q.prefix(), opening.total)
	if err != nil {
		return nil, err
	}
	rows, err := j.scan(ctx, q, from, func(id string, _ int) bool { return id > q.prefix() })
	if err == nil && !q.enough(len(rows)) {
		rows, err = j.scan(ctx, q, 0, func(_ string, rows int) bool { return rows >= q.groups })
	}
	return append([][]string{header}, rows...), err
}

func fields(line string) []string {
	return strings.Split(strings.ReplaceAll(strings.TrimRight(line, "\r\n"), `"`, ""), "|")
}

// search returns a place shortly before the first line that begins with the prefix, if the lines are in order.
func (j *job) search(ctx context.Context, prefix string, size int64) (int64, error) {
	low, high := int64(0), size
	for high-low > j.limit().window {
		middle := low + (high-low)/2
		s, err := j.sample(ctx, j.file.URL, middle, sampleSize)
		if err != nil || s.start != middle {
			return 0, err
		}
		if _, next, _ := strings.Cut(string(s.content), "\n"); next != "" && fields(next)[0] < prefix {
			low = middle
		} else {
			high = middle
		}
	}
	return low, nil
}

// scan returns the state's rows after the line that holds a place. It stops at another area's line if past says so.
func (j *job) scan(
	ctx context.Context, q surveyQuery, from int64, past func(id string, rows int) bool,
) (rows [][]string, err error) {
	err = j.retry(ctx, func() (int64, error) {
		a, err := j.ask(ctx, j.file.URL, from, 0)
		if err != nil {
			return 0, err
		}
		defer a.close()
		rows = nil
		for read, reported := int64(0), int64(0); ; {
			line, err := a.ReadString('\n')
			if err != nil && !errors.Is(err, io.EOF) {
				return 0, err
			}
			id, _, _ := strings.Cut(strings.TrimPrefix(line, `"`), "|")
			switch {
			case read == 0: // The header, or the end of a line.
			case strings.HasPrefix(id, q.prefix()):
				rows = append(rows, fields(line))
			case past(id, len(rows)):
				return 0, nil
			}
			if err != nil {
				return 0, nil
			}
			if read += int64(len(line)); read-reported >= 64<<10 {
				reported = read
				j.advance(read, -1)
			}
		}
	})
	return rows, err
}
