package ensemble

import (
	"bufio"
	"context"
	"io"
	"strconv"

	"github.com/redist/redist/internal/csvsafe"
)

// MatrixCorner is the first cell of a matrix in CSV, by which one can be told from other files.
const MatrixCorner = "distance_to"

// A Matrix holds the distances between all plans and members, the plans first.
type Matrix struct {
	Names []string
	lower [][]float64
}

// At returns the distance between two entries of Names.
func (m *Matrix) At(i, j int) float64 {
	if i == j {
		return 0
	}
	return m.lower[max(i, j)][min(i, j)]
}

// WriteCSV writes the square matrix a row at a time, with the names along both edges.
func (m *Matrix) WriteCSV(w io.Writer) error { return m.writeCSV(context.Background(), w) }

func (m *Matrix) writeCSV(ctx context.Context, w io.Writer) error {
	out := bufio.NewWriter(w)
	cells := append([]string{MatrixCorner}, m.Names...)
	if err := csvsafe.Write(out, [][]string{cells}); err != nil {
		return err
	}
	for i, name := range m.Names {
		if err := ctx.Err(); err != nil {
			return err
		}
		cells[0] = name
		for j := range m.Names {
			cells[1+j] = strconv.FormatFloat(m.At(i, j), 'g', -1, 64)
		}
		if err := csvsafe.Write(out, [][]string{cells}); err != nil {
			return err
		}
	}
	return out.Flush()
}
