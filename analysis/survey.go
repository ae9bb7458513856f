package analysis

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"github.com/redist/redist/data"
	"github.com/redist/redist/district"
	"github.com/redist/redist/download"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/prepare"
	"github.com/redist/redist/remedy"
)

// A surveyRecipe is the part of the paper's recipe that comes from the American Community Survey.
type surveyRecipe struct {
	prepare.Interpolation
	tables   []string
	features []district.Feature
}

// isCountedByCensus tells the survey's features that the census counts in full. They are used only if asked for.
func isCountedByCensus(f district.Feature) bool {
	return slices.Contains([]string{"POP", "Black", "Hisp", "U18"}, f.Name)
}

func newSurveyRecipe() (surveyRecipe, error) {
	var paper prepare.Recipe
	if err := toml.Unmarshal([]byte(data.PaperRecipe), &paper); err != nil {
		return surveyRecipe{}, err
	}
	recipe := surveyRecipe{Interpolation: paper.Interpolations[0]}
	formulas := slices.Concat(recipe.Sum, recipe.Mean)
	tables := regexp.MustCompile(`[BC]\d{5}`).FindAllString(strings.Join(formulas, " "), -1)
	recipe.tables = slices.Compact(slices.Sorted(slices.Values(tables)))
	for _, feature := range paper.Config.Features {
		if slices.ContainsFunc(formulas, defines(feature)) {
			feature.Column = surveyPrefix + feature.Name
			recipe.features = append(recipe.features, feature)
		}
	}
	return recipe, nil
}

// defines returns a test for the formula of a feature.
func defines(f district.Feature) func(formula string) bool {
	return func(formula string) bool { return strings.HasPrefix(formula, f.Name+" =") }
}

// drop takes out some features, so that nothing is warned of that is not used.
func (r *surveyRecipe) drop(unused func(district.Feature) bool) {
	for _, f := range r.features {
		if unused(f) {
			r.Sum, r.Mean = slices.DeleteFunc(r.Sum, defines(f)), slices.DeleteFunc(r.Mean, defines(f))
		}
	}
	r.features = slices.DeleteFunc(r.features, unused)
}

// surveyPrefix begins the name of each column that the survey adds, so that it replaces none of the user's.
const surveyPrefix = "ACS_"

var surveyColumn = regexp.MustCompile(`(?i)\b` + surveyPrefix)

func usesSurvey(f district.Feature) bool {
	return surveyColumn.MatchString(cmp.Or(f.Column, f.Name) + " " + f.Per)
}

// namesSurvey reports whether the features that the user chose include one of the survey's.
func (s *supply) namesSurvey() bool {
	own := slices.DeleteFunc(slices.Clone(s.config.Features), func(f district.Feature) bool { return !usesSurvey(f) })
	if s.Inputs.Features == nil {
		return len(own) > 0
	}
	return slices.ContainsFunc(slices.Concat(own, s.recipe.features), s.isNamed)
}

func (s *supply) isNamed(f district.Feature) bool {
	return slices.ContainsFunc(s.Inputs.Features, func(name string) bool {
		name = strings.TrimSpace(name)
		return strings.EqualFold(name, f.Name) || strings.EqualFold(name, f.Column)
	})
}

// checkSurvey refuses a survey of which nothing would be used.
func (s *supply) checkSurvey() (err error) {
	if s.recipe, err = newSurveyRecipe(); err != nil || s.Inputs.Features == nil || s.namesSurvey() {
		return err
	}
	return &RequestError{remedy.Errorf("%s names none of the survey's features (%s); add one, or leave out %s or %s",
		remedy.Features, strings.Join(featureNames(s.recipe.features), ", "), remedy.Features, remedy.Survey)}
}

func featureNames(features []district.Feature) (names []string) {
	for _, feature := range features {
		names = append(names, feature.Name)
	}
	return names
}

// getSurvey downloads the survey, and has it put onto the precincts when they are read.
func (s *supply) getSurvey(ctx context.Context) error {
	groups, tables, err := s.cache.Survey(ctx, s.state, s.recipe.tables)
	if err != nil && (s.namesSurvey() || ctx.Err() != nil) {
		return err
	}
	if err != nil {
		s.warnings = append(s.warnings, geo.Warningf("no-survey", nil,
			"Income, housing, education and the survey's other features are left out: %v.", err))
		return nil
	}
	s.files = slices.Concat(s.files, []download.File{groups}, tables)
	s.recipe.File, s.recipe.Joins = groups.Path, nil
	for _, table := range tables {
		s.recipe.Joins = append(s.recipe.Joins, prepare.Join{Source: prepare.Source{File: table.Path}})
	}
	s.choices = append(s.choices, fmt.Sprintf("Survey: the 2016–2020 American Community Survey's estimates for %s, "+
		"shared among precincts by area. They have margins of error, which are not carried into the comparison.",
		words.Count(groups.Rows, "block group")))

	// A config's own features may rest on any of the columns.
	if !s.inputs.GraphOnly && !slices.ContainsFunc(s.config.Features, usesSurvey) {
		s.recipe.drop(func(f district.Feature) bool {
			return s.Inputs.Features == nil && isCountedByCensus(f) || s.Inputs.Features != nil && !s.isNamed(f)
		})
	}
	if s.Inputs.Features == nil && s.inputs.Features != nil {
		for _, feature := range s.recipe.features {
			s.inputs.Features = append(s.inputs.Features, feature.Column)
		}
	}
	s.inputs.Extend = s.addSurvey
	return nil
}

// addSurvey is for [plans.Inputs.Extend]. The features are those that there would be without it, and then its own.
func (s *supply) addSurvey(ctx context.Context, units *geo.Layer, config *district.Config, o district.Options) error {
	if s.Inputs.Extend != nil {
		if err := s.Inputs.Extend(ctx, units, config, o); err != nil {
			return err
		}
	}
	o.Features, o.GraphOnly = nil, o.GraphOnly || config.Features != nil
	plain, err := district.NewState(ctx, units, *config, o)
	if err != nil {
		return err
	}
	estimates, err := s.interpolate(ctx, units, plain.Config.ID)
	if err != nil {
		return err
	}
	if config.Features == nil {
		config.Features = plain.Config.Features
	}
	own := slices.Clip(config.Features)
	config.Features = own
	for _, feature := range s.recipe.features {
		if units.Column(feature.Column) != nil {
			return remedy.Errorf("%s already has the survey's column %s; leave out %s",
				units.Path, feature.Column, remedy.Survey)
		}
		column := estimates.Column(feature.Name)
		column.Name, column.Title = feature.Column, feature.Label
		units.Columns = append(units.Columns, column)

		unasked := s.Inputs.Features == nil && isCountedByCensus(feature)
		if unasked || slices.ContainsFunc(own, func(f district.Feature) bool { return sameColumn(f, feature) }) {
			continue
		}
		if slices.ContainsFunc(own, func(f district.Feature) bool { return strings.EqualFold(f.Name, feature.Name) }) {
			feature.Name = feature.Column
		}
		config.Features = append(config.Features, feature)
	}
	return nil
}

func sameColumn(f, g district.Feature) bool {
	return strings.EqualFold(cmp.Or(f.Column, f.Name), cmp.Or(g.Column, g.Name))
}

// interpolate returns a table of the survey's estimates, with a row for each of the units.
func (s *supply) interpolate(ctx context.Context, units *geo.Layer, id string) (*geo.Layer, error) {
	bare := &geo.Layer{Table: geo.Table{Path: units.Path}, Shapes: units.Shapes, CRS: units.CRS}
	recipe := prepare.Recipe{Interpolations: []prepare.Interpolation{s.recipe.Interpolation}}
	if ids := units.Column(id); ids != nil {
		bare.Columns, recipe.Config.ID = []*geo.Column{ids}, id
	}
	built, err := prepare.Build(ctx, bare, recipe)
	if err != nil {
		return nil, remedy.Errorf("the survey of %s does not fit the precincts (%w); check %s, or leave out %s",
			s.state.Name, err, remedy.State, remedy.Survey)
	}
	// The config that goes with the table is of no use here.
	aboutConfig := func(w geo.Warning) bool { return w.Kind == "config-incomplete" }
	s.surveyWarnings = slices.DeleteFunc(built.Warnings, aboutConfig)
	for i := range s.surveyWarnings {
		s.surveyWarnings[i].Kind = "survey-data"
	}
	return built.Layer, nil
}
