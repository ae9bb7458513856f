package kml

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/redist/redist/geo/internal/record"
)

// columns gathers the placemarks' data, and then their names, descriptions and folders.
func (d *document) columns(ctx context.Context, placemarks []*placemark, size int) ([]record.Column, error) {
	rows := len(placemarks)
	g := record.NewGatherer(rows, size)
	names, descriptions, folders := make([]string, rows), make([]string, rows), make([]string, rows)
	for row, p := range placemarks {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		names[row], folders[row] = censusMarkup.Replace(p.name), p.folder.name
		fields := p.fields
		if fields == nil {
			fields = describedFields(p.description)
		}
		if fields == nil && !strings.Contains(p.description, "<") {
			descriptions[row] = p.description
		}
		for _, f := range fields {
			kind, declared := d.kinds[f.name]
			if !declared {
				kind = record.Mixed
			}
			if f.value == "<Null>" { // as ArcGIS writes it
				f.value = ""
			}
			if err := g.Set(row, f.name, f.value, kind); err != nil {
				return nil, err
			}
		}
	}
	columns := appendOwn(g.Columns(), "Name", names)
	columns = appendOwn(columns, "Description", descriptions)
	if slices.ContainsFunc(folders, func(name string) bool { return name != folders[0] }) {
		columns = appendOwn(columns, "Folder", folders)
	}
	return columns, nil
}

// censusMarkup is what the Census Bureau's files put around every name.
var censusMarkup = strings.NewReplacer("<at><openparen>", "", "<closeparen>", "")

// appendOwn adds a column of KML's own, unless it is blank or repeats the field of that name.
func appendOwn(columns []record.Column, name string, cells []string) []record.Column {
	if !slices.ContainsFunc(cells, func(cell string) bool { return cell != "" }) {
		return columns
	}
	if i := slices.IndexFunc(columns, func(c record.Column) bool { return strings.EqualFold(c.Name, name) }); i >= 0 {
		if slices.Equal(columns[i].Cells, cells) {
			return columns
		}
		name = "Placemark_" + name
	}
	return append(columns, record.Column{Name: name, Kind: record.Mixed, Cells: cells})
}

// describedFields reads the attributes that GIS programs put in a description
// alone: ArcGIS as a table of two columns, others as lines of "NAME = value".
func describedFields(description string) []field {
	if !strings.Contains(description, "<") {
		return nil
	}
	var inTable, inLines []field
	var cells []string
	var text strings.Builder // since the last cell or line began
	for tokens := html.NewTokenizer(strings.NewReader(description + "<br>")); tokens.Next() != html.ErrorToken; {
		token := tokens.Token()
		switch token.DataAtom {
		case atom.Td, atom.Th:
			if token.Type == html.EndTagToken {
				cells = append(cells, strings.TrimSpace(text.String()))
			}
		case atom.Tr:
			if len(cells) == 2 && cells[0] != "" {
				inTable = append(inTable, field{strings.TrimSuffix(cells[0], ":"), cells[1]})
			}
			cells = nil
		case atom.Br, atom.P, atom.Li:
			if match := namedValue.FindStringSubmatch(text.String()); match != nil {
				inLines = append(inLines, field{match[1], match[2]})
			}
		default:
			if token.Type == html.TextToken {
				text.WriteString(token.Data)
			}
			continue
		}
		text.Reset()
	}
	if inTable != nil {
		return inTable
	}
	return inLines
}

var namedValue = regexp.MustCompile(`^\s*(\pL[\pL\d_]*)\s*(?:=|:\s)\s*(.*?)\s*$`)
