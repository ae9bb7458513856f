package download

import (
	"bytes"
	"cmp"
	"context"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/redist/redist/remedy"
)

// surveyYear ends the five years of the survey. That release has the block groups and
// county codes of the 2020 census, as the precincts do; Connecticut's codes changed in 2022.
const surveyYear = 2020

var tableName = regexp.MustCompile(`^[BC]\d{5}[A-I]?$`)

func blockGroupsURL(state State) string { return tigerURL(surveyYear, "bg", state.FIPS, "bg") }

func apiURL(state State, table string) string {
	return fmt.Sprintf("https://%s/data/%d/acs/acs5?get=group(%s)&for=block%%20group:*&in=state:%s%%20county:*",
		censusAPI, surveyYear, table, state.FIPS)
}

// Survey returns the outlines of a state's block groups, and a CSV file of their estimates for each of some
// tables of the 2016–2020 American Community Survey, such as B19013. With a key it asks the Census API. Without
// one, or if that fails, it reads the state's rows out of the national summary files. The CSV files are the same.
func (c Cache) Survey(ctx context.Context, state State, tables []string) (groups File, files []File, err error) {
	byHand := remedy.Textf("try again, or get the block groups and the tables (from https://data.census.gov) by hand, "+
		"and prepare the precincts with %s and %s", remedy.Interpolate.Ask(), remedy.Table.Ask())
	address := blockGroupsURL(state)
	wanted := File{State: state.Code, Kind: KindBlockGroups, Name: path.Base(address), URL: address}
	groups, err = c.obtain(ctx, wanted, func(j *job) error { return j.getLayer(ctx, "*.shp", state.checkIDs) })
	if err != nil {
		return File{}, nil, c.failure(ctx, "the block groups of "+state.Name, address, err, byHand)
	}

	var apiErr error // After the first, the API is left alone.
	for _, table := range tables {
		if !tableName.MatchString(table) {
			return File{}, nil, fmt.Errorf("%q is no table of the survey; name one such as B19013", table)
		}
		q := surveyQuery{state, table, groups.Rows}
		wanted := File{
			State: state.Code, Kind: KindSurvey, Name: fmt.Sprintf("acs%d_%s.csv", surveyYear, table), Extract: true,
		}
		file, err := c.obtain(ctx, wanted, func(j *job) error {
			if c.key != nil && apiErr == nil {
				if apiErr = j.getTable(ctx, q, apiURL(state, table), j.readAPI); apiErr == nil {
					return nil
				}
			}
			return j.getTable(ctx, q, summaryFileURL(table), j.readSummaryFile)
		})
		if err != nil {
			what := "the survey's table " + table + " for " + state.Name
			return File{}, nil, c.failure(ctx, what, summaryFileURL(table), c.withAPI(err, apiErr), byHand)
		}
		files = append(files, file)
	}
	return groups, files, nil
}

// withAPI adds to the summary files' fault what there is to say of the other route.
func (c Cache) withAPI(err, apiErr error) error {
	_, ours := errors.AsType[*storeError](err)
	switch {
	case ours:
		return err
	case errors.Is(apiErr, errWebPage):
		return fmt.Errorf("%w; and the Census API did not accept CENSUS_API_KEY", err)
	case apiErr != nil:
		return fmt.Errorf("%w; and at the Census API, %w", err, apiErr)
	}
	return fmt.Errorf("%w; the Census API can be used instead if CENSUS_API_KEY holds a key, "+
		"which is free at https://%s/data/key_signup.html", err, censusAPI)
}

// A surveyQuery asks for one table's rows on a state's block groups, of which there are so many.
type surveyQuery struct {
	state  State
	table  string
	groups int
}

// prefix begins the ID of each row wanted: 150 is the summary level of block groups.
func (q surveyQuery) prefix() string { return "1500000US" + q.state.FIPS }

// enough allows for a few block groups that the survey leaves out, which are reported when the table is used.
func (q surveyQuery) enough(rows int) bool { return 100*rows >= 98*q.groups && rows > 0 }

// getTable stores the rows, the first of which names the columns, that a route gives.
func (j *job) getTable(
	ctx context.Context, q surveyQuery, address string, read func(context.Context, surveyQuery) ([][]string, error),
) error {
	j.file.URL = address
	rows, err := read(ctx, q)
	if err == nil {
		rows, err = q.estimates(rows)
	}
	if err != nil {
		return err
	}
	j.file.Rows = len(rows) - 1
	var text bytes.Buffer
	if err := csv.NewWriter(&text).WriteAll(rows); err != nil {
		return err
	}
	return j.diskError(writeSynced(j.file.Path, text.Bytes()))
}

func (j *job) readAPI(ctx context.Context, _ surveyQuery) (rows [][]string, err error) {
	var text []byte
	err = j.retry(ctx, func() (int64, error) {
		a, err := j.ask(ctx, j.file.URL, 0, 0)
		if err != nil {
			return 0, err
		}
		defer a.close()
		j.advance(0, a.total)
		text, err = io.ReadAll(a)
		return 0, err
	})
	if err != nil {
		return nil, err
	}
	var cells [][]json.RawMessage
	if json.Unmarshal(text, &cells) != nil {
		return nil, errors.New("what came is no table")
	}
	rows = make([][]string, len(cells))
	for i, row := range cells {
		for _, cell := range row {
			// Numbers mostly come in quotes.
			rows[i] = append(rows[i], strings.Trim(string(cell), `"`))
		}
	}
	return rows, nil
}

// estimates returns the IDs and estimates of the state's rows, in an order and with names that no route affects.
// Nothing else of the server's text is kept, so neither is a key that it may echo.
func (q surveyQuery) estimates(rows [][]string) ([][]string, error) {
	if len(rows) == 0 {
		return nil, errors.New("what came is empty")
	}
	// The API names a cell B19013_001E, and the summary files B19013_E001.
	cellName := regexp.MustCompile(`^` + q.table + `_(?:(\d{3})E|E(\d{3}))$`)
	position := map[string]int{}
	var cells []string
	for i, name := range rows[0] {
		if parts := cellName.FindStringSubmatch(name); parts != nil {
			name = q.table + "_" + cmp.Or(parts[1], parts[2]) + "E"
			cells, position[name] = append(cells, name), i
		}
	}
	id := slices.Index(rows[0], "GEO_ID")
	if id < 0 || cells == nil {
		return nil, fmt.Errorf("what came lacks GEO_ID or the cells of %s, "+
			"so it is another table or its layout has changed", q.table)
	}
	slices.Sort(cells)

	blockGroup := regexp.MustCompile(`^` + q.prefix() + `\d{10}$`)
	var kept [][]string
	for _, row := range rows[1:] {
		if len(row) != len(rows[0]) {
			return nil, errors.New("what came has rows of uneven length, so it is damaged")
		}
		if !blockGroup.MatchString(row[id]) {
			continue
		}
		values := []string{row[id]}
		for _, name := range cells {
			values = append(values, plainNumber(row[position[name]]))
		}
		kept = append(kept, values)
	}
	slices.SortFunc(kept, slices.Compare)
	kept = slices.CompactFunc(kept, slices.Equal)
	if !q.enough(len(kept)) {
		return nil, fmt.Errorf("what came has rows for %d of the state's %d block groups", len(kept), q.groups)
	}
	return slices.Insert(kept, 0, slices.Insert(cells, 0, "GEO_ID")), nil
}

// plainNumber writes a number one way only, and gives "" for anything else, such as null.
func plainNumber(text string) string {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return ""
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}
