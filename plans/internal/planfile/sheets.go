package planfile

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/unitid"
)

func isWorkbook(path string) bool {
	return slices.Contains([]string{".xlsx", ".xlsm"}, strings.ToLower(filepath.Ext(path)))
}

// listsUnitsOf returns the test by which a workbook's sheet of units is told from its summaries
// and notes: some column names half the rows of the largest of the other files, or Census blocks.
func listsUnitsOf(others []*geo.Layer) func(*geo.Table) bool {
	var largest geo.Table
	for _, layer := range others {
		if layer != nil && layer.Len() > largest.Len() {
			largest = layer.Table
		}
	}
	return func(sheet *geo.Table) bool {
		if len(sheet.Columns) < 2 {
			return false
		}
		if slices.ContainsFunc(sheet.Columns, mostlyBlocks) {
			return true
		}
		for _, ids := range largest.Columns {
			index := unitid.NewIndex(ids.Texts())
			namesHalf := func(column *geo.Column) bool {
				found := make(map[int]bool)
				for _, id := range column.Texts() {
					if row, _, ok := index.Find(id); ok {
						found[row] = true
					}
				}
				return 2*len(found) >= largest.Len()
			}
			if 2*sheet.Len() >= largest.Len() && slices.ContainsFunc(sheet.Columns, namesHalf) {
				return true
			}
		}
		return false
	}
}

// mostlyBlocks allows for a lost leading zero.
func mostlyBlocks(column *geo.Column) bool {
	cells := column.Texts()
	blocks := 0
	for _, cell := range cells {
		if id := unitid.Bare(cell); unitid.Digits(id) && (len(id) == 14 || len(id) == 15) {
			blocks++
		}
	}
	return 2*blocks > len(cells)
}
