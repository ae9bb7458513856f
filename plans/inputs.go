package plans

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/redist/redist/district"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/plans/internal/planfile"
	"github.com/redist/redist/remedy"
)

// Inputs name the files of a study and say how to read them. Only Plans, or
// Precincts, is needed: the rest is detected, and [Study.Choices] says how.
type Inputs struct {
	// A plan is a file, or FILE:COLUMN to name its district column. The file may
	// be a layer of units, a layer of district outlines, or a table of units or Census blocks.
	Plans []string
	// Precincts is the layer of units. Without it, the units come from a plan's
	// own file; where all plans are outlines, they are the cells of a grid.
	Precincts string
	// Config is a TOML file for [district.ReadConfig].
	Config string

	// ID, Population, Election and Features outrank the config.
	ID, Population, Election string
	Features                 []string
	// District names the district column of each plan that does not name its own.
	District string

	// Blocks is a table that puts each Census block in a unit, and
	// BlockPopulation a table of each block's population.
	Blocks, BlockPopulation string

	// Queen makes neighbours of units that touch only at a point.
	Queen bool
	// Tolerance is the widest gap between neighbours, in metres; nil means [geo.DefaultTolerance].
	Tolerance *float64
	// Links is a table of links to add to the graph or remove from it.
	Links string

	// CRS, such as "EPSG:2264", is for files that do not name their coordinate system.
	CRS string
	// Encoding, such as "windows-1252", is for text that is not UTF-8.
	Encoding string

	// GraphOnly leaves out votes and features, for callers that only need units and districts.
	GraphOnly bool
	// Threads bounds the threads that reading and geometry use; 0 means all cores.
	Threads int
}

// A loader holds the inputs in the forms that the readers take.
type loader struct {
	Inputs
	files   *planfile.Files
	config  district.Config
	options district.Options
	blocks  planfile.Blocks
	// configFile is empty where there is none.
	configFile []geo.File
}

func newLoader(ctx context.Context, in Inputs) (*loader, error) {
	l := &loader{Inputs: in, options: district.Options{
		Adjacency: geo.AdjacencyOptions{Queen: in.Queen, Tolerance: geo.DefaultTolerance},
		Election:  in.Election, Features: in.Features, GraphOnly: in.GraphOnly,
	}}
	if in.Tolerance != nil {
		if !(*in.Tolerance >= 0) || math.IsInf(*in.Tolerance, 0) {
			return nil, fmt.Errorf("the tolerance is %g; give a number of metres, 0 or more", *in.Tolerance)
		}
		l.options.Adjacency.Tolerance = *in.Tolerance
	}
	read := geo.ReadOptions{Encoding: in.Encoding}
	if in.CRS != "" {
		var err error
		if read.CRS, err = geo.ParseCRS(in.CRS); err != nil {
			return nil, remedy.Errorf("%s: %w", remedy.CRS, err)
		}
	}
	if in.Config != "" {
		config, file, err := district.ReadConfig(in.Config)
		if err != nil {
			return nil, err
		}
		l.config, l.configFile = config, []geo.File{file}
	}
	l.config.ID, l.config.Population = cmp.Or(in.ID, l.config.ID), cmp.Or(in.Population, l.config.Population)

	paths := []string{in.Precincts, in.Blocks, in.BlockPopulation, in.Links}
	for _, spec := range in.Plans {
		path, _ := planfile.ParseSpec(spec)
		paths = append(paths, path)
	}
	paths = slices.DeleteFunc(paths, func(path string) bool { return path == "" })
	var err error
	if l.files, err = planfile.ReadAll(ctx, paths, read, in.Threads); err != nil {
		return nil, err
	}
	l.options.Links = l.files.Table(in.Links)
	l.blocks = planfile.Blocks{Units: l.files.Table(in.Blocks), Population: l.files.Table(in.BlockPopulation)}
	return l, nil
}
