// Package csvsafe writes CSV whose cells a spreadsheet cannot run as formulas.
package csvsafe

import (
	"encoding/csv"
	"io"
	"math"
	"strconv"
	"strings"
)

// Cell returns the text with an apostrophe before it if a spreadsheet would
// take it for a formula. Plain numbers, negative ones too, are left alone.
func Cell(text string) string {
	start := strings.TrimLeft(text, " ")
	if start == "" || !strings.ContainsAny(start[:1], "=+-@\t\r\n") {
		return text
	}
	if x, err := strconv.ParseFloat(text, 64); err == nil && !math.IsInf(x, 0) {
		return text
	}
	return "'" + text
}

// Write writes the rows with every cell passed through [Cell].
func Write(w io.Writer, rows [][]string) error {
	out := csv.NewWriter(w)
	var cells []string
	for _, row := range rows {
		cells = cells[:0]
		for _, text := range row {
			cells = append(cells, Cell(text))
		}
		if err := out.Write(cells); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}
