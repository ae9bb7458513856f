package stream

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/hex"
	"io"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
)

// The graph lists the units as d, a, b, c, e.
var graphOrder = []int{3, 0, 1, 2, 4}

func units(order []int) Units {
	return Units{Count: 5, Order: order, Find: func(id string) (int, bool) {
		i := slices.Index([]string{"a", "b", "c", "d", "e"}, id)
		return i, i >= 0
	}}
}

func readAll(text string, u Units) (string, error) {
	var plans []string
	open := func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(text)), nil }
	err := Read(context.Background(), open, u, func(name string, labels []string) error {
		plans = append(plans, name+"="+strings.Join(labels, "."))
		return nil
	})
	return strings.Join(plans, " "), err
}

const canonical = `{"assignment":[1,0,0,1,1],"sample":1}` + "\n"

var forms = []struct{ reason, text, want string }{
	{"canonical, with label 0", canonical + `{"assignment":["1A",0,null,0,0],"sample":2}`, "1=0.0.1.1.1 2=0..0.1A.0"},
	{"a byte-order mark, CRLF and blank lines",
		"\ufeff\r\n" + strings.TrimSpace(canonical) + "\r\n\r\n", "1=0.0.1.1.1"},
	{"rdapy", `{"_tag_":"metadata","properties":{}}` + "\n" +
		`{"_tag_":"plan","name":"x","plan":{"e":2,"a":1,"b":1,"c":2,"d":2}}`, "x=1.1.2.2.2"},
	{"bare, with water and a unit left out", `{"a":1,"b":1,"c":2,"d":2,"37ZZZZZZ":1}`, "=1.1.2.2."},
	{"a plan per column", "2,1\n1,1\n1,2\n2,2\n2,2\n", "=1.1.2.2.2 =1.2.2.1.2"},
	{"numbers for a header", "1,2\n2,1\n1,1\n1,2\n2,2\n2,2\n", "1=1.1.2.2.2 2=1.2.2.1.2"},
	{"R's row names", `"","cd_2020","1"` + "\n\"1\",2,1\n\"2\",1,1\n\"3\",1,2\n\"4\",2,2\n\"5\",2,NA\n",
		"cd_2020=1.1.2.2.2 1=1.2.2.1."},
	{"IDs down the side outrank the graph", "id\tp\tq\na\t1\t1\nb\t1\t2\nc\t2\t2\nd\t2\t1\ne\t2\t2\n",
		"p=1.1.2.2.2 q=1.2.2.1.2"},
	{"IDs and no header", "a,1\nb,1\nc,2\nd,2\ne,2\n", "=1.1.2.2.2"},
	{"transposed", "V1,V2,V3,V4,V5\n2,1,1,2,2\n", "=1.1.2.2.2"},
	{"transposed, with one plan fewer than units", "V1,V2,V3,V4,V5\n" + strings.Repeat("2,1,1,2,2\n", 4),
		strings.TrimSpace(strings.Repeat("=1.1.2.2.2 ", 4))},
	{"transposed with row names", `"",V1,V2,V3,V4,V5` + "\n1,2,1,1,2,2\n", "1=1.1.2.2.2"},
	{"transposed without a header", "2,1,1,2,2\n", "=1.1.2.2.2"},
	{"IDs along the top", "plan,e,d,c,b,a\nx,2,2,2,1,1\n", "x=1.1.2.2.2"},
	{"nothing", "", ""},
}

func TestForms(t *testing.T) {
	for _, c := range forms {
		if got, err := readAll(c.text, units(graphOrder)); err != nil || got != c.want {
			t.Errorf("%s: got %q, %v; want %q", c.reason, got, err, c.want)
		}
	}
}

func TestFaults(t *testing.T) {
	for _, c := range []struct {
		text  string
		order []int
		want  string
	}{
		{canonical, nil, "the graph setting"},
		{"1,2\n1,2\n1,2\n2,1\n2,1\n", nil, "the graph setting"},
		{`{"assignment":[1,2]}`, graphOrder, "line 1: it assigns 2 units and the graph has 5"},
		{canonical + `{"assignment":[1,`, graphOrder, "line 2 is not a whole JSON object"},
		{canonical + `[1]`, graphOrder, "line 2: it is not a JSON object"},
		{`{"assignment":[1,2,[1],1,1]}`, graphOrder, "neither a number nor text"},
		{`{"a":1,"z":2}`, nil, `unit "z" is not among the precincts`},
		{`{"a":1,"a":2}`, nil, `unit "a" is listed twice`},
		{"a,1\nb,1\nc,2\nz,2\n", nil, `unit "z" is not among the precincts`},
		{strings.Repeat("1,1,2,2,2\n", 5), graphOrder, "either could be"},
		{"1,2\n2,1\n", graphOrder, "neither fits"},
		{"1,2\n2\n", graphOrder, "line 2"},
		{"\x00\x01", graphOrder, "not text"},
	} {
		if _, err := readAll(c.text, units(c.order)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %v, want %q", c.text, err, c.want)
		}
	}
}

func TestCompressed(t *testing.T) {
	pack := func(wrap func(io.Writer) (io.WriteCloser, error)) string {
		var packed bytes.Buffer
		w, err := wrap(&packed)
		if err == nil {
			_, err = io.WriteString(w, canonical)
		}
		if err != nil || w.Close() != nil {
			t.Fatal("cannot compress:", err)
		}
		return packed.String()
	}
	// Go cannot write bzip2, so this is the same line as the bzip2 program packs it.
	bzip, _ := hex.DecodeString("425a6839314159265359e99bd7f20000125b80001010046010000a22a74c0a200022268069ea" +
		"069ea14c269a034c438f1a86645920540116665d77993e2f66b52a47c5dc914e14243a66f5fc80")
	for name, packed := range map[string]string{
		"gzip":  pack(func(w io.Writer) (io.WriteCloser, error) { return gzip.NewWriter(w), nil }),
		"xz":    pack(func(w io.Writer) (io.WriteCloser, error) { return xz.NewWriter(w) }),
		"zstd":  pack(func(w io.Writer) (io.WriteCloser, error) { return zstd.NewWriter(w) }),
		"bzip2": string(bzip),
	} {
		if got, err := readAll(packed, units(graphOrder)); err != nil || got != "1=0.0.1.1.1" {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
		for cut := 7; cut < len(packed); cut++ {
			if got, err := readAll(packed[:cut], units(graphOrder)); err == nil && got != "1=0.0.1.1.1" {
				t.Errorf("%s cut after %d of %d bytes: got %q and no error", name, cut, len(packed), got)
			}
		}
	}
}

func TestColumnsBeyondOneBlock(t *testing.T) {
	const rows, columns = 2100, 1001
	cell := func(row, column int) string { return strconv.Itoa((row*7 + column*3) % 10) }
	var text strings.Builder
	u := Units{Count: rows, Find: func(string) (int, bool) { return 0, false }}
	for row := range rows {
		u.Order = append(u.Order, row)
		for column := range columns - 1 {
			text.WriteString(cell(row, column) + ",")
		}
		text.WriteString(cell(row, columns-1) + "\n")
	}
	column := 0
	open := func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(text.String())), nil }
	err := Read(t.Context(), open, u, func(_ string, labels []string) error {
		for row, label := range labels {
			if label != cell(row, column) {
				t.Fatalf("row %d, column %d: got %s", row, column, label)
			}
		}
		column++
		return nil
	})
	if err != nil || column != columns {
		t.Errorf("read %d plans, %v", column, err)
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range forms {
		f.Add(c.text, true)
	}
	f.Fuzz(func(t *testing.T, text string, ordered bool) {
		u := units(nil)
		if ordered {
			u.Order = graphOrder
		}
		open := func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(text)), nil }
		_ = Read(t.Context(), open, u, func(_ string, labels []string) error {
			if len(labels) != u.Count {
				t.Errorf("a plan has %d units", len(labels))
			}
			return nil
		})
	})
}
