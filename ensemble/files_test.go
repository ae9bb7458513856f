package ensemble

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/redist/redist/geo/testgrid"
)

func TestMatrixFileReplacesOnlyAMatrix(t *testing.T) {
	matrix := &Matrix{Names: []string{"a", "b"}, lower: [][]float64{{}, {0.5}}}
	const written, theirs = "distance_to,a,b\na,0,0.5\nb,0.5,0\n", "GEOID,District\n"
	for _, test := range []struct {
		reason, path, want string
	}{
		{"a new file in a new folder", filepath.Join(t.TempDir(), "new", "m.csv"), written},
		{"an empty file", testgrid.File(t, "m.csv", ""), written},
		{"an earlier matrix", testgrid.File(t, "m.csv", "distance_to,x\nx,0\n"), written},
		{"another file", testgrid.File(t, "m.csv", theirs), theirs},
		{"a file shorter than the corner", testgrid.File(t, "m.csv", "dist"), "dist"},
	} {
		t.Run(test.reason, func(t *testing.T) {
			for _, err := range []error{CheckMatrixFile(test.path), matrix.WriteFile(test.path)} {
				if test.want != written {
					testgrid.WantError(t, err, test.path, "not a matrix", "the matrix setting")
				} else if err != nil {
					t.Fatal(err)
				}
			}
			text, err := os.ReadFile(test.path)
			if err != nil {
				t.Fatal(err)
			}
			testgrid.Equal(t, "the file", strings.ReplaceAll(string(text), "\r", ""), test.want)
			if entries, err := os.ReadDir(filepath.Dir(test.path)); err != nil || len(entries) != 1 {
				t.Errorf("a draft is left among %v (%v)", entries, err)
			}
		})
	}

	testgrid.WantError(t, CheckMatrixFile(t.TempDir()), "the matrix setting")
	testgrid.WantError(t, CheckMatrixFile(filepath.Join(testgrid.File(t, "file", ""), "m.csv")), "the matrix setting")
	testgrid.WantError(t, (*Matrix)(nil).WriteFile(filepath.Join(t.TempDir(), "m.csv")), "the all-pairs setting")
}

func TestShardFilesExpandsFolders(t *testing.T) {
	dir := filepath.Join("testdata", "version1") // It also holds a checkpoint.
	files, err := ShardFiles([]string{"absent", dir})
	if err != nil {
		t.Fatal(err)
	}
	testgrid.Equal(t, "files", files, []string{"absent", Shard{1, 2}.File(dir), Shard{2, 2}.File(dir)})

	empty := t.TempDir()
	_, err = ShardFiles([]string{dir, empty})
	testgrid.WantError(t, err, empty, "no .shard files", "the out setting")
}
