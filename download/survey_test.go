package download

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/redist/redist/download/testmirror"
	"github.com/redist/redist/geo/testgrid"
)

const (
	apiAddress = "https://api.census.gov/data/2020/acs/acs5"
	key        = "0123secret4567"
	tenure     = `GEO_ID,B25003_001E,B25003_002E,B25003_003E
1500000US470370000011,1000,22,23
1500000US470370000021,1100,24,20
1500000US470370000031,1200,21,22
1500000US470370000041,1300,23,24
`
	tenureFromAPI = `[["B25003_002E","B25003_001E","B25003_001EA","B25003_001M","B25003_003E","GEO_ID","NAME","state"],
["24","1100",null,"9","20","1500000US470370000021","Block Group 1, Census Tract 2","47"],
["22","1000",null,"9","23","1500000US470370000011","Block Group 1, Census Tract 1","47"],
["21","1200.0",null,"9",22,"1500000US470370000031","Block Group 1, Census Tract 3","47"],
["23","1300",null,"9","24","1500000US470370000041","` + key + `","47"]]`
)

var (
	groupIDs   = testmirror.BlockGroups().Column("GEOID").Texts()
	tenureURL  = testmirror.SummaryFileURL("B25003")
	tenureFile = testmirror.SummaryFile("B25003", groupIDs)
)

func startSurvey(t *testing.T, apiKey string) (*testmirror.Mirror, Cache) {
	t.Helper()
	m := testmirror.Start(t)
	t.Setenv("CENSUS_API_KEY", apiKey)
	m.Put(testmirror.BlockGroupsURL, testmirror.Zipped(t, "groups.shp", testmirror.BlockGroups()))
	return m, impatient(t)
}

func getTenure(t *testing.T, c Cache) (File, error) {
	_, files, err := c.Survey(t.Context(), tennessee, []string{"B25003"})
	if err != nil {
		return File{}, err
	}
	text, _ := os.ReadFile(files[0].Path)
	testgrid.Equal(t, "the table", string(text), tenure)
	return files[0], nil
}

func TestEverySummaryFileGivesTheSameTable(t *testing.T) {
	lines := strings.SplitAfter(string(tenureFile), "\n")
	rows := lines[1 : len(lines)-1]
	rand.New(rand.NewPCG(1, 2)).Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
	last := bytes.Index(tenureFile, []byte("\n1500000US48"))
	windows := "\ufeff" + strings.ReplaceAll(string(tenureFile), "\n", "\r\n")
	serve, all := testmirror.Serve, whole(tenureFile)
	for name, handler := range map[string]http.HandlerFunc{
		"in order":               serve(tenureFile),
		"out of order":           serve([]byte(strings.Join(lines, ""))),
		"served only whole":      all,
		"with Windows' line end": serve([]byte(windows)),
		"with the state last":    serve(tenureFile[:last]),
		"cut inside a number":    inTurn(all, all, opening(tenureFile, last-3, false), all),
	} {
		t.Run(name, func(t *testing.T) {
			m, c := startSurvey(t, "")
			m.Handle(tenureURL, handler)
			if file, err := getTenure(t, c); err != nil || file.URL != tenureURL || !file.Extract {
				t.Errorf("got %+v, %v", file, err)
			}
		})
	}
}

func TestTheSearchEndsJustBeforeTheState(t *testing.T) {
	m, c := startSurvey(t, "")
	m.Put(tenureURL, tenureFile)
	j := &job{Cache: c, file: File{URL: tenureURL}}
	for _, prefix := range []string{"1400000US47", "1500000US46", "1500000US47", "1500000US48", "1600000US47"} {
		for _, window := range []int64{1, 50, 1000} {
			c.limits.window = window
			from, err := j.search(t.Context(), prefix, int64(len(tenureFile)))
			const line = 60
			gap := int64(bytes.Index(tenureFile, []byte("\n"+prefix))) - from
			if err != nil || gap < 0 || gap > window+2*line {
				t.Errorf("%s within %d: the search ended %d bytes before it (%v)", prefix, window, gap, err)
			}
		}
	}
}

func TestATableMustBeWhatItClaims(t *testing.T) {
	for want, content := range map[string][]byte{
		"3 of the state's 4 block groups": testmirror.SummaryFile("B25003", groupIDs[1:]),
		"the cells of B25003":             testmirror.SummaryFile("B19013", groupIDs),
		"does not begin with GEO_ID":      []byte("moved"),
		"uneven length":                   bytes.Replace(tenureFile, []byte("0370000021|"), []byte("0370000021||"), 1),
	} {
		m, c := startSurvey(t, "")
		m.Put(tenureURL, content)
		_, err := getTenure(t, c)
		testgrid.WantError(t, err, want, tenureURL, "CENSUS_API_KEY", "the table setting")
		testgrid.Equal(t, "files in the cache", listed(t, c), []string{"tl_2020_47_bg.zip"})
	}
}

func TestTheKeyGoesToTheAPIAndNowhereElse(t *testing.T) {
	const elsewhere = "https://api.census.gov/data/invalid_key.html"
	api := func(w http.ResponseWriter, r *http.Request) {
		query := r.URL.Query()
		testgrid.Equal(t, "query", []string{query.Get("get"), query.Get("for"), query.Get("in"), query.Get("key")},
			[]string{"group(B25003)", "block group:*", "state:47 county:*", key})
		fmt.Fprint(w, tenureFromAPI)
	}
	redirect := func(to string) http.HandlerFunc {
		return func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Location", to)
			w.WriteHeader(http.StatusFound)
		}
	}
	for _, test := range []struct {
		name         string
		api, summary http.HandlerFunc
		want         string
	}{
		{"accepted", api, nil, ""},
		{"refused, so the summary file serves", redirect(elsewhere), whole(tenureFile), ""},
		{"refused", redirect(elsewhere), nil, "did not accept CENSUS_API_KEY"},
		{"echoed in a bad redirect", redirect("%zz" + key), nil, "at the Census API"},
		{"echoed in an answer", whole([]byte("error: " + key)), nil, "is no table"},
		{"cut", func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }, nil, "connection was cut"},
	} {
		t.Run(test.name, func(t *testing.T) {
			m, c := startSurvey(t, key)
			var leaked atomic.Bool
			watched := func(handler http.HandlerFunc) http.HandlerFunc {
				return func(w http.ResponseWriter, r *http.Request) {
					leaked.CompareAndSwap(false, strings.Contains(fmt.Sprint(r.URL, r.Header), key))
					handler(w, r)
				}
			}
			m.Handle(apiAddress, test.api)
			m.Handle(elsewhere, watched(webPage))
			if test.summary != nil {
				m.Handle(tenureURL, watched(test.summary))
			}
			var seen []string
			c.Watch = func(event Event) { seen = append(seen, fmt.Sprint(event)) }
			file, err := getTenure(t, c)
			if test.want != "" {
				testgrid.WantError(t, err, test.want)
			} else if err != nil {
				t.Fatal(err)
			}

			seen = append(seen, fmt.Sprint(file, err))
			for _, path := range onDisk(c) {
				content, _ := os.ReadFile(filepath.Join(c.Folder, path))
				seen = append(seen, string(content))
			}
			if leaked.Load() || strings.Contains(strings.Join(seen, " "), key) {
				t.Errorf("the key was sent on, shown or stored: %v", err)
			}
		})
	}
}

func FuzzEstimates(f *testing.F) {
	f.Add("GEO_ID|B25003_E001\n1500000US470370000011|5")
	f.Fuzz(func(t *testing.T, text string) {
		var rows [][]string
		for line := range strings.Lines(text) {
			rows = append(rows, fields(line))
		}
		kept, _ := surveyQuery{tennessee, "B25003", 1}.estimates(rows)
		for _, row := range kept {
			if len(row) != len(kept[0]) || len(row) < 2 {
				t.Errorf("the table is %q", kept)
			}
		}
	})
}
