package hungarian

import (
	"math"
	"math/rand/v2"
	"testing"
)

func bruteForce(cost [][]int, taken uint) int {
	if len(cost) == 0 {
		return 0
	}
	least := math.MaxInt
	for j, c := range cost[0] {
		if taken&(1<<j) == 0 {
			least = min(least, c+bruteForce(cost[1:], taken|1<<j))
		}
	}
	return least
}

func TestAssignEqualsBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		columns, spread := 1+random.IntN(6), 1+random.IntN(20)
		cost := make([][]int, 1+random.IntN(columns))
		for i := range cost {
			for range columns {
				cost[i] = append(cost[i], random.IntN(spread)-3)
			}
		}
		total, taken := 0, map[int]bool{}
		for i, j := range Assign(cost) {
			total += cost[i][j]
			taken[j] = true
		}
		if want := bruteForce(cost, 0); total != want || len(taken) != len(cost) {
			t.Fatalf("%v: total %d in %d columns, want %d in %d", cost, total, len(taken), want, len(cost))
		}
	}
}
