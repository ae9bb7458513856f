// Package plans loads redistricting plans, matches their districts, measures
// each pair with package fsfgw, and scores them.
//
// [Load] reads the files into a [Study], and [Compare] turns that into a
// [Result], which is plain data. [MatchDistricts] and [Solver] are the steps of
// a comparison, for programs that measure many plans of their own.
//
// No result depends on the order of rows, on district labels, on which plan
// comes first or on the number of threads.
package plans
