// Package shp reads and writes the geometry of polygon shapefiles, following
// the ESRI Shapefile Technical Description of July 1998.
package shp

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"math"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo/internal/plane"
)

const (
	fileCode       = 9994
	headerSize     = 100
	recordHeadSize = 8
	polygonHead    = 44 // type, bounding box, part count and point count
	pointSize      = 16

	typeNull     = 0
	typePolygon  = 5
	typePolygonZ = 15
	typePolygonM = 25
)

// Records splits a .shp file into the contents of its records. The index shx
// is used if it is sound, since only it tells live records from leftovers of
// editing; it may be nil.
func Records(shp, shx []byte) ([][]byte, error) {
	if len(shp) < 4 || binary.BigEndian.Uint32(shp) != fileCode {
		return nil, errors.New("not a shapefile: it does not begin with the format's signature; get a fresh copy")
	}
	if len(shp) < headerSize {
		return nil, errors.New("the file is cut off inside its header; get a complete copy")
	}
	if records, ok := indexed(shp, shx); ok {
		return records, nil
	}
	end := byteLength(shp[24:])
	if end > int64(len(shp)) {
		return nil, fmt.Errorf("the file is cut off: it has %d of its %d bytes; get a complete copy", len(shp), end)
	}
	var records [][]byte
	for at := int64(headerSize); at+recordHeadSize <= end; {
		next := at + recordHeadSize + byteLength(shp[at+4:])
		if next > int64(len(shp)) {
			return nil, fmt.Errorf("the file is cut off in record %d; get a complete copy", len(records)+1)
		}
		records = append(records, shp[at+recordHeadSize:next])
		at = next
	}
	return records, nil
}

// byteLength reads a length, which the format counts in 16-bit words, as bytes.
func byteLength(b []byte) int64 { return 2 * int64(binary.BigEndian.Uint32(b)) }

// indexed cuts out the records where the index puts them, and reports false if it cannot be trusted.
func indexed(shp, shx []byte) ([][]byte, bool) {
	if len(shx) <= headerSize || byteLength(shx[24:]) != int64(len(shx)) {
		return nil, false
	}
	records := make([][]byte, 0, (len(shx)-headerSize)/8)
	total := int64(0) // records that overlap could otherwise multiply the file's size
	for entry := shx[headerSize:]; len(entry) >= 8; entry = entry[8:] {
		start, size := byteLength(entry)+recordHeadSize, byteLength(entry[4:])
		total += size
		if start < headerSize+recordHeadSize || start+size > int64(len(shp)) || total > int64(len(shp)) {
			return nil, false
		}
		records = append(records, shp[start:start+size])
	}
	return records, true
}

// Shapes decodes records as polygons, dropping any Z and M values and closing open rings.
func Shapes(ctx context.Context, records [][]byte) ([]orb.MultiPolygon, error) {
	size := 0
	for _, r := range records {
		size += len(r)
	}
	d := decoder{points: make([]orb.Point, 0, size/pointSize)}
	shapes := make([]orb.MultiPolygon, len(records))
	for i, r := range records {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		rings, err := d.rings(r)
		if err != nil {
			return nil, fmt.Errorf("record %d %w", i+1, err)
		}
		shapes[i] = plane.Nest(rings, orb.CW)
	}
	return shapes, nil
}

// A decoder cuts every ring of a file from one array of points.
type decoder struct{ points []orb.Point }

var errDamaged = errors.New("is damaged: its counts do not fit its size; get a fresh copy")

func (d *decoder) rings(record []byte) ([]orb.Ring, error) {
	le := binary.LittleEndian
	if len(record) < 4 {
		return nil, errDamaged
	}
	switch kind := le.Uint32(record); kind {
	case typeNull:
		return nil, nil
	case typePolygon, typePolygonZ, typePolygonM:
	default:
		return nil, fmt.Errorf("holds %s, not polygons; use a file of precinct or district areas", describe(kind))
	}
	if len(record) < polygonHead {
		return nil, errDamaged
	}
	parts, count := int64(le.Uint32(record[36:])), int64(le.Uint32(record[40:]))
	if polygonHead+4*parts+pointSize*count > int64(len(record)) {
		return nil, errDamaged
	}
	starts, coordinates := record[polygonHead:], record[polygonHead+4*parts:]
	rings := make([]orb.Ring, 0, parts)
	for p := range parts {
		from, to := int64(le.Uint32(starts[4*p:])), count
		if p+1 < parts {
			to = int64(le.Uint32(starts[4*p+4:]))
		}
		if from > to || to > count {
			return nil, errDamaged
		}
		if from == to {
			continue
		}
		ring, ok := d.ring(coordinates[from*pointSize : to*pointSize])
		if !ok {
			return nil, errors.New("has a coordinate that is not a finite number; repair or remove that shape")
		}
		rings = append(rings, ring)
	}
	return rings, nil
}

func (d *decoder) ring(b []byte) (orb.Ring, bool) {
	points, first := d.points, len(d.points)
	for ; len(b) >= pointSize; b = b[pointSize:] {
		x, y := binary.LittleEndian.Uint64(b), binary.LittleEndian.Uint64(b[8:])
		p := orb.Point{math.Float64frombits(x), math.Float64frombits(y)}
		if !plane.Finite(p) {
			return nil, false
		}
		points = append(points, p)
	}
	if points[first] != points[len(points)-1] {
		points = append(points, points[first])
	}
	d.points = points
	return points[first:len(points):len(points)], true
}

func describe(kind uint32) string {
	switch kind {
	case 1, 8, 11, 18, 21, 28:
		return "points"
	case 3, 13, 23:
		return "lines"
	}
	return fmt.Sprintf("shapes of type %d", kind)
}
