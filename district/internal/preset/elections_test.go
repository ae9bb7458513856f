package preset

import (
	"slices"
	"strings"
	"testing"
)

func FuzzElections(f *testing.F) {
	f.Add("E_16-20_COMP_Dem E_16-20_COMP_Rep E_21_SEN_ROFF_Dem E_21_SEN_ROFF_Rep")
	f.Add("R21USSDWAR R21USSRLOE P20USSDOSS uss_r18_dem_esp USPRSDFL USPRSR PREDEM216 PREREP16")
	f.Fuzz(func(t *testing.T, names string) {
		columns := strings.Fields(names)
		elections, votes := Elections(columns)
		if len(votes) > len(columns) {
			t.Fatalf("the columns %q gave the votes %q", columns, votes)
		}
		for _, e := range elections {
			if e.Fit(e.Key) != 0 || !slices.Contains(votes, e.Dem[0]) || !slices.Contains(votes, e.Rep[0]) {
				t.Fatalf("election %s of %q is not found by its key, or among the votes", e, columns)
			}
		}
	})
}
