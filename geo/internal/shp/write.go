package shp

import (
	"encoding/binary"
	"errors"
	"math"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo/internal/plane"
)

// Encode returns the .shp and .shx files of the shapes.
func Encode(shapes []orb.MultiPolygon) (shp, shx []byte, err error) {
	be := binary.BigEndian
	shp, shx = make([]byte, headerSize), make([]byte, headerSize)
	for i, shape := range shapes {
		at := len(shp)
		shp = be.AppendUint32(be.AppendUint32(shp, uint32(i+1)), 0)
		shp = appendShape(shp, plane.Oriented(shape, orb.CW))
		size := uint32((len(shp) - at - recordHeadSize) / 2)
		be.PutUint32(shp[at+4:], size)
		shx = be.AppendUint32(be.AppendUint32(shx, uint32(at/2)), size)
	}
	if len(shp) > math.MaxInt32 {
		return nil, nil, errors.New("the shapes pass a shapefile's limit of 2 GB; write a .gpkg file")
	}
	for _, file := range [][]byte{shp, shx} {
		be.PutUint32(file, fileCode)
		be.PutUint32(file[24:], uint32(len(file)/2))
		binary.LittleEndian.PutUint32(file[28:], 1000) // the version
		binary.LittleEndian.PutUint32(file[32:], typePolygon)
		if box := plane.Bounds(shapes...); !box.Empty() {
			copy(file[36:], appendPoints(nil, box.Min, box.Max))
		}
	}
	return shp, shx, nil
}

func appendShape(b []byte, shape orb.MultiPolygon) []byte {
	le := binary.LittleEndian
	if len(shape) == 0 {
		return le.AppendUint32(b, typeNull)
	}
	var starts []byte
	var points []orb.Point
	for ring := range plane.Rings(shape) {
		starts = le.AppendUint32(starts, uint32(len(points)))
		points = append(points, ring...)
	}
	box := plane.Bounds(shape)
	b = appendPoints(le.AppendUint32(b, typePolygon), box.Min, box.Max)
	b = le.AppendUint32(le.AppendUint32(b, uint32(len(starts)/4)), uint32(len(points)))
	return appendPoints(append(b, starts...), points...)
}

func appendPoints(b []byte, points ...orb.Point) []byte {
	for _, p := range points {
		b = binary.LittleEndian.AppendUint64(b, math.Float64bits(p[0]))
		b = binary.LittleEndian.AppendUint64(b, math.Float64bits(p[1]))
	}
	return b
}
