package promise_test

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/redist/redist/internal/promise"
	"github.com/redist/redist/internal/testenv"
)

const module = "github.com/redist/redist/"

// mayImport gives each public package the others that it may use, so that data flows one way.
var mayImport = map[string][]string{
	"remedy":   {},
	"geo":      {},
	"fsfgw":    {},
	"cluster":  {},
	"example":  {"geo"},
	"places":   {"geo"}, // For its generator.
	"district": {"geo", "fsfgw", "places"},
	"plans":    {"geo", "fsfgw", "cluster", "district"},
	"prepare":  {"geo", "district"},
	"placing":  {"district", "plans"},
	"chance":   {"geo", "fsfgw", "district", "plans", "placing"},
	"ensemble": {"geo", "fsfgw", "district", "plans", "placing"},
	"report":   {"geo", "cluster", "plans", "ensemble"},
}

func goList(t *testing.T, args ...string) [][]string {
	t.Helper()
	command := exec.Command(testenv.Program(t, "go"), append([]string{"list"}, args...)...)
	command.Dir, command.Stderr = testenv.Root(), os.Stderr
	output, err := command.Output()
	if err != nil {
		t.Fatal(err)
	}
	var rows [][]string
	for line := range strings.Lines(string(output)) {
		rows = append(rows, strings.Split(strings.TrimSpace(line), "\t"))
	}
	return rows
}

func TestImportsRunOneWay(t *testing.T) {
	for _, row := range goList(t, "-f", `{{.ImportPath}}{{"\t"}}{{.Name}}{{range .Imports}}{{"\t"}}{{.}}{{end}}`, "./...") {
		path := strings.TrimPrefix(row[0], module)
		owner, _, _ := strings.Cut(path, "/")
		allowed, public := mayImport[owner]
		if path != owner && !strings.Contains(path, "internal/") || path == owner && !public {
			if row[1] != "main" {
				t.Errorf("%s is a new public package; list it here, or move it into internal", path)
			}
		}
		for _, imported := range row[2:] {
			other, ours := strings.CutPrefix(imported, module)
			other, _, _ = strings.Cut(other, "/")
			if public && ours && other != owner && other != "internal" && other != "remedy" && !slices.Contains(allowed, other) {
				t.Errorf("%s imports %s", path, imported)
			}
		}
	}
}

func TestGoAPI(t *testing.T) {
	var paths []string
	for name := range mayImport {
		paths = append(paths, module+name)
	}
	compiled := map[string]string{}
	for _, row := range goList(t, append([]string{"-export", "-f", `{{.ImportPath}}{{"\t"}}{{.Export}}`}, paths...)...) {
		compiled[row[0]] = row[1]
	}
	packages := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(compiled[path]) })

	var lines []string
	for _, path := range paths {
		pkg, err := packages.Import(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, name := range pkg.Scope().Names() {
			if object := pkg.Scope().Lookup(name); object.Exported() {
				lines = append(lines, declarations(pkg.Name()+"."+name, object)...)
			}
		}
	}
	for _, line := range lines {
		if strings.Contains(line, "/internal/") {
			t.Errorf("users cannot name a type in: %s", line)
		}
	}
	promise.Keep(t, "testdata/api.golden", lines)
}

// declarations gives a line for an object, and one for each of its exported fields and methods.
func declarations(name string, object types.Object) []string {
	if _, isType := object.(*types.TypeName); !isType {
		if constant, ok := object.(*types.Const); ok && strings.HasPrefix(constant.Val().String(), `"`) {
			return []string{fmt.Sprint(name, " ", spell(object.Type()), " = ", constant.Val())}
		}
		return []string{name + " " + spell(object.Type())}
	}
	if alias, ok := object.Type().(*types.Alias); ok {
		return []string{name + " = " + spell(alias.Rhs())}
	}

	var lines []string
	if fields, ok := object.Type().Underlying().(*types.Struct); ok {
		lines = append(lines, name+" struct")
		for i := range fields.NumFields() {
			if field := fields.Field(i); field.Exported() {
				lines = append(lines, strings.TrimSpace(name+"."+field.Name()+" "+spell(field.Type())+" "+fields.Tag(i)))
			}
		}
	} else {
		lines = append(lines, name+" "+spell(object.Type().Underlying()))
	}
	onValue := types.NewMethodSet(object.Type())
	for method := range types.NewMethodSet(types.NewPointer(object.Type())).Methods() {
		if m := method.Obj(); m.Exported() {
			receiver := "(*" + name + ")"
			if onValue.Lookup(m.Pkg(), m.Name()) != nil {
				receiver = name
			}
			lines = append(lines, receiver+"."+m.Name()+" "+spell(m.Type()))
		}
	}
	return lines
}

// spell writes a type without the names of parameters, which callers cannot depend on.
func spell(t types.Type) string {
	if signature, ok := t.(*types.Signature); ok {
		list := func(tuple *types.Tuple) string {
			var parts []string
			for v := range tuple.Variables() {
				parts = append(parts, spell(v.Type()))
			}
			return "(" + strings.Join(parts, ", ") + ")"
		}
		text := "func" + list(signature.Params()) + " " + list(signature.Results())
		if signature.Variadic() {
			text += " variadic"
		}
		return text
	}
	return types.TypeString(t, func(pkg *types.Package) string {
		if strings.Contains(pkg.Path(), "/internal/") {
			return pkg.Path()
		}
		return pkg.Name()
	})
}
