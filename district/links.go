package district

import (
	"fmt"
	"slices"
	"strings"

	"github.com/redist/redist/geo"
)

// applyLinks makes the user's changes to the graph.
func (b *builder) applyLinks() error {
	links := b.options.Links
	if links == nil {
		return nil
	}
	if len(links.Columns) < 2 {
		return fmt.Errorf("%s: a file of links needs two columns of unit IDs, "+
			"and may have a third that says add or remove", links.Path)
	}
	columns := slices.Clone(links.Columns)
	if action := links.Column("action"); action != nil && len(columns) > 2 {
		columns = slices.Insert(slices.DeleteFunc(columns, func(c *geo.Column) bool { return c == action }), 2, action)
	}
	// A table of bare text has no sign of whether its first line is a header, but a unit's ID is none.
	cells := func(i int) string { return columns[i].Name }
	if _, isUnit := b.Unit(cells(0)); isUnit && !links.Headerless {
		if err := b.applyLink("the first line", cells); err != nil {
			return err
		}
	}
	for row := range links.Len() {
		if err := b.applyLink(links.Place(row), func(i int) string { return columns[i].Text(row) }); err != nil {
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
			return fmt.Errorf("%s: %s names unit %q, which is not in column %s of %s; correct the ID",
				links.Path, place, cell(i), b.Config.ID, b.layer.Path)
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
			b.warnf("link-absent", b.Names(ends[:]),
				"units %s and %s are not neighbours, so %s of %s has no link to remove.",
				cell(0), cell(1), place, links.Path)
		}
		b.unlink(ends[0], ends[1])
	default:
		return fmt.Errorf("%s: %s says %q; its action must be add or remove", links.Path, place, cell(2))
	}
	return nil
}
