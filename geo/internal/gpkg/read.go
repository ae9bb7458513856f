// Package gpkg reads and writes the feature and attribute tables of OGC GeoPackages.
package gpkg

import (
	"bytes"
	"context"
	"database/sql"
	"encoding/binary"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/paulmach/orb"
	_ "modernc.org/sqlite" // the driver

	"github.com/redist/redist/geo/internal/record"
)

// Signature begins every SQLite database.
const Signature = "SQLite format 3\x00"

// withDatabase opens a private copy of a database, so that SQLite can neither
// lock nor change the user's file. It returns the copy as use left it, if keep is set.
func withDatabase(data []byte, keep bool, use func(*sql.DB) error) ([]byte, error) {
	dir, err := os.MkdirTemp("", "redist-gpkg-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	path := filepath.Join(dir, "layer.gpkg")
	if err := os.WriteFile(path, data, 0o600); err != nil {
		return nil, err
	}
	db, err := sql.Open("sqlite", path+"?_pragma=synchronous(off)&_pragma=trusted_schema(off)")
	if err != nil {
		return nil, err
	}
	if err := errors.Join(use(db), db.Close()); err != nil || !keep {
		return nil, err
	}
	return os.ReadFile(path)
}

// checkWhole compares a database's size with its header's, since SQLite reads what is missing of a page as zeros.
func checkWhole(data []byte) error {
	const headerSize = 100
	errCut := errors.New("the file is cut off; get a complete copy")
	if len(data) < headerSize {
		return errCut
	}
	pageSize, pages := uint64(binary.BigEndian.Uint16(data[16:])), uint64(binary.BigEndian.Uint32(data[28:]))
	if pageSize == 1 {
		pageSize = 1 << 16
	}
	// The count of pages holds only if these two counters of changes agree.
	if bytes.Equal(data[24:28], data[92:96]) && uint64(len(data)) < pageSize*pages {
		return errCut
	}
	return nil
}

// Decode reads the chosen table. Without a choice, tables of features outrank those of attributes alone.
func Decode(ctx context.Context, data []byte, choice record.Choice, withShapes bool) (*record.Set, error) {
	if err := checkWhole(data); err != nil {
		return nil, err
	}
	var set *record.Set
	_, err := withDatabase(data, false, func(db *sql.DB) error {
		tables, err := listTables(ctx, db)
		if err != nil {
			return fmt.Errorf("not a GeoPackage, or a damaged one (%w); export it again", err)
		}
		if choice.Name == "" && slices.ContainsFunc(tables, func(t table) bool { return t.geometry != "" }) {
			tables = slices.DeleteFunc(tables, func(t table) bool { return t.geometry == "" })
		}
		names := make([]string, len(tables))
		for i, t := range tables {
			names[i] = t.name
		}
		chosen, err := choice.Among("layer", names)
		if err != nil {
			return err
		}
		if set, err = tables[chosen].read(ctx, db, withShapes); err != nil {
			return fmt.Errorf("layer %q: %w; export it again", names[chosen], err)
		}
		return nil
	})
	return set, err
}

type table struct {
	name, geometry, crs string
}

// listTables leaves out views, which can run any query, even one that never ends.
func listTables(ctx context.Context, db *sql.DB) ([]table, error) {
	var views, spatial int
	err := db.QueryRowContext(ctx, `
		SELECT count(*) FILTER (WHERE type = 'view'), count(*) FILTER (WHERE name = 'gpkg_geometry_columns')
		FROM sqlite_master WHERE lower(name) IN ('gpkg_contents', 'gpkg_geometry_columns', 'gpkg_spatial_ref_sys')`,
	).Scan(&views, &spatial)
	if err != nil {
		return nil, err
	}
	if views > 0 {
		return nil, errors.New("its catalogue is a view")
	}
	geometries := "gpkg_geometry_columns"
	if spatial == 0 {
		geometries = "(SELECT NULL AS table_name, NULL AS column_name, NULL AS srs_id)"
	}
	rows, err := db.QueryContext(ctx, `SELECT c.table_name, coalesce(g.column_name, ''), coalesce(CASE
			WHEN s.srs_id IN (0, -1) THEN ''
			WHEN s.definition <> 'undefined' THEN s.definition
			WHEN upper(s.organization) = 'EPSG' THEN 'EPSG:' || s.organization_coordsys_id END, '')
		FROM gpkg_contents c
		JOIN sqlite_master m ON m.type = 'table' AND lower(m.name) = lower(c.table_name)
		LEFT JOIN `+geometries+` g ON g.table_name = c.table_name
		LEFT JOIN gpkg_spatial_ref_sys s ON s.srs_id = g.srs_id
		WHERE c.data_type IN ('features', 'attributes', 'aspatial') ORDER BY 1`)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	var tables []table
	for rows.Next() {
		var t table
		if err := rows.Scan(&t.name, &t.geometry, &t.crs); err != nil {
			return nil, err
		}
		tables = append(tables, t)
	}
	return tables, rows.Err()
}

func quote(name string) string { return `"` + strings.ReplaceAll(name, `"`, `""`) + `"` }

// attributes returns the table's columns but for its geometry, blobs, and a key that only numbers the rows.
func (t table) attributes(ctx context.Context, db *sql.DB) ([]record.Column, error) {
	rows, err := db.QueryContext(ctx, `SELECT name, upper(type) FROM pragma_table_info(?)
		WHERE lower(name) <> lower(?) AND upper(type) NOT LIKE 'BLOB%'
		AND NOT (pk AND lower(name) IN ('fid', 'ogc_fid') OR pk AND name GLOB 'fid_[0-9]*')`,
		t.name, t.geometry)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	var columns []record.Column
	for rows.Next() {
		c, declared := record.Column{Kind: record.Text}, ""
		if err := rows.Scan(&c.Name, &declared); err != nil {
			return nil, err
		}
		// SQLite, too, goes by the parts of a type's name.
		inName := func(part string) bool { return strings.Contains(declared, part) }
		if slices.ContainsFunc([]string{"INT", "REAL", "DOUBLE", "FLOAT", "NUM"}, inName) {
			c.Kind = record.Real
		}
		columns = append(columns, c)
	}
	return columns, rows.Err()
}

func (t table) read(ctx context.Context, db *sql.DB, withShapes bool) (*record.Set, error) {
	columns, err := t.attributes(ctx, db)
	if err != nil {
		return nil, err
	}
	set := &record.Set{Columns: columns, CRS: t.crs}
	var blob []byte
	selected, targets := "NULL", []any{&blob}
	if withShapes && t.geometry != "" {
		selected = quote(t.geometry)
		set.Shapes = []orb.MultiPolygon{}
	}
	for i, c := range columns {
		selected = selected + "," + quote(c.Name)
		targets = append(targets, (*cellList)(&columns[i].Cells))
	}
	rows, err := db.QueryContext(ctx, "SELECT "+selected+" FROM "+quote(t.name)+" NOT INDEXED")
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	for ; rows.Next(); set.Rows++ {
		if err := rows.Scan(targets...); err != nil {
			return nil, err
		}
		if set.Shapes == nil {
			continue
		}
		shape, notArea, err := decodeGeometry(blob)
		if err != nil {
			return nil, fmt.Errorf("record %d: %w", set.Rows+1, err)
		}
		set.Shapes = append(set.Shapes, shape)
		if notArea {
			set.NotAreas++
		}
	}
	return set, rows.Err()
}

// A cellList appends each value that is scanned into it, as text.
type cellList []string

func (l *cellList) Scan(value any) error {
	cell := ""
	switch v := value.(type) {
	case int64:
		cell = strconv.FormatInt(v, 10)
	case float64:
		cell = strconv.FormatFloat(v, 'f', -1, 64)
	case bool:
		cell = strconv.FormatBool(v)
	case string:
		cell = strings.ToValidUTF8(strings.TrimSpace(v), "\ufffd")
	case time.Time:
		cell = strings.TrimSuffix(v.Format(time.RFC3339Nano), "T00:00:00Z")
	}
	*l = append(*l, cell)
	return nil
}
