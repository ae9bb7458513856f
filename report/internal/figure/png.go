package figure

import (
	"cmp"
	"encoding/binary"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"io"
	"math"
	"slices"

	"git.sr.ht/~sbinet/gg"
	"golang.org/x/image/vector"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"

	"github.com/redist/redist/report/internal/typeface"
)

// PNG writes the drawing as a picture that is sharp on a dense screen.
func (d *Drawing) PNG(w io.Writer) error {
	// A very tall figure is drawn coarser, to bound its memory.
	const dpi, maxPixels = 192, 16e6
	fitting := 72 * math.Sqrt(maxPixels/(d.Width*d.Height))
	density := int(min(dpi, fitting))
	pixels := func(points float64) int { return int(math.Round(points * float64(density) / 72)) }
	picture := image.NewRGBA(image.Rect(0, 0, pixels(d.Width), pixels(d.Height)))
	// Left to make its own context, vgimg would copy the picture, which takes as long as drawing it.
	context := gg.NewContextForRGBA(picture)
	context.SetLineCapButt()
	context.InvertY()
	canvas := vgimg.NewWith(vgimg.UseImageWithContext(picture, context), vgimg.UseDPI(density))
	d.Paint(&raster{Canvas: canvas})
	encoder := png.Encoder{CompressionLevel: png.BestSpeed}
	return encoder.Encode(w, paletted(picture))
}

// A raster sets text by filling its outlines, which keeps turned text sharp.
type raster struct {
	*vgimg.Canvas
	color  color.Color
	glyphs vector.Rasterizer
}

func (r *raster) SetColor(c color.Color) {
	r.color = c
	r.Canvas.SetColor(c)
}

func (r *raster) Write(font typeface.Font, from vg.Point, angle float64, text string) {
	r.stamp(r.mask(font.Path(text, from, angle)), image.Point{})
}

// Halo stamps the letters around a circle, which is much quicker than stroking them.
func (r *raster) Halo(font typeface.Font, from vg.Point, width float64, text string) {
	mask, radius := r.mask(font.Path(text, from, 0)), vg.Length(width/2).Dots(r.DPI())
	const stamps = 8
	for i := range stamps {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / stamps)
		r.stamp(mask, image.Pt(int(math.Round(radius*cos)), int(math.Round(radius*sin))))
	}
}

func (r *raster) stamp(mask *image.Alpha, shift image.Point) {
	ink := image.NewUniform(r.color)
	draw.DrawMask(r.Image(), mask.Rect.Add(shift), ink, image.Point{}, mask, mask.Rect.Min, draw.Over)
}

// mask returns how much of each pixel a path covers.
func (r *raster) mask(path vg.Path) *image.Alpha {
	_, height := r.Size()
	pixel := func(p vg.Point) (x, y float32) {
		return float32(p.X.Dots(r.DPI())), float32((height - p.Y).Dots(r.DPI()))
	}
	var box image.Rectangle
	for _, part := range path {
		x, y := pixel(part.Pos)
		box = box.Union(image.Rect(int(x), int(y), int(x), int(y)).Inset(-3))
	}
	box = box.Intersect(r.Image().Bounds())
	mask := image.NewAlpha(box)
	if box.Empty() {
		return mask
	}
	r.glyphs.Reset(box.Dx(), box.Dy())
	for _, part := range path {
		var v []float32
		for _, p := range append(part.Control, part.Pos) {
			x, y := pixel(p)
			v = append(v, x-float32(box.Min.X), y-float32(box.Min.Y))
		}
		switch {
		case part.Type == vg.MoveComp:
			r.glyphs.MoveTo(v[0], v[1])
		case len(v) == 2:
			r.glyphs.LineTo(v[0], v[1])
		case len(v) == 4:
			r.glyphs.QuadTo(v[0], v[1], v[2], v[3])
		default:
			r.glyphs.CubeTo(v[0], v[1], v[2], v[3], v[4], v[5])
		}
	}
	r.glyphs.DrawOp = draw.Src
	r.glyphs.Draw(mask, box, image.Opaque, image.Point{})
	return mask
}

// paletted reduces a picture to 256 colours, which makes its file several times
// smaller and quicker to write. A figure has few flat colours, and they are kept
// exactly; only the blends along edges are rounded.
func paletted(picture *image.RGBA) *image.Paletted {
	colors, stretches := runs(picture)
	byCount := slices.Clone(colors)
	slices.SortFunc(byCount, func(p, q *shade) int { return cmp.Or(q.count-p.count, cmp.Compare(p.pixel, q.pixel)) })

	const flat, distinct = 96, 12 * 12
	var palette []uint32
	for _, s := range byCount {
		index, gap := nearest(palette, s.pixel)
		if len(palette) < flat || len(palette) < 256 && gap > distinct {
			index = len(palette)
			palette = append(palette, s.pixel)
		}
		s.index = uint8(index)
	}
	result := image.NewPaletted(picture.Rect, nil)
	for _, pixel := range palette {
		result.Palette = append(result.Palette, color.RGBA{uint8(pixel), uint8(pixel >> 8), uint8(pixel >> 16), 0xff})
	}
	rest := result.Pix
	for _, r := range stretches {
		// The commonest colour is 0, as the picture already is.
		if index := colors[r.shade].index; index != 0 {
			for i := range rest[:r.length] {
				rest[i] = index
			}
		}
		rest = rest[r.length:]
	}
	return result
}

// A shade is a colour of a picture, with its number of pixels and its place in the palette.
type shade struct {
	pixel uint32
	count int
	index uint8
}

// A run is a stretch of pixels of one shade.
type run struct{ shade, length int32 }

func runs(picture *image.RGBA) (shades []*shade, all []run) {
	places := map[uint32]int32{}
	for rest := picture.Pix; len(rest) > 0; {
		pixel, before := binary.LittleEndian.Uint32(rest), len(rest)
		for twice := uint64(pixel)<<32 | uint64(pixel); len(rest) >= 8 && binary.LittleEndian.Uint64(rest) == twice; {
			rest = rest[8:]
		}
		if len(rest) >= 4 && binary.LittleEndian.Uint32(rest) == pixel {
			rest = rest[4:]
		}
		place, ok := places[pixel]
		if !ok {
			place = int32(len(shades))
			places[pixel] = place
			shades = append(shades, &shade{pixel: pixel})
		}
		length := (before - len(rest)) / 4
		shades[place].count += length
		all = append(all, run{place, int32(length)})
	}
	return shades, all
}

// nearest returns the closest colour of the palette, and its squared distance.
func nearest(palette []uint32, pixel uint32) (index, gap int) {
	gap = math.MaxInt
	for i, other := range palette {
		sum := 0
		for shift := 0; shift < 24; shift += 8 {
			d := int(uint8(pixel>>shift)) - int(uint8(other>>shift))
			sum += d * d
		}
		if sum < gap {
			index, gap = i, sum
		}
	}
	return index, gap
}
