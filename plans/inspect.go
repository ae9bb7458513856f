package plans

import (
	"context"
	"fmt"
	"slices"

	"github.com/redist/redist/blocks"
	"github.com/redist/redist/district"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/colname"
	"github.com/redist/redist/plans/internal/planfile"
	"github.com/redist/redist/remedy"
)

// An Inspection says what is in a file and how it would be read. Its text is for people, and may be reworded.
type Inspection struct {
	File string
	// Holds is a phrase such as "district outlines".
	Holds string
	Rows  int
	// CRS is "" for a file without shapes.
	CRS     string
	Columns []ColumnInspection
	// State is nil unless the file could be read as units.
	State *district.State
	// Notes are sentences on what was chosen, what stands in the way, and how to use the file.
	Notes    []string
	Warnings []geo.Warning

	wording wording
}

// A ColumnInspection describes one column.
type ColumnInspection struct {
	Name            string
	Numeric         bool
	Distinct, Blank int
	Example         string
	// Role is the part that the column would play, or "".
	Role string
}

// Inspect reads one file, which may be written FILE:COLUMN, as [Load] would. It
// fails only if the file cannot be read at all: other faults are among the notes.
func Inspect(ctx context.Context, spec string, in Inputs) (*Inspection, error) {
	in.Plans, in.Precincts = []string{spec}, ""
	ctx = geo.WithThreads(ctx, in.Threads)
	notUnits := in.unused(remedy.Textf("%s holds no precincts", spec), remedy.Config, remedy.ID, remedy.Population,
		remedy.Features, remedy.Election, remedy.Queen, remedy.Tolerance, remedy.Links)
	if blocks.IsBundle(spec) {
		return inspectBundle(ctx, spec, in, notUnits)
	}
	l, err := newLoader(ctx, in)
	if err != nil {
		return nil, err
	}
	source, err := l.source(spec)
	if err != nil {
		return nil, err
	}
	layer := source.Layer
	inspection := &Inspection{File: layer.Path, Rows: layer.Len(), Warnings: l.warnings()}
	if layer.Shapes != nil {
		inspection.CRS = layer.CRS.String()
	}
	roles := map[string]string{}
	if source.HoldsBlocks() {
		options, _ := in.readOptions() // The loader has checked them.
		if file, err := blocks.Read(ctx, layer.Path, options); err == nil {
			inspection.noteBlocks(file)
		}
	}
	if !source.HoldsUnits() {
		inspection.asPlan(source, roles)
		inspection.Warnings = append(inspection.Warnings, notUnits...)
	} else if err := inspection.asUnits(ctx, l, source, roles); err != nil {
		return nil, err
	}
	inspection.Notes = inspection.wording.add(inspection.Notes, source.Choices...)
	inspection.Warnings = append(inspection.Warnings, source.Warnings...)
	for _, column := range layer.Columns {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		inspection.Columns = append(inspection.Columns, inspectColumn(column, layer.Len(), roles[column.Name]))
	}
	return inspection, nil
}

func (in *Inspection) notef(format string, args ...any) {
	in.Notes = in.wording.add(in.Notes, remedy.Textf(format, args...))
}

func (in *Inspection) asPlan(source *planfile.Source, roles map[string]string) {
	if column := source.OutlineColumn(); column != nil {
		roles[colname.Seats.First(source.Layer.Names())] = "members"
		in.Holds, roles[column.Name] = "district outlines", "district"
		in.notef("Give it to compare as a plan. With %s, each precinct goes to the district with most of its area; "+
			"without, only shapes are compared.", remedy.Precincts.Ask())
		return
	}
	key, districts, err := source.TableColumns()
	in.Holds, roles[key.Name] = "a table of units", "ID"
	if source.HoldsBlocks() {
		in.Holds = "a table of Census blocks"
		if err != nil && in.Notes != nil {
			return // It is a file of the blocks' own data, and no plan.
		}
		in.notef("As a plan, unless the units are blocks, block groups, tracts or counties, "+
			"it needs %s to find each block's unit.", remedy.Blocks.Ask())
	}
	if err != nil {
		in.notef("It cannot be used as a plan yet: %v.", err)
		return
	}
	roles[districts.Name] = "district"
	in.notef("Give it to compare as a plan, with %s for the map of the units.", remedy.Precincts.Ask())
}

func (in *Inspection) asUnits(
	ctx context.Context, l *loader, source *planfile.Source, roles map[string]string,
) (err error) {
	in.Holds = "units, such as precincts"
	l.options.PlanColumns = []string{source.Column}
	if in.State, err = l.newState(ctx, source.Layer); err != nil {
		in.notef("It cannot be used as precincts yet: %v.", err)
		return ctx.Err()
	}
	in.Notes = in.wording.add(in.Notes, in.State.ChoiceTexts...)
	in.Warnings = slices.Concat(in.Warnings, in.State.Warnings, l.unusedByLayer(source.Layer))

	config := in.State.Config
	for _, name := range in.State.Columns {
		roles[name] = "feature"
	}
	roles[config.Votes.Dem], roles[config.Votes.Rep] = "Democratic votes", "Republican votes"
	roles[config.Name], roles[config.Place], roles[config.CountyName] = "name", "town", "county name"
	roles[config.County], roles[config.Population], roles[config.ID] = "county", "population", "ID"
	var orPlan string
	for _, name := range source.Layer.Names() {
		if name == source.Column || roles[name] == "" && colname.District.Fits(name) {
			roles[name] = "district"
			orPlan = fmt.Sprintf(", or as a plan, such as %s:%s", in.File, name)
		}
	}
	in.notef("Give it to compare as %s%s.", remedy.Precincts, orPlan)
	return nil
}

func inspectColumn(column *geo.Column, rows int, role string) ColumnInspection {
	inspection := ColumnInspection{Name: column.Name, Numeric: column.Numeric() && !column.DeclaredText(), Role: role}
	seen := map[string]bool{}
	for row := range rows {
		text := column.Text(row)
		if text == "" {
			inspection.Blank++
			continue
		}
		seen[text] = true
		if inspection.Example == "" {
			inspection.Example = text
		}
	}
	inspection.Distinct = len(seen)
	return inspection
}
