package dbf

import (
	"testing"
	"unicode/utf8"
)

func FuzzDecode(f *testing.F) {
	seed, err := Encode(2, []Column{
		{Name: "NAME", Cells: []string{"Peña", ""}}, {Name: "POP", Numeric: true, Cells: []string{"", "12345.75"}},
	})
	if err != nil {
		f.Fatal(err)
	}
	f.Add(seed)
	f.Fuzz(func(t *testing.T, data []byte) {
		table, err := Decode(data, nil)
		if err != nil {
			return
		}
		for _, field := range table.Fields {
			for _, record := range table.Live {
				if cell := table.Cell(record, field); !utf8.ValidString(field.Name) || !utf8.ValidString(cell) {
					t.Errorf("%q holds %q, which is not UTF-8", field.Name, cell)
				}
			}
		}
	})
}
