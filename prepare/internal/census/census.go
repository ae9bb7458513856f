// Package census knows the conventions of the Census Bureau's tables, as
// data.census.gov and the Census API give them.
package census

import (
	"regexp"
	"slices"
	"strings"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/unitid"
)

// cell matches the start of a name such as B19013_001E, S1901_C01_012E, DP05_0001PE or P1_001N.
const cell = `^(?i)(?:[BC]\d{5}[A-I]?(?:PR)?|S\d{4}(?:PR)?_C\d\d|DP\d\d(?:PR)?|(?:P|H|PCT)\d+[A-Z]?)_`

var (
	estimate  = regexp.MustCompile(cell + `(?:\d{3,4}(?:E|PE|N)|E\d{3})$`)
	auxiliary = regexp.MustCompile(cell + `(?:\d{3,4}(?:P?M|P?[EM]A|NA)|M\d{3})$`)
)

// Estimate reports whether the name is that of a table cell's estimate or count.
func Estimate(name string) bool { return estimate.MatchString(name) }

// Auxiliary reports whether the name is that of a margin of error or an annotation.
func Auxiliary(name string) bool { return auxiliary.MatchString(name) }

// Geography reports whether the name is one under which the Bureau says where a row is.
func Geography(name string) bool {
	is := func(other string) bool { return strings.EqualFold(other, name) }
	isPart := slices.ContainsFunc(idParts, func(p idPart) bool { return is(p.name) })
	return is("NAME") || is("GEO_ID") || is("ucgid") || isPart
}

type idPart struct {
	name  string
	width int
}

// idParts are the API's geography columns, in the order in which they make an ID.
var idParts = []idPart{
	{"state", 2}, {"county", 3}, {"tract", 6}, {"block group", 1}, {"block", 4}, {"voting district", 6},
}

// ID returns the IDs that the API spreads over a column for each level of
// geography, or nil if the table does not have those.
func ID(table *geo.Table) *geo.Column {
	ids := make([]string, table.Len())
	var names []string
	for _, part := range idParts {
		column := table.Column(part.name)
		// A block's number begins with its group.
		if column == nil || part.name == "block group" && table.Column("block") != nil {
			continue
		}
		names = append(names, part.name)
		for row := range ids {
			text := column.Text(row)
			if part.name == "state" && text != "" && !unitid.Digits(text) {
				return nil // names, not codes
			}
			ids[row] += strings.Repeat("0", max(part.width-len(text), 0)) + text
		}
	}
	if len(names) < 2 || names[0] != "state" {
		return nil
	}
	return geo.TextColumn(strings.Join(names, " + "), ids)
}
