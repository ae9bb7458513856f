package zonal

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// An edge is a side of a ring that is not level.
type edge struct {
	top, bottom orb.Point
	sign        float64 // +1 if the zone lies to its right, -1 if to its left
}

func (e edge) xAt(y float64) float64 {
	return e.top[0] + (e.bottom[0]-e.top[0])*(y-e.top[1])/(e.bottom[1]-e.top[1])
}

// A scanner yields, row by row from the top, the exact share of each cell that a
// zone covers. Every edge adds the area to its right, with its sign, so that what
// lies outside the zone cancels.
type scanner struct {
	left, right, top, bottom int // the cells that the zone's bound meets, inside the grid
	area                     float64
	waiting                  []edge // below the current row, highest first
	active                   []edge
}

func newScanner(zone orb.MultiPolygon, width, height int) *scanner {
	s := &scanner{}
	for _, polygon := range zone {
		for i, ring := range polygon {
			s.addRing(ring, i > 0)
		}
	}
	if len(s.waiting) == 0 || math.IsNaN(s.area) || math.IsInf(s.area, 0) {
		return &scanner{}
	}
	slices.SortFunc(s.waiting, func(a, b edge) int { return cmp.Compare(a.top[1], b.top[1]) })
	bound := s.waiting[0].top.Bound()
	for _, e := range s.waiting {
		bound = bound.Extend(e.top).Extend(e.bottom)
	}
	within := func(v float64, limit int) int { return int(min(max(v, 0), float64(limit))) }
	s.left, s.right = within(math.Floor(bound.Min[0]), width), within(math.Ceil(bound.Max[0]), width)
	s.top, s.bottom = within(math.Floor(bound.Min[1]), height), within(math.Ceil(bound.Max[1]), height)
	return s
}

// addRing takes a ring that may wind either way, and need not be closed.
func (s *scanner) addRing(ring orb.Ring, hole bool) {
	first, area := len(s.waiting), 0.0
	for i, a := range ring {
		b := ring[(i+1)%len(ring)]
		area += (a[1] - b[1]) * ((a[0]+b[0])/2 - ring[0][0])
		switch {
		case a[1] < b[1]:
			s.waiting = append(s.waiting, edge{a, b, 1})
		case a[1] > b[1]:
			s.waiting = append(s.waiting, edge{b, a, -1})
		}
	}
	if (area < 0) != hole {
		area = -area
		for i := range s.waiting[first:] {
			s.waiting[first+i].sign *= -1
		}
	}
	s.area += area
}

// scan fills shares, which has a place for each column from left to right, for
// row y. Rows must be scanned in increasing order.
func (s *scanner) scan(shares []float64, y int) {
	top, bottom := float64(y), float64(y+1)
	for len(s.waiting) > 0 && s.waiting[0].top[1] < bottom {
		s.active = append(s.active, s.waiting[0])
		s.waiting = s.waiting[1:]
	}
	s.active = slices.DeleteFunc(s.active, func(e edge) bool { return e.bottom[1] <= top })

	clear(shares)
	for _, e := range s.active {
		y0, y1 := max(e.top[1], top), min(e.bottom[1], bottom)
		x0, x1 := e.xAt(y0)-float64(s.left), e.xAt(y1)-float64(s.left)
		addSteps(shares, min(x0, x1), max(x0, x1), e.sign*(y1-y0))
	}
	// Rounding leaves crumbs outside the zone, which must not count as touching a
	// cell. An invalid shape can wind backwards or twice.
	const crumb = 1e-11
	total := 0.0
	for i, step := range shares {
		total += step
		shares[i] = min(math.Abs(total), 1)
		if shares[i] < crumb {
			shares[i] = 0
		}
	}
}

// addSteps records the area to the right of a segment that runs from x0 to x1
// and has the given signed height, as differences from each cell to the next.
func addSteps(steps []float64, x0, x1, height float64) {
	add := func(from, to, height float64) {
		cell := int(from)
		beyond := (from+to)/2 - float64(cell)
		steps[cell] += height * (1 - beyond)
		if cell+1 < len(steps) {
			steps[cell+1] += height * beyond
		}
	}
	end := float64(len(steps))
	switch {
	case x0 >= end:
	case x1 <= 0:
		steps[0] += height
	case x0 == x1:
		add(x0, x1, height)
	default:
		slope := height / (x1 - x0)
		if x0 < 0 {
			steps[0] -= slope * x0
		}
		for from := max(x0, 0); from < min(x1, end); {
			to := min(math.Floor(from)+1, x1)
			add(from, to, slope*(to-from))
			from = to
		}
	}
}
