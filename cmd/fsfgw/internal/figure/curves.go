package figure

import (
	"fmt"

	"gonum.org/v1/plot"

	"github.com/redist/redist/cmd/fsfgw/internal/experiment"
)

// Sweep draws the separation of each mode against the shift.
func Sweep(s *experiment.Sweep) Figure {
	p := panel("", "shift (delta)", "separation of the weights")
	p.Y.Max = 1
	var legend []key
	for k, mode := range s.Modes {
		p.Add(series{s.Deltas, s.Separation[k], marks[k], true})
		legend = append(legend, key{mode.String(), marks[k]})
	}
	return Figure{"separation", 340, 220, legend, [][]*plot.Plot{{p}}}
}

// ROC draws the mean rates of each method at each fraction. The line to the
// origin is dashed: the area counts it, but no fraction lies on it.
func ROC(rocs []experiment.ROC) Figure {
	p := panel("", "share of shared features named", "share of differentiating features named")
	p.X.Max = 1
	var legend []key
	for k, roc := range rocs {
		s := series{y: roc.TruePositive, mark: marks[k], joined: true}
		for _, rate := range roc.FalsePositive {
			s.x = append(s.x, rate.Mean)
		}
		s.mark.Radius = 1.6
		toCorner := segment(0, 0, s.x[0], s.y[0].Mean)
		toCorner.Color = s.mark.Color
		p.Add(toCorner, s)
		legend = append(legend, key{fmt.Sprintf("%s, AUC %.3f", roc.Method, roc.Area.Mean), marks[k]})
	}
	return Figure{"curves", 250, 220, legend, [][]*plot.Plot{{p}}}
}

// Convergence draws the objective and the change of the weights in each round.
func Convergence(traces []experiment.Trace) Figure {
	objective, change := panel("", "round", "objective"), panel("", "round", "change of the weights")
	var legend []key
	for k, trace := range traces {
		var objectives, changes []float64
		for _, round := range trace.Rounds {
			objectives = append(objectives, round.Objective)
			changes = append(changes, round.WeightChange)
		}
		rounds := steps(0, len(trace.Rounds))
		objective.Add(series{rounds, withoutSpread(objectives), marks[k], true})
		change.Add(series{rounds[1:], withoutSpread(changes[1:]), marks[k], true})
		legend = append(legend, key{trace.String(), marks[k]})
	}
	objective.X.Tick.Marker, change.X.Tick.Marker = roundTicks{leastStep: 1}, roundTicks{leastStep: 1}
	change.X.Min, change.X.Max = objective.X.Min, objective.X.Max
	return Figure{"rounds", 260, 170, legend, [][]*plot.Plot{{objective, change}}}
}
