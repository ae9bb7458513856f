package index

import (
	"cmp"
	"slices"
	"strings"

	"github.com/redist/redist/plans"
)

// Public returns a text with the names of the result's files in place of their
// paths, so that a page tells nothing of the folders on its maker's machine.
func (r *Result) Public(text string) string { return r.hideFolders.Replace(text) }

// hideFolders replaces only whole paths that are known, never a folder's name where it is a word of a sentence.
func hideFolders(r *plans.Result, more ...string) *strings.Replacer {
	paths := append(more, r.State.File)
	for _, f := range r.Inputs {
		paths = append(paths, f.Name)
	}
	for _, plan := range r.Plans {
		paths = append(paths, plan.File)
	}
	slices.SortFunc(paths, func(a, b string) int { return cmp.Or(len(b)-len(a), cmp.Compare(a, b)) })
	var pairs []string
	for _, path := range paths {
		if name := FileName(path); name != path {
			pairs = append(pairs, path, name)
		}
	}
	return strings.NewReplacer(pairs...)
}

// FileName returns the last part of a path, which may have been written on another system.
func FileName(path string) string {
	const separators = `/\`
	path = strings.TrimRight(path, separators)
	return path[strings.LastIndexAny(path, separators)+1:]
}
