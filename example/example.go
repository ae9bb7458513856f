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

// The names of the first two plans. Planted is Current with two districts gerrymandered,
// along a line that the features BVAP and DemShare follow.
const (
	Current = "current"
	Planted = "planted"
)

// A namedPlan holds the district of each precinct, counted from 0.
type namedPlan struct {
	name      string
	districts []int
}

// A State is the example's precincts and plans.
type State struct {
	// Redrawn holds the labels of the two districts that differ between Current and Planted.
	Redrawn [2]string

	land    *land
	columns []*geo.Column
	plans   []namedPlan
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
		plans:   []namedPlan{{Current, current}, {Planted, planted}, {"commission", commission}, {"court", court}},
	}
}

// Files are the paths that [State.Write] wrote.
type Files struct {
	// Plans holds four shapefiles, each the precincts with a [DistrictColumn]: [Current]; [Planted];
	// "commission", which is drawn afresh; and "court", which is "commission" with two districts
	// redrawn without regard to who lives there.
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
	for _, p := range s.plans {
		districts := make([]float64, len(shapes))
		for unit, district := range p.districts {
			districts[unit] = float64(district + 1)
		}
		path := filepath.Join(dir, p.name+".shp")
		columns := append(slices.Clone(s.columns), geo.NumberColumn(DistrictColumn, districts))
		layer := &geo.Layer{Table: geo.Table{Columns: columns}, Shapes: shapes, CRS: geo.LonLat()}
		if _, err := geo.Write(path, layer); err != nil {
			return Files{}, err
		}
		files.Plans = append(files.Plans, path)
	}
	return files, os.WriteFile(files.Config, []byte(config), 0o666)
}
