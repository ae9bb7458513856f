package geotiff

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"
)

// Tags of TIFF 6.0, of GeoTIFF 1.1 and of GDAL.
const (
	tagSubfileType     = 254
	tagWidth           = 256
	tagHeight          = 257
	tagBitsPerSample   = 258
	tagCompression     = 259
	tagStripOffsets    = 273
	tagSamplesPerPixel = 277
	tagRowsPerStrip    = 278
	tagStripByteCounts = 279
	tagPlanar          = 284
	tagPredictor       = 317
	tagTileWidth       = 322
	tagTileHeight      = 323
	tagTileOffsets     = 324
	tagTileByteCounts  = 325
	tagExtraSamples    = 338
	tagSampleFormat    = 339
	tagPixelScale      = 33550
	tagTiepoint        = 33922
	tagTransformation  = 34264
	tagGeoKeys         = 34735
	tagGeoDoubles      = 34736
	tagGeoText         = 34737
	tagGDALMetadata    = 42112
	tagGDALNoData      = 42113
)

// typeWidths gives the bytes per value of the field types that those tags use:
// BYTE, ASCII, SHORT, LONG, DOUBLE and LONG8.
var typeWidths = map[uint64]uint64{1: 1, 2: 1, 3: 2, 4: 4, 12: 8, 16: 8}

// damaged reports a file that breaks the format.
func damaged(what string) error {
	return fmt.Errorf("the file is damaged or cut short (%s); download it again", what)
}

// A file is a TIFF or BigTIFF container.
type file struct {
	reader io.ReaderAt
	size   uint64
	order  binary.ByteOrder
	word   uint64 // bytes in an offset: 4, or 8 in BigTIFF
}

// firstDirectory reads the header and the description of the main image.
func firstDirectory(reader io.ReaderAt, size int64) (*directory, error) {
	f := &file{reader: reader, size: uint64(size)}
	header, err := f.read(0, min(16, f.size))
	if err != nil {
		return nil, err
	}
	if len(header) == 16 {
		switch string(header[:4]) {
		case "II*\x00":
			f.order, f.word = binary.LittleEndian, 4
		case "MM\x00*":
			f.order, f.word = binary.BigEndian, 4
		case "II+\x00":
			f.order, f.word = binary.LittleEndian, 8
		case "MM\x00+":
			f.order, f.word = binary.BigEndian, 8
		}
	}
	if f.order == nil {
		return nil, errors.New("not a GeoTIFF; unpack it if it is a .zip or .gz, or convert it with: " +
			"gdal_translate IN OUT.tif")
	}
	return f.directory(unsigned(f.order, header[f.word:2*f.word]))
}

// read returns n bytes at offset. It never allocates more than the file holds.
func (f *file) read(offset, n uint64) ([]byte, error) {
	if offset > f.size || n > f.size-offset {
		return nil, damaged("data lies past its end")
	}
	data := make([]byte, n)
	if got, err := f.reader.ReadAt(data, int64(offset)); got < len(data) {
		return nil, err
	}
	return data, nil
}

// unsigned decodes an integer of 1, 2, 4 or 8 bytes.
func unsigned(order binary.ByteOrder, b []byte) uint64 {
	switch len(b) {
	case 1:
		return uint64(b[0])
	case 2:
		return uint64(order.Uint16(b))
	case 4:
		return uint64(order.Uint32(b))
	}
	return order.Uint64(b)
}

// An entry says where the values of a tag are.
type entry struct {
	width, count uint64
	value        []byte // the values if they fit in a word, or else their offset
}

// A directory describes one image. Its accessors return nothing for an absent
// tag, and keep the first failure in err.
type directory struct {
	*file
	entries map[uint64]entry
	next    uint64
	err     error
}

func (f *file) directory(offset uint64) (*directory, error) {
	countWidth := uint64(2)
	if f.word == 8 {
		countWidth = 8
	}
	head, err := f.read(offset, countWidth)
	if err != nil {
		return nil, err
	}
	count, entryWidth := unsigned(f.order, head), 4+2*f.word
	if count > math.MaxUint16 {
		return nil, damaged("too many tags")
	}
	data, err := f.read(offset+countWidth, count*entryWidth+f.word)
	if err != nil {
		return nil, err
	}
	d := &directory{file: f, entries: map[uint64]entry{}, next: unsigned(f.order, data[count*entryWidth:])}
	for i := range count {
		e := data[i*entryWidth:][:entryWidth]
		if width, ok := typeWidths[unsigned(f.order, e[2:4])]; ok {
			d.entries[unsigned(f.order, e[:2])] = entry{width, unsigned(f.order, e[4:4+f.word]), e[4+f.word:]}
		}
	}
	return d, nil
}

// An array is the values of a tag, as stored.
type array struct {
	order binary.ByteOrder
	width int
	data  []byte
}

func (a array) len() int        { return len(a.data) / max(a.width, 1) }
func (a array) at(i int) uint64 { return unsigned(a.order, a.data[i*a.width:][:a.width]) }

func (d *directory) array(tag uint64) array {
	e, ok := d.entries[tag]
	if !ok || d.err != nil {
		return array{}
	}
	a := array{order: d.order, width: int(e.width)}
	if n := min(e.count, d.size+1) * e.width; n <= d.word {
		a.data = e.value[:n]
	} else {
		a.data, d.err = d.read(unsigned(d.order, e.value), n)
	}
	return a
}

// integer returns the first value of a tag, capped so that it fits an int.
func (d *directory) integer(tag uint64, otherwise int) int {
	if a := d.array(tag); a.len() > 0 {
		return int(min(a.at(0), math.MaxInt32))
	}
	return otherwise
}

func (d *directory) doubles(tag uint64) []float64 {
	a := d.array(tag)
	if a.width != 8 {
		return nil
	}
	values := make([]float64, a.len())
	for i := range values {
		values[i] = math.Float64frombits(a.at(i))
	}
	return values
}

func (d *directory) text(tag uint64) string {
	return strings.TrimRight(string(d.array(tag).data), "\x00")
}
