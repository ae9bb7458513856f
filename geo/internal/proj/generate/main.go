// Generate writes the table of EPSG codes that package proj embeds. It needs
// PROJ's projinfo program.
//
// Usage:
//
//	go run ./generate epsg.tsv.gz
package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"regexp"
	"strings"

	"github.com/redist/redist/geo/internal/proj"
)

// wanted matches the codes of systems on the datums of the United States, and the worldwide ones in common use.
var wanted = regexp.MustCompile(`(?m)^EPSG:(\d+) "(NAD83(\((HARN|NSRS2007|CORS96|2011|PA11|MA11|FBN)\))?( /.*)?|` +
	`NAD27( /.*)?|Old Hawaiian.*|Puerto Rico.*|` +
	`WGS 84( / (UTM zone \d.*|Pseudo-Mercator|World Mercator|NSIDC EASE-Grid 2.0 Global))?)"`)

// unneededNodes is what a reader does not need: the axes, and the codes of a system's parts.
var unneededNodes = regexp.MustCompile(`,AXIS\[[^]]*]|,AUTHORITY\["EPSG","(70|89|90|91)\d\d"]`)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: generate FILE")
	}
	var table bytes.Buffer
	w, _ := gzip.NewWriterLevel(&table, gzip.BestCompression) // the level is valid

	// Geographic systems come first, because they are looked up most.
	for _, kind := range []string{"geographic_2d", "projected"} {
		list, err := exec.Command("projinfo", "--authority", "EPSG", "--list-crs", kind+",allow_deprecated").Output()
		if err != nil {
			log.Fatal(err)
		}
		for _, match := range wanted.FindAllStringSubmatch(string(list), -1) {
			if wkt, err := definition(match[1]); err != nil {
				log.Printf("left out %s: %v", match[0], err)
			} else {
				fmt.Fprintf(w, "%s\t%s\n", match[1], wkt)
			}
		}
	}
	if err := w.Close(); err != nil {
		log.Fatal(err)
	}
	if err := os.WriteFile(os.Args[1], table.Bytes(), 0o666); err != nil {
		log.Fatal(err)
	}
}

func definition(code string) (string, error) {
	if code == "9311" {
		return "", errors.New("version 1 of WKT cannot say that it projects a sphere")
	}
	out, err := exec.Command("projinfo", "-q", "-o", "WKT1_GDAL", "--single-line", "EPSG:"+code).Output()
	if err != nil {
		return "", err
	}
	wkt := unneededNodes.ReplaceAllString(strings.TrimSpace(string(out)), "")
	_, err = proj.FromWKT(wkt)
	return wkt, err
}
