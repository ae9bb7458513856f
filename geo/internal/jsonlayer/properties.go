package jsonlayer

import (
	"context"
	"strconv"
	"strings"

	"github.com/redist/redist/geo/internal/record"
)

// A gatherer collects objects into columns.
type gatherer struct{ *record.Gatherer }

func newGatherer(objects []Value) gatherer {
	size := 0
	for _, o := range objects {
		size += len(o)
	}
	return gatherer{record.NewGatherer(len(objects), size)}
}

// set stores a value, or an object's members under names joined with "_".
func (g gatherer) set(row int, name string, v Value) error {
	if v.isObject() {
		if name != "" {
			name += "_"
		}
		// Dave's Redistricting leaves this level out of the names in its own tables.
		name = strings.TrimPrefix(name, "datasets_")
		for inner, member := range v.members() {
			if err := g.set(row, name+inner, member); err != nil {
				return err
			}
		}
		return nil
	}
	switch {
	case v.isNull():
		return g.SetNull(name)
	case v.isNumber():
		return g.Set(row, name, v.text(), record.Real)
	}
	return g.Set(row, name, v.text(), record.Text)
}

// featureColumns reads the properties of features, and their IDs, unless those only count
// the rows and there are properties to go by.
func featureColumns(ctx context.Context, features []Value, datasets Value) ([]record.Column, error) {
	g := newGatherer(features)
	ids := make([]Value, len(features))
	counting, numbered := true, false
	for row, feature := range features {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for name, member := range feature.members() {
			if name == "id" {
				ids[row], numbered = member, true
				counting = counting && (member.text() == strconv.Itoa(row) || member == Value(strconv.Itoa(row+1)))
			} else if name == "properties" && member.isObject() {
				if err := g.set(row, "", member); err != nil {
					return nil, err
				}
			}
		}
	}
	if numbered && !g.Has("id") && (!counting || len(g.Columns()) == 0) {
		for row, id := range ids {
			if err := g.set(row, "id", id); err != nil {
				return nil, err
			}
		}
	}
	columns := g.Columns()
	addTitles(columns, datasets)
	return columns, nil
}

// addTitles gives each column of Dave's Redistricting the title of its dataset.
func addTitles(columns []record.Column, datasets Value) {
	titles := make(map[string]string)
	for name, dataset := range datasets.members() {
		titles[name] = strings.Clone(dataset.get("title").text())
	}
	for i, c := range columns {
		columns[i].Title = titles[c.Name[:max(strings.LastIndexByte(c.Name, '_'), 0)]]
	}
}
