package testmirror

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo"
)

// The addresses of Tennessee's files.
const (
	ListingURL     = "https://api.github.com/repos/dra2020/vtd_data/contents/2020_VTD/TN"
	PrecinctsURL   = "https://raw.githubusercontent.com/dra2020/vtd_data/master/2020_VTD/TN/Geojson_TN.v06.zip"
	BlockGroupsURL = "https://www2.census.gov/geo/tiger/TIGER2020/BG/tl_2020_47_bg.zip"
	CD118URL       = "https://www2.census.gov/geo/tiger/TIGER2022/CD/tl_2022_47_cd118.zip"
	CD119URL       = "https://www2.census.gov/geo/tiger/TIGER2024/CD/tl_2024_47_cd119.zip"
	BlocksURL      = "https://www2.census.gov/programs-surveys/decennial/2020/data/" +
		"01-Redistricting_File--PL_94-171/Tennessee/tn2020.pl.zip"
)

// side is the number of precincts along each side of the made state.
const side = 4

// Box returns a rectangle of the made state, which lies around Nashville, in widths of a precinct.
func Box(left, bottom, right, top float64) orb.MultiPolygon {
	at := func(x, y float64) orb.Point { return orb.Point{-86.875 + x/16, 36.0625 + y/16} }
	return orb.MultiPolygon{orb.Bound{Min: at(left, bottom), Max: at(right, top)}.ToPolygon()}
}

// Plan returns two districts as TIGER/Line has them, with their numbers in a column.
func Plan(column string, first, second orb.MultiPolygon) *geo.Layer {
	return layer([]orb.MultiPolygon{first, second},
		geo.TextColumn("STATEFP", []string{"47", "47"}), geo.TextColumn(column, []string{"01", "02"}))
}

// Sides returns a plan that parts the made state at some distance from its western edge.
func Sides(column string, at float64) *geo.Layer {
	return Plan(column, Box(0, 0, at, side), Box(at, 0, side, side))
}

func layer(shapes []orb.MultiPolygon, columns ...*geo.Column) *geo.Layer {
	return &geo.Layer{Table: geo.Table{Columns: columns}, Shapes: shapes, CRS: geo.LonLat()}
}

// Precincts returns the made state's 16 precincts, of 100 people each, as Dave's Redistricting names their columns.
func Precincts() *geo.Layer {
	var ids []string
	var shapes []orb.MultiPolygon
	var people, adults, white, black, dem, rep []float64
	for unit := range side * side {
		x, y := float64(unit%side), float64(unit/side)
		ids, shapes = append(ids, fmt.Sprintf("47037%06d", unit)), append(shapes, Box(x, y, x+1, y+1))
		people, adults = append(people, 100), append(adults, 80)
		white, black = append(white, 80-10*y), append(black, 10*y)
		dem, rep = append(dem, 10+10*x), append(rep, 50-10*x+y)
	}
	return layer(shapes, geo.TextColumn("id", ids),
		geo.NumberColumn("T_20_CENS_Total", people), geo.NumberColumn("V_20_VAP_Total", adults),
		geo.NumberColumn("V_20_VAP_White", white), geo.NumberColumn("V_20_VAP_Black", black),
		geo.NumberColumn("E_20_PRES_Dem", dem), geo.NumberColumn("E_20_PRES_Rep", rep))
}

// Blocks returns two blocks for each precinct: 70 people in its western half, and 30 in its eastern.
func Blocks() (blocks []Block) {
	for unit := range side * side {
		x, y := float64(unit%side), float64(unit/side)
		for half, tenths := range []int{7, 3} {
			left := x + float64(half)/2
			blocks = append(blocks, Block{
				ID: fmt.Sprintf("47037%06d100%d", unit+1, half), Precinct: fmt.Sprintf("%06d", unit),
				At:     Box(left, y, left+0.5, y+1).Bound().Center(),
				People: 10 * tenths, Adults: 8 * tenths, Black: unit / side * tenths,
			})
		}
	}
	return blocks
}

// BlockGroups returns the made state's four, each a column of precincts, from the west.
func BlockGroups() *geo.Layer {
	var ids []string
	var shapes []orb.MultiPolygon
	for x := range side {
		ids = append(ids, fmt.Sprintf("47037%06d1", x+1))
		shapes = append(shapes, Box(float64(x), 0, float64(x+1), side))
	}
	return layer(shapes, geo.TextColumn("GEOID", ids))
}

// Listing returns GitHub's listing of a folder.
func Listing(names ...string) []byte {
	names = slices.Clone(names)
	for i, name := range names {
		names[i] = fmt.Sprintf(`{"name": %q, "type": "file"}`, name)
	}
	return []byte("[" + strings.Join(names, ",") + "]")
}

// PublishState publishes a small made state as Tennessee: its precincts, its blocks, the plan cd118,
// which halves it, and cd119, whose line runs through the middle of the third column of precincts.
func (m *Mirror) PublishState(tb testing.TB) {
	m.Put(ListingURL, Listing("Election_Data_TN.v07.zip", "Geojson_TN.v06.zip"))
	m.Put(PrecinctsURL, Zipped(tb, "TN_2020_VD_tabblock.vtd.datasets.geojson", Precincts()))
	m.Put(BlocksURL, PL(tb, "TN", Blocks()))
	m.Put(CD118URL, Zipped(tb, "tl_2022_47_cd118.shp", Sides("CD118FP", 2)))
	m.Put(CD119URL, Zipped(tb, "tl_2024_47_cd119.shp", Sides("CD119FP", 2.6)))
}

// PublishSurvey publishes some block groups, whose column GEOID has their IDs, and a summary file for each table.
func (m *Mirror) PublishSurvey(tb testing.TB, groups *geo.Layer) {
	m.Put(BlockGroupsURL, Zipped(tb, "tl_2020_47_bg.shp", groups))
	for table := range SurveyCells {
		m.Put(SummaryFileURL(table), SummaryFile(table, groups.Column("GEOID").Texts()))
	}
}
