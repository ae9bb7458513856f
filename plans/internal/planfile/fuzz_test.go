package planfile

import "testing"

func FuzzDistrictr(f *testing.F) {
	f.Add(`{"assignment":{"a":0,"b":[1,2],"c":null,"d":[],"e":-1},"idColumn":{"key":"GEOID"}}`)
	f.Add(`{"assignment":{"a":"x"}}`)
	f.Add(`{"assignment":[1]}`)
	f.Fuzz(func(t *testing.T, text string) {
		layer, err := parseDistrictr("plan.json", []byte(text))
		if layer != nil && (err != nil || len(layer.Columns) != 2) {
			t.Fatalf("got %d columns and the error %v", len(layer.Columns), err)
		}
	})
}
