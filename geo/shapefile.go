package geo

import (
	"bytes"
	"context"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/redist/redist/geo/internal/charset"
	"github.com/redist/redist/geo/internal/dbf"
	"github.com/redist/redist/geo/internal/record"
	"github.com/redist/redist/geo/internal/shp"
	"github.com/redist/redist/internal/consulted"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/remedy"
)

// readShapefile takes the name of any of a shapefile's parts, or of a lone .dbf.
func (r *reader) readShapefile(ctx context.Context, f folder, name string) (*Layer, error) {
	if extension(name) != ".shp" {
		main, ok := f.companion(name, ".shp")
		switch {
		case ok:
			name = main
		case extension(name) == ".dbf":
			l, _, err := r.readDBF(ctx, f, name)
			return l, err
		default:
			if _, err := f.read(ctx, name); err != nil {
				return nil, err
			}
			return nil, fmt.Errorf("%s is one part of a shapefile, and %s.shp is missing; "+
				"keep all the parts in one folder", name, stem(name))
		}
	}
	main, err := f.read(ctx, name)
	if err != nil {
		return nil, err
	}
	index, err := readCompanion(ctx, f, name, ".shx")
	if err != nil {
		return nil, err
	}
	records, err := shp.Records(main.data, index.data)
	if err != nil {
		return nil, main.fail(err)
	}
	l, live, err := r.readAttributes(ctx, f, name, main, len(records))
	if err != nil {
		return nil, err
	}
	if !r.TableOnly {
		if l.Shapes, err = shp.Shapes(ctx, records); err != nil {
			return nil, main.fail(err)
		}
		for row, at := range live {
			l.Shapes[row] = l.Shapes[at]
		}
		l.Shapes = l.Shapes[:l.rows]
	}
	return l, l.readPRJ(ctx, f, name)
}

// readPRJ takes the layer's system from the .prj file beside it, if there is one.
func (l *Layer) readPRJ(ctx context.Context, f folder, name string) error {
	prj, err := readCompanion(ctx, f, name, ".prj")
	if err != nil {
		return err
	}
	if text, _, err := charset.Decode(prj.data, nil); err == nil && len(bytes.TrimSpace(text)) > 0 {
		l.declareCRS(string(text))
	}
	return nil
}

// readAttributes reads the table of a shapefile that has so many records.
func (r *reader) readAttributes(
	ctx context.Context, f folder, name string, main source, records int,
) (l *Layer, live []int, err error) {
	tableName, ok := f.companion(name, ".dbf")
	if !ok {
		l = &Layer{Table: Table{rows: records}}
		l.warn("no-attributes", "%s has no attributes, because %s.dbf is missing; "+
			"keep all the parts of a shapefile in one folder.",
			main.name, filepath.Base(stem(name)))
		return l, nil, nil
	}
	l, table, err := r.readDBF(ctx, f, tableName)
	if err != nil {
		return nil, nil, err
	}
	if table.Records != records {
		return nil, nil, fmt.Errorf("%s has %d shapes but %s has %d records; get both files from the same download",
			main.name, records, filepath.Base(tableName), table.Records)
	}
	return l, table.Live, nil
}

func (r *reader) readDBF(ctx context.Context, f folder, name string) (*Layer, *dbf.Table, error) {
	src, err := f.read(ctx, name)
	if err != nil {
		return nil, nil, err
	}
	page, err := readCompanion(ctx, f, name, ".cpg")
	if err != nil {
		return nil, nil, err
	}
	consulted.Note(ctx, remedy.Encoding)
	declared := r.encoding
	if declared == nil {
		// A .cpg that names nothing known, such as "System", says no more than a missing one.
		declared, _ = charset.Lookup(string(page.data))
	}
	table, err := dbf.Decode(src.data, declared)
	if err != nil {
		return nil, nil, src.fail(err)
	}
	l := &Layer{Table: Table{rows: len(table.Live)}}
	l.place = func(row int) string { return fmt.Sprintf("record %d", table.Live[row]+1) }
	for _, field := range table.Fields {
		kind := declaredText
		if field.Numeric() {
			kind = declaredNumber
		}
		l.Columns = append(l.Columns, newColumn(field.Name, kind, l.rows, func(row int) string {
			return table.Cell(table.Live[row], field)
		}))
	}
	if table.Memos != nil {
		l.warn("memo-fields", "%s has memo or binary fields, which are not read: %s.",
			src.name, words.OneLine(words.List(table.Memos, 5)))
	}
	if table.Guessed {
		l.warnGuessedEncoding(src.name)
	}
	return l, table, nil
}

func (t *Table) warnGuessedEncoding(name string) {
	t.warn("encoding-assumed", "%s is not UTF-8 and was read as Windows-1252; "+
		"if accented letters look wrong, name its encoding with %s.", name, remedy.Encoding)
}

// shapefileParts encodes a layer as the files of a shapefile. A part without data must not exist.
func shapefileParts(path string, l *Layer, columns []record.Column) ([]source, []Warning, error) {
	main, index, err := shp.Encode(l.Shapes)
	if err != nil {
		return nil, nil, err
	}
	var notes Table
	fields := make([]dbf.Column, len(columns))
	for i, c := range columns {
		fields[i] = dbf.Column{Name: c.Name, Numeric: c.Kind != record.Text, Cells: c.Cells}
		if slices.ContainsFunc(c.Cells, func(cell string) bool { return len(cell) > dbf.MaxText }) {
			notes.warn("text-cut", "%s holds only the first %d bytes of the longest values of %s; "+
				"a .gpkg or .geojson file would hold them whole.",
				path, dbf.MaxText, c.Name)
		}
	}
	table, err := dbf.Encode(len(l.Shapes), fields)
	if err != nil {
		return nil, nil, err
	}
	var prj []byte
	if l.CRS.Known() {
		prj = []byte(l.CRS.WKT())
	}
	base := stem(path)
	return []source{
		{base + ".shx", index}, {base + ".dbf", table}, {base + ".cpg", []byte("UTF-8")}, {base + ".prj", prj},
		// Spatial indexes left by an earlier file of this name would hide shapes from GIS programs.
		{name: base + ".qix"}, {name: base + ".sbn"}, {name: base + ".sbx"},
		{path, main},
	}, notes.Warnings, nil
}
