package chart

import (
	"slices"
	"testing"
)

func TestAChainOfFlowsIsPutInItsOrder(t *testing.T) {
	chain := []int{3, 0, 5, 2, 4, 1}
	a := Alluvial{Rows: make([]FlowRow, len(chain))}
	for i, row := range chain {
		a.Flows = append(a.Flows, Flow{From: row, To: row, Size: 10})
		if i > 0 {
			a.Flows = append(a.Flows, Flow{From: chain[i-1], To: row, Size: 1})
		}
	}
	order := a.order()
	if order[0] != chain[0] {
		slices.Reverse(order)
	}
	if !slices.Equal(order, chain) {
		t.Errorf("got %v, want %v, where no flows cross", order, chain)
	}
}
