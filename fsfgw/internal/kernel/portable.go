package kernel

import "math"

func mul(dst Panel, s *Sparse, src Panel) {
	begin := int32(0)
	for _, sum := range s.sums {
		sources, weights := s.sources[begin:sum.end], s.weights[begin:sum.end]
		begin = sum.end
		out := dst.Row(int(sum.target))
		for c := 0; c < Width; c += 8 {
			var a0, a1, a2, a3, a4, a5, a6, a7 float64
			for t, source := range sources {
				w, in := weights[t], (*[8]float64)(src.data[int(source)*src.stride+c:])
				a0 += float64(w * in[0])
				a1 += float64(w * in[1])
				a2 += float64(w * in[2])
				a3 += float64(w * in[3])
				a4 += float64(w * in[4])
				a5 += float64(w * in[5])
				a6 += float64(w * in[6])
				a7 += float64(w * in[7])
			}
			*(*[8]float64)(out[c:]) = [8]float64{a0, a1, a2, a3, a4, a5, a6, a7}
		}
	}
}

func add(dst, a, b Panel, rows int) {
	for i := range rows {
		out, x, y := dst.Row(i), a.Row(i), b.Row(i)
		for c := range out {
			out[c] = x[c] + y[c]
		}
	}
}

func cheapest(cost []float64, stride int, rowPrice, colPrice []float64) (least float64, row, col int) {
	least = math.Inf(1)
	for i, u := range rowPrice {
		line := cost[i*stride:][:len(colPrice)]
		for j, v := range colPrice {
			if reduced := line[j] - v + u; reduced < least {
				least, row, col = reduced, i, j
			}
		}
	}
	return least, row, col
}
