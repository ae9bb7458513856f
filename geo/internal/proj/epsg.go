package proj

import (
	"bufio"
	"compress/gzip"
	_ "embed"
	"fmt"
	"strconv"
	"strings"
)

//go:generate go run ./generate epsg.tsv.gz

// epsgTable has a line of code and WKT for each system used in the United
// States. The definitions are from the EPSG Geodetic Parameter Dataset of the
// International Association of Oil & Gas Producers (epsg.org), as PROJ exports it.
//
//go:embed epsg.tsv.gz
var epsgTable string

// FromEPSG returns the system that has an EPSG code.
func FromEPSG(code int) (*System, error) {
	table, err := gzip.NewReader(strings.NewReader(epsgTable))
	if err != nil {
		return nil, err
	}
	prefix := strconv.Itoa(code) + "\t"
	for lines := bufio.NewScanner(table); lines.Scan(); {
		if wkt, ok := strings.CutPrefix(lines.Text(), prefix); ok {
			return FromWKT(wkt)
		}
	}
	return nil, fmt.Errorf("EPSG:%d is not among the built-in systems, which cover the United States", code)
}

// Parse takes well-known text, or an EPSG code alone, as "EPSG:2264", or in an OGC URN or URL.
func Parse(text string) (*System, error) {
	if strings.ContainsAny(text, "[(") {
		return FromWKT(text)
	}
	name := strings.ToUpper(strings.TrimSpace(text))
	last := name[strings.LastIndexAny(name, ":/ ")+1:]
	switch last {
	case "CRS84", "WGS84":
		return FromEPSG(4326)
	case "CRS83", "NAD83":
		return FromEPSG(4269)
	case "900913", "102100", "3785": // Web Mercator's earlier numbers
		return FromEPSG(3857)
	}
	code, err := strconv.Atoi(last)
	if err != nil || last != name && !strings.Contains(name, "EPSG") {
		return nil, errSyntax
	}
	return FromEPSG(code)
}
