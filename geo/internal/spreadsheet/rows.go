package spreadsheet

import (
	"strings"

	"github.com/redist/redist/geo/internal/numeral"
	"github.com/redist/redist/geo/internal/wkt"
)

// body returns the rows that remain without titles above and notes below.
func (s *Sheet) body() (first, end int) {
	counts := make(map[int]int)
	usual := 0
	for row := range min(s.Len(), sampleRows) {
		n := s.filled(row)
		counts[n]++
		if counts[n] > counts[usual] || counts[n] == counts[usual] && n > usual {
			usual = n
		}
	}
	end = s.Len()
	for first < end-1 && (s.isNote(first, usual) || s.isCaption(first, usual)) {
		first++
	}
	// A total needs rows to be the total of.
	for end > first+1 && (s.isNote(end-1, usual) || end > first+2 && s.isTotal(end-1)) {
		end--
	}
	return first, end
}

// isNote recognizes a comment, or a lone cell that is no unit's ID, in a table of several columns.
func (s *Sheet) isNote(row, usual int) bool {
	lead := s.Cell(row, 0)
	if strings.HasPrefix(lead, "```") || strings.HasPrefix(lead, "#") && s.filled(row) != usual {
		return true
	}
	if usual < 2 || s.filled(row) > 1 {
		return false
	}
	text := s.Cell(row, s.extent(row)-1)
	if row == 0 {
		return !isCode(text) && (s.Len() < 2 || s.extent(0) == 1 || s.isHeader(1, s.Len()))
	}
	// Where IDs are words, "Ward 3," is a unit without a value.
	codesAbove := isCode(s.Cell(s.Len()/2, s.extent(row)-1))
	prose := strings.Contains(text, ":") || strings.Contains(text, " ") && (s.width(row) == 1 || codesAbove)
	return !isCode(text) && (prose || row+1 < s.Len() && s.isHeader(row+1, s.Len()))
}

// isCaption recognizes a title of several cells, such as "Exported:,3 May", by the header under it.
func (s *Sheet) isCaption(row, usual int) bool {
	const mostTitles = 10
	below := row + 1
	for below < min(mostTitles, s.Len()) && s.filled(below) < usual {
		below++
	}
	if below >= min(mostTitles, s.Len()-1) || !s.looksLikeNames(below) || s.isCensusTitles(below) {
		return false
	}
	// Under a full row, or one that lacks only the name of a row index, a row of
	// words could be data, unless each word stands over a column of codes.
	words := s.wordsOverCodes(below, s.Len())
	return words > 0 && (words == usual || s.filled(row) < usual && (s.Cell(row, 0) != "" || s.filled(row) < usual-1))
}

// isUnits recognizes a row such as ",people,%" under the header.
func (s *Sheet) isUnits(row int) bool {
	return s.Cell(row, 0) == "" && row+1 < s.Len() && isCode(s.Cell(row+1, 0)) && s.looksLikeNames(row)
}

func (s *Sheet) isTotal(row int) bool {
	switch strings.ToLower(strings.TrimSuffix(s.Cell(row, 0), ":")) {
	case "total", "totals", "grand total", "state total", "statewide":
		return true
	}
	return false
}

// isCode recognizes what names no column: numbers, shapes, and IDs such as
// 3700100012W or 1A, which begin with a digit and have no spaces.
func isCode(cell string) bool {
	return numeral.Is(cell) || wkt.IsArea(cell) ||
		cell != "" && cell[0] >= '0' && cell[0] <= '9' && !strings.ContainsAny(cell, " _")
}

func (s *Sheet) looksLikeNames(row int) bool {
	for column := range s.width(row) {
		if isCode(s.Cell(row, column)) {
			return false
		}
	}
	return true
}

// isHeader reports whether a row names the columns of the rows under it.
func (s *Sheet) isHeader(row, end int) bool {
	const shortestID = 7
	lead := s.Cell(row, 0)
	if isCode(lead) && len(lead) >= shortestID && row+1 < end && len(s.Cell(row+1, 0)) == len(lead) {
		return false
	}
	// A word above codes settles it, even among names such as those of "GEOID,2020,2022".
	return s.wordsOverCodes(row, end) > 0 || s.looksLikeNames(row) && !s.recurs(row, end)
}

// recurs reports whether one of a row's cells comes again in its column, as a district's label does
// and a column's name does not.
func (s *Sheet) recurs(row, end int) bool {
	for below := row + 1; below < min(end, row+sampleRows); below++ {
		for column := range s.width(row) {
			if cell := s.Cell(row, column); cell != "" && cell == s.Cell(below, column) {
				return !s.sameCells(row, below)
			}
		}
	}
	return false
}

// wordsOverCodes counts the cells of a row that are words at the top of a column of codes.
func (s *Sheet) wordsOverCodes(row, end int) int {
	n := 0
	for column := range s.width(row) {
		cell := s.Cell(row, column)
		if isCode(cell) || noDistrict(cell) || cell == "" {
			continue
		}
		codes, others := 0, 0
		for below := row + 1; below < min(end, row+sampleRows); below++ {
			if cell := s.Cell(below, column); isCode(cell) {
				codes++
			} else if cell != "" && !noDistrict(cell) && s.width(below) > 1 {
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
func (s *Sheet) isCensusTitles(row int) bool {
	for column := range s.width(row) {
		cell := s.Cell(row, column)
		namesPlace := strings.EqualFold(cell, "Geographic Area Name") || strings.EqualFold(cell, "Geography")
		if namesPlace || strings.Contains(cell, "!!") {
			return s.looksLikeNames(row)
		}
	}
	return false
}

func (s *Sheet) sameCells(a, b int) bool {
	for column := range max(s.width(a), s.width(b)) {
		if s.Cell(a, column) != s.Cell(b, column) {
			return false
		}
	}
	return true
}
