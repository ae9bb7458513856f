// Package district turns a layer of units, such as precincts, into a state: a
// connected graph with standardized features. Any set of its units can then be
// made into a space for package fsfgw.
//
// Units are numbered in the order of their IDs, so the row order of a file
// never changes a result.
package district
