package fsfgw

import (
	"context"

	"github.com/redist/redist/fsfgw/internal/kernel"
	"github.com/redist/redist/fsfgw/internal/transport"
)

// squaredDistortion is the distortion for q = 2. Expanding the square leaves only
// -2⟨CTD, T⟩ to depend on the coupling T, where C and D are the two structures
// (Peyré, Cuturi and Solomon, 2016).
type squaredDistortion struct {
	x, y  *Space
	alpha float64

	yStructure kernel.Matrix
	terms      kernel.Sparse
	panel      kernel.Matrix // a panel of TD above the same panel of CTD
}

func (s *squaredDistortion) reset(x, y *Space, alpha float64) distortion {
	s.x, s.y, s.alpha = x, y, alpha
	m := len(y.mass)
	s.yStructure.Reshape(m, m)
	for j := range m {
		row := s.yStructure.Row(j)
		y.structure.Row(row, j)
		clear(row[m:s.yStructure.Stride])
	}
	s.panel.Reshape(2*len(x.mass), kernel.Width)
	return s
}

func (s *squaredDistortion) gradient(ctx context.Context, dst, base *kernel.Matrix, plan transport.Plan) error {
	n := dst.Rows
	factor := -4 * s.alpha * s.x.structure.Unit()
	s.terms.Reset()
	for i := range n {
		for ; len(plan) > 0 && int(plan[0].Row) == i; plan = plan[1:] {
			s.terms.Term(int(plan[0].Col), factor*plan[0].Mass)
		}
		s.terms.Assign(i)
	}
	product, panel := s.x.structure.Product(), s.panel.Panel(0)
	for col := 0; col < dst.Cols; col += kernel.Width {
		if err := ctx.Err(); err != nil {
			return err
		}
		kernel.Mul(panel, &s.terms, s.yStructure.Panel(col))
		kernel.Mul(panel, product, panel)
		kernel.Add(dst.Panel(col), base.Panel(col), panel.From(n), n)
	}
	return nil
}

// productGradient is an outer product of the mean distances.
func (s *squaredDistortion) productGradient(dst, base *kernel.Matrix) bool {
	n := dst.Rows
	s.terms.Reset()
	for i, mean := range s.x.meanDist {
		s.terms.Term(0, -4*s.alpha*mean)
		s.terms.Assign(n + i)
	}
	panel := s.panel.Panel(0)
	for col := 0; col < dst.Cols; col += kernel.Width {
		means := panel.Row(0)
		clear(means[copy(means[:], s.y.meanDist[col:]):])
		kernel.Mul(panel, &s.terms, panel)
		kernel.Add(dst.Panel(col), base.Panel(col), panel.From(n), n)
	}
	return true
}

func (s *squaredDistortion) value(cost float64) float64 {
	return float64(s.alpha*(s.x.meanSquare+s.y.meanSquare)) + float64(cost/2)
}
