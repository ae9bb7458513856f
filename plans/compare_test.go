package plans_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/redist/redist/district"
	"github.com/redist/redist/example"
	"github.com/redist/redist/fsfgw"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/plans"
)

// A trial is a random grid with two random plans, which are full of ties and districts in pieces.
type trial struct {
	width, height int
	columns       [][]float64
	labels        [2][]string
	settings      plans.Settings
}

func newTrial(random *rand.Rand) trial {
	tr := trial{width: 2 + random.IntN(4), height: 2 + random.IntN(4),
		columns: make([][]float64, 5), settings: plans.DefaultSettings()}
	districts := [2]int{1 + random.IntN(4), 1 + random.IntN(4)}
	for range tr.width * tr.height {
		for c := range tr.columns {
			tr.columns[c] = append(tr.columns[c], 1+random.Float64())
		}
		for p := range tr.labels {
			tr.labels[p] = append(tr.labels[p], fmt.Sprint(1+random.IntN(districts[p])))
		}
	}
	tr.settings.Methods, tr.settings.Threads = fsfgw.Methods(), 1
	tr.settings.Q = []float64{1, 2, 2, 1.5}[random.IntN(4)]
	tr.settings.Mass = []plans.Mass{plans.UniformMass, plans.PopulationMass}[random.IntN(2)]
	tr.settings.Scale = []plans.Scale{plans.PairScale, plans.StateScale}[random.IntN(2)]
	return tr
}

// run compares the plans with the layer's rows in the given order.
func (tr trial) run(t *testing.T, rows []int) *plans.Result {
	t.Helper()
	grid := testgrid.Layer(tr.width, tr.height)
	layer, ids, config := &geo.Layer{CRS: grid.CRS}, []string{}, district.Config{Population: "a"}
	for _, row := range rows {
		layer.Shapes = append(layer.Shapes, grid.Shapes[row])
		ids = append(ids, testgrid.ID(row))
	}
	layer.Columns = []*geo.Column{geo.TextColumn("GEOID", ids)}
	for c, column := range tr.columns {
		var values []float64
		for _, row := range rows {
			values = append(values, column[row])
		}
		name := string(rune('a' + c))
		layer.Columns = append(layer.Columns, numbers(name, values...))
		config.Features = append(config.Features, district.Feature{Name: name, Group: fmt.Sprint(c % 2)})
	}
	return compare(t, gridStudy(t, layer, config, strings.Join(tr.labels[0], ""), strings.Join(tr.labels[1], "")),
		tr.settings)
}

// essence lists every number of the comparisons that no label or order may change, to the bit.
func essence(result *plans.Result) []string {
	change := result.Changes[0]
	lines := []string{fmt.Sprint(change.DistrictsChanged, change.UnitsMoved, *change.PeopleMoved,
		change.CoreRetention, change.VariationOfInformation)}
	for _, c := range result.Comparisons {
		lines = append(lines, fmt.Sprint(c.Method, c.Distance, c.MeanWeights, c.WeightDeviations, c.Drivers))
		for _, pair := range c.Pairs {
			lines = append(lines,
				fmt.Sprint(c.Method, pair.Hamming, pair.Matched, pair.Distance, pair.Lambda, pair.Weights, pair.Scores),
				fmt.Sprint(c.Method, pair.Mismatches))
		}
	}
	slices.Sort(lines)
	return lines
}

func encode(t *testing.T, result *plans.Result) string {
	t.Helper()
	data, err := json.MarshalIndent(result, "", " ")
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestOrderAndLabelsChangeNothing(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(1, 1))
	for n := range 40 {
		tr := newTrial(random)
		shuffled := random.Perm(tr.width * tr.height)
		rows := slices.Sorted(slices.Values(shuffled))
		want := tr.run(t, rows)

		threaded, swapped, relabelled := tr, tr, tr
		threaded.settings.Threads = 3
		swapped.labels = [2][]string{tr.labels[1], tr.labels[0]}
		for p, labels := range tr.labels {
			names := random.Perm(5)
			relabelled.labels[p] = nil
			for _, label := range labels {
				relabelled.labels[p] = append(relabelled.labels[p], string(rune('A'+names[label[0]-'0'])))
			}
		}
		for what, diff := range map[string]string{
			"row order":  cmp.Diff(encode(t, want), encode(t, tr.run(t, shuffled))),
			"threads":    cmp.Diff(encode(t, want), encode(t, threaded.run(t, rows))),
			"plan order": cmp.Diff(essence(want), essence(swapped.run(t, rows))),
			"labels":     cmp.Diff(essence(want), essence(relabelled.run(t, rows))),
		} {
			if diff != "" {
				t.Fatalf("trial %d changes with %s:\n%s", n, what, diff)
			}
		}
	}
}

func TestUnchangedDistrictsHaveNoDistanceOrWeight(t *testing.T) {
	layer := testgrid.Layer(3, 3, numbers("rate", .1, .5, .2, .7, .3, .9, .4, .8, .6),
		numbers("other", .9, .1, .4, .4, .2, .3, .8, .5, .7))
	settings := plans.DefaultSettings()
	settings.Methods = fsfgw.Methods()
	study := gridStudy(t, layer, district.Config{}, "111 222 333", "777 899 889")
	for _, c := range compare(t, study, settings).Comparisons {
		same, changed := c.Pairs[0], c.Pairs[1:]
		testgrid.Equal(t, string(c.Method), same, plans.Pair{
			Match: plans.Match{A: "1", B: "7", Matched: true}, Weights: plans.ByFeature{"rate": 0, "other": 0},
			Scores: plans.ByFeature{"rate": 0, "other": 0}, Converged: true})
		testgrid.Equal(t, "the sum", c.Distance, changed[0].Distance+changed[1].Distance)
		testgrid.Equal(t, "the mean over all pairs", c.MeanWeights["rate"],
			(changed[0].Weights["rate"]+changed[1].Weights["rate"])/3)
	}
}

func TestThePlantedGerrymanderIsFound(t *testing.T) {
	t.Parallel()
	for seed := range uint64(4) {
		state := example.New(seed)
		files, err := state.Write(t.TempDir())
		if err != nil {
			t.Fatal(err)
		}
		result := compare(t, load(t, plans.Inputs{Plans: files.Plans, Config: files.Config}), plans.DefaultSettings())
		for name, scores := range result.Scores {
			if !*scores.Contiguous || *scores.PopulationDeviation > 0.03 {
				t.Errorf("seed %d: plan %s is in pieces or unbalanced", seed, name)
			}
		}
		var changed []string
		for _, pair := range result.Comparisons[0].Pairs {
			if pair.Distance > 0 {
				changed = append(changed, pair.A)
			}
		}
		testgrid.Equal(t, "changed districts", changed, state.Redrawn[:])
		var drivers []string
		for _, driver := range result.Comparisons[0].Drivers[:2] {
			drivers = append(drivers, driver.Feature)
		}
		testgrid.Equal(t, fmt.Sprint("leading drivers with seed ", seed),
			slices.Sorted(slices.Values(drivers)), []string{"BVAP", "DemShare"})
	}
}

func TestPairsWithNothingInCommonAreNamed(t *testing.T) {
	// District D lies inside the large district 1, but differs from the small district 2 in fewer units.
	result := compare(t, gridStudy(t, testgrid.Layer(8, 1), district.Config{}, "11111112", "DAAAAAAB"),
		plans.DefaultSettings())
	testgrid.Equal(t, "the left-over pair", result.Comparisons[0].Pairs[2].Match,
		plans.Match{A: "2", B: "D", Hamming: 2})
	testgrid.Warned(t, result.Warnings, "pairs-apart")
}

func TestWithoutFeaturesShapesAreCompared(t *testing.T) {
	result := compare(t, gridStudy(t, testgrid.Layer(4, 2), district.Config{}, "1111 2222", "1122 1122"),
		plans.DefaultSettings())
	testgrid.Warned(t, result.Warnings, "no-features")
	if c := result.Comparisons[0]; c.Method != fsfgw.GW || c.Distance <= 0 {
		t.Errorf("got %s with distance %g", c.Method, c.Distance)
	}
}

func TestTooLargeADistrictIsRefusedBeforeAnySolving(t *testing.T) {
	n := fsfgw.MaxPoints + 2
	study := gridStudy(t, testgrid.Layer(n, 1), district.Config{},
		strings.Repeat("1", n-1)+"2", strings.Repeat("1", n-2)+"22")
	_, err := plans.Compare(t.Context(), study, plans.DefaultSettings(), func(int, int) {
		t.Error("a pair was solved")
	})
	testgrid.WantError(t, err, "district 1 of a", "limit", "larger units")
}

func TestMisuseOfTheLibrary(t *testing.T) {
	study := func() *plans.Study { return gridStudy(t, testgrid.Layer(3, 1), district.Config{}, "112", "122") }
	for want, spoil := range map[string]func(*plans.Study, *plans.Settings){
		"at least two plans":     func(s *plans.Study, _ *plans.Settings) { s.Plans = s.Plans[:1] },
		"assigns 2 units":        func(s *plans.Study, _ *plans.Settings) { s.Plans[0].Assignment = []int{0, 1} },
		"without a label":        func(s *plans.Study, _ *plans.Settings) { s.Plans[0].Assignment[0] = 2 },
		"lacks its state":        func(s *plans.Study, _ *plans.Settings) { s.State = nil },
		"its own name":           func(s *plans.Study, _ *plans.Settings) { s.Plans[0].Name = "b" },
		"alpha":                  func(_ *plans.Study, s *plans.Settings) { s.Alpha = 1.5 },
		"the population setting": func(_ *plans.Study, s *plans.Settings) { s.Mass = plans.PopulationMass },
	} {
		s, settings := study(), plans.DefaultSettings()
		spoil(s, &settings)
		_, err := plans.Compare(t.Context(), s, settings, nil)
		testgrid.WantError(t, err, want)
	}

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := plans.Compare(ctx, study(), plans.DefaultSettings(), nil); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after cancelling", err)
	}
}
