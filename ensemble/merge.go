package ensemble

import (
	"context"
	"errors"
	"fmt"
	"strconv"

	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/remedy"
)

// Merge joins the files of [RunShard] into the result that [Run] would give. It
// needs none of the inputs. It refuses shards that are missing, unfinished,
// given twice or from another run.
func Merge(ctx context.Context, paths []string) (*Result, error) {
	if len(paths) == 0 {
		return nil, errors.New("there are no shards to merge")
	}
	type shard struct {
		stored
		path string
	}
	var model *header
	shards := map[int]shard{}
	for _, path := range paths {
		s, err := loadShard(ctx, path)
		if err != nil {
			return nil, err
		}
		if model == nil {
			model = s.header
		}
		part := s.header.Shard
		if other := model.Identity.difference(s.header.Identity); other != "" {
			return nil, fmt.Errorf("%s was made with %s than %s; merge the shards of one run", path, other, paths[0])
		}
		if part.Count != model.Shard.Count {
			return nil, fmt.Errorf("%s is one of %d shards and %s one of %d; merge the shards of one run",
				path, part.Count, paths[0], model.Shard.Count)
		}
		if twin, doubled := shards[part.Index]; doubled {
			return nil, fmt.Errorf("%s and %s are both shard %s; give it once", twin.path, path, part)
		}
		shards[part.Index] = shard{s, path}
	}

	var rows []row
	var missing []string
	for index := 1; index <= model.Shard.Count; index++ {
		s, ok := shards[index]
		if !ok {
			missing = append(missing, strconv.Itoa(index))
		}
		rows = append(rows, s.rows...)
	}
	if n := len(missing); n > 0 {
		return nil, fmt.Errorf("%s %s of %d %s missing; run %s and merge again",
			words.Pick(n, "shard", "shards"), words.List(missing, 20), model.Shard.Count,
			words.Pick(n, "is", "are"), words.Pick(n, "it", "them"))
	}
	first := shards[1].header
	for index := 2; index <= model.Shard.Count; index++ {
		first.noteRelease(shards[index].header)
	}
	return analyze(ctx, first, rows)
}

func loadShard(ctx context.Context, path string) (stored, error) {
	s, err := load(ctx, path)
	switch {
	case ctx.Err() != nil:
		return s, ctx.Err()
	case err != nil:
		return s, remedy.Errorf("cannot merge %s: %w; give the files that %s wrote", path, err, remedy.Shard)
	case s.header == nil:
		return s, fmt.Errorf("%s is empty or damaged; run its shard again", path)
	case len(s.rows) < s.end-s.first:
		return s, fmt.Errorf("%s is unfinished or damaged, with %d of its %d plans; "+
			"run shard %s again, and it will continue", path, len(s.rows), s.end-s.first, s.header.Shard)
	}
	return s, nil
}
