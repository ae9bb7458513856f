package planfile

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/colname"
	"github.com/redist/redist/internal/interior"
	"github.com/redist/redist/internal/unitid"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/plans/internal/label"
)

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
	if err := s.dropEmpty(column); err != nil {
		return Outlines{}, err
	}
	labels := s.ofShapes(s.labels(column))
	outlines, rowsOf := Outlines{Column: column.Name, Labels: label.Distinct(labels)}, membersOf(labels)
	if len(outlines.Labels) == 0 {
		return Outlines{}, s.noDistrictsError(column.Name)
	}

	whole, bounds := map[string]orb.MultiPolygon{}, map[string]orb.Bound{}
	for _, text := range outlines.Labels {
		if err := ctx.Err(); err != nil {
			return Outlines{}, err
		}
		var parts []orb.MultiPolygon
		for _, row := range rowsOf[text] {
			parts = append(parts, shapes[row])
		}
		if whole[text] = parts[0]; len(parts) > 1 {
			whole[text] = geo.Dissolve(parts)
		}
		bounds[text] = whole[text].Bound()
	}
	slices.SortStableFunc(outlines.Labels, func(a, b string) int {
		p, q := bounds[a], bounds[b]
		return cmp.Or(slices.Compare(p.Min[:], q.Min[:]), slices.Compare(p.Max[:], q.Max[:]))
	})
	for _, text := range outlines.Labels {
		outlines.Shapes = append(outlines.Shapes, whole[text])
	}
	return s.withoutOverlaid(ctx, outlines)
}

// dropEmpty drops the labels that the file itself shows to be water, or to have nothing in them.
func (s *Source) dropEmpty(column *geo.Column) error {
	labels := s.labels(column)
	rowsOf, distinct := membersOf(labels), label.Distinct(labels)
	people, land := s.numbers(colname.Population), s.numbers(colname.Land)
	// A column that is 0 for most districts was never filled in.
	isZero := func(values []float64, rows []int) bool {
		zeros := len(slices.DeleteFunc(slices.Clone(values), func(x float64) bool { return x != 0 }))
		return 2*zeros < len(values) && !slices.ContainsFunc(rows, func(row int) bool { return values[row] != 0 })
	}
	names := s.Layer.Column(cmp.Or(colname.UnitName.First(s.Layer.Names()), column.Name))
	for _, text := range distinct {
		rows := rowsOf[text]
		shapeless := !slices.ContainsFunc(rows, func(row int) bool { return len(s.Layer.Shapes[row]) > 0 })
		switch {
		case isZero(people, rows):
			s.drop(text, "the file gives it no people")
		case isZero(land, rows):
			s.drop(text, "the file gives it no land")
		case !slices.ContainsFunc(rows, func(row int) bool { return !label.Water(names.Text(row)) }):
			s.drop(text, fmt.Sprintf("the file calls it %q", names.Text(rows[0])))
		case !shapeless:
		case label.IsCode(text) || !unitid.Digits(text) && s.hasWarning("not-polygons"):
			s.drop(text, "it has no shape")
		default:
			return fmt.Errorf("%s: district %s has no shape; get a whole copy of the file", s.Layer.Path, text)
		}
	}
	return nil
}

func (s *Source) hasWarning(kind string) bool {
	return slices.ContainsFunc(s.Layer.Warnings, func(w geo.Warning) bool { return w.Kind == kind })
}

// withoutOverlaid leaves out each district that lies wholly over two or more others,
// as New Hampshire's floterial districts do, and as a seat at large does.
func (s *Source) withoutOverlaid(ctx context.Context, o Outlines) (Outlines, error) {
	const nearlyAll = 0.95
	// Most plans have no such district, and one point of each shows it.
	var suspects []int
	index := interior.NewIndex(o.Shapes)
	for d, shape := range o.Shapes {
		if len(index.Holding(interior.Point(shape))) > 1 {
			suspects = append(suspects, d)
		}
	}
	if suspects == nil {
		return o, ctx.Err()
	}
	projected, err := geo.FittedCRS(o.Shapes).ProjectContext(ctx, o.Shapes)
	if err != nil {
		return o, err
	}
	overlaps, err := geo.Overlay(ctx, projected, projected)
	if err != nil {
		return o, err
	}

	area := func(d int) float64 { return geo.Area(o.Shapes[d]) }
	slices.SortStableFunc(suspects, func(a, b int) int { return cmp.Compare(area(b), area(a)) })
	var overlaid []string
	for _, d := range suspects {
		var covered, most float64
		for _, under := range overlaps[d] {
			if under.Source != d && !slices.Contains(overlaid, o.Labels[under.Source]) {
				covered, most = covered+under.Area, max(most, under.Area)
			}
		}
		// One that lies within a single other is an enclave, for which that one lacks a hole.
		if whole := area(d); covered >= nearlyAll*whole && most < (1-sliverShare)*whole {
			overlaid = append(overlaid, o.Labels[d])
		}
	}
	if overlaid == nil {
		return o, nil
	}
	s.dropped = append(s.dropped, overlaid...)
	s.warnf("overlaid-districts", "%s over others, as a floterial district or a seat at large does, "+
		"and left out of all results, the count of seats too: %s.",
		words.Count(len(overlaid), "district")+words.Pick(len(overlaid), " is laid", " are laid"),
		words.List(label.Distinct(overlaid), 4*maxListed))
	kept := Outlines{Column: o.Column}
	for d, text := range o.Labels {
		if !slices.Contains(overlaid, text) {
			kept.Labels = append(kept.Labels, text)
			kept.Shapes = append(kept.Shapes, o.Shapes[d])
		}
	}
	return kept, nil
}

func (s *Source) noDistrictsError(column string) error {
	return fmt.Errorf("%s: column %s puts nothing in a district; name the district column, as in %s:COLUMN",
		s.Layer.Path, column, s.Layer.Path)
}
