package main

import (
	"slices"

	"github.com/spf13/cobra"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/cli"
	"github.com/redist/redist/internal/csvsafe"
	"github.com/redist/redist/remedy"
)

func newAssign() *cobra.Command {
	var inputs inputFlags
	command := &cobra.Command{
		Use:   "assign PLAN --precincts FILE",
		Short: "Print each precinct's district as CSV",
		Long: `Assign puts a plan on precincts, as compare does, and prints a header and then each
precinct's ID and district. The district is blank for a precinct in none.

A precinct goes to the district with most of its people, where --blocks or the
plan's own file gives them. Otherwise it goes to the one with most of its area,
or, from a list of Census blocks, with most of its blocks.`,
		Example: `  redist assign districts.shp --precincts precincts.shp > plan.csv
  redist assign cd118 --state NC > plan.csv
  redist assign blocks.txt --precincts precincts.shp --blocks nc2020.pl.zip
  redist assign BlockAssign_ST37_NC.zip:SLDU --precincts precincts.shp`,
		Args: oneArgument("plan"),
		RunE: func(command *cobra.Command, args []string) error {
			inputs.GraphOnly = true
			study, err := inputs.load(command, args)
			if err != nil {
				return err
			}
			if study.ShapesOnly() {
				otherKind := func(w geo.Warning) bool { return w.Kind != "state-found" }
				printWarnings(command, slices.DeleteFunc(study.Warnings, otherKind))
				return cli.Misusef("%s holds district outlines; add --precincts FILE or --state STATE, "+
					"for the units to assign", args[0])
			}
			warnUnused(command, "no precinct's district depends on its neighbours",
				remedy.Queen, remedy.Tolerance, remedy.Links)
			printChoices(command, study.Choices)
			printAllWarnings(command, study.Warnings)
			plan, rows := study.Plans[0], [][]string{{study.State.Config.ID, "District"}}
			for unit, id := range study.State.IDs {
				rows = append(rows, []string{id, plan.Label(plan.Assignment[unit])})
			}
			return csvsafe.Write(command.OutOrStdout(), rows)
		},
	}
	command.Flags().SortFlags = false
	inputs.addStateFlag(command.Flags())
	inputs.addPlanFlags(command.Flags())
	inputs.addUnitFlags(command.Flags())
	inputs.addGraphFlags(command.Flags())
	inputs.addThreadsFlag(command.Flags())
	return command
}
