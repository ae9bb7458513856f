package gpkg

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkb"

	"github.com/redist/redist/geo/internal/plane"
	"github.com/redist/redist/geo/internal/record"
)

// The types of well-known binary.
const (
	wkbPoint = 1 + iota
	wkbLineString
	wkbPolygon
	wkbMultiPoint
	wkbMultiLineString
	wkbMultiPolygon
	wkbCollection
)

const maxNesting = 8

var errDamaged = errors.New("its geometry is damaged")

// decodeGeometry reads a GeoPackage header and the well-known binary after it.
// The decoder is our own because orb's takes no Z or M values.
func decodeGeometry(blob []byte) (shape orb.MultiPolygon, notArea bool, err error) {
	if len(blob) == 0 {
		return orb.MultiPolygon{}, false, nil
	}
	if len(blob) < 8 || string(blob[:2]) != "GP" {
		return nil, false, errDamaged
	}
	envelopeSizes := [8]int{0, 32, 48, 48, 64}
	d := decoder{rest: blob, shape: orb.MultiPolygon{}}
	d.take(8 + envelopeSizes[blob[3]>>1&7])
	d.geometry(0)
	return d.shape, d.notArea && len(d.shape) == 0, d.err
}

// A decoder keeps its first error, after which it reads zeros.
type decoder struct {
	rest    []byte
	order   binary.ByteOrder
	shape   orb.MultiPolygon
	notArea bool
	err     error
}

func (d *decoder) take(n int) []byte {
	if d.err == nil && n > len(d.rest) {
		d.err = errDamaged
	}
	if d.err != nil {
		return make([]byte, n)
	}
	taken := d.rest[:n]
	d.rest = d.rest[n:]
	return taken
}

// count reads the length of a list whose items each take at least size bytes.
func (d *decoder) count(size int) int {
	n := int64(d.order.Uint32(d.take(4)))
	if n*int64(size) > int64(len(d.rest)) {
		d.err = errDamaged
		return 0
	}
	return int(n)
}

func (d *decoder) geometry(depth int) {
	d.order = binary.ByteOrder(binary.BigEndian)
	if d.take(1)[0] == 1 {
		d.order = binary.LittleEndian
	}
	code := d.order.Uint32(d.take(4))
	// Z and M are marked by thousands in the ISO standard, and by the top bits before it.
	iso := code & 0xffff
	pointSize := 8 * int(2+(iso/1000%4+1)/2+code>>31+code>>30&1)
	switch kind := iso % 1000; {
	case d.err != nil:
	case depth > maxNesting:
		d.err = errDamaged
	case kind == wkbPoint:
		d.take(pointSize)
		d.notArea = true
	case kind == wkbLineString:
		d.ring(pointSize)
		d.notArea = true
	case kind == wkbPolygon:
		d.polygon(pointSize)
	case kind >= wkbMultiPoint && kind <= wkbCollection:
		for range d.count(5) {
			d.geometry(depth + 1)
		}
	default:
		d.err = fmt.Errorf("its geometry has curves or another unsupported type (%d)", kind)
	}
}

func (d *decoder) polygon(pointSize int) {
	rings := make([]orb.Ring, d.count(4))
	for i := range rings {
		rings[i] = d.ring(pointSize)
	}
	if polygon, err := record.Polygon(rings); err != nil {
		d.err = err
	} else if polygon != nil {
		d.shape = append(d.shape, polygon)
	}
}

func (d *decoder) ring(pointSize int) orb.Ring {
	ring := make(orb.Ring, d.count(pointSize))
	for i := range ring {
		b := d.take(pointSize)
		ring[i] = orb.Point{math.Float64frombits(d.order.Uint64(b)), math.Float64frombits(d.order.Uint64(b[8:]))}
	}
	return ring
}

// encodeGeometry returns nil for a null shape.
func encodeGeometry(shape orb.MultiPolygon, system int) ([]byte, error) {
	shape = plane.Oriented(shape, orb.CCW)
	if len(shape) == 0 {
		return nil, nil
	}
	const littleEndianWithEnvelope = 0b011
	blob := binary.LittleEndian.AppendUint32([]byte{'G', 'P', 0, littleEndianWithEnvelope}, uint32(system))
	box := plane.Bounds(shape)
	for _, v := range []float64{box.Min[0], box.Max[0], box.Min[1], box.Max[1]} {
		blob = binary.LittleEndian.AppendUint64(blob, math.Float64bits(v))
	}
	body, err := wkb.Marshal(shape, binary.LittleEndian)
	return append(blob, body...), err
}
