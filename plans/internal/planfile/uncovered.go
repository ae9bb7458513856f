package planfile

import (
	"fmt"

	"gonum.org/v1/gonum/stat"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/plans/internal/label"
)

// warnOfUncovered says if much of the districts' ground has no unit. It takes each unit's overlaps with the outlines.
//
// Outlines often take in water that precincts leave out. That costs no district any people, whereas
// a file that was cut short leaves the districts unequal, or has a round number of rows.
func (p *placer) warnOfUncovered(outlines Outlines, overlaps [][]geo.Overlap) {
	const notable, pageSize = 0.05, 500
	covered := make([]float64, len(outlines.Labels))
	for _, parts := range overlaps {
		for _, part := range parts {
			covered[part.Source] += part.Area
		}
	}
	var area, uncovered float64
	var short []string
	people := peopleOf(p.state, p.Labels)
	var ofShort, ofWhole []float64
	for d, text := range outlines.Labels {
		whole := geo.Area(outlines.Shapes[d])
		area, uncovered = area+whole, uncovered+max(0, whole-covered[d])
		if covered[d] < (1-notable)*whole {
			short, ofShort = append(short, text), append(ofShort, people[text])
		} else {
			ofWhole = append(ofWhole, people[text])
		}
	}
	if short == nil {
		return
	}
	const shortOfPeople = 0.9
	likelyCut := p.layer.Len()%pageSize == 0 || ofWhole == nil ||
		p.state.Population != nil && stat.Mean(ofShort, nil) < shortOfPeople*stat.Mean(ofWhole, nil)
	where := fmt.Sprintf("%.0f%% of its districts' area has no unit of %s, in %s %s", max(1, 100*uncovered/area),
		p.layer.Path, words.Pick(len(short), "district", "districts"), words.List(label.Distinct(short), 2*maxListed))
	switch {
	case likelyCut:
		p.warnf("uncovered-districts", nil, "%s. Unless that is water, the file of units is incomplete, "+
			"and every count for those districts is too low; get a whole copy.", where)
	case uncovered > notable*area:
		p.warnf("uncovered-water", nil, "%s. If that is not water, the file of units is incomplete.", where)
	}
}
