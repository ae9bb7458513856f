package report

import (
	"fmt"
	"slices"

	"github.com/redist/redist/cluster"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/chart"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/prose"
)

func (p *planPair) distance() float64 { return p.comparisons[p.lead].Distance }

func (s *story) allIdentical() bool {
	return !slices.ContainsFunc(s.pairs, func(p *planPair) bool { return p.change.DistrictsChanged > 0 })
}

func (s *story) overviewHeadline() string {
	ranked := s.closestFirst(s.lead)
	closest, count := ranked[0], prose.Count(len(s.Plans), "plan")
	switch {
	case s.allIdentical():
		return fmt.Sprintf("All %s have the same districts", count)
	case closest.change.DistrictsChanged == 0:
		return fmt.Sprintf("Of %s, %s have the same districts", count, closest.both())
	case closest.distance() == ranked[1].distance():
		return fmt.Sprintf("Of %s, no two are more alike than %s", count, closest.both())
	}
	return fmt.Sprintf("Of %s, %s are the most alike", count, closest.both())
}

func (s *story) overviewStandfirst() string {
	tree := s.tree(s.lead)
	if tree[len(tree)-1].Height == 0 {
		return ""
	}
	sides := s.sides(s.lead)
	if len(sides[0]) > len(sides[1]) {
		sides[0], sides[1] = sides[1], sides[0]
	}
	return fmt.Sprintf("Measured by how their districts differ (the %s method), the plans divide most sharply with %s on one side, and %s on the other.",
		methodName(s.lead), prose.Some(sides[0], 6), prose.Some(sides[1], 6))
}

func (s *story) tree(m plans.Method) cluster.Tree {
	return s.Clustering[slices.IndexFunc(s.Clustering, func(c plans.Clustering) bool { return c.Method == m })].Tree
}

// sides returns the names in the two clusters that a method joins last. The first plan's comes first.
func (s *story) sides(m plans.Method) [2][]string {
	tree := s.tree(m)
	left := tree.Leaves(tree[len(tree)-1].Left)
	var sides [2][]string
	for i := range s.Plans {
		if name := s.called(i); slices.Contains(left, i) == slices.Contains(left, 0) {
			sides[0] = append(sides[0], name)
		} else {
			sides[1] = append(sides[1], name)
		}
	}
	return sides
}

func (s *story) overviewFindings() []doc.Block {
	if s.allIdentical() {
		return s.shapesOnlyCaution()
	}
	ranked := s.closestFirst(s.lead)
	closest, farthest := ranked[0], ranked[len(ranked)-1]
	items := slices.Concat([]doc.Item{
		{Lead: fmt.Sprintf("Most alike: %s.", closest.both()), Text: prose.Sentences(closest.headline()+".", closest.leadingShift())},
		{Lead: fmt.Sprintf("Least alike: %s.", farthest.both()), Text: farthest.headline() + "."},
	}, s.agreement(), s.seatRange())
	return append([]doc.Block{doc.Findings(items)}, s.shapesOnlyCaution()...)
}

// agreement says whether the grouping depends on the method.
func (s *story) agreement() []doc.Item {
	if len(s.Settings.Methods) < 2 {
		return nil
	}
	var same, other []string
	for _, m := range s.Settings.Methods {
		if slices.Equal(s.sides(m)[0], s.sides(s.lead)[0]) {
			same = append(same, methodName(m))
		} else {
			other = append(other, methodName(m))
		}
	}
	if len(other) == 0 {
		return []doc.Item{{Lead: "The methods agree.", Text: prose.List(same) + " divide the plans into the same two groups."}}
	}
	return []doc.Item{{Lead: "The grouping depends on the method.", Text: fmt.Sprintf("The two groups are as above under %s; %s %s the plans another way.",
		prose.List(same), prose.List(other), words.Pick(len(other), "divides", "divide"))}}
}

func (s *story) seatRange() []doc.Item {
	var clauses []string
	for i, plan := range s.Plans {
		if seats := s.scores(i).DemSeats; seats != nil {
			clauses = append(clauses, fmt.Sprintf("%d of %d%s under %s", *seats, len(plan.Districts), words.Pick(len(clauses)+1, " districts", ""), s.called(i)))
		}
	}
	if len(clauses) == 0 {
		return nil
	}
	return []doc.Item{{Lead: "Seats.", Text: fmt.Sprintf("Using %s results, Democrats carry %s. Past votes are not a forecast.",
		s.election(), prose.List(clauses))}}
}

func (s *story) pairTable() *doc.Table {
	t := &doc.Table{
		Title: "Every pair of plans, the most alike first", Sortable: true,
		Header: []string{"Plans", "Districts changed", "People moved", prose.Capital(s.basis()) + " kept", "Distance (" + methodName(s.lead) + ")"},
	}
	for _, p := range s.closestFirst(s.lead) {
		name := doc.Text(p.label())
		if p.detailed {
			name.Link = p.slug
		}
		if p.otherScale() {
			t.Add(name, doc.Unknown(), doc.Unknown(), doc.Unknown(), distanceCell(p.distance()))
			t.Note = "Plans with very different numbers of districts are not redrawings of each other, so nothing is counted as moved."
			continue
		}
		t.Add(name, doc.Int(p.change.DistrictsChanged), known(p.change.PeopleMoved, prose.Rounded),
			doc.Number(p.change.CoreRetention, prose.Portion(p.change.CoreRetention)), distanceCell(p.distance()))
	}
	t.DropUnknown()
	if len(s.pairs) > maxDetailed {
		t.Note = prose.Sentences(t.Note, fmt.Sprintf("The report has maps and cards for the first %d. For another pair, compare those two plans alone.", maxDetailed))
	}
	return t
}

// overview returns the trees and the findings. The trees of several methods
// would push the findings pages away in print, so they then come last.
func (s *story) overview() []doc.Block {
	trees := s.byMethod(func(m plans.Method) []doc.Block { return []doc.Block{s.dendrogram(m), s.distanceMatrix(m)} })
	findings := s.overviewFindings()
	if s.featured() == nil {
		findings = append(findings, s.warningsNote()...)
	}
	if len(trees.Options) > 1 {
		return append(findings, trees)
	}
	return append([]doc.Block{trees}, findings...)
}

func (s *story) dendrogram(m plans.Method) *doc.Figure {
	tree := s.tree(m)
	data := &doc.Table{Header: []string{"left", "right", "distance"}}
	members := func(cluster int) doc.Cell {
		var names []string
		for _, leaf := range tree.Leaves(cluster) {
			names = append(names, s.Plans[leaf].Name)
		}
		return doc.Text(prose.List(names))
	}
	for _, merge := range tree {
		data.Add(members(merge.Left), members(merge.Right), doc.Datum(merge.Height))
	}
	return &doc.Figure{
		Name: "dendrogram-" + string(m), Title: "Which plans are alike",
		Caption: fmt.Sprintf("Plans that join further left are more alike, by the %s method. Two groups join at the distance between their least alike members.", methodName(m)),
		Panels:  []*figure.Drawing{figure.Responsive(func(width float64) *figure.Drawing { return chart.Dendrogram(tree, s.names, width) })},
		Data:    data,
	}
}

func (s *story) distanceMatrix(m plans.Method) *doc.Figure {
	order := s.tree(m).Order()
	names, distances := make([]string, len(order)), make([][]float64, len(order))
	data := &doc.Table{Header: []string{"plan"}}
	for row, plan := range order {
		names[row], distances[row] = s.names[plan], make([]float64, len(order))
		data.Header = append(data.Header, s.Plans[plan].Name)
	}
	for _, p := range s.pairs {
		i, j := slices.Index(order, p.a), slices.Index(order, p.b)
		distances[i][j], distances[j][i] = p.comparisons[m].Distance, p.comparisons[m].Distance
	}
	for row, plan := range order {
		data.Add(appendData([]doc.Cell{doc.Text(s.Plans[plan].Name)}, distances[row]...)...)
	}
	return &doc.Figure{
		Name: "distances-" + string(m), Title: "How far apart the plans are",
		Caption: fmt.Sprintf("Distance by the %s method, summed over districts. Darker is less alike; identical plans are 0 apart.", methodName(m)),
		Note:    "A distance has no unit. Compare it only with others by the same method in this report.",
		Panels:  []*figure.Drawing{figure.Responsive(func(width float64) *figure.Drawing { return chart.Matrix(names, distances, width) })},
		Data:    data,
	}
}
