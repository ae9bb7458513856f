package promise_test

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// A sourceRule returns the faults of a file.
type sourceRule func(*token.FileSet, *ast.File) []string

// faults applies the rule to the named file, or to source if that is not nil.
func (rule sourceRule) faults(t *testing.T, name string, source any) []string {
	t.Helper()
	positions := token.NewFileSet()
	file, err := parser.ParseFile(positions, name, source, parser.SkipObjectResolution)
	if err != nil {
		t.Fatal(err)
	}
	return rule(positions, file)
}

func (rule sourceRule) enforce(t *testing.T, p goPackage) {
	t.Helper()
	for _, name := range p.GoFiles {
		for _, fault := range rule.faults(t, filepath.Join(p.Dir, name), nil) {
			t.Error(fault)
		}
	}
}

// flagName matches a flag in a sentence, and neither a comment of HTML nor a variable of CSS.
var flagName = regexp.MustCompile(`(?:^|[^\w!-])(--(?:[a-z][a-z-]*|%[sv]))(?:$|[^a-z:-]|:\s)`)

func namedFlags(positions *token.FileSet, file *ast.File) (faults []string) {
	for node := range ast.Preorder(file) {
		literal, ok := node.(*ast.BasicLit)
		if !ok || literal.Kind != token.STRING {
			continue
		}
		text, _ := strconv.Unquote(literal.Value) // The parser has checked it.
		if match := flagName.FindStringSubmatch(strings.ReplaceAll(text, "var(--", "")); match != nil {
			faults = append(faults, fmt.Sprintf("%s names the flag %s; use package remedy",
				positions.Position(literal.Pos()), match[1]))
		}
	}
	return faults
}

func TestLibrariesNameNoFlags(t *testing.T) {
	for _, p := range goList(t, "./...") {
		// Package cli is where the commands word remedies as flags.
		if p.Name != "main" && !isFrontEnd(p.path()) && p.path() != "internal/cli" {
			sourceRule(namedFlags).enforce(t, p)
		}
	}
}

func TestANamedFlagIsFound(t *testing.T) {
	for literal, want := range map[string]string{
		`"name the column with --id"`:  "--id",
		`"--block-population FILE"`:    "--block-population",
		`"it is unknown (--crs)"`:      "--crs",
		`"try:\n--q 2"`:                "--q",
		`"set --%s"`:                   "--%s",
		"`--out: no such folder`":      "--out",
		`"tracts--id.geojson"`:         "",
		`"<!--note-->"`:                "",
		`"--ink:#000;fill:var(--ink)"`: "",
		`"" // --id`:                   "",
	} {
		wantFault(t, literal, sourceRule(namedFlags).faults(t, "p.go", "package p; const s = "+literal), want)
	}
}

// pipelineSteps holds the calls that package analysis makes on behalf of a front end.
var pipelineSteps = []string{"plans.Compare", "chance.Run", "ensemble.Run", "ensemble.RunShard", "ensemble.Merge"}

func usedPipelineSteps(positions *token.FileSet, file *ast.File) (faults []string) {
	imported := map[string]string{} // our packages, by the name that the file gives them
	for _, spec := range file.Imports {
		if ours, ok := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), module); ok {
			name := path.Base(ours)
			if spec.Name != nil {
				name = spec.Name.Name
			}
			imported[name] = ours
		}
	}
	for node := range ast.Preorder(file) {
		selector, ok := node.(*ast.SelectorExpr)
		if !ok {
			continue
		}
		qualifier, ok := selector.X.(*ast.Ident)
		if !ok {
			continue
		}
		if step := imported[qualifier.Name] + "." + selector.Sel.Name; slices.Contains(pipelineSteps, step) {
			faults = append(faults, fmt.Sprintf("%s uses %s; go through package analysis",
				positions.Position(selector.Pos()), step))
		}
	}
	return faults
}

func TestTheCommandGoesThroughAnalysis(t *testing.T) {
	for _, p := range goList(t, "./cmd/redist/...") {
		sourceRule(usedPipelineSteps).enforce(t, p)
	}
}

func TestAWayAroundAnalysisIsFound(t *testing.T) {
	for _, c := range []struct{ reason, name, imports, use, want string }{
		{"a call", "", "plans", "plans.Compare()", "plans.Compare"},
		{"a function value", "", "ensemble", "ensemble.RunShard", "ensemble.RunShard"},
		{"a renamed import", "redraws", "chance", "redraws.Run()", "chance.Run"},
		{"another function", "", "plans", "plans.Load()", ""},
		{"another package", "", "analysis", "analysis.Compare()", ""},
	} {
		source := fmt.Sprintf("package p; import %s %q; var _ = %s", c.name, module+c.imports, c.use)
		wantFault(t, c.reason, sourceRule(usedPipelineSteps).faults(t, "p.go", source), c.want)
	}
}
