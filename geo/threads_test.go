package geo_test

import (
	"context"
	"errors"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/testenv"
)

// A watched context calls a function whenever the work asks whether it has ended.
type watched struct {
	context.Context
	asked func() error
}

func (w watched) Err() error { return w.asked() }

// longCalls returns each call that takes a context, on a row of islands.
func longCalls(t *testing.T, units int) map[string]func(context.Context) error {
	l := &geo.Layer{CRS: must(geo.ParseCRS("EPSG:2264"))}
	ids, rank, table := make([]string, units), make([]int, units), "id,district\n"
	var placemarks, features, cells []string
	for i := range units {
		placemarks = append(placemarks, placemark(i, ""))
		features = append(features, `{"attributes":{},"geometry":{"rings":[]}}`)
		cells = append(cells, "1;POLYGON EMPTY")
		x := 2e6 + 20*float64(i)
		l.Shapes = append(l.Shapes, rect(x, 7e5, x+10, 7e5+10))
		ids[i], rank[i] = strconv.Itoa(i), i
		table += ids[i] + ",1\n"
	}
	l.Columns = []*geo.Column{geo.TextColumn("id", ids)}
	reading := func(path string) func(context.Context) error {
		return func(ctx context.Context) error { return failure(geo.Read(ctx, path, geo.ReadOptions{})) }
	}
	written := func(name string) string {
		path := filepath.Join(t.TempDir(), name)
		must(geo.Write(path, l))
		return path
	}
	return map[string]func(context.Context) error{
		"zip":       reading(file(t, "a.zip", zipped("a.csv", table))),
		"GeoJSON":   reading(written("a.geojson")),
		"shapefile": reading(written("a.shp")),
		"CSV":       reading(file(t, "a.csv", table)),
		"workbook":  reading(saved(t, workbook(strings.NewReplacer(",", "|", "\n", "/").Replace(table)))),
		"KML":       reading(file(t, "a.kml", kmlFile(placemarks...))),
		"Esri JSON": reading(file(t, "a.json", `{"features":[`+strings.Join(features, ",")+`]}`)),
		"WKT":       reading(file(t, "a.csv", strings.Join(cells, "\n"))),
		"adjacency": func(ctx context.Context) error { return failure(l.Adjacency(ctx, geo.AdjacencyOptions{})) },
		"overlay":   func(ctx context.Context) error { return failure(geo.Overlay(ctx, l.Shapes, l.Shapes)) },
		"degrees":   func(ctx context.Context) error { return failure(l.LonLatContext(ctx)) },
		"project":   func(ctx context.Context) error { return failure(geo.LonLat().ProjectContext(ctx, l.Shapes)) },
		"validity":  func(ctx context.Context) error { return failure(l.InvalidContext(ctx)) },
		"islands":   func(ctx context.Context) error { return failure(l.LinkIslandsContext(ctx, nil, rank)) },
	}
}

func failure[T any](_ T, err error) error { return err }

func TestLongCallsStopPartWay(t *testing.T) {
	// Fewer than any call has rows or batches, and more than any needs for its files alone.
	const patience = 40
	for name, call := range longCalls(t, 300) {
		var asked atomic.Int32
		ctx := watched{t.Context(), func() error {
			if asked.Add(1) > patience {
				return context.Canceled
			}
			return nil
		}}
		if err := call(ctx); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v after %d looks at the context, want cancellation", name, err, asked.Load())
		}
	}
}

func TestCancellationIsNeverTakenForAFault(t *testing.T) {
	for name, call := range longCalls(t, 20) {
		t.Run(name, func(t *testing.T) { testenv.CancelThroughout(t, call) })
	}
}

func TestOneThreadStartsNoOther(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	for name, call := range longCalls(t, 300) {
		for _, threads := range []int{1, 4} {
			var workers sync.Map // by the first line of a trace, which numbers the goroutine
			ctx := watched{geo.WithThreads(t.Context(), threads), func() error {
				trace := make([]byte, 32)
				number, _, _ := strings.Cut(string(trace[:runtime.Stack(trace, false)]), "[")
				workers.Store(number, true)
				return nil
			}}
			if err := call(ctx); err != nil {
				t.Fatal(err)
			}
			count := 0
			for range workers.Range {
				count++
			}
			if alone := threads == 1 || name == "islands"; alone != (count == 1) {
				t.Errorf("%s: a limit of %d put %d goroutines to work", name, threads, count)
			}
		}
	}
}
