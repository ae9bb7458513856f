package geo

import (
	"fmt"
	"slices"

	"github.com/redist/redist/geo/internal/record"
	"github.com/redist/redist/remedy"
)

// A Warning is something that the user should know but that did not stop the work.
//
// It is for people: no code depends on its kind or its units for a result.
type Warning struct {
	Kind    string   `json:"kind"`    // a short kebab-case word
	Message string   `json:"message"` // a whole sentence that names the file
	Units   []string `json:"units,omitempty"`
	// Text is the message with its remedies, for a front end to word. It is nil if there are none.
	Text remedy.Text `json:"-"`
}

// Warningf returns a warning whose message is made as by [remedy.Textf].
func Warningf(kind string, units []string, format string, args ...any) Warning {
	text := remedy.Textf(format, args...)
	warning := Warning{Kind: kind, Message: text.String(), Units: units}
	if text.Remedies() != nil {
		warning.Text = text
	}
	return warning
}

// Worded returns the warning with its remedies in a front end's wording.
func (w Warning) Worded(wording remedy.Wording) Warning {
	if w.Text != nil {
		w.Message = w.Text.Word(wording)
	}
	return w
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
// only in letter case or in how its accents are encoded, or else nil.
func (t *Table) Column(name string) *Column {
	i := slices.IndexFunc(t.Columns, func(c *Column) bool { return c.Name == name })
	if i < 0 {
		i = slices.IndexFunc(t.Columns, func(c *Column) bool { return record.SameName(c.Name, name) })
	}
	if i < 0 {
		return nil
	}
	return t.Columns[i]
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
	t.Warnings = append(t.Warnings, Warningf(kind, nil, format, args...))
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
		last[name]++
		if last[name] == 1 {
			continue
		}
		for taken[fmt.Sprintf("%s_%d", name, last[name])] {
			last[name]++
		}
		c.Name = fmt.Sprintf("%s_%d", name, last[name])
		taken[c.Name] = true
		t.warn("repeated-column", "%s has more than one column named %q; a later one is read as %q.",
			t.Path, name, c.Name)
	}
}
