package planfile

import (
	"cmp"
	"context"
	"regexp"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/colname"
	"github.com/redist/redist/internal/interior"
	"github.com/redist/redist/internal/unitid"
	"github.com/redist/redist/plans/internal/label"
)

// clean returns a column's cells as labels, as they stand. The result must not be changed.
func (s *Source) clean(name string) []string {
	if s.cleaned[name] == nil {
		if s.cleaned == nil {
			s.cleaned = map[string][]string{}
		}
		s.cleaned[name] = label.Clean(s.Layer.Column(name).Texts())
	}
	return s.cleaned[name]
}

// labels returns each row's district, or "", by all that has been learned of the file.
func (s *Source) labels(column *geo.Column) []string {
	labels := slices.Clone(s.clean(column.Name))
	if s.outline == column {
		labels = label.Clean(withoutState(labels))
	}
	switch {
	case s.scope == nil:
	case s.scope.only == "":
		labels = label.Within(s.scope.values, labels)
	default:
		for row, value := range s.scope.values {
			if value != s.scope.only {
				labels[row] = ""
			}
		}
	}
	for row, text := range labels {
		if slices.Contains(s.dropped, text) {
			labels[row] = ""
		}
	}
	return labels
}

// drop makes a label mean no district from now on.
func (s *Source) drop(text, reason string) {
	s.dropped = append(s.dropped, text)
	s.warnf("no-district", "%s is taken to mean no district, because %s.", text, reason)
}

// withoutState turns labels such as NC-01 into 01, where all have the same two letters before them.
func withoutState(labels []string) []string {
	pattern := regexp.MustCompile(`^[A-Z]{2}-\d+$`)
	trimmed, state := make([]string, len(labels)), cmp.Or(labels...)
	for i, text := range labels {
		if text == "" {
			continue
		}
		if !pattern.MatchString(text) || text[:2] != state[:2] {
			return labels
		}
		trimmed[i] = text[3:]
	}
	return trimmed
}

// A scope is a column, such as the county or the state, within each of whose values the districts are numbered.
type scope struct {
	name   string
	values []string
	// only, unless it is "", is the one value whose districts are wanted.
	only string
}

func (s *Source) setScope(found *scope) {
	s.scope = found
	s.notef("its district numbers start again for each value of %s, so the two together name a district.", found.name)
}

// scopes returns the columns that the labels could be numbered within: those named
// for states, counties or chambers, and those that spell out both, as "Belknap 1" or "3701".
func (s *Source) scopes(labels []string) (found []*scope) {
	names := s.Layer.Names()
	for _, kind := range []colname.Kind{colname.State, colname.Chamber, colname.CountyName, colname.County} {
		if name := kind.First(names); name != "" {
			found = append(found, &scope{name: name, values: s.Layer.Column(name).Texts()})
		}
	}
	for _, column := range s.Layer.Columns {
		if values := prefixes(column, labels); values != nil {
			found = append(found, &scope{name: column.Name, values: values})
		}
	}
	return found
}

// prefixes returns what stands before each row's label in a column, or nil unless every cell ends so.
func prefixes(column *geo.Column, labels []string) (values []string) {
	const stateCode = 2
	for row, text := range labels {
		cell := column.Text(row)
		prefix, ok := strings.CutSuffix(cell, text)
		if unitid.Digits(cell) && len(prefix) > stateCode {
			prefix = prefix[:stateCode] + strings.TrimRight(prefix[stateCode:], "0")
		} else if !unitid.Digits(cell) {
			prefix = strings.TrimRight(prefix, "0 -_")
		}
		if text != "" && (!ok || prefix == "") {
			return nil
		}
		values = append(values, prefix)
	}
	return values
}

// numberedWithin reports whether most scopes have a district 1, and some have other districts.
func numberedWithin(scopes, labels []string) bool {
	byScope, withFirst, most := districtsByScope(scopes, labels), 0, 0
	for _, districts := range byScope {
		if districts["1"] {
			withFirst++
		}
		most = max(most, len(districts))
	}
	return withFirst > 1 && 2*withFirst > len(byScope) && most > 1
}

func districtsByScope(scopes, labels []string) map[string]map[string]bool {
	districts := map[string]map[string]bool{}
	for i, text := range labels {
		if text == "" {
			continue
		}
		if districts[scopes[i]] == nil {
			districts[scopes[i]] = map[string]bool{}
		}
		districts[scopes[i]][text] = true
	}
	return districts
}

// keepOneScope leaves out the other states of a national file, where nearly all the units lie in one.
func (s *Source) keepOneScope(ctx context.Context, units []orb.MultiPolygon) error {
	const sample = 50
	if s.OutlineColumn() == nil || s.scope == nil || s.scope.only != "" || colname.Chamber.Fits(s.scope.name) {
		return nil
	}
	shapes, err := s.Layer.LonLatContext(ctx)
	if err != nil {
		return err
	}
	var found []string
	index := interior.NewIndex(shapes)
	for unit := 0; unit < len(units); unit += 1 + len(units)/sample {
		if rows := index.Holding(interior.Point(units[unit])); rows != nil {
			found = append(found, s.scope.values[rows[0]])
		}
	}
	for value, hits := range membersOf(found) {
		if 20*len(hits) >= 19*len(found) {
			s.scope.only = value
			s.notef("only the districts where %s is %s are used, since the units lie there.", s.scope.name, value)
		}
	}
	return nil
}
