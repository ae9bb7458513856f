package planfile

import (
	"maps"
	"slices"

	"github.com/redist/redist/district"
)

// A ground is what the units can tell about a column of a file whose rows they are. A nil ground tells nothing.
type ground struct {
	state *district.State
	// rows gives each unit's row, or -1.
	rows []int
}

// newGround returns nil where the rows are not known, or are too few to show a pattern.
func newGround(state *district.State, rows []int) *ground {
	const fewestUnits = 16
	if len(rows) < fewestUnits {
		return nil
	}
	return &ground{state, rows}
}

// onUnits takes a label for each row, and returns one for each unit.
func (g *ground) onUnits(labels []string) []string {
	onUnits := make([]string, len(g.rows))
	for unit, row := range g.rows {
		if row >= 0 {
			onUnits[unit] = labels[row]
		}
	}
	return onUnits
}

// clustered reports whether neighbours share a label clearly more often than any two units do.
func (g *ground) clustered(labels []string) bool {
	if g == nil {
		return false
	}
	labels = g.onUnits(labels)
	var alike, alikeByChance float64
	members := membersOf(labels)
	for unit, text := range labels {
		for _, other := range g.state.Neighbors[unit] {
			if text != "" && labels[other] == text {
				alike++
			}
		}
		if text != "" {
			alikeByChance += float64(len(g.state.Neighbors[unit])*(len(members[text])-1)) / float64(len(labels)-1)
		}
	}
	// Two large districts leave little room above chance.
	return alike > min(2*alikeByChance, (alikeByChance+float64(2*g.state.Edges()))/2-1)
}

// connected reports whether the labels' regions are mostly in one piece.
func (g *ground) connected(labels []string) bool {
	members := membersOf(g.onUnits(labels))
	return 2*countPieces(g.state, members) < 3*len(members)
}

// balanced reports whether the labels' regions hold about as many people each.
func (g *ground) balanced(labels []string) bool {
	people := slices.Collect(maps.Values(peopleOf(g.state, g.onUnits(labels))))
	return g.state.Population != nil && aboutEqual(people...)
}

// aboutEqual allows for a plan that is ten years old, or that whole units only approximate.
func aboutEqual(people ...float64) bool {
	const widest = 1.3
	return len(people) > 0 && slices.Max(people) <= widest*slices.Min(people)
}

// membersOf returns the positions that have each label.
func membersOf(labels []string) map[string][]int {
	members := map[string][]int{}
	for i, text := range labels {
		if text != "" {
			members[text] = append(members[text], i)
		}
	}
	return members
}

// peopleOf counts each district's people, or its units where they are not known.
func peopleOf(state *district.State, labels []string) map[string]float64 {
	people := map[string]float64{}
	for unit, text := range labels {
		switch {
		case text == "":
		case state.Population == nil:
			people[text]++
		default:
			people[text] += state.Population[unit]
		}
	}
	return people
}

func countPieces(state *district.State, members map[string][]int) (pieces int) {
	for _, units := range members {
		pieces += len(state.Pieces(units))
	}
	return pieces
}
