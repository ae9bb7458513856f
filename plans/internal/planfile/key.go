package planfile

import (
	"slices"
	"strings"
	"sync"

	"github.com/redist/redist/district"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/colname"
	"github.com/redist/redist/internal/unitid"
)

// A unitKey is a column of the units by which a plan might list them.
type unitKey struct {
	name string
	// index gives nil if the column's values are not distinct.
	index func() *unitid.Index
}

// unitKeys returns the state's own IDs, then the other columns named like IDs.
func unitKeys(state *district.State, layer *geo.Layer) []*unitKey {
	keys := []*unitKey{{state.Config.ID, sync.OnceValue(func() *unitid.Index { return unitid.NewIndex(state.IDs) })}}
	for _, column := range layer.Columns {
		if column.Name == state.Config.ID || !namedLikeID(column.Name) {
			continue
		}
		keys = append(keys, &unitKey{column.Name, sync.OnceValue(func() *unitid.Index {
			ids := make([]string, len(state.Rows))
			for unit, row := range state.Rows {
				ids[unit] = column.Text(row)
			}
			if len(slices.Compact(slices.Sorted(slices.Values(ids)))) < len(ids) {
				return nil
			}
			return unitid.NewIndex(ids)
		})})
	}
	return keys
}

func namedLikeID(name string) bool {
	return (colname.ID.Fits(name) || colname.LocalID.Fits(name)) && !colname.Serial.Fits(name)
}

// A join is a column of a plan set against a key of the units.
type join struct {
	column *geo.Column
	key    *unitKey
	// found counts the distinct units that the column names.
	found, rows, units int
	// ofShapes is set where the plan's rows could also be placed by their shapes.
	ofShapes bool
}

// unitRows returns each unit's row, or -1.
func (j join) unitRows() []int {
	rows := slices.Repeat([]int{-1}, j.units)
	for row := range j.rows {
		if unit, _, ok := j.key.index().Find(j.column.Text(row)); ok {
			rows[unit] = row
		}
	}
	return rows
}

// repeats reports whether the column names some unit twice.
func (j join) repeats() bool {
	naming := 0
	for row := range j.rows {
		if _, _, ok := j.key.index().Find(j.column.Text(row)); ok {
			naming++
		}
	}
	return naming > j.found
}

// fits reports whether the column is the plan's list of these units, whole or not.
func (j join) fits() bool {
	return 2*j.found > j.units || !j.ofShapes && 2*j.found > j.rows
}

// bestJoin finds the plan's column that names the most units.
func (p *placer) bestJoin() join {
	layer := p.source.Layer
	best := join{rows: layer.Len(), units: len(p.state.IDs), ofShapes: layer.Shapes != nil}
	for k, key := range p.keys {
		for _, column := range p.keyCandidates(key, k == 0) {
			if found := countFound(column, layer.Len(), key.index()); found > best.found {
				best.column, best.key, best.found = column, key, found
			}
			// A column named as the key is the key, even where row numbers happen to fit better.
			if best.found == best.units || best.fits() && strings.EqualFold(column.Name, key.name) {
				return best
			}
		}
		if best.fits() {
			break
		}
	}
	return best
}

// keyCandidates returns the plan's columns that may hold a key, the likeliest
// first. Any column of a table may hold the main key, but counts can pass for
// small numeric IDs, so elsewhere the name must agree.
func (p *placer) keyCandidates(key *unitKey, main bool) []*geo.Column {
	layer := p.source.Layer
	var same, likely, rest []*geo.Column
	for _, column := range layer.Columns {
		switch {
		case column.Name == p.source.Column:
		case strings.EqualFold(column.Name, key.name):
			same = append(same, column)
		case layer.Shapes != nil && !main:
		case namedLikeID(column.Name):
			likely = append(likely, column)
		case layer.Shapes == nil && !colname.Serial.Fits(column.Name) && !colname.District.Fits(column.Name):
			rest = append(rest, column)
		}
	}
	return slices.Concat(same, likely, rest)
}

// countFound returns how many distinct units a column names. It gives up on a
// column after a sample of its rows names none.
func countFound(column *geo.Column, rows int, index *unitid.Index) int {
	const sample = 200
	finds := func(row int) bool { _, _, ok := index.Find(column.Text(row)); return ok }
	sampleFound := false
	for row := 0; index != nil && row < rows && !sampleFound; row += 1 + rows/sample {
		sampleFound = finds(row)
	}
	if !sampleFound {
		return 0
	}
	seen := make(map[int]struct{}, rows)
	for row := range rows {
		if unit, _, ok := index.Find(column.Text(row)); ok {
			seen[unit] = struct{}{}
		}
	}
	return len(seen)
}
