package example

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// The land is an uneven oval. Lengths are in kilometres.
const (
	halfWidth, halfHeight = 150.0, 85.0
	// ruralSpacing and urbanSpacing are the least distances between the centres of precincts.
	ruralSpacing, urbanSpacing = 6.0, 2.0
)

type town struct {
	centre orb.Point
	radius float64
}

// A land is the Voronoi cells of sites that crowd together in towns.
type land struct {
	// towns[0] is the capital.
	towns      []town
	sites      []orb.Point
	cells      []orb.Ring
	neighbors  [][]int
	population []float64
}

func newLand(random *rand.Rand) *land {
	l := &land{}
	for i, place := range []orb.Point{{70, 15}, {-85, 20}, {-20, -35}, {95, -35}, {-5, 45}} {
		centre := orb.Point{place[0] + 6*random.NormFloat64(), place[1] + 4*random.NormFloat64()}
		l.towns = append(l.towns, town{centre, 16 / math.Sqrt(float64(i+1))})
	}
	phase := 2 * math.Pi * random.Float64()
	inland := func(p orb.Point) bool {
		x, y := p[0]/halfWidth, p[1]/halfHeight
		angle := math.Atan2(y, x)
		coast := 0.8 + 0.15*math.Sin(3*angle+phase) + 0.05*math.Sin(7*angle)
		return math.Pow(math.Abs(x), 3)+math.Pow(math.Abs(y), 3) < coast
	}

	// Sites at sea shape the coast, and are then dropped.
	var offshore []orb.Point
	for _, site := range l.scatter(random) {
		if inland(site) {
			l.sites = append(l.sites, site)
		} else {
			offshore = append(offshore, site)
		}
	}
	all := slices.Concat(l.sites, offshore)
	for unit := range l.sites {
		cell, neighbors := voronoiCell(all, unit)
		l.cells = append(l.cells, cell)
		neighbors = slices.DeleteFunc(neighbors, func(other int) bool { return other >= len(l.sites) })
		l.neighbors = append(l.neighbors, neighbors)
		typical := 2200 + 1500*l.urban(l.sites[unit])
		l.population = append(l.population, math.Round(typical*math.Exp(0.15*random.NormFloat64())))
	}
	return l
}

// urban is 1 at the centre of a town and falls to 0 in the country.
func (l *land) urban(p orb.Point) float64 {
	most := 0.0
	for _, t := range l.towns {
		most = max(most, math.Exp(-planar.DistanceSquared(p, t.centre)/(2*t.radius*t.radius)))
	}
	return most
}

// scatter throws darts, and keeps those that land far enough from the rest.
func (l *land) scatter(random *rand.Rand) []orb.Point {
	const darts, margin = 14000, 3 * ruralSpacing
	var sites []orb.Point
	for range darts {
		x := (2*random.Float64() - 1) * (halfWidth + margin)
		y := (2*random.Float64() - 1) * (halfHeight + margin)
		p := orb.Point{x, y}
		spacing := ruralSpacing - (ruralSpacing-urbanSpacing)*l.urban(p)
		tooNear := func(q orb.Point) bool { return planar.DistanceSquared(p, q) < spacing*spacing }
		if !slices.ContainsFunc(sites, tooNear) {
			sites = append(sites, p)
		}
	}
	return sites
}

// voronoiCell returns the open ring of the points nearest to a site, and the
// sites across those of its sides that are too long to be taken for corners.
func voronoiCell(sites []orb.Point, unit int) (cell orb.Ring, neighbors []int) {
	const reach, shortestSide = 3 * ruralSpacing, 0.05
	site := sites[unit]
	cell = site.Bound().Pad(reach).ToRing()[:4]
	var near []int
	for other, rival := range sites {
		if other != unit && planar.DistanceSquared(site, rival) < 4*reach*reach {
			cell, near = clip(cell, nearerBy(site, rival)), append(near, other)
		}
	}
	for _, other := range near {
		lead := nearerBy(site, sites[other])
		side := slices.DeleteFunc(slices.Clone(cell), func(p orb.Point) bool { return lead(p) > 1e-6 })
		if len(side) > 1 && planar.Distance(side[0], side[1]) > shortestSide {
			neighbors = append(neighbors, other)
		}
	}
	return cell, neighbors
}

// nearerBy returns a linear function that is positive nearer to the site than to the rival.
func nearerBy(site, rival orb.Point) func(orb.Point) float64 {
	return func(p orb.Point) float64 { return planar.DistanceSquared(p, rival) - planar.DistanceSquared(p, site) }
}

// clip keeps the part of a convex ring where a linear function is positive.
func clip(ring orb.Ring, f func(orb.Point) float64) (kept orb.Ring) {
	for i, p := range ring {
		q := ring[(i+1)%len(ring)]
		if f(p) >= 0 {
			kept = append(kept, p)
		}
		if (f(p) >= 0) != (f(q) >= 0) {
			kept = append(kept, between(p, q, f(p)/(f(p)-f(q))))
		}
	}
	return kept
}

func between(p, q orb.Point, t float64) orb.Point {
	return orb.Point{p[0] + t*(q[0]-p[0]), p[1] + t*(q[1]-p[1])}
}

// onGlobe closes a cell, bends its sides as if they followed roads and streams,
// and gives it in degrees. Cells that share a side bend it alike.
func onGlobe(cell orb.Ring) orb.Ring {
	const steps, longitude, latitude, kmPerDegree = 3, -40.0, 32.0, 111.0
	round := func(degrees float64) float64 { return math.Round(degrees*1e7) / 1e7 }
	var ring orb.Ring
	for i, corner := range cell {
		for step := range steps {
			p := between(corner, cell[(i+1)%len(cell)], float64(step)/steps)
			x, y := p[0]+0.35*math.Sin(0.9*p[1]+0.3*p[0]), p[1]+0.35*math.Sin(0.8*p[0]-0.4*p[1])
			east, north := x/kmPerDegree/math.Cos(latitude*math.Pi/180), y/kmPerDegree
			ring = append(ring, orb.Point{round(longitude + east), round(latitude + north)})
		}
	}
	return append(ring, ring[0])
}
