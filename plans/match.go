package plans

import (
	"cmp"
	"slices"

	"github.com/redist/redist/plans/internal/hungarian"
)

// A Pairing sets a district of one plan beside a district of another.
type Pairing struct {
	A, B int
	// Hamming counts the units that are in one of the two districts and not in the other.
	Hamming int
	// Matched is false for a district that was left over because the plans differ in
	// their number of districts, and that stands beside the one most like it.
	Matched bool
}

// MatchDistricts pairs the districts of two plans of one state one to one, with
// the least total Hamming distance. It lists these pairs in the order of a's
// districts, then the districts left over. Ties do not depend on labels or on
// which plan is a. It takes O(units + districts³) time.
func MatchDistricts(a, b *Plan) []Pairing {
	rows, rowDistricts := a.canonical()
	columns, columnDistricts := b.canonical()
	// The assignment needs no more rows than columns, and a fixed order keeps ties apart from which plan is a.
	swapped := cmp.Or(len(rowDistricts)-len(columnDistricts), slices.Compare(rows, columns)) > 0
	if swapped {
		rows, columns, rowDistricts, columnDistricts = columns, rows, columnDistricts, rowDistricts
	}
	if len(rowDistricts) == 0 {
		return nil
	}
	hamming := hammingMatrix(rows, columns, len(rowDistricts), len(columnDistricts))

	var matched, leftOver []Pairing
	pairing := func(i, j int, oneToOne bool) Pairing {
		if swapped {
			return Pairing{columnDistricts[j], rowDistricts[i], hamming[i][j], oneToOne}
		}
		return Pairing{rowDistricts[i], columnDistricts[j], hamming[i][j], oneToOne}
	}
	taken := make([]bool, len(columnDistricts))
	for i, j := range hungarian.Assign(hamming) {
		matched = append(matched, pairing(i, j, true))
		taken[j] = true
	}
	for j := range taken {
		if taken[j] {
			continue
		}
		nearest := 0
		for i := range hamming {
			if hamming[i][j] < hamming[nearest][j] {
				nearest = i
			}
		}
		leftOver = append(leftOver, pairing(nearest, j, false))
	}

	slices.SortFunc(matched, func(p, q Pairing) int { return p.A - q.A })
	slices.SortFunc(leftOver, func(p, q Pairing) int {
		if swapped {
			return p.A - q.A
		}
		return p.B - q.B
	})
	return append(matched, leftOver...)
}

func hammingMatrix(rows, columns []int, n, m int) [][]int {
	hamming, rowSizes, columnSizes := make([][]int, n), make([]int, n), make([]int, m)
	for i := range hamming {
		hamming[i] = make([]int, m)
	}
	for unit, i := range rows {
		j := columns[unit]
		if i != Unassigned {
			rowSizes[i]++
		}
		if j != Unassigned {
			columnSizes[j]++
		}
		if i != Unassigned && j != Unassigned {
			hamming[i][j] -= 2 // A shared unit is counted in both sizes below.
		}
	}
	for i := range hamming {
		for j := range hamming[i] {
			hamming[i][j] += rowSizes[i] + columnSizes[j]
		}
	}
	return hamming
}
