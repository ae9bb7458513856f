// Package prepare puts features onto precincts from the files that agencies
// publish: tables joined by ID, tracts and block groups by interpolation, and
// GeoTIFF rasters by zonal statistics.
//
// A [Recipe] names the sources. [Build] follows it, and [Result.Write] stores
// the precincts with a config that describes their columns.
//
// A unit for which a source has no data is left missing and is named in a
// warning, as is any part of a count that falls on no unit.
package prepare
