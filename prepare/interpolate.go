package prepare

import (
	"context"
	"math"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/colname"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/remedy"
)

// interpolate adds a step's means and sums to the precincts.
func (b *builder) interpolate(ctx context.Context, step Interpolation) error {
	sources, err := b.readAreas(ctx, step)
	if err != nil {
		return err
	}
	means, err := b.computeAll(ctx, sources, step.Mean)
	if err != nil {
		return err
	}
	sums, err := b.computeAll(ctx, sources, step.Sum)
	if err != nil {
		return err
	}
	c, err := b.crosswalk(ctx, sources)
	if err != nil {
		return err
	}
	by, blockPeople := "area", []float64(nil)
	if step.Blocks != "" {
		if by, blockPeople, err = b.useBlocks(ctx, c, step); err != nil {
			return err
		}
	}
	if means != nil {
		weights, err := b.weights(sources, step.Weight, c.sourceAreas, blockPeople)
		if err != nil {
			return err
		}
		for _, s := range means {
			if err := b.add(c.mean(s, weights.values), sources.Path, false); err != nil {
				return err
			}
		}
		b.stepf("Made %s: means of %s, weighted by %s and shared out by %s.",
			namesOf(means), sources.Path, weights.name, by)
	}
	if means == nil && step.Weight != "" {
		b.Warnings = append(b.Warnings, geo.UnusedSetting(remedy.Weight, "it weights means, and there are only sums"))
	}
	return b.addSums(c, sources, sums, by)
}

// readAreas reads the areas to interpolate from, with their tables joined.
func (b *builder) readAreas(ctx context.Context, step Interpolation) (*frame, error) {
	layer, err := b.read(ctx, step.Source, nil)
	if err != nil {
		return nil, err
	}
	if len(layer.Shapes) == 0 {
		return nil, remedy.Errorf("%s has no shapes to interpolate from; "+
			"give the shapes of its areas, and join it to them with %s", layer.Path, remedy.Table)
	}
	sources := newFrame(layer, "area")
	if err := sources.identify(step.ID, step.Joins); err != nil {
		// Detection advises the setting for the precincts' IDs, which would not reach these areas.
		return nil, remedy.Redirect(err, remedy.ID, remedy.SourceID)
	}
	for _, join := range step.Joins {
		if _, err := b.join(ctx, sources, join); err != nil {
			return nil, err
		}
	}
	b.warnRows("no-table-row", sources, where(sources.Len(), sources.lacksJoin), "%s: a joined table has no row for",
		sources.Path)
	return sources, nil
}

func (b *builder) computeAll(ctx context.Context, f *frame, definitions []string) ([]series, error) {
	var all []series
	for _, definition := range definitions {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		s, err := b.compute(f, definition)
		if err != nil {
			return nil, err
		}
		all = append(all, s)
	}
	return all, nil
}

func namesOf(all []series) string {
	names := make([]string, len(all))
	for i, s := range all {
		names[i] = s.name
	}
	return words.List(names, len(names))
}

// useBlocks makes the crosswalk go by people. It returns a description of that,
// and the people in each source.
func (b *builder) useBlocks(ctx context.Context, c *crosswalk, step Interpolation) (string, []float64, error) {
	layer, err := b.read(ctx, Source{File: step.Blocks, Encoding: step.Encoding, CRS: step.CRS}, nil)
	if err != nil {
		return "", nil, err
	}
	blocks, name := newFrame(layer, "block"), step.BlockWeight
	if name == "" {
		name = populationColumn(blocks)
		if name == "" {
			return "", nil, remedy.Errorf("%s: cannot tell which column is the population; "+
				"name it with %s, or block_weight in a recipe", layer.Path, remedy.BlockWeight)
		}
	}
	population, err := b.counts(blocks, name)
	if err != nil {
		return "", nil, err
	}
	people, err := c.throughBlocks(ctx, blocks, population.values)
	if err != nil {
		return "", nil, err
	}
	if empty := where(len(people), func(source int) bool { return people[source] == 0 }); empty != nil {
		b.stepf("%s of %s %s no inhabited block, and %s by area.", words.Count(len(empty), "area"), step.File,
			words.Pick(len(empty), "has", "have"), words.Pick(len(empty), "goes", "go"))
	}
	return population.name + " of " + layer.Path, people, nil
}

// populationColumn returns the one column that is named as the population, or "".
func populationColumn(f *frame) string {
	if best := colname.Population.Best(f.Names()); len(best) == 1 {
		return best[0]
	}
	for _, total := range []string{"B01003_001E", "B01001_001E"} { // of the American Community Survey
		if f.Column(total) != nil {
			return total
		}
	}
	return ""
}

// weights returns what each source counts for in a mean.
func (b *builder) weights(sources *frame, name string, areas, blockPeople []float64) (series, error) {
	if name == "" {
		name = populationColumn(sources)
	}
	switch {
	case name == "area":
		return series{name: name, values: areas}, nil
	case name != "":
		return b.counts(sources, name)
	case blockPeople != nil:
		return series{name: "the people in their blocks", values: blockPeople}, nil
	}
	b.warnf("weighted-by-area", nil,
		"%s has no one column that is plainly its population, so means are weighted by area; choose with %s or %s.",
		sources.Path, remedy.Weight.Ask(), remedy.Weight.To("area"))
	return series{name: "area", values: areas}, nil
}

// mean skips the sources whose value is missing.
func (c *crosswalk) mean(s series, weights []float64) series {
	means := make([]float64, len(c.pieces))
	for unit, pieces := range c.pieces {
		var sum, total float64
		for _, p := range pieces {
			if value, weight := s.values[p.source], weights[p.source]*p.share; !math.IsNaN(value) {
				sum += weight * value
				total += weight
			}
		}
		means[unit] = sum / total // NaN where nothing has weight
	}
	return series{s.name, s.title, means}
}
