package main

import (
	"cmp"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/redist/redist/internal/cli"
	"github.com/redist/redist/plans"
)

// A comparison holds the flags of compare, which demo shares.
type comparison struct {
	inputs   inputFlags
	settings settingFlags
	chance   chanceFlags
	output   outputFlags
}

func newCompare() *cobra.Command {
	c := &comparison{}
	command := &cobra.Command{
		Use:   "compare PLAN PLAN [PLAN...]",
		Short: "Compare plans and write a report",
		Long: `Compare matches the districts of each two plans, measures how each pair differs
in shape and in who lives there, and writes a report.

A PLAN is a file of district outlines, a precinct file with a district column,
or a table of precincts or Census blocks. Write FILE:COLUMN to name its district
column. Columns and features are detected, and the summary says what was chosen.`,
		Example: `  # District outlines, and a state's download from Dave's Redistricting
  redist compare old.shp new.geojson --precincts Geojson_NC.v06.zip

  # Precinct files that each have a district column, with your own features
  redist compare plan23.shp plan25.shp --config features.toml

  # Two plans in the columns of one file
  redist compare precincts.zip:SEND precincts.zip:HDIST

  # Many plans as tables, by every method
  redist compare plans/*.csv --precincts precincts.shp --method all`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) < 2 {
				return fmt.Errorf("compare needs at least two plans and got %d; give both, as in: redist compare old.shp new.shp", len(args))
			}
			return nil
		},
		RunE: func(command *cobra.Command, args []string) error {
			result, err := c.run(command, args)
			if err != nil {
				return err
			}
			return c.output.deliver(command, result)
		},
	}
	c.inputs.addAll(command.Flags())
	c.addFlags(command)
	return command
}

// addFlags adds all but the flags for input.
func (c *comparison) addFlags(command *cobra.Command) {
	command.Flags().SortFlags = false
	c.settings.add(command)
	c.chance.add(command.Flags())
	c.output.add(command.Flags())
	c.output.addComparison(command.Flags())
}

// run compares the plans.
func (c *comparison) run(command *cobra.Command, specs []string) (*plans.Result, error) {
	// Whatever would stop the run is looked for before any work is spent on it.
	settings, err := c.settings.settings(command)
	if err := cmp.Or(err, c.chance.check()); err != nil {
		return nil, err
	}
	if err := c.output.check(); err != nil {
		return nil, err
	}
	c.inputs.Threads = settings.Threads
	study, err := c.inputs.load(command, specs)
	if err != nil {
		return nil, err
	}
	if err := c.output.checkMaps(study); err != nil {
		return nil, err
	}
	pair, err := c.chance.study(command, study)
	if err != nil {
		return nil, err
	}

	progress := cli.NewProgress(command.ErrOrStderr(), "Measuring districts")
	result, err := plans.Compare(command.Context(), study, settings, progress.Update)
	progress.Close()
	if err != nil {
		return nil, err
	}
	result.Command = commandLine(command, command.Flags().Args())
	result.Chance, err = c.chance.run(command, pair, settings)
	return result, err
}
