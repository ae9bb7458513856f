package planfile

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/colname"
	"github.com/redist/redist/remedy"
)

// A Source is a file that holds a plan.
type Source struct {
	Layer *geo.Layer
	// Column is the district column where the user named one.
	Column string
	// Choices and Warnings tell of what was learned of the file, however often it was read.
	Choices  []remedy.Text
	Warnings []geo.Warning

	// outline labels the shapes once they are known to be outlines. Until then, notOutlines says that they were judged.
	outline     *geo.Column
	notOutlines bool
	// scope is nil unless the district numbers repeat, and dropped lists the labels found to mean no district.
	scope   *scope
	dropped []string
	cleaned map[string][]string
}

func (s *Source) notef(format string, args ...any) {
	s.Choices = append(s.Choices, remedy.Textf("%s: %s", s.Layer.Path, remedy.Textf(format, args...)))
}

func (s *Source) warnf(kind, format string, args ...any) {
	s.Warnings = append(s.Warnings, s.warning(kind, nil, format, args...))
}

func (s *Source) warning(kind string, ids []string, format string, args ...any) geo.Warning {
	name := s.Layer.Path
	if s.Column != "" {
		name += ":" + s.Column
	}
	return geo.Warningf(kind, ids, "%s: %s", name, remedy.Textf(format, args...))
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

// Source returns the plan that a user wrote as FILE, FILE:COLUMN or, for districts
// that are numbered within the values of another column, FILE:COUNTY+COLUMN.
func (f *Files) Source(spec, defaultColumn string) (*Source, error) {
	path, name := ParseSpec(spec)
	source := &Source{Layer: f.Layer(path)}
	if source.Layer == nil {
		return nil, fmt.Errorf("%q names no file; give a plan as FILE or FILE:COLUMN", spec)
	}
	name = cmp.Or(name, defaultColumn)
	if within, numbers, ok := strings.Cut(name, "+"); ok && source.Layer.Column(name) == nil {
		column, err := source.Layer.Require(within)
		if err != nil {
			return nil, err
		}
		source.scope, name = &scope{name: column.Name, values: column.Texts()}, numbers
	}
	if name != "" {
		column, err := source.Layer.Require(name)
		if err != nil {
			return nil, err
		}
		source.Column = column.Name
	}
	source.numberIfUnlabelled()
	return source, nil
}

// numberIfUnlabelled gives a column of row numbers to a few shapes that have nothing to go by but their size or colour.
func (s *Source) numberIfUnlabelled() {
	layer := s.Layer
	labels := func(c *geo.Column) bool {
		return !colname.Geometry.Fits(c.Name) && !colname.Style.Fits(c.Name) && !isEmpty(layer, c.Name)
	}
	if layer.Shapes == nil || s.Column != "" || s.shaped() > maxDistricts {
		return
	}
	if slices.ContainsFunc(layer.Columns, labels) || colname.District.First(layer.Names()) != "" {
		return
	}
	numbers, next := make([]string, layer.Len()), 1
	for row, shape := range layer.Shapes {
		if len(shape) > 0 {
			numbers[row] = strconv.Itoa(next)
			next++
		}
	}
	layer.Columns = append(layer.Columns, geo.TextColumn("row", numbers))
	s.warnf("numbered-rows", "its shapes have no labels, so they are taken for districts "+
		"and numbered in the file's order, which may not be the official one.")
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
