package kml

import (
	"bytes"
	"cmp"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/redist/redist/geo/internal/record"
	"github.com/redist/redist/internal/ctxio"
)

// maxNesting is the deepest that elements may nest. A polygon in a folder needs 9.
const maxNesting = 100

// A document is what a KML file holds that bears on a layer.
type document struct {
	placemarks []*placemark
	kinds      map[string]record.Kind // of the fields that a schema declares
	link       string                 // where the first network link leads
}

type placemark struct {
	folder            *folder
	line              int
	name, description string
	fields            []field
	polygons          []polygon
	hasLines, hasPins bool
}

type field struct{ name, value string }

// A polygon holds the text of its rings' coordinates.
type polygon struct{ shells, holes []string }

// A folder is a Folder or a Document.
type folder struct {
	name   string
	key    string // the name, made distinct
	parent *folder
}

// A scanner goes through the elements once, and keeps no tree of them.
type scanner struct {
	document
	open      []element
	text      []byte // of the open elements, the outermost first
	folder    *folder
	placemark *placemark
}

type element struct {
	tag, name string // name is the attribute
	textStart int
}

// scan reads UTF-8 text. Package xml expands no entity that a file declares, so none can multiply the file's size.
func scan(ctx context.Context, text []byte) (*document, error) {
	decoder := xml.NewDecoder(ctxio.NewReader(ctx, bytes.NewReader(text)))
	// Descriptions are often HTML that nobody escaped.
	decoder.Strict, decoder.Entity = false, xml.HTMLEntity
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	s := scanner{document: document{kinds: make(map[string]record.Kind)}, folder: &folder{}}
	for rooted := false; ; {
		token, err := decoder.Token()
		switch {
		case err != nil && !rooted:
			return nil, cmp.Or(ctx.Err(), ErrOtherXML)
		case errors.Is(err, io.EOF):
			return &s.document, nil
		case err != nil && decoder.InputOffset() >= int64(len(text)):
			return nil, errors.New("the KML is cut off; get a complete copy")
		case err != nil:
			return nil, cmp.Or(ctx.Err(), fmt.Errorf("the KML is damaged (%w); export it again", err))
		}
		switch token := token.(type) {
		case xml.StartElement:
			if !rooted && !slices.Contains([]string{"kml", "Document", "Folder", "Placemark"}, token.Name.Local) {
				return nil, ErrOtherXML
			}
			rooted = true
			line, _ := decoder.InputPos()
			if err := s.start(token, line); err != nil {
				return nil, err
			}
		case xml.CharData:
			s.text = append(s.text, token...)
		case xml.EndElement:
			s.end()
		}
	}
}

func attribute(token xml.StartElement, name string) string {
	if i := slices.IndexFunc(token.Attr, func(a xml.Attr) bool { return a.Name.Local == name }); i >= 0 {
		return strings.TrimSpace(token.Attr[i].Value)
	}
	return ""
}

func (s *scanner) within(tag string) bool {
	return slices.ContainsFunc(s.open, func(e element) bool { return e.tag == tag })
}

func (s *scanner) start(token xml.StartElement, line int) error {
	if len(s.open) == maxNesting {
		return fmt.Errorf("the KML nests deeper than the limit of %d levels", maxNesting)
	}
	e := element{token.Name.Local, attribute(token, "name"), len(s.text)}
	s.open = append(s.open, e)
	switch p := s.placemark; {
	case e.tag == "Folder", e.tag == "Document":
		s.folder = &folder{parent: s.folder}
	case e.tag == "SimpleField":
		s.kinds[e.name] = kindOf(attribute(token, "type"))
	case e.tag == "Placemark" && p != nil:
		return fmt.Errorf("the placemark on line %d is not closed; export the file again", p.line)
	case e.tag == "Placemark":
		s.placemark = &placemark{folder: s.folder, line: line}
	case p == nil:
	case e.tag == "Polygon":
		p.polygons = append(p.polygons, polygon{})
	case e.tag == "Point":
		p.hasPins = true
	case e.tag == "LineString", e.tag == "LinearRing" && !s.within("Polygon"):
		p.hasLines = true
	}
	return nil
}

func kindOf(declared string) record.Kind {
	switch strings.TrimPrefix(declared, "xsd:") {
	case "int", "uint", "short", "ushort", "long", "float", "double":
		return record.Real
	}
	// Some writers declare every field a string, so the cells must tell.
	return record.Mixed
}

// end takes an element's text. The decoder ends no element that it has not started.
func (s *scanner) end() {
	last := len(s.open) - 1
	e, parent := s.open[last], s.open[max(last-1, 0)]
	s.open = s.open[:last]
	if s.within("description") {
		return // its text is the description's
	}
	text := func() string {
		return strings.ReplaceAll(string(bytes.TrimSpace(s.text[e.textStart:])), "\u00a0", " ")
	}
	switch p := s.placemark; {
	case e.tag == "Folder", e.tag == "Document":
		s.folder = s.folder.parent
	case e.tag == "name" && (parent.tag == "Folder" || parent.tag == "Document"):
		s.folder.name = text()
	case e.tag == "href" && s.within("NetworkLink"):
		s.link = cmp.Or(s.link, text())
	case p == nil:
	case e.tag == "Placemark":
		if p.polygons != nil || p.hasLines || !p.hasPins { // a pin alone is a label
			s.placemarks = append(s.placemarks, p)
		}
		s.placemark = nil
	case e.tag == "name" && parent.tag == "Placemark":
		p.name = text()
	case e.tag == "description" && parent.tag == "Placemark":
		p.description = text()
	case e.tag == "SimpleData":
		p.fields = append(p.fields, field{e.name, text()})
	case e.tag == "value" && parent.tag == "Data":
		p.fields = append(p.fields, field{parent.name, text()})
	case e.tag == "coordinates" && s.within("Polygon") && p.polygons != nil:
		polygon := &p.polygons[len(p.polygons)-1]
		if s.within("innerBoundaryIs") {
			polygon.holes = append(polygon.holes, text())
		} else {
			polygon.shells = append(polygon.shells, text())
		}
	}
	s.text = s.text[:e.textStart]
}
