package geo

import (
	"context"

	"github.com/redist/redist/internal/consulted"
	"github.com/redist/redist/remedy"
)

// UnusedSetting returns the warning that a setting was given and has no effect. The format and its arguments say why.
func UnusedSetting(setting remedy.Setting, format string, args ...any) Warning {
	return Warningf("unused-setting", nil, "%s has no effect: %s.", setting, remedy.Textf(format, args...))
}

// Track returns a context for reading files, and a way to learn afterwards which of the options none of them needed.
func (o ReadOptions) Track(ctx context.Context) (_ context.Context, unused func() []Warning) {
	ctx, noted := consulted.Track(ctx)
	return ctx, func() (warnings []Warning) {
		if o.CRS.Known() && !noted(remedy.CRS) {
			warnings = append(warnings, UnusedSetting(remedy.CRS, "no file of shapes lacks a coordinate system"))
		}
		if o.Encoding != "" && !noted(remedy.Encoding) {
			warnings = append(warnings, UnusedSetting(remedy.Encoding, "the files' formats fix their own encoding"))
		}
		return warnings
	}
}
