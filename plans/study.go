package plans

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/redist/redist/district"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/plans/internal/planfile"
	"github.com/redist/redist/remedy"
)

// A Study is a state and some plans for it. [Load] reads one from files; a
// program may also fill in State and Plans itself.
type Study struct {
	State *district.State
	Plans []*Plan

	// Files lists what was read, and Choices says in sentences what was detected.
	Files    []geo.File
	Choices  []string
	Warnings []geo.Warning
	// Downloads is for the caller to fill in.
	Downloads []Download

	inputs    Inputs
	wording   wording
	file      string
	adjacency string
	tolerance float64
	// cellAreas is set where the units are the cells of a grid.
	cellAreas []float64
	// census is nil unless there are blocks with people.
	census *planfile.Census
}

// Load reads the units and the plans, and puts each plan on the units.
func Load(ctx context.Context, in Inputs) (*Study, error) {
	ctx = geo.WithThreads(ctx, in.Threads)
	l, err := newLoader(ctx, in)
	if err != nil {
		return nil, err
	}
	sources := make([]*planfile.Source, len(in.Plans))
	for i, spec := range in.Plans {
		if sources[i], err = l.source(spec); err != nil {
			return nil, err
		}
		l.options.PlanColumns = append(l.options.PlanColumns, sources[i].Column)
	}

	study := &Study{Files: l.hashes(), Warnings: l.warnings()}
	layer, err := l.unitLayer(sources)
	if layer != nil {
		err = study.loadUnits(ctx, l, layer, sources)
	}
	if layer == nil && err == nil || errors.Is(err, planfile.ErrCoarse) {
		study = &Study{Files: study.Files, Warnings: l.warnings()}
		err = study.loadShapes(ctx, l, sources)
	}
	if err != nil {
		return nil, err
	}
	for i, name := range planfile.Names(sources) {
		study.Plans[i].Name = name
	}
	if err := study.countSeats(l.config.Members, sources); err != nil {
		return nil, err
	}
	return study, nil
}

// unitLayer returns the layer of units, or nil if there are only outlines.
func (l *loader) unitLayer(sources []*planfile.Source) (*geo.Layer, error) {
	if l.Precincts != "" {
		return l.files.Layer(l.Precincts), nil
	}
	if len(sources) == 0 {
		return nil, errors.New("no plan and no precinct file was given")
	}
	var layers []*geo.Layer
	for _, source := range sources {
		if source.HoldsUnits() {
			layers = append(layers, source.Layer)
		}
	}
	if layers != nil {
		// The fullest file serves, whichever plan comes first.
		return slices.MinFunc(layers, func(a, b *geo.Layer) int {
			return cmp.Or(len(b.Columns)-len(a.Columns), cmp.Compare(a.Path, b.Path))
		}), nil
	}
	for _, source := range sources {
		if source.Layer.Shapes == nil {
			return nil, remedy.Errorf("%s is a table with no shapes; add %s, the map of the units that it lists",
				source.Layer.Path, remedy.Precincts.Ask())
		}
	}
	return nil, nil
}

func (s *Study) loadUnits(ctx context.Context, l *loader, layer *geo.Layer, sources []*planfile.Source) (err error) {
	if s.State, err = l.newState(ctx, layer); err != nil {
		if errors.Is(err, district.ErrNoID) {
			return cmp.Or(planfile.NotUnits(layer), err)
		}
		return err
	}
	units := planfile.NewUnits(s.State, layer, l.blocks, l.Precincts != "")
	// Blocks that cannot be counted stop only a plan that needs them, which then says why.
	censusErr := units.TakeCensus(ctx, sources)
	if s.State.Population == nil && !l.GraphOnly && units.LendPeople() {
		if s.State, err = district.NewState(ctx, layer, l.config, l.options); err != nil {
			return err
		}
		units.SetState(s.State)
		s.Choices = s.wording.add(s.Choices,
			remedy.Textf("%s has no population, so its units were given that of their blocks.", layer.Path))
	}
	s.file = layer.Path
	s.Choices = s.wording.add(s.Choices, s.State.ChoiceTexts...)
	s.Warnings = append(s.Warnings, s.State.Warnings...)
	s.adjacency, s.tolerance = adjacencyName(l.Queen), l.options.Adjacency.Tolerance
	if layer.Shapes == nil {
		s.adjacency, s.tolerance = "given", 0
	}

	assignments, err := units.AssignAll(ctx, sources)
	if err != nil {
		return err
	}
	for i, assignment := range assignments {
		s.add(sources[i], assignment)
	}
	s.census, s.inputs = units.Census, l.Inputs
	s.Warnings = slices.Concat(s.Warnings, units.BlockWarnings, s.unusedBlocks(censusErr), l.unusedByLayer(layer))
	return ctx.Err()
}

func adjacencyName(queen bool) string {
	if queen {
		return "queen"
	}
	return "rook"
}

func (s *Study) add(source *planfile.Source, assignment planfile.Assignment) *Plan {
	plan := NewPlan("", assignment.Labels)
	plan.File, plan.Column = source.Layer.Path, assignment.Column
	plan.measure = SplitMeasure(assignment.By)
	for _, split := range assignment.Splits {
		plan.Splits = append(plan.Splits, newSplit(split))
	}
	for _, sliver := range assignment.Slivers {
		plan.slivers = append(plan.slivers, newSplit(sliver))
	}
	if outlines := assignment.Outlines; outlines != nil {
		for district, text := range outlines.Labels {
			put(&plan.outlines, text, outlines.Shapes[district])
		}
		plan.stated = source.Figures(outlines.Column)
	}
	plan.blocks = assignment.Blocks
	s.Plans = append(s.Plans, plan)
	s.Choices = s.wording.add(s.Choices, slices.Concat(source.Choices, assignment.Choices)...)
	s.Warnings = slices.Concat(s.Warnings, source.Warnings, assignment.Warnings)
	return plan
}

// ShapesOnly reports whether the units are the cells of a grid laid over district outlines.
func (s *Study) ShapesOnly() bool {
	return s.cellAreas != nil
}

// Validate returns an error if the plans do not fit the state, as those that a
// program made itself may not. A study from [Load] always passes.
func (s *Study) Validate() error {
	if s.State == nil || slices.Contains(s.Plans, nil) {
		return errors.New("the study lacks its state or a plan; make it with Load")
	}
	for i, plan := range s.Plans {
		outside := func(district int) bool { return district < Unassigned || district >= len(plan.Labels) }
		noUnit := func(split Split) bool { return split.Unit < 0 || split.Unit >= len(s.State.IDs) }
		switch {
		case len(plan.Assignment) != len(s.State.IDs):
			return fmt.Errorf("plan %s assigns %d units, but the state has %d",
				plan.Name, len(plan.Assignment), len(s.State.IDs))
		case len(plan.Labels) == 0 || slices.ContainsFunc(plan.Assignment, outside) ||
			slices.ContainsFunc(plan.Members(), func(units []int) bool { return units == nil }):
			return fmt.Errorf("plan %s has no districts, an empty one or one without a label; make it with NewPlan",
				plan.Name)
		case plan.Seats != nil && (len(plan.Seats) != len(plan.Labels) || slices.Min(plan.Seats) < 1):
			return fmt.Errorf("plan %s does not give each district one seat or more", plan.Name)
		case slices.ContainsFunc(plan.Splits, noUnit):
			return fmt.Errorf("plan %s splits a unit that the state lacks", plan.Name)
		case slices.ContainsFunc(s.Plans[:i], func(other *Plan) bool { return other.Name == plan.Name }):
			return fmt.Errorf("two plans are named %q; give each its own name", plan.Name)
		}
	}
	return nil
}
