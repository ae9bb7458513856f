package output

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/redist/redist/cmd/fsfgw/internal/experiment"
)

func TestTable(t *testing.T) {
	table := Table{Title: "Title", Shown: 1, Keys: []string{"name"}, Columns: []string{"score", "count", "share"}}
	table.Add("=first", experiment.Stat{Mean: -0.12345, SD: 0.5}, Exactly(3), Exactly(1))
	table.Add("second", experiment.Stat{Mean: 1}, Exactly(4), Exactly(0.25))
	var got strings.Builder
	if err := errors.Join(table.Print(&got), table.CSV().Write(&got)); err != nil {
		t.Fatal(err)
	}
	want := `Title
  name    score           count  share
  =first  -0.123 ± 0.500  3      1.000
  and 1 more

name,score,score sd,count,share
'=first,-0.12345,0.5,3,1
second,1,0,4,0.25
`
	if diff := cmp.Diff(want, got.String()); diff != "" {
		t.Error(diff)
	}
}

func TestAFailedSaveLeavesEarlierFilesAlone(t *testing.T) {
	folder := t.TempDir()
	file := func(name, text string, failure error) File {
		return File{name, func(w io.Writer) error {
			_, err := io.WriteString(w, text)
			return errors.Join(err, failure)
		}}
	}
	if err := Save(t.Context(), folder, "s", []File{file("a", "old", nil)}); err != nil {
		t.Fatal(err)
	}
	err := Save(t.Context(), folder, "s", []File{file("a", "new", nil), file("b", "", io.ErrShortWrite)})
	if !errors.Is(err, io.ErrShortWrite) {
		t.Errorf("got %v", err)
	}
	text, _ := os.ReadFile(filepath.Join(folder, "s-a"))
	if entries, _ := os.ReadDir(folder); string(text) != "old" || len(entries) != 1 {
		t.Errorf("the folder holds %v, and the file says %q", entries, text)
	}
}

func TestAStemStaysInTheFolder(t *testing.T) {
	if got, want := Path("out", `..\../é x`, "a.csv"), filepath.Join("out", "______é_x-a.csv"); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
