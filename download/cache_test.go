package download

import (
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/redist/redist/download/testmirror"
	"github.com/redist/redist/geo/testgrid"
)

// The stored cache is of version 1, and must open in every later release. Never write it again.
func TestAStoredCacheOpens(t *testing.T) {
	m, c := start(t)
	c.Folder = filepath.Join("testdata", "cache1")
	file, err := c.Plan(t.Context(), Enacted{tennessee, Congress, 2018})
	if err != nil {
		t.Fatal(err)
	}
	testgrid.Equal(t, "file", file, File{
		Path: filepath.Join(c.Folder, "TN", "tl_2018_47_cd116.geojson"), Name: "tl_2018_47_cd116.geojson",
		State: "TN", Kind: KindPlan, URL: "https://www2.census.gov/geo/tiger/TIGER2018/CD/tl_2018_us_cd116.zip",
		Mirrored: true, Extract: true, Fetched: time.Date(2026, 12, 20, 6, 30, 0, 0, time.UTC),
		Size: 176, SHA256: "63f459019ddad76dd52809d69637a46e3bf1dd6616956739667bb683eeb07f3c",
		Rows: 1, Column: "CD116FP", Vintage: 2018, Session: 2018,
	})
	testgrid.Equal(t, "requests", m.Requests(), nil)
}

func TestACacheOfALaterVersionIsLeftAlone(t *testing.T) {
	m, c := start(t)
	wantBlocks(t, c, blocksZip(t))
	before := onDisk(c)
	m.Requests()
	write(t, filepath.Join(c.Folder, formatFile), `{"version": 2}`)
	_, blocksErr := c.Blocks(t.Context(), tennessee)
	_, precinctsErr := c.NewestPrecincts(t.Context(), tennessee)
	_, listErr := c.List()
	_, clearErr := c.Clear(t.Context())
	for _, err := range []error{blocksErr, precinctsErr, listErr, clearErr} {
		testgrid.WantError(t, err, "has version 2", "update redist")
	}
	testgrid.Equal(t, "files", onDisk(c), before)
	testgrid.Equal(t, "requests", m.Requests(), nil)
}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func TestWhatWasDamagedInTheCacheIsFetchedAgain(t *testing.T) {
	m, c := start(t)
	good := blocksZip(t)
	wantBlocks(t, c, good)
	for name, text := range map[string]string{
		"tn2020.pl.zip": strings.Repeat("x", len(good)), "tn2020.pl.zip" + recordSuffix: "{",
	} {
		m.Requests()
		write(t, filepath.Join(c.Folder, "TN", name), text)
		wantBlocks(t, c, good)
		testgrid.Equal(t, "requests after harm to "+name, len(m.Requests()), 1)
	}
}

func TestRunsAtOnceDownloadAFileOnce(t *testing.T) {
	const runs = 4
	m, c := start(t)
	good := blocksZip(t)
	var waiting, finished sync.WaitGroup
	waiting.Add(runs - 1)
	c.Watch = func(event Event) {
		if event.Step == Waiting {
			waiting.Done()
		}
	}
	m.Handle(testmirror.BlocksURL, func(w http.ResponseWriter, r *http.Request) {
		waiting.Wait()
		whole(good)(w, r)
	})
	for range runs {
		finished.Go(func() {
			if _, err := c.Blocks(t.Context(), tennessee); err != nil {
				t.Error(err)
			}
		})
	}
	finished.Wait()
	wantBlocks(t, c, good)
	testgrid.Equal(t, "requests", len(m.Requests()), 1)
}

func TestClearRemovesOnlyOurFilesOfTheStatesGiven(t *testing.T) {
	m, c := start(t)
	kentucky := State{"KY", "21", "Kentucky"}
	m.Put(blocksURL(kentucky), testmirror.PL(t, "KY", testmirror.Blocks()))
	wantBlocks(t, c, blocksZip(t))
	if _, err := c.Blocks(t.Context(), kentucky); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"TN/notes.txt", "OH/plan.zip", "TN/unfinished/half.zip"} {
		write(t, filepath.Join(c.Folder, name), "text")
	}

	if removed, err := c.Clear(t.Context(), tennessee); err != nil || len(removed) != 1 {
		t.Errorf("removed %v, %v", removed, err)
	}
	testgrid.Equal(t, "left in the cache", listed(t, c), []string{"ky2020.pl.zip"})
	if _, err := c.Clear(t.Context()); err != nil {
		t.Fatal(err)
	}
	left := slices.DeleteFunc(onDisk(c), func(path string) bool { return strings.HasSuffix(path, lockFile) })
	testgrid.Equal(t, "left on disk", left, []string{"OH/plan.zip", "TN/notes.txt", formatFile})
}

func TestAFileThatIsNotOursIsNeverReplaced(t *testing.T) {
	_, c := start(t)
	own := filepath.Join(c.Folder, "TN", "tn2020.pl.zip")
	write(t, own, "the user's own")
	_, err := c.Blocks(t.Context(), tennessee)
	testgrid.WantError(t, err, own, "move it away")
	text, _ := os.ReadFile(own)
	testgrid.Equal(t, "the file", string(text), "the user's own")

	// So a run leaves it that dies between storing a file and its record.
	write(t, own, string(blocksZip(t)))
	wantBlocks(t, c, blocksZip(t))
}

func TestTermsAreDueOnceForEachSource(t *testing.T) {
	_, c := start(t)
	var due []bool
	c.Watch = func(event Event) {
		if event.Step == Began {
			due = append(due, event.NewSource)
		}
	}
	for _, year := range []int{2022, 2024, 2024} {
		if _, err := c.Plan(t.Context(), Enacted{tennessee, Congress, year}); err != nil {
			t.Fatal(err)
		}
	}
	if _, err := c.Precincts(t.Context(), tennessee); err != nil {
		t.Fatal(err)
	}
	testgrid.Equal(t, "terms due", due, []bool{true, false, true})
}

func TestFromEnvironment(t *testing.T) {
	t.Setenv("CENSUS_API_KEY", "secret")
	c := impatient(t)
	if shown := fmt.Sprintf("%v %+v %#v", c, c, c); strings.Contains(shown, "secret") {
		t.Errorf("the key shows in %s", shown)
	}
	t.Setenv("REDIST_MIRROR", "example.org/data")
	_, err := FromEnvironment()
	testgrid.WantError(t, err, "REDIST_MIRROR is no web address")
}
