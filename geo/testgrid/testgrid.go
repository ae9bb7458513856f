// Package testgrid makes states of squares, small enough to check by hand, for tests.
//
// It serves this module's own tests, and is no part of the API: it may change in any release.
package testgrid

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/paulmach/orb"

	"github.com/redist/redist/geo"
)

// Side is a square's side in degrees, about a kilometre. The grids lie on the equator.
const Side = 0.01

// Box returns a rectangle whose corners are given in squares.
func Box(left, bottom, right, top float64) orb.MultiPolygon {
	bound := orb.Bound{Min: orb.Point{left * Side, bottom * Side}, Max: orb.Point{right * Side, top * Side}}
	return orb.MultiPolygon{bound.ToPolygon()}
}

// ID returns the GEOID of a unit. IDs begin with a zero, as Connecticut's do, and sort as the units do.
func ID(unit int) string {
	return fmt.Sprintf("09001%06d", unit)
}

// Layer returns a grid of squares, numbered row by row, with a GEOID column before the given ones.
func Layer(width, height int, columns ...*geo.Column) *geo.Layer {
	layer := &geo.Layer{Table: geo.Table{Path: "grid.shp"}, CRS: geo.LonLat()}
	ids := make([]string, width*height)
	for unit := range ids {
		x, y := float64(unit%width), float64(unit/width)
		ids[unit] = ID(unit)
		layer.Shapes = append(layer.Shapes, Box(x, y, x+1, y+1))
	}
	layer.Columns = append([]*geo.Column{geo.TextColumn("GEOID", ids)}, columns...)
	return layer
}

// Numbers returns a column of the values.
func Numbers(name string, values ...float64) *geo.Column {
	return geo.NumberColumn(name, values)
}

// Labels reads a picture of a plan, such as "1122 1122", with a character for
// each unit. Spaces are passed over, and a dot is no district.
func Labels(picture string) []string {
	labels := strings.Split(strings.ReplaceAll(picture, " ", ""), "")
	for i, label := range labels {
		labels[i] = strings.Trim(label, ".")
	}
	return labels
}

// Table returns the picture of a plan as CSV.
func Table(picture string) string {
	var text strings.Builder
	text.WriteString("GEOID,District\n")
	for unit, label := range Labels(picture) {
		text.WriteString(ID(unit) + "," + label + "\n")
	}
	return text.String()
}

// Write writes a layer into a new temporary folder, in the format that the name asks for.
func Write(tb testing.TB, name string, layer *geo.Layer) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), name)
	if _, err := geo.Write(path, layer); err != nil {
		tb.Fatal(err)
	}
	return path
}

// File writes text into a new temporary folder.
func File(tb testing.TB, name, text string) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		tb.Fatal(err)
	}
	return path
}

// WantError fails the test unless the error is one line that holds all the parts.
func WantError(tb testing.TB, err error, parts ...string) {
	tb.Helper()
	if err == nil {
		tb.Fatalf("no error; want one with %q", parts)
	}
	for _, part := range parts {
		if !strings.Contains(err.Error(), part) || strings.Contains(err.Error(), "\n") {
			tb.Errorf("got the error %q; want one line with %q", err, part)
		}
	}
}

// Warned returns the units of the first warning of a kind, and fails the test if there is none.
func Warned(tb testing.TB, warnings []geo.Warning, kind string) []string {
	tb.Helper()
	for _, warning := range warnings {
		if warning.Kind == kind {
			return warning.Units
		}
	}
	tb.Fatalf("no warning of kind %q among %v", kind, warnings)
	return nil
}

// Equal fails the test unless the values are equal, numbers to nine digits.
func Equal[T any](tb testing.TB, what string, got, want T) {
	tb.Helper()
	alike := cmp.Options{cmpopts.EquateApprox(1e-9, 1e-12), cmpopts.EquateNaNs(), cmpopts.EquateEmpty()}
	if diff := cmp.Diff(want, got, alike); diff != "" {
		tb.Errorf("%s (-want +got):\n%s", what, diff)
	}
}
