package planfile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/colname"
	"github.com/redist/redist/plans/internal/label"
	"github.com/redist/redist/remedy"
)

// A rival is a column of a plan's file that was not chosen, but could be a plan too.
type rival struct {
	name string
	// labels runs over the units.
	labels []string
}

// readLabels finds the district column, and returns the district of each row of the plan's file.
func (p *placer) readLabels(key *geo.Column) ([]string, error) {
	s, g := p.source, newGround(p.state, p.rows)
	decision := s.districtQuestion(key, g).Decide()
	column, err := s.decided(decision, key)
	if err != nil {
		return nil, err
	}
	p.Column = column.Name
	if s.Column != "" || len(s.Layer.Columns) <= 2 {
		return s.labels(column), nil
	}
	if !s.namedLikeDistricts(p.Column) && len(s.columnsBut(key)) > 1 && g != nil {
		decision.Reason = "it alone makes connected districts of about equal population"
	}
	p.noteChoice("districts from column %s (change with FILE:COLUMN).", decision)
	if best := colname.District.Best(s.columnsBut(key)); best != nil && !slices.Contains(best, p.Column) {
		p.warnf("column-passed-over", nil, "column %s is named like the districts, but its values are not; "+
			"%s was used, and %s names another.", best[0], p.Column, remedy.District.Ask(best[0], p.Column))
	}
	return s.labels(column), p.weighRivals(key, g)
}

// weighRivals looks for another plan for the same chamber.
// Only a name such as DISTRICT is reason enough to pass it over.
func (p *placer) weighRivals(key *geo.Column, g *ground) error {
	if g == nil {
		return nil
	}
	s := p.source
	chosen := s.clean(p.Column)
	for _, name := range s.columnsBut(key) {
		named := s.namedLikeDistricts(name) && g.clustered(s.clean(name))
		if !named && !s.drawsRegions(name, g) || samePartition(chosen, s.clean(name)) {
			continue
		}
		labels := s.clean(name)
		p.rivals = append(p.rivals, rival{name, g.onUnits(labels)})
		switch {
		case !sameChamber(chosen, labels) || !named && !g.balanced(labels):
		case colname.OwnPlan.Fits(p.Column) && !colname.NewPlan.Fits(name):
			p.warnf("other-plan-column", nil, "column %s was used, but %s holds another plan "+
				"of about as many districts; to use it, write %s:%s.", p.Column, name, s.Layer.Path, name)
		default:
			return s.askColumn(p.Column, name)
		}
	}
	return nil
}

// sameChamber allows for a seat won or lost at a census.
func sameChamber(a, b []string) bool {
	m, n := len(label.Distinct(a)), len(label.Distinct(b))
	return m == n || min(m, n) >= 4 && max(m, n)-min(m, n) <= 1+m/20
}

// checkNoChange is for a plan that turned out the same as one from another file.
// It looks for a column, in place of the one detected, by which the two files do differ.
func (p *placer) checkNoChange(other *placer) error {
	for _, r := range p.rivals {
		at := slices.IndexFunc(other.rivals, func(o rival) bool { return strings.EqualFold(o.name, r.name) })
		inBoth := other.source.Layer.Column(r.name) != nil
		switch {
		case at >= 0 && samePartition(r.labels, other.rivals[at].labels):
		case inBoth && other.source.Column != "" || !inBoth && !sameChamber(p.Labels, r.labels):
		case inBoth || other.source.HoldsUnits() && strings.EqualFold(p.Column, other.Column):
			return fmt.Errorf("%w (by %s it is the same plan as %s, and by %s it is not)",
				p.source.askColumn(r.name, p.Column), p.Column, other.source.Layer.Path, r.name)
		default:
			p.warnf("other-reading", nil, "by column %s it is the same plan as %s, but by %s it is not; "+
				"if that is the one meant, write %s:%s.",
				p.Column, other.source.Layer.Path, r.name, p.source.Layer.Path, r.name)
		}
	}
	return nil
}
