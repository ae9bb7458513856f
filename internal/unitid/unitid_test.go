package unitid

import "testing"

func TestFind(t *testing.T) {
	index := NewIndex([]string{"09001000100", "370210001.1", "3700100012W", "07", "007", "0"})
	for _, test := range []struct {
		reason, id   string
		want         int
		repaired, ok bool
	}{
		{"exact", "370210001.1", 1, false, true},
		{"a lost leading zero", "9001000100", 0, true, true},
		{"saved as a decimal", "9001000100.0", 0, true, true},
		{"a Census prefix", "1400000US09001000100", 0, true, true},
		{"kept as text by a formula", `="09001000100"`, 0, true, true},
		{"other letter case", "3700100012w", 2, true, true},
		{"a real decimal part is kept", "370210001", 0, false, false},
		{"two IDs fit", "7", 0, false, false},
		{"blank is not zero", "", 0, false, false},
	} {
		got, repaired, ok := index.Find(test.id)
		if got != test.want || repaired != test.repaired || ok != test.ok {
			t.Errorf("%s: Find(%q) = %d, %t, %t", test.reason, test.id, got, repaired, ok)
		}
	}
}

func TestRuined(t *testing.T) {
	for id, want := range map[string]bool{
		"3.7E+10": true, "3,70E+10": true, "4e+10": true, "3700100012E": false, "37001E10": false,
	} {
		if Ruined(id) != want {
			t.Errorf("Ruined(%q) is not %t", id, want)
		}
	}
}

func TestState(t *testing.T) {
	for want, ids := range map[string][]string{
		"North Carolina": {"37001000001", "370210001.1"},
		"":               {"37001000001", "33003FREE01"},
	} {
		if got := State(ids); got != want {
			t.Errorf("State(%q) = %q, want %q", ids, got, want)
		}
	}
}
