package geotiff

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"slices"

	"github.com/klauspost/compress/zlib"
	"github.com/klauspost/compress/zstd"
	"golang.org/x/image/tiff/lzw"
)

// Values of the Compression and Predictor tags.
const (
	compressionNone       = 1
	compressionLZW        = 5
	compressionDeflate    = 8
	compressionOldDeflate = 32946
	compressionZstd       = 50000

	predictorNone       = 1
	predictorHorizontal = 2
	predictorFloat      = 3
)

// A codec is the way in which blocks are compressed.
type codec struct{ compression, predictor int }

func readCodec(d *directory) (codec, error) {
	c := codec{d.integer(tagCompression, compressionNone), d.integer(tagPredictor, predictorNone)}
	supported := []int{compressionNone, compressionLZW, compressionDeflate, compressionOldDeflate, compressionZstd}
	if !slices.Contains(supported, c.compression) || c.predictor < predictorNone || c.predictor > predictorFloat {
		return c, fmt.Errorf("its compression (code %d, predictor %d) is not LZW, Deflate or Zstandard; "+
			"convert it with: gdal_translate -co COMPRESS=DEFLATE IN OUT.tif", c.compression, c.predictor)
	}
	return c, nil
}

func (c codec) compressed() bool { return c.compression != compressionNone }

func (c codec) reader(packed io.Reader) (io.ReadCloser, error) {
	switch c.compression {
	case compressionLZW:
		return lzw.NewReader(packed, lzw.MSB, 8), nil
	case compressionZstd:
		r, err := zstd.NewReader(packed, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(cacheBytes))
		if err != nil {
			return nil, err
		}
		return r.IOReadCloser(), nil
	}
	return zlib.NewReader(packed)
}

// unpack returns the first rows of a block whose cells hold stride samples each.
func (c codec) unpack(packed []byte, rows, rowBytes, stride int, s sample) ([]byte, error) {
	r, err := c.reader(bytes.NewReader(packed))
	if err != nil {
		return nil, damaged("a strip or tile does not unpack")
	}
	defer r.Close()
	// The buffer grows with what arrives, not with what the file claims. Asking
	// for a byte more makes the reader reach its checksum.
	data, err := io.ReadAll(io.LimitReader(r, int64(rows*rowBytes)+1))
	if len(data) < rows*rowBytes || err != nil && c.compression != compressionLZW { // LZW may lack its end code
		return nil, damaged("a strip or tile does not unpack")
	}
	data = data[:rows*rowBytes]
	switch c.predictor {
	case predictorHorizontal:
		for row := range slices.Chunk(data, rowBytes) {
			accumulate(row, stride, s.width, s.order)
		}
	case predictorFloat:
		planes := make([]byte, rowBytes)
		for row := range slices.Chunk(data, rowBytes) {
			copy(planes, row)
			accumulate(planes, stride, 1, s.order)
			interleave(row, planes, s)
		}
	}
	return data, nil
}

// accumulate undoes differencing: each integer of the given width in bytes gains
// the one that stands stride places before it.
func accumulate(row []byte, stride, width int, order binary.ByteOrder) {
	for i := stride * width; i < len(row); i += width {
		this, before := row[i:], row[i-stride*width:]
		switch width {
		case 1:
			this[0] += before[0]
		case 2:
			order.PutUint16(this, order.Uint16(this)+order.Uint16(before))
		case 4:
			order.PutUint32(this, order.Uint32(this)+order.Uint32(before))
		default:
			order.PutUint64(this, order.Uint64(this)+order.Uint64(before))
		}
	}
}

// interleave rebuilds a row of numbers from planes, which holds the most
// significant byte of every number, then the next byte of each, and so on.
func interleave(row, planes []byte, s sample) {
	n := len(row) / s.width
	for plane := range s.width {
		place := plane
		if s.order == binary.LittleEndian {
			place = s.width - 1 - plane
		}
		for i, b := range planes[plane*n:][:n] {
			row[i*s.width+place] = b
		}
	}
}
