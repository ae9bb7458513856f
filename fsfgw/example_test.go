package fsfgw_test

import (
	"context"
	"fmt"
	"log"

	"gonum.org/v1/gonum/mat"

	"github.com/redist/redist/fsfgw"
)

// Two streets of four houses have much the same ages and sizes, in opposite
// order, but different rents.
func Example() {
	street := []fsfgw.Edge{{A: 0, B: 1, Length: 1}, {A: 1, B: 2, Length: 1}, {A: 2, B: 3, Length: 1}}
	x, err := fsfgw.NewGraphSpace(4, street, nil, mat.NewDense(4, 3, []float64{
		10, 80, 500,
		20, 95, 520,
		30, 70, 510,
		40, 60, 530,
	}))
	if err != nil {
		log.Fatal(err)
	}
	y, err := fsfgw.NewGraphSpace(4, street, nil, mat.NewDense(4, 3, []float64{
		41, 61, 900,
		29, 70, 950,
		20, 93, 910,
		11, 82, 930,
	}))
	if err != nil {
		log.Fatal(err)
	}

	result, err := fsfgw.Solve(context.Background(), fsfgw.Problem{X: x, Y: y}, fsfgw.DefaultSettings(fsfgw.Lasso))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("weights of age, size and rent:", result.Weights)
	fmt.Println("coupling:", result.Coupling)
	// Output:
	// weights of age, size and rent: [0 0 1]
	// coupling: [{0 3 0.25} {1 2 0.25} {2 1 0.25} {3 0 0.25}]
}
