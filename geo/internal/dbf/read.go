// Package dbf reads and writes dBASE tables, which hold a shapefile's attributes.
package dbf

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"

	"github.com/redist/redist/geo/internal/charset"
	"github.com/redist/redist/geo/internal/record"
)

const (
	headerSize     = 32
	descriptorSize = 32
	headerEnd      = 0x0D
	fileEnd        = 0x1A
	deletedFlag    = '*'
)

// A Field describes one column.
type Field struct {
	Name string

	kind          byte
	offset, width int
	// Visual FoxPro marks null cells, and short ones of type V, by bits of a hidden field. These count from 1.
	nullBit, shortBit int
}

// Numeric reports whether the field is declared a number.
func (f Field) Numeric() bool { return strings.IndexByte("NFIY", f.kind) >= 0 || f.double() }

func (f Field) double() bool { return f.kind == 'B' && f.width == 8 }

// A Table is a decoded header over raw records.
type Table struct {
	Fields  []Field
	Memos   []string // the fields that are left out, since they only point into another file
	Records int      // how many records there are, deleted ones included
	Live    []int    // the records that are not deleted
	Guessed bool     // nothing declared the encoding and the text is not UTF-8

	flags    Field
	body     string
	size     int
	encoding encoding.Encoding // nil for UTF-8
}

// Decode checks a table's structure. The declared encoding may be nil.
func Decode(data []byte, declared encoding.Encoding) (*Table, error) {
	if len(data) < headerSize {
		return nil, errors.New("the file is cut off inside its header; get a complete copy")
	}
	records := int64(binary.LittleEndian.Uint32(data[4:]))
	start := int(binary.LittleEndian.Uint16(data[8:]))
	t := &Table{size: int(binary.LittleEndian.Uint16(data[10:]))}
	if start < headerSize || t.size == 0 || start > len(data) {
		return nil, errors.New("not a dBASE table, or cut off inside its header; get a complete copy")
	}
	if err := t.readFields(data[headerSize:start]); err != nil {
		return nil, err
	}
	if present := int64((len(data) - start) / t.size); present < records {
		return nil, fmt.Errorf("the file is cut off: it holds %d of its %d records; get a complete copy",
			present, records)
	}
	t.Records = int(records)
	t.body = string(data[start : start+t.Records*t.size])
	t.Live = make([]int, 0, t.Records)
	for r := range t.Records {
		if t.body[r*t.size] != deletedFlag {
			t.Live = append(t.Live, r)
		}
	}
	t.chooseEncoding(declared, data[29])
	for i, f := range t.Fields {
		t.Fields[i].Name = t.decode(f.Name)
	}
	for i, name := range t.Memos {
		t.Memos[i] = t.decode(name)
	}
	return t, nil
}

func (t *Table) readFields(descriptors []byte) error {
	var all [][]byte
	narrow, wide := 1, 1 // the size of a record with its deletion flag, by each reading of the widths
	for d := descriptors; len(d) >= descriptorSize && d[0] != headerEnd; d = d[descriptorSize:] {
		all = append(all, d)
		narrow += int(d[16])
		wide += wideWidth(d)
	}
	offset, bits := 1, 0
	for _, d := range all {
		name, _, _ := strings.Cut(string(d[:11]), "\x00")
		f := Field{Name: strings.Trim(name, " "), kind: d[11], offset: offset, width: int(d[16])}
		if narrow != t.size && wide == t.size {
			f.width = wideWidth(d)
		}
		offset += f.width
		if offset > t.size || f.width == 0 || f.kind == 'I' && f.width != 4 || f.kind == 'Y' && f.width != 8 {
			return fmt.Errorf("not a dBASE table, or damaged: the field %q does not fit its records; export it again",
				f.Name)
		}
		if f.kind == 'V' || f.kind == 'Q' {
			bits++
			f.shortBit = bits
		}
		const nullable = 2
		if d[18]&nullable != 0 {
			bits++
			f.nullBit = bits
		}
		switch {
		case f.kind == '0':
			t.flags = f
		case strings.IndexByte("MGPWQ", f.kind) >= 0, f.kind == 'B' && !f.double():
			t.Memos = append(t.Memos, f.Name)
		default:
			t.Fields = append(t.Fields, f)
		}
	}
	return nil
}

// wideWidth reads a width as Clipper and FoxPro write it, with the count of decimals as the high byte for text.
func wideWidth(descriptor []byte) int {
	if descriptor[11] == 'C' {
		return int(binary.LittleEndian.Uint16(descriptor[16:]))
	}
	return int(descriptor[16])
}

// chooseEncoding trusts valid UTF-8 over the language byte, which many writers set without looking.
func (t *Table) chooseEncoding(declared encoding.Encoding, language byte) {
	if declared != nil && (declared != unicode.UTF8 || t.isUTF8()) {
		t.encoding = declared
		return
	}
	if t.isUTF8() {
		return
	}
	pages := map[byte]string{
		0x01: "437", 0x02: "850", 0x03: "1252", 0x04: "10000", 0x13: "932", 0x1B: "437", 0x26: "866", 0x37: "850",
		0x4D: "936", 0x4E: "949", 0x4F: "950", 0x57: "1252", 0x58: "1252", 0x59: "1252", 0x64: "852", 0x65: "866",
		0xC8: "1250", 0xC9: "1251", 0xCA: "1254", 0xCB: "1253", 0xCC: "1257",
		0x08: "865", 0x17: "865", 0x66: "865", 0x09: "437", 0x0B: "437", 0x0D: "437", 0x0F: "437", 0x11: "437",
		0x15: "437", 0x18: "437", 0x19: "437", 0x0A: "850", 0x0E: "850", 0x10: "850", 0x12: "850", 0x14: "850",
		0x16: "850", 0x1A: "850", 0x1D: "850", 0x25: "850", 0x1C: "863", 0x6C: "863", 0x24: "860", 0x1F: "852",
		0x22: "852", 0x23: "852", 0x40: "852", 0x78: "950", 0x79: "949", 0x7A: "936", 0x7B: "932", 0x50: "874",
		0x7C: "874", 0x7D: "1255", 0x7E: "1256",
	}
	var err error
	if t.encoding, err = charset.Lookup(pages[language]); err != nil {
		t.encoding, t.Guessed = charset.Fallback(), true
	}
}

// isUTF8 looks cell by cell only if the body as a whole is not UTF-8, as binary fields can make it.
func (t *Table) isUTF8() bool {
	whole := utf8.ValidString(t.body)
	for _, f := range t.Fields {
		if !utf8.ValidString(f.Name) {
			return false
		}
		if whole || f.kind != 'C' {
			continue
		}
		for _, r := range t.Live {
			if !utf8.ValidString(withoutCutLetter(t.raw(r, f))) {
				return false
			}
		}
	}
	return true
}

// withoutCutLetter drops the start of a UTF-8 sequence that the field's width cut off.
func withoutCutLetter(cell string) string {
	for i := max(len(cell)-3, 0); i < len(cell); i++ {
		// Only beside other multi-byte text: alone, the byte is more likely a Latin-1 letter.
		if !utf8.FullRuneInString(cell[i:]) && !ascii(cell[:i]) {
			return cell[:i]
		}
	}
	return cell
}

func (t *Table) raw(record int, f Field) string {
	at := record*t.size + f.offset
	return t.body[at : at+f.width]
}

// Cell returns a field of a record as trimmed text, or "" if it is null.
func (t *Table) Cell(record int, f Field) string {
	cell := t.raw(record, f)
	switch {
	case t.flagged(record, f.nullBit) && strings.Trim(cell, "\x00 ") == "":
		return ""
	case t.flagged(record, f.shortBit):
		cell = cell[:min(int(cell[f.width-1]), f.width)]
	case f.kind == 'Y': // currency, in ten-thousandths
		return strconv.FormatFloat(float64(int64(binary.LittleEndian.Uint64([]byte(cell))))/1e4, 'f', -1, 64)
	case f.kind == 'T' && f.width == 8:
		return timestamp([]byte(cell))
	case f.kind == 'I':
		return strconv.Itoa(int(int32(binary.LittleEndian.Uint32([]byte(cell)))))
	case f.double():
		return strconv.FormatFloat(math.Float64frombits(binary.LittleEndian.Uint64([]byte(cell))), 'f', -1, 64)
	}
	cell, _, _ = strings.Cut(strings.TrimLeft(cell, "\x00"), "\x00")
	cell = strings.TrimSpace(t.decode(cell))
	if f.kind != 'C' && (strings.HasPrefix(cell, "*") || cell == "?" || f.kind == 'D' && cell == "00000000") {
		return ""
	}
	if f.kind == 'D' && len(cell) == 8 && ascii(cell) {
		return cell[:4] + "-" + cell[4:6] + "-" + cell[6:]
	}
	return cell
}

func (t *Table) flagged(record, bit int) bool {
	return bit > 0 && bit <= 8*t.flags.width && t.raw(record, t.flags)[(bit-1)/8]>>((bit-1)%8)&1 != 0
}

// timestamp spells out a Julian day and the milliseconds since its midnight.
func timestamp(cell []byte) string {
	const unixDay, lastDay = 2440588, 5373484
	day, milliseconds := int64(binary.LittleEndian.Uint32(cell)), int64(binary.LittleEndian.Uint32(cell[4:]))
	if day == 0 || day > lastDay { // zeros or spaces
		return ""
	}
	return record.Date(time.UnixMilli((day-unixDay)*86_400_000 + milliseconds).UTC().Round(time.Second))
}

func (t *Table) decode(s string) string {
	if ascii(s) {
		return s
	}
	if t.encoding != nil && t.encoding != unicode.UTF8 {
		if decoded, err := t.encoding.NewDecoder().String(s); err == nil {
			return decoded
		}
	}
	return strings.ToValidUTF8(s, "\ufffd")
}

func ascii(s string) bool {
	for i := range len(s) {
		if s[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}
