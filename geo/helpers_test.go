package geo_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/testenv"
)

// must returns v, for calls whose failure is not what a test is about.
func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func read(tb testing.TB, path string) *geo.Layer {
	tb.Helper()
	l, err := geo.Read(tb.Context(), path, geo.ReadOptions{})
	if err != nil {
		tb.Fatal(err)
	}
	return l
}

func readShared(tb testing.TB, name string) *geo.Layer {
	tb.Helper()
	return read(tb, testenv.Shared(tb, name))
}

func put(tb testing.TB, path string, content []byte) string {
	tb.Helper()
	if err := os.WriteFile(path, content, 0o666); err != nil {
		tb.Fatal(err)
	}
	return path
}

func file(tb testing.TB, name, content string) string {
	tb.Helper()
	return put(tb, filepath.Join(tb.TempDir(), name), []byte(content))
}

func wantError(t *testing.T, err error, phrases ...string) {
	t.Helper()
	if err == nil {
		t.Fatalf("no error, want one with %q", phrases)
	}
	for _, phrase := range phrases {
		if !strings.Contains(err.Error(), phrase) || strings.Contains(err.Error(), "\n") {
			t.Errorf("error %q, want one line with %q", err, phrase)
		}
	}
}

func kinds(warnings []geo.Warning) string {
	var all []string
	for _, w := range warnings {
		all = append(all, w.Kind)
	}
	return strings.Join(all, " ")
}

// dump shows a table as "a|b/1|2": names, then rows.
func dump(l *geo.Layer) string {
	var rows []string
	for row := -1; row < l.Len(); row++ {
		var cells []string
		for _, c := range l.Columns {
			if row < 0 {
				cells = append(cells, c.Name)
			} else {
				cells = append(cells, c.Text(row))
			}
		}
		rows = append(rows, strings.Join(cells, "|"))
	}
	return strings.Join(rows, "/")
}

// ring closes the points x0, y0, x1, y1, ...
func ring(xy ...float64) orb.Ring {
	var r orb.Ring
	for i := 0; i < len(xy); i += 2 {
		r = append(r, orb.Point{xy[i], xy[i+1]})
	}
	return append(r, r[0])
}

func polygon(xy ...float64) orb.MultiPolygon { return orb.MultiPolygon{{ring(xy...)}} }

func rect(x0, y0, x1, y1 float64) orb.MultiPolygon { return polygon(x0, y0, x1, y0, x1, y1, x0, y1) }

func withHole(shape, hole orb.MultiPolygon) orb.MultiPolygon {
	return orb.MultiPolygon{{shape[0][0], hole[0][0]}}
}

type shapes = []orb.MultiPolygon
