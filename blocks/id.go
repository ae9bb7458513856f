package blocks

import (
	"strconv"
	"strings"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/unitid"
)

// An ID is a block's 15 digits: those of its state (2), county (3), tract (6) and number (4).
type ID uint64

const idLength = 15

// parseID forgives a lost leading zero, a trailing ".0" and a prefix such as "7500000US".
func parseID(text string) (id ID, ok bool) {
	text = strings.TrimSuffix(unitid.Bare(text), ".0")
	if len(text) != idLength && len(text) != idLength-1 {
		return 0, false
	}
	number, err := strconv.ParseUint(text, 10, 64)
	return ID(number), err == nil
}

// String returns all 15 digits.
func (id ID) String() string {
	digits := strconv.FormatUint(uint64(id), 10)
	return strings.Repeat("0", max(0, idLength-len(digits))) + digits
}

// County returns the five digits of the block's state and county.
func (id ID) County() string {
	return id.String()[:5]
}

// IDColumn returns the table's column of block IDs, or nil.
func IDColumn(table *geo.Table) *geo.Column {
	for _, column := range table.Columns {
		isBlock := func(row int) bool { _, ok := parseID(column.Text(row)); return ok }
		if table.Len() > 0 && isBlock(0) && isBlock(table.Len()/2) {
			return column
		}
	}
	return nil
}
