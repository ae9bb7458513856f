package jsonlayer

import (
	"encoding/json"
	"maps"
	"slices"
	"testing"
	"unicode/utf8"

	"github.com/redist/redist/geo/internal/record"
)

// sameParts checks that Value takes a document apart as encoding/json does.
func sameParts(t *testing.T, v Value) {
	var members map[string]json.RawMessage
	var elements []json.RawMessage
	switch {
	case v.isObject() && json.Unmarshal([]byte(v), &members) == nil:
		got := maps.Collect(v.members())
		if !maps.EqualFunc(got, members, same) {
			t.Fatalf("%s has the members %q", v, got)
		}
		for _, member := range got {
			sameParts(t, member)
		}
	case v.isArray() && json.Unmarshal([]byte(v), &elements) == nil:
		got := slices.Collect(v.elements())
		if !slices.EqualFunc(got, elements, same) {
			t.Fatalf("%s has the elements %q", v, got)
		}
		for _, element := range got {
			sameParts(t, element)
		}
	}
}

func same(v Value, raw json.RawMessage) bool { return string(v) == string(raw) }

func FuzzDocument(f *testing.F) {
	for _, seed := range []string{
		`{"type":"FeatureCollection","features":[{"id":"\"a\\","properties":{"a":{"b":-1e3 }},` +
			`"geometry":{"type":"Polygon","coordinates":[[[0,0],[1,1]],[]]}}]}`,
		`{"type":"Topology","transform":{"scale":[1,1],"translate":[0,0]},"arcs":[[[0,0],[1,1]],[]],` +
			`"objects":{"a":{"type":"MultiPolygon","arcs":[[[0,-1,1]]]}}}`,
		`{"nodes":[{"id":0,"x":NaN},{"id":"a"}],"adjacency":[[{"id":"a"}],[]]}`,
		"[ [\"a\", \"b\"],\n[null, true] ]",
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		v, err := Parse(t.Context(), text)
		if err != nil || !utf8.Valid(text) {
			return
		}
		sameParts(t, v)
		set, err := v.Layer(t.Context(), record.Choice{}, true)
		if err == nil && set.Shapes != nil && len(set.Shapes) != set.Rows {
			t.Errorf("%d shapes for %d rows", len(set.Shapes), set.Rows)
		}
	})
}
