package blocks

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/colname"
)

// A File is a list of blocks with what is known of them. Its slices run over the blocks, in the order of the file.
type File struct {
	// Path is as it was given, and Files lists what was read from disk.
	Path     string
	Files    []geo.File
	Warnings []geo.Warning

	IDs []ID
	// Points holds the longitude and latitude of a point in each block. It is nil where the file has none.
	Points []orb.Point
	// Places holds each block's city or town, or nil for a block in none. It is nil where the file has none.
	Places []*Place
	// Codes holds the columns that may name each block's precinct.
	Codes []*geo.Column

	rows   map[ID]int32
	counts []count
}

// A Place is a city, town or village, or one of the settlements without a government that the Census outlines.
type Place struct {
	// Code is unique within a file. Name is "" where the file gives only codes.
	Code, Name string
}

// A count is a column of numbers, read when it is asked for. A missing value is NaN.
type count struct {
	name string
	at   func(row int) (float64, error)
}

// Row returns a block's place in [File.IDs].
func (f *File) Row(id ID) (row int, ok bool) {
	found, ok := f.rows[id]
	return int(found), ok
}

// add appends a block, unless it is already there, in the row returned.
func (f *File) add(id ID) (earlier int, repeated bool) {
	if earlier, repeated = f.Row(id); !repeated {
		f.rows[id] = int32(len(f.IDs))
		f.IDs = append(f.IDs, id)
	}
	return earlier, repeated
}

// Counts names the columns that may hold counts of people or votes.
//
// Where the file has the Census's tables of race, it includes the sums of their cells that publishers of
// precinct data use, under those publishers' names: V_20_VAP_Black, say, for adults who are Black alone
// or with other races, and vap_black for those who are Black alone and not Hispanic.
func (f *File) Counts() []string {
	names := make([]string, len(f.counts))
	for i, c := range f.counts {
		names[i] = c.name
	}
	return names
}

// Groups returns those of [File.Counts] that count residents and adults, in all and by race and
// ethnicity, as redistricting most often does: a race includes those who have others too.
func (f *File) Groups() []string {
	return slices.DeleteFunc(f.Counts(), func(name string) bool {
		return !strings.HasPrefix(name, davesResidents) && !strings.HasPrefix(name, davesAdults)
	})
}

// Population returns the one of [File.Counts] that is named like a count of all residents, or "".
func (f *File) Population() string {
	if names := colname.Population.Best(f.Counts()); names != nil {
		return names[0]
	}
	return ""
}

// Count returns each block's value in one of [File.Counts]. A missing value is 0.
func (f *File) Count(name string) ([]float64, error) {
	const mostPeople = 1e9
	i := slices.IndexFunc(f.counts, func(c count) bool { return c.name == name })
	if i < 0 {
		return nil, fmt.Errorf("%s: it has no count named %s", f.Path, name)
	}
	values := make([]float64, len(f.IDs))
	for row, id := range f.IDs {
		x, err := f.counts[i].at(row)
		if math.Abs(x) > mostPeople {
			err = fmt.Errorf("%g is too large to be a count; correct it", x)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: block %s, column %s: %w", f.Path, id, name, err)
		}
		if !math.IsNaN(x) {
			values[row] = x
		}
	}
	return values, nil
}
