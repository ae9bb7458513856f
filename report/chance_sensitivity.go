package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/prose"
)

func (p *planPair) sensitivityTable(s *plans.Sensitivity) []doc.Block {
	if s == nil {
		return nil
	}
	t := &doc.Table{Title: "Whether the named features hold under other settings", Header: []string{"Feature", "Districts"}, Sortable: true}
	// The grid's points for one method and fraction share a column, in the order of alpha.
	var alphas []string
	columnOf := make([]int, len(s.Grid))
	for i, point := range s.Grid {
		name := methodName(point.Method)
		if point.Method == s.Grid[0].Method {
			name += fmt.Sprintf(", f = %g", point.Fraction)
		}
		if t.Header[len(t.Header)-1] != name {
			t.Header = append(t.Header, name)
		}
		if columnOf[i] = len(t.Header) - 3; columnOf[i] == 0 {
			alphas = append(alphas, fmt.Sprint(point.Alpha))
		}
	}
	for _, name := range p.driverNames() {
		i := slices.IndexFunc(s.Drivers, func(d plans.DriverSensitivity) bool { return d.Feature == name })
		if i < 0 {
			continue
		}
		kept := make([][]string, len(t.Header)-2)
		for point, pairs := range s.Drivers[i].Kept {
			kept[columnOf[point]] = append(kept[columnOf[point]], fmt.Sprint(pairs))
		}
		row := []doc.Cell{doc.Text(p.features[name].label()), doc.Int(s.Drivers[i].Pairs)}
		for _, counts := range kept {
			row = append(row, doc.Text(strings.Join(counts, "/")))
		}
		t.Add(append(row, holdsCell(s, name))...)
	}
	t.Header = append(t.Header, "Holds")
	t.Note = fmt.Sprintf("Each number counts the districts, of those where this report names the feature, in which it is still named. Slashes separate alpha = %s; the other modes have their default settings. "+
		"Simplex names one feature per district and a smaller f names fewer, so not all can hold. Holding is no sign of being unusual.", prose.List(alphas))
	return []doc.Block{t}
}

func holdsCell(s *plans.Sensitivity, feature string) doc.Cell {
	i := slices.IndexFunc(s.Drivers, func(d plans.DriverSensitivity) bool { return d.Feature == feature })
	if i < 0 {
		return doc.Unknown()
	}
	return doc.Number(float64(s.Drivers[i].Holds), fmt.Sprintf("%d of %d", s.Drivers[i].Holds, len(s.Grid)))
}
