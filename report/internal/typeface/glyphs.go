package typeface

import (
	"math"
	"os"
	"path/filepath"
	"sync"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/vg"
)

// Path returns the outlines of text set from a point on its baseline and turned
// by an angle in radians, with y running up. A letter that the face lacks comes
// from a font of the system's if one has it, and is otherwise an empty box.
func (f Font) Path(text string, from vg.Point, angle float64) vg.Path {
	var path vg.Path
	var pen float64
	sin, cos := math.Sincos(angle)
	point := func(p fixed.Point26_6) vg.Point {
		x, y := f.Size*(pen+float64(p.X)/float64(em)), -f.Size*float64(p.Y)/float64(em)
		return from.Add(vg.Point{X: vg.Length(x*cos - y*sin), Y: vg.Length(x*sin + y*cos)})
	}
	buffer := buffers.Get().(*sfnt.Buffer)
	defer buffers.Put(buffer)
	for _, r := range text {
		source, glyph := f.Face.find(buffer, r)
		// A glyph that cannot be loaded, such as a colour emoji, leaves a gap.
		segments, _ := source.LoadGlyph(buffer, glyph, em, nil)
		for _, s := range segments {
			switch s.Op {
			case sfnt.SegmentOpMoveTo:
				path.Move(point(s.Args[0]))
			case sfnt.SegmentOpLineTo:
				path.Line(point(s.Args[0]))
			case sfnt.SegmentOpQuadTo:
				path.QuadTo(point(s.Args[0]), point(s.Args[1]))
			case sfnt.SegmentOpCubeTo:
				path.CubeTo(point(s.Args[0]), point(s.Args[1]), point(s.Args[2]))
			}
		}
		advance, _ := f.Face.advance(r)
		pen += advance
	}
	return path
}

func (f Face) find(buffer *sfnt.Buffer, r rune) (*sfnt.Font, sfnt.GlyphIndex) {
	if glyph, _ := f.font().GlyphIndex(buffer, r); glyph != 0 {
		return f.font(), glyph
	}
	for _, system := range systemFonts() {
		if glyph, _ := system.GlyphIndex(buffer, r); glyph != 0 {
			return system, glyph
		}
	}
	return f.font(), 0
}

var system struct {
	once  sync.Once
	fonts []*sfnt.Font
}

// systemFonts loads the fonts of wide coverage that Linux, macOS and Windows
// commonly have. Chinese, Japanese and Korean are too large to compile in.
func systemFonts() []*sfnt.Font {
	system.once.Do(func() {
		windows := filepath.Join(os.Getenv("SystemRoot"), "Fonts")
		for _, path := range []string{
			"/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc",
			"/usr/share/fonts/truetype/droid/DroidSansFallbackFull.ttf",
			"/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf",
			"/System/Library/Fonts/Supplemental/Arial Unicode.ttf",
			filepath.Join(windows, "msyh.ttc"),
			filepath.Join(windows, "malgun.ttf"),
		} {
			if font := firstFont(path); font != nil {
				system.fonts = append(system.fonts, font)
			}
		}
	})
	return system.fonts
}

// firstFont returns nil where the file is absent or is not a font.
func firstFont(path string) *sfnt.Font {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil
	}
	collection, err := sfnt.ParseCollection(data)
	if err != nil {
		return nil
	}
	font, _ := collection.Font(0)
	return font
}
