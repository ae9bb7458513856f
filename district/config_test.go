package district

import (
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/redist/redist/geo/testgrid"
)

// configV1 uses every key of version 1. It must stay readable as it is.
const configV1 = `version = 1
id = "GEOID"
population = "TOTPOP"
county = "COUNTY"

[votes]
label = "Élection"
dem = "D1 + D2"
rep = "R"

[[feature]]
name = "Old"
column = "OLD"
per = "TOTPOP"
label = "65 and older (%)"
group = "Age"
log = true
unit = "share"

[[feature]]
name = "Jobs"
count = true

[[minority]]
name = "Black"
column = "BVAP"
per = "VAP"
`

func TestReadConfig(t *testing.T) {
	want := Config{
		Version: 1, ID: "GEOID", Population: "TOTPOP", County: "COUNTY", Votes: Votes{"Élection", "D1 + D2", "R"},
		Features: []Feature{
			{"Old", "OLD", "TOTPOP", "65 and older (%)", "Age", true, Share, false, 0},
			{Name: "Jobs", Count: true},
		},
		Minorities: []Feature{{Name: "Black", Column: "BVAP", Per: "VAP"}},
	}
	written, err := want.TOML()
	if err != nil {
		t.Fatal(err)
	}
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(configV1)
	if err != nil {
		t.Fatal(err)
	}
	for reason, text := range map[string]string{
		"as typed": configV1, "with a BOM": "\ufeff" + configV1, "in UTF-16": wide, "as we write it": string(written),
	} {
		got, _, err := ReadConfig(testgrid.File(t, "features.toml", text))
		if err != nil {
			t.Fatalf("%s: %v", reason, err)
		}
		testgrid.Equal(t, reason, got, want)
	}
}

func TestBadConfig(t *testing.T) {
	for _, test := range []struct{ reason, text, want string }{
		{"a mistyped key", "populaton = 'P'", `line 1: unknown key "populaton"; did you mean "population"?`},
		{"a mistyped key in a table", "[[feature]]\nname = 'x'\nlable = 'X'",
			`line 3: unknown key "lable"; did you mean "label"?`},
		{"a mistyped table", "[[features]]\nname = 'x'", `did you mean "feature"?`},
		{"a key like no other", "zzz = 1", "the keys here are version, id"},
		{"text without quotes", "\nid = GEOID", "line 2"},
		{"a later format", "version = 2\nnovelty = 1", "update redist"},
		{"a code page", "id = 'Pr\xe9'", "UTF-8"},
		{"one party", "[votes]\ndem = 'D'", "both dem and rep"},
		{"no name", "[[feature]]\ncolumn = 'x'", "has no name"},
		{"a name twice", "[[feature]]\nname = 'x'\n[[feature]]\nname = 'x'", "listed twice"},
		{"an unknown unit", "[[feature]]\nname = 'x'\nunit = 'miles'", "share, percent"},
		{"a minority without a total", "[[minority]]\nname = 'x'", "per ="},
	} {
		t.Run(test.reason, func(t *testing.T) {
			_, _, err := ReadConfig(testgrid.File(t, "features.toml", test.text))
			testgrid.WantError(t, err, "features.toml", test.want)
		})
	}
}
