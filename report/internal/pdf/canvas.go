package pdf

import (
	"bytes"
	"fmt"
	"image/color"
	"math"
	"strconv"
	"strings"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/vg"

	"github.com/redist/redist/report/internal/prose"
	"github.com/redist/redist/report/internal/typeface"
)

// A canvas paints on the pages of a PDF. gonum/plot's own PDF canvas knows only
// the letters of Windows-1252, and cannot share a file with typeset text.
type canvas struct {
	*fpdf.Fpdf
	height float64
	// font and color are those last set on this page.
	font     typeface.Font
	color    color.Color
	embedded map[typeface.Face]bool
	ops      []byte
}

func newCanvas(width, height float64, title, creator string) *canvas {
	file := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: width, Ht: height}})
	file.SetAutoPageBreak(false, 0)
	file.SetTitle(basicPlane(prose.Clean(title)), true)
	file.SetCreator(basicPlane(creator), true)
	file.SetLang("en")
	file.SetLineJoinStyle("round")
	// The same result gives the same bytes.
	file.SetCatalogSort(true)
	file.SetCreationDate(time.Unix(0, 0).UTC())
	file.SetModificationDate(time.Unix(0, 0).UTC())
	return &canvas{Fpdf: file, height: height, embedded: map[typeface.Face]bool{}}
}

// basicPlane replaces the letters that fpdf cannot encode.
func basicPlane(s string) string {
	return strings.Map(func(r rune) rune {
		if r > 0xFFFF {
			return '\uFFFD'
		}
		return r
	}, s)
}

func (c *canvas) newPage() {
	c.AddPage()
	c.font, c.color = typeface.Font{}, nil
}

func (c *canvas) SetColor(to color.Color) {
	if to == c.color {
		return
	}
	c.color = to
	r, g, b, _ := to.RGBA()
	c.RawWriteStr(fmt.Sprintf("%.3f %.3f %.3f rg %.3[1]f %.3f %.3f RG", float64(r)/0xffff, float64(g)/0xffff,
		float64(b)/0xffff))
}

func (c *canvas) SetLineWidth(width vg.Length) { c.Fpdf.SetLineWidth(width.Points()) }

func (c *canvas) SetLineDash(pattern []vg.Length, offset vg.Length) {
	c.RawWriteStr(fmt.Sprintf("%.2f %.2f d", pattern, offset))
}

func (c *canvas) Fill(p vg.Path)   { c.path(p, "f") }
func (c *canvas) Stroke(p vg.Path) { c.path(p, "S") }

func (c *canvas) path(p vg.Path, paint string) {
	if len(p) == 0 {
		return
	}
	c.ops = c.ops[:0]
	var pen vg.Point
	for _, part := range p {
		switch {
		case part.Type == vg.MoveComp:
			c.operator('m', part.Pos)
		case part.Type == vg.LineComp:
			c.operator('l', part.Pos)
		case part.Type == vg.CloseComp:
			c.operator('h')
		case len(part.Control) == 1:
			// PDF has no quadratic curves; this cubic is the same curve.
			pull := part.Control[0].Scale(2.0 / 3)
			c.operator('c', pen.Scale(1.0/3).Add(pull), part.Pos.Scale(1.0/3).Add(pull), part.Pos)
		default:
			c.operator('c', part.Control[0], part.Control[1], part.Pos)
		}
		pen = part.Pos
	}
	c.RawWriteStr(string(c.ops) + paint)
}

func (c *canvas) operator(name byte, points ...vg.Point) {
	for _, p := range points {
		for _, v := range [...]vg.Length{p.X, p.Y} {
			c.ops = append(strconv.AppendFloat(c.ops, math.Round(100*v.Points())/100, 'f', -1, 64), ' ')
		}
	}
	c.ops = append(c.ops, name, ' ')
}

func (c *canvas) Write(font typeface.Font, from vg.Point, angle float64, text string) {
	c.setFont(font)
	if angle != 0 {
		c.TransformBegin()
		defer c.TransformEnd()
		c.TransformRotate(angle*180/math.Pi, from.X.Points(), c.height-from.Y.Points())
	}
	if strings.ContainsFunc(text, func(r rune) bool { return !font.Face.Has(r) }) {
		// The line is drawn as outlines, over invisible text that can be searched and copied.
		c.Fill(font.Path(text, from, 0))
		c.SetTextRenderingMode(3)
		defer c.SetTextRenderingMode(0)
	}
	c.Text(from.X.Points(), c.height-from.Y.Points(), basicPlane(text))
}

func (c *canvas) Halo(font typeface.Font, from vg.Point, width float64, text string) {
	c.setFont(font)
	c.SetLineWidth(vg.Length(width))
	c.SetLineDash(nil, 0)
	// The empty ActualText keeps a search or a copy from finding the words twice.
	c.RawWriteStr("/Span <</ActualText ()>> BDC")
	c.SetTextRenderingMode(1)
	c.Text(from.X.Points(), c.height-from.Y.Points(), basicPlane(strings.Map(func(r rune) rune {
		if !font.Face.Has(r) {
			return -1
		}
		return r
	}, text)))
	c.SetTextRenderingMode(0)
	c.RawWriteStr("EMC")
}

func (c *canvas) setFont(font typeface.Font) {
	if font == c.font {
		return
	}
	family := "liberation" + strconv.Itoa(int(font.Face))
	if !c.embedded[font.Face] {
		// fpdf writes into the bytes that it is given.
		c.AddUTF8FontFromBytes(family, "", bytes.Clone(font.Face.TTF()))
		c.embedded[font.Face] = true
	}
	c.SetFont(family, "", font.Size)
	c.font = font
}
