package prepare_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/redist/redist/district"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/testenv"
	"github.com/redist/redist/prepare"
	"github.com/redist/redist/remedy"
)

func interpolating(step prepare.Interpolation) prepare.Recipe {
	return prepare.Recipe{Interpolations: []prepare.Interpolation{step}}
}

// tracts returns the areas west and east, of 300 and 900 people.
func tracts(rate []float64, edges ...float64) *geo.Layer {
	return strips([]string{"west", "east"}, edges, numbers("TOTPOP", 300, 900), numbers("rate", rate...))
}

func TestInterpolate(t *testing.T) {
	rate := []float64{10, 50}
	for _, c := range []struct {
		reason      string
		sources     *geo.Layer
		weight      string
		means, sums []float64
		warnings    []string
	}{
		{"b has 100 people of west and 300 of east", tracts(rate, 0, 3, 6),
			"TOTPOP", []float64{10, 40, 50}, []float64{200, 400, 600}, nil},
		{"the population is found by its name", tracts(rate, 0, 3, 6),
			"", []float64{10, 40, 50}, []float64{200, 400, 600}, nil},
		{"by area, b is half and half", tracts(rate, 0, 3, 6), "area",
			[]float64{10, 30, 50}, []float64{200, 400, 600}, nil},
		{
			"a missing rate is skipped, not taken as 0", tracts([]float64{10, -666666666}, 0, 3, 6), "",
			[]float64{10, 10, nan}, []float64{200, 400, 600}, []string{"no-data c"},
		},
		{
			"a unit that only borders on the sources has no data", tracts(rate, 0, 2, 4.001), "",
			[]float64{10, 50, nan}, []float64{300, 900, nan}, []string{"no-data c"},
		},
		{
			"people of an area that reaches out to sea are all placed", tracts(rate, 0, 4, 14), "",
			[]float64{10, 10, 50}, []float64{150, 150, 900}, []string{"count-gathered east"},
		},
		{
			"where the units are part of the territory, a straddling area gives only its share",
			strips([]string{"west", "east", "far"}, []float64{0, 4, 7, 9},
				numbers("TOTPOP", 300, 900, 50), numbers("rate", 10, 50, 90)), "",
			[]float64{10, 10, 50}, []float64{150, 150, 600}, []string{"count-unplaced east far"},
		},
		{
			"a missing count is no zero",
			strips([]string{"west", "east"}, []float64{0, 3, 6}, numbers("TOTPOP", 300, nan), numbers("rate", rate...)),
			"area",
			[]float64{10, 30, 50}, []float64{200, 100, nan}, []string{"count-incomplete b", "no-data c"},
		},
	} {
		t.Run(c.reason, func(t *testing.T) {
			result := build(t, three(), interpolating(prepare.Interpolation{
				Source: layerFile(t, c.sources), Weight: c.weight,
				Mean: []string{"rate"}, Sum: []string{"people = TOTPOP"},
			}))
			wantColumn(t, result, "rate", c.means...)
			wantColumn(t, result, "people", c.sums...)
			wantWarnings(t, result, c.warnings...)
		})
	}
}

func TestACoastalUnitThatIsNearlyAllWaterKeepsItsData(t *testing.T) {
	ids, edges := make([]string, 100), make([]float64, 101)
	for i := range ids {
		ids[i], edges[i+1] = "u"+strconv.Itoa(i), float64(i+1)
	}
	sources := layerFile(t, tracts([]float64{10, 50}, 0, 50, 99.005))
	result := build(t, strips(ids, edges),
		interpolating(prepare.Interpolation{Source: sources, Mean: []string{"rate"}}))
	wantColumn(t, result, "rate", append(slices.Repeat([]float64{10}, 50), slices.Repeat([]float64{50}, 50)...)...)
	wantWarnings(t, result, "partly-covered u99")
}

func TestInterpolateThroughBlocks(t *testing.T) {
	// Nobody lives in a; of east's 40 residents, 30 are in b; the block from 3.5 to 4.5 is split.
	blocks := strips([]string{"1", "2", "3", "4", "5"},
		[]float64{0, 2, 3, 3.5, 4.5, 6}, numbers("POP20", 0, 7, 20, 20, 0))
	result := build(t, three(), interpolating(prepare.Interpolation{
		Source: layerFile(t, tracts([]float64{10, 50}, 0, 3, 6)), Blocks: layerFile(t, blocks).File,
		Mean: []string{"rate"}, Sum: []string{"TOTPOP"},
	}))
	wantColumn(t, result, "TOTPOP", 0, 300+675, 225)
	wantColumn(t, result, "rate", nan, (300*10+675*50)/975.0, 50)
}

func TestAreaWithoutInhabitedBlocksGoesByArea(t *testing.T) {
	blocks := strips([]string{"1", "2"}, []float64{0, 2, 6}, numbers("POP20", 5, 0))
	result := build(t, three(), interpolating(prepare.Interpolation{
		Source: layerFile(t, tracts([]float64{10, 50}, 0, 3, 6)),
		Blocks: layerFile(t, blocks).File, Sum: []string{"TOTPOP"},
	}))
	wantColumn(t, result, "TOTPOP", 300, 300, 600)
}

func TestSourcesInAnotherCoordinateSystem(t *testing.T) {
	sources := tracts([]float64{10, 50}, 0, 3, 6)
	var err error
	if sources.CRS, err = geo.ParseCRS("EPSG:3857"); err != nil {
		t.Fatal(err)
	}
	sources.Shapes = sources.CRS.Project(sources.Shapes)
	means := interpolating(prepare.Interpolation{Source: layerFile(t, sources), Mean: []string{"rate"}})
	wantColumn(t, build(t, three(), means), "rate", 10, 40, 50)
}

func TestSumsKeepTheirTotalAndMeansTheirRange(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	row := func(n int) *geo.Layer {
		ids, edges, counts := make([]string, n), []float64{0, 100}, make([]float64, n)
		for i := range n {
			ids[i], counts[i] = "u"+strconv.Itoa(i), float64(1+random.IntN(1000))
			edges = append(edges, 100*random.Float64())
		}
		edges = edges[:n+1]
		slices.Sort(edges)
		return strips(ids, edges, numbers("n", counts...))
	}
	for trial := range 20 {
		sources := row(2 + random.IntN(30))
		step := prepare.Interpolation{
			Source: layerFile(t, sources), Weight: "n", Sum: []string{"sum = n"}, Mean: []string{"mean = n"},
		}
		if trial%2 == 1 {
			step.Blocks, step.BlockWeight = layerFile(t, row(200)).File, "n"
		}
		result, counts := build(t, row(2+random.IntN(30)), interpolating(step)), values(t, sources, "n")
		if got := floats.Sum(values(t, result.Layer, "sum")); !(math.Abs(got-floats.Sum(counts)) < 1e-6) {
			t.Errorf("trial %d: the total is %v, want %v", trial, got, floats.Sum(counts))
		}
		means := values(t, result.Layer, "mean")
		if floats.Min(means) < floats.Min(counts)-1e-9 || floats.Max(means) > floats.Max(counts)+1e-9 {
			t.Errorf("trial %d: the means %v leave the range of %v", trial, means, counts)
		}
	}
}

func TestInterpolateRefusals(t *testing.T) {
	areas, rate := layerFile(t, tracts([]float64{-10, 50}, 0, 3, 6)), []string{"rate"}
	elsewhere := layerFile(t, tracts([]float64{10, 50}, 50, 53, 56))
	for _, c := range []struct {
		reason string
		step   prepare.Interpolation
		want   string
	}{
		{"nothing asked for", prepare.Interpolation{Source: areas}, "nothing is taken from"},
		{"a negative weight", prepare.Interpolation{Source: areas, Weight: "rate", Mean: rate},
			"west has -10 in column rate"},
		{"another place", prepare.Interpolation{Source: elsewhere, Mean: rate},
			"no unit of precincts gets a value for rate"},
		{"blocks of another place",
			prepare.Interpolation{Source: areas, Blocks: elsewhere.File, Mean: rate}, "no inhabited block"},
		{"blocks without people", prepare.Interpolation{Source: areas, Blocks: layerFile(t, three()).File, Mean: rate},
			"the block-weight setting"},
		{"a table in place of shapes",
			prepare.Interpolation{Source: file(t, "t.csv", "GEOID,rate\nwest,1\n"), Mean: rate}, "the table setting"},
		{"a broken formula", prepare.Interpolation{Source: areas, Mean: []string{"x = rate *"}},
			`in the formula "x = rate *"`},
	} {
		_, err := prepare.Build(t.Context(), three(), interpolating(c.step))
		wantError(t, c.reason, err, c.want)
	}
}

func TestAreasWithoutIDsPointToTheirOwnSetting(t *testing.T) {
	areas := file(t, "tracts--id.geojson", `{"type": "Feature", "properties": {"rate": 0.5},
		"geometry": {"type": "Polygon", "coordinates": [[[0, 0], [1, 0], [1, 1]]]}}`)
	joins := []prepare.Join{{Source: file(t, "t.csv", "GEOID,rate\nwest,1\n")}}
	step := prepare.Interpolation{Source: areas, Joins: joins, Mean: []string{"rate"}}
	_, err := prepare.Build(t.Context(), three(), interpolating(step))
	wantError(t, "the file keeps its name", err, areas.File)
	if !errors.Is(err, district.ErrNoID) {
		t.Fatalf("%v does not wrap %v", err, district.ErrNoID)
	}
	if got := remedy.Of(err).Remedies(); len(got) != 1 || got[0].Setting != remedy.SourceID {
		t.Errorf("the remedies are %v, want only %s", got, remedy.SourceID)
	}
}

func TestBuildStopsWhenCanceled(t *testing.T) {
	areas := layerFile(t, tracts([]float64{10, 50}, 0, 3, 6))
	recipe := interpolating(prepare.Interpolation{Source: areas, Blocks: areas.File, Mean: []string{"rate"}})
	recipe.Joins = []prepare.Join{{Source: file(t, "t.csv", "GEOID,x\na,1\nb,2\nc,4\n")}}
	recipe.Derive.Columns = []string{"y = 2 * x"}
	testenv.CancelThroughout(t, func(ctx context.Context) error {
		_, err := prepare.Build(ctx, three(), recipe)
		return err
	})
}
