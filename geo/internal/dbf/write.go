package dbf

import (
	"encoding/binary"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

// MaxText is the most bytes that a text cell holds.
const MaxText = 254

const (
	maxName   = 10
	maxNumber = 40 // wider numbers are written with an exponent
)

// A Column is the input of [Encode].
type Column struct {
	Name    string   // from [Names]
	Numeric bool     // the cells are decimal numbers
	Cells   []string // "" is null; longer text is cut to MaxText bytes
}

// Names shortens names to the format's ten bytes and keeps them distinct
// whatever their letter case. A name that fits is kept if it can be.
func Names(names []string) []string {
	stored := make([]string, len(names))
	taken := make(map[string]bool)
	claim := func(i int, name string) {
		if key := strings.ToUpper(name); name != "" && !taken[key] {
			stored[i] = name
			taken[key] = true
		}
	}
	for i, name := range names {
		if len(name) <= maxName {
			claim(i, name)
		}
	}
	for i, name := range names {
		if stored[i] == "" {
			claim(i, strings.TrimSpace(truncate(name, maxName)))
		}
		for n := 1; stored[i] == ""; n++ {
			suffix := "_" + strconv.Itoa(n)
			claim(i, truncate(name, maxName-len(suffix))+suffix)
		}
	}
	return stored
}

// truncate shortens s to at most n bytes, between letters.
func truncate(s string, n int) string {
	if len(s) <= n {
		return s
	}
	for n > 0 && !utf8.RuneStart(s[n]) {
		n--
	}
	return s[:n]
}

// Encode returns a dBASE III table in UTF-8. The same input gives the same bytes.
func Encode(rows int, columns []Column) ([]byte, error) {
	out := make([]byte, headerSize)
	out[0], out[1], out[2], out[3] = 3, 100, 1, 1 // version, then a fixed date
	widths := make([]int, len(columns))
	size := 1
	for i, c := range columns {
		var d [descriptorSize]byte
		copy(d[:maxName], c.Name)
		d[11] = 'C'
		widths[i] = 1
		for _, cell := range c.Cells {
			widths[i] = max(widths[i], len(c.stored(cell)))
		}
		if c.Numeric {
			decimals := c.decimals()
			if decimals > 0 {
				widths[i] = max(widths[i], decimals+2)
			}
			d[11], d[17] = 'N', byte(decimals)
		}
		d[16] = byte(widths[i])
		size += widths[i]
		out = append(out, d[:]...)
	}
	out = append(out, headerEnd)
	if len(out) > math.MaxUint16 || size > math.MaxUint16 {
		return nil, fmt.Errorf("%d columns are too many or too wide for a shapefile; write a .gpkg or .geojson file",
			len(columns))
	}
	binary.LittleEndian.PutUint32(out[4:], uint32(rows))
	binary.LittleEndian.PutUint16(out[8:], uint16(len(out)))
	binary.LittleEndian.PutUint16(out[10:], uint16(size))
	spaces, stars := strings.Repeat(" ", MaxText), strings.Repeat("*", MaxText)
	for row := range rows {
		out = append(out, ' ')
		for i, c := range columns {
			switch cell := c.stored(c.Cells[row]); {
			case !c.Numeric:
				out = append(append(out, cell...), spaces[:widths[i]-len(cell)]...)
			case cell == "":
				out = append(out, stars[:widths[i]]...)
			default:
				out = append(append(out, spaces[:widths[i]-len(cell)]...), cell...)
			}
		}
	}
	return append(out, fileEnd), nil
}

func (c Column) stored(cell string) string {
	if c.Numeric && len(cell) > maxNumber {
		v, _ := strconv.ParseFloat(cell, 64)
		return strconv.FormatFloat(v, 'e', -1, 64)
	}
	return truncate(cell, MaxText)
}

// decimals must be above 0 if any cell is not a plain integer, or readers would truncate it.
func (c Column) decimals() int {
	most := 0
	for _, cell := range c.Cells {
		cell = c.stored(cell)
		if strings.ContainsAny(cell, "eE") {
			most = max(most, 15)
		} else if _, fraction, ok := strings.Cut(cell, "."); ok {
			most = max(most, len(fraction))
		}
	}
	return most
}
