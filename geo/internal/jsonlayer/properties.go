package jsonlayer

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/redist/redist/geo/internal/record"
)

// A sheet gathers objects into columns, in the order in which their members first appear.
type sheet struct {
	rows      int
	columns   []record.Column
	seen      []struct{ number, text bool }
	positions map[string]int
	budget    int // the cells that may still be made
}

// newSheet bounds its cells by the size of the objects, since a few rows that
// each have names of their own would otherwise make a vast and empty table.
func newSheet(objects []Value) *sheet {
	s := &sheet{rows: len(objects), positions: make(map[string]int), budget: 1 << 22}
	for _, o := range objects {
		s.budget += len(o)
	}
	return s
}

// set stores a value, or an object's members under names joined with "_".
func (s *sheet) set(row int, name string, v Value) error {
	if v.isObject() {
		if name != "" {
			name += "_"
		}
		// Dave's Redistricting leaves this level out of the names in its own tables.
		name = strings.TrimPrefix(name, "datasets_")
		for inner, member := range v.members() {
			if err := s.set(row, name+inner, member); err != nil {
				return err
			}
		}
		return nil
	}
	i, ok := s.positions[name]
	if !ok {
		if s.budget -= s.rows + len(name); s.budget < 0 {
			return fmt.Errorf("its %d rows have over %d different properties, too few of them in common to make a table", s.rows, len(s.columns))
		}
		i, s.positions[name] = len(s.columns), len(s.columns)
		s.columns = append(s.columns, record.Column{Name: name, Cells: make([]string, s.rows)})
		s.seen = append(s.seen, struct{ number, text bool }{})
	}
	s.columns[i].Cells[row] = strings.Clone(strings.TrimSpace(v.text())) // a copy lets the document be freed
	if v.isNumber() {
		s.seen[i].number = true
	} else if !v.isNull() {
		s.seen[i].text = true
	}
	return nil
}

func (s *sheet) finish() []record.Column {
	for i, seen := range s.seen {
		switch {
		case seen.number && seen.text:
			s.columns[i].Kind = record.Mixed
		case seen.text:
			s.columns[i].Kind = record.Text
		default:
			s.columns[i].Kind = record.Real
		}
	}
	return s.columns
}

// featureColumns reads the properties of features, and their IDs unless those only count the rows.
func featureColumns(features []Value, datasets Value) ([]record.Column, error) {
	s := newSheet(features)
	ids := make([]Value, len(features))
	counting := true
	for row, feature := range features {
		for name, member := range feature.members() {
			if name == "id" {
				ids[row] = member
				counting = counting && (member.text() == strconv.Itoa(row) || member == Value(strconv.Itoa(row+1)))
			} else if name == "properties" && member.isObject() {
				if err := s.set(row, "", member); err != nil {
					return nil, err
				}
			}
		}
	}
	if _, taken := s.positions["id"]; !taken && !counting {
		for row, id := range ids {
			if err := s.set(row, "id", id); err != nil {
				return nil, err
			}
		}
	}
	s.entitle(datasets)
	return s.finish(), nil
}

// entitle gives each column of Dave's Redistricting the title of its dataset.
func (s *sheet) entitle(datasets Value) {
	titles := make(map[string]string)
	for name, dataset := range datasets.members() {
		titles[name] = strings.Clone(dataset.get("title").text())
	}
	for i, c := range s.columns {
		s.columns[i].Title = titles[c.Name[:max(strings.LastIndexByte(c.Name, '_'), 0)]]
	}
}
