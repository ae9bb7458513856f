package geotiff

import (
	"cmp"
	"errors"
	"math"
	"slices"
)

// A mask hides the cells where it holds 0. It is an alpha band, a later image of the file, or a file of its own.
type mask struct {
	blocks *blocks
	row    []float64
}

// findMask returns nil if the file has none. An alpha band does not count among the raster's bands.
func (r *Raster) findMask(d *directory) (*mask, error) {
	const (
		alpha, unassociatedAlpha = 1, 2
		overview, maskImage      = 1, 4
		maxImages                = 64 // ends a chain that loops
	)
	extra := d.array(tagExtraSamples)
	if last := extra.len() - 1; last >= 0 && r.Bands > 1 {
		if kind := extra.at(last); kind == alpha || kind == unassociatedAlpha {
			r.Bands--
			return r.newMask(d, r.Bands)
		}
	}
	for n, next := 0, d.next; next != 0 && n < maxImages; n++ {
		image, err := d.directory(next)
		if err != nil {
			return nil, err // what is lost may be the mask
		}
		if image.integer(tagSubfileType, 0)&(overview|maskImage) == maskImage {
			return r.newMask(image, 0)
		}
		next = image.next
	}
	return nil, nil
}

func (r *Raster) newMask(d *directory, band int) (*mask, error) {
	if d.integer(tagWidth, 0) != r.Width || d.integer(tagHeight, 0) != r.Height {
		return nil, errors.New("its mask is of another size; get both from the same download, or remove the mask")
	}
	b, err := newBlocks(d, band)
	if err := cmp.Or(d.err, err); err != nil {
		return nil, err
	}
	return &mask{blocks: b}, nil
}

// hide puts NaN in the values of the hidden cells of row y from column x on.
func (m *mask) hide(values []float64, x, y int) error {
	m.row = slices.Grow(m.row[:0], len(values))[:len(values)]
	if err := m.blocks.readRow(m.row, x, y, 0); err != nil {
		return err
	}
	for i, shown := range m.row {
		if shown == 0 {
			values[i] = math.NaN()
		}
	}
	return nil
}
