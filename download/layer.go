package download

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/unitid"
)

// getLayer downloads a zipped layer of polygons, and keeps it only if it can be read and passes the check.
func (j *job) getLayer(ctx context.Context, member string, check func(*geo.Layer) error) error {
	if err := j.getZip(ctx, member); err != nil {
		return err
	}
	layer, err := geo.Read(ctx, j.file.Path, geo.ReadOptions{})
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case err != nil:
		err = fmt.Errorf("what came cannot be read: %s", strings.ReplaceAll(err.Error(), j.file.Path, j.file.Name))
	case layer.Shapes == nil || layer.Len() == 0:
		err = errors.New("what came holds no shapes")
	default:
		j.file.Rows = layer.Len()
		err = check(layer)
	}
	if err != nil {
		os.Remove(j.file.Path)
	}
	return err
}

// checkIDs fails if a layer's Census IDs are those of another state.
func (s State) checkIDs(layer *geo.Layer) error {
	if ids := firstColumn(layer, "id", "GEOID20", "GEOID"); ids != nil {
		if name := unitid.State(ids.Texts()); name != "" && strings.TrimPrefix(name, "the ") != s.Name {
			return fmt.Errorf("what came is of %s", name)
		}
	}
	return nil
}

func firstColumn(layer *geo.Layer, names ...string) *geo.Column {
	if i := slices.IndexFunc(names, func(name string) bool { return layer.Column(name) != nil }); i >= 0 {
		return layer.Column(names[i])
	}
	return nil
}
