package district

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/words"
)

// connect builds the graph: from the shapes or the file's own lists, then the
// user's links, then links to whatever is still an island.
func (b *builder) connect(ctx context.Context) error {
	if b.layer.Shapes == nil {
		return b.connectFromLists()
	}
	// The geometry sees the units in ID order, so that nothing depends on the order of the rows.
	shapes := &geo.Layer{Table: geo.Table{Path: b.layer.Path}, Shapes: pick(b.layer.Shapes, b.Rows), CRS: b.layer.CRS}
	var invalid []int
	var tasks errgroup.Group
	tasks.Go(func() (err error) {
		b.Neighbors, err = shapes.Adjacency(ctx, b.options.Adjacency)
		return err
	})
	tasks.Go(func() error {
		invalid = shapes.Invalid()
		var err error
		if b.Shapes, err = shapes.LonLat(); err != nil {
			b.warnf("no-coordinate-system", nil,
				"its coordinate system is unknown, so there are no maps or compactness scores; restore its .prj file, or add --crs EPSG:CODE.")
		}
		return nil
	})
	if err := tasks.Wait(); err != nil {
		return err
	}
	if ids := b.Names(invalid); len(ids) > 0 {
		b.warnf("invalid-shape", ids, "%s a self-touching or otherwise invalid shape, used as drawn: %s.",
			words.Count(len(ids), "unit")+words.Pick(len(ids), " has", " have"), words.List(ids, listed))
	}

	if err := b.applyLinks(); err != nil {
		return err
	}
	for _, link := range shapes.LinkIslands(b.Neighbors, sequence(len(b.IDs))) {
		b.link(link.A, link.B)
		b.warnf("island", b.Names([]int{link.A, link.B}), "units %s and %s do not touch, and were linked as the nearest pair to join an island to the state.",
			b.IDs[link.A], b.IDs[link.B])
	}
	return nil
}

func (b *builder) connectFromLists() error {
	if b.layer.Neighbors == nil {
		return b.errorf("it is a table with no shapes, so it cannot say which units touch; give a shapefile, GeoJSON, GeoPackage or GerryChain graph of the precincts")
	}
	unitOf := make([]int, len(b.Rows))
	for unit, row := range b.Rows {
		unitOf[row] = unit
	}
	b.Neighbors = make([][]int, len(b.IDs))
	for row, others := range b.layer.Neighbors {
		for _, other := range others {
			b.link(unitOf[row], unitOf[other])
		}
	}
	if err := b.applyLinks(); err != nil {
		return err
	}
	if pieces := b.Pieces(sequence(len(b.IDs))); len(pieces) > 1 {
		return b.errorf("the graph is in %d pieces (one holds unit %s), and has no shapes to find the nearest units by; join the pieces with --links FILE",
			len(pieces), b.IDs[pieces[len(pieces)-1][0]])
	}
	return nil
}

func (b *builder) link(u, v int) {
	if at, found := slices.BinarySearch(b.Neighbors[u], v); !found && u != v {
		b.Neighbors[u] = slices.Insert(slices.Clip(b.Neighbors[u]), at, v)
		b.link(v, u)
	}
}

func (b *builder) unlink(u, v int) {
	if at, found := slices.BinarySearch(b.Neighbors[u], v); found {
		b.Neighbors[u] = slices.Delete(b.Neighbors[u], at, at+1)
		b.unlink(v, u)
	}
}

func (b *builder) applyLinks() error {
	links := b.options.Links
	if links == nil {
		return nil
	}
	if len(links.Columns) < 2 {
		return fmt.Errorf("%s: a file of links needs two columns of unit IDs, and may have a third that says add or remove", links.Path)
	}
	// A table of bare text has no sign of whether its first line is a header, but a unit's ID is none.
	cells := func(i int) string { return links.Columns[i].Name }
	if _, isUnit := b.Unit(cells(0)); isUnit && !links.Headerless {
		if err := b.applyLink("the first line", cells); err != nil {
			return err
		}
	}
	for row := range links.Len() {
		if err := b.applyLink(links.Place(row), func(i int) string { return links.Columns[i].Text(row) }); err != nil {
			return err
		}
	}
	return nil
}

func (b *builder) applyLink(place string, cell func(column int) string) error {
	links := b.options.Links
	var ends [2]int
	for i := range ends {
		var ok bool
		if ends[i], ok = b.Unit(cell(i)); !ok {
			return fmt.Errorf("%s: %s names unit %q, which is not in column %s of %s; correct the ID", links.Path, place, cell(i), b.Config.ID, b.layer.Path)
		}
	}
	action := "add"
	if len(links.Columns) > 2 {
		action = strings.ToLower(cell(2))
	}
	switch action {
	case "add", "":
		b.link(ends[0], ends[1])
	case "remove":
		if !slices.Contains(b.Neighbors[ends[0]], ends[1]) {
			b.warnf("link-absent", b.Names(ends[:]), "units %s and %s are not neighbours, so %s of %s has no link to remove.", cell(0), cell(1), place, links.Path)
		}
		b.unlink(ends[0], ends[1])
	default:
		return fmt.Errorf("%s: %s says %q; the third column must say add or remove", links.Path, place, cell(2))
	}
	return nil
}
