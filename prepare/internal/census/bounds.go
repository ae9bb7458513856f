package census

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/redist/redist/geo"
)

var (
	bound     = regexp.MustCompile(`^(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d+)?[-+]$`)
	thousands = regexp.MustCompile(`^\d{1,3}(?:,\d{3})+$`)

	// tableOf finds the table in an estimate's name as the API, the summary files,
	// TIGER's tables and others write it: B19013_001E, B19013_E001, B19013e1, B19013001.
	tableOf = regexp.MustCompile(`^(?i)(B\d{5})[A-I]?(?:_?\d{3}E?|_E\d{3}|e\d{1,3})$`)
)

// A median is a kind of estimate that is only published between bounds. Beyond
// them the API and the summary files have codes, which the Bureau calls jam values.
type median struct {
	tables string
	codes  map[float64]string // with the bound that each stands for
	least  float64            // anything else below this is a code that is not known here
}

var medians = []median{
	{ // income and earnings
		tables: "B06011 B07011 B08121 B10010 B18140 B19013 B19049 B19113 B19119 B19121 B19125 B19126 B19202 " +
			"B19215 B19326 B20002 B20004 B20017 B20018 B21004 B22008 B25099 B25119 B29004",
		codes: map[float64]string{2499: "2500-", 250001: "250000+"},
	},
	{ // the value of homes
		tables: "B25077 B25083 B25097 B25107 B25109",
		codes:  map[float64]string{9999: "10000-", 1000001: "1000000+", 2000001: "2000000+"},
	},
	// Rent, housing costs and property tax.
	{tables: "B25031 B25058 B25064 B25111 B25113", codes: map[float64]string{99: "100-", 3501: "3500+"}},
	{tables: "B25088 B25105", codes: map[float64]string{99: "100-", 4001: "4000+"}},
	{tables: "B25103", codes: map[float64]string{199: "200-", 10001: "10000+"}},
	{ // the year built
		tables: "B25035 B25037", least: 1939,
		codes: map[float64]string{0: "1939-", 1938: "1939-", 18: "2014+", 19: "2014+"},
	},
	{tables: "B25039", least: 1900}, // the year moved in
}

func medianIn(name string) median {
	if match := tableOf.FindStringSubmatch(name); match != nil {
		for _, m := range medians {
			if strings.Contains(m.tables, strings.ToUpper(match[1])) {
				return m
			}
		}
	}
	return median{}
}

// Unbound returns the column with each median that lies in an open-ended interval,
// such as "250,000+", "1939-" or a code for one, replaced by its bound, and the rows of those.
// It also returns the rows that hold some other code, which it leaves blank.
func Unbound(table *geo.Table, column *geo.Column) (plain *geo.Column, bounded, unknown []int) {
	cells := column.Texts()
	// The API puts a code in such an estimate and the bound in its annotation.
	var annotation *geo.Column
	if Estimate(column.Name) {
		annotation = table.Column(column.Name + "A")
	}
	m := medianIn(column.Name)
	grouped := false
	for row, text := range cells {
		value, err := strconv.ParseFloat(text, 64)
		switch {
		case annotation != nil && bound.MatchString(annotation.Text(row)):
			text = annotation.Text(row)
		case err != nil:
		case m.codes[value] != "":
			text = m.codes[value]
		case value >= 0 && value < m.least: // negative codes are already read as missing
			text = ""
			unknown = append(unknown, row)
		}
		if bound.MatchString(text) {
			bounded = append(bounded, row)
			grouped = grouped || strings.Contains(text, ",")
			text = strings.ReplaceAll(text[:len(text)-1], ",", "")
		}
		cells[row] = text
	}
	if bounded == nil && unknown == nil {
		return column, nil, nil
	}
	for row, text := range cells {
		if grouped && thousands.MatchString(text) { // a bound has shown what commas mean here
			cells[row] = strings.ReplaceAll(text, ",", "")
		}
	}
	return geo.TextColumn(column.Name, cells), bounded, unknown
}
