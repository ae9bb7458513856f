package ensemble

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"

	"github.com/redist/redist/district"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/placing"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/remedy"
)

// A survey is what a first reading tells of an ensemble. It brings out every
// fault of the file before any solving starts.
type survey struct {
	Summary
	// keys lets the second reading notice a file that has changed.
	keys      []placing.Key
	digest    string
	landmarks []*placing.Plan
	warnings  []geo.Warning
}

func (s *source) survey(
	ctx context.Context, placed []*placing.Plan, landmarks int, progress func(done, total int),
) (*survey, error) {
	v := new(survey)
	hash := sha256.New()
	// The size is not known until the end, so spare candidates are kept for spacing the landmarks evenly.
	candidates := thinner{limit: 8 * landmarks, stride: 1}
	gapsSeen := false
	err := s.each(ctx, func(member *plans.Plan) error {
		plan := placing.Prepare(member)
		if v.Size == 0 {
			v.Districts = len(plan.Units)
			if err := checkPieces(s.path, s.study.State, plan); err != nil {
				return err
			}
		}
		switch {
		case len(plan.Units) == 0:
			return fmt.Errorf("%s: member %q has no districts; remove it", s.path, plan.Name)
		case len(plan.Units) != v.Districts:
			return fmt.Errorf("%s: member %q has %s and the first has %d; an ensemble's plans must have equally many",
				s.path, plan.Name, words.Count(len(plan.Units), "district"), v.Districts)
		}
		if !gapsSeen {
			gapsSeen = v.checkGaps(s.path, s.study.State, plan, placed[0])
		}
		key := plan.Key()
		fmt.Fprintf(hash, "%q %x\n", plan.Name, key)
		v.keys = append(v.keys, key)
		v.Size++
		candidates.offer(plan)
		if progress != nil {
			progress(v.Size, 0)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	if v.Size < 2 {
		return nil, fmt.Errorf("%s holds %s, and an ensemble needs two or more: "+
			"as JSONL, a CSV matrix, or a folder with a CSV file for each", s.path, words.Count(v.Size, "plan"))
	}
	v.digest = hex.EncodeToString(hash.Sum(nil))
	for _, i := range evenlySpaced(min(landmarks, v.Size/2), len(candidates.kept)) {
		v.landmarks = append(v.landmarks, candidates.kept[i])
		v.Landmarks = append(v.Landmarks, i*candidates.stride)
	}
	v.Distinct = len(slices.Compact(slices.SortedFunc(slices.Values(v.keys), placing.Key.Compare)))
	for _, plan := range placed {
		v.checkPlan(s.path, plan)
	}
	return v, nil
}

func (v *survey) warn(kind string, units []string, format string, args ...any) {
	v.warnings = append(v.warnings, geo.Warningf(kind, units, format, args...))
}

// checkPieces catches an ensemble read in the wrong order, which would make
// every figure wrong. Its districts then fall apart far more than islands and
// split precincts can explain.
func checkPieces(path string, state *district.State, member *placing.Plan) error {
	pieces := 0
	for _, units := range member.Units {
		pieces += len(state.Pieces(units))
	}
	if pieces > max(3*len(member.Units), len(state.IDs)/20) {
		return remedy.Errorf("%s: the %d districts of its first member lie in %s pieces, "+
			"as if its units were in another order; give %s the graph that it was drawn on",
			path, len(member.Units), words.Number(pieces), remedy.Graph)
	}
	return nil
}

// checkGaps reports whether a member leaves out units that a plan has.
func (v *survey) checkGaps(path string, state *district.State, member, plan *placing.Plan) bool {
	var ids []string
	for u, d := range member.Assignment {
		if d == plans.Unassigned && plan.Assignment[u] != plans.Unassigned {
			ids = append(ids, state.IDs[u])
		}
	}
	if ids != nil {
		v.warn("unassigned-in-ensemble", ids,
			"Member %q of %s, and perhaps later ones, gives no district to %s of %s: %s.",
			member.Name, path, words.Count(len(ids), "unit"), plan.Name, words.List(ids, 3))
	}
	return ids != nil
}

func (v *survey) checkPlan(path string, plan *placing.Plan) {
	if i := slices.Index(v.keys, plan.Key()); i >= 0 {
		v.warn("plan-in-ensemble", nil, "%s is itself member number %d of %s; "+
			"a chain that starts from a plan makes it look more usual than it is.", plan.Name, i+1, path)
	}
	if len(plan.Units) != v.Districts {
		v.warn("district-count", nil,
			"%s has %s and the members of %s have %d, so its seats and ranked districts are not placed.",
			plan.Name, words.Count(len(plan.Units), "district"), path, v.Districts)
	}
}

// A thinner keeps every stride-th plan of a stream of unknown length, and never more than its limit.
type thinner struct {
	limit, stride, offered int
	kept                   []*placing.Plan
}

func (t *thinner) offer(plan *placing.Plan) {
	if t.offered%t.stride == 0 {
		t.kept = append(t.kept, plan)
	}
	t.offered++
	if len(t.kept) > t.limit {
		half := make([]*placing.Plan, (len(t.kept)+1)/2)
		for i := range half {
			half[i] = t.kept[2*i]
		}
		t.kept, t.stride = half, 2*t.stride
	}
}
