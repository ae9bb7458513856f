package analysis

import (
	"context"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/redist/redist/download"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/places"
	"github.com/redist/redist/remedy"
)

// StateOf reads a file of outlines or precincts, and returns the US state in which they lie.
// It finds none for a table, for shapes with no known place on the ground or no town
// inside them, and for those that span states. It does not use the network.
func StateOf(ctx context.Context, path string, options geo.ReadOptions) (state download.State, ok bool, err error) {
	layer, err := geo.Read(ctx, path, options)
	if err != nil || layer.Shapes == nil || !layer.CRS.Known() {
		return download.State{}, false, err
	}
	shapes, err := layer.LonLatContext(ctx)
	if err != nil {
		return download.State{}, false, err
	}
	state, ok = stateOf(shapes)
	return state, ok, nil
}

// stateOf finds the state that has nearly all the towns inside some shapes.
func stateOf(lonlat []orb.MultiPolygon) (download.State, bool) {
	polygons := slices.Concat(lonlat...)
	bounds := make([]orb.Bound, len(polygons))
	for i, polygon := range polygons {
		bounds[i] = polygon.Bound()
	}
	inside := func(point orb.Point) bool {
		for i, bound := range bounds {
			if bound.Contains(point) && planar.PolygonContains(polygons[i], point) {
				return true
			}
		}
		return false
	}

	const samples = 8
	towns, total := map[string]int{}, 0
	for i := 0; i < len(bounds); i += 1 + len(bounds)/samples {
		for _, near := range places.Near(bounds[i].Center()) {
			if _, counted := towns[near.Code]; !counted {
				found := slices.DeleteFunc(near.Cities, func(city places.City) bool { return !inside(city.At) })
				towns[near.Code], total = len(found), total+len(found)
			}
		}
	}
	for _, state := range download.States() {
		if total > 0 && 10*towns[state.FIPS] >= 9*total {
			return state, true
		}
	}
	return download.State{}, false
}

func stateFound(lonlat []orb.MultiPolygon) []geo.Warning {
	state, ok := stateOf(lonlat)
	if !ok {
		return nil
	}
	return []geo.Warning{geo.Warningf("state-found", nil,
		"The outlines lie in %s: add %s to download its precincts, with their people and votes.",
		state.Name, remedy.State.To(state.Code))}
}

// locatePlans returns the first of the user's plans that lies in a known state. It is for
// explaining an error, and so has none of its own.
func (r Request) locatePlans(ctx context.Context, except download.State) (path string, state download.State) {
	options := geo.ReadOptions{Encoding: r.Inputs.Encoding}
	if crs, err := geo.ParseCRS(r.Inputs.CRS); err == nil {
		options.CRS = crs
	}
	for _, spec := range r.Inputs.Plans {
		if state, ok, _ := StateOf(ctx, fileOf(spec), options); ok && state != except {
			return fileOf(spec), state
		}
	}
	return "", download.State{}
}

// suggestState offers a state as the other remedy of an error that asks for precincts.
func (r Request) suggestState(ctx context.Context, err error) error {
	asks := func(offered remedy.Remedy) bool { return offered.Setting == remedy.Precincts }
	if r.Inputs.Precincts != "" || !slices.ContainsFunc(remedy.Of(err).Remedies(), asks) {
		return err
	}
	if path, state := r.locatePlans(ctx, download.State{}); path != "" {
		return remedy.Errorf("%w; or add %s to download those of %s", err, remedy.State.To(state.Code), state.Name)
	}
	return remedy.Errorf("%w; or add %s to download those of a US state", err, remedy.State.Ask())
}

// explain puts the likeliest cause in the place of an error in loading: that a plan is of another state.
func (s *supply) explain(ctx context.Context, err error) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if path, state := s.locatePlans(ctx, s.state); path != "" {
		return remedy.Errorf("%s lies in %s, but the state given is %s; give %s, or another plan",
			path, state.Name, s.state.Name, remedy.State.To(state.Code))
	}
	return err
}
