package geo

import (
	"context"
	"fmt"
	"slices"

	"github.com/redist/redist/geo/internal/numeral"
	"github.com/redist/redist/geo/internal/spreadsheet"
	"github.com/redist/redist/internal/words"
)

// readWorkbook reads the chosen sheet, or the only visible one, or the only one that fits.
func (r *reader) readWorkbook(ctx context.Context, a *archive) (*Layer, error) {
	for _, name := range a.names {
		if err := a.countEntry(a.entries[name]); err != nil {
			return nil, err
		}
	}
	book, err := spreadsheet.OpenWorkbook(a.data, maxUnzipped)
	if err != nil {
		return nil, err
	}
	defer book.Close()
	choice := r.choose(a.source)
	names, err := book.Names(ctx, choice.Name != "")
	if err != nil {
		return nil, err
	}
	if choice.Name != "" || len(names) < 2 {
		chosen, err := choice.Among("sheet", names)
		if err != nil {
			return nil, err
		}
		return r.readSheet(ctx, a.source, book, names[chosen])
	}

	var fitting []string
	var l *Layer
	for _, name := range names {
		sheet, err := r.readSheet(ctx, a.source, book, name)
		if err != nil {
			return nil, fmt.Errorf("sheet %q: %w", name, err)
		}
		if r.fits(&sheet.Table) {
			l, fitting = sheet, append(fitting, name)
		}
	}
	if fitting == nil {
		fitting = names
	}
	if _, err := choice.Among("sheet", fitting); err != nil {
		return nil, err
	}
	others := slices.DeleteFunc(names, func(name string) bool { return name == fitting[0] })
	l.warn("sheet-chosen", "%s is read from its sheet %q, the only one that fits, and not from %s; "+
		"to choose another, add # and its name.", a.name, fitting[0], words.OneLine(words.List(others, 5)))
	return l, nil
}

// holdsTable tells a table from a sheet of notes.
func holdsTable(t *Table) bool { return len(t.Columns) > 1 && t.Len() > 0 }

func (r *reader) readSheet(ctx context.Context, src source, book *spreadsheet.Workbook, name string) (*Layer, error) {
	sheet, quirks, err := book.Sheet(ctx, name)
	if err != nil {
		return nil, err
	}
	l, err := r.sheetLayer(ctx, src, sheet, sheetStyle{rowWord: "row", ragged: true, mark: numeral.LikelyPoint})
	if err != nil {
		return nil, err
	}
	if n := len(quirks.Uncomputed); n > 0 {
		l.warn("formulas-uncomputed", "%s has %s with no saved result, read as blank or 0 (%s); "+
			"open it in a spreadsheet program, recalculate it and save it.",
			src.name, words.Count(n, "formula"), words.List(quirks.Uncomputed, 5))
	}
	if len(quirks.Merged) > 0 {
		l.warn("merged-cells", "%s has merged cells, whose value is read in each of their rows: %s.",
			src.name, words.List(quirks.Merged, 5))
	}
	var hidden []string
	if quirks.HiddenRows > 0 {
		hidden = append(hidden, words.Count(quirks.HiddenRows, "row"))
	}
	if quirks.HiddenColumns > 0 {
		hidden = append(hidden, words.Count(quirks.HiddenColumns, "column"))
	}
	if hidden != nil {
		l.warn("hidden-cells", "%s hides or filters out %s; hidden cells are read like the others.",
			src.name, words.List(hidden, 2))
	}
	return l, nil
}
