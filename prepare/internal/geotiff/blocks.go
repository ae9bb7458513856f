package geotiff

import (
	"errors"
	"math"
)

const (
	// maxBlockBytes bounds one unpacked strip or tile.
	maxBlockBytes = 512 << 20
	// cacheBytes bounds the unpacked blocks kept beside the one in use.
	cacheBytes = 128 << 20
)

// blocks reads a band from the strips or tiles that hold it.
type blocks struct {
	file           *file
	sample         sample
	codec          codec
	width, height  int // of a block, in cells
	imageHeight    int
	across         int // blocks in a row of blocks
	first          int // index of the band's first block
	interleaved    int // samples per cell in a block
	position       int // of the band among those
	offsets, sizes array
	hasNoData      bool

	// Only one row of blocks is kept, since rows are read from the top down.
	cache       map[int][]byte
	cachedRow   int
	cachedBytes int
}

func newBlocks(d *directory, band int) (*blocks, error) {
	width, height, bands := d.integer(tagWidth, 0), d.integer(tagHeight, 0), d.integer(tagSamplesPerPixel, 1)
	b := &blocks{
		file: d.file, imageHeight: height, interleaved: bands, position: band,
		hasNoData: d.text(tagGDALNoData) != "", cache: map[int][]byte{},
	}
	var err error
	if b.sample, err = readSample(d); err != nil {
		return nil, err
	}
	if b.codec, err = readCodec(d); err != nil {
		return nil, err
	}
	b.width = d.integer(tagTileWidth, 0)
	if b.width > 0 {
		b.height = d.integer(tagTileHeight, 0)
		b.offsets, b.sizes = d.array(tagTileOffsets), d.array(tagTileByteCounts)
	} else {
		b.width, b.height = width, min(d.integer(tagRowsPerStrip, height), height)
		b.offsets, b.sizes = d.array(tagStripOffsets), d.array(tagStripByteCounts)
	}
	if min(width, height, b.width, b.height) < 1 || bands > math.MaxUint16 {
		return nil, damaged("its size makes no sense")
	}
	b.across = (width-1)/b.width + 1
	down, planes := (height-1)/b.height+1, 1
	const separatePlanes = 2
	if d.integer(tagPlanar, 1) == separatePlanes {
		planes = bands
		b.first = band * b.across * down
		b.interleaved = 1
		b.position = 0
	}
	if min(b.offsets.len(), b.sizes.len())/planes/down < b.across {
		return nil, damaged("strips or tiles are missing")
	}
	if b.codec.compressed() && b.rowBytes() > maxBlockBytes/b.height {
		return nil, errors.New("it is compressed in pieces too large to unpack; " +
			"cut it into tiles with: gdal_translate -co TILED=YES -co COMPRESS=DEFLATE IN OUT.tif")
	}
	return b, nil
}

func (b *blocks) cellBytes() int { return b.interleaved * b.sample.width }
func (b *blocks) rowBytes() int {
	_, end := b.span(0, b.width)
	return end
}

// span returns where the bytes of n cells from column x of a block lie in their row.
func (b *blocks) span(x, n int) (start, end int) {
	if b.sample.oneBit {
		return x / 8, (x + n + 7) / 8
	}
	return x * b.cellBytes(), (x + n) * b.cellBytes()
}

// readRow fills values with the stored numbers of row y from column x on.
func (b *blocks) readRow(values []float64, x, y int, unwritten float64) error {
	for len(values) > 0 {
		n := min(len(values), b.width-x%b.width)
		data, err := b.cells(x, y, n)
		if err != nil {
			return err
		}
		for i := range n {
			switch bit := x%b.width%8 + i; {
			case data == nil:
				values[i] = unwritten
			case b.sample.oneBit:
				values[i] = float64(data[bit/8] >> (7 - bit%8) & 1)
			default:
				values[i] = b.sample.decode(data[i*b.cellBytes()+b.position*b.sample.width:])
			}
		}
		values, x = values[n:], x+n
	}
	return nil
}

// cells returns the bytes of n cells of one block, or nil if a sparse file
// leaves the block out.
func (b *blocks) cells(x, y, n int) ([]byte, error) {
	row := y / b.height
	index := b.first + row*b.across + x/b.width
	offset, size := b.offsets.at(index), b.sizes.at(index)
	if size == 0 {
		return nil, nil
	}
	from, to := b.span(x%b.width, n)
	start, length := uint64(y%b.height)*uint64(b.rowBytes())+uint64(from), uint64(to-from)
	if !b.codec.compressed() {
		if start > size || length > size-start {
			return nil, damaged("a strip or tile is short")
		}
		return b.file.read(offset+start, length)
	}
	data, ok := b.cache[index]
	if !ok {
		packed, err := b.file.read(offset, size)
		if err != nil {
			return nil, err
		}
		rows := min(b.height, b.imageHeight-row*b.height)
		if data, err = b.codec.unpack(packed, rows, b.rowBytes(), b.interleaved, b.sample); err != nil {
			return nil, err
		}
		if row != b.cachedRow || b.cachedBytes > cacheBytes {
			clear(b.cache)
			b.cachedRow, b.cachedBytes = row, 0
		}
		b.cache[index] = data
		b.cachedBytes += cap(data)
	}
	return data[start:][:length], nil
}
