// Package example makes a fictional state, with four plans, from a seed. It
// lies in the open Atlantic, and none of its numbers describe real people.
package example

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo"
)

// Name is what the state is called.
const Name = "Exemplar"

// DistrictColumn holds the district in each plan's file.
const DistrictColumn = "DISTRICT"

// The plans. Planted is Current with two districts gerrymandered; Commission is
// drawn afresh; Court is Commission with two districts redrawn without regard to who lives there.
const (
	Current    = "current"
	Planted    = "planted"
	Commission = "commission"
	Court      = "court"
)

// PlanNames lists the plans in the order that [State.Write] returns them.
func PlanNames() []string { return []string{Current, Planted, Commission, Court} }

// PlantedFeatures names the features that follow the line of the gerrymander.
func PlantedFeatures() []string { return []string{"BVAP", "DemShare"} }

// A State is the example's precincts and plans.
type State struct {
	// Redrawn holds the labels of the two districts that differ between Current and Planted.
	Redrawn [2]string

	land    *land
	columns []*geo.Column
	plans   map[string][]int
}

// New makes the state of a seed.
func New(seed uint64) *State {
	random := rand.New(rand.NewPCG(seed, 0))
	l := newLand(random)
	current, commission := l.drawPlan(0), l.drawPlan(0.7)

	// The valley is laid across two districts of the current plan, which split it about evenly.
	a, b := l.longestBorder(current, func(district int) bool { return !l.holdsCapital(current, district) })
	valley := l.valley(members(current, a), members(current, b))
	planted := l.redraw(current, a, b, func(unit int) float64 { return -valley[unit] })

	c, d := l.longestBorder(commission, func(int) bool { return true })
	axis := l.axis(members(commission, c), members(commission, d))
	court := l.redraw(commission, c, d, l.along(axis+0.6))

	return &State{
		Redrawn: [2]string{fmt.Sprint(min(a, b) + 1), fmt.Sprint(max(a, b) + 1)},
		land:    l,
		columns: l.census(random, valley),
		plans:   map[string][]int{Current: current, Planted: planted, Commission: commission, Court: court},
	}
}

// Files are the paths that [State.Write] wrote.
type Files struct {
	// Plans holds a shapefile for each of [PlanNames]: the precincts with a DISTRICT column.
	Plans  []string
	Config string
}

// Write writes the plans and their config into a folder that exists.
func (s *State) Write(dir string) (Files, error) {
	shapes := make([]orb.MultiPolygon, len(s.land.cells))
	for unit, cell := range s.land.cells {
		shapes[unit] = orb.MultiPolygon{{onGlobe(cell)}}
	}
	files := Files{Config: filepath.Join(dir, "features.toml")}
	for _, name := range PlanNames() {
		districts := make([]float64, len(shapes))
		for unit, district := range s.plans[name] {
			districts[unit] = float64(district + 1)
		}
		path := filepath.Join(dir, name+".shp")
		columns := append(slices.Clone(s.columns), geo.NumberColumn(DistrictColumn, districts))
		if _, err := geo.Write(path, &geo.Layer{Table: geo.Table{Columns: columns}, Shapes: shapes, CRS: geo.LonLat()}); err != nil {
			return Files{}, err
		}
		files.Plans = append(files.Plans, path)
	}
	return files, os.WriteFile(files.Config, []byte(config), 0o666)
}
