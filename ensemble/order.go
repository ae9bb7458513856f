package ensemble

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/redist/redist/ensemble/internal/stream"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/remedy"
)

// readOrder returns the unit of each row of a graph or table. The column of IDs
// is the one that names the most units, and among equals the precincts' own.
func readOrder(ctx context.Context, path string, units stream.Units, idColumn string) ([]int, []geo.File, error) {
	layer, err := geo.Read(ctx, path, geo.ReadOptions{TableOnly: true})
	if err != nil {
		return nil, nil, err
	}
	var ids []string
	var best, rival *geo.Column
	most := 0
	for _, column := range layer.Columns {
		cells := make([]string, layer.Len())
		for row := range cells {
			cells[row] = column.Text(row)
		}
		switch found := units.Named(cells); {
		case found > most, found == most && strings.EqualFold(column.Name, idColumn):
			ids, best, rival, most = cells, column, nil, found
		case found == most && best != nil && !strings.EqualFold(best.Name, idColumn) && !slices.Equal(cells, ids):
			rival = column
		}
	}
	if most <= layer.Len()/2 {
		return nil, nil, remedy.Errorf("%s has no column of the precincts' IDs; "+
			"give the graph that the ensemble was drawn on, or name the precincts' column with %s", path, remedy.ID)
	}
	if rival != nil {
		return nil, nil, fmt.Errorf("%s: both %s and %s could be the precincts' IDs; rename the right one to %s",
			path, best.Name, rival.Name, idColumn)
	}
	order, err := units.OrderOf(ids)
	if err != nil {
		return nil, nil, fmt.Errorf("%s, column %s: %w", path, best.Name, err)
	}
	return order, layer.Files, nil
}
