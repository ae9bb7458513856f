package proj

import (
	"bufio"
	"compress/gzip"
	_ "embed"
	"fmt"
	"iter"
	"strconv"
	"strings"
)

//go:generate go run ./generate epsg.tsv.gz datums.tsv.gz

// epsgTable has a line of code and WKT for each built-in system. The definitions are
// from the EPSG Geodetic Parameter Dataset of the International Association of Oil &
// Gas Producers (epsg.org), and from Esri's Projection Engine database, as PROJ exports them.
//
//go:embed epsg.tsv.gz
var epsgTable string

// lines yields the lines of an embedded table, unpacking no more than is asked for.
func lines(table string) iter.Seq[string] {
	return func(yield func(string) bool) {
		unpacked, err := gzip.NewReader(strings.NewReader(table))
		if err != nil {
			return // as before the table is first generated
		}
		for scanner := bufio.NewScanner(unpacked); scanner.Scan(); {
			if !yield(scanner.Text()) {
				return
			}
		}
	}
}

// fromCode returns the system that has an EPSG or ESRI code. No number is
// both, and files often give one authority's code under the other's name.
func fromCode(code int) (*System, error) {
	const lastEPSG = 32767
	name := "EPSG:" + strconv.Itoa(code)
	if code > lastEPSG {
		name = "ESRI:" + strconv.Itoa(code)
	}
	for line := range lines(epsgTable) {
		if key, wkt, _ := strings.Cut(line, "\t"); key == name {
			return FromWKT(wkt)
		}
	}
	return nil, fmt.Errorf("%s is not among the built-in systems, and so is %w", name, ErrUnsupported)
}

// Parse takes well-known text, or an EPSG or ESRI code alone, as "EPSG:2264", or in an OGC URN or URL.
func Parse(text string) (*System, error) {
	if strings.ContainsAny(text, "[(") {
		return FromWKT(text)
	}
	name := strings.ToUpper(strings.TrimSpace(text))
	last := name[strings.LastIndexAny(name, ":/# ")+1:]
	switch last {
	case "CRS84", "WGS84":
		return fromCode(4326)
	case "CRS83", "NAD83":
		return fromCode(4269)
	case "CRS27", "NAD27":
		return fromCode(4267)
	case "900913", "102100", "102113", "3785": // Web Mercator's earlier numbers
		return fromCode(3857)
	}
	code, err := strconv.Atoi(last)
	if err != nil || last != name && !strings.Contains(name, "EPSG") && !strings.Contains(name, "ESRI") {
		return nil, errSyntax
	}
	return fromCode(code)
}
