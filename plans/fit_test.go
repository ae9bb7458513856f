package plans_test

import (
	"slices"
	"testing"

	"github.com/redist/redist/chance"
	"github.com/redist/redist/district"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/plans"
)

func featurelessStudy(t *testing.T) *plans.Study {
	t.Helper()
	layer := testgrid.Layer(4, 4, numbers("TOTPOP", slices.Repeat([]float64{100}, 16)...))
	return gridStudy(t, layer, district.Config{}, "1122 1122 1122 1122", "1111 1122 1122 2222")
}

func TestFit(t *testing.T) {
	study, asked := featurelessStudy(t), plans.DefaultSettings()
	asked.Methods = []plans.Method{plans.Lasso, plans.Group}
	fitted, warnings := study.Fit(asked)
	testgrid.Equal(t, "methods", fitted.Methods, []plans.Method{plans.GW})
	testgrid.Equal(t, "the caller's methods", asked.Methods, []plans.Method{plans.Lasso, plans.Group})
	testgrid.Warned(t, warnings, "no-features")

	again, warningsAgain := study.Fit(fitted)
	testgrid.Equal(t, "settings fitted twice", again, fitted)
	testgrid.Equal(t, "their warnings", warningsAgain, warnings)
	for _, settings := range []plans.Settings{asked, fitted} {
		testgrid.Equal(t, "warnings of a comparison", compare(t, study, settings).Warnings, warnings)
	}

	asked.Methods = []plans.Method{"lassoo"}
	fitted, _ = study.Fit(asked)
	testgrid.WantError(t, fitted.Validate(), "lassoo")
}

func TestRedrawsUseTheMethodOfTheComparison(t *testing.T) {
	study, settings := featurelessStudy(t), plans.DefaultSettings()
	baseline, err := chance.Run(t.Context(), study, settings, chance.Options{Draws: 20}, nil)
	if err != nil {
		t.Fatal(err)
	}
	placed, compared := baseline.Placing.Methods[0], compare(t, study, settings).Comparisons[0]
	testgrid.Equal(t, "methods", []plans.Method{placed.Method, compared.Method}, []plans.Method{plans.GW, plans.GW})
	testgrid.Equal(t, "distance", placed.Distance.Value, compared.Distance)
	if compared.Distance == 0 {
		t.Error("the plans are too alike to tell methods apart")
	}
}
