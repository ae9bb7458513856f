package analysis

import (
	"slices"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/remedy"
)

// warnUnused tells of the request's settings that differ from their defaults, and that the methods in use pass over.
func (r Request) warnUnused(study *plans.Study, methods []plans.Method) {
	given, usual := r.Settings, plans.DefaultSettings()
	byFeatures := func(methods []plans.Method) bool {
		return slices.ContainsFunc(methods, func(m plans.Method) bool { return m != plans.GW })
	}
	shapesAlone := !byFeatures(methods)
	noPenalty := !slices.Contains(methods, plans.Lasso) && !slices.Contains(methods, plans.Ridge)
	const onlyShapes, onlyTwo = "only shapes are compared", "only lasso and ridge have a penalty, and neither is in use"
	for _, rule := range []struct {
		setting remedy.Setting
		unused  bool
		why     string
	}{
		{remedy.Method, shapesAlone && byFeatures(given.Methods) && !slices.Equal(given.Methods, usual.Methods),
			"there are no features, so " + onlyShapes},
		{remedy.Alpha, shapesAlone && given.Alpha != usual.Alpha, onlyShapes},
		{remedy.Scale, shapesAlone && given.Scale != usual.Scale, onlyShapes},
		{remedy.Fraction, noPenalty && given.Fraction != usual.Fraction, onlyTwo},
		{remedy.Lambda, noPenalty && given.Lambda != usual.Lambda, onlyTwo},
	} {
		if rule.unused {
			r.warn(study, geo.UnusedSetting(rule.setting, "%s", rule.why))
		}
	}
}

// warnUnusedSeed is for an analysis in which nothing is random.
func (r Request) warnUnusedSeed(study *plans.Study) {
	if r.Settings.Seed != plans.DefaultSettings().Seed {
		r.warn(study, geo.UnusedSetting(remedy.Seed, "nothing is redrawn at random"))
	}
}

func (r Request) warn(study *plans.Study, warning geo.Warning) {
	study.Warnings = append(study.Warnings, warning.Worded(r.Wording))
}

// blameDownload rewords the warning that blocks had no effect, where they were fetched and no setting gave them.
func blameDownload(warnings []geo.Warning) {
	for i, w := range warnings {
		if w.Kind == "unused-setting" && w.Text.Remedies()[0].Setting == remedy.Blocks {
			first := slices.IndexFunc(w.Text, func(part remedy.Part) bool { return part.Remedy != nil })
			warnings[i] = geo.Warningf("blocks-not-counted", nil, "The state's file of blocks%s", w.Text[first+1:])
		}
	}
}
