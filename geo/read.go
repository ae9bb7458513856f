package geo

import (
	"context"
	"errors"

	"golang.org/x/text/encoding"

	"github.com/redist/redist/geo/internal/charset"
)

// ErrUnknownFormat is wrapped by the error for a file in none of the forms that [Read] knows.
var ErrUnknownFormat = errors.New("not a layer or table in a known format")

// ReadOptions fill in what a file does not say.
type ReadOptions struct {
	CRS       CRS    // used when the file has none
	Encoding  string // such as "windows-1252"; outranks a .cpg file, but not a byte-order mark
	Layer     string // the layer, sheet or object to read, where there are several
	TableOnly bool   // leave Shapes nil; the files are still checked and hashed
}

// A reader holds what one call of Read needs in every format.
type reader struct {
	ReadOptions
	encoding encoding.Encoding // nil unless the user gave one
}

// Read reads a layer or a table.
func Read(ctx context.Context, path string, opts ReadOptions) (*Layer, error) {
	r := &reader{ReadOptions: opts}
	if opts.Encoding != "" {
		var err error
		if r.encoding, err = charset.Lookup(opts.Encoding); err != nil {
			return nil, err
		}
	}
	var d disk
	l, err := r.read(&d, path)
	if err != nil {
		return nil, err
	}
	l.Path, l.Files = path, d.hashed()
	l.renameRepeats()
	l.settleCRS(opts.CRS)
	return l, ctx.Err()
}

func (r *reader) read(f folder, name string) (*Layer, error) {
	switch extension(name) {
	case ".shp", ".shx", ".prj", ".cpg", ".dbf":
		return r.readShapefile(f, name)
	}
	src, err := f.read(name)
	if err != nil {
		return nil, err
	}
	return r.readText(src)
}
