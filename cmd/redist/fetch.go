package main

import (
	"cmp"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"github.com/redist/redist/analysis"
	"github.com/redist/redist/download"
	"github.com/redist/redist/internal/cli"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/remedy"
)

// A fetchRun holds the flags of fetch.
type fetchRun struct {
	survey, list, clear, check bool
}

func newFetch() *cobra.Command {
	f := &fetchRun{}
	command := &cobra.Command{
		Use:   "fetch STATE... [PLAN...]",
		Short: "Download a state's data ahead of time, or list or clear it",
		Long: `Fetch downloads what --state needs, so that later runs work offline: the newest
precincts from Dave's Redistricting, the Census blocks, and each enacted PLAN
that you name, such as cd118, senate2022 or house2024.

Files are kept in the folder that REDIST_CACHE names, or else in your own folder
for caches. REDIST_MIRROR names a server to ask in place of the publishers.`,
		Example: `  redist fetch NC
  redist fetch "North Carolina" cd118 cd119 --survey
  redist fetch --list
  redist fetch --clear NC`,
		ValidArgsFunction: cobra.FixedCompletions(stateCodes(), cobra.ShellCompDirectiveNoFileComp),
		RunE:              f.run,
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.BoolVar(&f.survey, "survey", false, "also get the tables of the American Community Survey")
	flags.BoolVar(&f.list, "list", false, "list what is kept, of the states given or of all")
	flags.BoolVar(&f.clear, "clear", false, "delete what is kept, of the states given or of all")
	flags.BoolVar(&f.check, "check", false, "try every address, for the states given or for all, and store nothing")
	command.MarkFlagsMutuallyExclusive("survey", "list", "clear", "check")
	return command
}

func stateCodes() (codes []string) {
	for _, state := range download.States() {
		codes = append(codes, state.Code+"\t"+state.Name)
	}
	return codes
}

func (f *fetchRun) run(command *cobra.Command, args []string) error {
	var states []download.State
	var plans []string
	for _, arg := range args {
		state, err := download.ParseState(arg)
		_, isPlan := download.ParseEnacted(state, arg)
		switch {
		case isPlan:
			plans = append(plans, arg)
		case err != nil:
			return cli.Misusef("%w", err)
		default:
			states = append(states, state)
		}
	}
	cache, err := download.FromEnvironment()
	cache.Watch = printDownload(command)
	switch upkeep := f.list || f.clear || f.check; {
	case err != nil:
		return err
	case upkeep && plans != nil:
		return cli.Misusef("--list, --clear and --check take whole states; leave out %s", plans[0])
	case !upkeep && states == nil:
		return cli.Misusef("fetch needs a state, as in: redist fetch NC")
	case f.list:
		return listCache(command.OutOrStdout(), cache, states)
	case f.clear:
		return clearCache(command, cache, states)
	case f.check:
		return checkSources(command, cache, states)
	}
	return f.fetch(command, states, plans)
}

func (f *fetchRun) fetch(command *cobra.Command, states []download.State, plans []string) error {
	var files []download.File
	var failures []error
	for _, state := range states {
		request := baseRequest(command)
		request.State, request.Survey, request.Inputs.Plans = state.Code, f.survey, plans
		got, err := analysis.Fetch(command.Context(), request)
		files = append(files, got...)
		if joined, ok := err.(interface{ Unwrap() []error }); ok {
			failures = append(failures, joined.Unwrap()...)
		} else if err != nil {
			return asMisuse(err)
		}
	}
	if files != nil {
		if err := printFiles(command.OutOrStdout(), files); err != nil {
			return err
		}
	}
	if len(failures) < 2 {
		return cmp.Or(failures...)
	}
	for _, failure := range failures {
		command.PrintErrln("error:", words.OneLine(remedy.Of(failure).Word(cli.Wording(command))))
	}
	return fmt.Errorf("%s failed; run the same command again to get what is missing",
		words.Count(len(failures), "download"))
}

// printDownload tells on standard error of each download, and of each source's terms at its first use.
func printDownload(command *cobra.Command) func(download.Event) {
	return func(event download.Event) {
		switch event.Step {
		case download.Waiting:
			command.PrintErrln("Waiting for another redist that is downloading the same state.")
		case download.Retrying:
			command.PrintErrf("%s: %s; trying again in %s.\n",
				event.Name, words.OneLine(event.Err.Error()), event.Pause.Round(time.Second))
		case download.Began:
			if source := event.Kind.Source(); event.NewSource {
				command.PrintErrf("From %s: %s. Terms: %s\n", source.Publisher, source.Title, source.Terms)
			}
			var size string
			if event.Total > 0 {
				size = " (" + words.Bytes(event.Total) + ")"
			}
			if event.Done > 0 {
				size += ", of which " + words.Bytes(event.Done) + " came earlier"
			}
			command.PrintErrf("Downloading %s%s.\n", event.Name, size)
		}
	}
}

func printFiles(w io.Writer, files []download.File) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "STATE\tHOLDS\tFILE\tSIZE\tFETCHED")
	for _, file := range files {
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%s\n", words.OneLine(file.State), words.OneLine(string(file.Kind)),
			words.OneLine(file.Name), words.Bytes(file.Size), file.Fetched.Format(time.DateOnly))
	}
	return table.Flush()
}

func totalOf(files []download.File) string {
	var size int64
	for _, file := range files {
		size += file.Size
	}
	return words.Count(len(files), "file") + " (" + words.Bytes(size) + ")"
}

func listCache(w io.Writer, cache download.Cache, states []download.State) error {
	files, err := cache.List(states...)
	if files != nil {
		err = printFiles(w, files)
	}
	if err != nil {
		return err
	}
	fmt.Fprintf(w, "%s in %s\n", totalOf(files), words.OneLine(cache.Folder))
	for _, state := range states {
		var names []string
		for _, plan := range download.EnactedPlans(state) {
			names = append(names, plan.Name())
		}
		fmt.Fprintf(w, "Plans of %s that can be named: %s\n", state.Name, strings.Join(names, " "))
	}
	return nil
}

func clearCache(command *cobra.Command, cache download.Cache, states []download.State) error {
	files, err := cache.Clear(command.Context(), states...)
	if err == nil {
		_, err = fmt.Fprintf(command.OutOrStdout(), "Deleted %s from %s\n", totalOf(files), words.OneLine(cache.Folder))
	}
	return err
}

func checkSources(command *cobra.Command, cache download.Cache, states []download.State) error {
	probes, err := analysis.CheckSources(command.Context(), cache, states)
	if err != nil {
		return err
	}
	tried, failed := 0, 0
	for probe := range probes {
		tried++
		outcome, detail := "ok", ""
		if probe.Err != nil {
			outcome, detail = "FAILED", " ("+words.OneLine(probe.Err.Error())+")"
			failed++
		} else if probe.Size >= 0 {
			detail = " (" + words.Bytes(probe.Size) + ")"
		}
		fmt.Fprintf(command.OutOrStdout(), "%-6s %s %s%s\n", outcome, cmp.Or(probe.State, "US"), probe.URL, detail)
	}
	if err := command.Context().Err(); err != nil {
		return err
	}
	if failed > 0 {
		return fmt.Errorf("%s of %s addresses failed; such files must be given by hand",
			words.Number(failed), words.Number(tried))
	}
	_, err = fmt.Fprintf(command.OutOrStdout(), "All %s addresses answered as they should.\n", words.Number(tried))
	return err
}
