package plans

import (
	"slices"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/remedy"
)

// Fit returns the settings that the study allows: where the units have no
// features, shapes alone are compared, by GW. Settings that are not valid come
// back as they are, for [Settings.Validate] to refuse.
//
// Fitting again gives the same settings and warnings. [Compare] and the runs of
// packages chance and ensemble fit their settings themselves, and a [Result]
// of theirs already holds the warnings.
func (s *Study) Fit(settings Settings) (Settings, []geo.Warning) {
	if s.State == nil || settings.Validate() != nil {
		return settings, nil
	}
	features := s.State.Features
	if len(features) == 0 {
		settings.Methods = []Method{GW}
		if s.ShapesOnly() {
			return settings, nil // The study has said so itself.
		}
		warning := geo.Warningf("no-features", nil, "%s: no column could serve as a feature, "+
			"so only shapes were compared (GW) and no demographics were used; name columns with %s or %s.",
			s.file, remedy.Features, remedy.Config)
		return settings, []geo.Warning{warning.Worded(s.wording.current)}
	}

	groups := map[string]bool{}
	for _, feature := range features {
		groups[feature.Group] = true
	}
	if slices.Contains(settings.Methods, Group) && len(groups) == len(features) {
		return settings, []geo.Warning{geo.Warningf("no-groups", nil, "No two features share a group, "+
			`so the group method is the same as simplex; set group = "..." for each feature in a config.`)}
	}
	return settings, nil
}
