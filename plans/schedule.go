package plans

import (
	"context"
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/redist/redist/fsfgw"
)

// A matching is two plans, the pairs of their districts, and the job that measures each pair.
type matching struct {
	a, b  *Plan
	pairs []Pairing
	jobs  []*job
}

// A job measures two districts once, however many plans hold them.
type job struct {
	a, b    []int
	name    string
	results []*fsfgw.Result
	// loci is indexed by method, as results is, and then by driver.
	loci [][]locus
}

func (j *job) run(ctx context.Context, solver *Solver, atlas *atlas) (err error) {
	if j.results, err = solver.Solve(ctx, j.a, j.b); err != nil {
		return fmt.Errorf("%s: %w", j.name, err)
	}
	j.locate(solver, atlas)
	return nil
}

// schedule matches each two plans. It returns the distinct jobs largest first,
// so that threads finish together.
func schedule(ctx context.Context, plans []*Plan) (matchings []matching, jobs []*job, err error) {
	members := make([][][]int, len(plans))
	for i, plan := range plans {
		members[i] = plan.Members()
	}
	scheduled := map[[2]string]*job{}
	for i, a := range plans {
		for j := i + 1; j < len(plans); j++ {
			if err := ctx.Err(); err != nil {
				return nil, nil, err
			}
			m := matching{a: a, b: plans[j], pairs: MatchDistricts(a, plans[j])}
			for _, pair := range m.pairs {
				x, y := members[i][pair.A], members[j][pair.B]
				keyX, keyY := membersKey(x), membersKey(y)
				key := [2]string{min(keyX, keyY), max(keyX, keyY)} // The solver is symmetric.
				if scheduled[key] == nil {
					name := fmt.Sprintf("district %s of %s against district %s of %s",
						a.Labels[pair.A], a.Name, m.b.Labels[pair.B], m.b.Name)
					if err := checkSize(x, y); err != nil {
						return nil, nil, fmt.Errorf("%s: %w", name, err)
					}
					scheduled[key] = &job{a: x, b: y, name: name}
					jobs = append(jobs, scheduled[key])
				}
				m.jobs = append(m.jobs, scheduled[key])
			}
			matchings = append(matchings, m)
		}
	}
	slices.SortStableFunc(jobs, func(p, q *job) int { return len(q.a)*len(q.b) - len(p.a)*len(p.b) })
	return matchings, jobs, nil
}

// membersKey returns a map key for a set of units.
func membersKey(units []int) string {
	key := make([]byte, 0, 2*len(units))
	for _, unit := range units {
		key = binary.AppendUvarint(key, uint64(unit))
	}
	return string(key)
}
