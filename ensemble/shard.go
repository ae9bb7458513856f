package ensemble

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A Shard is one of Count parts of a run, with Index counted from 1. The parts
// are stretches of the ensemble that need about as many comparisons each.
type Shard struct {
	Index int `json:"index"`
	Count int `json:"count"`
}

const maxShards = 1_000_000

// ParseShard reads a shard written as "3/40".
func ParseShard(text string) (Shard, error) {
	index, count, _ := strings.Cut(text, "/")
	i, indexErr := strconv.Atoi(index)
	n, countErr := strconv.Atoi(count)
	if s := (Shard{i, n}); indexErr == nil && countErr == nil && s.valid() {
		return s, nil
	}
	return Shard{}, fmt.Errorf("%q is no shard; write I/N with I from 1 to N, such as 3/40", text)
}

func (s Shard) String() string { return fmt.Sprintf("%d/%d", s.Index, s.Count) }

func (s Shard) valid() bool { return 1 <= s.Index && s.Index <= s.Count && s.Count <= maxShards }

func (h *header) rowCount() int { return len(h.Plans.Plans) + h.Ensemble.Size }

func (h *header) isLandmark(row int) bool {
	return slices.Contains(h.Ensemble.Landmarks, row-len(h.Plans.Plans))
}

// earlier returns how many earlier rows a row is compared with.
func (h *header) earlier(row int) int {
	if h.Ensemble.AllPairs {
		return row
	}
	return min(row, len(h.Plans.Plans))
}

// cost counts the comparisons of the rows from first up to end.
func (h *header) cost(first, end int) (comparisons int) {
	for row := first; row < end; row++ {
		comparisons += len(h.Ensemble.Landmarks) + h.earlier(row)
	}
	return comparisons
}

// span returns the rows of the header's shard, from first up to end.
func (h *header) span() (first, end int) {
	total := float64(h.cost(0, h.rowCount()))
	before := 0
	for row := range h.rowCount() {
		// A row goes to the shard in whose share of the comparisons it begins.
		owner := 1 + int(float64(before)/total*float64(h.Shard.Count))
		if owner < h.Shard.Index {
			first++
		}
		if owner <= h.Shard.Index {
			end++
		}
		before += h.cost(row, row+1)
	}
	return first, end
}
