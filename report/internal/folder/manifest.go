package folder

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/redist/redist/remedy"
)

const (
	manifestName    = ".redist-manifest.json"
	manifestVersion = 1
)

// A manifest lists the files that redist wrote in a folder.
type manifest struct {
	Version int     `json:"version"`
	Files   []entry `json:"files"`
}

type entry struct {
	Name   string `json:"name"`
	SHA256 string `json:"sha256"`
}

func entryFor(name string, data []byte) entry {
	sum := sha256.Sum256(data)
	return entry{name, hex.EncodeToString(sum[:])}
}

func encodeManifest(files []entry) []byte {
	data, _ := json.MarshalIndent(manifest{manifestVersion, files}, "", " ") // Strings cannot fail to encode.
	return append(data, '\n')
}

// A refusal is an error that already says what to do.
type refusal struct{ error }

func (r refusal) Unwrap() error { return r.error }

func refuse(root *os.Root, name, reason string) error {
	return refusal{remedy.Errorf("%s %s; move it away, or choose another folder with %s",
		filepath.Join(root.Name(), name), reason, remedy.Out)}
}

// ownFiles returns the files of the earlier report that are still there. A file
// that was edited since is the user's work, and stands in the way.
func ownFiles(root *os.Root) ([]entry, error) {
	data, err := root.ReadFile(manifestName)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	var m manifest
	if json.Unmarshal(data, &m) != nil || m.Version != manifestVersion {
		return nil, refusal{remedy.Errorf("%s is damaged or from a newer redist, so the files of the earlier "+
			"report cannot be told from yours; choose another folder with %s",
			filepath.Join(root.Name(), manifestName), remedy.Out)}
	}
	var own []entry
	for _, listed := range m.Files {
		data, err := root.ReadFile(listed.Name)
		if errors.Is(err, fs.ErrNotExist) {
			continue
		} else if err != nil {
			return nil, err
		}
		// After a crash a name is listed twice, with its old and its new content.
		switch found := entryFor(listed.Name, data); {
		case !slices.Contains(m.Files, found):
			return nil, refuse(root, listed.Name, "was edited after redist wrote it")
		case !slices.Contains(own, found):
			own = append(own, found)
		}
	}
	return own, nil
}

// checkClear makes sure that writing the named files would lose none of the user's.
func checkClear(root *os.Root, own []entry, names []string) error {
	for _, name := range names {
		if parent := filepath.Dir(name); parent != "." {
			if info, err := root.Lstat(parent); err == nil && !info.IsDir() {
				return refuse(root, parent, "is in the way: the report needs a folder of that name")
			}
		}
		_, err := root.Lstat(name)
		switch {
		case errors.Is(err, fs.ErrNotExist):
		case err != nil:
			return err
		case !slices.ContainsFunc(own, func(e entry) bool { return e.Name == name }):
			return refuse(root, name, "is in the way, and redist did not write it")
		}
	}
	return nil
}
