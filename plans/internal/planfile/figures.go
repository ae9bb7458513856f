package planfile

import "math"

// Figures are a column of a file of outlines that has one number for each district.
type Figures struct {
	Column string
	// Values is keyed by label.
	Values map[string]float64
}

// Figures returns all such columns, given the one that labels the outlines.
func (s *Source) Figures(labelColumn string) (all []Figures) {
	labels := s.labels(s.Layer.Column(labelColumn))
columns:
	for _, column := range s.Layer.Columns {
		figures := Figures{column.Name, map[string]float64{}}
		for row, text := range labels {
			if text == "" {
				continue
			}
			x, err := column.Number(row)
			if earlier, seen := figures.Values[text]; err != nil || math.IsNaN(x) || seen && earlier != x {
				continue columns
			}
			figures.Values[text] = x
		}
		all = append(all, figures)
	}
	return all
}
