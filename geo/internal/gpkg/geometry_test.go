package gpkg

import (
	"encoding/binary"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkb"
)

const bareHeader = "GP\x00\x00\x00\x00\x00\x00"

var triangle = orb.MultiPolygon{{{{0, 0}, {1, 0}, {1, 1}, {0, 0}}}}

func TestDecodeBigEndianCollection(t *testing.T) {
	blob := append([]byte(bareHeader),
		wkb.MustMarshal(orb.Collection{orb.Point{5, 5}, triangle[0]}, binary.BigEndian)...)
	if got, notArea, err := decodeGeometry(blob); err != nil || notArea || !got.Equal(triangle) {
		t.Errorf("got %v, %v, %v", got, notArea, err)
	}
}

func TestDecodeRefuses(t *testing.T) {
	for reason, body := range map[string]string{
		"a count beyond the blob": "\x01\x03\x00\x00\x00\xff\xff\xff\xff",
		"endless nesting":         strings.Repeat("\x01\x07\x00\x00\x00\x01\x00\x00\x00", 1000),
		"a curve":                 "\x01\x0a\x00\x00\x00\x00\x00\x00\x00",
	} {
		if _, _, err := decodeGeometry([]byte(bareHeader + body)); err == nil {
			t.Errorf("%s: no error", reason)
		}
	}
}

func FuzzDecodeGeometry(f *testing.F) {
	seed, err := encodeGeometry(triangle, 4326)
	if err != nil {
		f.Fatal(err)
	}
	f.Add(seed)
	f.Fuzz(func(t *testing.T, blob []byte) {
		shape, _, err := decodeGeometry(blob)
		if err != nil {
			return
		}
		for _, polygon := range shape {
			if shell := polygon[0]; shell[0] != shell[len(shell)-1] {
				t.Errorf("the ring %v is open", shell)
			}
		}
	})
}
