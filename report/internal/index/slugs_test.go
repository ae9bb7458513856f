package index

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestSlugsAreDistinctOnAnyFileSystem(t *testing.T) {
	long := strings.Repeat("x", 300)
	got := Slugs([]string{"Plan A", "plan_a", "plan-a-2", "Doña", "選挙", "区", "../..", long}, "plan")
	want := []string{"plan-a", "plan-a-2", "plan-a-2-2", "dona", "plan", "plan-2", "plan-3", strings.Repeat("x", 40)}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}
