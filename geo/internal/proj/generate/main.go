// Generate writes the tables of coordinate systems and of datums that package
// proj embeds. It needs PROJ's projinfo program and database.
//
// Usage:
//
//	go run ./generate epsg.tsv.gz datums.tsv.gz
package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"os/exec"
	"regexp"
	"strings"

	"github.com/redist/redist/geo/internal/proj"
)

// The projected systems that are wanted, by name: those of the United States, the worldwide
// ones in common use, and the national grids of some other countries that draw districts.
const (
	wantedEPSG = `NAD83(\((HARN|NSRS2007|CORS96|2011|PA11|MA11|FBN|CSRS)\))? /.*|` +
		`NAD27 /.*|Old Hawaiian.*|Puerto Rico.*|` +
		`WGS 84 / (UTM zone \d.*|Pseudo-Mercator|World Mercator|NSIDC EASE-Grid 2.0 Global)|` +
		`OSGB36 /.*|TM[67]5 /.*|IRENET95 /.*|GDA(94|2020) /.*|NZGD2000 / New Zealand Transverse.*|` +
		`RGF93 v1 / Lambert-93|ETRS89 / UTM zone \d+N|ETRS89-extended /.*|Mexico ITRF(92|2008) /.*`
	wantedESRI = `NAD_19(27|83)_.*|(USA|North_America|Alaska|Hawaii|Canada)_.*(Albers|Lambert_Conformal).*|` +
		`Old_Hawaiian_.*|World_(Mollweide|Sinusoidal|Mercator|Behrmann|Cylindrical_Equal_Area)`
)

// unneededNodes is what a reader does not need: the axes, and the codes of a system's parts.
var unneededNodes = regexp.MustCompile(`,AXIS\[[^]]*]|,AUTHORITY\["EPSG","(70|89|90|91)\d\d"]`)

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: generate SYSTEMS DATUMS")
	}
	if err := errors.Join(write(os.Args[1], systems), write(os.Args[2], datums)); err != nil {
		log.Fatal(err)
	}
}

func write(path string, table func(io.Writer) error) error {
	var packed bytes.Buffer
	w, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression) // the level is valid
	if err := errors.Join(table(w), w.Close()); err != nil {
		return err
	}
	return os.WriteFile(path, packed.Bytes(), 0o666)
}

// systems writes a line of code and WKT for each system. Those that are looked up most come first.
func systems(w io.Writer) error {
	for _, group := range []struct{ authority, kind, codes, names string }{
		{"EPSG", "geographic_2d", `\d+`, ".*"},
		{"EPSG", "projected", `\d+`, wantedEPSG},
		{"ESRI", "projected", `\d{6}|[4-9]\d{4}`, wantedESRI}, // lower codes are the EPSG's
	} {
		list, err := projinfo("--authority", group.authority, "--list-crs", group.kind+",allow_deprecated")
		if err != nil {
			return err
		}
		wanted := regexp.MustCompile(`(?m)^(\w+:(?:` + group.codes + `)) "(` + group.names + `)"`)
		for _, match := range wanted.FindAllStringSubmatch(list, -1) {
			if wkt, err := definition(match[1]); err != nil {
				log.Printf("left out %s: %v", match[0], err)
			} else {
				fmt.Fprintf(w, "%s\t%s\n", match[1], wkt)
			}
		}
	}
	return nil
}

func projinfo(args ...string) (string, error) {
	out, err := exec.Command("projinfo", args...).Output()
	return strings.TrimSpace(string(out)), err
}

func definition(code string) (string, error) {
	if code == "EPSG:9311" {
		return "", errors.New("version 1 of WKT cannot say that it projects a sphere")
	}
	out, err := projinfo("-q", "-o", "WKT1_GDAL", "--single-line", code)
	if err != nil {
		return "", err
	}
	if strings.Contains(out, ",WEST]") || strings.Contains(out, ",SOUTH]") {
		return "", errors.New("an axis runs west or south")
	}
	wkt := unneededNodes.ReplaceAllString(out, "")
	_, err = proj.FromWKT(wkt)
	return wkt, err
}
