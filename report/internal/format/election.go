package format

import (
	"regexp"
	"strings"

	"github.com/redist/redist/plans"
)

var officeAndYear = regexp.MustCompile(`^(President|US Senate|Governor|Lieutenant Governor|Attorney General|` +
	`Secretary of State|Treasurer|Auditor) (\d{4})$`)

// Vote names an election as it stands after "by": "the 2020 presidential vote" for "President 2020".
func Vote(label string) string {
	parts := officeAndYear.FindStringSubmatch(label)
	switch {
	case label == "":
		return "past results"
	case label == "President":
		return "the presidential vote"
	case strings.HasSuffix(label, " election"):
		return "the " + label
	case parts == nil:
		return label + " results"
	case parts[1] == "President":
		return "the " + parts[2] + " presidential vote"
	case parts[1] == "US Senate":
		return "the " + parts[2] + " US Senate vote"
	}
	return "the " + parts[2] + " vote for " + strings.ToLower(parts[1])
}

// Group names a group as it stands before a noun: "Black", or "minority" for all minorities.
func Group(name string) string {
	if name == plans.AllMinorities {
		return "minority"
	}
	return name
}
