package main

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/redist/redist/cmd/fsfgw/internal/experiment"
	"github.com/redist/redist/cmd/fsfgw/internal/figure"
	"github.com/redist/redist/cmd/fsfgw/internal/output"
	"github.com/redist/redist/internal/cli"
	"github.com/redist/redist/internal/version"
	"github.com/redist/redist/internal/words"
)

const maxTrials = 100_000

// A job holds the flags that all commands have, and takes one command from its flags to its files.
type job struct {
	experiment.Options
	command *cobra.Command
	out     string
	scale   string
}

// An outcome is what a command has to show.
type outcome struct {
	stem     string // begins the name of each file
	heading  string
	warnings []string
	tables   []output.Table
	figures  []figure.Figure
	files    []output.File
}

// newJob gives a command the common flags, and makes it check its own, then compute.
func newJob(
	command *cobra.Command, check func() error, compute func(ctx context.Context, args []string) (*outcome, error),
) *job {
	j := &job{command: command, Options: experiment.Options{Trials: 1}}
	flags := command.Flags()
	flags.StringVar(&j.out, "out", "fsfgw-results", "write the files to this `folder`")
	flags.StringVar(&j.scale, "scale", "pair",
		"divide a feature's differences by the largest in each pair of graphs, or not: `pair|none`")
	flags.Uint64Var(&j.Seed, "seed", 1, "seed of the random numbers")
	flags.IntVar(&j.Threads, "threads", 0, "threads to use (default all cores)")
	cli.Choices(command, "scale", "pair", "none")

	command.RunE = func(command *cobra.Command, args []string) error {
		for _, step := range []func() error{j.check, check} {
			if err := step(); err != nil {
				return cli.Misusef("%w", err)
			}
		}
		if err := output.Check(j.out); err != nil {
			return err
		}
		bar := cli.NewProgress(command.ErrOrStderr(), "comparing")
		j.Progress = bar.Update
		j.Unscaled = j.scale == "none"
		found, err := compute(command.Context(), args)
		bar.Close()
		if err != nil {
			return err
		}
		return j.show(found)
	}
	return j
}

func (j *job) addTrials(count int, usage string) {
	j.command.Flags().IntVar(&j.Trials, "trials", count, usage)
}

func (j *job) check() error {
	switch {
	case j.out == "":
		return errors.New("--out is empty; name a folder")
	case j.scale != "pair" && j.scale != "none":
		return fmt.Errorf("--scale is %q; use pair or none", j.scale)
	case j.Threads < 0:
		return fmt.Errorf("--threads is %d; it must be at least 1, or 0 for all cores", j.Threads)
	case j.Trials < 1 || j.Trials > maxTrials:
		return fmt.Errorf("--trials is %d; it must be from 1 to %d", j.Trials, maxTrials)
	}
	return nil
}

// spreadNote says what the figures are taken over.
func (j *job) spreadNote() string {
	if j.Trials == 1 {
		return "One trial."
	}
	return fmt.Sprintf("Mean ± standard deviation over %s.", words.Count(j.Trials, "trial"))
}

func (j *job) show(f *outcome) error {
	files := append(f.files, j.settingsTable().CSV())
	for _, table := range f.tables {
		files = append(files, table.CSV())
	}
	for _, picture := range f.figures {
		files = append(files, picture.Files()...)
	}
	if err := output.Save(j.command.Context(), j.out, f.stem, files); err != nil {
		return err
	}
	for _, warning := range f.warnings {
		j.command.PrintErrln("warning:", words.OneLine(warning))
	}
	return f.print(j.command.OutOrStdout(),
		fmt.Sprintf("Wrote %s: %s", words.Count(len(files), "file"), output.Path(j.out, f.stem, "*")))
}

func (f *outcome) print(w io.Writer, ending string) error {
	fmt.Fprintf(w, "%s\n\n", words.OneLine(f.heading))
	for _, table := range f.tables {
		if table.Title == "" {
			continue
		}
		if err := table.Print(w); err != nil {
			return err
		}
	}
	_, err := fmt.Fprintln(w, ending)
	return err
}

// settingsTable lists what it takes to get the same files again.
func (j *job) settingsTable() output.Table {
	t := output.Table{Name: "settings", Keys: []string{"setting", "value"}}
	add := func(name, value string) { t.Rows = append(t.Rows, output.Row{Keys: []string{name, value}}) }
	add("version", version.String())
	for _, path := range j.command.Flags().Args() {
		add("dataset", path)
	}
	j.command.Flags().VisitAll(func(flag *pflag.Flag) {
		if flag.Name != "help" && flag.Name != "out" && flag.Name != "threads" {
			add(flag.Name, flag.Value.String())
		}
	})
	return t
}
