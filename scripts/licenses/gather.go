package main

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// licenseName matches a file of terms, or a folder of such files.
var licenseName = regexp.MustCompile(`(?i)licen[cs]e|^(copying|copyright|notice|patents|ofl)\b`)

// otherNames gives the files of terms that licenseName misses, by the folder of the packages that they cover.
var otherNames = map[string]string{"golang.org/x/image/font/gofont": "ttfs/README"}

// gather returns every licence that covers one of the packages, each once, under a heading that says whose it is.
func gather(packages []goPackage) ([]byte, error) {
	files := map[string]string{} // by heading
	for _, p := range packages {
		names, err := licensesOf(p)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", p.ImportPath, err)
		}
		if len(names) == 0 {
			return nil, fmt.Errorf("%s has no licence file; find its terms before releasing it", p.ImportPath)
		}
		for _, name := range names {
			heading := strings.TrimSpace(p.Module.Path+" "+p.Module.Version) + ": " + name
			files[heading] = filepath.Join(p.Module.Dir, name)
		}
	}

	text := []byte("The commands redist and fsfgw contain code and fonts by others, under these terms.\n")
	for _, heading := range slices.Sorted(maps.Keys(files)) {
		terms, err := os.ReadFile(files[heading])
		if err != nil {
			return nil, err
		}
		text = fmt.Appendf(text, "\n\n======== %s ========\n\n%s", heading, terms)
	}
	return text, nil
}

// licensesOf looks in a package's folder and in each above it. The names are relative to the module.
func licensesOf(p goPackage) (names []string, err error) {
	module := os.DirFS(p.Module.Dir)
	folder, err := filepath.Rel(p.Module.Dir, p.Dir)
	if err != nil {
		return nil, err
	}
	for folder = filepath.ToSlash(folder); ; folder = path.Dir(folder) {
		found, err := licensesIn(module, folder)
		if err != nil {
			return nil, err
		}
		names = append(names, found...)
		if name, ok := otherNames[path.Join(p.Module.Path, folder)]; ok {
			names = append(names, path.Join(folder, name))
		}
		if folder == "." {
			return names, nil
		}
	}
}

func licensesIn(module fs.FS, folder string) (names []string, err error) {
	entries, err := fs.ReadDir(module, folder)
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		if !licenseName.MatchString(entry.Name()) {
			continue
		}
		err := fs.WalkDir(module, path.Join(folder, entry.Name()), func(name string, d fs.DirEntry, err error) error {
			if err == nil && !d.IsDir() && path.Ext(name) != ".go" {
				names = append(names, name)
			}
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return names, nil
}
