package analysis

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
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

// countedByCensus names the survey's features that the census counts in full, and that are used only if asked for.
var countedByCensus = []string{"POP", "Black", "Hisp", "U18"}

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
		if slices.ContainsFunc(formulas, func(f string) bool { return strings.HasPrefix(f, feature.Name+" =") }) {
			recipe.features = append(recipe.features, feature)
		}
	}
	return recipe, nil
}

// surveyed is a copy of the precincts with the survey's columns, and a config for it, in a folder of their own.
type surveyed struct {
	folder string
	// precincts and config are the paths of what was copied, and originals their files.
	precincts, config string
	originals         []geo.File
}

func (c *surveyed) precinctsCopy() string { return filepath.Join(c.folder, "precincts.gpkg") }

func (c *surveyed) configCopy() string { return filepath.Join(c.folder, "config.toml") }

func (c *surveyed) relocate(rename func(path, name string)) {
	rename(c.precinctsCopy(), c.precincts)
	rename(c.configCopy(), cmp.Or(c.config, "the survey's features"))
}

// sources returns some files with the originals in the place of the copies.
func (c *surveyed) sources(files []geo.File) []geo.File {
	return slices.Concat(c.originals, slices.DeleteFunc(files, func(file geo.File) bool {
		return filepath.Dir(file.Name) == c.folder || slices.Contains(c.originals, file)
	}))
}

// checkSurvey refuses a survey of which nothing would be used.
func (r Request) checkSurvey() error {
	if !r.Survey || r.Inputs.Features == nil {
		return nil
	}
	recipe, err := newSurveyRecipe()
	if err != nil {
		return err
	}
	names := featureNames(recipe.features)
	for _, wanted := range r.Inputs.Features {
		if slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(name, strings.TrimSpace(wanted)) }) {
			return nil
		}
	}
	if r.Inputs.Config != "" { // It may have features of its own on the survey's columns.
		return nil
	}
	return &RequestError{remedy.Errorf("%s names none of the survey's features (%s); add one, or leave out %s or %s",
		remedy.Features, strings.Join(names, ", "), remedy.Features, remedy.Survey)}
}

// addSurvey turns the inputs to a copy of the precincts that has the survey's features.
func (s *supply) addSurvey(ctx context.Context, config district.Config, configFile geo.File) error {
	recipe, err := newSurveyRecipe()
	if err != nil {
		return err
	}
	groups, tables, err := s.cache.Survey(ctx, s.state, recipe.tables)
	if err != nil && (s.Inputs.Features != nil || config.Features != nil || ctx.Err() != nil) {
		return err
	}
	if err != nil {
		s.warnings = append(s.warnings, geo.Warningf("no-survey", nil,
			"Income, housing, education and the survey's other features are left out: %v.", err))
		return nil
	}
	s.files = slices.Concat(s.files, []download.File{groups}, tables)

	layer, err := s.interpolate(ctx, recipe, groups, tables)
	if err != nil {
		return err
	}
	if config.Features, err = s.surveyFeatures(ctx, layer, config, recipe.features); err != nil {
		return err
	}
	return s.useCopy(layer, config, configFile)
}

func (s *supply) interpolate(
	ctx context.Context, recipe surveyRecipe, groups download.File, tables []download.File,
) (layer *geo.Layer, err error) {
	options := geo.ReadOptions{Encoding: s.inputs.Encoding}
	if s.inputs.CRS != "" {
		if options.CRS, err = geo.ParseCRS(s.inputs.CRS); err != nil {
			return nil, remedy.Errorf("%s: %w", remedy.CRS, err)
		}
	}
	precincts, err := geo.Read(ctx, s.inputs.Precincts, options)
	if err != nil {
		return nil, err
	}
	recipe.File, recipe.Joins = groups.Path, nil
	for _, table := range tables {
		recipe.Joins = append(recipe.Joins, prepare.Join{Source: prepare.Source{File: table.Path}})
	}
	built, err := prepare.Build(ctx, precincts, prepare.Recipe{
		Interpolations: []prepare.Interpolation{recipe.Interpolation}, Config: district.Config{ID: s.inputs.ID},
	})
	if err != nil {
		return nil, fmt.Errorf("the survey of %s does not fit the precincts: %w", s.state.Name, err)
	}
	s.choices = append(s.choices, fmt.Sprintf("Survey: the 2016–2020 American Community Survey's estimates for %s, "+
		"shared among precincts by area. They have margins of error, which are not carried into the comparison.",
		words.Count(groups.Rows, "block group")))
	for _, warning := range built.Warnings {
		if warning.Kind != "config-incomplete" { // Loading will say what is amiss, with the user's settings.
			warning.Kind = "survey-data"
			s.warnings = append(s.warnings, warning)
		}
	}
	built.Layer.Files = precincts.Files
	s.warnings = append(s.warnings, precincts.Warnings...)
	return built.Layer, nil
}

// surveyFeatures returns the features that there would be without the survey, and then the survey's.
func (s *supply) surveyFeatures(
	ctx context.Context, layer *geo.Layer, config district.Config, survey []district.Feature,
) ([]district.Feature, error) {
	base := config.Features
	if base == nil && !s.inputs.GraphOnly {
		config.ID, config.Population = cmp.Or(s.inputs.ID, config.ID), cmp.Or(s.inputs.Population, config.Population)
		// The survey's columns are set aside, as are the plans', so that none is taken for something else.
		options := district.Options{Election: s.inputs.Election, PlanColumns: featureNames(survey)}
		for _, spec := range s.inputs.Plans {
			options.PlanColumns = append(options.PlanColumns, spec[strings.LastIndex(spec, ":")+1:], s.inputs.District)
		}
		state, err := district.NewState(ctx, layer, config, options)
		if err != nil {
			return nil, err
		}
		base = state.Config.Features
	}
	survey = slices.DeleteFunc(survey, func(f district.Feature) bool {
		return s.Inputs.Features == nil && slices.Contains(countedByCensus, f.Name) ||
			slices.ContainsFunc(base, func(own district.Feature) bool {
				return strings.EqualFold(own.Name, f.Name) || strings.EqualFold(own.Column, f.Name)
			})
	})
	if s.Inputs.Features == nil && s.inputs.Features != nil {
		s.inputs.Features = append(s.inputs.Features, featureNames(survey)...)
	}
	return append(base, survey...), nil
}

func featureNames(features []district.Feature) (names []string) {
	for _, feature := range features {
		names = append(names, feature.Name)
	}
	return names
}

func (s *supply) useCopy(layer *geo.Layer, config district.Config, configFile geo.File) error {
	text, err := config.TOML()
	if err != nil {
		return err
	}
	c := &surveyed{precincts: s.inputs.Precincts, config: s.inputs.Config, originals: layer.Files}
	if c.config != "" {
		c.originals = append(c.originals, configFile)
	}
	if c.folder, err = os.MkdirTemp("", "redist-survey-"); err == nil {
		s.survey = c
		_, err = geo.Write(c.precinctsCopy(), layer)
	}
	if err == nil {
		err = os.WriteFile(c.configCopy(), text, 0o666)
	}
	if err != nil {
		return fmt.Errorf("%w; set TMPDIR to a folder that can be written", err)
	}
	s.inputs.Precincts, s.inputs.Config = c.precinctsCopy(), c.configCopy()
	return nil
}
