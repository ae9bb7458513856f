package district

import (
	"context"
	"errors"
	"slices"

	"github.com/redist/redist/internal/parallel"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/remedy"
)

// connect builds the graph: from the shapes or the file's own lists, then the
// user's links, then links to whatever is still an island.
func (b *builder) connect(ctx context.Context) error {
	if b.layer.Shapes == nil {
		return b.connectFromLists()
	}
	// The geometry sees the units in ID order, so that nothing depends on the order of the rows.
	shapes := *b.layer
	shapes.Shapes = pick(b.layer.Shapes, b.Rows)
	var invalid []int
	err := parallel.Do(ctx, func() (err error) {
		b.Neighbors, err = shapes.Adjacency(ctx, b.options.Adjacency)
		return err
	}, func() (err error) {
		if invalid, err = shapes.InvalidContext(ctx); err != nil {
			return err
		}
		if b.Shapes, err = shapes.LonLatContext(ctx); errors.Is(err, parallel.ErrPanic) {
			return err
		}
		if err != nil {
			b.warnf("no-coordinate-system", nil, "there are no maps or compactness scores, because %v.", err)
		}
		return nil
	})
	if err != nil {
		return err
	}
	if ids := b.Names(invalid); len(ids) > 0 {
		b.warnf("invalid-shape", ids, "%s a self-touching or otherwise invalid shape, used as drawn: %s.",
			words.Count(len(ids), "unit")+words.Pick(len(ids), " has", " have"), words.List(ids, maxListed))
	}

	if err := b.applyLinks(); err != nil {
		return err
	}
	links, err := shapes.LinkIslandsContext(ctx, b.Neighbors, sequence(len(b.IDs)))
	if err != nil {
		return err
	}
	for _, link := range links {
		b.link(link.A, link.B)
		b.IslandLinks = append(b.IslandLinks, [2]int{link.A, link.B})
		b.warnf("island", b.Names([]int{link.A, link.B}),
			"units %s and %s do not touch, and were linked as the nearest pair to join an island to the state.",
			b.IDs[link.A], b.IDs[link.B])
	}
	return nil
}

// connectFromLists takes the neighbours that a graph file lists by row.
func (b *builder) connectFromLists() error {
	if b.layer.Neighbors == nil {
		return b.errorf("it is a table with no shapes, so it cannot say which units touch; " +
			"give a shapefile, GeoJSON, GeoPackage or GerryChain graph of the precincts")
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
		return b.errorf("the graph is in %d pieces (one holds unit %s), "+
			"and has no shapes to find the nearest units by; join the pieces with %s",
			len(pieces), b.IDs[pieces[len(pieces)-1][0]], remedy.Links.Ask())
	}
	return nil
}

// link joins two units both ways. It clips a list before growing it, since lists may share an array.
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
