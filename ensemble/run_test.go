package ensemble

import (
	"archive/zip"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/internal/testenv"
	"github.com/redist/redist/plans"
)

var (
	even     = cuts{3, 3, 3, 3, 3, 3}
	lopsided = cuts{5, 5, 5, 5, 5, 5}
)

func TestDistancesAreThoseOfCompare(t *testing.T) {
	members := chain(9, 1)
	options := against(t, members)
	options.AllPairs, options.Landmarks = true, 2
	result := run(t, gridStudy(t, lopsided), options)
	all, err := plans.Compare(t.Context(), gridStudy(t, append([]cuts{lopsided}, members...)...),
		plans.DefaultSettings(), nil)
	if err != nil {
		t.Fatal(err)
	}
	next := all.Comparisons
	for i := range result.Matrix.Names {
		for j := i + 1; j < len(result.Matrix.Names); j++ {
			testgrid.Equal(t, fmt.Sprint("distance ", i, j), result.Matrix.At(i, j), next[0].Distance)
			next = next[1:]
		}
	}

	e := result.Ensemble
	standing, distances := e.Standings[0], make([]float64, len(members))
	for i, member := range e.Members {
		distances[i] = all.Comparisons[i].Distance
		testgrid.Equal(t, "distance to member "+member.Name, member.Distances, distances[i:i+1])
	}
	nearest := slices.Index(distances, slices.Min(distances))
	testgrid.Equal(t, "nearest", standing.Nearest[0],
		Neighbor{nearest, fmt.Sprint(nearest + 1), distances[nearest], all.Changes[nearest].PeopleMoved})
	testgrid.Equal(t, "landmarks", e.Landmarks, []int{2, 6})
	placed := standing.Placing.Methods[0].Distance
	testgrid.Equal(t, "distance from the landmarks", placed.Value, (distances[2]+distances[6])/2)
	testgrid.Equal(t, "members that it is placed among", placed.Draws(), 7)
}

func TestVerdictsAllowForTheChain(t *testing.T) {
	members := chain(100, bands)
	study := gridStudy(t, lopsided, members[17])
	independent := run(t, study, against(t, members))
	for p, want := range []plans.Verdict{plans.Unusual, plans.Usual} {
		testgrid.Equal(t, "verdict on F1",
			independent.Ensemble.Standings[p].Placing.Methods[0].Features[0].Verdict, want)
	}
	testgrid.Warned(t, independent.Warnings, "plan-in-ensemble")

	// Ten plans, each ten times over, are no more evidence than ten plans.
	var stuck []cuts
	for _, member := range members[:10] {
		stuck = append(stuck, slices.Repeat([]cuts{member}, 10)...)
	}
	repeated := run(t, study, against(t, stuck))
	placed := repeated.Ensemble.Standings[0].Placing
	if placed.Effective > 12 || placed.Methods[0].Features[0].Verdict != plans.Untested ||
		placed.Methods[0].Distance.Percentile.Low > 80 {
		t.Errorf("worth %v plans, with %+v", placed.Effective, placed.Methods[0].Features[0])
	}
	testgrid.Warned(t, repeated.Warnings, "small-ensemble")
}

func TestOtherNumberOfDistricts(t *testing.T) {
	study := gridStudy(t)
	study.Plans = []*plans.Plan{plans.NewPlan("halves", testgrid.Labels(strings.Repeat("111222", 2*bands)))}
	result := run(t, study, against(t, chain(6, 1)))
	placed := result.Ensemble.Standings[0].Placing
	if placed.DemSeats != nil || len(placed.Outcomes) > 0 || placed.Methods[0].Features[0].Verdict != plans.Untested ||
		placed.Methods[0].Distance.Value == 0 {
		t.Errorf("got %+v", placed)
	}
	testgrid.Warned(t, result.Warnings, "district-count")
}

func TestMemoryGrowsOnlyByTheResults(t *testing.T) {
	live := func(length int) float64 {
		var stats runtime.MemStats
		study, options := gridStudy(t, even), against(t, chain(length, 1))
		_, err := Run(t.Context(), study, plans.DefaultSettings(), options, func(done, total int) {
			if done == total {
				runtime.GC()
				runtime.ReadMemStats(&stats)
			}
		})
		if err != nil {
			t.Fatal(err)
		}
		return float64(stats.HeapAlloc)
	}
	// A member's results take 0.8 kB here, and its plan would take 1 kB more.
	each := (live(1200) - live(200)) / 1000
	t.Logf("%.0f bytes a member", each)
	if each > 1200 {
		t.Errorf("each member adds %.0f bytes", each)
	}
}

func TestEveryFormGivesTheSameResult(t *testing.T) {
	members, study, dir := chain(11, 2), gridStudy(t, even), t.TempDir()
	write := func(name, text string) {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	// The graph lists the units backwards, and its own IDs count from 0.
	var nodes, lists []string
	var canonical, transposed strings.Builder
	for _, id := range slices.Backward(study.State.IDs) {
		nodes = append(nodes, fmt.Sprintf(`{"id":%d,"NAME":%q}`, len(nodes), id))
		lists = append(lists, "[]")
	}
	graph := testgrid.File(t, "graph.json",
		`{"graph":[],"nodes":[`+strings.Join(nodes, ",")+`],"adjacency":[`+strings.Join(lists, ",")+`]}`)
	for i, member := range members {
		labels := member.labels()
		write(fmt.Sprintf("%d.csv", i+1), testgrid.Table(strings.Join(labels, "")))
		slices.Reverse(labels)
		fmt.Fprintf(&canonical, `{"assignment":[%s],"sample":%d}`+"\n", strings.Join(labels, ","), i+1)
		transposed.WriteString(strings.Join(labels, ",") + "\n")
	}
	write("README.md", "not a plan")
	var packed strings.Builder
	archive := zip.NewWriter(&packed)
	if archive.AddFS(os.DirFS(dir)) != nil || archive.Close() != nil {
		t.Fatal("cannot zip the folder")
	}

	want := run(t, study, against(t, members)).Ensemble
	for form, options := range map[string]Options{
		"a folder, where 10 comes after 9": {Against: dir},
		"a zip":                            {Against: testgrid.File(t, "plans.zip", packed.String())},
		"canonical JSONL": {Against: testgrid.File(t, "plans.jsonl", canonical.String()),
			Graph: graph},
		"a matrix": {Against: testgrid.File(t, "plans.csv", transposed.String()), Graph: graph},
	} {
		got := run(t, study, options).Ensemble
		got.File, got.Graph = want.File, want.Graph
		testgrid.Equal(t, form, got, want)
	}
}

func TestFaultyEnsembles(t *testing.T) {
	study, good := gridStudy(t, even), jsonl(chain(3, 1))
	file := func(text string) string { return testgrid.File(t, "plans.jsonl", text) }
	for want, options := range map[string]Options{
		"holds 1 plan":                        {Against: file(jsonl(chain(1, 1)))},
		"holds 0 plans":                       {Against: t.TempDir()},
		"has 5 districts and the first has 6": {Against: file(good + strings.ReplaceAll(good, ":5", ":4"))},
		"plans.jsonl: line 4":                 {Against: file(good + `{"0900`)},
		"has no column of the precincts' IDs": {Against: file(good),
			Graph: testgrid.File(t, "order.csv", "id,n\nx,1\ny,2\n")},
		"cannot read the ensemble":             {Against: filepath.Join(t.TempDir(), "absent")},
		"number of landmarks":                  {Against: file(good), Landmarks: -1},
		"is not a checkpoint or shard of redi": {Against: file(good), Checkpoint: file(good)},
	} {
		_, err := Run(t.Context(), study, plans.DefaultSettings(), options, nil)
		testgrid.WantError(t, err, want)
	}

	gap := run(t, study, Options{Against: file(strings.ReplaceAll(good, `"09001000000":0,`, ""))})
	testgrid.Equal(t, "units left out", testgrid.Warned(t, gap.Warnings, "unassigned-in-ensemble"),
		[]string{"09001000000"})
	checkered := testgrid.File(t, "plans.csv",
		strings.ReplaceAll(testgrid.Table(strings.Repeat("121212 212121", bands)), "\n", ",1\n"))
	_, err := Run(t.Context(), study, plans.DefaultSettings(), Options{Against: checkered}, nil)
	testgrid.WantError(t, err, "lie in 36 pieces")
}

func TestNorthCarolina(t *testing.T) {
	study, err := plans.Load(t.Context(), plans.Inputs{
		Plans:     []string{testenv.Shared(t, "nc/ensemble/csv/NC_congress.003.csv")},
		Precincts: testenv.Shared(t, "nc/precincts.shp"), Config: testenv.Shared(t, "nc/features.toml"),
	})
	if err != nil {
		t.Fatal(err)
	}
	folder := run(t, study, Options{Against: testenv.Shared(t, "nc/ensemble/csv"), Landmarks: 1}).Ensemble
	if n := folder.Standings[0].Nearest[0]; folder.Size != 9 || n.Name != "NC_congress.003" || n.Distance != 0 {
		t.Errorf("of %d members, the nearest to the third is %+v", folder.Size, n)
	}
	chain := run(t, study, Options{
		Against:   testenv.Shared(t, "nc/ensemble/plans.jsonl"),
		Graph:     testenv.Shared(t, "nc/ensemble/graph.json"),
		Landmarks: 1,
	}).Ensemble
	if chain.Size != 101 || chain.Districts != 14 || chain.CorrelationTime < 10 || math.IsNaN(chain.MapFit) {
		t.Errorf("got %+v with correlation time %v", chain.Summary, chain.CorrelationTime)
	}
}
