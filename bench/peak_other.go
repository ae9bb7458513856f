//go:build !unix

package main

import "os"

// peakBytes returns 0, because this system does not report memory with an exit status.
func peakBytes(*os.ProcessState) int64 { return 0 }
