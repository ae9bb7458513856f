package grid

import (
	"strings"

	"github.com/redist/redist/geo/internal/numeral"
)

// body returns the rows that remain without titles above and notes below.
func (g *Grid) body() (first, end int) {
	counts := make(map[int]int)
	usual := 0
	for row := range min(g.Len(), sampleRows) {
		n := g.filled(row)
		if counts[n]++; counts[n] > counts[usual] || counts[n] == counts[usual] && n > usual {
			usual = n
		}
	}
	end = g.Len()
	for first < end-1 && (g.isNote(first, usual) || g.isCaption(first, usual)) {
		first++
	}
	// A total needs rows to be the total of.
	for end > first+1 && (g.isNote(end-1, usual) || end > first+2 && g.isTotal(end-1)) {
		end--
	}
	return first, end
}

// isNote recognizes a comment, or a lone cell that is no unit's ID, in a table of several columns.
func (g *Grid) isNote(row, usual int) bool {
	lead := g.Cell(row, 0)
	if strings.HasPrefix(lead, "```") || strings.HasPrefix(lead, "#") && g.filled(row) != usual {
		return true
	}
	if usual < 2 || g.filled(row) > 1 {
		return false
	}
	text := g.Cell(row, g.extent(row)-1)
	if row == 0 {
		return !isCode(text) && (g.Len() < 2 || g.extent(0) == 1 || g.isHeader(1, g.Len()))
	}
	// Where IDs are words, "Ward 3," is a unit without a value.
	prose := strings.Contains(text, ":") || strings.Contains(text, " ") && (g.width(row) == 1 || isCode(g.Cell(g.Len()/2, g.extent(row)-1)))
	return !isCode(text) && (prose || row+1 < g.Len() && g.isHeader(row+1, g.Len()))
}

// isCaption recognizes a title of several cells, such as "Exported:,3 May", by the header under it.
func (g *Grid) isCaption(row, usual int) bool {
	const mostTitles = 10
	below := row + 1
	for below < min(mostTitles, g.Len()) && g.filled(below) < usual {
		below++
	}
	if below >= min(mostTitles, g.Len()-1) || !g.looksLikeNames(below) || g.isCensusTitles(below) {
		return false
	}
	// Under a full row, or one that lacks only the name of a row index, a row of
	// words could be data, unless each word stands over a column of codes.
	words := g.wordsOverCodes(below, g.Len())
	return words > 0 && (words == usual || g.filled(row) < usual && (g.Cell(row, 0) != "" || g.filled(row) < usual-1))
}

// isUnits recognizes a row such as ",people,%" under the header.
func (g *Grid) isUnits(row int) bool {
	return g.Cell(row, 0) == "" && row+1 < g.Len() && isCode(g.Cell(row+1, 0)) && g.looksLikeNames(row)
}

func (g *Grid) isTotal(row int) bool {
	switch strings.ToLower(strings.TrimSuffix(g.Cell(row, 0), ":")) {
	case "total", "totals", "grand total", "state total", "statewide":
		return true
	}
	return false
}

// isCode recognizes numbers and IDs such as 3700100012W or 1A: text that begins with a digit and has no spaces.
func isCode(cell string) bool {
	return numeral.Is(cell) || cell != "" && cell[0] >= '0' && cell[0] <= '9' && !strings.ContainsAny(cell, " _")
}

func (g *Grid) looksLikeNames(row int) bool {
	for column := range g.width(row) {
		if isCode(g.Cell(row, column)) {
			return false
		}
	}
	return true
}

// isHeader reports whether a row names the columns of the rows under it.
func (g *Grid) isHeader(row, end int) bool {
	const shortestID = 7
	if lead := g.Cell(row, 0); isCode(lead) && len(lead) >= shortestID && row+1 < end && len(g.Cell(row+1, 0)) == len(lead) {
		return false
	}
	// A word above codes settles it, even among names such as those of "GEOID,2020,2022".
	return g.wordsOverCodes(row, end) > 0 || g.looksLikeNames(row) && !g.recurs(row, end)
}

// recurs reports whether one of a row's cells comes again in its column, as a district's label does and a column's name does not.
func (g *Grid) recurs(row, end int) bool {
	for below := row + 1; below < min(end, row+sampleRows); below++ {
		for column := range g.width(row) {
			if cell := g.Cell(row, column); cell != "" && cell == g.Cell(below, column) {
				return !g.sameCells(row, below)
			}
		}
	}
	return false
}

// wordsOverCodes counts the cells of a row that are words at the top of a column of codes.
func (g *Grid) wordsOverCodes(row, end int) int {
	n := 0
	for column := range g.width(row) {
		cell := g.Cell(row, column)
		if isCode(cell) || noDistrict(cell) || cell == "" {
			continue
		}
		codes, others := 0, 0
		for below := row + 1; below < min(end, row+sampleRows); below++ {
			if cell := g.Cell(below, column); isCode(cell) {
				codes++
			} else if cell != "" && !noDistrict(cell) && g.width(below) > 1 {
				others++
			}
		}
		if codes > 0 && others <= codes/20 {
			n++
		}
	}
	return n
}

// noDistrict recognizes the words that stand for a missing value among codes.
func noDistrict(cell string) bool {
	switch strings.ToUpper(cell) {
	case "ZZ", "ZZZ", "NA", "N/A", "NULL", "UNASSIGNED", "NONE", "-":
		return true
	}
	return false
}

// isCensusTitles recognizes the second header row of a table from data.census.gov.
func (g *Grid) isCensusTitles(row int) bool {
	for column := range g.width(row) {
		cell := g.Cell(row, column)
		if strings.Contains(cell, "!!") || strings.EqualFold(cell, "Geographic Area Name") || strings.EqualFold(cell, "Geography") {
			return g.looksLikeNames(row)
		}
	}
	return false
}

func (g *Grid) sameCells(a, b int) bool {
	for column := range max(g.width(a), g.width(b)) {
		if g.Cell(a, column) != g.Cell(b, column) {
			return false
		}
	}
	return true
}
