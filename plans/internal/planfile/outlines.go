package planfile

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/colname"
	"github.com/redist/redist/plans/internal/label"
	"github.com/redist/redist/remedy"
)

// maxDistricts is above the seats of any American legislature's chamber.
const maxDistricts = 450

// HoldsUnits reports whether the file is a map or graph of precincts, and not
// a table or a map of district outlines.
func (s *Source) HoldsUnits() bool {
	if s.Layer.Shapes == nil {
		return s.Layer.Neighbors != nil
	}
	return s.OutlineColumn() == nil
}

// OutlineColumn returns the column that labels the file's district outlines, or
// nil if its shapes are not outlines. In a file of outlines, rows of one district
// differ in nothing but their size and place; in a file of units, they differ in ID.
func (s *Source) OutlineColumn() *geo.Column {
	return s.outlineColumn(false)
}

// outlineColumn is told whether the shapes are known to be far larger than the units.
func (s *Source) outlineColumn(coarse bool) *geo.Column {
	layer := s.Layer
	if layer.Shapes == nil {
		return nil
	}
	attributes := slices.DeleteFunc(slices.Clone(layer.Columns), func(c *geo.Column) bool {
		return colname.Serial.Fits(c.Name) || colname.Geometry.Fits(c.Name)
	})
	column, err := s.districtColumn(nil)
	if err != nil {
		return s.unnamedOutlineColumn(attributes, coarse)
	}
	labels := s.labels(column)
	for _, other := range attributes {
		if other != column && !determines(labels, other.Texts()) {
			return nil
		}
	}
	if len(label.Distinct(labels)) > maxDistricts {
		return nil
	}
	return column
}

// unnamedOutlineColumn takes a short file with names and no measurements for outlines.
// One with measurements could be a small file of units, so it needs some other sign.
func (s *Source) unnamedOutlineColumn(attributes []*geo.Column, coarse bool) *geo.Column {
	layer := s.Layer
	measures := func(c *geo.Column) bool {
		isLabel := colname.ID.Fits(c.Name) || colname.LocalID.Fits(c.Name) || colname.Code.Fits(c.Name)
		return c.Numeric() && !c.DeclaredText() && !isLabel
	}
	namesDistricts := func(c *geo.Column) bool {
		return colname.OfDistricts.Fits(c.Name) || strings.HasPrefix(strings.ToLower(c.Text(0)), "district ")
	}
	if layer.Len() > maxDistricts {
		return nil
	}
	if slices.ContainsFunc(attributes, measures) && !coarse && !slices.ContainsFunc(attributes, namesDistricts) {
		return nil
	}
	var shortest *geo.Column
	for _, column := range slices.Concat(attributes, layer.Columns) {
		distinct := len(label.Distinct(s.labels(column))) == layer.Len() && !colname.Geometry.Fits(column.Name) &&
			(!measures(column) || colname.Serial.Fits(column.Name))
		better := shortest == nil || !colname.Serial.Fits(column.Name) && len(column.Text(0)) < len(shortest.Text(0))
		if distinct && better {
			shortest = column
		}
	}
	return shortest
}

// Outlines are a plan's districts as shapes in longitude and latitude. They are
// ordered by place, so that no tie between them depends on rows or labels.
type Outlines struct {
	Column string
	Labels []string
	Shapes []orb.MultiPolygon
}

// Outlines gathers the file's shapes by district.
func (s *Source) Outlines(ctx context.Context) (Outlines, error) {
	return s.outlines(ctx, s.OutlineColumn())
}

// outlines takes the column that labels the outlines, or nil where the shapes are units to be merged.
func (s *Source) outlines(ctx context.Context, column *geo.Column) (Outlines, error) {
	if column == nil {
		var err error
		if column, err = s.districtColumn(nil); err != nil {
			return Outlines{}, err
		}
	}
	shapes, err := s.Layer.LonLatContext(ctx)
	if err != nil {
		return Outlines{}, err
	}
	labels := label.Clean(withoutState(column.Texts()))
	parts := map[string][]orb.MultiPolygon{}
	for row, shape := range shapes {
		if labels[row] != "" && len(shape) > 0 {
			parts[labels[row]] = append(parts[labels[row]], shape)
		}
	}

	outlines := Outlines{Column: column.Name, Labels: label.Distinct(labels)}
	whole, bounds := map[string]orb.MultiPolygon{}, map[string]orb.Bound{}
	for _, text := range outlines.Labels {
		if err := ctx.Err(); err != nil {
			return Outlines{}, err
		}
		switch len(parts[text]) {
		case 0:
			return Outlines{}, fmt.Errorf("%s: district %s has no shape; get a whole copy of the file",
				s.Layer.Path, text)
		case 1:
			whole[text] = parts[text][0]
		default:
			whole[text] = geo.Dissolve(parts[text])
		}
		bounds[text] = whole[text].Bound()
	}
	if len(whole) == 0 {
		return Outlines{}, s.noDistrictsError(column.Name)
	}
	slices.SortStableFunc(outlines.Labels, func(a, b string) int {
		p, q := bounds[a], bounds[b]
		return cmp.Or(slices.Compare(p.Min[:], q.Min[:]), slices.Compare(p.Max[:], q.Max[:]))
	})
	for _, text := range outlines.Labels {
		outlines.Shapes = append(outlines.Shapes, whole[text])
	}
	return outlines, nil
}

// NotUnits returns an error if a file given as the units is named and laid out as district outlines are.
func NotUnits(layer *geo.Layer) error {
	column := (&Source{Layer: layer}).OutlineColumn()
	if column == nil || !colname.District.Fits(column.Name) {
		return nil
	}
	return remedy.Errorf("%s looks like district outlines (column %s), not precincts; "+
		"give it as a plan, and give %s a map of precincts or leave that flag out",
		layer.Path, column.Name, remedy.Precincts)
}

func (s *Source) noDistrictsError(column string) error {
	return fmt.Errorf("%s: column %s puts nothing in a district; name the district column, as in %s:COLUMN",
		s.Layer.Path, column, s.Layer.Path)
}

// withoutState turns labels such as NC-01 into 01, where all have the same two letters before them.
func withoutState(labels []string) []string {
	pattern := regexp.MustCompile(`^[A-Z]{2}-\d+$`)
	trimmed := make([]string, len(labels))
	for i, text := range labels {
		if !pattern.MatchString(text) || text[:2] != labels[0][:2] {
			return labels
		}
		trimmed[i] = text[3:]
	}
	return trimmed
}
