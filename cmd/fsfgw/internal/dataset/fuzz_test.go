package dataset

import (
	"archive/zip"
	"bytes"
	"maps"
	"slices"
	"strings"
	"testing"
)

// checkOutcome demands a set that is whole, or an error that names the source.
func checkOutcome(t *testing.T, set *Set, err error) {
	t.Helper()
	if err != nil {
		if !strings.HasPrefix(err.Error(), "in") {
			t.Fatalf("the error names no file: %v", err)
		}
		return
	}
	for _, g := range set.Graphs {
		if g.Nodes < 1 || len(g.Features) != g.Nodes*len(set.Features) {
			t.Fatalf("graph %+v does not fit the features %v", g, set.Features)
		}
		for _, e := range g.Edges {
			if e[0] == e[1] || min(e[0], e[1]) < 0 || max(e[0], e[1]) >= g.Nodes {
				t.Fatalf("edge %v in a graph of %d nodes", e, g.Nodes)
			}
		}
	}
}

func fuzzLayout(f *testing.F, toy files) {
	names := slices.Sorted(maps.Keys(toy))
	f.Add(toy[names[0]], toy[names[1]], toy[names[2]], toy[names[3]], toy[names[4]])
	f.Add("", "1", "1", "1", "1")
	f.Fuzz(func(t *testing.T, a, b, c, d, e string) {
		set, err := files{names[0]: a, names[1]: b, names[2]: c, names[3]: d, names[4]: e}.read(t.Context())
		checkOutcome(t, set, err)
	})
}

func FuzzTU(f *testing.F)  { fuzzLayout(f, toyTU) }
func FuzzOGB(f *testing.F) { fuzzLayout(f, toyOGB) }

func FuzzArchive(f *testing.F) {
	f.Add(toyTU.zipped(f))
	f.Add(toyOGB.with(files{
		"O/raw/edge.csv": absent, "O/raw/edge.csv.gz": gzipped(toyOGB["O/raw/edge.csv"]),
	}).zipped(f))
	f.Fuzz(func(t *testing.T, data []byte) {
		if archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data))); err == nil {
			set, err := source{archive, "in", smallLimits}.read(t.Context(), ".")
			checkOutcome(t, set, err)
		}
	})
}
