package planfile

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/redist/redist/geo"
)

// A Source is a file that holds a plan.
type Source struct {
	Layer *geo.Layer
	// Column is the district column where the user named one.
	Column string
}

// ParseSpec parts FILE:COLUMN. A colon within a path, as after a drive letter, is left alone.
func ParseSpec(spec string) (path, column string) {
	i := strings.LastIndex(spec, ":")
	if _, err := os.Stat(spec); err == nil || i <= len(filepath.VolumeName(spec))-1 {
		return spec, ""
	}
	if _, err := os.Stat(spec[:i]); err != nil && strings.ContainsAny(spec[i:], `/\`) {
		return spec, ""
	}
	return spec[:i], spec[i+1:]
}

// Source returns the plan that a user wrote as FILE or FILE:COLUMN.
func (f *Files) Source(spec, defaultColumn string) (*Source, error) {
	path, name := ParseSpec(spec)
	source := &Source{Layer: f.Layer(path)}
	if source.Layer == nil {
		return nil, fmt.Errorf("%q names no file; give a plan as FILE or FILE:COLUMN", spec)
	}
	name = cmp.Or(name, defaultColumn)
	if name != "" {
		column, err := source.Layer.Require(name)
		if err != nil {
			return nil, err
		}
		source.Column = column.Name
	}
	return source, nil
}

// Names gives each plan its own name: its file's stem, or its column's name
// where two come from one file, or failing those its folder's name as well.
func Names(sources []*Source) []string {
	names := make([]string, len(sources))
	for i, source := range sources {
		names[i] = stem(source.Layer.Path)
		sibling := func(other *Source) bool { return other.Layer == source.Layer && other.Column != source.Column }
		if source.Column != "" && slices.ContainsFunc(sources, sibling) {
			names[i] = source.Column
		}
	}

	distinct := slices.Clone(names)
	for i, source := range sources {
		for j, other := range sources {
			if names[i] != names[j] || source.Layer == other.Layer {
				continue
			}
			if dir := filepath.Dir(source.Layer.Path); dir == filepath.Dir(other.Layer.Path) {
				distinct[i] = strings.TrimSuffix(filepath.Base(source.Layer.Path)+":"+source.Column, ":")
			} else if dir != "." {
				distinct[i] = filepath.Base(dir) + "/" + names[i]
			}
		}
	}
	for i, name := range distinct {
		for repeat := 2; slices.Contains(distinct[:i], distinct[i]); repeat++ {
			distinct[i] = fmt.Sprintf("%s (%d)", name, repeat)
		}
	}
	return distinct
}

// stem returns a file's name without its extension, or the layer chosen in it with "#".
func stem(path string) string {
	if _, err := os.Stat(path); err != nil {
		path = path[strings.LastIndex(path, "#")+1:]
	}
	name := filepath.Base(path)
	return cmp.Or(strings.TrimSuffix(name, filepath.Ext(name)), name)
}
