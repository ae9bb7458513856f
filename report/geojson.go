package report

import (
	"encoding/json"
	"io"

	"github.com/paulmach/orb"
)

// Properties are flat, since newsroom map tools read no nested ones.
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

func (s *story) geoJSONOutputs() []output {
	if s.Map == nil {
		return nil
	}
	var outputs []output
	for i, slug := range s.slugs {
		outputs = append(outputs, output{"maps/districts-" + slug + ".geojson", func(w io.Writer) error { return s.writeDistricts(w, i) }})
	}
	for _, p := range s.detailedPairs() {
		outputs = append(outputs, output{"maps/moved-" + p.slug + ".geojson", p.writeMoved})
	}
	return outputs
}

func (s *story) writeDistricts(w io.Writer, plan int) error {
	var c collection[districtProperties]
	for i, d := range s.Plans[plan].Districts {
		scores := s.scores(plan).Districts[d.Label]
		c.add(districtProperties{s.Plans[plan].Name, d.Label, scores.Population, scores.DemShare}, s.Map.Plans[plan].Outlines[i])
	}
	return c.write(w)
}

func (p *planPair) writeMoved(w io.Writer) error {
	index := make(map[string]int, len(p.Map.IDs))
	for unit, id := range p.Map.IDs {
		index[id] = unit
	}
	var c collection[movedProperties]
	for _, moved := range p.change.MovedUnits {
		unit, properties := index[moved.ID], movedProperties{ID: moved.ID, From: moved.From, To: moved.To}
		if p.Map.Population != nil {
			properties.Population = &p.Map.Population[unit]
		}
		c.add(properties, p.Map.Shapes[unit])
	}
	return c.write(w)
}

// A collection is a GeoJSON FeatureCollection by RFC 7946.
type collection[Properties any] struct {
	Type     string                   `json:"type"`
	Features []geoFeature[Properties] `json:"features"`
}

type geoFeature[Properties any] struct {
	Type       string     `json:"type"`
	Properties Properties `json:"properties"`
	Geometry   *geometry  `json:"geometry"`
}

type geometry struct {
	Type        string           `json:"type"`
	Coordinates orb.MultiPolygon `json:"coordinates"`
}

func (c *collection[Properties]) add(properties Properties, shape orb.MultiPolygon) {
	const centimetres = 1e7 // in a degree, roughly
	f := geoFeature[Properties]{Type: "Feature", Properties: properties}
	if len(shape) > 0 {
		f.Geometry = &geometry{"MultiPolygon", orb.Round(shape.Clone(), centimetres).(orb.MultiPolygon)}
		for _, polygon := range f.Geometry.Coordinates {
			for i, ring := range polygon {
				if len(ring) > 0 && (ring.Orientation() == orb.CCW) != (i == 0) {
					ring.Reverse()
				}
			}
		}
	}
	c.Features = append(c.Features, f)
}

func (c collection[Properties]) write(w io.Writer) error {
	c.Type = "FeatureCollection"
	if c.Features == nil {
		c.Features = []geoFeature[Properties]{}
	}
	return json.NewEncoder(w).Encode(c)
}
