package prepare

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/redist/redist/geo"
)

// Write stores the precincts in the format that the path's extension names, and
// beside them a config with the extension .toml, whose path it returns.
//
// It refuses to write over a file that the result was built from. It replaces a
// config only if it wrote that config for the same file and nobody has edited it;
// otherwise the new one gets a number, with a warning.
func (r *Result) Write(path string) (configPath string, warnings []geo.Warning, err error) {
	for _, part := range partsOf(path) {
		if r.isInput(part) {
			return "", nil, fmt.Errorf("cannot write %s: %s is one of the inputs, which are never changed; "+
				"choose another name", path, part)
		}
	}
	body, err := r.storedConfig(path).TOML()
	if err != nil {
		return "", nil, err
	}
	if warnings, err = geo.Write(path, r.Layer); err != nil {
		return "", nil, err
	}

	usual := stem(path) + ".toml"
	if text, _ := os.ReadFile(usual); bytes.Equal(afterFirstLine(text), body) {
		return usual, warnings, nil
	}
	configPath = usual
	for n := 2; !r.mayReplace(configPath, path); n++ {
		configPath = fmt.Sprintf("%s.%d.toml", stem(path), n)
	}
	if configPath != usual {
		warnings = append(warnings, geo.Warning{Kind: "config-kept", Message: fmt.Sprintf(
			"%s is an input, was edited or belongs to another file, and is left as it is; the new config is %s.",
			usual, configPath)})
	}
	if err := os.WriteFile(configPath, append(signature(path, body), body...), 0o666); err != nil {
		return "", nil, fmt.Errorf("cannot write the config: %w", err)
	}
	return configPath, warnings, nil
}

// partsOf returns the files that make up a layer at the path.
func partsOf(path string) []string {
	parts := []string{path}
	if strings.EqualFold(filepath.Ext(path), ".shp") {
		for _, extension := range []string{".shx", ".dbf", ".prj", ".cpg"} {
			parts = append(parts, stem(path)+extension, stem(path)+strings.ToUpper(extension))
		}
	}
	return parts
}

// isInput sees through links and other spellings of a path.
func (r *Result) isInput(path string) bool {
	target, err := os.Stat(path)
	return err == nil && slices.ContainsFunc(r.inputs, func(input string) bool {
		info, err := os.Stat(input)
		return err == nil && os.SameFile(info, target)
	})
}

// signature is the first line of a config, by which an unedited one is known.
func signature(layerPath string, body []byte) []byte {
	return fmt.Appendf(nil, "# Written by redist prepare for %q. Once edited, it is never replaced. (%.4x)\n",
		filepath.Base(layerPath), sha256.Sum256(body))
}

func (r *Result) mayReplace(configPath, layerPath string) bool {
	if _, err := os.Lstat(configPath); err != nil {
		return true // it is absent, or writing will report what is wrong with the path
	}
	text, _ := os.ReadFile(configPath)
	return bytes.HasPrefix(text, signature(layerPath, afterFirstLine(text))) && !r.isInput(configPath)
}

func afterFirstLine(text []byte) []byte {
	_, rest, _ := bytes.Cut(text, []byte("\n"))
	return rest
}
