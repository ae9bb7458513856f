// Package version tells which release of this module is running.
package version

import (
	"runtime/debug"
	"strings"
)

const module = "github.com/redist/redist"

// release is set by the linker in release archives.
var release string

// String returns the release, the version that Go recorded for the module, or "devel".
func String() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, m := range append(info.Deps, &info.Main) {
			if m.Path == module && strings.HasPrefix(m.Version, "v") {
				return m.Version
			}
		}
	}
	return "devel"
}
