package report

import (
	"bytes"
	"context"
	"encoding/csv"
	"encoding/xml"
	"errors"
	"image/png"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/paulmach/orb"

	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/geojson"
)

func files(t *testing.T, dir string) map[string][]byte {
	t.Helper()
	found := map[string][]byte{}
	check(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			found[name] = read(t, dir, name)
		}
		return err
	}))
	return found
}

func records(t *testing.T, data []byte) [][]string {
	t.Helper()
	return must[[][]string](t)(csv.NewReader(bytes.NewReader(data)).ReadAll())
}

func TestFolderHoldsEveryOutput(t *testing.T) {
	r := twoChanged().result(t)
	got := files(t, written(t, r, Options{MapFeatures: []string{"f0"}}))
	want := []string{".redist-manifest.json", "report.html", "report.pdf", "result.json",
		"maps/districts-old.geojson", "maps/districts-new.geojson", "maps/moved-old-vs-new.geojson",
		"maps/interactive.html"}
	for _, name := range []string{"changes", "distances", "district-pairs", "district-scores", "district-values",
		"flows", "moved-units", "plan-scores", "shifts", "weights",
		"findings", "overlaps", "elections"} {
		want = append(want, "tables/"+name+".csv")
	}
	for _, name := range []string{"plans-old-vs-new", "shifts-old-vs-new", "moved-old-vs-new",
		"weights-lasso-old-vs-new", "mean-weights-lasso-old-vs-new",
		"feature-clusters-lasso-old-vs-new", "dendrogram-lasso", "distances-lasso", "votes", "map-f0",
		"brief-old-vs-new", "vote-map-old-vs-new", "flows-old-vs-new", "mismatch-old-vs-new"} {
		for _, extension := range []string{".svg", ".pdf", ".png", ".csv"} {
			want = append(want, "figures/"+name+extension)
		}
		must[any](t)(png.Decode(bytes.NewReader(got["figures/"+name+".png"])))
	}
	if diff := cmp.Diff(slices.Sorted(slices.Values(want)), slices.Sorted(maps.Keys(got))); diff != "" {
		t.Fatal(diff)
	}

	var json bytes.Buffer
	check(t, JSON(&json, r))
	if stored := decode[plans.Result](t, got["result.json"]); !bytes.Equal(json.Bytes(), got["result.json"]) ||
		stored.Comparisons[0].Distance != r.Comparisons[0].Distance {
		t.Error("result.json is not the result")
	}
	if row := records(t, got["tables/changes.csv"])[1]; !slices.Equal(row[:6],
		[]string{"old", "new", "2", "15", "15000", "0.765625"}) {
		t.Errorf("changes.csv has %q", row)
	}
	if distance := records(t, got["tables/distances.csv"])[1][3]; must[float64](t)(strconv.ParseFloat(distance,
		64)) != r.Comparisons[0].Distance {
		t.Errorf("distances.csv rounds the distance to %s", distance)
	}
	moved := decode[geojson.Collection[struct{ ID, To string }]](t, got["maps/moved-old-vs-new.geojson"]).Features
	if len(moved) != 15 || moved[0].Properties.ID != "u0003" || moved[0].Properties.To != "2" ||
		moved[0].Geometry.Coordinates[0][0].Orientation() != orb.CCW {
		t.Errorf("the moved units are %+v", moved)
	}
}

func TestFilesDependOnlyOnTheResult(t *testing.T) {
	r := twoChanged().result(t)
	first, second := files(t, written(t, r, Options{Threads: 1})), files(t, written(t, r, Options{Threads: 3}))
	for name, data := range first {
		if !bytes.Equal(data, second[name]) {
			t.Errorf("%s differs between two runs", name)
		}
	}
}

func TestRerunLeavesNoStaleFigureAndKeepsTheUsersFiles(t *testing.T) {
	g := twoChanged()
	dir := written(t, g.result(t), Options{})
	check(t, os.WriteFile(filepath.Join(dir, "figures", "mine.svg"), []byte("mine"), 0o666))
	before := files(t, dir)

	g.methods = []plans.Method{"gw"}
	r := g.result(t)
	r.Map = nil
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if err := Write(cancelled, dir, r, Options{}); !errors.Is(err, context.Canceled) ||
		!cmp.Equal(before, files(t, dir)) {
		t.Errorf("a cancelled run gave %v, or touched the folder", err)
	}
	check(t, Write(t.Context(), dir, r, Options{}))
	after := files(t, dir)
	for name := range after {
		if strings.Contains(name, "lasso") || strings.HasPrefix(name, "maps/") ||
			strings.HasPrefix(name, "figures/plans") {
			t.Errorf("%s is stale", name)
		}
	}
	if string(after["figures/mine.svg"]) != "mine" || after["figures/dendrogram-gw.svg"] == nil {
		t.Errorf("got files %v", slices.Sorted(maps.Keys(after)))
	}
}

func TestUnknownFeatureToMapIsRefusedBeforeWriting(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "report")
	err := Write(t.Context(), dir, twoChanged().result(t), Options{MapFeatures: []string{"Income"}})
	if _, statErr := os.Stat(dir); err == nil ||
		!strings.Contains(err.Error(), `"Income": no such feature; choose from F0, F1`) || statErr == nil {
		t.Errorf("got %v, and the folder gives %v", err, statErr)
	}
}

func TestHostileNamesStayText(t *testing.T) {
	g := hostile()
	dir := written(t, g.result(t), Options{Title: g.names[0], MapFeatures: []string{g.feature(4)}})
	if outside := must[[]os.DirEntry](t)(os.ReadDir(filepath.Dir(dir))); len(outside) != 1 {
		t.Errorf("files were written outside the folder: %v", outside)
	}
	plainName := regexp.MustCompile(`^((figures|tables|maps)/)?\.?[a-z0-9][a-z0-9-]*\.[a-z]+$`)
	for name, data := range files(t, dir) {
		if !plainName.MatchString(name) {
			t.Errorf("a name steered the file name %q", name)
		}
		switch path.Ext(name) {
		case ".svg":
			check(t, xml.Unmarshal(data, new(struct{})))
			fallthrough
		case ".html":
			if found := regexp.MustCompile("<script>window|<img|[\x00\x1b\u202e]").Find(data); found != nil {
				t.Errorf("%s holds %q", name, found)
			}
		case ".csv":
			for _, cell := range slices.Concat(records(t, data)...) {
				if _, err := strconv.ParseFloat(cell, 64); err != nil && strings.IndexAny(cell, "=+-@") == 0 {
					t.Errorf("%s holds the formula %q", name, cell)
				}
			}
		}
	}
	text := pdfText(t, dir, "report.pdf")
	for _, name := range []string{g.names[0], g.label(2), g.feature(2)} {
		if !strings.Contains(text, name) {
			t.Errorf("the PDF lacks %q", name)
		}
	}
}
