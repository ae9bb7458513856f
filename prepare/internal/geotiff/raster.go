// Package geotiff reads windows of one band of a GeoTIFF.
//
// It follows TIFF 6.0, BigTIFF and GeoTIFF 1.1, and knows the tags in which
// GDAL keeps a band's nodata value, scale and offset, and the files that it keeps beside a raster.
package geotiff

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
)

// A Raster is one band of a GeoTIFF. It is not safe for concurrent use.
type Raster struct {
	Width, Height int
	Bands         int // in the file, apart from an alpha band
	Grid          Grid

	// System is the coordinate system as "EPSG:n" or as well-known text. It is
	// empty if the file does not say, or says it in a way that is not known here.
	System string

	// A cell's value is Scale×stored + Offset, unless stored equals NoData, which
	// is NaN where the file has none. The caller may change all three.
	Scale, Offset, NoData float64

	blocks *blocks
	masks  []*mask
}

// Open reads the description of a band, counted from 1. Cells are read on demand.
func Open(reader io.ReaderAt, size int64, band int) (*Raster, error) {
	r, err := openUnplaced(reader, size, band)
	if err != nil {
		return nil, err
	}
	return r, r.checkPlaced()
}

func (r *Raster) checkPlaced() error {
	if r.Grid.sound() {
		return nil
	}
	return errors.New("neither the file nor a .tfw file beside it says where its cells lie; " +
		"if control points or a .tab file do, convert it with: gdalwarp IN OUT.tif")
}

// openUnplaced leaves the grid zero if the file has none.
func openUnplaced(reader io.ReaderAt, size int64, band int) (*Raster, error) {
	d, err := firstDirectory(reader, size)
	if err != nil {
		return nil, err
	}
	r := &Raster{
		Width:  d.integer(tagWidth, 0),
		Height: d.integer(tagHeight, 0),
		Bands:  d.integer(tagSamplesPerPixel, 1),
		Scale:  1,
		NoData: math.NaN(),
	}
	err = r.describe(d, band)
	if d.err != nil {
		return nil, d.err // the cause of whatever else went wrong
	}
	if err != nil {
		return nil, err
	}
	return r, nil
}

func (r *Raster) describe(d *directory, band int) error {
	m, err := r.findMask(d)
	if err != nil {
		return err
	}
	if m != nil {
		r.masks = append(r.masks, m)
	}
	if band < 1 || band > r.Bands {
		return fmt.Errorf("there is no band %d; choose one from 1 to %d", band, r.Bands)
	}
	if r.blocks, err = newBlocks(d, band-1); err != nil {
		return err
	}
	keys := readKeys(d)
	r.System = keys.system()
	if r.Grid, err = readGrid(d, keys); err != nil {
		return err
	}
	if text := strings.TrimSpace(d.text(tagGDALNoData)); text != "" {
		if r.NoData, err = parseSetting(text); err != nil {
			return damaged(fmt.Sprintf("its nodata value is %q", text))
		}
	}
	return r.readScaling(d.text(tagGDALMetadata), band-1)
}

// readScaling takes the scale and offset of a band from GDAL's metadata.
func (r *Raster) readScaling(metadata string, sample int) error {
	if !strings.Contains(metadata, `role="scale"`) && !strings.Contains(metadata, `role="offset"`) {
		return nil
	}
	var parsed struct {
		Items []struct {
			Sample int    `xml:"sample,attr"`
			Role   string `xml:"role,attr"`
			Value  string `xml:",chardata"`
		} `xml:"Item"`
	}
	if err := xml.Unmarshal([]byte(strings.ToValidUTF8(metadata, "?")), &parsed); err != nil {
		return damaged("its scale and offset cannot be read")
	}
	fields := map[string]*float64{"scale": &r.Scale, "offset": &r.Offset}
	for _, item := range parsed.Items {
		if field := fields[item.Role]; field != nil && item.Sample == sample {
			var err error
			if *field, err = strconv.ParseFloat(strings.TrimSpace(item.Value), 64); err != nil {
				return damaged(fmt.Sprintf("its %s is %q", item.Role, item.Value))
			}
		}
	}
	return nil
}

// Size returns the number of columns and rows.
func (r *Raster) Size() (width, height int) { return r.Width, r.Height }

// ReadRow fills values with the cells of row y from column x on, NaN where there
// is no data. The cells must lie inside the raster. Reading rows from the top
// down unpacks each strip or tile once.
func (r *Raster) ReadRow(values []float64, x, y int) error {
	unwritten := r.NoData // as GDAL reads the blocks that a sparse file leaves out
	if math.IsNaN(unwritten) && !r.blocks.hasNoData {
		unwritten = 0
	}
	if err := r.blocks.readRow(values, x, y, unwritten); err != nil {
		return err
	}
	for i, v := range values {
		if math.IsInf(v, 0) || r.blocks.sample.isNoData(v, r.NoData) {
			values[i] = math.NaN()
		} else {
			values[i] = r.Scale*v + r.Offset
		}
	}
	for _, m := range r.masks {
		if err := m.hide(values, x, y); err != nil {
			return err
		}
	}
	return nil
}
