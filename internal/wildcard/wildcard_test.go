package wildcard_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/redist/redist/internal/wildcard"
)

func TestExpand(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"b.csv", "a.csv", ".c.csv", "~$a.csv", "x [1]/a.zip", "x [2]/a.zip", "No #1.txt"} {
		if err := os.MkdirAll(filepath.Dir(name), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, nil, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for name, want := range map[string]string{
		"*.csv":           "a.csv|b.csv",
		"?.csv:CD":        "a.csv:CD|b.csv:CD",
		"a.csv:Why?":      "a.csv:Why?",
		"x*/a.zip#h:CD":   "x [1]/a.zip#h:CD|x [2]/a.zip#h:CD",
		"x [1]/*":         "x [1]/a.zip",
		"x [?]":           "x [1]|x [2]",
		"No #*":           "No #1.txt",
		"[a-c].csv":       "a.csv|b.csv",
		"*.shp":           "",
		"c.csv":           "",
		"x [1]#*/nothing": "",
	} {
		if got := filepath.ToSlash(strings.Join(wildcard.Expand(name), "|")); got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}
