package geo

import (
	"fmt"
	"strings"
)

// A Warning is something that the user should know but that did not stop the work.
type Warning struct {
	Kind    string   `json:"kind"`    // a short kebab-case word
	Message string   `json:"message"` // a whole sentence that names the file
	Units   []string `json:"units,omitempty"`
}

// A File is one file that was read from disk.
type File struct {
	Name   string `json:"name"`
	SHA256 string `json:"sha256"`
}

// A Table is a file's attributes, a column at a time.
type Table struct {
	Path       string
	Columns    []*Column
	Headerless bool   // the file names no columns, so they are "1", "2", ...
	Files      []File // every file read, a shapefile's companions included
	Warnings   []Warning

	rows  int                  // for a file that has rows but no columns
	place func(row int) string // nil if rows are simply numbered records
}

// Len returns the number of rows.
func (t *Table) Len() int {
	if len(t.Columns) > 0 {
		return t.Columns[0].rows
	}
	return t.rows
}

// Column returns the column of that name, or else the first whose name differs
// only in letter case, or else nil.
func (t *Table) Column(name string) *Column {
	var folded *Column
	for _, c := range t.Columns {
		if c.Name == name {
			return c
		}
		if folded == nil && strings.EqualFold(c.Name, name) {
			folded = c
		}
	}
	return folded
}

// Place says where in its file a row stands, such as "line 12" or "record 11".
// Places count from 1.
func (t *Table) Place(row int) string {
	if t.place != nil {
		return t.place(row)
	}
	return fmt.Sprintf("record %d", row+1)
}

func (t *Table) warn(kind, format string, args ...any) {
	t.Warnings = append(t.Warnings, Warning{Kind: kind, Message: fmt.Sprintf(format, args...)})
}

// renameRepeats numbers the columns whose name an earlier one has, so that each can be chosen.
func (t *Table) renameRepeats() {
	taken := make(map[string]bool, len(t.Columns))
	for _, c := range t.Columns {
		taken[c.Name] = true
	}
	last := make(map[string]int, len(t.Columns))
	for _, c := range t.Columns {
		name := c.Name
		if last[name]++; last[name] == 1 {
			continue
		}
		for taken[fmt.Sprintf("%s_%d", name, last[name])] {
			last[name]++
		}
		c.Name = fmt.Sprintf("%s_%d", name, last[name])
		taken[c.Name] = true
		t.warn("repeated-column", "%s has more than one column named %q; a later one is read as %q.", t.Path, name, c.Name)
	}
}
