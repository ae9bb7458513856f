package geo_test

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/testenv"
)

var rook = geo.AdjacencyOptions{Tolerance: geo.DefaultTolerance}

func BenchmarkRead(b *testing.B) {
	for _, name := range []string{"nc/precincts.shp", "states/Geojson_NM.v06.zip"} {
		b.Run(filepath.Base(name), func(b *testing.B) {
			path := testenv.Shared(b, name)
			for b.Loop() {
				read(b, path)
			}
		})
	}
}

func BenchmarkAdjacency(b *testing.B) {
	for _, name := range []string{"nc/precincts.shp", "states/CT_precincts.zip"} {
		b.Run(filepath.Base(name), func(b *testing.B) {
			l := readShared(b, name)
			for b.Loop() {
				must(l.Adjacency(b.Context(), rook))
			}
		})
	}
}

func BenchmarkInvalid(b *testing.B) {
	l := readShared(b, "nc/precincts.shp")
	for b.Loop() {
		l.Invalid()
	}
}

// BenchmarkDissolve makes the outlines of one plan's 14 districts.
func BenchmarkDissolve(b *testing.B) {
	l := readShared(b, "nc/precincts.shp")
	districts := districtsOf(b, l, "plan23")
	groups := group(l.Shapes, func(row int) string { return districts[row] })
	for b.Loop() {
		for _, units := range groups {
			geo.Dissolve(units)
		}
	}
}

// BenchmarkOverlay reads and projects a layer and the precincts, and overlays them.
func BenchmarkOverlay(b *testing.B) {
	for _, name := range []string{"nc/districts/plan20.shp", "nc/districts/plan22ct.shp", "nc/sources/tracts.shp"} {
		b.Run(filepath.Base(name), func(b *testing.B) {
			for b.Loop() {
				overlayOnPrecincts(b, name)
			}
		})
	}
}

// BenchmarkLarge reads a shapefile and finds its graph. In the "gaps" files no
// two shapes have a vertex in common. Sys-MB is all the memory that the process
// has taken so far, including that for making the file.
func BenchmarkLarge(b *testing.B) {
	for _, c := range []struct {
		name   string
		side   int
		jitter float64
	}{{"clean", 250, 0}, {"clean", 500, 0}, {"gaps", 250, 0.2}, {"gaps", 500, 0.2}} {
		b.Run(fmt.Sprintf("%s-%d", c.name, c.side*c.side), func(b *testing.B) {
			path := filepath.Join(b.TempDir(), "large.shp")
			must(geo.Write(path, wavyGrid(c.side, c.jitter)))
			runtime.GC()
			var neighbors [][]int
			for b.Loop() {
				neighbors = must(read(b, path).Adjacency(b.Context(), rook))
			}
			if got, want := countEdges(neighbors), 2*c.side*(c.side-1); got != want {
				b.Fatalf("%d edges, want %d", got, want)
			}
			var memory runtime.MemStats
			runtime.ReadMemStats(&memory)
			b.ReportMetric(float64(memory.Sys>>20), "sys-MB")
		})
	}
}

func BenchmarkReadMillionBlocks(b *testing.B) {
	var table strings.Builder
	table.WriteString("BLOCKID|DISTRICT\n")
	for i := range int64(1_000_000) {
		fmt.Fprintf(&table, "%d|%d\n", 370010201001000+i, i%14+1)
	}
	path := file(b, "blocks.txt", table.String())
	for b.Loop() {
		read(b, path)
	}
}

func countEdges(neighbors [][]int) int {
	n := 0
	for _, list := range neighbors {
		n += len(list)
	}
	return n / 2
}

// wavyGrid returns a square grid of 200 m cells with wavy borders of 32 vertices,
// in which each cell has its own error of up to jitter metres at each vertex.
func wavyGrid(side int, jitter float64) *geo.Layer {
	const steps, step = 8, 25.0
	random := rand.New(rand.NewPCG(1, 2))
	l := &geo.Layer{CRS: must(geo.ParseCRS("EPSG:32119"))}
	ids := make([]string, side*side)
	for cell := range ids {
		ids[cell] = strconv.Itoa(cell)
		x, y := cell%side*steps, cell/side*steps
		r := make(orb.Ring, 0, 4*steps+1)
		for _, direction := range [][2]int{{1, 0}, {0, 1}, {-1, 0}, {0, -1}} {
			for range steps {
				x, y = x+direction[0], y+direction[1]
				r = append(r, orb.Point{
					5e5 + step*float64(x) + float64((7*x+13*y)%11)/2 + jitter*(2*random.Float64()-1),
					2e5 + step*float64(y) + float64((5*x+3*y)%13)/2 + jitter*(2*random.Float64()-1),
				})
			}
		}
		l.Shapes = append(l.Shapes, orb.MultiPolygon{{append(r, r[0])}})
	}
	l.Columns = []*geo.Column{geo.TextColumn("ID", ids)}
	return l
}
