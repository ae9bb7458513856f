package main

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
)

// A flag that cannot take effect is either refused, which TestMisuse checks, or is named in a warning.
func TestNoFlagIsIgnored(t *testing.T) {
	enterPrepareFolder(t)
	people := testgrid.Numbers("TOTPOP", 10, 10, 10, 10)
	units := testgrid.Layer(4, 1, people, testgrid.Numbers("rate", .1, .2, .4, .3))
	members := t.TempDir()
	for n := range 6 {
		stairs(t, members, n)
	}
	block := func(rows string) string {
		return strings.ReplaceAll(rows, "@", strings.TrimSuffix(testgrid.ID(0), "0"))
	}
	files := strings.NewReplacer(
		"UNITS", testgrid.Write(t, "units.shp", units),
		"PACKAGE", testgrid.Write(t, "units.gpkg", units),
		"BARE", testgrid.Write(t, "bare.shp", testgrid.Layer(4, 1, people)),
		"GRAPH", testgrid.File(t, "graph.json", `{"nodes": [{"id": "a", "GEOID": "a"}, {"id": "b", "GEOID": "b"}], `+
			`"adjacency": [[{"id": "b"}], [{"id": "a"}]]}`),
		"TABLE1", testgrid.File(t, "a.csv", testgrid.Table("1122")),
		"TABLE2", testgrid.File(t, "b.csv", testgrid.Table("1222")),
		"SHAPES", testgrid.Write(t, "c.shp", &geo.Layer{
			Table:  geo.Table{Columns: []*geo.Column{geo.TextColumn("DISTRICT", []string{"1", "2"})}},
			Shapes: []orb.MultiPolygon{testgrid.Box(0, 0, 2, 1), testgrid.Box(2, 0, 4, 1)},
			CRS:    geo.LonLat(),
		}),
		"CODES", testgrid.File(t, "vtd.csv", block("BLOCK,VTD\n@01000,@0\n@11000,@1\n@21000,@2\n@31000,@3\n")),
		"COUNTS", testgrid.File(t, "pop.csv", block("BLOCK,POP\n@01000,10\n@11000,10\n@21000,10\n@31000,10\n")),
		"POINTS", testgrid.File(t, "points.csv", block("BLOCK,POP,X,Y\n@01000,10,.005,.005\n@11000,10,.015,.005\n"+
			"@21000,10,.025,.005\n@31000,10,.035,.005\n")),
		"LINKS", testgrid.File(t, "links.csv", block("a,b\n@0,@2\n")),
		"CONFIG", testgrid.File(t, "c.toml", "version = 1\n"),
		"ORDER", testgrid.File(t, "order.csv", testgrid.Table("1122 1122 1122")),
		"ENSEMBLE", "ensemble "+stairs(t, t.TempDir(), 26)+" --against "+members+" "+strings.Join(stairsState(t), " "),
		"SHARDS", filepath.Join(t.TempDir(), "shards"),
	)
	const (
		quiet    = " --chance 0 --no-report"
		tables   = "compare TABLE1 TABLE2 --precincts UNITS" + quiet
		outlines = "compare SHAPES TABLE2 --precincts UNITS" + quiet
		prepare  = "prepare in/precincts.geojson --out out.geojson --interpolate in/tracts.geojson"
	)
	named := regexp.MustCompile(`--([a-z-]+)( \S+)? has no effect`)
	for _, test := range []struct{ command, unused string }{
		{tables + " --alpha .3 --scale state --fraction .3 --queen --tolerance 3 --encoding latin1", ""},
		{tables + " --method gw --alpha .3 --scale state --lambda 2", "alpha lambda scale"},
		{tables + " --method fgw,simplex --alpha .3 --fraction .3", "fraction"},
		{tables + " --seed 7 --out x --title x --map rate", "map out seed title"},
		{tables + " --crs EPSG:2264", "crs"},
		{tables + " --starts 1 --starts 2 --features rate --features TOTPOP", "starts"},
		{"compare TABLE1 TABLE2 --precincts UNITS --no-report --chance 5 --seed 7", ""},
		{"compare TABLE1 TABLE2 TABLE1 --precincts UNITS --no-report --seed 7", "seed"},
		{"compare TABLE1:District TABLE2:District --precincts UNITS --district District" + quiet, "district"},
		{"compare TABLE1:District TABLE2 --precincts UNITS --district District" + quiet, ""},
		{"compare TABLE1 TABLE2 --precincts BARE --method ridge --alpha .3" + quiet, "alpha method"},
		{"compare SHAPES SHAPES --id x --tolerance 3 --queen --blocks CODES --block-population POINTS" + quiet,
			"block-population blocks id tolerance"},
		{outlines + " --blocks POINTS", ""},
		{outlines + " --block-population POINTS", ""},
		{outlines + " --blocks CODES", "blocks"},
		{outlines + " --blocks CODES --block-population COUNTS", "block-population blocks"},
		{outlines + " --blocks TABLE1", "blocks"},
		{tables + " --blocks CODES", "blocks"},
		{"demo --method gw --alpha .3 --seed 7 --title x" + quiet, "alpha seed title"},
		{"ENSEMBLE --no-report --landmarks 3", ""},
		{"ENSEMBLE --no-report --seed 7 --graph ORDER --landmarks 4 --title x", "graph landmarks seed title"},
		{"ENSEMBLE --shard 1/1 --out SHARDS --title x --seed 7", "title"}, // Merge tells of the rest.
		{"merge SHARDS --no-report --out x --title x", "out seed title"},
		{"assign SHAPES --precincts UNITS --blocks POINTS", ""},
		{"assign TABLE1 --precincts UNITS --blocks POINTS --queen --tolerance 3 --links LINKS",
			"blocks links queen tolerance"},
		{"graph UNITS --queen --tolerance 3 --links LINKS", ""},
		{"graph PACKAGE --population TOTPOP --encoding latin1 --crs EPSG:2264", "crs encoding population"},
		{"graph GRAPH --queen --tolerance 3", "queen tolerance"},
		{"inspect UNITS --queen --features rate --population TOTPOP", ""},
		{"inspect GRAPH --queen", "queen"},
		{"inspect SHAPES --config CONFIG --id x --population x --features x --election x --queen --tolerance 3 " +
			"--links LINKS", "config election features id links population queen tolerance"},
		{prepare + " --mean Income --weight area", ""},
		{prepare + " --sum People=TOTPOP --weight area", "weight"},
		{"prepare UNITS --out out.gpkg --derive x=2*rate --crs EPSG:2264", "crs"},
	} {
		run := redist(t, strings.Fields(files.Replace(test.command))...)
		if run.code != 0 {
			t.Errorf("%s: %s", test.command, run.stderr)
		}
		var got []string
		for _, match := range named.FindAllStringSubmatch(run.stderr, -1) {
			got = append(got, match[1])
		}
		slices.Sort(got)
		testgrid.Equal(t, test.command, strings.Join(got, " "), test.unused)
	}
}
