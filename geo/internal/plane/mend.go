package plane

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"
)

// A mender collects the changes that make edges meet only at their ends.
type mender struct {
	moves map[orb.Point]orb.Point // a point that others move to maps to itself
	cuts  map[int][]orb.Point
}

// mend joins what is within the tolerance in different shapes, or within noise
// in one, and cuts edges where they cross. It reports whether there was any such place.
func (n *network) mend(tolerance, noise float64) ([]edge, bool) {
	m := mender{make(map[orb.Point]orb.Point), make(map[int][]orb.Point)}
	for i, j := range n.outline.pairs(tolerance) {
		e, f := n.edges[i], n.edges[j]
		within := tolerance
		if e.owner == f.owner {
			within = noise
		}
		attached := m.attach(f.a, i, e.segment, within)
		attached = m.attach(f.b, i, e.segment, within) || attached
		attached = m.attach(e.a, j, f.segment, within) || attached
		attached = m.attach(e.b, j, f.segment, within) || attached
		if t, crosses := e.crossing(f.segment); crosses && !attached {
			m.cuts[i] = append(m.cuts[i], e.at(t))
			m.cuts[j] = append(m.cuts[j], e.at(t))
		}
	}
	if len(m.moves)+len(m.cuts) == 0 {
		return nil, false
	}
	var mended []edge
	for i, e := range n.edges {
		cuts := m.cuts[i]
		slices.SortFunc(cuts, func(p, q orb.Point) int {
			return cmp.Or(cmp.Compare(e.along(p), e.along(q)), comparePoints(p, q))
		})
		from := m.moved(e.a)
		for _, p := range append(cuts, e.b) {
			if to := m.moved(p); to != from {
				mended = append(mended, edge{segment{from, to}, e.owner})
				from = to
			}
		}
	}
	return mended, true
}

// attach makes p a vertex of edge i if it is that near.
func (m *mender) attach(p orb.Point, i int, s segment, within float64) bool {
	if p == s.a || p == s.b || s.distanceTo(p) > within {
		return false
	}
	end := s.a
	if distance(p, s.b) < distance(p, s.a) {
		end = s.b
	}
	if distance(p, end) > within {
		m.cuts[i] = append(m.cuts[i], p)
		return true
	}
	// Each point moves once, to one that stays, so that a dense line cannot shrink to a dot.
	_, pFixed := m.moves[p]
	_, endFixed := m.moves[end]
	switch {
	case !pFixed && m.moved(end) == end:
		m.moves[p], m.moves[end] = end, end
	case !endFixed && m.moved(p) == p:
		m.moves[end] = p
	}
	return true
}

func (m *mender) moved(p orb.Point) orb.Point {
	if to, ok := m.moves[p]; ok {
		return to
	}
	return p
}
