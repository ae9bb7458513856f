package gpkg

import (
	"database/sql"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo/internal/plane"
	"github.com/redist/redist/geo/internal/proj"
	"github.com/redist/redist/geo/internal/record"
)

// catalogue makes the tables that version 1.2 of the standard requires.
const catalogue = `
PRAGMA application_id = 0x47504B47;
PRAGMA user_version = 10200;
CREATE TABLE gpkg_spatial_ref_sys (
	srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
	organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
CREATE TABLE gpkg_contents (
	table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE, description TEXT DEFAULT '',
	last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
	min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id));
CREATE TABLE gpkg_geometry_columns (
	table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name), column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL,
	srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id), z TINYINT NOT NULL, m TINYINT NOT NULL,
	PRIMARY KEY (table_name, column_name));
INSERT INTO gpkg_spatial_ref_sys VALUES
	('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
	('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL);`

// lastChange is fixed so that the same layer gives the same bytes, and so the same checksum.
const lastChange = "2000-01-01T00:00:00.000Z"

// Encode returns a GeoPackage with one table of features. The system is nil if it is unknown.
func Encode(name string, shapes []orb.MultiPolygon, columns []record.Column, system *proj.System) ([]byte, error) {
	lower := strings.ToLower(name)
	if name == "" || strings.HasPrefix(lower, "gpkg") || strings.HasPrefix(lower, "sqlite_") {
		name = "layer_" + name // those prefixes are reserved
	}
	return withDatabase(nil, true, func(db *sql.DB) error {
		tx, err := db.Begin()
		if err != nil {
			return err
		}
		defer tx.Rollback() //nolint:errcheck // It does nothing after a commit; after an error the file is discarded.
		w := writer{tx: tx, table: name, geometry: freeName("geom", columns)}
		w.exec(catalogue)
		w.addSystem(proj.WGS84())
		w.addSystem(system)
		w.createTable(columns, plane.Bounds(shapes...))
		if w.err != nil {
			return w.err
		}
		if err := w.insert(shapes, columns); err != nil {
			return err
		}
		return tx.Commit()
	})
}

func freeName(base string, columns []record.Column) string {
	name := base
	named := func(c record.Column) bool { return strings.EqualFold(c.Name, name) }
	for n := 1; slices.ContainsFunc(columns, named); n++ {
		name = base + "_" + strconv.Itoa(n)
	}
	return name
}

// A writer keeps its first error.
type writer struct {
	tx              *sql.Tx
	table, geometry string
	system          int
	err             error
}

func (w *writer) exec(query string, args ...any) {
	if w.err == nil {
		_, w.err = w.tx.Exec(query, args...)
	}
}

// addSystem lists a system and makes it the table's.
func (w *writer) addSystem(s *proj.System) {
	const undefined, firstCustom = -1, 100000
	if s == nil {
		w.system = undefined
		return
	}
	organization := "EPSG"
	w.system = s.Code
	if s.Code <= 0 {
		w.system, organization = firstCustom, "NONE"
	}
	w.exec(`INSERT OR IGNORE INTO gpkg_spatial_ref_sys VALUES (?, ?, ?, ?, ?, NULL)`,
		s.Name, w.system, organization, w.system, s.WKT)
}

func (w *writer) createTable(columns []record.Column, box plane.Box) {
	types := [...]string{record.Integer: "INTEGER", record.Real: "REAL", record.Text: "TEXT"}
	definitions := []string{
		quote(freeName("fid", columns)) + " INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL",
		quote(w.geometry) + " MULTIPOLYGON",
	}
	for _, c := range columns {
		definitions = append(definitions, quote(c.Name)+" "+types[c.Kind])
	}
	if box.Empty() {
		box = plane.Box{}
	}
	w.exec("CREATE TABLE " + quote(w.table) + " (" + strings.Join(definitions, ", ") + ")")
	w.exec(`INSERT INTO gpkg_contents VALUES (?, 'features', ?, '', ?, ?, ?, ?, ?, ?)`,
		w.table, w.table, lastChange, box.Min[0], box.Min[1], box.Max[0], box.Max[1], w.system)
	w.exec(`INSERT INTO gpkg_geometry_columns VALUES (?, ?, 'MULTIPOLYGON', ?, 0, 0)`, w.table, w.geometry, w.system)
}

func (w *writer) insert(shapes []orb.MultiPolygon, columns []record.Column) error {
	places := strings.Repeat(", ?", len(columns))
	statement, err := w.tx.Prepare("INSERT INTO " + quote(w.table) + " VALUES (NULL, ?" + places + ")")
	if err != nil {
		return err
	}
	defer statement.Close()
	values := make([]any, 1+len(columns))
	for row, shape := range shapes {
		clear(values)
		if blob, err := encodeGeometry(shape, w.system); err != nil {
			return err
		} else if blob != nil {
			values[0] = blob
		}
		for i, c := range columns {
			if cell := c.Cells[row]; cell != "" && c.Kind == record.Real {
				values[i+1], _ = strconv.ParseFloat(cell, 64) // SQLite's own parsing can be off in the last digit
			} else if cell != "" {
				values[i+1] = cell
			}
		}
		if _, err := statement.Exec(values...); err != nil {
			return err
		}
	}
	return nil
}
