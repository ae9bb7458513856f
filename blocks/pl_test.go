package blocks_test

import (
	"archive/zip"
	"bytes"
	"context"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"gonum.org/v1/gonum/floats"

	"github.com/redist/redist/blocks"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/internal/testenv"
)

// headerNames are the fields of the geographic header, in the order of the Census Bureau's layout.
var headerNames = strings.Fields(`FILEID STUSAB SUMLEV GEOVAR GEOCOMP CHARITER CIFSN LOGRECNO GEOID GEOCODE REGION
	DIVISION STATE STATENS COUNTY COUNTYCC COUNTYNS COUSUB COUSUBCC COUSUBNS SUBMCD SUBMCDCC SUBMCDNS ESTATE ESTATECC
	ESTATENS CONCIT CONCITCC CONCITNS PLACE PLACECC PLACENS TRACT BLKGRP BLOCK AIANHH AIHHTLI AIANHHFP AIANHHCC
	AIANHHNS AITS AITSFP AITSCC AITSNS TTRACT TBLKGRP ANRC ANRCCC ANRCNS CBSA MEMI CSA METDIV NECTA NMEMI CNECTA
	NECTADIV CBSAPCI NECTAPCI UA UATYPE UR CD116 CD118 CD119 CD120 CD121 SLDU18 SLDU22 SLDU24 SLDU26 SLDU28 SLDL18
	SLDL22 SLDL24 SLDL26 SLDL28 VTD VTDI ZCTA SDELM SDSEC SDUNI PUMA AREALAND AREAWATR BASENAME NAME FUNCSTAT GCUNI
	POP100 HU100 INTPTLAT INTPTLON LSADC PARTFLAG UGA`)

// headerLine takes fields written as NAME=value.
func headerLine(fields ...string) string {
	line := make([]string, len(headerNames))
	for _, field := range append(fields, "FILEID=PLST") {
		name, value, _ := strings.Cut(field, "=")
		line[slices.Index(headerNames, name)] = value
	}
	return strings.Join(line, "|") + "\n"
}

// segmentLine has tables of the given sizes. Cell c of a table holds its number t as 1000t + c.
func segmentLine(record, firstTable int, sizes ...int) string {
	line := "PLST|NM|000|01|" + strconv.Itoa(record)
	for t, size := range sizes {
		for cell := 1; cell <= size; cell++ {
			line += "|" + strconv.Itoa(1000*(firstTable+t)+cell)
		}
	}
	return line + "\r\n"
}

// madePL returns the files of a state with a city and two blocks, whose segments list them in the other order.
func madePL(state string) map[string]string {
	block := func(record, number, place string) string {
		return headerLine("SUMLEV=750", "LOGRECNO="+record, "GEOCODE="+state+"001000100"+number, "PLACE="+place,
			"COUSUB=00700", "VTD=00001"+record, "POP100=1001", "INTPTLAT=+35.5", "INTPTLON=-106.2"+record)
	}
	segment := func(firstTable int, sizes ...int) string {
		return segmentLine(1, 9, sizes...) + segmentLine(4, firstTable, sizes...) + segmentLine(3, firstTable, sizes...)
	}
	return map[string]string{
		"nmgeo2020.pl": headerLine("SUMLEV=060", "LOGRECNO=1", "COUSUB=00700", "BASENAME=Alton") +
			block("3", "1000", "25170") + block("4", "1001", "99999") +
			headerLine("SUMLEV=160", "LOGRECNO=5", "PLACE=25170", "BASENAME=Espa\xf1ola"),
		"nm000012020.pl": segment(1, 71, 73),
		"nm000022020.pl": segment(3, 71, 73, 3),
		"nm000032020.pl": segment(6, 10),
	}
}

func zipped(tb testing.TB, files map[string]string) string {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		entry, err := archive.Create(name)
		if err == nil {
			_, err = entry.Write([]byte(files[name]))
		}
		if err != nil {
			tb.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		tb.Fatal(err)
	}
	return testgrid.File(tb, "blocks.zip", data.String())
}

func unzipped(tb testing.TB, files map[string]string) string {
	folder := tb.TempDir()
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			tb.Fatal(err)
		}
	}
	return folder
}

func read(t *testing.T, path string) *blocks.File {
	t.Helper()
	f, err := blocks.Read(t.Context(), path, geo.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func count(t *testing.T, f *blocks.File, name string) []float64 {
	t.Helper()
	values, err := f.Count(name)
	if err != nil {
		t.Fatal(err)
	}
	return values
}

// The cells of tables P1 and P3 whose titles name each race, from the Bureau's list of them.
var cellsOfRace = map[string][]int{
	"Black": {4, 11, 16, 17, 18, 19, 27, 28, 29, 30, 37, 38, 39, 40, 41, 42, 48, 49, 50, 51, 52, 53, 58, 59, 60, 61,
		64, 65, 66, 67, 69, 71},
	"Native": {5, 12, 16, 20, 21, 22, 27, 31, 32, 33, 37, 38, 39, 43, 44, 45, 48, 49, 50, 54, 55, 56, 58, 59, 60, 62,
		64, 65, 66, 68, 69, 71},
	"Asian": {6, 13, 17, 20, 23, 24, 28, 31, 34, 35, 37, 40, 41, 43, 44, 46, 48, 51, 52, 54, 55, 57, 58, 59, 61, 62,
		64, 65, 67, 68, 69, 71},
	"Pacific": {7, 14, 18, 21, 23, 25, 29, 32, 34, 36, 38, 40, 42, 43, 45, 46, 49, 51, 53, 54, 56, 57, 58, 60, 61, 62,
		64, 66, 67, 68, 69, 71},
}

func TestPLFilesInEachForm(t *testing.T) {
	files := madePL("35")
	folder := unzipped(t, files)
	want := map[string]float64{
		"P0010001": 1001, "T_20_CENS_Hispanic": 2002, "T_20_CENS_White": 2005, "P0010004": 1004, "pop_asian": 2008,
		"V_20_VAP_Total": 3001, "V_20_VAP_Hispanic": 4002, "V_20_VAP_White": 4005, "P0030007": 3007, "vap_black": 4006,
		"H0010001": 5001, "H0010003": 5003, "P0050001": 6001,
	}
	for race, cells := range cellsOfRace {
		for _, cell := range cells {
			want["T_20_CENS_"+race] += float64(1000 + cell)
			want["V_20_VAP_"+race] += float64(3000 + cell)
		}
	}
	one := filepath.Join(folder, "nm000022020.pl")
	for path, hashed := range map[string]int{zipped(t, files): 1, folder: 4, one: 4} {
		f := read(t, path)
		testgrid.Equal(t, "IDs", f.IDs, []blocks.ID{350010001001000, 350010001001001})
		testgrid.Equal(t, "points", f.Points, []orb.Point{{-106.23, 35.5}, {-106.24, 35.5}})
		testgrid.Equal(t, "places", f.Places, []*blocks.Place{{Code: "25170", Name: "Española"}, nil})
		testgrid.Equal(t, "precincts", f.Codes[0].Texts(), []string{"000013", "000014"})
		testgrid.Equal(t, "population", f.Population(), "P0010001")
		testgrid.Equal(t, "files hashed", len(f.Files), hashed)
		for name, x := range want {
			testgrid.Equal(t, name, count(t, f, name), []float64{x, x})
		}
	}
}

func TestNewEnglandHasTowns(t *testing.T) {
	alton := &blocks.Place{Code: "00700", Name: "Alton"}
	testgrid.Equal(t, "places", read(t, zipped(t, madePL("33"))).Places, []*blocks.Place{alton, alton})
}

func TestDamagedPLFiles(t *testing.T) {
	const header, first = "nmgeo2020.pl", "nm000012020.pl"
	replace := func(old, with string) func(string) string {
		return func(text string) string { return strings.Replace(text, old, with, 1) }
	}
	for _, test := range []struct {
		reason, file string
		damage       func(string) string
		want         string
	}{
		{"cut off within a line", first, func(text string) string { return text[:len(text)-40] }, "line 3"},
		{"cut off after a line", first, func(text string) string { return text[:strings.LastIndex(text, "PLST")] },
			"lacks block 350010001001000"},
		{"a word for a count", first, replace("|1004|", "|many|"), `"many"`},
		{"segments of another release", header, replace("|1001|", "|7|"), "not of one set"},
		{"a block twice", header, replace("350010001001001", "350010001001000"), "twice"},
		{"no point", header, replace("+35.5", ""), "line 2"},
		{"the layout of 2010", header, func(string) string { return "PLST  NM04000000  00000014835\n" }, "before 2020"},
		{"the national file", header, func(string) string { return headerLine("SUMLEV=040") }, "no blocks"},
	} {
		t.Run(test.reason, func(t *testing.T) {
			files := madePL("35")
			files[test.file] = test.damage(files[test.file])
			_, err := blocks.Read(t.Context(), zipped(t, files), geo.ReadOptions{})
			testgrid.WantError(t, err, "blocks.zip#nm", test.want)
		})
	}

	files := madePL("35")
	delete(files, first)
	_, err := blocks.Read(t.Context(), unzipped(t, files), geo.ReadOptions{})
	testgrid.WantError(t, err, "lacks "+first)
}

func TestReadingPLFilesStops(t *testing.T) {
	path := zipped(t, madePL("35"))
	testenv.CancelThroughout(t, func(ctx context.Context) error {
		_, err := blocks.Read(ctx, path, geo.ReadOptions{})
		return err
	})
}

// The Bureau's own lines for the tracts must equal the sums of the blocks that we read.
func TestThePrototypesBlocksAddUpToItsTracts(t *testing.T) {
	folder := testenv.Shared(t, "blocks/ri2018_2020Style.pl")
	lines := func(name string) (fields [][]string) {
		data, err := os.ReadFile(filepath.Join(folder, "ri"+name+"2018_2020Style.pl"))
		if err != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(string(data)) {
			fields = append(fields, strings.Split(strings.TrimSpace(line), "|"))
		}
		return fields
	}
	want, adults := map[string]float64{}, lines("00002")
	add := func(name, field string) {
		x, err := strconv.ParseFloat(field, 64)
		if err != nil {
			t.Fatal(err)
		}
		want[name] += x
	}
	for i, area := range lines("geo") {
		if area[slices.Index(headerNames, "SUMLEV")] != "140" {
			continue
		}
		add("P0010001", area[slices.Index(headerNames, "POP100")])
		add("H0010001", adults[i][len(adults[i])-3])
		for race, cells := range cellsOfRace {
			for _, cell := range cells {
				add("V_20_VAP_"+race, adults[i][4+cell])
			}
		}
	}
	f := read(t, folder)
	testgrid.Equal(t, "blocks and counts checked", fmt.Sprint(len(f.IDs), len(want)), "569 6")
	for name, total := range want {
		testgrid.Equal(t, name, floats.Sum(count(t, f, name)), total)
	}
}

func FuzzPL(f *testing.F) {
	files := madePL("35")
	f.Add(files["nmgeo2020.pl"], files["nm000012020.pl"], files["nm000022020.pl"], files["nm000032020.pl"])
	f.Fuzz(func(t *testing.T, header, first, second, third string) {
		file, err := blocks.Read(t.Context(), unzipped(t, map[string]string{
			"nmgeo2020.pl": header, "nm000012020.pl": first, "nm000022020.pl": second, "nm000032020.pl": third,
		}), geo.ReadOptions{})
		if err != nil {
			return
		}
		if n := len(file.IDs); len(file.Points) != n || len(file.Places) != n || len(file.Codes[0].Texts()) != n {
			t.Errorf("%d blocks have %d points and %d places", n, len(file.Points), len(file.Places))
		}
		for _, name := range file.Counts() {
			if least := slices.Min(count(t, file, name)); least < 0 {
				t.Errorf("%s is %g", name, least)
			}
		}
	})
}
