package geo_test

import (
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/redist/redist/geo"
)

func TestTablesAsPeopleSaveThem(t *testing.T) {
	const (
		clean = "GEOID,Name,CD\n01001A,Peña,1A\n01002,Elm,\n01003,Oak,02\n"
		want  = "GEOID|Name|CD/01001A|Peña|1A/01002|Elm|/01003|Oak|02"
	)
	swap := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(clean) }
	utf16 := func(order unicode.Endianness, bom unicode.BOMPolicy) string {
		return must(unicode.UTF16(order, bom).NewEncoder().String(swap(",", "\t")))
	}
	for _, c := range []struct{ reason, content, warning string }{
		{"clean", clean, ""},
		{"a byte-order mark before a quote", "\ufeff" + swap("GEOID", `"GEOID"`), ""},
		{"Excel's Unicode text", utf16(unicode.LittleEndian, unicode.UseBOM), ""},
		{"UTF-16 without a mark", utf16(unicode.BigEndian, unicode.IgnoreBOM), ""},
		{"a Windows code page", swap("ñ", "\xf1"), "encoding-assumed"},
		{"pipes and CRLF", swap(",", "|", "\n", "\r\n"), ""},
		{"old Mac line ends", swap("\n", "\r"), ""},
		{"semicolons with Excel's hint", "sep=;\n" + swap(",", ";"), ""},
		{"padding", swap(",", " ,\u00a0", "Elm", `Elm `), ""},
		{"padding around quotes", swap("Elm", ` "Elm" `), ""},
		{"blank rows", "\n,,\n" + swap("Elm,\n", "Elm,\n\n,,\n"), ""},
		{"empty columns at both sides", "," + strings.TrimSuffix(swap("\n", ",\n,"), ","), ""},
		{"codes protected from Excel", swap("01002", `="01002"`), ""},
		{"a row without its empty last cell", swap("Elm,", "Elm"), "rows-short"},
		{"a title", "Plan of 2023\n\n" + clean, "rows-skipped"},
		{"a title of two cells", "Exported:,3 May,\n" + clean, "rows-skipped"},
		{"a comment", "# by hand, with care\n" + clean, "rows-skipped"},
		{"a row of units", swap("CD\n", "CD\n,text,number\n"), "rows-skipped"},
		{"a total and a note", clean + "Total,,3\nSource: the county\n", "rows-skipped"},
		{"files pasted together", swap("01003", "GEOID,Name,CD\n01003"), "rows-skipped"},
	} {
		l, err := geo.Read(t.Context(), file(t, "plan.csv", c.content), geo.ReadOptions{})
		if err != nil {
			t.Errorf("%s: %v", c.reason, err)
		} else if dump(l) != want || kinds(l.Warnings) != c.warning || l.Headerless || l.Shapes != nil {
			t.Errorf("%s: got %s with %v", c.reason, dump(l), l.Warnings)
		}
	}
}

func TestHeaders(t *testing.T) {
	for _, c := range []struct{ reason, content, want string }{
		{"none", "370010201001000,4\n370010201001001,5\n", "1|2/370010201001000|4/370010201001001|5"},
		{"none, and the first unit is in no district",
			"3700100012W,ZZ\n37001000128,5\n", "1|2/3700100012W|ZZ/37001000128|5"},
		{"none, and the first district is blank", "37001000001,\n37001000002,5\n37001000003,5\n",
			"1|2/37001000001|/37001000002|5/37001000003|5"},
		{"none, and IDs are words", "Ash,1\nElm,2\n", "1|2/Ash|1/Elm|2"},
		{"none, and districts are letters", "101,A\n102,B\n", "1|2/101|A/102|B"},
		{"none, under a title", "House plan\n101,1\n102,2\n", "1|2/101|1/102|2"},
		{"none, in columns of spaces", "101   1\n102  12\n", "1|2/101|1/102|12"},
		{"none, and all is words", "Ash,North\nElm,South\nOak,North\n", "1|2/Ash|North/Elm|South/Oak|North"},
		{"a name as long as the number under it", "GEOID,2020pop\n101,1234567\n", "GEOID|2020pop/101|1234567"},
		{"years as names", "GEOID,2020,2022\n101,1,2\n", "GEOID|2020|2022/101|1|2"},
		{"districtr's", "\"id-nc-2020-14\",assignment\n101,0\n", "id-nc-2020-14|assignment/101|0"},
		{"an unnamed row index", ",name\n0,Ash\n1,Elm\n", "1|name/0|Ash/1|Elm"},
		{"an unnamed column of words", ",unit,cd\nx,Ash,none\ny,Elm,2\n", "1|unit|cd/x|Ash|none/y|Elm|2"},
		{"a row of group names above", "Where,What\nGEOID,CD\n101,1\n", "GEOID|CD/101|1"},
		{"a first unit with a word for its district", "unit,cd\nAsh,water\nElm,2\n", "unit|cd/Ash|water/Elm|2"},
		{"most cells blank", "id,a,b\n1,,\n2,,\n3,4,5\n", "id|a|b/1||/2||/3|4|5"},
		{"most districts blank", "id,cd\n101,\n102,\n103,4\n", "id|cd/101|/102|/103|4"},
		{"the last unit has a spaced name and no district",
			"unit,cd\nWard 1,1\nWard 2,2\nWard 3,\n", "unit|cd/Ward 1|1/Ward 2|2/Ward 3|"},
		{"a total that is the only row", "Label,Block Group 1!!Estimate\nTotal:,5\n",
			"Label|Block Group 1!!Estimate/Total:|5"},
		{"one column", "id\n101\n102\n", "id/101/102"},
		{"a repeated name", "id,cd,cd\n1,2,3\n", "id|cd|cd_2/1|2|3"},
	} {
		l, err := geo.Read(t.Context(), file(t, "plan.txt", c.content), geo.ReadOptions{})
		if err != nil {
			t.Errorf("%s: %v", c.reason, err)
		} else if dump(l) != c.want || l.Headerless != strings.HasPrefix(c.reason, "none") {
			t.Errorf("%s: got %s, headerless %v", c.reason, dump(l), l.Headerless)
		}
	}
}

func TestCensusTables(t *testing.T) {
	l := read(t, file(t, "acs.csv", "\ufeff"+`"GEO_ID","NAME","B19013_001E",
"Geography","Geographic Area Name","Estimate!!Median household income",
"1500000US370010201001","Block Group 1; Alamance","250,000+",
`))
	if dump(l) != "GEO_ID|NAME|B19013_001E/1500000US370010201001|Block Group 1; Alamance|250,000+" ||
		l.Columns[2].Title != "Estimate!!Median household income" || l.Place(0) != "line 3" || l.Warnings != nil {
		t.Errorf("got %s, titled %q, at %s", dump(l), l.Columns[2].Title, l.Place(0))
	}
	l = read(t, file(t, "acs", `[["B01_001E","state"],`+"\n"+`["12","01"],[null,"02"]]`))
	if dump(l) != "B01_001E|state/12|01/|02" || !l.Columns[0].Numeric() {
		t.Errorf("got %s", dump(l))
	}
}

func TestNumbers(t *testing.T) {
	for _, c := range []struct{ reason, content, want string }{
		{"plain", "id,x\n1,1.5\n2,-2e3\n3,+4", "1.5 -2000 4"},
		{"missing", "id,x\n1,\n2,NA\n3,n/a\n4,null\n5,***\n6,-999\n7,-666666666.0\n8,(X)",
			strings.Repeat("NaN ", 7) + "NaN"},
		{"decimal commas", "id;x\n1;1,234\n2;0,5\n3;1.000,25", "1.234 0.5 1000.25"},
		{"thousands", "id\tx\n1\t1,234\n2\t1,000,000", "1234 1e+06"},
		{"thousands where commas part the cells", "id,x\n1,\"1,234\"\n2,987", "1234 987"},
		{"counts with commas from 1,000 up", "id|x\n1|1,075\n2|532\n3|NA", "1075 532 NaN"},
		{"and a column beside them that is all above it", "id|x|y\n1|1,075|2,300\n2|4,000|87", "1075 4000"},
		{"but not among values of the size that decimals would give", "id|x\n1|1,075\n2|2", "ambiguous 2"},
		{"nor where thousands go without", "id|x\n1|1,075\n2|5320", "ambiguous 5320"},
		{"nor between semicolons", "id;x\n1;1,075\n2;532", "ambiguous 532"},
		{"thousands by spaces", "id;x\n1;1\u202f234,5", "1234.5"},
		{"another column shows the mark", "id;x;y\n1;1.234;0,5", "1234"},
		{"nothing shows it", "id;x\n1;1,234", "ambiguous"},
		{"nor for a point", "id;x\n1;1.234", "ambiguous"},
		{"the column contradicts itself", "id;x\n1;1,234\n2;0,5\n3;0.5", "ambiguous 0.5 0.5"},
		{"money", "id,x\n1,\"$1,200.50\"\n2,($3)\n3,-$4", "1200.5 -3 -4"},
		{"percentages", "id,x\n1,12.3%\n2,0", "0.123 0"},
		{"percentages among plain numbers", "id,x\n1,12%\n2,14", "percentage 14"},
		{"not finite", "id,x\n1,NaN\n2,-inf\n3,1e999\n4,#DIV/0!", "finite finite finite finite"},
	} {
		l := read(t, file(t, "t.csv", c.content))
		for row, want := range strings.Fields(c.want) {
			got, err := l.Column("X").Number(row)
			if err != nil && !strings.Contains(err.Error(), " "+want) ||
				err == nil && fmt.Sprint(got) != want || !l.Column("x").Numeric() {
				t.Errorf("%s, row %d: got %v, %v; want %s", c.reason, row, got, err, want)
			}
		}
	}
	for _, text := range []string{"12W", "0x10", "1_000", "1,2,3", "--1", "about 3"} {
		column := read(t, file(t, "t.csv", "id|x\n1|2\n2|3\n3|"+text)).Column("x")
		if _, err := column.Number(2); err == nil || column.Numeric() {
			t.Errorf("%q is read as a number", text)
		}
	}
}

func TestCountsStoredAsTextWithCommas(t *testing.T) {
	l := &geo.Layer{Shapes: twoSquares, CRS: geo.LonLat()}
	l.Columns = []*geo.Column{
		geo.TextColumn("DEM", []string{"1,075", "532"}), geo.TextColumn("POP", []string{"2,300", "1,000"}),
	}
	for _, name := range outputs {
		path := filepath.Join(t.TempDir(), name)
		must(geo.Write(path, l))
		got := read(t, path)
		dem, pop := must(got.Column("DEM").Number(0)), must(got.Column("POP").Number(0))
		if dem != 1075 || pop != 2300 {
			t.Errorf("%s: got %v and %v", name, dem, pop)
		}
	}
}

func TestCountTakesCommasForThousands(t *testing.T) {
	for content, want := range map[string]string{
		"id|x\n1|1,075": "1075 <nil>", "id|x|y\n1|1,075|0,5": "1.075 <nil>", "id;x\n1;1,075": "ambiguous",
	} {
		if got := fmt.Sprintln(read(t, file(t, "t.csv", content)).Column("x").Count(0)); !strings.Contains(got, want) {
			t.Errorf("%q: got %s", content, got)
		}
	}
}

func TestMadeColumns(t *testing.T) {
	numbers := geo.NumberColumn("n", []float64{37001000001, math.NaN(), 1.234})
	text := geo.TextColumn("t", []string{" 7 "})
	if numbers.Text(0) != "37001000001" || numbers.Text(1) != "" ||
		!math.IsNaN(must(numbers.Number(1))) || must(numbers.Number(2)) != 1.234 {
		t.Error("a column of numbers changes them")
	}
	if text.Numeric() || !text.DeclaredText() || text.Text(0) != "7" || must(text.Number(0)) != 7 {
		t.Error("a column of text does not keep its type, or cannot be read as a number")
	}
}

func TestBadTables(t *testing.T) {
	for content, want := range map[string]string{
		"":                               "empty",
		"\n ,\n":                         "empty",
		"id,cd\n1,2\n2,3,4\n3,4\n":       "line 3 has 3 cells",
		"id,cd\n101,2\n102,3\n10":        "cut off",
		"id,cd\n1,\"2\n2,3\n3,4\n":       "line 2 has a quotation mark",
		"<!DOCTYPE html><p>Sign in":      "web page",
		"\xd0\xcf\x11\xe0\xa1\xb1":       ".xlsx",
		"\x89PNG\r\n\x1a\n\x00\x00\x00I": "binary",
	} {
		_, err := geo.Read(t.Context(), file(t, "plan.csv", content), geo.ReadOptions{})
		wantError(t, err, "plan.csv: ", want)
	}
	_, err := geo.Read(t.Context(), file(t, "plan.json", `{"assignment":{}}`), geo.ReadOptions{})
	if !errors.Is(err, geo.ErrUnknownFormat) {
		t.Errorf("other JSON: %v", err)
	}
}

func TestEncodingOption(t *testing.T) {
	path := file(t, "t.csv", "id,name\n1,\xcc\xe8\xf0\n")
	l := must(geo.Read(t.Context(), path, geo.ReadOptions{Encoding: "cp1251"}))
	if dump(l) != "id|name/1|Мир" || l.Warnings != nil {
		t.Errorf("got %s with %v", dump(l), l.Warnings)
	}
	_, err := geo.Read(t.Context(), path, geo.ReadOptions{Encoding: "klingon"})
	wantError(t, err, "klingon", "the encoding setting")
}
