package promise_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// A floor holds top-level folders. Code may import from the floors below its own, and never from those above.
type floor struct {
	name string
	// folders gives each folder of the floor the others on that floor that it may import.
	folders map[string][]string
}

// floors runs from the bottom up.
var floors = []floor{
	{"leaves", map[string][]string{"remedy": {}, "internal": {"remedy"}, "data": {}}},
	{"ground", map[string][]string{"geo": {}, "fsfgw": {}, "cluster": {}}},
	{"a state", map[string][]string{
		"places": {}, "blocks": {}, "download": {}, "district": {"places"}, "example": {},
	}},
	{"measures", map[string][]string{
		"plans":    {},
		"prepare":  {},
		"placing":  {"plans"},
		"chance":   {"plans", "placing"},
		"ensemble": {"plans", "placing"},
	}},
	{"findings", map[string][]string{"findings": {}}},
	{"words and pictures", map[string][]string{"report": {}}},
	{"pipeline", map[string][]string{"analysis": {}}},
	{"front ends", map[string][]string{"cmd": {}, "bench": {}, "scripts": {}}},
}

// forTests lie outside internal only because they import geo. They are no part of the API.
var forTests = []string{"geo/testgrid", "download/testmirror"}

func topFolder(path string) string {
	folder, _, _ := strings.Cut(path, "/")
	return folder
}

// floorOf returns a package's index in floors, or -1.
func floorOf(path string) int {
	return slices.IndexFunc(floors, func(f floor) bool { return f.folders[topFolder(path)] != nil })
}

func isFrontEnd(path string) bool { return floorOf(path) == len(floors)-1 }

// isPublic reports whether other modules may rely on a package.
func (p goPackage) isPublic() bool {
	return p.Name != "main" && !slices.Contains(forTests, p.path()) &&
		!slices.Contains(strings.Split(p.path(), "/"), "internal")
}

// floorFaults says where a package's place or its imports go against floors.
func floorFaults(p goPackage) (faults []string) {
	path, level := p.path(), floorOf(p.path())
	if level < 0 {
		return []string{path + " is on no floor; add it to floors and to docs/architecture.md"}
	}
	if p.isPublic() && path != topFolder(path) {
		faults = append(faults, path+" is public, but not at the top; move it into an internal folder")
	}
	peers := floors[level].folders[topFolder(path)]
	for _, imported := range p.Imports {
		other, ours := strings.CutPrefix(imported, module)
		switch otherLevel := floorOf(other); {
		case !ours:
		case slices.Contains(forTests, other):
			faults = append(faults, fmt.Sprintf("%s imports %s, which is for tests", path, other))
		case otherLevel > level:
			faults = append(faults, fmt.Sprintf("%s imports %s, from the higher floor %q",
				path, other, floors[otherLevel].name))
		case otherLevel == level && topFolder(other) != topFolder(path) && !slices.Contains(peers, topFolder(other)):
			faults = append(faults, fmt.Sprintf("%s imports %s, which its own floor does not allow", path, other))
		}
	}
	return faults
}

func TestImportsRunDownTheFloors(t *testing.T) {
	for _, p := range goList(t, "./...") {
		for _, fault := range floorFaults(p) {
			t.Error(fault)
		}
	}
}

func TestEachRuleOfTheFloorsCanFail(t *testing.T) {
	for _, c := range []struct{ path, imports, want string }{
		{"analysis", "cmd/redist", "higher floor"},
		{"report/internal/chart", "analysis", "higher floor"},
		{"findings", "report", "higher floor"},
		{"chance", "findings", "higher floor"},
		{"example", "plans", "higher floor"},
		{"geo", "places", "higher floor"},
		{"internal/words", "geo", "higher floor"},
		{"remedy", "cluster", "higher floor"},
		{"plans", "chance", "its own floor"},
		{"ensemble", "chance", "its own floor"},
		{"prepare", "plans", "its own floor"},
		{"fsfgw", "geo", "its own floor"},
		{"plans", forTests[0], "for tests"},
		{"utilities", "geo", "on no floor"},
		{"geo/shapes", "geo", "not at the top"},
		{"chance/internal/recom", "placing", ""},
		{"internal/cli", "remedy", ""},
		{"report", "findings", ""},
	} {
		faults := floorFaults(goPackage{ImportPath: module + c.path, Imports: []string{"fmt", module + c.imports}})
		wantFault(t, c.path+" importing "+c.imports, faults, c.want)
	}
}

// wantFault fails the test unless there is one fault, which holds want, or want is empty and there is none.
func wantFault(t *testing.T, what string, faults []string, want string) {
	t.Helper()
	if want == "" && len(faults) > 0 || want != "" && (len(faults) != 1 || !strings.Contains(faults[0], want)) {
		t.Errorf("%s: got the faults %q, want %q", what, faults, want)
	}
}
