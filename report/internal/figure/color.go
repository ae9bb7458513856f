package figure

import "math"

// A Color is 0xRRGGBB. The zero Color paints nothing.
type Color uint32

// The report's colours. Red and blue stand for the parties and nothing else.
const (
	Ink   Color = 0x1c1b19
	Muted Color = 0x66635c
	Faint Color = 0xa9a59c
	Rule  Color = 0xdad7d0
	Land  Color = 0xe9e7e2
	Wash  Color = 0xf5f4f0
	Paper Color = 0xffffff

	Accent Color = 0x5b3a82
	Amber  Color = 0xe8a838
	Green  Color = 0x3f9f85

	Democratic Color = 0x2b6cb0
	Republican Color = 0xc8372d
)

// RGBA implements [image/color.Color].
func (c Color) RGBA() (r, g, b, a uint32) {
	return uint32(c>>16&0xff) * 0x101, uint32(c>>8&0xff) * 0x101, uint32(c&0xff) * 0x101, 0xffff
}

// Mix returns the colour that lies the share t of the way from c to other.
func (c Color) Mix(other Color, t float64) Color {
	t = min(max(t, 0), 1)
	var mixed Color
	for shift := 0; shift <= 16; shift += 8 {
		from, to := float64(c>>shift&0xff), float64(other>>shift&0xff)
		mixed |= Color(math.Round(from+t*(to-from))) << shift
	}
	return mixed
}

// Ramp is the one scale for amounts: it darkens from 0 to 1.
func Ramp(t float64) Color {
	return Color(0xf1edf5).Mix(Accent, t)
}

// Lettering returns the colour of text that can be read on c.
func (c Color) Lettering() Color {
	if 299*(c>>16&0xff)+587*(c>>8&0xff)+114*(c&0xff) < 135_000 {
		return Paper
	}
	return Ink
}
