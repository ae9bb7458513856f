package planfile

import (
	"math"
	"slices"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/unitid"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/remedy"
)

// byID places a plan that has a row for each unit.
func (p *placer) byID(j join) error {
	layer := p.source.Layer
	if len(layer.Columns) > 2 {
		p.rows = j.unitRows()
	}
	labels, err := p.readLabels(j.column)
	if err != nil {
		return err
	}
	if j.key != p.keys[0] {
		p.noteChoice("joined to the units by their column %s.", j.key.name)
	}

	rows := slices.Repeat([]int{-1}, len(p.Labels))
	var unknownIDs, repaired []string
	for row, text := range labels {
		id := j.column.Text(row)
		unit, wasRepaired, ok := j.key.index().Find(id)
		switch {
		case unitid.Ruined(id) && !ok:
			return p.ruinedIDError(j.column, row)
		case id == "" && text != "":
			return p.errorf("%s has district %s but no ID in column %s; fill in the ID or remove the row",
				layer.Place(row), text, j.column.Name)
		case !ok && text != "":
			unknownIDs = append(unknownIDs, id)
		case !ok:
		case rows[unit] >= 0:
			return p.errorf("duplicate ID %s in column %s, at %s and %s; list each unit once",
				id, j.column.Name, layer.Place(rows[unit]), layer.Place(row))
		default:
			rows[unit], p.Labels[unit] = row, text
			if wasRepaired {
				repaired = append(repaired, p.state.IDs[unit])
			}
		}
	}
	if repaired != nil {
		slices.Sort(repaired)
		p.warnf("repaired-ids", repaired,
			"%s joined despite a difference in leading zeros, letter case or prefix, as spreadsheets cause: %s.",
			words.Count(len(repaired), "ID")+words.Pick(len(repaired), " was", " were"),
			words.List(repaired, maxListed))
	}
	if err := p.checkCover(unknownIDs, func(unit int) bool { return rows[unit] >= 0 }); err != nil {
		return err
	}
	if !p.unitsNamed {
		return p.checkSameData(rows)
	}
	return nil
}

func (p *placer) ruinedIDError(column *geo.Column, row int) error {
	return p.errorf("%s has the ID %s in column %s: %s", p.source.Layer.Place(row),
		column.Text(row), column.Name, unitid.RuinedRemedy)
}

// checkSameData makes sure that it does not matter which plan's file served as the units.
func (p *placer) checkSameData(rows []int) error {
	if !p.source.HoldsUnits() {
		return nil
	}
	for _, name := range p.state.Columns {
		ours, theirs := p.layer.Column(name), p.source.Layer.Column(name)
		for unit, row := range rows {
			if theirs == nil || row < 0 || theirs.Text(row) == ours.Text(p.state.Rows[unit]) {
				continue
			}
			x, _ := ours.Count(p.state.Rows[unit]) // The state was built from it.
			y, err := theirs.Count(row)
			if err != nil {
				return p.errorf("unit %s, column %s: %w", p.state.IDs[unit], name, err)
			}
			const rounding = 1e-6
			if math.IsNaN(x) != math.IsNaN(y) || math.Abs(x-y) > rounding*max(1, math.Abs(x)) {
				return p.errorf("unit %s has %q in column %s, but %q in %s; "+
					"plans are compared on one set of data, so choose its file with %s",
					p.state.IDs[unit], theirs.Text(row), name, ours.Text(p.state.Rows[unit]), p.layer.Path,
					remedy.Remedy{Setting: remedy.Precincts, Candidates: []string{p.layer.Path, p.source.Layer.Path}})
			}
		}
	}
	return nil
}
