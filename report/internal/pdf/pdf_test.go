package pdf

import (
	"fmt"
	"testing"

	"github.com/redist/redist/report/internal/figure"
)

func TestPaginate(t *testing.T) {
	const page = bottom - top
	tall := func(height float64) *figure.Drawing { return &figure.Drawing{Height: height} }
	filler := strip{Drawing: tall(page - 100)}
	for _, c := range []struct {
		reason string
		strips []strip
		want   string
	}{
		{"what fits stays", []strip{filler, {Drawing: tall(100)}}, "[[586 100]]"},
		{"a title goes with its text", []strip{filler, {Drawing: tall(20), keep: true}, {Drawing: tall(90)}},
			"[[586] [20 90]]"},
		{"a figure shrinks a little to fit",
			[]strip{filler, {Drawing: tall(20), keep: true}, {Drawing: tall(90), flexible: true}}, "[[586 20 79]]"},
		{"but not a lot", []strip{filler, {Drawing: tall(150), flexible: true}}, "[[586] [150]]"},
		{"a table's header repeats", []strip{filler, {Drawing: tall(110), header: tall(12)}}, "[[586] [12 110]]"},
		{"more than a page cannot be kept together", []strip{{Drawing: tall(400), keep: true}, {Drawing: tall(400)}},
			"[[400] [400]]"},
	} {
		var heights [][]int
		for _, strips := range paginate(c.strips) {
			heights = append(heights, nil)
			for _, s := range strips {
				heights[len(heights)-1] = append(heights[len(heights)-1], int(s.Height+0.5))
			}
		}
		if got := fmt.Sprint(heights); got != c.want {
			t.Errorf("%s: got %s, want %s", c.reason, got, c.want)
		}
	}
}
