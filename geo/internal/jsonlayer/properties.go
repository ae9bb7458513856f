package jsonlayer

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/redist/redist/geo/internal/record"
)

// A gatherer collects objects into columns, in the order in which their members first appear.
type gatherer struct {
	rows      int
	columns   []record.Column
	seen      []struct{ number, text bool }
	positions map[string]int
	budget    int // the cells that may still be made
}

// newGatherer bounds its cells by the size of the objects, since a few rows that
// each have names of their own would otherwise make a vast and empty table.
func newGatherer(objects []Value) *gatherer {
	g := &gatherer{rows: len(objects), positions: make(map[string]int), budget: 1 << 22}
	for _, o := range objects {
		g.budget += len(o)
	}
	return g
}

// set stores a value, or an object's members under names joined with "_".
func (g *gatherer) set(row int, name string, v Value) error {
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
	i, ok := g.positions[name]
	if !ok {
		g.budget -= g.rows + len(name)
		if g.budget < 0 {
			return fmt.Errorf("its %d rows have over %d different properties, "+
				"too few of them in common to make a table", g.rows, len(g.columns))
		}
		i = len(g.columns)
		g.positions[name] = len(g.columns)
		g.columns = append(g.columns, record.Column{Name: name, Cells: make([]string, g.rows)})
		g.seen = append(g.seen, struct{ number, text bool }{})
	}
	g.columns[i].Cells[row] = strings.Clone(strings.TrimSpace(v.text())) // a copy lets the document be freed
	if v.isNumber() {
		g.seen[i].number = true
	} else if !v.isNull() {
		g.seen[i].text = true
	}
	return nil
}

func (g *gatherer) finish() []record.Column {
	for i, seen := range g.seen {
		switch {
		case seen.number && seen.text:
			g.columns[i].Kind = record.Mixed
		case seen.text:
			g.columns[i].Kind = record.Text
		default:
			g.columns[i].Kind = record.Real
		}
	}
	return g.columns
}

// featureColumns reads the properties of features, and their IDs unless those only count the rows.
func featureColumns(ctx context.Context, features []Value, datasets Value) ([]record.Column, error) {
	g := newGatherer(features)
	ids := make([]Value, len(features))
	counting := true
	for row, feature := range features {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for name, member := range feature.members() {
			if name == "id" {
				ids[row] = member
				counting = counting && (member.text() == strconv.Itoa(row) || member == Value(strconv.Itoa(row+1)))
			} else if name == "properties" && member.isObject() {
				if err := g.set(row, "", member); err != nil {
					return nil, err
				}
			}
		}
	}
	if _, taken := g.positions["id"]; !taken && !counting {
		for row, id := range ids {
			if err := g.set(row, "id", id); err != nil {
				return nil, err
			}
		}
	}
	g.addTitles(datasets)
	return g.finish(), nil
}

// addTitles gives each column of Dave's Redistricting the title of its dataset.
func (g *gatherer) addTitles(datasets Value) {
	titles := make(map[string]string)
	for name, dataset := range datasets.members() {
		titles[name] = strings.Clone(dataset.get("title").text())
	}
	for i, c := range g.columns {
		g.columns[i].Title = titles[c.Name[:max(strings.LastIndexByte(c.Name, '_'), 0)]]
	}
}
