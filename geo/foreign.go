package geo

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/redist/redist/internal/words"
)

// A foreignFormat is one that is not read, but is known well enough to say what to do about it.
type foreignFormat struct {
	what       string
	extensions []string
	signatures []string // how its files begin
	advice     string   // "" if GDAL converts it
}

var (
	geodatabase = &foreignFormat{what: "an Esri file geodatabase"}
	mapInfo     = &foreignFormat{
		what: "a MapInfo table", extensions: []string{".mif", ".mid"}, signatures: []string{"!table"},
	}
	foreignFormats = []*foreignFormat{
		mapInfo,
		{what: "an Esri personal geodatabase or Access database", extensions: []string{".mdb", ".accdb"}},
		{what: "an ArcInfo export file", extensions: []string{".e00"}},
		{what: "a GML file", extensions: []string{".gml"}},
		{what: "a FlatGeobuf file", extensions: []string{".fgb"}, signatures: []string{"fgb\x03"}},
		{what: "a Parquet file", extensions: []string{".parquet", ".geoparquet"}},
		{what: "a Maptitude file", extensions: []string{".cdf", ".dbd"},
			advice: "ask its maker for a shapefile or a block equivalency file"},
		{what: "an old .xls workbook, or has a password", signatures: []string{"\xd0\xcf\x11\xe0"},
			advice: "save it as .xlsx or CSV"},
		{what: "a workbook in a form other than .xlsx", extensions: []string{".ods", ".xlsb", ".numbers"},
			advice: "save it as .xlsx or CSV"},
		{what: "an archive other than a zip", signatures: []string{"\x1f\x8b", "7z\xbc\xaf", "Rar!\x1a", "\xfd7zXZ"},
			advice: "unpack it first"},
		{what: "a download that has not finished", extensions: []string{".crdownload", ".part", ".partial"},
			advice: "download it again"},
		{what: "only a Git LFS pointer to the data", signatures: []string{"version https://git-lfs"},
			advice: "get the file itself with: git lfs pull"},
	}
)

// foreignByName returns the format that a file's name shows it to be in, or nil.
func foreignByName(f folder, name string) *foreignFormat {
	if _, onDisk := f.(*disk); onDisk {
		if _, err := os.Stat(name); err != nil {
			return nil // the reader reports it
		}
	}
	ext := extension(name)
	if ext == ".gdb" || extension(filepath.Dir(name)) == ".gdb" {
		return geodatabase
	}
	// Plain text has these extensions too, so only the companions tell.
	if slices.Contains([]string{".tab", ".dat", ".map", ".id"}, ext) {
		_, hasTable := f.companion(name, ".tab")
		if _, hasShapes := f.companion(name, ".map"); hasTable && hasShapes {
			return mapInfo
		}
	}
	for _, format := range foreignFormats {
		if slices.Contains(format.extensions, ext) {
			return format
		}
	}
	return nil
}

// foreignByContent returns the format that a file's first bytes show it to be in, or nil.
func foreignByContent(data []byte) *foreignFormat {
	begins := func(signature string) bool { return bytes.HasPrefix(data, []byte(signature)) }
	for _, format := range foreignFormats {
		if slices.ContainsFunc(format.signatures, begins) {
			return format
		}
	}
	return nil
}

// refuse names the format of a file, and says how to get one that can be read.
func (format *foreignFormat) refuse(f folder, name string) error {
	name = format.mainFile(f, name)
	advice := format.advice
	if advice == "" {
		advice = fmt.Sprintf(`convert it with GDAL: ogr2ogr -nlt CONVERT_TO_LINEAR "%s.gpkg" "%s"`,
			stem(filepath.Base(name)), name)
	}
	if a, zipped := f.(*archive); zipped {
		if format.advice == "" {
			advice = "unzip it and " + advice
		}
		name = a.name + "#" + name
	}
	return fmt.Errorf("%s: %w: it is %s; %s", words.OneLine(name), ErrUnknownFormat, format.what, words.OneLine(advice))
}

// mainFile returns the part of a data set by which GDAL opens it.
func (format *foreignFormat) mainFile(f folder, name string) string {
	switch format {
	case geodatabase:
		if extension(filepath.Dir(name)) == ".gdb" {
			return filepath.Dir(name)
		}
	case mapInfo:
		for _, ext := range []string{".tab", ".mif"} {
			if main, ok := f.companion(name, ext); ok {
				return main
			}
		}
	}
	return name
}
