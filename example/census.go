package example

import (
	_ "embed"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/paulmach/orb/planar"

	"github.com/redist/redist/geo"
)

//go:embed features.toml
var config string

// census invents the columns. Most follow how urban a precinct is, and so are
// correlated; race and the vote also follow the valley.
func (l *land) census(random *rand.Rand, valley []float64) []*geo.Column {
	n := len(l.sites)
	ids, counties, towns := make([]string, n), make([]string, n), make([]string, n)
	var names []string
	values := map[string][]float64{}
	for unit, site := range l.sites {
		set := func(name string, x float64) float64 {
			if unit == 0 {
				names = append(names, name)
			}
			values[name] = append(values[name], math.Round(x))
			return math.Round(x)
		}
		share := func(logit float64) float64 { return 1 / (1 + math.Exp(-logit-0.25*random.NormFloat64())) }
		urban, wealth := l.urban(site), 0.5*math.Sin(site[0]/23)*math.Cos(site[1]/19)+0.4*random.NormFloat64()

		ids[unit] = fmt.Sprintf("EX-%04d", unit+1)
		counties[unit], towns[unit] = l.places(unit)
		people := set("TOTPOP", l.population[unit])
		adults := set("VAP", people*share(1.2+0.2*urban))
		set("BVAP", adults*share(-2.8+0.8*urban+3.4*valley[unit]))
		set("HVAP", adults*share(-2.9+0.9*urban-0.3*wealth))
		set("SENIORS", people*share(-1.4-0.6*urban))
		set("COLLEGE", adults*share(-1.2+0.9*urban+0.6*wealth))
		set("POOR", people*share(-1.9-0.6*wealth+0.2*valley[unit]))
		homes := set("HOMES", people/2.5)
		set("RENTED", homes*share(-1.2+1.5*urban-0.3*wealth))
		set("NOCAR", homes*share(-3+1.1*urban-0.4*wealth))
		set("INCOME", 58000*math.Exp(0.25*wealth+0.15*urban))
		set("COMMUTE", 31-9*urban+3*random.NormFloat64())
		votes := adults * share(0.6+0.2*wealth)
		set("REP", votes-set("DEM", votes*share(-0.5+1.7*urban+1.7*valley[unit])))
	}

	columns := []*geo.Column{
		geo.TextColumn("UNIT_ID", ids), geo.TextColumn("COUNTY", counties), geo.TextColumn("TOWN", towns),
	}
	for _, name := range names {
		columns = append(columns, geo.NumberColumn(name, values[name]))
	}
	return columns
}

// seats holds the names of the counties and of their seats.
var seats = [][2]string{
	{"Alder", "Aldermouth"}, {"Bracken", "Brackenford"}, {"Campion", "Campion Mills"}, {"Dunlin", "Dunlin Cross"},
	{"Egret", "Egret Landing"}, {"Fennel", "Fennelton"}, {"Gannet", "Gannet Springs"}, {"Harebell", "Harebell Gap"},
	{"Ibis", "Ibisburg"}, {"Juniper", "Juniper Ferry"}, {"Kestrel", "Fort Kestrel"}, {"Larkspur", "Larkspur Locks"},
	{"Mallow", "Mallowfield"}, {"Nettle", "Nettlebridge"}, {"Osier", "Osier Falls"}, {"Plover", "Ploverton"},
	{"Quince", "Quinceville"}, {"Rowanberry", "Rowanberry Hill"}, {"Sorrel", "Sorrelton"}, {"Teasel", "Teasel Forks"},
	{"Umber", "Umberwell"}, {"Vetch", "Vetchwood"}, {"Whimbrel", "Whimbrel Point"}, {"Yarrow", "Yarrowgate"},
}

// places names the county of the nearest seat, and the seat's town if the unit lies in it.
// The first sites are scattered at random, and serve as seats.
func (l *land) places(unit int) (county, town string) {
	const townRadius = 6 // Kilometres.
	distance := func(seat int) float64 { return planar.Distance(l.sites[unit], l.sites[seat]) }
	nearest := 0
	for seat := range seats {
		if distance(seat) < distance(nearest) {
			nearest = seat
		}
	}
	if distance(nearest) < townRadius {
		town = seats[nearest][1]
	}
	return seats[nearest][0] + " County", town
}
