// Package geojson writes a result's districts and moved units for newsroom map tools.
package geojson

import (
	"io"

	"github.com/redist/redist/report/internal/index"
)

// Properties are flat, since those tools read no nested ones.
type (
	districtProperties struct {
		Plan       string   `json:"plan"`
		District   string   `json:"district"`
		Population *float64 `json:"population,omitempty"`
		DemShare   *float64 `json:"dem_share,omitempty"`
	}
	movedProperties struct {
		ID         string   `json:"id"`
		From       string   `json:"from"`
		To         string   `json:"to"`
		Population *float64 `json:"population,omitempty"`
	}
)

// Districts writes the outlines of a plan's districts.
func Districts(w io.Writer, r *index.Result, plan int) error {
	var c Collection[districtProperties]
	for i, d := range r.Plans[plan].Districts {
		scores := r.ScoresOf(plan).Districts[d.Label]
		properties := districtProperties{r.Plans[plan].Name, d.Label, scores.Population, scores.DemShare}
		c.Add(properties, r.Map.Plans[plan].Outlines[i])
	}
	return c.Write(w)
}

// Moved writes the units that changed district.
func Moved(w io.Writer, p *index.Pair) error {
	units := p.Result.Map
	unitOf := make(map[string]int, len(units.IDs))
	for unit, id := range units.IDs {
		unitOf[id] = unit
	}
	var c Collection[movedProperties]
	for _, moved := range p.Change.MovedUnits {
		unit, properties := unitOf[moved.ID], movedProperties{ID: moved.ID, From: moved.From, To: moved.To}
		if units.Population != nil {
			properties.Population = &units.Population[unit]
		}
		c.Add(properties, units.Shapes[unit])
	}
	return c.Write(w)
}
