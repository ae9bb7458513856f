package ensemble

import (
	"bytes"
	"context"
	"encoding/gob"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/redist/redist/ensemble/internal/journal"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/placing"
	"github.com/redist/redist/plans"
)

// A header is the first record of a checkpoint, in JSON. Each later record is a
// batch of rows in gob. A shard is a checkpoint that holds all of its rows.
type header struct {
	Identity identity      `json:"identity"`
	Shard    Shard         `json:"shard"`
	Ensemble Summary       `json:"ensemble"`
	Plans    *plans.Result `json:"plans"`
	Names    placing.Names `json:"names"`
	// LargeGroups names the minorities that get a question. The first release did not write it.
	LargeGroups []string `json:"large_groups,omitempty"`

	// otherRelease names a release besides that of Plans which measured some rows, if any did.
	otherRelease string
}

// maxMembers is far more than any machine could hold the results of.
const maxMembers = 100_000_000

var errMalformed = errors.New("its records do not fit together")

// stored is what a checkpoint holds. The header is nil if not even that was written.
type stored struct {
	header *header
	// first and end bound the rows of the whole shard, of which rows holds the first ones.
	first, end int
	rows       []row
	// intact is the length of the file up to any torn record.
	intact int64
}

func load(ctx context.Context, path string) (s stored, err error) {
	s.intact, err = journal.Read(path, func(record []byte) error {
		if err := ctx.Err(); err != nil {
			return err
		}
		return s.add(record)
	})
	return s, err
}

func (s *stored) add(record []byte) error {
	if s.header == nil {
		if json.Unmarshal(record, &s.header) != nil || !s.header.valid() {
			return errMalformed
		}
		s.first, s.end = s.header.span()
		return nil
	}
	var rows []row
	if gob.NewDecoder(bytes.NewReader(record)).Decode(&rows) != nil {
		return errMalformed
	}
	for _, r := range rows {
		if r.Index != s.first+len(s.rows) || r.Index >= s.end || !s.header.fits(r) {
			return errMalformed
		}
		s.rows = append(s.rows, r)
	}
	return nil
}

func (h *header) valid() bool {
	if h == nil || h.Plans == nil {
		return false
	}
	e := h.Ensemble
	unknownGroup := func(name string) bool { return !slices.Contains(h.Names.Minorities, name) }
	return h.Shard.valid() && len(h.Plans.Plans) > 0 && len(h.Names.Methods) == 1 &&
		0 < len(e.Landmarks) && len(e.Landmarks) < e.Size && e.Size <= maxMembers &&
		slices.Min(e.Landmarks) >= 0 && slices.Max(e.Landmarks) < e.Size &&
		!slices.ContainsFunc(h.LargeGroups, unknownGroup)
}

// fits reports whether a row has the lengths that the header promises.
func (h *header) fits(r row) bool {
	p, features, planCount := r.Profile, len(h.Names.Features), len(h.Plans.Plans)
	if (p.Change == nil) != h.isLandmark(r.Index) || r.Index >= planCount && p.Districts != h.Ensemble.Districts {
		return false
	}
	if c := p.Change; c != nil &&
		(len(c.Methods) != 1 || len(c.Methods[0].Scores) != features || len(c.Methods[0].Named) != features) {
		return false
	}
	sharesFit := h.Names.Votes && len(p.DemShares) == p.Districts || !h.Names.Votes && p.DemShares == nil
	if p.DemSeats < 0 || p.DemSeats > float64(p.Districts) || !sharesFit {
		return false
	}
	return len(r.ToEarlier) == h.earlier(r.Index) && len(r.PeopleMoved) == min(r.Index, planCount) &&
		len(r.ToLandmarks) == len(h.Ensemble.Landmarks) &&
		len(p.Features) == features && len(p.Minorities) == len(h.Names.Minorities) &&
		!slices.ContainsFunc(slices.Concat(p.Features, p.Minorities), func(values []float64) bool {
			return len(values) != p.Districts
		})
}

// fit fits the settings to the study, unless a checkpoint was begun under
// another method by a release that did not fall back on GW. Distances by two
// methods cannot be mixed, so such a run is finished as it began.
func fit(
	ctx context.Context, study *plans.Study, settings plans.Settings, checkpoint string,
) (plans.Settings, []geo.Warning) {
	settings, warnings := study.Fit(settings)
	if len(study.State.Features) > 0 || checkpoint == "" || settings.Validate() != nil {
		return settings, warnings
	}
	s, err := load(ctx, checkpoint) // Whatever is wrong with it is for resume to report.
	if err != nil || s.header == nil || slices.Equal(s.header.Names.Methods, settings.Methods) {
		return settings, warnings
	}
	settings.Methods = s.header.Names.Methods
	return settings, nil
}

type checkpoint struct{ *journal.Writer }

// resume opens a run's checkpoint, new or not, and returns the rows in it.
func resume(ctx context.Context, path string, h *header) (*checkpoint, []row, error) {
	s, err := load(ctx, path)
	switch {
	case ctx.Err() != nil:
		return nil, nil, ctx.Err()
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return nil, nil, fmt.Errorf("cannot continue from %s: %w; move it away or name another file", path, err)
	case s.header == nil:
	case s.header.Identity != h.Identity:
		return nil, nil, fmt.Errorf("%s holds work done with %s; delete it to start again, or name another file",
			path, h.Identity.difference(s.header.Identity))
	case s.header.Shard != h.Shard:
		return nil, nil, fmt.Errorf("%s holds shard %s, not %s; name another file", path, s.header.Shard, h.Shard)
	default:
		h.noteRelease(s.header)
	}

	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return nil, nil, fmt.Errorf("cannot make the folder of %s: %w", path, err)
	}
	w, err := journal.Continue(path, s.intact)
	if err != nil {
		return nil, nil, fmt.Errorf("cannot write a checkpoint: %w", err)
	}
	if s.header == nil {
		record, err := json.Marshal(h)
		if err == nil {
			err = w.Append(record)
		}
		if err != nil {
			return nil, nil, errors.Join(err, w.Close())
		}
	}
	return &checkpoint{w}, s.rows, nil
}

func (c *checkpoint) save(rows []row) error {
	var record bytes.Buffer
	if err := gob.NewEncoder(&record).Encode(rows); err != nil {
		return err
	}
	return c.Append(record.Bytes())
}
