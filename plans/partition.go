package plans

// A partition puts atoms in classes, which are numbered in the order of their first atoms.
type partition struct {
	// of gives each atom's class, and first each class's first atom.
	of, first []int
}

func newPartition[T comparable](values []T) *partition {
	p := &partition{of: make([]int, len(values))}
	refine(p, values)
	return p
}

// refine parts each class by its atoms' values.
func refine[T comparable](p *partition, values []T) {
	type key struct {
		class int
		value T
	}
	classes := make(map[key]int, len(p.first))
	p.first = nil
	for atom, value := range values {
		k := key{p.of[atom], value}
		class, seen := classes[k]
		if !seen {
			class = len(p.first)
			classes[k], p.first = class, append(p.first, atom)
		}
		p.of[atom] = class
	}
}

// ofFirst returns the value of each class's first atom.
func ofFirst[T any](p *partition, values []T) []T {
	firsts := make([]T, len(p.first))
	for class, atom := range p.first {
		firsts[class] = values[atom]
	}
	return firsts
}
