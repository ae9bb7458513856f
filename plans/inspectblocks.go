package plans

import (
	"context"
	"slices"
	"strings"

	"github.com/redist/redist/blocks"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/remedy"
)

// inspectBundle describes the PL 94-171 files, or the block assignment files.
// It takes the warnings of the settings that are only for units.
func inspectBundle(ctx context.Context, path string, inputs Inputs, unused []geo.Warning) (*Inspection, error) {
	options, err := inputs.readOptions()
	if err != nil {
		return nil, err
	}
	ctx, unusedOptions := options.Track(ctx)
	file, err := blocks.Read(ctx, path, options)
	if err != nil {
		return nil, err
	}
	in := &Inspection{File: path, Holds: "Census blocks", Rows: len(file.IDs)}
	in.Warnings = slices.Concat(file.Warnings, unusedOptions(), unused)
	in.noteBlocks(file)
	for _, chamber := range blocks.Chambers(path) {
		in.notef("Its plan for the %s is %s:%s.", chamber.Title, path, chamber.Key)
	}
	return in, nil
}

// noteBlocks says what a file of blocks can add to a comparison.
func (in *Inspection) noteBlocks(file *blocks.File) {
	isVTD := func(column *geo.Column) bool { return column.Name == "VTD" }
	precincts := slices.ContainsFunc(file.Codes, isVTD) || strings.HasSuffix(file.Path, "_VTD.txt")
	var has []string
	for what, known := range map[string]bool{
		"people (" + file.Population() + ")": file.Population() != "",
		"points":                             file.Points != nil,
		"precincts":                          precincts,
		"places":                             file.Places != nil,
	} {
		if known {
			has = append(has, what)
		}
	}
	if has != nil {
		slices.Sort(has)
		in.notef("It has the blocks' %s; give it to compare as %s.", words.List(has, len(has)), remedy.Blocks)
	}
}
