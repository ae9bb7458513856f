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
	ids, counties := make([]string, n), make([]string, n)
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

		ids[unit], counties[unit] = fmt.Sprintf("EX-%04d", unit+1), l.county(unit)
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

	columns := []*geo.Column{geo.TextColumn("UNIT_ID", ids), geo.TextColumn("COUNTY", counties)}
	for _, name := range names {
		columns = append(columns, geo.NumberColumn(name, values[name]))
	}
	return columns
}

// county names the county of the nearest seat. The first sites are scattered at random, and serve as seats.
func (l *land) county(unit int) string {
	const counties = 24
	nearest := 0
	for seat := range counties {
		if planar.Distance(l.sites[unit], l.sites[seat]) < planar.Distance(l.sites[unit], l.sites[nearest]) {
			nearest = seat
		}
	}
	return fmt.Sprintf("County %c", 'A'+nearest)
}
