package spreadsheet

import "testing"

func FuzzDelimited(f *testing.F) {
	for _, seed := range []string{
		"Title\n\nid;x\n1;\"a\" \n2\nTotal;4\n",
		"sep=|\n101|1\r",
		"GEO_ID,B\nGeography,a!!b\n,-\n1,=\"2\"",
		"1  2\n3  4",
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		s, _, err := Delimited(t.Context(), text)
		if err != nil {
			return
		}
		layout, err := s.Layout(false)
		if err != nil {
			return
		}
		// Only a header and its row of titles may be neither data nor reported.
		lost := s.Len() - len(layout.Rows) - len(layout.Skipped)
		if lost < 0 || lost > 2 || layout.Headerless && lost > 0 {
			t.Errorf("%d of %d rows are unaccounted for", lost, s.Len())
		}
	})
}
