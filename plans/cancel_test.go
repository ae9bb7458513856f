package plans_test

import (
	"context"
	"testing"

	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/internal/testenv"
	"github.com/redist/redist/plans"
)

func TestLongWorkObeysItsContext(t *testing.T) {
	units := testgrid.Write(t, "units.shp", precincts())
	line := func(x float64) string {
		return testgrid.Write(t, "p.shp", outlines(districts("DISTRICT", "12"), box(0, 0, x, 1), box(x, 0, 4, 1)))
	}
	drawn := []string{line(1.4), line(2.7)}
	blocks := testgrid.File(t, "p.csv", withIDs("BLOCK,DISTRICT\n@01000,1\n@11000,1\n@21000,2\n@31000,2\n"))
	loading := func(in plans.Inputs) func(context.Context) error {
		return func(ctx context.Context) error {
			_, err := plans.Load(ctx, in)
			return err
		}
	}
	study := load(t, plans.Inputs{Precincts: units, Plans: drawn})

	for name, work := range map[string]func(ctx context.Context) error{
		"placing by area":  loading(plans.Inputs{Precincts: units, Plans: drawn}),
		"placing by block": loading(plans.Inputs{Precincts: units, Plans: []string{blocks}}),
		"laying a grid":    loading(plans.Inputs{Plans: drawn}),
		"inspecting": func(ctx context.Context) error {
			_, err := plans.Inspect(ctx, units, plans.Inputs{})
			return err
		},
		"describing": func(ctx context.Context) error {
			_, err := study.DescribeContext(ctx, plans.DefaultSettings())
			return err
		},
		"comparing": func(ctx context.Context) error {
			_, err := plans.Compare(ctx, study, plans.DefaultSettings(), nil)
			return err
		},
	} {
		t.Run(name, func(t *testing.T) { testenv.CancelThroughout(t, work) })
	}
}
