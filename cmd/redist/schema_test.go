package main

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/redist/redist/ensemble"
	"github.com/redist/redist/findings"
	"github.com/redist/redist/internal/promise"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/report"
)

// jsonKeys lists the path and type of every value that a type can put in JSON.
func jsonKeys(path string, t reflect.Type) (lines []string) {
	switch t.Kind() {
	case reflect.Pointer:
		return jsonKeys(path, t.Elem())
	case reflect.Slice, reflect.Array:
		return jsonKeys(path+"[]", t.Elem())
	case reflect.Map:
		return jsonKeys(path+".*", t.Elem())
	case reflect.Struct:
		for field := range t.Fields() {
			if key, _, _ := strings.Cut(field.Tag.Get("json"), ","); key == "" && field.Anonymous {
				lines = append(lines, jsonKeys(path, field.Type)...)
			} else if key != "-" && field.IsExported() {
				lines = append(lines, jsonKeys(path+"."+key, field.Type)...)
			}
		}
		return lines
	}
	return []string{path + " " + t.Kind().String()}
}

func TestJSONKeysAreKeptAndDocumented(t *testing.T) {
	// An ensemble's result has all the keys of a comparison's.
	keys := jsonKeys("", reflect.TypeFor[ensemble.Result]())
	keys = append(keys, jsonKeys(".findings", reflect.TypeFor[[]findings.Finding]())...)
	promise.Keep(t, "testdata/keys.golden", keys)

	var pages strings.Builder
	for _, page := range manual(t) {
		pages.WriteString(strings.NewReplacer("[]`", "`", ".", "`").Replace(page))
	}
	for _, line := range keys {
		path, _, _ := strings.Cut(line, " ")
		for _, key := range strings.FieldsFunc(path, func(r rune) bool { return strings.ContainsRune(".[]*", r) }) {
			if !strings.Contains(pages.String(), "`"+key+"`") {
				t.Errorf("the manual does not mention %s, of %s", key, path)
			}
		}
	}
}

// stored reads a result that an earlier release wrote, and checks that none of it is lost.
// Never write these files again.
func stored[T any](t *testing.T, name string) *T {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	decoder, result := json.NewDecoder(bytes.NewReader(data)), new(T)
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(result); err != nil {
		t.Fatal(err)
	}
	again, err := json.Marshal(result)
	if err != nil {
		t.Fatal(err)
	}
	if !within(decode[any](t, string(data)), decode[any](t, string(again))) {
		t.Errorf("%s changes when it is read and written again", name)
	}
	return result
}

// within reports whether all of one JSON value is in another, which may have more keys.
func within(old, current any) bool {
	switch old := old.(type) {
	case map[string]any:
		object, ok := current.(map[string]any)
		for key, value := range old {
			ok = ok && within(value, object[key])
		}
		return ok
	case []any:
		list, ok := current.([]any)
		ok = ok && len(list) == len(old)
		for i, value := range old {
			ok = ok && within(value, list[i])
		}
		return ok
	}
	return old == current
}

func TestSchema1StillOpens(t *testing.T) {
	var summary bytes.Buffer
	comparison := stored[plans.Result](t, "compare-schema1.json")
	if err := report.Summary(&summary, comparison); err != nil {
		t.Fatal(err)
	}
	if err := report.EnsembleSummary(&summary, stored[ensemble.Result](t, "ensemble-schema1.json")); err != nil {
		t.Fatal(err)
	}
	holds(t, summary.String(), "Two of three districts changed", "20 random redraws", "among 12 others")
	if err := report.Write(t.Context(), t.TempDir(), comparison, report.Options{}); err != nil {
		t.Error(err)
	}
}
