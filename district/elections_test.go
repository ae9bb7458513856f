package district

import (
	"fmt"
	"testing"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
)

func TestOnlyContestedStatewideElectionsAreListed(t *testing.T) {
	var columns []*geo.Column
	race := func(name string, others float64, dem ...float64) {
		rep, total := []float64{200, 200, 200, 200}, make([]float64, 4)
		for unit := range total {
			total[unit] = dem[unit] + rep[unit] + others
		}
		columns = append(columns,
			numbers(name+"_Dem", dem...), numbers(name+"_Rep", rep...), numbers(name+"_Total", total...))
	}
	race("E_20_PRES", 5, 150, 250, 150, 250)
	race("E_18_GOV", 5, 150, 0, 150, 250) // One unit may give a party nothing.
	race("E_17_SEN_SPEC", 5, 150, 250, 150, 250)
	race("E_16-20_COMP", 5, 150, 250, 150, 250)
	race("E_22_CONG", 5, 150, 250, 150, 250)
	race("E_22_XYZ", 5, 150, 250, 150, 250)
	race("E_22_AG", 5, 0, 0, 0, 0)
	race("E_22_LTG", 5, 1, 2, 1, 1)
	race("E_22_SOS", 5, 0, 0, 150, 250)
	race("E_18_SEN", 400, 50, 50, 50, 50) // An independent won.
	race("E_12_PRES", 5, 150, -7, 150, 250)
	columns = append(columns, texts("E_08_PRES_Dem", "1,2,lost,4"), numbers("E_08_PRES_Rep", 1, 2, 3, 4))
	layer := testgrid.Layer(4, 1, columns...)

	list := func(config Config, election string) (listed []string) {
		for _, e := range newState(t, layer, config, Options{Election: election}).Elections {
			listed = append(listed, fmt.Sprint(e.Key, ": ", e.Label, " ", e.Statewide))
		}
		return listed
	}
	const president, governor, special = "PRES20: President 2020 true", "GOV18: Governor 2018 true",
		"SEN_SPEC17: US Senate special 2017 true"
	testgrid.Equal(t, "by default", list(Config{}, ""), []string{president, governor, special})
	testgrid.Equal(t, "the chosen one first", list(Config{}, "GOV18"), []string{governor, president, special})
	testgrid.Equal(t, "a districted race", list(Config{}, "USH22")[0], "USH22: US House 2022 false")
	testgrid.Equal(t, "an unopposed race", list(Config{}, "AG22")[0], "AG22: Attorney General 2022 false")
	testgrid.Equal(t, "by config", list(Config{Votes: Votes{"Mine", "E_18_GOV_Dem", "E_18_GOV_Rep"}}, ""),
		[]string{"GOV18: Mine true", president, special})
}
