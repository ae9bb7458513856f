package prepare

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/redist/redist/district"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/parallel"
)

// startConfig lays the recipe's own config over the one in its config file.
func (b *builder) startConfig(recipe Recipe) error {
	var base district.Config
	if recipe.ConfigFile != "" {
		var err error
		if base, _, err = district.ReadConfig(recipe.ConfigFile); err != nil {
			return err
		}
		b.inputs = append(b.inputs, recipe.ConfigFile)
	}
	own := recipe.Config
	b.Config = district.Config{
		ID:         cmp.Or(own.ID, base.ID),
		Population: cmp.Or(own.Population, base.Population),
		County:     cmp.Or(own.County, base.County),
		Votes:      cmp.Or(own.Votes, base.Votes),
		Features:   mergeFeatures(base.Features, own.Features),
		Minorities: mergeFeatures(base.Minorities, own.Minorities),
		Residents:  mergeFeatures(base.Residents, own.Residents),
		Citizens:   mergeFeatures(base.Citizens, own.Citizens),
		Name:       cmp.Or(own.Name, base.Name),
		CountyName: cmp.Or(own.CountyName, base.CountyName),
		Place:      cmp.Or(own.Place, base.Place),
	}
	return nil
}

// mergeFeatures returns the base features that the others do not redefine, and then the others.
func mergeFeatures(base, others []district.Feature) []district.Feature {
	return append(slices.DeleteFunc(slices.Clone(base), func(f district.Feature) bool {
		return slices.ContainsFunc(others, func(other district.Feature) bool { return other.Name == f.Name })
	}), others...)
}

// finishConfig detects what the config leaves open, as a comparison would, and
// makes features of the new columns that it does not use. Building the state also
// proves that a comparison can use the result.
func (b *builder) finishConfig(ctx context.Context) error {
	detect := b.Config.Features == nil
	if !detect {
		b.addFeatures()
	}
	state, err := district.NewState(ctx, b.Layer, b.Config, district.Options{})
	switch {
	case err == nil:
		b.Config = state.Config
	case !detect || ctx.Err() != nil || errors.Is(err, parallel.ErrPanic):
		return fmt.Errorf("the config does not fit the new table: %w", err)
	default: // The table is still worth having.
		b.warnf("config-incomplete", nil, "The config needs your help before plans can be compared: %v.", err)
	}
	if detect {
		// Detection guesses from a column's values, and may take a mean for a count.
		b.Config.Features = slices.DeleteFunc(b.Config.Features, func(f district.Feature) bool {
			return f.Per != "" && slices.Contains(b.named, district.Feature{Name: f.Name})
		})
		b.addFeatures()
	}
	return nil
}

// addFeatures adds the named columns that the config does not mention.
func (b *builder) addFeatures() {
	used := map[*geo.Column]bool{}
	for _, sum := range columnsOf(&b.Config) {
		mapTerms(&b.Layer.Table, *sum, func(column *geo.Column) string {
			used[column] = true
			return column.Name
		})
	}
	for _, feature := range b.named {
		column := b.Layer.Column(feature.Name)
		taken := slices.ContainsFunc(b.Config.Features, func(f district.Feature) bool { return f.Name == feature.Name })
		if !used[column] && !taken {
			feature.Label = column.Title
			b.Config.Features = append(b.Config.Features, feature)
			used[column] = true
		}
	}
}

// columnsOf returns each field of a config that names columns. A feature that
// leaves its column to its name has it spelled out.
func columnsOf(c *district.Config) []*string {
	fields := []*string{&c.ID, &c.Population, &c.County, &c.Votes.Dem, &c.Votes.Rep, &c.Name, &c.CountyName, &c.Place}
	for _, features := range [][]district.Feature{c.Features, c.Minorities, c.Residents, c.Citizens} {
		for i := range features {
			f := &features[i]
			f.Column = cmp.Or(f.Column, f.Name)
			fields = append(fields, &f.Column, &f.Per)
		}
	}
	return fields
}

var operator = regexp.MustCompile(`\s*\+\s*|\s+-\s+`)

// mapTerms rewrites each column of a config's sum, such as "TOTPOP - VAP".
func mapTerms(table *geo.Table, sum string, rename func(*geo.Column) string) string {
	terms, operators := []string{sum}, []string{""}
	if table.Column(sum) == nil {
		terms = operator.Split(sum, -1)
		operators = append(operator.FindAllString(sum, -1), "")
	}
	var out strings.Builder
	for i, term := range terms {
		if column := table.Column(term); column != nil && term != "" {
			term = rename(column)
		}
		out.WriteString(term + operators[i])
	}
	return out.String()
}

// storedConfig returns the config with the names that the columns have in a file at the path.
func (r *Result) storedConfig(path string) district.Config {
	stored := geo.StoredNames(path, r.Layer.Names())
	config := r.Config
	config.Features = slices.Clone(config.Features)
	config.Minorities = slices.Clone(config.Minorities)
	config.Residents = slices.Clone(config.Residents)
	config.Citizens = slices.Clone(config.Citizens)
	for _, sum := range columnsOf(&config) {
		*sum = mapTerms(&r.Layer.Table, *sum, func(column *geo.Column) string {
			return stored[slices.Index(r.Layer.Columns, column)]
		})
	}
	for i, f := range config.Features {
		if f.Column == f.Name {
			config.Features[i].Column = ""
		}
	}
	return config
}
