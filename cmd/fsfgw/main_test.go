package main

import (
	"bytes"
	"fmt"
	"image/png"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/redist/redist/internal/cli"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"fsfgw": main}) }

func TestScripts(t *testing.T) { testscript.Run(t, testscript.Params{Dir: "testdata"}) }

func run(t *testing.T, args ...string) (code int, stdout, stderr string) {
	var out, complaints strings.Builder
	code = cli.Run(t.Context(), newRoot(), args, &out, &complaints)
	return code, out.String(), complaints.String()
}

// frankenstein makes a set of trees laid out as FRANKENSTEIN is: 780 attributes
// for each node, no node labels, and the classes -1 and 1.
func frankenstein(t *testing.T) string {
	random := rand.New(rand.NewPCG(1, 1))
	var edges, indicator, classes, attributes bytes.Buffer
	node := 0
	for graph := 1; graph <= 14; graph++ {
		fmt.Fprintln(&classes, graph%2*2-1)
		for i := range 1 + graph%5 {
			node++
			fmt.Fprintln(&indicator, graph)
			if i > 0 {
				parent := node - 1 - random.IntN(i)
				fmt.Fprintf(&edges, "%d, %d\n%[2]d, %[1]d\n", node, parent)
			}
			attributes.WriteString("0.0")
			for range 779 {
				fmt.Fprintf(&attributes, ", %.3f", max(0, random.NormFloat64()))
			}
			attributes.WriteByte('\n')
		}
	}
	folder := t.TempDir()
	for role, text := range map[string]*bytes.Buffer{
		"A": &edges, "graph_indicator": &indicator, "graph_labels": &classes, "node_attributes": &attributes,
	} {
		if err := os.WriteFile(filepath.Join(folder, "FRANKENSTEIN_"+role+".txt"), text.Bytes(), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

// outputOf runs a command in a new folder, and returns its files and what it printed.
func outputOf(t *testing.T, args ...string) map[string]string {
	t.Chdir(t.TempDir())
	code, stdout, stderr := run(t, append(args, "--out", "out")...)
	if code != cli.Success {
		t.Fatalf("exit %d: %s", code, stderr)
	}
	output := map[string]string{"stdout": stdout}
	names, _ := fs.Glob(os.DirFS("out"), "*")
	for _, name := range names {
		text, err := os.ReadFile(filepath.Join("out", name))
		if err != nil {
			t.Fatal(err)
		}
		output[name] = string(text)
	}
	return output
}

func checkFile(t *testing.T, name, text string) {
	t.Helper()
	switch filepath.Ext(name) {
	case ".png":
		if _, err := png.DecodeConfig(strings.NewReader(text)); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	case ".pdf":
		if !strings.HasPrefix(text, "%PDF") {
			t.Errorf("%s is not a PDF", name)
		}
	default:
		if strings.Contains(text, "NaN") {
			t.Errorf("%s holds NaN", name)
		}
	}
}

func TestOutputDependsOnTheSeedAndNotOnTheThreads(t *testing.T) {
	data := frankenstein(t)
	for _, test := range []struct {
		args       []string
		files      int
		says, file string
	}{
		{[]string{"distances", data, "--sample", "10", "--method", "ridge"}, 4,
			"14 graphs with 780 features, 10 drawn. Compared 45 pairs", "FRANKENSTEIN-ridge-distances.csv"},
		{[]string{"benchmark", data, "--sample", "10", "--trials", "1"}, 11,
			"largest class has accuracy 0.500", "FRANKENSTEIN-benchmark-weights.csv"},
		{[]string{"synthetic", "--trials", "3"}, 15, "3 of 10 features are shifted by 2", "synthetic-matchings.svg"},
		{[]string{"sweep", "--trials", "3", "--deltas", "1,0"}, 5, "over 3 trials", "sweep-separation.csv"},
		{[]string{"roc", "--trials", "2", "--features", "20"}, 6, "Area under the curve", "roc-curves.png"},
	} {
		t.Run(test.args[0], func(t *testing.T) {
			if testing.Short() && test.args[0] != "distances" && test.args[0] != "sweep" {
				t.Skip("distances and sweep cover both parallel loops")
			}
			one := outputOf(t, append(test.args, "--threads", "1")...)
			three := outputOf(t, append(test.args, "--threads", "3")...)
			if len(one)-1 != test.files || !strings.Contains(one["stdout"], test.says) {
				t.Errorf("wrote %d files, want %d, and said:\n%s", len(one)-1, test.files, one["stdout"])
			}
			for name, text := range one {
				checkFile(t, name, text)
				if text != three[name] {
					t.Errorf("%s depends on the threads", name)
				}
			}
			if outputOf(t, append(test.args, "--seed", "2")...)[test.file] == one[test.file] {
				t.Errorf("%s does not depend on the seed", test.file)
			}
		})
	}
}

func TestRefusals(t *testing.T) {
	data := frankenstein(t)
	t.Chdir(t.TempDir())
	for _, test := range []struct {
		args string
		code int
		want string
	}{
		{"distance", cli.Misuse, "unknown command"},
		{"distances", cli.Misuse, "give one DATASET"},
		{"distances DATA --method laso", cli.Misuse, `unknown method "laso"`},
		{"distances DATA --fraction 0", cli.Misuse, "fraction is 0"},
		{"distances DATA --fraction 0.3 --lambda 1", cli.Misuse, "fraction lambda"},
		{"distances DATA --method fgw --fraction 0.3", cli.Misuse, "for lasso and ridge"},
		{"distances DATA --method group", cli.Misuse, "go together"},
		{"distances DATA --method group --groups 1,2", cli.Misuse, "--groups has 2 numbers"},
		{"distances DATA --alpha NaN", cli.Misuse, "alpha is NaN"},
		{"distances DATA --max-nodes -1", cli.Misuse, "--max-nodes is -1"},
		{"benchmark DATA --sample 9", cli.Misuse, "at least 10"},
		{"synthetic --trials 0", cli.Misuse, "--trials is 0"},
		{"synthetic --threads -1", cli.Misuse, "--threads is -1"},
		{"synthetic --scale state", cli.Misuse, "use pair or none"},
		{"synthetic --differentiating 10", cli.Misuse, "from 1 to 9"},
		{"roc --features 1", cli.Misuse, "--features is 1"},
		{"sweep --deltas 1,Inf", cli.Misuse, "one of --deltas is +Inf"},
		{"convergence DATA --graphs 1", cli.Misuse, "give two"},
		{"convergence DATA --fraction 1", cli.Misuse, "fraction is 1"},
		{"convergence DATA", cli.Failure, "has no graph 20; choose from 1 to 14"},
		{"distances nowhere", cli.Failure, "give the folder or zip"},
		{"distances DATA/FRANKENSTEIN_A.txt", cli.Failure, "give the whole folder or zip"},
		{"distances DATA --out DATA/FRANKENSTEIN_A.txt", cli.Failure, "choose another --out"},
		{"benchmark DATA --max-nodes 2", cli.Failure, "has 5 graphs to classify"},
	} {
		args := strings.Fields(test.args)
		for i := range args {
			args[i] = strings.Replace(args[i], "DATA", data, 1)
		}
		code, stdout, stderr := run(t, args...)
		if code != test.code || stdout != "" || !strings.Contains(stderr, test.want) ||
			strings.Count(stderr, "\n") != 1 {
			t.Errorf("%s: exit %d with %q; want exit %d with %q", test.args, code, stdout+stderr, test.code, test.want)
		}
	}
	if left, _ := os.ReadDir("."); len(left) > 0 {
		t.Errorf("the refused commands left %v behind", left)
	}
}
