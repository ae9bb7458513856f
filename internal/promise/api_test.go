package promise_test

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/redist/redist/internal/promise"
)

func TestGoAPI(t *testing.T) {
	var paths []string
	for _, p := range goList(t, "./...") {
		if p.isPublic() {
			paths = append(paths, p.ImportPath)
		}
	}
	compiled := map[string]string{}
	for _, p := range goList(t, append([]string{"-export"}, paths...)...) {
		compiled[p.ImportPath] = p.Export
	}
	open := func(path string) (io.ReadCloser, error) { return os.Open(compiled[path]) }
	packages := importer.ForCompiler(token.NewFileSet(), "gc", open)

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
				line := name + "." + field.Name() + " " + spell(field.Type()) + " " + fields.Tag(i)
				lines = append(lines, strings.TrimSpace(line))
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
