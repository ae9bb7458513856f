package main

import (
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/redist/redist/analysis"
	"github.com/redist/redist/chance"
	"github.com/redist/redist/internal/cli"
)

// chanceFlags are the flags that say how districts are redrawn at random.
type chanceFlags struct{ chance.Options }

func (c *chanceFlags) add(flags *pflag.FlagSet) {
	flags.IntVar(&c.Draws, "chance", chance.DefaultDraws,
		"with two plans and known population, compare with `N` random redraws; 0 for none")
	flags.Var((*share)(&c.Tolerance), "chance-tolerance", "how far a redrawn district's population may be from equal, "+
		"as a `SHARE` such as 2% (default 1%, or as far as the second plan's)")
	flags.BoolVar(&c.KeepCounties, "keep-counties", false, "make redraws follow county lines where they can")
}

// redraws returns the checked flags. Redraws that the user asked for are never left out in silence.
func (c *chanceFlags) redraws(command *cobra.Command) (analysis.Redraws, error) {
	shaped := c.Tolerance != 0 || c.KeepCounties
	switch {
	case c.Draws < 0:
		return analysis.Redraws{}, cli.Misusef("--chance is %d; give a number of redraws, or 0 for none", c.Draws)
	case c.Draws == 0 && shaped:
		return analysis.Redraws{}, cli.Misusef("--chance-tolerance and --keep-counties shape the redraws " +
			"that --chance 0 turns off; leave out one or the other")
	}
	return analysis.Redraws{Options: c.Options, Required: shaped || command.Flags().Changed("chance")}, nil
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
