package district

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/tomlfile"
)

// ConfigVersion is the version of the config format. A file without one has version 1.
const ConfigVersion = 1

// A Config says which columns of the units hold what. Whatever it leaves empty is detected.
//
// Wherever it names a column of numbers, it may also add and subtract columns,
// as in "DEM + REP" or "TOTPOP - VAP".
type Config struct {
	Version    int    `toml:"version"`
	ID         string `toml:"id,omitempty"`
	Population string `toml:"population,omitempty"`
	County     string `toml:"county,omitempty"`
	Votes      Votes  `toml:"votes,omitempty"`

	Features []Feature `toml:"feature,omitempty"`
	// Minorities are the groups for which majority-minority districts are
	// counted. Each needs Per, the voting-age population.
	Minorities []Feature `toml:"minority,omitempty"`
	// Residents and Citizens count more of the minorities with their names: all the group's residents,
	// and its citizens of voting age, for which Per counts all such citizens.
	Residents []Feature `toml:"residents,omitempty"`
	Citizens  []Feature `toml:"citizens,omitempty"`

	// Name, CountyName and Place are columns of text: the names of each unit, of its county, and of its town.
	Name       string `toml:"name,omitempty"`
	CountyName string `toml:"county_name,omitempty"`
	Place      string `toml:"place,omitempty"`

	// Members is about the plans, and a [State] makes no use of it.
	Members []Members `toml:"members,omitempty"`
}

// Members says how many members the districts of a plan elect. Any that it leaves out elects one.
type Members struct {
	// Plan is the plan's name, or "" for every plan that has no entry of its own.
	Plan string `toml:"plan,omitempty"`
	// Column is in the plan's file. Districts is keyed by label, and outranks it.
	Column    string         `toml:"column,omitempty"`
	Districts map[string]int `toml:"districts,omitempty"`
}

// Votes names one election and the columns of its two major parties.
type Votes struct {
	Label string `toml:"label,omitempty"`
	Dem   string `toml:"dem,omitempty"`
	Rep   string `toml:"rep,omitempty"`
}

// A Feature is a number that describes each unit.
type Feature struct {
	Name string `toml:"name"`
	// Column defaults to the name. The feature is Column divided by Per, if that is given.
	Column string `toml:"column,omitempty"`
	Per    string `toml:"per,omitempty"`
	// Label is for readers, and defaults to the name.
	Label string `toml:"label,omitempty"`
	// Group is for the group method. A feature without one is a group of its own.
	Group string `toml:"group,omitempty"`
	// Log compares ln(1+x) in place of x.
	Log bool `toml:"log,omitempty"`
	// Unit is worked out from the label and the values if it is empty.
	Unit Unit `toml:"unit,omitempty"`
	// Count says that a district's value is the sum of its units' values.
	Count bool `toml:"count,omitempty"`
	// Cap, unless it is 0, is compared in place of any higher value.
	Cap float64 `toml:"cap,omitempty"`
}

// A Unit says how to print a feature's values.
type Unit string

// The units.
const (
	Share   Unit = "share"   // From 0 to 1, and printed as a percentage.
	Percent Unit = "percent" // From 0 to 100.
	Dollars Unit = "dollars"
	Number  Unit = "number"
)

// ReadConfig reads a config from a TOML file.
func ReadConfig(path string) (Config, geo.File, error) {
	config, hash, err := tomlfile.Read[Config](path, ConfigVersion)
	if err != nil {
		return Config{}, geo.File{}, err
	}
	if err := config.validate(); err != nil {
		return Config{}, geo.File{}, fmt.Errorf("%s: %w", path, err)
	}
	return config, geo.File{Name: path, SHA256: hash}, nil
}

// TOML returns the config as [ReadConfig] reads it.
func (c Config) TOML() ([]byte, error) {
	c.Version = ConfigVersion
	return toml.Marshal(c)
}

func (c Config) validate() error {
	if (c.Votes.Dem == "") != (c.Votes.Rep == "") {
		return errors.New("[votes] names the column of one party; give both dem and rep")
	}
	for _, group := range c.Minorities {
		if group.Per == "" {
			return fmt.Errorf(`minority %q has no total; add per = "COLUMN", the voting-age population`, group.Name)
		}
	}
	for _, group := range c.Citizens {
		if group.Per == "" {
			return fmt.Errorf(`citizens %q has no total; add per = "COLUMN", all citizens of voting age`, group.Name)
		}
	}
	for _, group := range c.Residents {
		if group.Per != "" {
			return fmt.Errorf("residents %q are counted as a part of the population; remove per", group.Name)
		}
	}
	return cmp.Or(validateMembers(c.Members), validateFeatures("feature", c.Features),
		validateFeatures("minority", c.Minorities),
		validateFeatures("residents", c.Residents), validateFeatures("citizens", c.Citizens))
}

func validateMembers(entries []Members) error {
	const mostSeats = 100
	for i, m := range entries {
		if slices.ContainsFunc(entries[:i], func(earlier Members) bool { return earlier.Plan == m.Plan }) {
			return fmt.Errorf(`[[members]] number %d is for the same plans as an earlier one; add plan = "NAME"`,
				i+1)
		}
		for _, label := range slices.Sorted(maps.Keys(m.Districts)) {
			if seats := m.Districts[label]; seats < 1 || seats > mostSeats {
				return fmt.Errorf("[[members]] gives district %q %d members; give 1 to %d", label, seats, mostSeats)
			}
		}
	}
	return nil
}

func validateFeatures(table string, features []Feature) error {
	for i, f := range features {
		switch {
		case strings.TrimSpace(f.Name) == "":
			return fmt.Errorf(`[[%s]] number %d has no name; add name = "..."`, table, i+1)
		case slices.ContainsFunc(features[:i], func(earlier Feature) bool { return earlier.Name == f.Name }):
			return fmt.Errorf("%s %q is listed twice; remove or rename one", table, f.Name)
		case !slices.Contains([]Unit{"", Share, Percent, Dollars, Number}, f.Unit):
			return fmt.Errorf("%s %q has the unit %q; use share, percent, dollars or number", table, f.Name, f.Unit)
		case !(f.Cap >= 0):
			return fmt.Errorf("%s %q has the cap %g; give a number above 0, or remove it", table, f.Name, f.Cap)
		case f.Count && f.Per != "":
			return fmt.Errorf("%s %q has both count and per, but a ratio is no count; remove one", table, f.Name)
		}
	}
	return nil
}

// withDefaults fills in the column, label and group that a user may leave out.
func (f Feature) withDefaults() Feature {
	f.Column, f.Label, f.Group = cmp.Or(f.Column, f.Name), cmp.Or(f.Label, f.Name), cmp.Or(f.Group, f.Name)
	return f
}
