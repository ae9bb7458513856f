package geotiff

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/words"
)

// A File is a raster on disk, as its sidecars amend it.
type File struct {
	*Raster
	Applied []Sidecar // what each gave
	Ignored []Sidecar // why each might matter

	open []*os.File
}

// A Sidecar is a file beside a raster that bears on its values or its place.
type Sidecar struct{ Path, Note string }

// OpenFile is [Open] with the sidecars, ranked as GDAL ranks them: an .aux.xml
// file outranks the raster's own tags, which outrank a world file. A .prj file
// serves if nothing else names the system, and a .msk file is a mask.
func OpenFile(path string, band int) (*File, error) {
	f := &File{}
	if err := f.load(path, band); err != nil {
		f.Close()
		return nil, err
	}
	return f, nil
}

// Close closes the raster and its mask.
func (f *File) Close() {
	for _, file := range f.open {
		_ = file.Close() // it was only read
	}
}

func (f *File) load(path string, band int) error {
	file, size, err := f.openPart(path)
	if err != nil {
		return err
	}
	if f.Raster, err = openUnplaced(file, size, band); err != nil {
		return err
	}
	stem := strings.TrimSuffix(path, filepath.Ext(path))
	for _, kind := range []struct {
		names []string
		apply func(path string, band int) error
	}{
		{[]string{path + ".aux.xml"}, f.applyAuxiliary},
		{[]string{stem + ".tfw", path + "w", stem + ".wld"}, f.applyWorldFile},
		{[]string{stem + ".prj"}, f.applyPRJ},
		{[]string{path + ".msk"}, f.applyMask},
		{[]string{stem + ".aux", path + ".aux"}, f.noteErdas},
	} {
		if sidecar := firstPresent(kind.names); sidecar != "" {
			if err := kind.apply(sidecar, band); err != nil {
				return fmt.Errorf("%s beside it: %w", filepath.Base(sidecar), err)
			}
		}
	}
	return f.checkPlaced()
}

// firstPresent looks for files of one folder in any letter case, and returns "" if it finds none.
func firstPresent(paths []string) string {
	dir := filepath.Dir(paths[0])
	entries, _ := os.ReadDir(dir) // a folder that cannot be listed shows only exact names
	for _, path := range paths {
		if _, err := os.Stat(path); err == nil {
			return path
		}
		sameName := func(entry os.DirEntry) bool { return strings.EqualFold(entry.Name(), filepath.Base(path)) }
		if i := slices.IndexFunc(entries, sameName); i >= 0 {
			return filepath.Join(dir, entries[i].Name())
		}
	}
	return ""
}

// openPart leaves the file's name out of its errors, for the caller to give.
func (f *File) openPart(path string) (*os.File, int64, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, 0, errors.Unwrap(err)
	}
	f.open = append(f.open, file)
	info, err := file.Stat()
	if err != nil {
		return nil, 0, errors.Unwrap(err)
	}
	return file, info.Size(), nil
}

func (f *File) readPart(path string) (string, error) {
	const limit = 256 << 20 // an .aux.xml file may hold a large table of classes
	file, _, err := f.openPart(path)
	if err != nil {
		return "", err
	}
	text, err := io.ReadAll(io.LimitReader(file, limit))
	return strings.ToValidUTF8(string(bytes.TrimPrefix(text, []byte("\ufeff"))), "?"), err
}

// An auxiliary is GDAL's PAMDataset, in which ArcGIS too keeps what it will not write into the raster.
type auxiliary struct {
	SRS, GeoTransform string
	Points            []struct{} `xml:"GCPList>GCP"`
	EsriSystem        string     `xml:"Metadata>GeodataXform>SpatialReference>WKT"`
	EsriPoints        []struct{} `xml:"Metadata>GeodataXform>SourceGCPs>Double"`
	Bands             []struct {
		Number                     int `xml:"band,attr"`
		NoDataValue, Scale, Offset string
	} `xml:"PAMRasterBand"`
}

func (f *File) applyAuxiliary(path string, band int) error {
	text, err := f.readPart(path)
	if err != nil {
		return err
	}
	gave, err := f.amend(text, band)
	if gave != nil {
		f.Applied = append(f.Applied, Sidecar{path, words.List(gave, len(gave))})
	}
	return err
}

// amend applies the text of an .aux.xml file, and returns what that gave.
func (r *Raster) amend(text string, band int) (gave []string, err error) {
	errDamaged := errors.New("it is damaged or cut short; download it again, or remove it")
	var aux auxiliary
	decoder := xml.NewDecoder(strings.NewReader(text))
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	if err := decoder.Decode(&aux); err != nil && strings.TrimSpace(text) != "" {
		return nil, errDamaged
	}
	if len(aux.Points)+len(aux.EsriPoints) > 0 {
		return nil, errors.New("it places the cells by control points; convert the raster with: gdalwarp IN OUT.tif")
	}
	if system := strings.TrimSpace(cmp.Or(aux.SRS, aux.EsriSystem)); system != "" {
		r.System = system
		gave = append(gave, "coordinate system")
	}
	if aux.GeoTransform != "" {
		t, ok := sixNumbers(strings.ReplaceAll(aux.GeoTransform, ",", " "))
		r.Grid = Grid{orb.Point{t[0], t[3]}, orb.Point{t[1], t[4]}, orb.Point{t[2], t[5]}}
		if !ok || !r.Grid.sound() {
			return nil, errDamaged
		}
		gave = append(gave, "place")
	}
	for _, b := range aux.Bands {
		for _, setting := range []struct {
			name, text string
			field      *float64
		}{{"scale", b.Scale, &r.Scale}, {"offset", b.Offset, &r.Offset}, {"nodata value", b.NoDataValue, &r.NoData}} {
			if b.Number != band || setting.text == "" {
				continue
			}
			if *setting.field, err = parseSetting(setting.text); err != nil {
				return nil, errDamaged
			}
			gave = append(gave, setting.name)
		}
	}
	if both := r.Scale + r.Offset; math.IsNaN(both) || math.IsInf(both, 0) {
		return nil, errDamaged
	}
	return gave, nil
}

// parseSetting also takes the ways in which C programs print NaN, such as "-nan(ind)" and "1.#QNAN".
func parseSetting(text string) (float64, error) {
	if strings.Contains(strings.ToLower(text), "nan") {
		return math.NaN(), nil
	}
	return strconv.ParseFloat(strings.TrimSpace(text), 64)
}

func sixNumbers(text string) (n [6]float64, ok bool) {
	_, err := fmt.Sscan(text, &n[0], &n[1], &n[2], &n[3], &n[4], &n[5])
	return n, err == nil
}

// applyWorldFile reads the steps across and down, and then the centre of the first cell.
func (f *File) applyWorldFile(path string, _ int) error {
	text, err := f.readPart(path)
	if err != nil {
		return err
	}
	n, ok := sixNumbers(strings.ReplaceAll(text, ",", ".")) // some programs write the locale's decimal mark
	g := Grid{orb.Point{n[4], n[5]}, orb.Point{n[0], n[1]}, orb.Point{n[2], n[3]}}
	g.Origin = g.Point(-0.5, -0.5)
	switch ok = ok && g.sound(); {
	case !f.Grid.sound() && !ok:
		return errors.New("it does not hold the six numbers of a world file; download it again")
	case !f.Grid.sound():
		f.Grid = g
		f.Applied = append(f.Applied, Sidecar{path, "place"})
	case ok && f.moves(g.Cell):
		f.Ignored = append(f.Ignored, Sidecar{path, "puts the cells in another place than the raster itself does; " +
			"if it is right, apply it with: gdal_translate -oo GEOREF_SOURCES=WORLDFILE,INTERNAL IN OUT.tif"})
	}
	return nil
}

// moves reports whether another way to find a point's cell differs by over a quarter of one at some corner.
func (r *Raster) moves(cell func(orb.Point) orb.Point) bool {
	for _, corner := range (orb.Bound{Max: orb.Point{float64(r.Width), float64(r.Height)}}).ToRing() {
		if planar.Distance(cell(r.Grid.Point(corner[0], corner[1])), corner) > 0.25 {
			return true
		}
	}
	return false
}

func (f *File) applyPRJ(path string, _ int) error {
	text, err := f.readPart(path)
	if err != nil {
		return err
	}
	// A shapefile of the same name has the better claim to it.
	if firstPresent([]string{strings.TrimSuffix(path, filepath.Ext(path)) + ".shp"}) != "" {
		return nil
	}
	if f.System == "" {
		f.System = text
		f.Applied = append(f.Applied, Sidecar{path, "coordinate system"})
		return nil
	}
	own, ownErr := geo.ParseCRS(f.System)
	other, otherErr := geo.ParseCRS(text)
	cell := func(p orb.Point) orb.Point { return f.Grid.Cell(other.FromLonLat(own.ToLonLat(p))) }
	if ownErr == nil && otherErr == nil && f.moves(cell) {
		f.Ignored = append(f.Ignored, Sidecar{path, fmt.Sprintf(
			"names another coordinate system, %s, than the raster itself does; if it is right, give crs in a recipe",
			words.OneLine(other.String()))})
	}
	return nil
}

// applyMask reads GDAL's .msk file, which has one band for all the raster's bands, or one for each.
func (f *File) applyMask(path string, band int) error {
	file, size, err := f.openPart(path)
	if err != nil {
		return err
	}
	d, err := firstDirectory(file, size)
	if err != nil {
		return err
	}
	if d.integer(tagSamplesPerPixel, 1) < band {
		band = 1
	}
	m, err := f.newMask(d, band-1)
	if err != nil {
		return err
	}
	f.masks = append(f.masks, m)
	f.Applied = append(f.Applied, Sidecar{path, "mask"})
	return nil
}

func (f *File) noteErdas(path string, _ int) error {
	f.Ignored = append(f.Ignored, Sidecar{path, "may give the raster another place or nodata value; " +
		"to apply it, convert the raster with: gdal_translate IN OUT.tif"})
	return nil
}
