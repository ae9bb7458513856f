package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/cli"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/prepare"
)

func newPrepare() *cobra.Command {
	var (
		out    string
		steps  recipeFlags
		inputs inputFlags
	)
	command := &cobra.Command{
		Use:   "prepare PRECINCTS --out FILE",
		Short: "Put features from tables, Census areas and rasters onto precincts",
		Long: `Prepare writes a copy of the precincts with new columns, and beside it a config
for compare. It joins tables by ID, interpolates from tracts or block groups,
summarizes GeoTIFF rasters and derives columns, in that order.

Wherever it takes columns, one may also be defined: "Renters = 100 * A / B".
A recipe holds the same steps in a file, and more than one of each.`,
		Example: `  redist prepare precincts.shp --join turnout.csv --out out.gpkg
  redist prepare precincts.shp --interpolate tracts.shp --weight TOTPOP --mean Income,Mobile --out out.geojson
  redist prepare precincts.shp --interpolate tl_2020_37_bg.zip --table B01003.json --table B19013.json \
      --mean Income=B19013_001E --out out.gpkg
  redist prepare precincts.shp --raster Lights=viirs.tif --out out.shp
  redist prepare Geojson_NC.v06.zip --recipe data/paper.toml --out nc.gpkg`,
		Args: oneArgument("file of precincts"),
		RunE: func(command *cobra.Command, args []string) error {
			if err := checkPrepareOut(out); err != nil {
				return err
			}
			if err := inputs.check(); err != nil {
				return err
			}
			recipe, err := steps.recipe(command.Flags(), inputs)
			if err != nil {
				return err
			}
			options := geo.ReadOptions{Encoding: inputs.Encoding}
			options.CRS, _ = geo.ParseCRS(inputs.CRS) // checked above, and unknown if it is not given
			ctx, unused := options.Track(geo.WithThreads(command.Context(), inputs.Threads))
			precincts, err := geo.Read(ctx, args[0], options)
			if err != nil {
				return err
			}
			result, err := prepare.Build(ctx, precincts, recipe)
			if err != nil {
				return err
			}
			result.Warnings = append(result.Warnings, unused()...)
			result.Word(cli.Wording(command))
			return writePrepared(command, result, out)
		},
	}
	command.Flags().SortFlags = false
	command.Flags().StringVar(&out, "out", "", "the `FILE` to write: .gpkg, .geojson or .shp")
	steps.add(command.Flags())
	inputs.addUnitFlags(command.Flags())
	inputs.addThreadsFlag(command.Flags())
	return command
}

// checkPrepareOut refuses, before the work is done, a path that cannot be written.
func checkPrepareOut(out string) error {
	if !slices.Contains([]string{".gpkg", ".geojson", ".json", ".shp"}, strings.ToLower(filepath.Ext(out))) {
		return cli.Misusef("--out is %q; give a file whose name ends in .gpkg, .geojson or .shp", out)
	}
	if info, err := os.Stat(filepath.Dir(out)); err != nil || !info.IsDir() {
		return fmt.Errorf("cannot write %s: there is no folder %s; make it first", out, filepath.Dir(out))
	}
	return nil
}

func writePrepared(command *cobra.Command, result *prepare.Result, out string) error {
	config, warnings, err := result.Write(out)
	if err != nil {
		return err
	}
	printAllWarnings(command, append(result.Warnings, warnings...))
	var summary strings.Builder
	for _, step := range result.Steps {
		fmt.Fprintln(&summary, words.OneLine(step))
	}
	units, features := words.Count(result.Layer.Len(), "unit"), words.Count(len(result.Config.Features), "feature")
	fmt.Fprintf(&summary, "Wrote %s (%s) and %s (%s). To use them:\n\n", out, units, config, features)
	fmt.Fprintf(&summary, "  redist compare PLAN PLAN --precincts %s --config %s\n", out, config)
	_, err = fmt.Fprint(command.OutOrStdout(), summary.String())
	return err
}
