// Package findings says what is notable in a result, ranked by what matters to
// a voter, as typed data. It holds every rule for what is notable or slight, and
// no words: package report words these findings and puts them in the JSON.
//
// Findings come from a result alone, so a stored result gives the same ones.
package findings
