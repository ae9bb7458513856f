// Package hungarian solves the linear assignment problem.
package hungarian

import "math"

// Assign returns a distinct column for each row so that the total cost is
// least. There must be no more rows than columns. It takes O(rows²·columns) time.
//
// Rows are added one at a time along shortest augmenting paths, as in Jonker
// and Volgenant (1987).
func Assign(cost [][]int) []int {
	if len(cost) == 0 {
		return nil
	}
	columns := len(cost[0])
	s := search{
		cost:        cost,
		rowPrice:    make([]int, len(cost)),
		columnPrice: make([]int, columns+1),
		rowOf:       make([]int, columns+1),
	}
	for column := range s.rowOf {
		s.rowOf[column] = free
	}
	for row := range cost {
		s.add(row)
	}
	columnOf := make([]int, len(cost))
	for column, row := range s.rowOf[:columns] {
		if row != free {
			columnOf[row] = column
		}
	}
	return columnOf
}

const free = -1

// A search holds an optimal assignment of the rows so far and its dual prices.
// An extra last column holds the row being added.
type search struct {
	cost                  [][]int
	rowPrice, columnPrice []int
	rowOf                 []int
}

func (s *search) add(row int) {
	extra := len(s.rowOf) - 1
	s.rowOf[extra] = row
	slack, from, reached := make([]int, extra), make([]int, extra), make([]bool, extra+1)
	for j := range slack {
		slack[j] = math.MaxInt
	}

	column := extra
	for s.rowOf[column] != free {
		reached[column] = true
		i, nearest := s.rowOf[column], free
		for j := range slack {
			if reached[j] {
				continue
			}
			if reduced := s.cost[i][j] - s.rowPrice[i] - s.columnPrice[j]; reduced < slack[j] {
				slack[j], from[j] = reduced, column
			}
			if nearest == free || slack[j] < slack[nearest] {
				nearest = j
			}
		}
		step := slack[nearest]
		for j, inTree := range reached {
			if inTree {
				s.rowPrice[s.rowOf[j]] += step
				s.columnPrice[j] -= step
			} else {
				slack[j] -= step
			}
		}
		column = nearest
	}
	for ; column != extra; column = from[column] {
		s.rowOf[column] = s.rowOf[from[column]]
	}
}
