package prepare

import (
	"fmt"
	"path/filepath"

	"github.com/redist/redist/district"
	"github.com/redist/redist/internal/tomlfile"
	"github.com/redist/redist/internal/wildcard"
	"github.com/redist/redist/internal/words"
)

// RecipeVersion is the version of the recipe format. A file without one has version 1.
const RecipeVersion = 1

// A Recipe says which columns to add to precincts. Its steps run in the order of its fields.
//
// Wherever it lists columns, each is either the name of a column or a
// definition such as "Renters = 100 * B25003_003E / B25003_001E".
type Recipe struct {
	Version        int             `toml:"version"`
	Joins          []Join          `toml:"join"`
	Interpolations []Interpolation `toml:"interpolate"`
	Rasters        []Raster        `toml:"raster"`
	Derive         Derive          `toml:"derive"`

	// Config, on top of the config in ConfigFile, describes the finished table.
	// What both leave out is detected.
	ConfigFile string          `toml:"config_file"`
	Config     district.Config `toml:"config"`

	path string // of the recipe itself, if it was read from a file
}

// A Source is a table or a layer in a file.
type Source struct {
	File string `toml:"file"`
	// ID names the column that identifies rows. It is detected if it is empty.
	ID string `toml:"id"`
	// Layer, Encoding and CRS supply what the file does not say.
	Layer    string `toml:"layer"`
	Encoding string `toml:"encoding"`
	CRS      string `toml:"crs"`
}

// A Join adds the columns of a table to the rows that have the same ID. The last
// part of its file's name may hold * to stand for several tables.
type Join struct {
	Source
	// Columns defaults to all but IDs, margins of error and annotations.
	Columns []string `toml:"columns"`
}

// An Interpolation moves values from other areas, such as block groups, onto precincts.
type Interpolation struct {
	Source
	// Joins are made to the areas first.
	Joins []Join `toml:"join"`
	// Mean lists rates and medians. A precinct gets the mean over the areas that
	// it meets, each weighted by its Weight times its share inside the precinct.
	Mean []string `toml:"mean"`
	// Sum lists counts. A precinct gets its share of each area's count.
	Sum []string `toml:"sum"`
	// Weight is a column, or "area". It defaults to the areas' population.
	Weight string `toml:"weight"`
	// Blocks is a layer of small areas. With it, shares are of the people in
	// BlockWeight, which is detected if it is empty, and not of land.
	Blocks      string `toml:"blocks"`
	BlockWeight string `toml:"block_weight"`
}

// A Raster makes a column from the cells of a GeoTIFF, each weighted by the
// share of it that a precinct covers.
type Raster struct {
	Name string `toml:"name"`
	File string `toml:"file"`
	// Sum totals the cells in place of averaging them.
	Sum bool `toml:"sum"`
	// Band counts from 1, and is needed if the file has several.
	Band int `toml:"band"`
	// CRS, Scale, Offset and NoData outrank what the file says.
	CRS    string   `toml:"crs"`
	Scale  *float64 `toml:"scale"`
	Offset *float64 `toml:"offset"`
	NoData *float64 `toml:"nodata"`
}

// Derive defines columns from those that the precincts have by then.
type Derive struct {
	Columns []string `toml:"columns"`
}

// ReadRecipe reads a recipe from a TOML file, whose paths are relative to its own folder.
func ReadRecipe(path string) (Recipe, error) {
	r, _, err := tomlfile.Read[Recipe](path, RecipeVersion)
	if err != nil {
		return Recipe{}, err
	}
	if err := r.validate(); err != nil {
		return Recipe{}, fmt.Errorf("%s: %w", path, err)
	}
	if len(r.files())+len(r.Derive.Columns) == 0 {
		return Recipe{}, fmt.Errorf("%s has no steps; add a [[join]], [[interpolate]], [[raster]] or [derive]", path)
	}
	r.path = path
	for _, file := range r.files() {
		*file = filepath.FromSlash(*file)
		if !filepath.IsAbs(*file) {
			*file = filepath.Join(filepath.Dir(path), *file)
		}
	}
	return r, nil
}

// files returns every path that the recipe gives.
func (r *Recipe) files() []*string {
	var files []*string
	add := func(file *string) {
		if *file != "" {
			files = append(files, file)
		}
	}
	for i := range r.Joins {
		add(&r.Joins[i].File)
	}
	for i := range r.Interpolations {
		step := &r.Interpolations[i]
		add(&step.File)
		add(&step.Blocks)
		for j := range step.Joins {
			add(&step.Joins[j].File)
		}
	}
	for i := range r.Rasters {
		add(&r.Rasters[i].File)
	}
	add(&r.ConfigFile)
	return files
}

func (r *Recipe) validate() error {
	if err := validateJoins("join", r.Joins); err != nil {
		return err
	}
	for i, step := range r.Interpolations {
		switch {
		case step.File == "":
			return errNoFile("interpolate", i)
		case len(step.Mean)+len(step.Sum) == 0:
			return fmt.Errorf("nothing is taken from %s; list rates and medians under mean, or counts under sum",
				step.File)
		case step.Blocks == "" && step.BlockWeight != "":
			return fmt.Errorf("the block weight is %s, but no blocks are given; name their file", step.BlockWeight)
		}
		if err := validateJoins("interpolate.join", step.Joins); err != nil {
			return err
		}
	}
	for i, step := range r.Rasters {
		if step.File == "" {
			return errNoFile("raster", i)
		}
	}
	return nil
}

func validateJoins(table string, joins []Join) error {
	for i, join := range joins {
		if join.File == "" {
			return errNoFile(table, i)
		}
	}
	return nil
}

func errNoFile(table string, i int) error {
	return fmt.Errorf(`[[%s]] number %d names no file; add file = "..."`, table, i+1)
}

// checkFiles names all the downloads that are absent, before any long work.
func (r *Recipe) checkFiles() error {
	var absent []string
	for _, file := range r.files() {
		if len(wildcard.Expand(*file)) == 0 {
			absent = append(absent, *file)
		}
	}
	if absent == nil {
		return nil
	}
	advice := "check the path"
	if r.path != "" {
		advice = "the paths in " + r.path + " start from its own folder"
	}
	return fmt.Errorf("cannot find %s; %s", words.List(absent, len(absent)), advice)
}
