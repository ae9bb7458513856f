package geo

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo/internal/dbf"
	"github.com/redist/redist/geo/internal/gpkg"
	"github.com/redist/redist/geo/internal/jsonlayer"
	"github.com/redist/redist/geo/internal/numeral"
	"github.com/redist/redist/geo/internal/plane"
	"github.com/redist/redist/geo/internal/record"
)

// Write writes a layer in the format that the path's extension names: a
// shapefile (.shp), GeoJSON by RFC 7946 (.geojson or .json, always in longitude
// and latitude) or a GeoPackage (.gpkg).
//
// Every file is written under a temporary name before any is renamed into
// place. The warnings report names and values that the format could not hold.
func Write(path string, l *Layer) ([]Warning, error) {
	parts, warnings, err := encode(path, l)
	if err == nil {
		err = replaceFiles(parts)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot write %s: %w", path, err)
	}
	return warnings, nil
}

// StoredNames returns the names under which [Write] would store columns at that path.
func StoredNames(path string, names []string) []string {
	if extension(path) == ".shp" {
		return dbf.Names(names)
	}
	return distinctNames(names, extension(path) == ".gpkg")
}

// distinctNames numbers the names that repeat. SQL names repeat whatever their letter case.
func distinctNames(names []string, ignoreCase bool) []string {
	key := func(name string) string {
		if ignoreCase {
			return strings.ToLower(name)
		}
		return name
	}
	wanted, taken := make(map[string]bool), make(map[string]bool)
	for _, name := range names {
		wanted[key(name)] = true
	}
	stored := make([]string, len(names))
	for i, name := range names {
		stored[i] = name
		for n := 2; taken[key(stored[i])] || stored[i] != name && wanted[key(stored[i])]; n++ {
			stored[i] = name + "_" + strconv.Itoa(n)
		}
		taken[key(stored[i])] = true
	}
	return stored
}

// encode returns the files of a layer, and as parts without data those that must not stay beside them.
func encode(path string, l *Layer) (parts []source, warnings []Warning, err error) {
	if l.Shapes == nil {
		return nil, nil, l.errNoShapes()
	}
	if box := plane.Bounds(l.Shapes...); !box.Empty() && (!plane.Finite(box.Min) || !plane.Finite(box.Max)) {
		return nil, nil, errors.New("a shape has a coordinate that is not a finite number")
	}
	columns, renamed, err := storedColumns(path, l)
	if err != nil {
		return nil, nil, err
	}
	switch extension(path) {
	case ".shp":
		parts, warnings, err = shapefileParts(path, l, columns)
	case ".geojson", ".json":
		var lonlat []orb.MultiPolygon
		if lonlat, err = l.LonLat(); err == nil {
			parts = []source{{path, jsonlayer.EncodeGeoJSON(lonlat, columns)}}
		}
	case ".gpkg":
		// SQLite would apply the logs of an earlier file of this name to the new one.
		parts = []source{{name: path}, {name: path + "-wal"}, {name: path + "-shm"}, {name: path + "-journal"}}
		parts[0].data, err = gpkg.Encode(stem(filepath.Base(path)), l.Shapes, columns, l.CRS.system)
	default:
		err = errors.New("end the name in .shp, .geojson or .gpkg to choose a format")
	}
	return parts, append(renamed, warnings...), err
}

func storedColumns(path string, l *Layer) ([]record.Column, []Warning, error) {
	names := make([]string, len(l.Columns))
	for i, c := range l.Columns {
		names[i] = c.Name
	}
	columns := make([]record.Column, len(l.Columns))
	var changes []string
	for i, name := range StoredNames(path, names) {
		c := l.Columns[i]
		if c.rows != len(l.Shapes) {
			return nil, nil, fmt.Errorf("column %s has %d values for %d shapes", c.Name, c.rows, len(l.Shapes))
		}
		var err error
		if columns[i], err = c.stored(name, l.Place); err != nil {
			return nil, nil, err
		}
		if name != c.Name {
			changes = append(changes, c.Name+" as "+name)
		}
	}
	var notes Table
	if len(changes) > 0 {
		notes.warn("columns-renamed", "%s cannot hold some column names as they are, and stores %s.",
			path, strings.Join(changes, ", "))
	}
	return columns, notes.Warnings, nil
}

// stored returns the column as codecs take it.
func (c *Column) stored(name string, place func(int) string) (record.Column, error) {
	out := record.Column{Name: name, Title: c.Title, Kind: record.Integer, Cells: c.Texts()}
	// Codes such as 037 would lose their zeros as numbers.
	padded := func(cell string) bool { return len(cell) > 1 && cell[0] == '0' && cell[1] >= '0' && cell[1] <= '9' }
	if !c.Numeric() || c.kind == undeclared && slices.ContainsFunc(out.Cells, padded) {
		out.Kind = record.Text
		return out, nil
	}
	for row, cell := range out.Cells {
		if n, err := strconv.ParseInt(cell, 10, 64); err == nil {
			out.Cells[row] = strconv.FormatInt(n, 10)
			continue
		}
		v, ok := numeral.Literal(cell)
		if !ok || c.kind == undeclared {
			var err error
			if v, err = c.Number(row); err != nil {
				return out, fmt.Errorf("column %s, %s: %w", c.Name, place(row), err)
			}
		}
		out.Cells[row] = formatNumber(v)
		if !math.IsNaN(v) {
			out.Kind = record.Real
		}
	}
	return out, nil
}

// replaceFiles puts the parts in place, and removes the files of those that have no data.
func replaceFiles(parts []source) (err error) {
	suffix := "." + rand.Text()[:8] + ".tmp"
	defer func() {
		if err == nil {
			return
		}
		for _, p := range parts {
			os.Remove(p.name + suffix)
		}
		if cause := errors.Unwrap(err); cause != nil {
			err = cause // without the temporary name
		}
	}()
	for _, p := range parts {
		if p.data == nil {
			continue
		}
		if err := os.WriteFile(p.name+suffix, p.data, 0o666); err != nil {
			return err
		}
	}
	for _, p := range parts {
		if p.data != nil {
			err = os.Rename(p.name+suffix, p.name)
		} else if err = os.Remove(p.name); errors.Is(err, fs.ErrNotExist) {
			err = nil
		}
		if err != nil {
			return err
		}
	}
	return nil
}
