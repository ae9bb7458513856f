package geojson

import (
	"encoding/json"
	"io"

	"github.com/paulmach/orb"
)

// A Collection is a GeoJSON FeatureCollection by RFC 7946.
type Collection[Properties any] struct {
	Type     string                `json:"type"`
	Features []feature[Properties] `json:"features"`
}

type feature[Properties any] struct {
	Type       string     `json:"type"`
	Properties Properties `json:"properties"`
	Geometry   *geometry  `json:"geometry"`
}

type geometry struct {
	Type        string           `json:"type"`
	Coordinates orb.MultiPolygon `json:"coordinates"`
}

// Add appends a feature, with its rings turned as the RFC asks.
func (c *Collection[Properties]) Add(properties Properties, shape orb.MultiPolygon) {
	const centimetres = 1e7 // in a degree, roughly
	f := feature[Properties]{Type: "Feature", Properties: properties}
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

// Write encodes the collection.
func (c *Collection[Properties]) Write(w io.Writer) error {
	c.Type = "FeatureCollection"
	if c.Features == nil {
		c.Features = []feature[Properties]{}
	}
	return json.NewEncoder(w).Encode(c)
}
