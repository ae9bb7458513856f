package geo

import (
	"fmt"

	"github.com/redist/redist/internal/words"
)

// Names returns the names of the columns.
func (t *Table) Names() []string {
	names := make([]string, len(t.Columns))
	for i, column := range t.Columns {
		names[i] = column.Name
	}
	return names
}

// Require is like [Table.Column], but where there is no such column it returns
// an error that suggests the nearest name or lists them.
func (t *Table) Require(name string) (*Column, error) {
	if column := t.Column(name); column != nil {
		return column, nil
	}
	if nearest, ok := words.Nearest(name, t.Names()); ok {
		return nil, fmt.Errorf("%s has no column %q; did you mean %q?", t.Path, name, nearest)
	}
	const listed = 40
	return nil, fmt.Errorf("%s has no column %q; use one of %s", t.Path, name, words.List(t.Names(), listed))
}
