package ensemble

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/redist/redist/ensemble/internal/stream"
)

var (
	planExtension = regexp.MustCompile(`(?i)\.(csv|tsv|jsonl)(\.(gz|bz2|xz|zst))?$`)
	digits        = regexp.MustCompile(`[0-9]+`)
)

// planFiles lists the files of plans in a folder and below it. Numbers in names
// sort by value, since the order of the members is that of their chain.
func planFiles(ctx context.Context, folder fs.FS) (names []string, err error) {
	padded := map[string]string{}
	err = fs.WalkDir(folder, ".", func(name string, entry fs.DirEntry, err error) error {
		if err := cmp.Or(err, ctx.Err()); err != nil || name == "." {
			return err
		}
		hidden := strings.HasPrefix(entry.Name(), ".")
		if hidden && entry.IsDir() {
			return fs.SkipDir
		}
		if !hidden && !entry.IsDir() && planExtension.MatchString(name) {
			names = append(names, name)
			padded[name] = digits.ReplaceAllStringFunc(name, func(number string) string {
				return fmt.Sprintf("%020s", number)
			})
		}
		return nil
	})
	slices.SortStableFunc(names, func(a, b string) int { return cmp.Compare(padded[a], padded[b]) })
	return names, err
}

// readFolder visits the plans of each file. Among several files, a table is one plan, named after its file.
func readFolder(ctx context.Context, folder fs.FS, units stream.Units, visit stream.Visit) error {
	names, err := planFiles(ctx, folder)
	if err != nil {
		return err
	}
	for _, file := range names {
		open := func() (io.ReadCloser, error) { return folder.Open(file) }
		stem := planExtension.ReplaceAllString(path.Base(file), "")
		isTable := !strings.Contains(strings.ToLower(path.Base(file)), ".jsonl")
		count := 0
		err := stream.Read(ctx, open, units, func(name string, labels []string) error {
			count++
			switch {
			case len(names) == 1:
			case !isTable:
				name = fmt.Sprintf("%s:%d", stem, count)
			case count == 1:
				name = stem
			default:
				return errors.New("it has more than one column of districts; keep only the ID and the district")
			}
			return visit(name, labels)
		})
		if err != nil {
			return fmt.Errorf("%s: %w", file, err)
		}
		if count == 0 {
			return fmt.Errorf("%s holds no plan; remove it", file)
		}
	}
	return nil
}
