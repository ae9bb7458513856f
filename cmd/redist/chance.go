package main

import (
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/redist/redist/chance"
	"github.com/redist/redist/internal/cli"
	"github.com/redist/redist/plans"
)

// chanceFlags are the flags that say how districts are redrawn at random.
type chanceFlags struct {
	chance.Options
	// pair, if set, names the two plans that get the baseline among more.
	pair []string
}

func (c *chanceFlags) add(flags *pflag.FlagSet) {
	flags.IntVar(&c.Draws, "chance", chance.DefaultDraws, "with two plans and known population, compare with `N` random redraws; 0 for none")
	flags.Var((*share)(&c.Tolerance), "chance-tolerance", "how far a redrawn district's population may be from equal, as a `SHARE` such as 2% (default 1%, or as far as the second plan's)")
	flags.BoolVar(&c.KeepCounties, "keep-counties", false, "make redraws follow county lines where they can")
}

// shaped reports whether the user gave a flag that shapes the redraws.
func (c *chanceFlags) shaped() bool { return c.Tolerance != 0 || c.KeepCounties }

// check refuses what is wrong with the flags whatever the files hold.
func (c *chanceFlags) check() error {
	switch {
	case c.Draws < 0:
		return cli.Misusef("--chance is %d; give a number of redraws, or 0 for none", c.Draws)
	case c.Draws == 0 && c.shaped():
		return cli.Misusef("--chance-tolerance and --keep-counties shape the redraws that --chance 0 turns off; leave out one or the other")
	}
	return nil
}

// study returns the two plans to set against chance, or nil if there is to be no baseline.
// One that the user asked for is never left out in silence.
func (c *chanceFlags) study(command *cobra.Command, study *plans.Study) (*plans.Study, error) {
	if c.Draws == 0 {
		return nil, nil
	}
	chosen := *study
	if c.pair != nil {
		chosen.Plans = slices.DeleteFunc(slices.Clone(study.Plans), func(plan *plans.Plan) bool { return !slices.Contains(c.pair, plan.Name) })
	}
	err := chance.Check(&chosen, c.Options)
	switch {
	case err == nil:
		return &chosen, nil
	case !command.Flags().Changed("chance") && !c.shaped():
		return nil, nil
	case len(chosen.Plans) != 2:
		return nil, cli.Misusef("%w", err)
	}
	return nil, err
}

// run returns the baseline of a study, or nil for none.
func (c *chanceFlags) run(command *cobra.Command, study *plans.Study, settings plans.Settings) (*plans.Baseline, error) {
	if study == nil {
		return nil, nil
	}
	progress := cli.NewProgress(command.ErrOrStderr(), "Redrawing at random")
	defer progress.Close()
	return chance.Run(command.Context(), study, settings, c.Options, progress.Update)
}

// A share is a flag written as 0.02 or as 2%.
type share float64

func (s *share) Set(text string) error {
	number, isPercent := strings.CutSuffix(text, "%")
	value, err := strconv.ParseFloat(number, 64)
	if isPercent {
		value /= 100
	}
	if err != nil || !(value > 0 && value <= chance.WidestTolerance) {
		return cli.Misusef("give a share above 0 and at most %g%%, such as 2%% or 0.02", 100*chance.WidestTolerance)
	}
	*s = share(value)
	return nil
}

func (s *share) String() string { return strconv.FormatFloat(float64(*s), 'g', -1, 64) }

func (s *share) Type() string { return "share" }
