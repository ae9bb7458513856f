// Package colname says what a column holds, going by the names that the
// Census, state offices and redistricting tools give their columns.
package colname

import (
	"regexp"
	"strings"
	"sync"

	"github.com/redist/redist/internal/detect"
)

// A Kind is a ranked list of patterns for the names of one kind of column.
type Kind struct {
	patterns func() []*regexp.Regexp
}

// kind takes patterns for whole names, written in capitals with "_" between words.
func kind(patterns ...string) Kind {
	return Kind{sync.OnceValue(func() []*regexp.Regexp {
		compiled := make([]*regexp.Regexp, len(patterns))
		for i, pattern := range patterns {
			compiled[i] = regexp.MustCompile("^(?:" + pattern + ")$")
		}
		return compiled
	})}
}

const (
	// districtr adds this column to a state's precinct file, which has the enacted plans too.
	districtr     = `DISTRICTR`
	plainDistrict = `DISTRICT(_?(N|NO|NUM|NUMBER|ID|I))?|DIST(_?(N|NO|NUM|ID))?|ASSIGNMENT|PLAN`
)

var (
	// ID names promise one value for each unit.
	ID = kind(`GEO_?ID_?20`, `GEO_?ID`, `GEO_?ID_?\d*|GEOCODE|UNIQUE_?ID|GISJOIN`, `(UNIT|PRECINCT)_?ID`, `ID`)
	// LocalID names may identify a unit, or only a unit within its county.
	LocalID = kind(`.*(VTD|PREC|PCT|WARD).*(ID|KEY|CODE)\d*|VTD(ST)?\d*|.*GEOID.*|.*_(ID|KEY)|UID|KEY|CODE|FIPS`,
		`PRECINCT|PREC|PCT|WARD`, `NAME\d*`, `.*NAME.*`)
	// Serial names number the rows of one file, and mean nothing in another.
	Serial = kind(`(OGC_)?FID(_\d+)?|OBJECTID(_\d+)?|OID|GID|CAT|INDEX|ROW|UNNAMED_\d+`)

	// District names say which district a row is in.
	District = kind(districtr, plainDistrict,
		`(CD|CONG|USH|SLDU|SLDL|SD|HD|AD|LD|SEND|HDIST|SDIST|CDIST|CONGDIST|SENDIST|LEGDIST)_?\d*(FP|ST)?\d*|`+
			`CONGRESS(IONAL)?|SENATE|HOUSE|ASSEMBLY|`+
			`(.*_)?(DISTRICT|DIST|PLAN)S?\d*|(DISTRICT|PLAN)(_.*|\d.*)|.*DISTRICT|`+
			`(ENACTED|PROPOSED|REMEDIAL|INITIAL)(_.*|\d*)`)
	// OwnPlan names are those of District that name no chamber or year, and so the plan that the file is for.
	OwnPlan = kind(districtr, plainDistrict)
	// NewPlan names say that a plan is meant to replace another.
	NewPlan = kind(`(.*_)?(NEW|PROP|DRAFT|REMEDIAL|ALT|MY).*`, `.*(NEW|PROPOSED|DRAFT)`)
	// LooseDistrict names may say which district a row is in, or may mean a distance or a vote.
	LooseDistrict = kind(`[A-Z]+_?(DIST|DST|PLAN)_?\d*|(ASM|CON|CNG|LEG|SEN|HSE)`)
	// Seats names count the members that a district elects.
	Seats = kind(`((NUM|NO|N)_?(OF_)?)?(MEMBERS|SEATS|REPS)|MAGNITUDE|(MEMBER|SEAT)_?COUNT`)
	// Chamber names tell the plans of several chambers apart in one file.
	Chamber = kind(`CHAMBER|BODY`)
	// Style names say how a mapping program draws a shape.
	Style = kind(`(FILL|STROKE|LINE|MARKER)(_.*)?|(FILL|LINE)?COLOU?R|STYLE.*|` +
		`TESSELLATE|EXTRUDE|VISIBILITY|ALTITUDEMODE|DRAWORDER`)
	// Land names give the area that is not water.
	Land = kind(`(A|AREA)_?LAND\d*`)
	// OfDistricts names are found only in files of district outlines, as mapping programs export them.
	OfDistricts = kind(`.*DEVIATI.*|POP_?DEV.*|IDEAL.*|OPACITY`)
	// Code names label something with a number that measures nothing.
	Code = kind(`(STATE|COUNTY|CNTY|COUSUB|PLACE|TRACT|BLOCK|BLKGRP|BG|VTD|MCD|ZIP|ZCTA|PUMA|CBSA|REGION|DIVISION|` +
		`WARD|PRECINCT|PREC|MUNI|TOWN|ST|STCNTY|SUMLEV|LOGRECNO|LSAD|MTFCC|FUNCSTAT|CDSESSN|LSY|YEAR|COLOU?R|ZONE|` +
		`CLUSTER)_?(FP|CE|ST|NS|ID|NO|NUM)?\d*|` +
		`.*(FIPS|CODE|GEOID|FP\d\d).*|.*(FP|_ID|_NO|_NUM|_KEY)|(ID|FID)_.*`)
	// Measure names say that a number measures something, however it is spread over the map.
	Measure = kind(`.*(INCOME|MEDIAN|PERCENT|DENSITY|POVERTY).*|` +
		`(.*_)?(AGE|RENT|RATE|SHARE|MEAN|AVG|TURNOUT|FEATURE\d*)(_.*)?`)
	// Geometry names give a shape's size or place, which the structure already stands for.
	Geometry = kind(`(A|AREA)_?(LAND|WATER)\d*|(SHAPE|SHP|ST)_.*|AREA(_.*|\d*)|.*PERIM.*|LENGTH|` +
		`SQ_?(MI|KM)|ACRES|BOUNDARY_NODE|` +
		`(INTPT|LABEL|CENTROID|CENTER|POINT|C)?_?(X|Y|LAT|LON|LONG|LNG|LATITUDE|LONGITUDE)\d*`)
	// Longitude names give the first coordinate of a point.
	Longitude = kind(`INTPT_?LONG?\d*`, `((LABEL|CENTROID|CENTER|POINT|C)_?)?(X|LON|LONG|LNG|LONGITUDE)\d*`)
	// Latitude names give its second.
	Latitude = kind(`INTPT_?LAT\d*`, `((LABEL|CENTROID|CENTER|POINT|C)_?)?(Y|LAT|LATITUDE)\d*`)
	// PlaceCode names give the code of a Census block's city or town.
	PlaceCode = kind(`PLACE_?(FP|FIPS|CODE|ID)?\d*|INCPLACE_CDP`)
	// PlaceName names give its name.
	PlaceName = kind(`(PLACE|CITY|TOWN)_?(NAME|NAM|NM)\d*`, `CITY|TOWN|MUNICIPALITY`)

	// Population names count all residents.
	Population = kind(`TOT(AL)?_?POP(ULATION)?_?(20|2020)?|T_20_CENS_TOTAL|P0010001|P1_001N`,
		`POP(ULATION)?_?(20|2020|100)?|PERSONS`,
		`(TOT(AL)?_?)?POP(ULATION)?_?\d+|T_\d\d_CENS_TOTAL|POP_?TOT(AL)?`)
	// Adjusted names count residents with prisoners moved to their homes, as some states do to draw districts.
	Adjusted = kind(`T_\d\d_CENS_ADJ_TOTAL|ADJ(USTED)?_?(TOT(AL)?_?)?POP(ULATION)?_?\d*|TOT(AL)?_?ADJ|` +
		`(TOT(AL)?_?)?POP(ULATION)?_?\d*_?ADJ(USTED)?_?\d*`)
	// Dem names count Democratic votes without saying in which election.
	Dem = kind(`(VOTES?_)?DEM(S|OCRAT(S|IC)?)?(_?VOTES?)?|D_?VOTES?|NDV`, `(BIDEN|HARRIS|CLINTON)(_?VOTES?)?`)
	// Rep names count Republican votes likewise.
	Rep = kind(`(VOTES?_)?(REP(UBLICANS?)?|GOP)(_?VOTES?)?|R_?VOTES?|NRV`, `TRUMP(_?VOTES?)?`)
	// State names give a row's state.
	State = kind(`STATE_?(FP|FIPS)\d*`, `STATE(_?(NAME|ABBR|AB))?|STUSPS|ST`)
	// County names give a unit's county.
	County = kind(`COUNTY_?(FP|FIPS)\d*|CNTY_?FIPS|STCNTY`, `(COUNTY|CNTY|CTY|PARISH)(_?(ID|NAME|NAM|CODE))?\d*`)
	// CountyName names may give its name, where they hold words.
	CountyName = kind(`(COUNTY|CNTY|CTY|PARISH)_?(NAME|NAM|NM)\d*`, `COUNTY|CNTY|PARISH`)
	// UnitName names give the unit's own name.
	UnitName = kind(`(PRECINCT|PREC|PCT|VTD|UNIT)_?(NAME|NAM|NM|DESC)\d*|ENR_DESC`,
		`NAME\d*`, `NAMELSAD\d*`, `PRECINCT`)
	// Town names give a unit's town. CITY and PLACE are left out, as often a polling place's address.
	Town = kind(`(TOWN|TOWNSHIP|CITY_?TOWN|MUNICIPALITY|MUNICIPIO|MUNI?|MCD|COUSUB|COMMUNE|GEMEINDE)` +
		`(_?(NAME|NAM|NM))?\d*`)
)

// Rank is the position of the first pattern that the name fits, or -1.
func (k Kind) Rank(name string) int {
	separator := func(r rune) bool { return strings.ContainsRune(" _.-:#", r) }
	name = strings.ToUpper(strings.Join(strings.FieldsFunc(name, separator), "_"))
	for i, pattern := range k.patterns() {
		if pattern.MatchString(name) {
			return i
		}
	}
	return -1
}

// Fits reports whether the name is of this kind.
func (k Kind) Fits(name string) bool {
	return k.Rank(name) >= 0
}

// Ranked returns the names of this kind in groups that fit equally well, best first.
func (k Kind) Ranked(names []string) [][]string {
	byRank := make([][]string, len(k.patterns()))
	for _, name := range names {
		if rank := k.Rank(name); rank >= 0 {
			byRank[rank] = append(byRank[rank], name)
		}
	}
	var groups [][]string
	for _, group := range byRank {
		if group != nil {
			groups = append(groups, group)
		}
	}
	return groups
}

// Best returns the names that fit this kind best.
func (k Kind) Best(names []string) []string {
	if groups := k.Ranked(names); groups != nil {
		return groups[0]
	}
	return nil
}

// First returns the first of the names that fit this kind best, or "".
func (k Kind) First(names []string) string {
	if best := k.Best(names); best != nil {
		return best[0]
	}
	return ""
}

// Clue prefers the names that fit this kind best.
func (k Kind) Clue() detect.Clue[string] {
	return detect.Rank("its name fits best", k.Rank)
}
