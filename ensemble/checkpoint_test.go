package ensemble

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/redist/redist/ensemble/internal/journal"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/plans"
)

func runShards(tb testing.TB, study *plans.Study, options Options, count int) (paths []string) {
	tb.Helper()
	dir, settings := tb.TempDir(), plans.DefaultSettings()
	for index := 1; index <= count; index++ {
		options.Checkpoint, settings.Threads = filepath.Join(dir, fmt.Sprint(index)), 1+index%3
		if err := RunShard(tb.Context(), study, settings, options, Shard{index, count}, nil); err != nil {
			tb.Fatal(err)
		}
		paths = append(paths, options.Checkpoint)
	}
	return paths
}

func TestMergedShardsEqualAPlainRun(t *testing.T) {
	study, options := gridStudy(t, even, lopsided), against(t, chain(30, 1))
	for _, options.AllPairs = range []bool{false, true} {
		want := run(t, study, options)
		for _, count := range []int{1, 4, 40} { // 40 leaves some shards empty.
			paths := runShards(t, study, options, count)
			slices.Reverse(paths)
			got, err := Merge(t.Context(), paths)
			if err != nil {
				t.Fatal(err)
			}
			wantSameBytes(t, fmt.Sprintf("a merge of %d shards", count), got, want)
		}
	}
}

func TestShardsShareTheWork(t *testing.T) {
	h := &header{Plans: &plans.Result{Plans: make([]plans.PlanSummary, 1)},
		Ensemble: Summary{Size: 10_000, Landmarks: []int{0}, AllPairs: true}}
	fair, next := float64(h.cost(0, h.rowCount()))/50, 0
	for index := 1; index <= 50; index++ {
		h.Shard = Shard{index, 50}
		first, end := h.span()
		if share := float64(h.cost(first, end)) / fair; first != next || share < 0.99 || share > 1.01 {
			t.Errorf("shard %d has rows %d to %d, %v of a fair share", index, first, end, share)
		}
		next = end
	}
	testgrid.Equal(t, "rows", next, 10_001)
}

func TestResumedRunEqualsAPlainRun(t *testing.T) {
	study, options := gridStudy(t, even), against(t, chain(30, 1))
	options.AllPairs = true
	want := run(t, study, options)

	options.Checkpoint = filepath.Join(t.TempDir(), "new", "checkpoint")
	settings := plans.DefaultSettings()
	settings.Threads = 1
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	interrupt := func(_, total int) {
		if total > 0 {
			cancel()
		}
	}
	if _, err := Run(ctx, study, settings, options, interrupt); !errors.Is(err, context.Canceled) {
		t.Fatalf("after cancelling: %v", err)
	}
	kept := 0
	options.Resumed = func(done, _ int) { kept = done }
	wantSameBytes(t, "a run that was interrupted", run(t, study, options), want)
	if kept == 0 || kept > 30 {
		t.Errorf("the checkpoint held %d of 31 plans", kept)
	}

	whole, err := os.ReadFile(options.Checkpoint)
	if err != nil {
		t.Fatal(err)
	}
	flipped := slices.Clone(whole)
	flipped[len(whole)*2/3] ^= 1
	remains := [][]byte{nil, whole[:10], whole[:200], whole[:len(whole)/2], whole[:len(whole)-1], whole, flipped}
	for _, left := range remains {
		options.Checkpoint = testgrid.File(t, "checkpoint", string(left))
		wantSameBytes(t, fmt.Sprintf("a run killed after %d bytes", len(left)), run(t, study, options), want)
	}
}

func TestOtherRunsAreRefused(t *testing.T) {
	members := chain(8, 1)
	ours := runShards(t, gridStudy(t, even), against(t, members), 2)
	before, _ := os.ReadFile(ours[0])
	for want, change := range map[string]func(*plans.Study, *plans.Settings, *Options){
		"other precincts or features": func(s *plans.Study, _ *plans.Settings, _ *Options) {
			s.State.Features[1].Values[3]++
		},
		"other plans": func(s *plans.Study, _ *plans.Settings, _ *Options) {
			s.Plans[0].Assignment[2] = 1
		},
		"another ensemble": func(_ *plans.Study, _ *plans.Settings, o *Options) {
			*o = against(t, append(members[1:], members[0]))
		},
		"other settings":      func(_ *plans.Study, s *plans.Settings, _ *Options) { s.Alpha = 0.6 },
		"with other settings": func(_ *plans.Study, _ *plans.Settings, o *Options) { o.AllPairs = true },
	} {
		study, settings, options := gridStudy(t, even), plans.DefaultSettings(), against(t, members)
		change(study, &settings, &options)
		options.Checkpoint = ours[0]
		testgrid.WantError(t, RunShard(t.Context(), study, settings, options, Shard{1, 2}, nil), ours[0], want)

		options.Checkpoint = filepath.Join(t.TempDir(), "foreign")
		if err := RunShard(t.Context(), study, settings, options, Shard{2, 2}, nil); err != nil {
			t.Fatal(err)
		}
		_, err := Merge(t.Context(), []string{ours[0], options.Checkpoint})
		testgrid.WantError(t, err, options.Checkpoint, want)
	}
	if after, _ := os.ReadFile(ours[0]); !slices.Equal(before, after) {
		t.Error("a refused checkpoint was changed")
	}
}

func TestMergeRefusals(t *testing.T) {
	study, options := gridStudy(t, even), against(t, chain(8, 1))
	three, two := runShards(t, study, options, 3), runShards(t, study, options, 2)
	last, _ := os.ReadFile(three[2])
	for want, paths := range map[string][]string{
		"shards 1 and 3 of 3 are missing": three[1:2],
		"both shard 2/3":                  append(three[:3:3], three[1]),
		"is one of 2 shards":              {three[0], two[1]},
		"run shard 3/3 again":             {three[0], three[1], testgrid.File(t, "cut", string(last[:len(last)-5]))},
		"empty or damaged":                {testgrid.File(t, "empty", "")},
		"not a checkpoint or shard":       {options.Against},
		"no shards":                       nil,
	} {
		_, err := Merge(t.Context(), paths)
		testgrid.WantError(t, err, want)
	}
	options.Checkpoint = three[0]
	testgrid.WantError(t, RunShard(t.Context(), study, plans.DefaultSettings(), options, Shard{2, 3}, nil),
		"holds shard 1/3")
}

func TestParseShard(t *testing.T) {
	if s, err := ParseShard("3/40"); err != nil || s != (Shard{3, 40}) {
		t.Errorf("got %v, %v", s, err)
	}
	for _, text := range []string{"", "3", "0/4", "5/4", "1/0", "a/b", "1/2/3", "1/99999999999"} {
		_, err := ParseShard(text)
		testgrid.WantError(t, err, "write I/N")
	}
}

func FuzzRecords(f *testing.F) {
	var records [][]byte
	path := runShards(f, gridStudy(f, even), against(f, chain(2, 1)), 1)[0]
	keep := func(record []byte) error {
		records = append(records, record)
		return nil
	}
	if _, err := journal.Read(path, keep); err != nil {
		f.Fatal(err)
	}
	f.Add(records[0], records[1])
	f.Fuzz(func(t *testing.T, header, rows []byte) {
		var s stored
		if s.add(header) != nil || s.add(rows) != nil || len(s.rows) != s.header.rowCount() {
			return
		}
		result, err := analyze(t.Context(), s.header, s.rows)
		if err != nil {
			t.Fatal(err)
		}
		if e := result.Ensemble; len(e.Members) != e.Size {
			t.Errorf("%d of %d members", len(e.Members), e.Size)
		}
	})
}
