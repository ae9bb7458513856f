package plans

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/redist/redist/blocks"
	"github.com/redist/redist/district"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/parallel"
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

	// Blocks puts each Census block in a unit, and BlockPopulation gives each block's population.
	// Either may be anything that package blocks reads, and one file may do for both. Totals
	// come from the blocks where they have people and, for a plan given as outlines, points.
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

	// Extend, unless nil, may add columns to the units and features to their config, before a state is made of them.
	Extend func(ctx context.Context, units *geo.Layer, config *district.Config, options district.Options) error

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
	// chambers gives the plan's own file for each plan that is one of the Census's block assignment files.
	chambers map[string]string
	// unusedOptions names the ways of reading that no file needed.
	unusedOptions func() []geo.Warning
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
	read, err := in.readOptions()
	if err != nil {
		return nil, err
	}
	if in.Config != "" {
		config, file, err := district.ReadConfig(in.Config)
		if err != nil {
			return nil, err
		}
		l.config, l.configFile = config, []geo.File{file}
	}
	l.config.ID, l.config.Population = cmp.Or(in.ID, l.config.ID), cmp.Or(in.Population, l.config.Population)

	return l, l.readFiles(ctx, read)
}

func (in Inputs) readOptions() (options geo.ReadOptions, err error) {
	options.Encoding = in.Encoding
	if in.CRS != "" {
		if options.CRS, err = geo.ParseCRS(in.CRS); err != nil {
			return options, remedy.Errorf("%s: %w", remedy.CRS, err)
		}
	}
	return options, nil
}

func (l *loader) newState(ctx context.Context, units *geo.Layer) (*district.State, error) {
	if l.Extend != nil {
		if err := l.Extend(ctx, units, &l.config, l.options); err != nil {
			return nil, err
		}
	}
	return district.NewState(ctx, units, l.config, l.options)
}

func (l *loader) readFiles(ctx context.Context, options geo.ReadOptions) error {
	ctx, l.unusedOptions = options.Track(ctx)
	paths, blockUnits := []string{l.Precincts, l.Links}, l.Blocks
	for _, spec := range l.Plans {
		path, name := planfile.ParseSpec(spec)
		chamber, err := planfile.ChooseChamber(path, cmp.Or(name, l.District))
		if err != nil {
			return err
		}
		if chamber != "" {
			put(&l.chambers, spec, chamber)
			blockUnits = cmp.Or(blockUnits, path) // It has the precincts too.
		}
		paths = append(paths, cmp.Or(chamber, path))
	}
	paths = slices.DeleteFunc(paths, func(path string) bool { return path == "" })
	if i := slices.IndexFunc(paths, blocks.IsBundle); i >= 0 {
		return remedy.Errorf("%s holds Census blocks, which have no shapes and are no plan; give it as %s",
			paths[i], remedy.Blocks.To(paths[i]))
	}
	err := parallel.Do(ctx, func() (err error) {
		l.files, err = planfile.ReadAll(ctx, paths, options, l.Threads)
		return err
	}, func() (err error) {
		l.blocks, err = planfile.ReadBlocks(ctx, blockUnits, l.BlockPopulation, options)
		return err
	})
	if err == nil {
		l.options.Links = l.files.Table(l.Links)
	}
	return err
}

// source returns a plan. A district setting that chose a chamber is no column of the other plans.
func (l *loader) source(spec string) (*planfile.Source, error) {
	if chamber, ok := l.chambers[spec]; ok {
		return l.files.Source(chamber, "")
	}
	for other := range l.chambers {
		if _, name := planfile.ParseSpec(other); name == "" {
			return l.files.Source(spec, "")
		}
	}
	return l.files.Source(spec, l.District)
}

// hashes lists each file read: the precincts, the blocks, the rest and then the config.
func (l *loader) hashes() (files []geo.File) {
	var all []geo.File
	if layer := l.files.Layer(l.Precincts); layer != nil {
		all = slices.Clone(layer.Files)
	}
	for _, file := range l.blocks.Files() {
		all = append(all, file.Files...)
	}
	for _, file := range slices.Concat(all, l.files.Hashes(), l.configFile) {
		if !slices.Contains(files, file) {
			files = append(files, file)
		}
	}
	return files
}

func (l *loader) warnings() []geo.Warning {
	warnings := l.files.Warnings()
	for _, file := range l.blocks.Files() {
		warnings = append(warnings, file.Warnings...)
	}
	return slices.Concat(warnings, l.unusedOptions(), l.unusedDistrict())
}
