package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/redist/redist/analysis"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/plans"
)

func newInspect() *cobra.Command {
	var inputs inputFlags
	var configPath string
	command := &cobra.Command{
		Use:   "inspect FILE",
		Short: "Show what is in a file and how it would be read",
		Long: `Inspect says whether a file holds precincts, district outlines or a table, lists
its columns with the part that each would play, and shows the features that
compare would use. With --write-config it saves those choices for you to edit.`,
		Example: `  redist inspect precincts.shp
  redist inspect --state NM
  redist inspect Geojson_NM.v06.zip --election GOV22 --write-config features.toml`,
		Args: inputs.fileOrState("file"),
		RunE: func(command *cobra.Command, args []string) error {
			if err := inputs.check(); err != nil {
				return err
			}
			inspection, err := analysis.Inspect(command.Context(), inputs.request(command, args))
			if err != nil {
				return asMisuse(err)
			}
			if configPath != "" {
				if err := writeStarterConfig(configPath, inspection); err != nil {
					return err
				}
			}
			printWarnings(command, inspection.Warnings)
			var text bytes.Buffer
			printInspection(&text, inspection)
			if configPath != "" {
				fmt.Fprintf(&text, "\nWrote %s. Edit it, then give it to compare with --config.\n",
					words.OneLine(configPath))
			}
			_, err = text.WriteTo(command.OutOrStdout())
			return err
		},
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringVar(&configPath, "write-config", "", "write a starter config to this new `FILE`")
	inputs.addStateFlag(flags)
	inputs.addSurveyFlag(flags)
	inputs.addUnitFlags(flags)
	inputs.addFeatureFlags(flags)
	inputs.addGraphFlags(flags)
	inputs.addThreadsFlag(flags)
	return command
}

func printInspection(w io.Writer, in *plans.Inspection) {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	defer table.Flush()
	row := func(cells ...string) {
		for _, cell := range cells[:len(cells)-1] {
			fmt.Fprint(table, words.OneLine(cell), "\t")
		}
		fmt.Fprintln(table, words.OneLine(cells[len(cells)-1]))
	}

	row("File", in.File)
	row("Holds", fmt.Sprintf("%s, in %s", in.Holds, words.Count(in.Rows, "row")))
	if in.CRS != "" {
		row("Coordinates", in.CRS)
	}
	if in.State != nil {
		row("Graph", words.Count(len(in.State.IDs), "unit")+" and "+words.Count(in.State.Edges(), "edge"))
	}
	if in.Columns != nil {
		row("")
		row("COLUMN", "TYPE", "DISTINCT", "BLANK", "EXAMPLE", "READ AS")
	}
	for _, column := range in.Columns {
		kind := "text"
		if column.Numeric {
			kind = "number"
		}
		row(column.Name, kind, words.Number(column.Distinct), words.Number(column.Blank),
			fmt.Sprintf("%.24s", column.Example), column.Role)
	}

	if in.State != nil && len(in.State.Features) > 0 {
		row("")
		row("FEATURE", "LABEL", "FROM")
		for _, feature := range in.State.Features {
			source := feature.Column
			switch {
			case feature.Per == "":
			case feature.Unit == plans.Number:
				source += " per " + feature.Per
			default:
				source += " as a share of " + feature.Per
			}
			row(feature.Name, feature.Label, source)
		}
	}
	row("")
	for _, note := range in.Notes {
		row(note)
	}
}

const starterHeader = `# A config for redist compare --config. Remove the features that you do not want.
# A feature takes: name, column, per (a column to divide by), label, group,
# log = true (compare logarithms), unit (share, percent, dollars or number), count = true.
`

func writeStarterConfig(path string, in *plans.Inspection) error {
	if in.State == nil {
		return fmt.Errorf("no config was written, since %s could not be read as precincts; "+
			"run inspect on it without --write-config to see why", in.File)
	}
	body, err := in.State.Config.TOML()
	if err != nil {
		return err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%s exists and was left alone; give --write-config another name", path)
	}
	if err == nil {
		_, err = file.WriteString(starterHeader + string(body))
		if err = errors.Join(err, file.Close()); err != nil {
			os.Remove(path)
		}
	}
	if err != nil {
		return fmt.Errorf("%w; give --write-config a path that can be written", err)
	}
	return nil
}
