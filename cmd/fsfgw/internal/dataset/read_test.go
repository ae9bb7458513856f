package dataset

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"github.com/redist/redist/internal/testenv"
)

type files map[string]string

// absent as a file's text removes the file.
const absent = "\x00absent"

var smallLimits = limits{bytes: 4000, lines: 200, numbers: 300}

// A path of three nodes with a loop, a pair without an edge, and a single node.
var toyTU = files{
	"T_graph_indicator.txt": "1\n1\n2\n1\n2\n3\n",
	"T_A.txt":               "1, 2\n2, 1\n2, 4\n4, 4\n",
	"T_graph_labels.txt":    "\ufeff1\r\n-1\r\n1\r\n\r\n",
	"T_node_attributes.txt": " 0.5\n1\n2\n3e0\n4\n5",
	"T_node_labels.txt":     "7\n2\n2\n7\n7\n2\n",
}

var toyOGB = files{
	"O/raw/num-node-list.csv": "2\n1\n3\n",
	"O/raw/num-edge-list.csv": "1\n0\n2\n",
	"O/raw/edge.csv":          "0,1\n0,2\n1,2\n",
	"O/raw/node-feat.csv":     "1,2\n3,4\n5,6\n7,8\n9,10\n11,12\n",
	"O/raw/graph-label.csv":   "0\n1\n1.0\n",
}

func (f files) with(changes files) files {
	changed := maps.Clone(f)
	maps.Copy(changed, changes)
	maps.DeleteFunc(changed, func(_, text string) bool { return text == absent })
	return changed
}

func (f files) fs() fstest.MapFS {
	tree := fstest.MapFS{}
	for name, text := range f {
		tree[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return tree
}

func (f files) read(ctx context.Context) (*Set, error) {
	return source{f.fs(), "in", smallLimits}.read(ctx, ".")
}

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return packed.String()
}

func (f files) zipped(tb testing.TB) []byte {
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	if err := errors.Join(w.AddFS(f.fs()), w.Close()); err != nil {
		tb.Fatal(err)
	}
	return packed.Bytes()
}

func TestReadTU(t *testing.T) {
	got, err := toyTU.read(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	want := &Set{Name: "T", Features: []string{"f0", "label=2", "label=7"}, Graphs: []Graph{
		{ID: 1, Class: 1, Nodes: 3, Edges: [][2]int{{0, 1}, {1, 0}, {1, 2}},
			Features: []float64{0.5, 0, 1, 1, 1, 0, 3, 0, 1}},
		{ID: 2, Class: -1, Nodes: 2, Features: []float64{2, 1, 0, 4, 0, 1}},
		{ID: 3, Class: 1, Nodes: 1, Features: []float64{5, 1, 0}},
	}}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestReadOGBFromEveryContainer(t *testing.T) {
	want := &Set{Name: "O", Features: []string{"f0", "f1"}, Graphs: []Graph{
		{ID: 0, Class: 0, Nodes: 2, Edges: [][2]int{{0, 1}}, Features: []float64{1, 2, 3, 4}},
		{ID: 1, Class: 1, Nodes: 1, Features: []float64{5, 6}},
		{ID: 2, Class: 1, Nodes: 3, Edges: [][2]int{{0, 2}, {1, 2}}, Features: []float64{7, 8, 9, 10, 11, 12}},
	}}
	packed := files{"__MACOSX/O/._X_A.txt": "junk"}
	for name, text := range toyOGB {
		packed[name+".gz"] = gzipped(text)
	}
	folder := t.TempDir()
	err := errors.Join(os.CopyFS(folder, packed.fs()),
		os.WriteFile(filepath.Join(folder, "a.zip"), packed.zipped(t), 0o600))
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{".", "O", "O/raw", "O/raw/", "a.zip"} {
		got, err := Read(t.Context(), folder+"/"+name)
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func TestSeveralColumnsOfNodeLabels(t *testing.T) {
	set, err := toyTU.with(files{
		"T_node_attributes.txt": absent, "T_node_labels.txt": "0,5\n0,5\n0,5\n0,5\n0,5\n1,5\n",
	}).read(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	diff := cmp.Diff([]string{"label0=0", "label0=1", "label1=5"}, set.Features)
	diff += cmp.Diff([]float64{0, 1, 1}, set.Graphs[2].Features)
	if diff != "" {
		t.Error(diff)
	}
}

func TestSetsWithoutClasses(t *testing.T) {
	for labels, want := range map[string]string{
		absent: "is missing", "1,,0\n,,\n0,1,\n": "several labels", "0.5\n1\n2\n": "measurements",
	} {
		set, err := toyOGB.with(files{"O/raw/graph-label.csv": labels}).read(t.Context())
		if err != nil || !strings.Contains(set.Unclassified, want) {
			t.Errorf("labels %q: got %+v, %v; want the reason %q", labels, set, err, want)
		}
	}
}

func TestMalformedSets(t *testing.T) {
	tu := func(role, text string) files { return toyTU.with(files{"T_" + role + ".txt": text}) }
	ogb := func(role, text string) files { return toyOGB.with(files{"O/raw/" + role + ".csv": text}) }
	packedEdges := func(text string) files { return toyTU.with(files{"T_A.txt": absent, "T_A.txt.gz": text}) }
	for _, test := range []struct {
		reason string
		files  files
		want   string
	}{
		{"nothing to read", files{"notes.txt": ""}, "in: holds no data set"},
		{"two sets", toyTU.with(toyOGB), "holds 2 data sets (O/raw/* and T*)"},
		{"no edge file", tu("A", absent), "T_A.txt is missing"},
		{"no indicator", tu("graph_indicator", absent), "T_graph_indicator.txt is missing"},
		{"no graphs", tu("graph_indicator", "\n"), "T_graph_indicator.txt:1: the file is empty"},
		{"a graph without nodes", tu("graph_indicator", "1\n3\n"),
			"T_graph_indicator.txt:2: the graph is 3; it must be a whole number from 1 to 2"},
		{"nodes counted from 0", tu("A", "1,2\n0,1\n"), "T_A.txt:2: a node of the edge is 0"},
		{"an edge between graphs", tu("A", "1,3\n"), "T_A.txt:1: the edge joins graph 1 to graph 2"},
		{"a weighted edge", tu("A", "1,2,1\n"), "T_A.txt:1: has 3 numbers; each line needs 2"},
		{"a header", tu("A", "from,to\n"), `T_A.txt:1: column 1 is "from"`},
		{"a missing value", tu("node_attributes", "1\nNaN\n"), `T_node_attributes.txt:2: column 1 is "NaN"`},
		{"a value whose square overflows", tu("node_attributes", "1e200\n"),
			`T_node_attributes.txt:1: column 1 is "1e200"`},
		{"ragged rows", tu("node_attributes", "1,2\n3\n"), "T_node_attributes.txt:2: has 1 number; each line needs 2"},
		{"a blank row", tu("node_attributes", "1\n\n\n2\n"), "T_node_attributes.txt:2: the line is blank"},
		{"too few rows", tu("node_attributes", "1\n2\n"),
			"T_node_attributes.txt:3: the file ends, but needs a line for each of the set's 6 nodes"},
		{"too many classes", tu("graph_labels", "1\n1\n1\n1\n"),
			"T_graph_labels.txt:4: one line too many for the set's 3 graphs"},
		{"a class in words", tu("graph_labels", "1\nactive\n1\n"), `T_graph_labels.txt:2: column 1 is "active"`},
		{"a fractional node label", tu("node_labels", "1.5\n"), "T_node_labels.txt:1: the label is 1.5"},
		{"no OGB graphs", ogb("num-node-list", ""), "num-node-list.csv:1: the file is empty"},
		{"an OGB graph without nodes", ogb("num-node-list", "2\n0\n"), "num-node-list.csv:2: the number of nodes is 0"},
		{"a count that would fill the memory", ogb("num-node-list", "1e15\n"),
			"num-node-list.csv:1: the number of nodes is 1e+15"},
		{"too few edge counts", ogb("num-edge-list", "1\n"), "num-edge-list.csv:2: the file ends"},
		{"nodes counted across graphs", ogb("edge", "0,1\n3,5\n4,5\n"),
			"edge.csv:2: a node of the edge is 3; it must be a whole number from 0 to 2"},
		{"not gzip", packedEdges("1, 2\n2, 1\n2, 4\n"), "T_A.txt.gz:1: the file is damaged"},
		{"a download cut short", packedEdges(gzipped("1, 2\n2, 1\n")[:20]), "the file is damaged (unexpected EOF)"},
		{"too many bytes", packedEdges(gzipped(strings.Repeat(" ", 5000))),
			"T_A.txt.gz:1: unpacks to over the limit of 4,000 bytes"},
		{"too many lines", tu("A", strings.Repeat("\n", 201)), "T_A.txt:201: over the limit of 200 lines"},
		{"too many numbers", tu("A", strings.Repeat("1,2\n", 151)), "T_A.txt:151: over the limit of 300 numbers"},
		{"too many labels", tu("node_labels", strings.Repeat("1,", 49)+"1\n"),
			"T_node_labels.txt:1: a feature for each distinct label"},
	} {
		_, err := test.files.read(t.Context())
		if err == nil || !strings.Contains(filepath.ToSlash(err.Error()), test.want) {
			t.Errorf("%s: got %v, want %q", test.reason, err, test.want)
		}
	}
}

func TestReadStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := toyTU.read(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestPublishedSets(t *testing.T) {
	for _, test := range []struct {
		file, lastFeature              string
		graphs, nodes, edges, features int
	}{
		{"BZR.zip", "label=53", 405, 14479, 31070, 13},
		{"PROTEINS_full.zip", "label=2", 1113, 43471, 162088, 32},
		{"ogbg-molbace", "is_in_ring", 1513, 51577, 55768, 9},
	} {
		set, err := Read(t.Context(), testenv.Shared(t, "graphs/"+test.file))
		if err != nil {
			t.Fatal(err)
		}
		got := test
		got.graphs = len(set.Graphs)
		got.features = len(set.Features)
		got.lastFeature = set.Features[len(set.Features)-1]
		got.nodes, got.edges = 0, 0
		for _, g := range set.Graphs {
			got.nodes += g.Nodes
			got.edges += len(g.Edges)
		}
		if got != test {
			t.Errorf("got %+v, want %+v", got, test)
		}
	}
}
