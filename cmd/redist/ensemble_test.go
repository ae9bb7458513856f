package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/redist/redist/ensemble"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/internal/cli"
	"github.com/redist/redist/internal/testenv"
	"github.com/redist/redist/plans"
)

// stairs returns the file of a plan of two districts whose border steps with the digits of n.
func stairs(t *testing.T, dir string, n int) string {
	picture := ""
	for _, step := range []int{n % 3, n / 3 % 3, n / 9 % 3} {
		picture += "1222 1122 1112"[5*step:][:4]
	}
	path := filepath.Join(dir, fmt.Sprintf("p%d.csv", n))
	if err := os.WriteFile(path, []byte(testgrid.Table(picture)), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// stairsState returns the flags for the precincts of [stairs].
func stairsState(t *testing.T) []string {
	return []string{"--features", "AGE,RENT", "--precincts", testgrid.Write(t, "precincts.shp", testgrid.Layer(4, 3,
		testgrid.Numbers("TOTPOP", 10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10),
		testgrid.Numbers("AGE", 31, 45, 52, 38, 29, 61, 44, 35, 57, 33, 48, 40),
		testgrid.Numbers("RENT", 9, 7, 4, 2, 8, 8, 3, 1, 9, 5, 5, 2)))}
}

func stairsEnsemble(t *testing.T, more ...string) []string {
	members := t.TempDir()
	for n := range 12 {
		stairs(t, members, n)
	}
	return append(append([]string{"ensemble", stairs(t, t.TempDir(), 26), "--against", members}, stairsState(t)...),
		more...)
}

func readText(t *testing.T, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestEnsembleShardsMergeToThePlainReport(t *testing.T) {
	t.Chdir(t.TempDir())
	args := stairsEnsemble(t, "--all-pairs")
	with := func(more ...string) outcome { return redist(t, slices.Concat(args, more)...) }
	holds(t, with("--out", "plain", "--matrix", "plain.csv").succeeds(t), "Where p26 stands among 12 others",
		"too small to call anything unusual")
	if _, err := os.Stat(filepath.Join("plain", "ensemble.checkpoint")); err == nil {
		t.Error("the checkpoint outlived the run")
	}

	with("--shard", "1/2").succeeds(t)
	redist(t, "merge", shardFolder).fails(t, cli.Failure, "shard 2 of 2 is missing")
	with("--shard", "2/2").succeeds(t)
	holds(t, with("--shard", "2/2").stderr, "Continuing from")
	with("--shard", "2/2", "--alpha", "0.3").fails(t, cli.Failure, "other settings")
	redist(t, "merge", shardFolder, "--out", "merged", "--matrix", "merged.csv").succeeds(t)

	for _, name := range []string{"result.json", "report.html"} {
		testgrid.Equal(t, name, readText(t, "merged", name), readText(t, "plain", name))
	}
	matrix := readText(t, "plain.csv")
	testgrid.Equal(t, "matrix", readText(t, "merged.csv"), matrix)
	holds(t, matrix, "distance_to,p26,p0,p1,p2,", "p10,p11 p26,0,")
	testgrid.Equal(t, "members read back",
		decode[ensemble.Result](t, readText(t, "merged", "result.json")).Ensemble.Size, 12)
}

func TestEnsembleRefusals(t *testing.T) {
	t.Chdir(t.TempDir())
	for want, flags := range map[string][]string{
		"ensemble takes one": {"--method", "all"},
		"write I/N":          {"--shard", "0/3"},
		"--all-pairs here":   {"--shard", "1/3", "--matrix", "m.csv"},
		"leave out --json":   {"--shard", "1/3", "--json"},
		"--landmarks is 0":   {"--landmarks", "0"},
	} {
		redist(t, stairsEnsemble(t, flags...)...).fails(t, cli.Misuse, want)
	}
	redist(t, "ensemble", "plan.csv").fails(t, cli.Misuse, "against")
	redist(t, "merge", t.TempDir()).fails(t, cli.Failure, "holds no .shard files")

	mine := testgrid.File(t, "mine.csv", "a,b\n")
	redist(t, stairsEnsemble(t, "--matrix", mine)...).fails(t, cli.Failure, "not a matrix that redist wrote")
	redist(t, stairsEnsemble(t, "--checkpoint", mine)...).fails(t, cli.Failure, "not a checkpoint")
	testgrid.Equal(t, "the user's file", readText(t, mine), "a,b\n")

	redist(t, stairsEnsemble(t, "--shard", "1/1")...).succeeds(t)
	redist(t, "merge", shardFolder, "--matrix", "m.csv").fails(t, cli.Failure, "hold no matrix")
}

func TestChanceFlags(t *testing.T) {
	dir := t.TempDir()
	two := append([]string{"compare", stairs(t, dir, 13), stairs(t, dir, 5), "--no-report"}, stairsState(t)...)
	with := func(more ...string) outcome { return redist(t, slices.Concat(two, more)...) }
	baseline := func(more ...string) *plans.Baseline {
		return decode[plans.Result](t, with(append(more, "--json")...).succeeds(t)).Chance
	}
	testgrid.Equal(t, "by default", baseline().Placing.Draws, 200)
	testgrid.Equal(t, "as asked", baseline("--chance", "7", "--chance-tolerance", "20%").Settings,
		plans.BaselineSettings{Draws: 7, Tolerance: 0.2})
	testgrid.Equal(t, "fitted by default", baseline().Settings, plans.BaselineSettings{Draws: 200, FitDraws: true})
	testgrid.Equal(t, "held", baseline("--hold", "2", "--hold", "01").Held, []string{"1", "2"})
	with("--hold", "1,9").fails(t, cli.Failure, `no district "9"`, "--hold")
	with("--hold", "").fails(t, cli.Misuse, "--hold is blank")
	with("--chance", "0", "--hold", "1").fails(t, cli.Misuse, "turns off")
	third := stairs(t, dir, 7)
	if baseline(third) != nil || strings.Contains(with("--chance", "0", "--json").succeeds(t), `"chance"`) {
		t.Error("three plans, or --chance 0, have a baseline")
	}
	with(third, "--chance", "50").fails(t, cli.Misuse, "exactly two plans")
	with("--chance", "-1").fails(t, cli.Misuse, "--chance is -1")
	with("--chance-tolerance", "5").fails(t, cli.Misuse, "such as 2%")
	with("--chance", "0", "--keep-counties").fails(t, cli.Misuse, "turns off")
}

func benchmarkCommand(b *testing.B, args ...string) {
	args = append(args, "--precincts", testenv.Shared(b, "nc/precincts.shp"), "--config",
		testenv.Shared(b, "nc/features.toml"), "--out", b.TempDir())
	for b.Loop() {
		redist(b, args...).succeeds(b)
	}
}

// BenchmarkChance and BenchmarkEnsemble time whole commands, from reading the files to writing the report.
func BenchmarkEnsemble(b *testing.B) {
	benchmarkCommand(b, "ensemble", testenv.Shared(b, "nc/assignments/plan23.csv"),
		"--against", testenv.Shared(b, "nc/ensemble/plans.jsonl"), "--graph",
		testenv.Shared(b, "nc/ensemble/graph.json"))
}
