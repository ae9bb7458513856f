package blocks

import (
	"context"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/redist/redist/geo"
)

// assignmentName fits the block assignment files, such as BlockAssign_ST47_TN_SLDU.txt. It captures the kind of area.
var assignmentName = regexp.MustCompile(`(?i)^BlockAssign_ST\d\d_[A-Z]{2}_(\w+)\.txt$`)

// A Chamber is a plan among the Census's block assignment files.
type Chamber struct {
	// Key is CD, SLDU or SLDL, and Title says what that stands for.
	Key, Title string
	// Path is that of its own file, as [geo.Read] takes it.
	Path string
}

// Chambers returns the plans in a zip or folder of block assignment files, and nil for any other path.
func Chambers(path string) []Chamber {
	bundle := openBundle(path)
	defer bundle.close()
	if !bundle.holdsAssignments() {
		return nil
	}
	chambers := []Chamber{
		{Key: "CD", Title: "US House"}, {Key: "SLDU", Title: "state senate"}, {Key: "SLDL", Title: "state house"},
	}
	var found []Chamber
	for _, chamber := range chambers {
		if chamber.Path = bundle.assignment(chamber.Key); chamber.Path != "" {
			found = append(found, chamber)
		}
	}
	return found
}

// holdsAssignments is false of a zip with only one of the files, which is read as any zipped table is.
func (b *bundle) holdsAssignments() bool {
	return len(b.find(assignmentName)) > 1
}

// assignment returns the path of the file for one kind of area, or "".
func (b *bundle) assignment(kind string) string {
	for _, name := range b.find(assignmentName) {
		if strings.EqualFold(assignmentName.FindStringSubmatch(path.Base(name))[1], kind) {
			return b.path(name)
		}
	}
	return ""
}

// readAssignments takes the voting districts and the places. California, Hawaii and Oregon have only the latter.
func readAssignments(ctx context.Context, b *bundle, options geo.ReadOptions) (*File, error) {
	precincts, places := b.assignment("VTD"), b.assignment("INCPLACE_CDP")
	if precincts == "" && places == "" {
		return nil, notBlocksf("%s: it lacks the file of voting districts, BlockAssign_ST*_VTD.txt; "+
			"give the state's PL 94-171 file instead", b.given)
	}
	var f *File
	if precincts != "" {
		var err error
		if f, _, err = readAssignment(ctx, precincts, options); err != nil {
			return nil, err
		}
		if towns := b.assignment("MCD"); towns != "" && governedByTowns(f.IDs[0]) {
			places = towns
		}
	}
	if places == "" {
		return f, nil
	}

	list, table, err := readAssignment(ctx, places, options)
	if err != nil {
		return nil, err
	}
	if f == nil {
		f = list
	}
	codes, known := table.Columns[len(table.Columns)-1], placeSet{}
	f.Places = make([]*Place, len(f.IDs))
	for i, id := range f.IDs {
		if row, ok := list.Row(id); ok {
			f.Places[i] = known.find(codes.Text(row))
		}
	}
	f.Files = slices.Compact(slices.Concat(f.Files, list.Files))
	return f, nil
}

func readAssignment(ctx context.Context, path string, options geo.ReadOptions) (*File, *geo.Table, error) {
	layer, err := geo.Read(ctx, path, options)
	if err != nil {
		return nil, nil, err
	}
	f, err := FromTable(ctx, &layer.Table)
	if err != nil {
		return nil, nil, err
	}
	f.counts = nil // Its columns are all codes.
	return f, &layer.Table, nil
}
