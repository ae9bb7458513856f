// Package blocks reads US Census blocks, the smallest areas for which people are counted and from which
// districts are built.
//
// [Read] takes the Bureau's PL 94-171 files, its block assignment files, its TIGER shapefiles of blocks,
// and any table with a column of block IDs. A [File] gives what its source has of each block: its counts
// of people, a point inside it, its precinct and its city.
package blocks
