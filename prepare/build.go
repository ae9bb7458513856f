package prepare

import (
	"context"
	"fmt"
	"slices"

	"github.com/redist/redist/district"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/remedy"
)

// A Result is a table of precincts that is ready to compare plans on.
type Result struct {
	Layer  *geo.Layer
	Config district.Config
	// Steps says in sentences what was done and what was detected.
	Steps    []string
	Warnings []geo.Warning

	inputs []string // the files that must not be written over
	// stepTexts holds each step with its remedies, under the words that it now has in Steps.
	stepTexts map[string]remedy.Text
}

// Word rewords the steps and warnings in place, naming their remedies as a front end does.
func (r *Result) Word(wording remedy.Wording) {
	for i, step := range r.Steps {
		if text, ok := r.stepTexts[step]; ok {
			r.Steps[i] = text.Word(wording)
			r.stepTexts[r.Steps[i]] = text
		}
	}
	for i, warning := range r.Warnings {
		r.Warnings[i] = warning.Worded(wording)
	}
}

// A builder holds a result while it is being made.
type builder struct {
	*Result
	units *frame
	// named lists the new columns that were asked for by name, as the features
	// that they become unless the config says otherwise.
	named []district.Feature
}

// Build returns the precincts with the columns that the recipe adds. It changes
// neither the layer nor any file. [geo.WithThreads] limits its threads.
func Build(ctx context.Context, precincts *geo.Layer, recipe Recipe) (*Result, error) {
	if err := recipe.validate(); err != nil {
		return nil, err
	}
	if err := recipe.checkFiles(); err != nil {
		return nil, err
	}
	if precincts.Shapes == nil {
		return nil, fmt.Errorf("%s has no shapes; give the precincts as a shapefile, GeoJSON or GeoPackage",
			precincts.Path)
	}
	layer := *precincts
	layer.Columns = slices.Clone(layer.Columns)
	b := &builder{Result: &Result{Layer: &layer, inputs: []string{recipe.path}, stepTexts: map[string]remedy.Text{}}}
	b.recordInput(precincts)
	if layer.Neighbors != nil {
		layer.Neighbors = nil
		b.warnf("graph-dropped", nil, "%s brings its own list of neighbours, which the new file cannot hold; "+
			"neighbours will be found from the shapes.", layer.Path)
	}
	if err := b.startConfig(recipe); err != nil {
		return nil, err
	}
	if err := b.runSteps(ctx, recipe); err != nil {
		return nil, err
	}
	b.reportGaps(b.units)
	if err := b.finishConfig(ctx); err != nil {
		return nil, err
	}
	return b.Result, nil
}

func (b *builder) runSteps(ctx context.Context, recipe Recipe) error {
	b.units = newFrame(b.Layer, "unit")
	if err := b.units.identify(b.Config.ID, recipe.Joins); err != nil {
		return err
	}
	if b.units.id != nil {
		b.Config.ID = b.units.id.Name // detected now, lest a new column be taken for it
	}

	for _, join := range recipe.Joins {
		names, err := b.join(ctx, b.units, join)
		if err != nil {
			return err
		}
		if join.Columns == nil && b.Config.Features != nil {
			b.stepf("Of those columns, only the ones that the config lists are features; "+
				"to add others, name them with %s.", remedy.Columns)
		}
		for _, name := range names {
			if join.Columns != nil && b.Layer.Column(name).Numeric() {
				b.named = append(b.named, district.Feature{Name: name})
			}
		}
	}
	for _, step := range recipe.Interpolations {
		if err := b.interpolate(ctx, step); err != nil {
			return err
		}
	}
	for _, step := range recipe.Rasters {
		if err := b.addRaster(ctx, step); err != nil {
			return err
		}
	}
	return b.derive(ctx, recipe.Derive.Columns)
}

func (b *builder) derive(ctx context.Context, definitions []string) error {
	for _, definition := range definitions {
		if err := ctx.Err(); err != nil {
			return err
		}
		if _, _, ok := cutDefinition(definition); !ok {
			return fmt.Errorf("the derived column %q needs a name and a formula, as in \"Share = Part / Total\"",
				definition)
		}
		s, err := b.compute(b.units, definition)
		if err != nil {
			return err
		}
		if err := b.add(s, "its formula", false); err != nil {
			return err
		}
		b.stepf("Derived %s.", definition)
	}
	return nil
}

// add gives the precincts a column that was asked for by name.
func (b *builder) add(s series, origin string, count bool) error {
	if len(s.gaps()) == len(s.values) {
		return fmt.Errorf("no unit of %s gets a value for %s from %s; "+
			"check that the source has data for the same place", b.Layer.Path, s.name, origin)
	}
	b.named = mergeFeatures(b.named, []district.Feature{{Name: s.name, Count: count}})
	return b.setColumn(b.units, s.column(), origin)
}

// read reads a source and remembers it as an input. If it is to be joined to a
// target, only its table is read, and of several sheets the one with the target's IDs.
func (b *builder) read(ctx context.Context, source Source, target *frame) (*geo.Layer, error) {
	options := geo.ReadOptions{Layer: source.Layer, Encoding: source.Encoding, TableOnly: target != nil}
	if source.CRS != "" {
		var err error
		if options.CRS, err = geo.ParseCRS(source.CRS); err != nil {
			return nil, fmt.Errorf("the crs of %s: %w", source.File, err)
		}
	}
	layer, err := geo.ReadFitting(ctx, source.File, options, func(sheet *geo.Table) bool {
		if target == nil {
			return true
		}
		_, err := chooseKey(target, newFrame(&geo.Layer{Table: *sheet}, "row"), source.ID)
		return err == nil
	})
	if err != nil {
		return nil, err
	}
	b.recordInput(layer)
	return layer, nil
}

func (b *builder) recordInput(input *geo.Layer) {
	b.inputs = append(b.inputs, input.Path)
	for _, file := range input.Files {
		b.inputs = append(b.inputs, file.Name)
	}
	b.Warnings = append(b.Warnings, input.Warnings...)
}

func (b *builder) stepf(format string, args ...any) {
	text := remedy.Textf(format, args...)
	b.Steps = append(b.Steps, text.String())
	b.stepTexts[text.String()] = text
}

func (b *builder) warnf(kind string, ids []string, format string, args ...any) {
	b.Warnings = append(b.Warnings, geo.Warningf(kind, ids, format, args...))
}

// listed is how many IDs or columns a message names before it counts the rest.
const listed = 5
