package plans

// Borderline is the verdict of a question whose answer other draws could well change.
const Borderline Verdict = "borderline"

// Judge gives the verdict on the p-values of one thing, of which nil ones were not tested.
// It is borderline where their sampling error leaves room for the other verdict.
func (t Test) Judge(values ...*Estimate) (verdict Verdict, borderline bool) {
	verdict = Untested
	var possibly, surely bool
	for _, p := range values {
		if p == nil {
			continue
		}
		if p.Value <= t.Level {
			verdict = Unusual
		} else if verdict == Untested {
			verdict = Usual
		}
		possibly = possibly || p.Low <= t.Level
		surely = surely || p.High <= t.Level
	}
	return verdict, possibly && !surely
}
