package fsfgw

import (
	"github.com/redist/redist/fsfgw/internal/kernel"
	"github.com/redist/redist/fsfgw/internal/metric"
)

// Memory returns the bytes that one solve between spaces of n and m points needs
// at its peak, the spaces included, so that a caller can keep concurrent solves
// within a budget. It allows for a hundred features, and for spaces from
// [NewSpace]; graph spaces need about a third less.
func Memory(n, m int, s Settings) int64 {
	const (
		float    = 8
		perEntry = float + 4 // of a structure, with its index
		perPoint = 4096      // features, panels, couplings and the basis
	)
	rows, cols := int64(min(n, m)), int64(kernel.Padded(max(n, m)))
	spaces := perEntry * (rows*rows + cols*cols)
	// Two gradients and the feature cost, and the second structure unpacked.
	work := float * (3*rows*cols + cols*cols)
	if s.Q != 2 {
		work += float * metric.MaxLevels * (metric.MaxLevels + levelChunk*kernel.Width)
	}
	return spaces + work + perPoint*(rows+cols)
}
