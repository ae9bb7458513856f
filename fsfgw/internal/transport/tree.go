package transport

import "github.com/redist/redist/fsfgw/internal/kernel"

// A Basis is a spanning tree over the rows and columns, with a flow on each arc
// that meets all supplies and demands.
//
// The tree is also kept in preorder, so that a subtree is a run of one array.
type Basis struct {
	nodes []node
	order []int32 // the nodes in preorder
}

type node struct {
	flow   int64 // on the arc to the parent
	parent int32
	place  int32 // index in order
	size   int32 // nodes in the subtree
}

// CopyFrom makes b a copy of another basis.
func (b *Basis) CopyFrom(other *Basis) {
	b.nodes = append(b.nodes[:0], other.nodes...)
	b.order = append(b.order[:0], other.order...)
}

// arrange fills in the preorder, given the parents and a list of all nodes in
// which children come before their parents.
func (b *Basis) arrange(upward []int32) {
	b.order = kernel.Resize(b.order, len(upward))
	root := upward[len(upward)-1]
	for _, v := range upward {
		b.nodes[v].size = 1
	}
	for _, v := range upward[:len(upward)-1] {
		parent := &b.nodes[b.nodes[v].parent]
		b.nodes[v].place = parent.size // for now, relative to the parent
		parent.size += b.nodes[v].size
	}
	b.nodes[root].place, b.order[0] = 0, root
	for k := len(upward) - 2; k >= 0; k-- {
		v := &b.nodes[upward[k]]
		v.place += b.nodes[v.parent].place
		b.order[v.place] = upward[k]
	}
}

// climb lists the nodes from v up to, but without, the first ancestor of other.
func (b *Basis) climb(path []int32, v, other int32) []int32 {
	nodes, place := b.nodes, b.nodes[other].place
	for path = path[:0]; uint32(place-nodes[v].place) >= uint32(nodes[v].size); v = nodes[v].parent {
		path = append(path, v)
	}
	return path
}

// bottleneck returns the least flow among the arcs of a path that lose flow,
// which are every second one, and its index.
func (b *Basis) bottleneck(path []int32) (flow int64, at int) {
	flow = 1<<63 - 1
	for k := 0; k < len(path); k += 2 {
		if f := b.nodes[path[k]].flow; f < flow {
			flow, at = f, k
		}
	}
	return flow, at
}

// pivot brings the arc between a row and a column into the tree.
func (s *Solver) pivot(row, col int32, reduced float64) {
	near, far := s.climb(s.paths[0], row, col), s.climb(s.paths[1], col, row)
	flow, leaving := s.bottleneck(near)
	anchor, shift := col, -reduced
	if f, at := s.bottleneck(far); f < flow {
		near, far, flow, leaving, anchor, shift = far, near, f, at, row, reduced
	}
	nodes := s.nodes
	top := nodes[near[leaving]]
	change := -flow
	for _, v := range far {
		nodes[v].flow += change
		nodes[v].size += top.size
		change = -change
	}
	change = flow
	for _, v := range near[leaving+1:] {
		nodes[v].flow += change
		nodes[v].size -= top.size
		change = -change
	}

	// Hang the cut subtree from the anchor, reversing the stem that leads to it.
	moved := s.moved[:0]
	below := node{place: nodes[near[0]].place}
	parent, carried := anchor, flow
	change = -flow
	for _, v := range near[:leaving+1] {
		old := nodes[v]
		moved = append(moved, s.order[old.place:below.place]...)
		moved = append(moved, s.order[below.place+below.size:old.place+old.size]...)
		nodes[v] = node{flow: carried, parent: parent, size: top.size - below.size}
		parent, carried, below, change = v, old.flow+change, old, -change
	}
	for _, v := range moved {
		s.price[v] += shift
	}
	begin, end := nodes[anchor].place+1, top.place+top.size
	if begin <= top.place {
		copy(s.order[begin+top.size:], s.order[begin:top.place])
		copy(s.order[begin:], moved)
	} else {
		begin, end = top.place, begin
		copy(s.order[begin:], s.order[begin+top.size:end])
		copy(s.order[end-top.size:], moved)
	}
	for k, v := range s.order[begin:end] {
		nodes[v].place = begin + int32(k)
	}
}
