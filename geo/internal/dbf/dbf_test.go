package dbf

import (
	"encoding/binary"
	"strings"
	"testing"
	"unicode/utf8"
)

// A descriptor is a field's type, width and flags. The field is named for its type.
type descriptor struct {
	kind  byte
	width uint16
	flags byte
}

func table(language byte, fields []descriptor, records ...string) []byte {
	data := make([]byte, headerSize+descriptorSize*len(fields))
	data[4], data[29] = byte(len(records)), language
	binary.LittleEndian.PutUint16(data[8:], uint16(len(data)+1))
	binary.LittleEndian.PutUint16(data[10:], uint16(len(records[0])))
	for i, f := range fields {
		d := data[headerSize+descriptorSize*i:]
		d[0], d[11], d[18] = f.kind, f.kind, f.flags
		binary.LittleEndian.PutUint16(d[16:], f.width)
	}
	return append(append(data, headerEnd), strings.Join(records, "")...)
}

func foxPro() []byte {
	const nullable = 2
	return table(0, []descriptor{{'M', 4, 0}, {'Y', 8, 0}, {'T', 8, 0}, {'V', 3, 0}, {'I', 4, nullable}, {'0', 1, 0}},
		" \x04\x00\x00\x00"+"\x48\xe8\x01\x00\x00\x00\x00\x00"+"\x8c\x3d\x25\x00\xe8\x03\x00\x00"+
			"abc\x00\x00\x00\x00\x00",
		" "+strings.Repeat("\x00", 20)+"a \x01\x00\x00\x00\x00\x03")
}

func TestDialects(t *testing.T) {
	for _, c := range []struct {
		reason      string
		data        []byte
		want, memos string
	}{
		{"Visual FoxPro's types and nulls", foxPro(), "12.5|1970-01-01 00:00:01|abc|0|0||a||", "M"},
		{"a memo's block number is no value",
			table(0, []descriptor{{'M', 2, 0}, {'N', 1, 0}}, "  17", "* 28"), "7|", "M"},
		{"Clipper's long text does not move the fields after it",
			table(0, []descriptor{{'C', 300, 0}, {'N', 1, 0}}, " a"+strings.Repeat(" ", 299)+"7"), "a|7|", ""},
		{"but decimals that were set for text mean nothing",
			table(0, []descriptor{{'C', 2<<8 + 1, 0}, {'N', 1, 0}}, " a7"), "a|7|", ""},
		{"a Nordic code page", table(0x66, []descriptor{{'C', 2, 0}}, " B\x9b"), "Bø|", ""},
	} {
		decoded, err := Decode(c.data, nil)
		if err != nil {
			t.Fatalf("%s: %v", c.reason, err)
		}
		got := ""
		for _, record := range decoded.Live {
			for _, field := range decoded.Fields {
				got += decoded.Cell(record, field) + "|"
			}
		}
		if got != c.want || strings.Join(decoded.Memos, "") != c.memos {
			t.Errorf("%s: got %q without %v", c.reason, got, decoded.Memos)
		}
	}
}

func FuzzDecode(f *testing.F) {
	seed, err := Encode(2, []Column{
		{Name: "NAME", Cells: []string{"Peña", ""}}, {Name: "POP", Numeric: true, Cells: []string{"", "12345.75"}},
	})
	if err != nil {
		f.Fatal(err)
	}
	f.Add(seed)
	f.Add(foxPro())
	f.Fuzz(func(t *testing.T, data []byte) {
		table, err := Decode(data, nil)
		if err != nil {
			return
		}
		for _, field := range table.Fields {
			for _, record := range table.Live {
				if cell := table.Cell(record, field); !utf8.ValidString(field.Name) || !utf8.ValidString(cell) {
					t.Errorf("%q holds %q, which is not UTF-8", field.Name, cell)
				}
			}
		}
	})
}
