package plane

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/peterstace/simplefeatures/rtree"
)

// A Link joins two shapes across a ground distance.
type Link struct {
	A, B     int
	Distance float64
}

// LinkIslands returns the shortest links that connect the graph, by Borůvka's
// algorithm: in each round every group but the largest takes its nearest outsider.
func LinkIslands(
	ctx context.Context, shapes []orb.MultiPolygon, neighbors [][]int, rank []int, scale func(orb.Point) Scale,
) ([]Link, error) {
	l := linker{groups: make(partition, len(shapes)), rank: rank, scale: scale}
	for i := range l.groups {
		l.groups[i] = i
	}
	for i, list := range neighbors {
		for _, j := range list {
			l.groups.join(i, j)
		}
	}
	var links []Link
	for {
		islands := l.islands(shapes)
		if len(islands) == 0 {
			return links, nil
		}
		if l.index == nil {
			l.index = newShapeIndex(shapes, shapeOutline)
		}
		var found []Link
		for _, members := range islands {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if link := l.nearest(members); link.A >= 0 {
				found = append(found, link)
			}
		}
		if len(found) == 0 {
			return links, nil
		}
		slices.SortFunc(found, l.compare)
		for _, link := range found {
			if l.groups.join(link.A, link.B) {
				links = append(links, link)
			}
		}
	}
}

// A partition is a union-find forest.
type partition []int

func (p partition) root(i int) int {
	for p[i] != i {
		p[i] = p[p[i]]
		i = p[i]
	}
	return i
}

func (p partition) join(i, j int) bool {
	i, j = p.root(i), p.root(j)
	p[i] = j
	return i != j
}

type linker struct {
	groups partition
	rank   []int
	scale  func(orb.Point) Scale
	index  *shapeIndex
}

// islands returns the shapes of every group but the largest.
func (l *linker) islands(shapes []orb.MultiPolygon) [][]int {
	members := make(map[int][]int)
	for i, shape := range shapes {
		if countPoints(shape) > 0 {
			members[l.groups.root(i)] = append(members[l.groups.root(i)], i)
		}
	}
	if len(members) < 2 {
		return nil
	}
	var groups [][]int
	for _, group := range members {
		slices.SortFunc(group, func(i, j int) int { return l.rank[i] - l.rank[j] })
		groups = append(groups, group)
	}
	slices.SortFunc(groups, func(g, h []int) int { return cmp.Or(len(h)-len(g), l.rank[g[0]]-l.rank[h[0]]) })
	return groups[1:]
}

// compare treats distances that differ only by rounding as ties.
func (l *linker) compare(a, b Link) int {
	byDistance := cmp.Compare(float32(a.Distance), float32(b.Distance))
	return cmp.Or(byDistance, l.rank[a.A]-l.rank[b.A], l.rank[a.B]-l.rank[b.B])
}

// nearest returns the shortest link out of a group, or one whose A is -1.
func (l *linker) nearest(members []int) Link {
	boxes, tree := l.index.boxes, l.index.tree
	if len(members) > len(boxes)/32 {
		// A large group would spend its searches on its own members.
		outside := slices.Clone(boxes)
		for _, i := range members {
			outside[i] = emptyBox()
		}
		tree = newBoxTree(outside)
	}
	best, reach := Link{A: -1}, math.MaxFloat64
	for _, i := range members {
		k := l.scale(boxes[i].Center())
		least := Scale{min(k.X, k.Y), min(k.X, k.Y)}
		_ = tree.PrioritySearch(boxes[i].forTree(), func(j int) error { // fails only if this function does
			if least.boxGap(boxes[i], boxes[j]) >= reach {
				return rtree.Stop
			}
			if l.groups.root(j) == l.groups.root(i) || k.boxGap(boxes[i], boxes[j]) >= reach {
				return nil
			}
			link, other := Link{i, j, reach}, l.index.outlines[j]()
			for _, s := range l.index.outlines[i]().segments {
				link.Distance = other.gap(s, k, link.Distance)
			}
			if link.Distance < reach && (best.A < 0 || l.compare(link, best) < 0) {
				best, reach = link, link.Distance*(1+1e-6)+math.SmallestNonzeroFloat32
			}
			return nil
		})
	}
	return best
}
