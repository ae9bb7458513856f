package tables

import (
	"fmt"
	"slices"
	"strings"

	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
)

// Sensitivity says whether a pair's drivers hold under other settings, if its baseline tried any.
func Sensitivity(p *index.Pair) []doc.Block {
	s := p.Baseline().Sensitivity
	if s == nil {
		return nil
	}
	columns, columnOf, alphas := gridColumns(s.Grid)
	t := &doc.Table{
		Title:    "Whether the named features hold under other settings",
		Header:   slices.Concat([]string{"Feature", "Districts"}, columns, []string{"Holds"}),
		Sortable: true,
		Note: fmt.Sprintf("Each number counts the districts, of those where this report names the feature, in "+
			"which it is still named. Slashes separate alpha = %s; the other modes have their default settings. "+
			"Simplex names one feature per district and a smaller f names fewer, so not all can hold. Holding is "+
			"no sign of being unusual.", prose.List(alphas)),
	}
	for _, name := range p.Drivers() {
		i := slices.IndexFunc(s.Drivers, func(d plans.DriverSensitivity) bool { return d.Feature == name })
		if i < 0 {
			continue
		}
		driver, kept := s.Drivers[i], make([][]string, len(columns))
		for point, pairs := range driver.Kept {
			kept[columnOf[point]] = append(kept[columnOf[point]], fmt.Sprint(pairs))
		}
		row := []doc.Cell{doc.Text(p.Result.Feature(name).Title()), doc.Int(driver.Pairs)}
		for _, counts := range kept {
			row = append(row, doc.Text(strings.Join(counts, "/")))
		}
		t.Add(append(row, doc.Number(float64(driver.Holds), fmt.Sprintf("%d of %d", driver.Holds, len(s.Grid))))...)
	}
	return []doc.Block{t}
}

// gridColumns gives the points of one method and fraction one column, and returns the alphas in the first.
func gridColumns(grid []plans.GridPoint) (columns []string, columnOf []int, alphas []string) {
	for _, point := range grid {
		name := format.Method(point.Method)
		if point.Method == grid[0].Method {
			name += fmt.Sprintf(", f = %g", point.Fraction)
		}
		if !slices.Contains(columns, name) {
			columns = append(columns, name)
		}
		columnOf = append(columnOf, len(columns)-1)
		if len(columns) == 1 {
			alphas = append(alphas, fmt.Sprint(point.Alpha))
		}
	}
	return columns, columnOf, alphas
}

func sensitivityData(s *plans.Sensitivity) *doc.Table {
	t := newData("sensitivity", "feature method alpha fraction pairs_named pairs_still_named")
	for _, driver := range s.Drivers {
		for i, point := range s.Grid {
			t.Add(doc.AppendData(doc.Texts(driver.Feature, string(point.Method)),
				point.Alpha, point.Fraction, float64(driver.Pairs), float64(driver.Kept[i]))...)
		}
	}
	return t
}
