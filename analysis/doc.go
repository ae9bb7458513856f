// Package analysis is redist's pipeline: one call from a request to a result and its report.
//
// Each call first looks for whatever would stop it, then loads the files, fits the
// settings to them once, measures, and writes the report. It prints nothing, obeys
// its context, and uses no more threads than the settings allow. A front end only
// fills in a [Request] and shows what comes back.
package analysis
