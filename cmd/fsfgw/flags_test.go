package main

import (
	"testing"

	"github.com/redist/redist/internal/promise"
)

func TestFlagsAreKept(t *testing.T) {
	promise.Keep(t, "testdata/flags.golden", promise.Flags(newRoot()))
}
