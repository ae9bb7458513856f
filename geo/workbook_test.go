package geo_test

import (
	"archive/zip"
	"fmt"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/redist/redist/geo"
)

func TestWorkbook(t *testing.T) {
	book := excelize.NewFile()
	must(book.NewSheet("Empty"))
	rows := [][]any{
		{"Senate plan"}, nil, {"BLOCK", "DISTRICT", "Share"},
		{int64(370010201001000), 1, 0.125}, {"3.70010201001001E14", "1A"},
	}
	for i, row := range rows {
		if err := book.SetSheetRow("Sheet1", fmt.Sprint("B", i+1), &row); err != nil {
			t.Fatal(err)
		}
	}
	const want = "BLOCK|DISTRICT|Share/370010201001000|1|0.125/370010201001001|1A|"
	l := read(t, file(t, "plan.xlsx", must(book.WriteToBuffer()).String()))
	if dump(l) != want || l.Place(1) != "row 5" {
		t.Errorf("got %s, at %s", dump(l), l.Place(1))
	}
}

// fillSheet takes rows as "a|b/1|2", and ranges to merge.
func fillSheet(book *excelize.File, sheet, rows string, merges ...string) *excelize.File {
	must(book.NewSheet(sheet))
	for y, row := range strings.Split(rows, "/") {
		for x, cell := range strings.Split(row, "|") {
			must(0, book.SetCellDefault(sheet, must(excelize.CoordinatesToCellName(x+1, y+1)), cell))
		}
	}
	for _, merge := range merges {
		from, to, _ := strings.Cut(merge, ":")
		must(0, book.MergeCell(sheet, from, to))
	}
	return book
}

func workbook(rows string, merges ...string) *excelize.File {
	return fillSheet(excelize.NewFile(), "Sheet1", rows, merges...)
}

func saved(tb testing.TB, book *excelize.File) string {
	return file(tb, "book.xlsx", must(book.WriteToBuffer()).String())
}

// withSheetXML returns a workbook whose only sheet is as given, for what Excelize would not write.
func withSheetXML(inner, calculation string) string {
	packed := must(excelize.NewFile().WriteToBuffer()).String()
	var parts []string
	for _, f := range must(zip.NewReader(strings.NewReader(packed), int64(len(packed)))).File {
		content := string(must(io.ReadAll(must(f.Open()))))
		if f.Name == "xl/worksheets/sheet1.xml" {
			content = "<worksheet>" + inner + "</worksheet>"
		}
		parts = append(parts, f.Name, strings.Replace(content, "<calcPr", "<calcPr "+calculation, 1))
	}
	return zipped(parts...)
}

func TestMergedCells(t *testing.T) {
	for _, c := range []struct{ reason, rows, merges, want, warnings string }{
		{"a district down its units", "CD|ID/1|101/|102/North|103/|104/|105", "A2:A3 A4:A5",
			"CD|ID/1|101/1|102/North|103/North|104/|105", "merged-cells"},
		{"in the last column", "ID|CD/101|1/102", "B2:B3", "ID|CD/101|1/102|1", "merged-cells"},
		{"one district in two plans", "ID|Old|New/101|1/102/103|2|3", "B2:C3",
			"ID|Old|New/101|1|1/102|1|1/103|2|3", "merged-cells"},
		{"a tall row is one row", "ID|CD/101|1//102|2", "A2:A3 B2:B3", "ID|CD/101|1/102|2", ""},
		{"a title and a note", "2022/ID|CD|Pop/101|1|5/102|2|6/Source: staff", "A1:C1 A5:C5",
			"ID|CD|Pop/101|1|5/102|2|6", "rows-skipped"},
		{"headings over groups", "ID|2020||Governor/|Dem|Rep|Dem|Green/101|1|2|3|4", "A1:A2 B1:C1 D1:E1",
			"ID|2020 Dem|Rep|Governor Dem|Green/101|1|2|3|4", ""},
		{"a range far beyond the table", "ID|CD/101|1/102", "B2:Z900", "ID|CD/101|1/102|1", "merged-cells"},
	} {
		l := read(t, saved(t, workbook(c.rows, strings.Fields(c.merges)...)))
		if dump(l) != c.want || kinds(l.Warnings) != c.warnings {
			t.Errorf("%s: got %s with %v", c.reason, dump(l), l.Warnings)
		}
	}
}

func TestDatesAreText(t *testing.T) {
	for format, want := range map[string]string{
		"yyyy-mm-dd": "2022-01-02 12:00:00", `[$-409]d\-mmm;@`: "2022-01-02 12:00:00",
		`#,##0 "days"`: "44563.5", "[Red]0.00E+00": "44563.5", `General\ \m`: "44563.5",
	} {
		book := workbook("ID|When/101|44563.5")
		must(0, book.SetCellStyle("Sheet1", "B2", "B2", must(book.NewStyle(&excelize.Style{CustomNumFmt: &format}))))
		when := read(t, saved(t, book)).Column("When")
		if when.Text(0) != want || when.Numeric() != (want == "44563.5") {
			t.Errorf("%s: got %s", format, when.Text(0))
		}
	}
	for _, from1904 := range []bool{false, true} {
		book := workbook("ID|When/101")
		must(0, book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &from1904}))
		must(0, book.SetCellValue("Sheet1", "B2", time.Date(2022, 1, 2, 0, 0, 0, 0, time.UTC)))
		if got := dump(read(t, saved(t, book))); got != "ID|When/101|2022-01-02" {
			t.Errorf("counted from 1904 %v: got %s", from1904, got)
		}
	}
}

func sheetXML(row, cell string) string {
	return `<sheetData><row><c t="str"><v>ID</v></c><c t="str"><v>X</v></c></row>` +
		`<row ` + row + `><c><v>101</v></c>` + cell + `</row></sheetData>`
}

func TestFormulasAndHiddenCells(t *testing.T) {
	const recalculate = `fullCalcOnLoad="1"`
	for _, c := range []struct{ reason, sheet, calculation, want, warning string }{
		{"a saved result", sheetXML("", "<c><f>1+1</f><v>2</v></c>"), recalculate, "2", ""},
		{"a result of 0", sheetXML("", "<c><f>1-1</f><v>0</v></c>"), "", "0", ""},
		{"an empty result", sheetXML("", `<c t="str"><f>""</f><v></v></c>`), "", "", ""},
		{"none, as openpyxl saves", sheetXML("", "<c><f>1+1</f><v/></c>"), "", "",
			"no saved result, read as blank or 0 (B2)"},
		{"a placeholder, as XlsxWriter saves", sheetXML("", "<c><f>1+1</f><v>0</v></c>"), recalculate, "0", "(B2)"},
		{"hidden cells",
			`<cols><col min="2" max="99" hidden="true"/></cols>` + sheetXML(`hidden="1"`, "<c><v>2</v></c>"),
			"", "2", "1 row and 1 column"},
	} {
		l := read(t, file(t, "a.xlsx", withSheetXML(c.sheet, c.calculation)))
		if dump(l) != "ID|X/101|"+c.want || (l.Warnings == nil) != (c.warning == "") ||
			!strings.Contains(fmt.Sprint(l.Warnings), c.warning) {
			t.Errorf("%s: got %s with %v", c.reason, dump(l), l.Warnings)
		}
	}
}

func TestSeveralSheets(t *testing.T) {
	const plan = "ID|CD/101|1/102|2"
	book := fillSheet(workbook("About this plan/Drawn in 2021"), "Plan", plan)
	if l := read(t, saved(t, book)); dump(l) != plan || kinds(l.Warnings) != "sheet-chosen" {
		t.Errorf("beside notes: got %s with %v", dump(l), l.Warnings)
	}
	path := saved(t, fillSheet(book, "Summary", "CD|Pop/1|7/2|8"))
	_, err := geo.Read(t.Context(), path, geo.ReadOptions{})
	wantError(t, err, "2 sheets (Plan and Summary)", "book.xlsx#Plan")
	if l := read(t, path+"#plan"); dump(l) != plan || l.Warnings != nil {
		t.Errorf("chosen: got %s with %v", dump(l), l.Warnings)
	}
	has := func(name string) func(*geo.Table) bool {
		return func(sheet *geo.Table) bool { return sheet.Column(name) != nil }
	}
	if l := must(geo.ReadFitting(t.Context(), path, geo.ReadOptions{}, has("ID"))); dump(l) != plan {
		t.Errorf("fitting: got %s", dump(l))
	}
	_, err = geo.ReadFitting(t.Context(), path, geo.ReadOptions{}, has("nothing"))
	wantError(t, err, "3 sheets")
}

func FuzzWorksheet(f *testing.F) {
	f.Add(`<cols><col min="1" max="2" hidden="1"/></cols>` +
		sheetXML(`r="3"`, `<c r="C3" s="1"><f>A1</f><v>4</v></c>`) +
		`<mergeCells><mergeCell ref="A1:B1"/><mergeCell ref="C3:D9"/></mergeCells>`)
	f.Fuzz(func(t *testing.T, sheet string) { checkReadable(t, file(t, "data.xlsx", withSheetXML(sheet, ""))) })
}
