package ensemble

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/redist/redist/district"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/plans"
)

// The state is a grid whose plans have a district in each half of each band of two rows.
const width, bands = 6, 3

// cuts holds, for each row, how many of its squares are in the left district.
type cuts [2 * bands]int

func (c cuts) labels() (labels []string) {
	for row, cut := range c {
		for x := range width {
			labels = append(labels, fmt.Sprint(2*(row/2)+min(1, x/cut)))
		}
	}
	return labels
}

// chain returns plans that each redraw so many bands of the one before.
func chain(length, redrawn int) []cuts {
	rng := rand.New(rand.NewPCG(1, 2))
	members, c := make([]cuts, length), cuts{3, 3, 3, 3, 3, 3}
	for i := range members {
		for _, band := range rng.Perm(bands)[:redrawn] {
			c[2*band], c[2*band+1] = 2+rng.IntN(3), 2+rng.IntN(3)
		}
		members[i] = c
	}
	return members
}

func gridStudy(tb testing.TB, placed ...cuts) *plans.Study {
	tb.Helper()
	rng := rand.New(rand.NewPCG(1, 1))
	config := district.Config{ID: "GEOID", Population: "POP", Votes: district.Votes{Dem: "DEM", Rep: "REP"}}
	var columns []*geo.Column
	for i, name := range []string{"POP", "DEM", "REP", "F1", "F2", "F3"} {
		values := make([]float64, 2*bands*width)
		for u := range values {
			values[u] = float64(50 + rng.IntN(50))
			if name == "F1" {
				values[u] += float64(200 * (u % width))
			}
		}
		columns = append(columns, geo.NumberColumn(name, values))
		if i > 2 {
			config.Features = append(config.Features, district.Feature{Name: name, Column: name})
		}
	}
	state, err := district.NewState(tb.Context(), testgrid.Layer(width, 2*bands, columns...),
		config, district.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	study := &plans.Study{State: state}
	for i, c := range placed {
		study.Plans = append(study.Plans, plans.NewPlan(fmt.Sprint("plan", i), c.labels()))
	}
	return study
}

// jsonl writes the members in rdapy's bare form.
func jsonl(members []cuts) string {
	var text strings.Builder
	for _, c := range members {
		var entries []string
		for u, label := range c.labels() {
			entries = append(entries, fmt.Sprintf("%q:%s", testgrid.ID(u), label))
		}
		text.WriteString("{" + strings.Join(entries, ",") + "}\n")
	}
	return text.String()
}

func against(tb testing.TB, members []cuts) Options {
	return Options{Against: testgrid.File(tb, "plans.jsonl", jsonl(members))}
}

func run(tb testing.TB, study *plans.Study, options Options) *Result {
	tb.Helper()
	result, err := Run(tb.Context(), study, plans.DefaultSettings(), options, nil)
	if err != nil {
		tb.Fatal(err)
	}
	return result
}

// wantSameBytes compares results to the last bit.
func wantSameBytes(tb testing.TB, what string, got, want *Result) {
	tb.Helper()
	written := func(r *Result) []byte {
		var out bytes.Buffer
		err := json.NewEncoder(&out).Encode(r)
		if r.Matrix != nil {
			err = errors.Join(err, r.Matrix.WriteCSV(&out))
		}
		if err != nil {
			tb.Fatal(err)
		}
		return out.Bytes()
	}
	if !slices.Equal(written(got), written(want)) {
		tb.Errorf("%s differs from the plain run", what)
	}
}
