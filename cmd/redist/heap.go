package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

// firstHeap is about all that a comparison of two plans on precincts allocates.
const firstHeap = 40 << 20

// prepareHeap spares a short run most of its garbage collections and page faults,
// which otherwise take about a quarter of its time. From the first full heap on,
// the collector works as usual.
func prepareHeap() {
	if os.Getenv("GOGC") != "" {
		return
	}
	usual := debug.SetGCPercent(-1)
	useHugePages(firstHeap)
	// The collector waits for 4 MB times its percentage at the least.
	debug.SetGCPercent(100 * firstHeap / (4 << 20))
	runtime.AddCleanup(new([64]byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
}
