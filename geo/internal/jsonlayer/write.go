package jsonlayer

import (
	"encoding/json"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo/internal/plane"
	"github.com/redist/redist/geo/internal/record"
)

// EncodeGeoJSON returns a FeatureCollection by RFC 7946, a feature to a line.
// Coordinates keep every digit, so that shared borders stay shared.
func EncodeGeoJSON(lonlat []orb.MultiPolygon, columns []record.Column) []byte {
	b := []byte(`{"type":"FeatureCollection","features":[`)
	for row, shape := range lonlat {
		b = append(comma(b, row), "\n"+`{"type":"Feature","properties":{`...)
		for i, c := range columns {
			b = append(appendString(comma(b, i), c.Name), ':')
			switch cell := c.Cells[row]; {
			case cell == "":
				b = append(b, "null"...)
			case c.Kind == record.Text:
				b = appendString(b, cell)
			case c.Kind == record.Real && !strings.ContainsAny(cell, ".e"):
				b = append(b, cell+".0"...) // readers take a column's type from its values
			default:
				b = append(b, cell...)
			}
		}
		b = append(appendGeometry(append(b, `},"geometry":`...), plane.Oriented(shape, orb.CCW)), '}')
	}
	return append(b, "\n]}\n"...)
}

func comma(b []byte, position int) []byte {
	if position > 0 {
		return append(b, ',')
	}
	return b
}

func appendString(b []byte, s string) []byte {
	quoted, _ := json.Marshal(s) // a string cannot fail
	return append(b, quoted...)
}

func appendGeometry(b []byte, shape orb.MultiPolygon) []byte {
	switch len(shape) {
	case 0:
		return append(b, "null"...)
	case 1:
		return append(appendPolygon(append(b, `{"type":"Polygon","coordinates":`...), shape[0]), '}')
	}
	b = append(b, `{"type":"MultiPolygon","coordinates":[`...)
	for i, polygon := range shape {
		b = appendPolygon(comma(b, i), polygon)
	}
	return append(b, "]}"...)
}

func appendPolygon(b []byte, polygon orb.Polygon) []byte {
	b = append(b, '[')
	for i, ring := range polygon {
		b = append(comma(b, i), '[')
		for j, p := range ring {
			b = strconv.AppendFloat(append(comma(b, j), '['), p[0], 'f', -1, 64)
			b = append(strconv.AppendFloat(append(b, ','), p[1], 'f', -1, 64), ']')
		}
		b = append(b, ']')
	}
	return append(b, ']')
}
