package plans_test

import (
	"cmp"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/remedy"
)

// The state of these tests is a grid of eight by four, with a thousand people in each unit.
const (
	strips   = "11223344 11223344 11223344 11223344"
	quarters = "11112222 11112222 33334444 33334444"
)

func state(columns ...*geo.Column) *geo.Layer {
	people := numbers("TOTPOP", slices.Repeat([]float64{1000}, 32)...)
	return testgrid.Layer(8, 4, append([]*geo.Column{people}, columns...)...)
}

func texts(name, values string) *geo.Column {
	return geo.TextColumn(name, strings.Split(values, ","))
}

func shapesOf(picture string) (shapes []orb.MultiPolygon) {
	squares := state().Shapes
	for _, units := range plans.NewPlan("", testgrid.Labels(picture)).Members() {
		var parts []orb.MultiPolygon
		for _, unit := range units {
			parts = append(parts, squares[unit])
		}
		shapes = append(shapes, geo.Dissolve(parts))
	}
	return shapes
}

func mapOf(shapes []orb.MultiPolygon, columns ...*geo.Column) *geo.Layer {
	return &geo.Layer{Table: geo.Table{Columns: columns}, Shapes: shapes, CRS: geo.LonLat()}
}

// A reading is what should be made of one plan.
type reading struct {
	reason string
	// The plan is one of these.
	layer *geo.Layer
	table string
	// want is a picture, and labels the districts' labels if they are not those of the picture.
	want, labels string
	// warnings lists all the kinds, in any order.
	warnings string
}

func kindsOf(warnings []geo.Warning) string {
	var kinds []string
	for _, w := range warnings {
		if w.Kind != "island" {
			kinds = append(kinds, w.Kind)
		}
	}
	slices.Sort(kinds)
	return strings.Join(slices.Compact(kinds), " ")
}

// numbered draws a plan with each district as its place among the labels, from 1.
func numbered(plan *plans.Plan) string {
	drawn := make([]byte, len(plan.Assignment))
	for unit, district := range plan.Assignment {
		drawn[unit] = ".123456789"[district+1]
	}
	return string(drawn)
}

// checkReadings puts each plan on the units, after any other plans.
func checkReadings(t *testing.T, units *geo.Layer, others []string, readings []reading) {
	t.Helper()
	precincts := testgrid.Write(t, "units.geojson", units)
	for _, test := range readings {
		t.Run(test.reason, func(t *testing.T) {
			file := testgrid.File(t, "plan.csv", test.table)
			if test.layer != nil {
				file = testgrid.Write(t, "plan.geojson", test.layer)
			}
			study := load(t, plans.Inputs{Precincts: precincts, Plans: append(slices.Clone(others), file)})
			plan := study.Plans[len(others)]
			testgrid.Equal(t, "plan", numbered(plan), strings.ReplaceAll(test.want, " ", ""))
			testgrid.Equal(t, "labels", strings.Join(plan.Labels, ","), cmp.Or(test.labels, "1,2,3,4"))
			testgrid.Equal(t, "warnings", kindsOf(study.Warnings), test.warnings)
		})
	}
}

func TestWhatIsADistrictAmongOutlines(t *testing.T) {
	four := shapesOf(strips)
	and := func(more ...orb.MultiPolygon) []orb.MultiPolygon { return slices.Concat(four, more) }
	// The sea takes in most of the units along the east coast.
	coast := slices.Concat(four[:3], []orb.MultiPolygon{box(6, 0, 7.4, 4), box(7.4, 0, 9, 4)})
	const shore = "mostly-outside"
	abroad := []orb.MultiPolygon{box(20, 0, 22, 4), box(22, 0, 24, 4)}
	checkReadings(t, state(), nil, []reading{
		{reason: "water by its label", layer: mapOf(coast, texts("DISTRICT", "1,2,3,4,Water")),
			want: strips, warnings: shore},
		{reason: "water by its Census ID", layer: mapOf(coast, texts("GEOID", "0901,0902,0903,0904,09ZZ")),
			want: strips, labels: "901,902,903,904", warnings: shore},
		{reason: "water by its name", layer: mapOf(coast, texts("CD", "1,2,3,4,5"),
			texts("NAMELSAD", "a,b,c,d,Congressional Districts not defined")),
			want: strips, warnings: shore + " no-district"},
		{reason: "water by its land", layer: mapOf(coast, texts("CD", "1,2,3,4,77"), numbers("ALAND", 9, 8, 7, 6, 0)),
			want: strips, warnings: shore + " no-district"},
		{reason: "a code that holds no unit", layer: mapOf(and(box(8, 0, 8.1, 4)), texts("CD", "1,2,3,4,99")),
			want: strips, warnings: "no-district"},
		{reason: "an empty shape for what is unassigned",
			layer: mapOf(and(nil), texts("id", "1,2,3,4,0")), want: strips, warnings: "no-district"},
		{reason: "a second row with no shape", layer: mapOf(and(nil, nil), texts("NAME", "1,2,3,4,1,2")), want: strips},
		{reason: "a floterial district", layer: mapOf(and(box(0, 0, 4, 4)), texts("DISTRICT", "1,2,3,4,5")),
			want: strips, warnings: "overlaid-districts"},
		{reason: "one that straddles two, and a seat at large",
			layer: mapOf(and(box(1, 0, 3, 4), box(0, 0, 8, 4)), texts("DISTRICT", "1,2,3,4,5,AL")),
			want:  strips, warnings: "overlaid-districts"},
		{reason: "no labels at all", layer: mapOf(four), want: strips, warnings: "numbered-rows"},
		{reason: "colours alone", layer: mapOf(four, texts("fill", "#f00,#0f0,#00f,#fff")),
			want: strips, warnings: "numbered-rows"},
		{reason: "a city's own name for its districts", layer: mapOf(four, numbers("AssemDist", 23, 24, 25, 27)),
			want: strips, labels: "23,24,25,27"},
		{reason: "numbers within counties",
			layer: mapOf(four, texts("COUNTY", "Ash,Ash,Elm,Elm"), texts("DISTRICT", "1,2,1,2")),
			want:  strips, labels: "Ash 1,Ash 2,Elm 1,Elm 2"},
		{reason: "numbers within names",
			layer: mapOf(four, texts("NAME", "AS1,AS2,AS3,EL1"), texts("DISTRICT", "1,2,3,1")),
			want:  strips, labels: "AS 1,AS 2,AS 3,EL 1"},
		{reason: "counties' parts of districts",
			layer: mapOf(four, texts("COUNTY", "Ash,Elm,Elm,Fir"), texts("DISTRICT", "1,1,2,2")),
			want:  "11112222 11112222 11112222 11112222", labels: "1,2", warnings: "other-units"},
		{reason: "a national file", layer: mapOf(and(abroad...),
			texts("STATEFP", "09,09,09,09,44,44"), texts("CD119FP", "01,02,03,04,01,02")), want: strips},
		{reason: "a national file that names the state only in its IDs", layer: mapOf(and(abroad...),
			texts("GEOID", "0901,0902,0903,0904,4401,4402"), texts("CD119FP", "01,02,03,04,01,02")), want: strips},
	})
}

func TestWhatIsADistrictInATable(t *testing.T) {
	const unfinished = "11223344 11223344 11223344 00000000"
	whole := []string{testgrid.File(t, "whole.csv", testgrid.Table(strips))}
	checkReadings(t, state(), whole, []reading{
		{reason: "0 for what is left to do", table: testgrid.Table(unfinished),
			want: "11223344 11223344 11223344 ........", warnings: "no-district unassigned"},
		{reason: "99 likewise", table: strings.ReplaceAll(testgrid.Table(unfinished), ",0\n", ",99\n"),
			want: "11223344 11223344 11223344 ........", warnings: "no-district unassigned"},
		{reason: "as many districts, from 0", table: testgrid.Table("00112233 00112233 00112233 00112233"),
			want: strips, labels: "0,1,2,3"},
		{reason: "one more district, from 0", table: testgrid.Table("00112233 00112233 00112233 04444443"),
			want: "11223344 11223344 11223344 15555554", labels: "0,1,2,3,4", warnings: "doubtful-district"},
		{reason: "districtr's table", table: strings.Replace(strings.Replace(
			testgrid.Table("00112233 00112233 00112233 00112233"), ",0\n", ",0_1\n", 1),
			"GEOID,District", `"id-ct-vtds-4-CongressionalDistricts",assignment`, 1),
			want: strips, warnings: "overlapping-districts"},
	})
}

func TestNumbersWithinCountiesAmongUnits(t *testing.T) {
	const twice = "11221122 11221122 11221122 11221122"
	county := districts("COUNTY", "AAAAEEEE AAAAEEEE AAAAEEEE AAAAEEEE")
	checkReadings(t, state(county), nil, []reading{
		{reason: "the file has the county", layer: state(county, districts("DISTRICT", twice)),
			want: strips, labels: "A 1,A 2,E 1,E 2"},
		{reason: "only the units have it", table: testgrid.Table(twice),
			want: twice, labels: "1,2", warnings: "repeated-numbers"},
		{reason: "both counties are split", layer: state(county, districts("DISTRICT", halves)),
			want: halves, labels: "1,2"},
	})
	file := testgrid.Write(t, "plan.geojson", state(county, districts("DISTRICT", halves)))
	study := load(t, plans.Inputs{Plans: []string{file + ":COUNTY+DISTRICT"}})
	testgrid.Equal(t, "as the user says", study.Plans[0].Labels, []string{"A 1", "A 2", "E 1", "E 2"})
}

const halves = "11111111 11111111 22222222 22222222"

func TestWhichColumnHoldsTheDistricts(t *testing.T) {
	const scattered = "12341234 34123412 12341234 34123412"
	old := districts("CD", quarters)
	checkReadings(t, state(), nil, []reading{
		{reason: "districtr adds its plan to the enacted one", layer: state(old, districts("districtr", strips)),
			want: strips, warnings: "other-plan-column"},
		{reason: "another chamber is no rival", layer: state(districts("SEND", halves), districts("DISTRICT", strips)),
			want: strips},
		{reason: "DISTRICT numbers the precincts of a town", layer: state(districts("DISTRICT", scattered), old),
			want: quarters, warnings: "column-passed-over"},
		{reason: "PLAN is the plan's name", layer: state(districts("PLAN", strings.Repeat("A", 32)), old),
			want: quarters, warnings: "column-passed-over"},
		{reason: "no name, but equal and connected",
			layer: state(districts("SB757", strips), districts("x", scattered)), want: strips},
	})
	for reason, layer := range map[string]*geo.Layer{
		"an enacted plan and another": state(old, districts("SB757", strips)),
		"a plan and a proposal":       state(districts("DISTRICT", quarters), districts("PROPOSED", strips)),
	} {
		_, err := plans.Load(t.Context(), plans.Inputs{Plans: []string{testgrid.Write(t, "plan.geojson", layer)}})
		testgrid.WantError(t, err, "cannot tell")
		testgrid.Equal(t, reason, remedy.Of(err).Remedies()[0].Candidates, layer.Names()[2:])
	}
}

func TestNoChangeIsCheckedAgainstOtherReadings(t *testing.T) {
	const draft = "11123344 11123344 11123344 11123344" // Too unequal to be taken for a plan on its own.
	write := func(columns ...*geo.Column) string {
		return testgrid.Write(t, "plan.geojson", state(append(columns, districts("DISTRICT", quarters))...))
	}
	for _, files := range [][]string{
		{write(), write(districts("mine", draft))},
		{write(districts("SEND", halves)), write(districts("SEND", "11112222 11112222 11112222 11112222"))},
	} {
		_, err := plans.Load(t.Context(), plans.Inputs{Plans: files})
		testgrid.WantError(t, err, "cannot tell", "by DISTRICT it is the same plan")
		load(t, plans.Inputs{Plans: files, District: "DISTRICT"})
	}

	same := load(t, plans.Inputs{Plans: []string{write(districts("SEND", halves)), write()}})
	testgrid.Equal(t, "warnings where the other column is another chamber's", kindsOf(same.Warnings), "")
	table := testgrid.File(t, "plan.csv", testgrid.Table(quarters))
	testgrid.Warned(t, load(t, plans.Inputs{Plans: []string{write(districts("mine", draft)), table}}).Warnings,
		"other-reading")
}

func TestShapesDecideWhetherRowsAreTheSameUnits(t *testing.T) {
	edited := func(edit func(shapes []orb.MultiPolygon, labels []string)) *geo.Layer {
		layer, labels := testgrid.Layer(8, 4), testgrid.Labels(strips)
		edit(layer.Shapes, labels)
		layer.Columns = append(layer.Columns, geo.TextColumn("DISTRICT", labels))
		return layer
	}
	const byArea = "other-units shapes-differ"
	checkReadings(t, state(), nil, []reading{
		{reason: "all renumbered", want: strips, warnings: byArea,
			layer: edited(func(shapes []orb.MultiPolygon, labels []string) {
				slices.Reverse(shapes)
				slices.Reverse(labels)
			})},
		{reason: "two numbers swapped", want: strips, warnings: byArea,
			layer: edited(func(shapes []orb.MultiPolygon, labels []string) {
				shapes[1], shapes[2], labels[1], labels[2] = shapes[2], shapes[1], labels[2], labels[1]
			})},
		{reason: "drawn a little differently", want: strips,
			layer: edited(func(shapes []orb.MultiPolygon, _ []string) {
				shapes[1], shapes[2] = box(1, 0, 2.2, 1), box(2.2, 0, 3, 1)
			})},
		{reason: "clipped to the shore", want: strips,
			layer: edited(func(shapes []orb.MultiPolygon, _ []string) { shapes[0] = box(0.9, 0.5, 1, 1) })},
	})

	merged := edited(func(shapes []orb.MultiPolygon, _ []string) { shapes[30] = box(6, 3, 8, 4) })
	merged = mapOf(merged.Shapes[:31], geo.TextColumn("GEOID", merged.Columns[0].Texts()[:31]),
		geo.TextColumn("DISTRICT", testgrid.Labels(strips)[:31]))
	checkReadings(t, state(), nil, []reading{{reason: "two merged", layer: merged, want: strips, warnings: byArea}})
}

func TestOutlinesWithIDsAreNotPrecincts(t *testing.T) {
	t.Parallel()
	// In both plans district 1 has an island in a row of its own, and one line moves by a fifth of a district.
	for reason, data := range map[string]*geo.Column{
		"with names": texts("NAME", "a,b,c"), "with data": numbers("Income", 50, 70, 90),
	} {
		var files []string
		for _, x := range []float64{5, 6} {
			shapes := []orb.MultiPolygon{box(0, 0, x, 4), box(x, 0, 10, 4), box(-2, 0, -1, 1)}
			layer := mapOf(shapes, texts("ID", "1,2,3"), texts("DISTRICT", "1,2,1"), data)
			files = append(files, testgrid.Write(t, "plan.geojson", layer))
		}
		study := load(t, plans.Inputs{Plans: files})
		if !study.ShapesOnly() || picture(study.Plans[0]) == picture(study.Plans[1]) {
			t.Errorf("%s, the outlines were joined by ID", reason)
		}
	}
}

func TestCountiesPartsOfDistrictsAreNotPrecincts(t *testing.T) {
	t.Parallel()
	// Each district is in four parts, and the line moves by a fifth of each.
	var files []string
	for _, x := range []float64{5, 6} {
		var shapes []orb.MultiPolygon
		for y := range 4 {
			shapes = append(shapes, box(0, float64(y), x, float64(y+1)), box(x, float64(y), 10, float64(y+1)))
		}
		layer := mapOf(shapes, districts("ID", "12345678"), districts("DISTRICT", "12121212"))
		files = append(files, testgrid.Write(t, "plan.geojson", layer))
	}
	if study := load(t, plans.Inputs{Plans: files}); picture(study.Plans[0]) == picture(study.Plans[1]) {
		t.Error("the parts were joined by ID, and the change was missed")
	}
}

func TestDistrictsThatTheUnitsDoNotCover(t *testing.T) {
	cut := state()
	cut = mapOf(cut.Shapes[:24], geo.TextColumn("GEOID", cut.Columns[0].Texts()[:24]),
		numbers("TOTPOP", slices.Repeat([]float64{1000}, 24)...))
	four := texts("DISTRICT", "1,2,3,4")
	checkReadings(t, cut, nil, []reading{
		{reason: "all lose alike", layer: mapOf(shapesOf(strips), four), want: strips[:26],
			warnings: "uncovered-districts"},
		{reason: "two lose half", layer: mapOf(shapesOf(quarters), four), want: quarters[:26],
			warnings: "several-members uncovered-districts"},
	})
	lake := append(shapesOf(strips)[:3], box(6, 0, 12, 4))
	checkReadings(t, state(), nil, []reading{
		{reason: "a lake costs no people", layer: mapOf(lake, four), want: strips, warnings: "uncovered-water"},
	})
}
