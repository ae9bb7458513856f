package cluster

// A Merge joins two clusters. In a tree over n items, the numbers below n name
// the items, and n+k names the cluster made by merge k. Left is below Right.
type Merge struct {
	Left   int     `json:"left"`
	Right  int     `json:"right"`
	Height float64 `json:"height"`
}

// A Tree lists the n-1 merges that join n items, lowest first.
type Tree []Merge

// Leaves returns the items of a cluster in the order that a dendrogram draws them.
func (t Tree) Leaves(cluster int) []int {
	items := len(t) + 1
	if cluster < items {
		return []int{cluster}
	}
	merge := t[cluster-items]
	return append(t.Leaves(merge.Left), t.Leaves(merge.Right)...)
}

// Order returns all items in the order that a dendrogram draws them.
func (t Tree) Order() []int {
	return t.Leaves(2 * len(t))
}
