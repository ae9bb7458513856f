// Package wildcard expands *, ? and [...] in the names of files, which the shells of Windows leave to the program.
package wildcard

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
)

// In reports whether a name has a wildcard.
func In(name string) bool { return strings.ContainsAny(name[len(filepath.VolumeName(name)):], "*?[") }

// Expand returns the files that a name stands for, in order of name: itself if it exists, or
// else those that it matches. Each keeps what the name has after the file, as in
// "*.zip#house" or "*.shp:DISTRICT". As in a shell, a wildcard matches no leading dot.
func Expand(name string) []string {
	for end := len(name); end > len(filepath.VolumeName(name)); end = strings.LastIndexAny(name[:end], "#:") {
		var files []string
		for _, file := range matches(name[:end]) {
			// A folder has no parts to choose among, so the sign belongs to some other name.
			if info, err := os.Stat(file); end == len(name) || err == nil && !info.IsDir() {
				files = append(files, file+name[end:])
			}
		}
		if files != nil {
			return files
		}
	}
	return nil
}

func matches(pattern string) []string {
	if _, err := os.Lstat(pattern); err == nil || os.IsPermission(err) { // whoever opens it reports that
		return []string{pattern}
	}
	if !In(pattern) {
		return nil
	}
	dir, base := filepath.Split(filepath.Clean(pattern))
	dirs := []string{dir}
	if In(dir) {
		dirs = matches(dir)
	}
	// Brackets are common in the names of downloads, so they make a class only if nothing has them.
	if files := matchesIn(dirs, strings.NewReplacer("[", "[[]", `\`, `\\`).Replace(base)); files != nil {
		return files
	}
	return matchesIn(dirs, base)
}

func matchesIn(dirs []string, base string) []string {
	var files []string
	for _, dir := range dirs {
		entries, _ := os.ReadDir(filepath.Clean(dir)) // what cannot be listed holds no match
		for _, entry := range entries {
			if fits(base, entry.Name()) {
				files = append(files, filepath.Join(dir, entry.Name()))
			}
		}
	}
	return files
}

func fits(pattern, name string) bool {
	// Excel keeps a lock file named ~$... beside an open workbook.
	for _, hidden := range []string{".", "~$"} {
		if strings.HasPrefix(name, hidden) && !strings.HasPrefix(pattern, hidden) {
			return false
		}
	}
	if runtime.GOOS == "windows" {
		pattern, name = strings.ToLower(pattern), strings.ToLower(name)
	}
	ok, _ := filepath.Match(pattern, name) // a malformed pattern matches nothing
	return ok
}
