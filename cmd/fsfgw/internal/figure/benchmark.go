package figure

import (
	"fmt"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"github.com/redist/redist/cmd/fsfgw/internal/experiment"
	"github.com/redist/redist/fsfgw"
)

// Scores draws the classification and clustering scores of each mode.
func Scores(b *experiment.Benchmark) Figure {
	var names []string
	var scores [4][]experiment.Stat
	for _, m := range b.Modes {
		names = append(names, m.String())
		for i, s := range []experiment.Stat{m.Accuracy, m.F1, m.NMI, m.ARI} {
			scores[i] = append(scores[i], s)
		}
	}
	var panels []*plot.Plot
	titles := []string{"SVM accuracy (dashed: largest class)", "SVM macro F1", "k-means NMI", "k-means ARI"}
	for i, title := range titles {
		p := panel(title, "", "")
		p.Add(series{x: steps(0, len(names)), y: scores[i], mark: marks[0]})
		nameColumns(p, names)
		panels = append(panels, p)
	}
	accuracy, f1 := panels[0], panels[1]
	accuracy.Add(segment(accuracy.X.Min, b.Majority, accuracy.X.Max, b.Majority))
	accuracy.Y.Max, f1.Y.Max = max(accuracy.Y.Max, 1), max(f1.Y.Max, 1)
	return Figure{name: "scores", width: 260, height: 200, panels: [][]*plot.Plot{panels[:2], panels[2:]}}
}

// Weights draws the mean weight of each feature for Lasso and Ridge at each fraction.
func Weights(b *experiment.Benchmark) Figure {
	const spacing = 0.22
	f := Figure{name: "weights", width: vg.Length(min(700, 260+12*len(b.Features))), height: 200}
	for _, method := range []fsfgw.Method{fsfgw.Lasso, fsfgw.Ridge} {
		p := panel(string(method), "", "mean weight")
		p.Y.Max = 1
		for r := 1; r < len(b.Features) && len(b.Features) <= maxNames; r++ {
			border := segment(float64(r)-0.5, 0, float64(r)-0.5, 1)
			border.LineStyle = faint
			p.Add(border)
		}
		f.legend = nil // the same in both panels
		for _, m := range b.Modes {
			if m.Method == method {
				k := len(f.legend)
				p.Add(series{x: steps(float64(k-1)*spacing, len(b.Features)), y: m.Weights, mark: marks[k]})
				f.legend = append(f.legend, key{fmt.Sprintf("f=%g", m.Fraction), marks[k]})
			}
		}
		nameColumns(p, b.Features)
		f.panels = append(f.panels, []*plot.Plot{p})
	}
	return f
}
