package ensemble

import (
	"archive/zip"
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync/atomic"

	"github.com/redist/redist/ensemble/internal/stream"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/ctxio"
	"github.com/redist/redist/plans"
)

// A source reads an ensemble from its start, as often as asked.
type source struct {
	path     string
	isFolder bool
	study    *plans.Study
	units    stream.Units
	files    []geo.File
}

func openSource(ctx context.Context, study *plans.Study, options Options) (*source, error) {
	info, err := os.Stat(options.Against)
	if err != nil {
		return nil, fmt.Errorf("cannot read the ensemble: %w", err)
	}
	if !info.IsDir() && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s can be read only once, and an ensemble is read twice; "+
			"save it to a file, compressed if you like", options.Against)
	}
	s := &source{
		path:     options.Against,
		isFolder: info.IsDir(),
		study:    study,
		units:    stream.Units{Count: len(study.State.IDs), Find: study.State.Unit, UsedOrder: new(atomic.Bool)},
	}
	if options.Graph != "" {
		if s.units.Order, s.files, err = readOrder(ctx, options.Graph, s.units, study.State.Config.ID); err != nil {
			return nil, err
		}
	}
	sum, err := s.checksum(ctx)
	if err != nil {
		return nil, fmt.Errorf("cannot read the ensemble: %w", err)
	}
	s.files = append(s.files, geo.File{Name: s.path, SHA256: sum})
	return s, nil
}

// checksum hashes the file, or a folder's plans one after another.
func (s *source) checksum(ctx context.Context) (string, error) {
	paths := []string{s.path}
	if s.isFolder {
		names, err := planFiles(ctx, os.DirFS(s.path))
		if err != nil {
			return "", err
		}
		paths = nil
		for _, name := range names {
			paths = append(paths, filepath.Join(s.path, name))
		}
	}
	hash := sha256.New()
	for _, path := range paths {
		file, err := os.Open(path)
		if err != nil {
			return "", err
		}
		_, err = io.Copy(hash, ctxio.NewReader(ctx, file))
		file.Close()
		if err != nil {
			return "", err
		}
	}
	return hex.EncodeToString(hash.Sum(nil)), nil
}

// each visits the members in order. An error of visit is returned as it is.
func (s *source) each(ctx context.Context, visit func(*plans.Plan) error) error {
	var stopped error
	count := 0
	named := func(name string, labels []string) error {
		count++
		if name == "" {
			name = strconv.Itoa(count)
		}
		stopped = ctx.Err()
		if stopped == nil {
			stopped = visit(plans.NewPlan(name, labels))
		}
		return stopped
	}
	err := s.read(ctx, named)
	if err != nil {
		// A read that the context cut off can look like a fault of the file.
		return cmp.Or(stopped, ctx.Err(), fmt.Errorf("%s: %w", s.path, err))
	}
	return nil
}

func (s *source) read(ctx context.Context, visit stream.Visit) error {
	switch {
	case s.isFolder:
		return readFolder(ctx, os.DirFS(s.path), s.units, visit)
	case strings.EqualFold(filepath.Ext(s.path), ".zip"):
		archive, err := zip.OpenReader(s.path)
		if err != nil {
			return err
		}
		defer archive.Close()
		return readFolder(ctx, archive, s.units, visit)
	}
	return stream.Read(ctx, func() (io.ReadCloser, error) { return os.Open(s.path) }, s.units, visit)
}
