// Package typeface holds the fonts of figures and PDF pages, and measures and
// breaks text set in them. A font is parsed when it is first used.
package typeface

import (
	"sync"

	"codeberg.org/go-fonts/liberation/liberationmonoregular"
	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-fonts/liberation/liberationserifbold"
	"codeberg.org/go-fonts/liberation/liberationserifregular"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// A Face is one of the Liberation fonts. They have the widths of Arial, Times
// and Courier, so text measured here also fits when a browser sets it.
type Face int

// The faces in use.
const (
	Sans Face = iota
	SansBold
	Serif
	SerifBold
	Mono
	faceCount
)

// TTF returns the font file.
func (f Face) TTF() []byte {
	return [...][]byte{
		liberationsansregular.TTF, liberationsansbold.TTF,
		liberationserifregular.TTF, liberationserifbold.TTF,
		liberationmonoregular.TTF,
	}[f]
}

var parsed [faceCount]struct {
	once sync.Once
	font *sfnt.Font
}

func (f Face) font() *sfnt.Font {
	p := &parsed[f]
	p.once.Do(func() {
		var err error
		if p.font, err = sfnt.Parse(f.TTF()); err != nil {
			panic("typeface: a compiled-in font is damaged: " + err.Error())
		}
	})
	return p.font
}

// A Font is a face at a size in points.
type Font struct {
	Face Face
	Size float64
}

var buffers = sync.Pool{New: func() any { return new(sfnt.Buffer) }}

// em is the size at which glyphs are looked up.
const em fixed.Int26_6 = 2048

// Has reports whether the face can draw r.
func (f Face) Has(r rune) bool {
	_, ok := f.advance(r)
	return ok
}

// advance returns the width of r in ems. A letter that the face lacks is given
// a whole em, the width of an ideograph.
func (f Face) advance(r rune) (width float64, ok bool) {
	buffer := buffers.Get().(*sfnt.Buffer)
	defer buffers.Put(buffer)
	glyph, err := f.font().GlyphIndex(buffer, r)
	if err != nil || glyph == 0 {
		return 1, false
	}
	advance, err := f.font().GlyphAdvance(buffer, glyph, em, font.HintingNone)
	return float64(advance) / float64(em), err == nil
}

// Width returns the width of s in points.
func (f Font) Width(s string) float64 {
	var ems float64
	for _, r := range s {
		advance, _ := f.Face.advance(r)
		ems += advance
	}
	return ems * f.Size
}

// Widest returns the width of the widest of the texts.
func (f Font) Widest(texts []string) float64 {
	var widest float64
	for _, s := range texts {
		widest = max(widest, f.Width(s))
	}
	return widest
}
