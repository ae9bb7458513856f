package plans

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/redist/redist/district"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/plans/internal/cellgrid"
	"github.com/redist/redist/plans/internal/planfile"
	"github.com/redist/redist/remedy"
)

// loadShapes makes a study of outlines alone, with the cells of a grid for units.
func (s *Study) loadShapes(ctx context.Context, l *loader, sources []*planfile.Source) error {
	var paths []string
	var outlines []planfile.Outlines
	var shapes [][]orb.MultiPolygon
	for _, source := range sources {
		o, err := source.Outlines(ctx)
		if err != nil {
			return err
		}
		paths = append(paths, source.Layer.Path)
		outlines = append(outlines, o)
		shapes = append(shapes, o.Shapes)
	}
	planfile.WarnOfCodes(sources, outlines)
	files := words.List(paths, len(paths))
	if l.Config != "" || l.Features != nil || l.Population != "" || l.Election != "" || l.Links != "" {
		return remedy.Errorf("%s: district outlines have no precincts for a config, features, population, "+
			"votes or links to describe; add %s", files, remedy.Precincts.Ask())
	}
	s.Warnings = append(s.Warnings, l.unusedByOutlines()...)
	cells, err := cellgrid.Lay(ctx, shapes)
	if err != nil {
		return fmt.Errorf("%s: %w", files, err)
	}

	ids := make([]string, len(cells.Shapes))
	for i := range ids {
		ids[i] = fmt.Sprintf("cell-%06d", i+1)
	}
	table := geo.Table{Path: files, Columns: []*geo.Column{geo.TextColumn("cell", ids)}}
	layer := &geo.Layer{Table: table, Shapes: cells.Shapes, CRS: cells.CRS}
	adjacency := geo.AdjacencyOptions{Queen: l.Queen, Tolerance: cellgrid.Tolerance}
	options := district.Options{Adjacency: adjacency, GraphOnly: true}
	if s.State, err = district.NewState(ctx, layer, district.Config{ID: "cell"}, options); err != nil {
		return err
	}
	s.cellAreas, s.adjacency = cells.Areas, adjacencyName(l.Queen)
	s.Warnings = append(s.Warnings, geo.Warningf("shapes-only", nil,
		"%s hold district outlines only, so shapes alone were compared and no demographics or votes were used; "+
			"to use them, add %s, such as the state's zip from Dave's Redistricting. "+
			"The grid has %s up to %.2g km wide, and misses changes much narrower than a cell.",
		files, remedy.Precincts.Ask(), words.Count(len(ids), "cell"), math.Sqrt(slices.Max(cells.Areas))/1000))
	if leftOut := 1 - cells.Shared; leftOut > 0.01 {
		s.Warnings = append(s.Warnings, geo.Warningf("uneven-cover", nil,
			"%s do not cover the same ground, as when only one includes water: "+
				"%.0f%% of the area is missing from a plan and was left out. "+
				"Compactness comes from each file's own outlines, so part of any difference in it comes from this.",
			files, 100*leftOut))
	}

	for p, source := range sources {
		assignment := planfile.Assignment{Column: outlines[p].Column, Labels: make([]string, len(ids))}
		assignment.Outlines = &outlines[p]
		for cell, districts := range cells.Districts {
			assignment.Labels[cell] = outlines[p].Labels[districts[p]]
		}
		plan := s.add(source, assignment)
		if len(plan.Labels) < len(outlines[p].Labels) {
			return remedy.Errorf("%s: only districts %s lie on ground that all the plans cover; "+
				"compare plans of the same whole state, or add %s",
				source.Layer.Path, strings.Join(plan.Labels, ", "), remedy.Precincts.Ask())
		}
	}
	return nil
}
