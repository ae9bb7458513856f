// Package consulted records which settings some work had a use for, where only code deep within it can tell.
// The record travels with the context, so files that are read at once share it.
package consulted

import (
	"context"
	"sync"

	"github.com/redist/redist/remedy"
)

type key struct{}

// Track returns a context that keeps a record, and a way to ask whether a setting was noted under it.
func Track(ctx context.Context) (_ context.Context, noted func(remedy.Setting) bool) {
	record := new(sync.Map)
	return context.WithValue(ctx, key{}, record), func(setting remedy.Setting) bool {
		_, ok := record.Load(setting)
		return ok
	}
}

// Note records the use of a setting, if the context keeps a record.
func Note(ctx context.Context, setting remedy.Setting) {
	if record, ok := ctx.Value(key{}).(*sync.Map); ok {
		record.Store(setting, true)
	}
}
