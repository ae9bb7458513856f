// Package pdf typesets a document on letter pages, with real text and vector figures.
//
// Blocks are first set as strips, each a drawing that cannot be split. The
// strips are then dealt onto pages, and the pages painted.
package pdf

import (
	"io"
	"strconv"

	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/prose"
)

const (
	pageWidth, pageHeight = 612.0, 792.0
	left                  = (pageWidth - figure.Full) / 2
	top, bottom           = 50.0, pageHeight - 56
)

// Figure writes a drawing as a PDF of its own size.
func Figure(w io.Writer, d *figure.Drawing, title, credit string) error {
	c := newCanvas(d.Width, d.Height, title, credit)
	c.newPage()
	d.Paint(c)
	return c.Output(w)
}

// Write typesets the document.
func Write(w io.Writer, d *doc.Document) error {
	g := galley{width: figure.Full}
	g.document(d)
	c := newCanvas(pageWidth, pageHeight, d.Subject, d.Credit)
	pages := paginate(g.strips)
	type target struct{ page, link int }
	targets := map[string]target{}
	for n, strips := range pages {
		for _, s := range strips {
			if s.anchor != "" {
				targets[s.anchor] = target{n + 1, c.AddLink()}
				c.SetLink(targets[s.anchor].link, s.y-top/2, n+1)
			}
		}
	}
	for n, strips := range pages {
		c.newPage()
		page := footer(d, n+1)
		for _, s := range strips {
			page.Place(s.Drawing, figure.At(left, s.y))
			if to, ok := targets[s.link]; ok {
				page.Text(left+figure.Full+8, s.y+10, "p. "+strconv.Itoa(to.page), smallType)
				c.Link(left, s.y, pageWidth-left, s.Height, to.link)
			}
		}
		page.Paint(c)
		for _, s := range strips {
			if s.bookmark != "" {
				c.Bookmark(basicPlane(prose.Clean(s.bookmark)), s.level, s.y)
			}
		}
	}
	return c.Output(w)
}

func footer(d *doc.Document, number int) *figure.Drawing {
	const baseline = pageHeight - 32
	page := &figure.Drawing{Width: pageWidth, Height: pageHeight}
	page.Text(left, baseline, smallType.Fit(d.Subject, figure.Half), smallType)
	page.Text(left+figure.Full-24, baseline, smallType.Fit(d.Credit, figure.Half-24), smallType.Aligned(figure.Right))
	page.Text(left+figure.Full, baseline, strconv.Itoa(number), smallType.Aligned(figure.Right))
	return page
}

// A strip is a line of text, a row of a table or anything else that a page break may not cut.
type strip struct {
	*figure.Drawing
	// space is left above it, except at the top of a page.
	space float64
	// keep holds it on one page with the next strip.
	keep bool
	// flexible lets it shrink a little, rather than leave a gap at the foot of a page.
	flexible bool
	// newPage starts a page with it.
	newPage bool
	// header is repeated above it where it comes first on a page.
	header *figure.Drawing

	bookmark string
	level    int
	// A strip with a link leads to the one with that anchor.
	anchor, link string
}

type placedStrip struct {
	strip
	y float64
}

func paginate(strips []strip) [][]placedStrip {
	var pages [][]placedStrip
	y := bottom
	for i, s := range strips {
		need := s.space + s.Height
		if i == 0 || !strips[i-1].keep {
			need = fitKept(strips[i:], bottom-y)
			s = strips[i]
		}
		if len(pages) == 0 || s.newPage || y+need > bottom {
			pages, y = append(pages, nil), top
			if s.header != nil {
				pages[len(pages)-1] = []placedStrip{{strip{Drawing: s.header}, y}}
				y += s.header.Height
			}
		} else {
			y += s.space
		}
		pages[len(pages)-1] = append(pages[len(pages)-1], placedStrip{s, y})
		y += s.Height
	}
	return pages
}

// fitKept returns the height of the first strip with all that are kept with it,
// having shrunk the flexible ones if that makes them fit the room.
func fitKept(strips []strip, room float64) float64 {
	const smallest = 0.8
	var height, flexible float64
	for i, s := range strips {
		if height += s.space + s.Height; s.flexible {
			flexible += s.Height
		}
		if !s.keep {
			strips = strips[:i+1]
			break
		}
	}
	excess := height - room + 1
	if height <= room || excess > (1-smallest)*flexible || strips[0].newPage {
		return height
	}
	for i, s := range strips {
		if scale := 1 - excess/flexible; s.flexible {
			strips[i].Drawing = &figure.Drawing{Width: s.Width, Height: scale * s.Height}
			strips[i].Place(s.Drawing, figure.Transform{Scale: scale})
		}
	}
	return height - excess
}
