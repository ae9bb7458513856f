package main

import (
	"cmp"
	"os"
	"regexp"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/redist/redist/internal/cli"
	"github.com/redist/redist/prepare"
)

// recipeFlags are the flags of prepare that spell out a recipe.
type recipeFlags struct {
	file, joinID                          string
	joins, columns, derive                []string
	areas, tables, means, sums            []string
	rasterMeans, rasterSums               []string
	sourceID, weight, blocks, blockWeight string
}

func (f *recipeFlags) add(flags *pflag.FlagSet) {
	flags.StringVar(&f.file, "recipe", "", "a TOML `FILE` of steps, to which the other flags add")
	flags.StringArrayVar(&f.joins, "join", nil, "a table `FILE` with a row for each precinct (may be repeated)")
	flags.StringArrayVar(&f.columns, "columns", nil, "the columns to take from --join, as `A,B` (default: all)")
	flags.StringVar(&f.joinID, "join-id", "", "the `COLUMN` of IDs in --join and --table files")
	flags.StringArrayVar(&f.areas, "interpolate", nil,
		"a `FILE` of shapes, such as tracts or block groups, to take values from")
	flags.StringArrayVar(&f.tables, "table", nil, "a table `FILE` to join to those shapes first (may be repeated)")
	flags.StringVar(&f.sourceID, "source-id", "", "the `COLUMN` of IDs of those shapes")
	flags.StringArrayVar(&f.means, "mean", nil, "the rates and medians to interpolate, as `A,B`")
	flags.StringArrayVar(&f.sums, "sum", nil, "the counts to interpolate, as `A,B`; their totals are kept")
	flags.StringVar(&f.weight, "weight", "", "the `COLUMN` that weights means, or area (default: the population)")
	flags.StringVar(&f.blocks, "blocks", "",
		"a `FILE` of block shapes with population, to interpolate by people and not by area")
	flags.StringVar(&f.blockWeight, "block-weight", "", "the `COLUMN` of population in --blocks")
	flags.StringArrayVar(&f.rasterMeans, "raster", nil,
		"a GeoTIFF to average, as `NAME=FILE` or NAME=FILE:BAND (may be repeated)")
	flags.StringArrayVar(&f.rasterSums, "raster-sum", nil, "a GeoTIFF to total, as `NAME=FILE` (may be repeated)")
	flags.StringArrayVar(&f.derive, "derive", nil, "a column to compute, as `NAME=FORMULA` (may be repeated)")
}

func (f *recipeFlags) check(flags *pflag.FlagSet) error {
	for _, rule := range []struct{ flags, needs string }{
		{"columns", "join"},
		{"join-id", "join table"},
		{"table source-id mean sum weight blocks", "interpolate"},
		{"interpolate", "mean sum"},
		{"block-weight", "blocks"},
	} {
		met := false
		for needed := range strings.FieldsSeq(rule.needs) {
			met = met || flags.Changed(needed)
		}
		for flag := range strings.FieldsSeq(rule.flags) {
			if flags.Changed(flag) && !met {
				return cli.Misusef("--%s needs --%s", flag, strings.ReplaceAll(rule.needs, " ", " or --"))
			}
		}
	}
	if len(f.areas) > 1 {
		return cli.Misusef("--interpolate is given %d times; use a --recipe to interpolate from several files",
			len(f.areas))
	}
	return nil
}

// recipe returns the recipe file's steps followed by those of the flags.
func (f *recipeFlags) recipe(flags *pflag.FlagSet, inputs inputFlags) (r prepare.Recipe, err error) {
	if err := f.check(flags); err != nil {
		return r, err
	}
	if f.file != "" {
		if r, err = prepare.ReadRecipe(f.file); err != nil {
			return r, err
		}
	}
	fillSources(&r, inputs)
	source := func(file, id string) prepare.Source {
		return prepare.Source{File: file, ID: id, CRS: inputs.CRS, Encoding: inputs.Encoding}
	}
	for _, file := range f.joins {
		r.Joins = append(r.Joins, prepare.Join{Source: source(file, f.joinID), Columns: splitColumns(f.columns)})
	}
	for _, file := range f.areas {
		step := prepare.Interpolation{
			Source: source(file, f.sourceID), Mean: splitColumns(f.means), Sum: splitColumns(f.sums),
			Weight: f.weight, Blocks: f.blocks, BlockWeight: f.blockWeight,
		}
		for _, table := range f.tables {
			step.Joins = append(step.Joins, prepare.Join{Source: source(table, f.joinID)})
		}
		r.Interpolations = append(r.Interpolations, step)
	}
	for _, spec := range f.rasterMeans {
		r.Rasters = append(r.Rasters, parseRaster(spec, false))
	}
	for _, spec := range f.rasterSums {
		r.Rasters = append(r.Rasters, parseRaster(spec, true))
	}
	r.Derive.Columns = append(r.Derive.Columns, splitColumns(f.derive)...)
	r.ConfigFile = cmp.Or(inputs.Config, r.ConfigFile)
	r.Config.ID = cmp.Or(inputs.ID, r.Config.ID)
	r.Config.Population = cmp.Or(inputs.Population, r.Config.Population)
	return r, nil
}

// fillSources lets the flags for reading files reach those of a recipe that says nothing of its own.
func fillSources(r *prepare.Recipe, inputs inputFlags) {
	fill := func(s *prepare.Source) {
		s.CRS, s.Encoding = cmp.Or(s.CRS, inputs.CRS), cmp.Or(s.Encoding, inputs.Encoding)
	}
	for i := range r.Joins {
		fill(&r.Joins[i].Source)
	}
	for i := range r.Interpolations {
		step := &r.Interpolations[i]
		fill(&step.Source)
		for j := range step.Joins {
			fill(&step.Joins[j].Source)
		}
	}
}

// splitColumns splits lists at the commas that are outside brackets.
func splitColumns(lists []string) []string {
	var columns []string
	for _, list := range lists {
		depth, start := 0, 0
		for i, r := range list + "," {
			switch {
			case r == '(' || r == '[':
				depth++
			case r == ')' || r == ']':
				depth--
			case r == ',' && depth == 0 || i == len(list):
				if column := strings.TrimSpace(list[start:i]); column != "" {
					columns = append(columns, column)
				}
				start = i + 1
			}
		}
	}
	return columns
}

var rasterSpec = regexp.MustCompile(`^(?s)(?:([^=/\\]+)=)?(.*?)(?::([1-9]\d{0,4}))?$`)

// parseRaster reads [NAME=]FILE[:BAND].
func parseRaster(spec string, sum bool) prepare.Raster {
	if _, err := os.Stat(spec); err == nil {
		return prepare.Raster{File: spec, Sum: sum}
	}
	parts := rasterSpec.FindStringSubmatch(spec)
	band, _ := strconv.Atoi(parts[3]) // 0 if it is absent
	return prepare.Raster{Name: strings.TrimSpace(parts[1]), File: strings.TrimSpace(parts[2]), Band: band, Sum: sum}
}
