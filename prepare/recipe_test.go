package prepare_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/redist/redist/internal/testenv"
	"github.com/redist/redist/prepare"
)

func TestRecipeRefusals(t *testing.T) {
	for _, c := range []struct{ reason, text, want string }{
		{"a mistyped key", "[[interpolate]]\nfile = 'x'\nwieght = 'p'",
			`line 3: unknown key "wieght"; did you mean "weight"?`},
		{"a mistyped key of the source", "[[join]]\nfiel = 'x'", `did you mean "file"?`},
		{"a mistyped key of the config", "[config]\npopulaton = 'x'", `did you mean "population"?`},
		{"a later format", "version = 2\n[[novelty]]", "update redist"},
		{"an empty file", "", "has no steps"},
		{"no file", "[[raster]]\nname = 'x'", "[[raster]] number 1 names no file"},
		{"a column without a formula", "[derive]\ncolumns = ['x']", "needs a name and a formula"},
		{"every absent file is named at once",
			"[[join]]\nfile = 'acs/*.json'\n[[raster]]\nfile = 'b.tif'", "*.json and "},
	} {
		recipe, err := prepare.ReadRecipe(file(t, "recipe.toml", c.text).File)
		if err == nil {
			_, err = prepare.Build(t.Context(), three(), recipe)
		}
		wantError(t, c.reason, err, c.want)
	}
}

// acsTables gives the number of cells in each table of the 2020 ACS that the paper's recipe uses.
var acsTables = map[string]int{
	"B01001": 49, "B01002": 3, "B01003": 1, "B02001": 10, "B03003": 3,
	"B08303": 13, "B15003": 25, "B19013": 1, "B23025": 7, "B25003": 3,
	"B25014": 13, "B25024": 11, "B25034": 11, "B25035": 1, "B25064": 1,
	"B25070": 11, "B25077": 1, "B25091": 23, "C16002": 14,
}

// acsRows makes a table with a header. In the first block group, cell 1 holds 1,000 and
// every other its own number, so that a result shows which cells went into it. The year built is 1981.
func acsRows(table string, suffixes ...string) [][]string {
	rows := [][]string{
		{"GEO_ID", "NAME"}, {"1500000US" + bg1, "One"}, {"1500000US" + bg2, "Two"}, {"1500000US" + bg3, "Three"},
	}
	for cell := 1; cell <= acsTables[table]; cell++ {
		for _, suffix := range suffixes {
			rows[0] = append(rows[0], fmt.Sprintf("%s_%03d%s", table, cell, suffix))
			for row := 1; row < len(rows); row++ {
				estimate := cell
				if cell == 1 {
					estimate = 1000 * row
				}
				if table == "B25035" {
					estimate = 1980 + row
				}
				rows[row] = append(rows[row], map[string]string{"E": strconv.Itoa(estimate), "M": "99"}[suffix])
			}
		}
	}
	return rows
}

func saveAsAPI(t *testing.T, dir, table string) {
	text, _ := json.Marshal(acsRows(table, "E", "EA", "M", "MA"))
	save(t, filepath.Join(dir, table+".json"), strings.ReplaceAll(string(text), `""`, "null"))
}

func saveAsDownload(t *testing.T, dir, table string) {
	rows := acsRows(table, "E", "M")
	labels := append([]string{"Geography", "Geographic Area Name"},
		slices.Repeat([]string{"Estimate!!Total:", "Margin of Error!!Total:"}, acsTables[table])...)
	text := "\ufeff"
	for _, row := range slices.Insert(rows, 1, labels) {
		text += `"` + strings.Join(row, `","`) + "\",\r\n"
	}
	save(t, filepath.Join(dir, "ACSDT5Y2020."+table+"-Data.csv"), text)
}

func TestThePapersRecipe(t *testing.T) {
	text, err := os.ReadFile(filepath.Join(testenv.Root(), "data", "paper.toml"))
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	downloads := filepath.Join(dir, "downloads")
	for table := range acsTables {
		saveAsAPI(t, filepath.Join(downloads, "NC"), table)
		saveAsDownload(t, filepath.Join(downloads, "NC"), table)
	}
	run(t, "ogr2ogr", filepath.Join(dir, "bg.shp.zip"), layerFile(t, blockGroups()).File)
	if err := os.Rename(filepath.Join(dir, "bg.shp.zip"), filepath.Join(downloads, "NC/tl_2020_37_bg.zip")); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"ndvi_2020", "lst_2020", "ntl_2020"} {
		tiff(t, filepath.Join(downloads, name+".tif"), 0, "2 -9999 6 8 10 12",
			degrees+"-ot Float32 -a_nodata none -co COMPRESS=LZW")
	}
	tiff(t, filepath.Join(downloads, "Annual_NLCD_FctImp_2020_CU_C1V1.tif"), 0,
		"2 4 6 8 10 12", degrees+"-ot Byte -a_nodata 250 -co TILED=YES")
	tiff(t, filepath.Join(downloads, "rast_gdpTot_1990_2020_30arcsec.tif"), 0,
		"2 4 6 8 10 12", degrees+strings.Repeat("-b 1 ", 7)+"-scale_7 0 1 0 10")
	precincts := three(numbers("T_20_CENS_Total", 900, 2100, 3000),
		numbers("V_20_VAP_Total", 800, 900, 1000), numbers("V_20_VAP_Black", 200, 90, 0),
		numbers("E_20_PRES_Dem", 300, 100, 50), numbers("E_20_PRES_Rep", 100, 300, 50))

	sum := func(from, to float64) float64 { return (from + to) * (to - from + 1) / 2 }
	want := map[string]float64{
		"POP": 1000, "Female": 2.6, "MedAge": 1000, "Black": 0.3, "Hisp": 0.3,
		"U18": (sum(3, 6) + sum(27, 30)) / 10, "O65": (sum(20, 25) + sum(44, 49)) / 10,
		"LtHS": sum(2, 16) / 10, "Income": 1000, "Unemp": 100 * 5.0 / 3, "Eng": 3.4,
		"Apt": 2.4, "Mobile": 1, "OwnCost30": 100 * (sum(8, 11) + sum(19, 22)) / (1000 - 12 - 23),
		"RentCost30": 100 * sum(7, 10) / (1000 - 11),
		"Renters":    0.3, "MedRent": 1000, "HomeVal": 1000, "YearBuilt": 1981, "Pre80": 4.5,
		"NDVI": 2, "LST": 2, "GDP": 60, "NTL": 2, "Imperv": 3, "Solo": 5.4, "Commute60": 2.5, "BVAP": 25, "G20Dem": 75,
	}
	for _, pattern := range []string{"*.json", "*-Data.csv"} {
		recipe, err := prepare.ReadRecipe(save(t, filepath.Join(dir, "paper.toml"),
			strings.Replace(string(text), "acs2020_*.csv", pattern, 1)))
		if err != nil {
			t.Fatal(err)
		}
		result := build(t, precincts, recipe)
		groups, logs := map[string]int{}, ""
		for _, f := range result.Config.Features {
			got := values(t, result.Layer, f.Name)[0]
			if !(got > want[f.Name]*(1-1e-6) && got < want[f.Name]*(1+1e-6)) {
				t.Errorf("%s: %s is %v, want %v", pattern, f.Name, got, want[f.Name])
			}
			groups[f.Group]++
			if f.Log {
				logs += f.Name + " "
			}
		}
		wantGroups := map[string]int{
			"Demographics": 7, "Socioeconomic": 4, "Housing": 9, "Environmental": 7, "Political": 2,
		}
		if diff := cmp.Diff(wantGroups, groups); diff != "" {
			t.Error(diff)
		}
		if want := "POP Female Black Hisp Unemp Eng HomeVal YearBuilt LST GDP NTL Imperv Solo BVAP "; logs != want {
			t.Errorf("the logged features are %q, want %q", logs, want)
		}
	}
}
