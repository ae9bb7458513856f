package parallel

import (
	"errors"
	"fmt"
	"path"
	"runtime"
	"strings"
)

// ErrPanic is wrapped by the error of a job that panicked.
var ErrPanic = errors.New("internal error")

// catch turns a panic into an error, since no caller could recover one on another goroutine.
func catch(task func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%w in %s: %v; please report it", ErrPanic, panicSite(), cause)
		}
	}()
	return task()
}

// panicSite names the line that panicked. It must be called by the function that recovers.
func panicSite() string {
	const ownFrames = 3 // Callers, this function and the one that recovers
	callers := make([]uintptr, 16)
	frames := runtime.CallersFrames(callers[:runtime.Callers(ownFrames, callers)])
	for {
		frame, more := frames.Next()
		if !more || !strings.HasPrefix(frame.Function, "runtime.") {
			return fmt.Sprintf("%s (%s:%d)", path.Base(frame.Function), path.Base(frame.File), frame.Line)
		}
	}
}
