package fsfgw_test

import (
	"encoding/json"
	"os"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"gonum.org/v1/gonum/mat"

	"github.com/redist/redist/fsfgw"
)

// A potCase is a problem that testdata/pot_cases.py made, with POT's results.
type potCase struct {
	Reason string
	X, Y   potSpace
	Groups []int
	Ranges []float64
	Solves []struct {
		Settings fsfgw.Settings
		Want     fsfgw.Result
	}
}

type potSpace struct {
	Structure, Features [][]float64
	Mass                []float64
}

func (s potSpace) build(t *testing.T) *fsfgw.Space {
	t.Helper()
	matrix := func(rows [][]float64) mat.Matrix {
		return mat.NewDense(len(rows), len(rows[0]), slices.Concat(rows...))
	}
	space, err := fsfgw.NewSpace(matrix(s.Structure), s.Mass, matrix(s.Features))
	if err != nil {
		t.Fatal(err)
	}
	return space
}

func TestSmallProblemsAgreeWithPOT(t *testing.T) {
	data, err := os.ReadFile("testdata/pot_cases.json")
	if err != nil {
		t.Fatal(err)
	}
	var stored struct{ Cases []potCase }
	if err := json.Unmarshal(data, &stored); err != nil {
		t.Fatal(err)
	}
	alike := cmp.Options{
		cmpopts.EquateApprox(1e-7, 0),
		cmpopts.IgnoreFields(fsfgw.Result{}, "Coupling", "Trace", "Stop"),
	}
	checked := map[fsfgw.Method]bool{}
	for _, c := range stored.Cases {
		problem := fsfgw.Problem{X: c.X.build(t), Y: c.Y.build(t), Groups: c.Groups, Ranges: c.Ranges}
		for _, s := range c.Solves {
			s.Settings.Starts = 1
			got, err := fsfgw.Solve(t.Context(), problem, s.Settings)
			if err != nil {
				t.Fatal(err)
			}
			if diff := cmp.Diff(&s.Want, got, alike); diff != "" {
				t.Errorf("%s, %+v (-POT +ours):\n%s", c.Reason, s.Settings, diff)
			}
			checked[s.Settings.Method] = true
		}
	}
	for _, method := range fsfgw.Methods() {
		if !checked[method] {
			t.Errorf("no stored case uses %s; add it to testdata/pot_cases.py", method)
		}
	}
}
