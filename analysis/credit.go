package analysis

import (
	"fmt"
	"slices"
	"time"

	"github.com/redist/redist/download"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/remedy"
)

// credit tells in the study what was supplied, and leaves no trace there of where the cache lies.
func (s *supply) credit(study *plans.Study) error {
	if name := study.State.Name; name != "" && name != s.state.Name && s.Inputs.Precincts != "" {
		return remedy.Errorf("%s holds precincts of %s, but %s names %s; correct one of them",
			s.Inputs.Precincts, name, remedy.State, s.state.Name)
	}
	for _, file := range s.downloads() {
		d := s.describe(file)
		if !slices.Contains(study.Downloads, d) {
			study.Downloads = append(study.Downloads, d)
		}
	}
	if study.Downloads == nil && s.warnings == nil {
		s.warnings = append(s.warnings, geo.Warningf("nothing-fetched", nil,
			"Every file was given, so %s only served to check the precincts' state.", remedy.State))
	}
	study.Choices = slices.Concat(s.choices, study.Choices)
	study.Warnings = slices.Concat(s.warnings, s.surveyWarnings, study.Warnings)
	s.relocate(study.Relocate)
	for _, d := range study.Downloads {
		if file := (geo.File{Name: d.Name, SHA256: d.SHA256}); !slices.Contains(study.Files, file) {
			study.Files = append(study.Files, file)
		}
	}

	for _, plan := range s.enacted {
		name := plan.name
		taken := func(p *plans.Plan) bool { return p.Name == name }
		for repeat := 2; slices.ContainsFunc(study.Plans, taken); repeat++ {
			name = fmt.Sprintf("%s (%d)", plan.name, repeat)
		}
		study.Plans[plan.index].Name = name
	}
	return nil
}

// downloads lists the files in use: the plans, the precincts and their data, and the blocks.
func (s *supply) downloads() (files []download.File) {
	for _, plan := range s.enacted {
		files = append(files, plan.file)
	}
	files = append(files, s.files...)
	if s.blocks != nil {
		files = append(files, *s.blocks)
	}
	return files
}

func (s *supply) describe(file download.File) plans.Download {
	source := file.Kind.Source()
	d := plans.Download{
		Name: file.Name, SHA256: file.SHA256, Kind: string(file.Kind),
		Publisher: source.Publisher, Title: source.Title, Terms: source.Terms,
		URL: file.URL, Date: file.Fetched.UTC().Format(time.DateOnly), Extract: file.Extract, Mirrored: file.Mirrored,
	}
	if i := slices.IndexFunc(s.enacted, func(plan namedPlan) bool { return plan.file.Path == file.Path }); i >= 0 {
		d.Plan, d.Vintage = s.enacted[i].name, file.Vintage
	}
	return d
}

// relocate gives the name that a reader should see for each path of ours.
func (s *supply) relocate(rename func(path, name string)) {
	rename(s.cache.StateFolder(s.state), "")
	// Only a warning about the cache itself names its folder alone.
	rename("the cache in "+s.cache.Folder, "the cache")
}
