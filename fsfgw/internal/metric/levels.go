package metric

import (
	"math"
	"slices"
)

// MaxLevels is the greatest number of classes in Levels.
const MaxLevels = 512

// Levels sorts the entries of a matrix into classes, so that a function of two
// entries becomes a small table.
type Levels struct {
	Values []float64 // of each class
	Class  []uint16  // of each entry, by rows
	Exact  bool      // false if there were too many values, and they were rounded
}

func (m *Matrix) classify() *Levels {
	if m.dense == nil && len(m.steps) <= MaxLevels {
		return &Levels{m.steps, m.hops, true}
	}
	levels := &Levels{Values: m.distinct(), Class: make([]uint16, m.n*m.n)}
	levels.Exact = levels.Values != nil
	width := (m.high - m.low) / (MaxLevels - 1)
	if !levels.Exact {
		for class := range MaxLevels {
			levels.Values = append(levels.Values, m.low+float64(float64(class)*width))
		}
	}
	for at := range levels.Class {
		entry := m.At(at/m.n, at%m.n)
		class, _ := slices.BinarySearch(levels.Values, entry)
		if class == len(levels.Values) ||
			class > 0 && entry-levels.Values[class-1] < math.Abs(levels.Values[class]-entry) {
			class--
		}
		levels.Class[at] = uint16(class)
	}
	return levels
}

// distinct returns the sorted values of the entries, or nil if they are too many.
func (m *Matrix) distinct() (values []float64) {
	for i := range m.n {
		for k := range i + 1 {
			if at, found := slices.BinarySearch(values, m.At(i, k)); !found {
				if len(values) == MaxLevels {
					return nil
				}
				values = slices.Insert(values, at, m.At(i, k))
			}
		}
	}
	return values
}
