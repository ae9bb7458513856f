package geotiff

import (
	"encoding/binary"
	"fmt"
	"math"
)

// Values of the SampleFormat tag.
const (
	formatUnsigned = 1
	formatSigned   = 2
	formatFloat    = 3
)

// A sample is the way in which one number is stored.
type sample struct {
	order  binary.ByteOrder
	format int
	width  int  // bytes
	oneBit bool // eight cells to a byte, as in a mask
}

func readSample(d *directory) (sample, error) {
	bits, format := d.integer(tagBitsPerSample, 1), d.integer(tagSampleFormat, formatUnsigned)
	if bits == 1 && d.integer(tagSamplesPerPixel, 1) == 1 {
		return sample{order: d.order, format: formatUnsigned, width: 1, oneBit: true}, nil
	}
	whole := bits == 8 || bits == 16 || bits == 32 || bits == 64
	if !whole || format < formatUnsigned || format > formatFloat || format == formatFloat && bits == 8 {
		return sample{}, fmt.Errorf("its cells (%d bits, sample format %d) are not plain numbers; "+
			"convert it with: gdal_translate -ot Float32 IN OUT.tif", bits, format)
	}
	return sample{order: d.order, format: format, width: bits / 8}, nil
}

// decode returns the number at the start of b.
func (s sample) decode(b []byte) float64 {
	bits := unsigned(s.order, b[:s.width])
	switch {
	case s.format == formatUnsigned:
		return float64(bits)
	case s.format == formatSigned:
		unused := 64 - 8*s.width
		return float64(int64(bits<<unused) >> unused)
	case s.width == 2:
		return halfFloat(bits)
	case s.width == 4:
		return float64(math.Float32frombits(uint32(bits)))
	}
	return math.Float64frombits(bits)
}

// halfFloat decodes an IEEE 754 binary16.
func halfFloat(bits uint64) float64 {
	sign := 1 - 2*float64(bits>>15)
	exponent, fraction := int(bits>>10&0x1f), float64(bits&0x3ff)
	switch exponent {
	case 0:
		return sign * math.Ldexp(fraction, -24)
	case 0x1f:
		return math.NaN()
	}
	return sign * math.Ldexp(1024+fraction, exponent-25)
}

// isNoData reports whether a stored value is the nodata value, which files
// give in decimal and so only roughly.
func (s sample) isNoData(stored, noData float64) bool {
	if s.format != formatFloat || s.width != 4 {
		return stored == noData
	}
	// The end of the range is a common choice, and is often cut to -3.40282e+38.
	const nearEnd = 3.4028e38
	if math.Abs(noData) > nearEnd {
		return math.Abs(stored) > nearEnd
	}
	return float32(stored) == float32(noData)
}
