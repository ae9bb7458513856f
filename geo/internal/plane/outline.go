package plane

import (
	"iter"
	"math"

	"github.com/paulmach/orb"
)

const fanout = 8

// An outline is a searchable list of segments. Consecutive segments of a ring
// lie together, so boxes around runs of them make a good tree without sorting.
type outline struct {
	segments []segment
	levels   [][]Box // levels[0] bounds runs of segments, and the last level is one box
}

func shapeOutline(shape orb.MultiPolygon) *outline {
	return newOutline(appendShape(make([]segment, 0, countPoints(shape)), shape))
}

func newOutline(segments []segment) *outline {
	boxes := make([]Box, 0, len(segments)/(fanout-1)+4)
	for from := 0; from == 0 || from < len(segments); from += fanout {
		box := emptyBox()
		for i := from; i < min(from+fanout, len(segments)); i++ {
			box = box.union(segments[i].box())
		}
		boxes = append(boxes, box)
	}
	o := &outline{segments: segments, levels: [][]Box{boxes}}
	for below := boxes; len(below) > 1; o.levels = append(o.levels, below) {
		start := len(boxes)
		for i, box := range below {
			if i%fanout == 0 {
				boxes = append(boxes, box)
			}
			boxes[len(boxes)-1] = boxes[len(boxes)-1].union(box)
		}
		below = boxes[start:]
	}
	return o
}

func (o *outline) box() Box { return o.levels[len(o.levels)-1][0] }

// meeting yields the position of each segment whose box meets the query, in order.
func (o *outline) meeting(query Box) iter.Seq[int] {
	return func(yield func(int) bool) { o.search(len(o.levels)-1, 0, &query, yield) }
}

func (o *outline) search(level, node int, query *Box, yield func(int) bool) bool {
	if !o.levels[level][node].meets(query) {
		return true
	}
	from := node * fanout
	if level > 0 {
		for i := from; i < min(from+fanout, len(o.levels[level-1])); i++ {
			if !o.search(level-1, i, query, yield) {
				return false
			}
		}
		return true
	}
	for i := from; i < min(from+fanout, len(o.segments)); i++ {
		if box := o.segments[i].box(); box.meets(query) && !yield(i) {
			return false
		}
	}
	return true
}

// pairs yields each pair of segments, i before j, whose boxes are within pad of each other.
func (o *outline) pairs(pad float64) iter.Seq2[int, int] {
	return func(yield func(i, j int) bool) { o.join(len(o.levels)-1, 0, 0, pad, yield) }
}

func (o *outline) join(level, m, n int, pad float64, yield func(i, j int) bool) bool {
	var left, right [fanout]Box
	as := o.children(level, m, &left)
	bs := as
	if m != n {
		bs = o.children(level, n, &right)
	}
	for a := range as {
		box, from := as[a].pad(pad, pad), 0
		if m == n {
			from = a
		} else if !box.meets(&o.levels[level][n]) {
			continue
		}
		for b := from; b < len(bs); b++ {
			i, j := m*fanout+a, n*fanout+b
			switch {
			case !box.meets(&bs[b]):
			case level > 0 && !o.join(level-1, i, j, pad, yield), level == 0 && i != j && !yield(i, j):
				return false
			}
		}
	}
	return true
}

// children returns the boxes under a node, using room for those of segments, which are not stored.
func (o *outline) children(level, node int, room *[fanout]Box) []Box {
	from := node * fanout
	if level > 0 {
		return o.levels[level-1][from:min(from+fanout, len(o.levels[level-1]))]
	}
	segments := o.segments[from:min(from+fanout, len(o.segments))]
	for i := range segments {
		room[i] = segments[i].box()
	}
	return room[:len(segments)]
}

// winding counts the counter-clockwise turns that the outline makes around p.
func (o *outline) winding(p orb.Point) int {
	n := 0
	for i := range o.meeting(Box{p, orb.Point{math.MaxFloat64, p[1]}}) {
		n += o.segments[i].windingAbout(p)
	}
	return n
}

// windingAbout is 1 if s passes upward to the right of p, and -1 if downward.
func (s segment) windingAbout(p orb.Point) int {
	switch {
	case s.a[1] <= p[1] && p[1] < s.b[1] && turn(s.a, s.b, p) > 0:
		return 1
	case s.b[1] <= p[1] && p[1] < s.a[1] && turn(s.b, s.a, p) > 0:
		return -1
	}
	return 0
}

func (o *outline) near(p orb.Point, within float64) bool {
	for i := range o.meeting(Box{p, p}.pad(within, within)) {
		if o.segments[i].distanceTo(p) <= within {
			return true
		}
	}
	return false
}

// gap returns the ground distance from s to the outline, or limit if that is less.
func (o *outline) gap(s segment, k Scale, limit float64) float64 {
	box, ground := s.box(), k.segment(s)
	var descend func(level, node int)
	descend = func(level, node int) {
		if k.boxGap(box, o.levels[level][node]) >= limit {
			return
		}
		for i := node * fanout; i < (node+1)*fanout; i++ {
			if level == 0 && i < len(o.segments) {
				limit = min(limit, ground.gap(k.segment(o.segments[i])))
			} else if level > 0 && i < len(o.levels[level-1]) {
				descend(level-1, i)
			}
		}
	}
	descend(len(o.levels)-1, 0)
	return limit
}

func (k Scale) boxGap(b, c Box) float64 {
	dx := k.X * max(0, b.Min[0]-c.Max[0], c.Min[0]-b.Max[0])
	dy := k.Y * max(0, b.Min[1]-c.Max[1], c.Min[1]-b.Max[1])
	return math.Sqrt(dx*dx + dy*dy)
}
