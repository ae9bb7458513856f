// Package ensemble places plans among the members of an ensemble made elsewhere.
//
// [Run] streams the ensemble and compares every member with the plans and with a
// few landmarks, evenlySpaced spaced members that play the part of the first plan in
// package chance: each plan and each other member is measured from them alike.
// Members that follow each other along a chain are not independent, and intervals
// and tests allow for that.
//
// A run can keep a checkpoint, or be split by [RunShard] and joined by [Merge].
// Every way gives the same numbers.
package ensemble
