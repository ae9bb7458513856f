package figure

import (
	"bytes"
	"encoding/xml"
	"image/png"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"

	"github.com/redist/redist/report/internal/typeface"
)

func triangle() *Outline {
	var o Outline
	o.Path.Move(Pt(10.4, 10))
	o.Path.Line(Pt(30, 10))
	o.Path.Line(Pt(10, 30))
	o.Path.Close()
	return &o
}

func TestPathDataStepsFromTheStartOfAClosedRing(t *testing.T) {
	path := slices.Concat(triangle().Path, vg.Path{{Type: vg.MoveComp, Pos: Pt(5, 12)}})
	if got, want := string(pathData(path, 1)), "m10 10 20 0-20 20zm-5 2"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestSVGKeepsTextAsTextAndSharesOutlines(t *testing.T) {
	const hostile = `</text><script>alert("&")</script>`
	d, shared := &Drawing{Width: 100, Height: 100}, triangle()
	d.Mark(Hook{Key: hostile, Tip: []string{hostile + "\x00"}}, func() {
		d.Text(0, 10, hostile, Type(typeface.Sans, 8, Ink))
		d.Outline(shared, At(0, 0), Style{Fill: Ink})
		d.Outline(shared, At(5, 5), Style{Fill: Ink})
	})
	var file bytes.Buffer
	if err := d.SVG(&file, hostile); err != nil {
		t.Fatal(err)
	}
	var svg struct {
		Title string     `xml:"title"`
		Text  string     `xml:"g>text"`
		Paths []struct{} `xml:"defs>path"`
		Uses  []struct{} `xml:"g>use"`
	}
	if err := xml.Unmarshal(file.Bytes(), &svg); err != nil {
		t.Fatal(err)
	}
	if svg.Title != hostile || svg.Text != hostile || strings.Contains(file.String(), "<script") {
		t.Errorf("the text did not stay text:\n%s", &file)
	}
	if len(svg.Paths) != 1 || len(svg.Uses) != 2 {
		t.Errorf("got %d paths and %d uses, want 1 and 2", len(svg.Paths), len(svg.Uses))
	}
}

func TestPNGPlacesNestedDrawingsFromTheTopLeft(t *testing.T) {
	inner, outer := &Drawing{}, &Drawing{Width: 72, Height: 72}
	inner.Rect(0, 0, 9, 9, Style{Fill: Accent})
	outer.Place(inner, Transform{Scale: 2, X: 36, Y: 0})
	var file bytes.Buffer
	if err := outer.PNG(&file); err != nil {
		t.Fatal(err)
	}
	picture, err := png.Decode(&file)
	if err != nil {
		t.Fatal(err)
	}
	for at, want := range map[[2]int]Color{{140, 44}: Accent, {148, 44}: Paper, {140, 52}: Paper, {92, 10}: Paper} {
		if r, g, b, _ := picture.At(at[0], at[1]).RGBA(); Color(r>>8<<16|g>>8<<8|b>>8) != want {
			t.Errorf("pixel %v is %v, want %s", at, picture.At(at[0], at[1]), want.Hex())
		}
	}
}
