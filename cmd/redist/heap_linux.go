package main

import (
	"runtime"

	"golang.org/x/sys/unix"
)

// useHugePages asks for huge pages under a block of the heap, and frees the block
// untouched for later allocations to fill.
func useHugePages(bytes int) {
	// This is only advice: a system without huge pages refuses, and loses nothing.
	_ = unix.Madvise(make([]byte, bytes), unix.MADV_HUGEPAGE)
	runtime.GC()
}
