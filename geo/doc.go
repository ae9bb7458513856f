// Package geo reads and writes layers of polygons with attributes, and answers
// the geometric questions that comparing redistricting plans asks of them:
// which units are neighbours, how much of a unit lies in a district, and how
// large and how long things are on the ground.
//
// [Read] takes shapefiles, GeoJSON, TopoJSON, GeoPackages, GerryChain graphs,
// delimited text, DBF tables, Excel workbooks and zips of these.
//
// A [Layer] keeps its file's own coordinates. A parameter named lonlat takes
// degrees of longitude and latitude, as [Layer.LonLat] returns them; any other
// is treated as planar. Rings may wind either way and need not be valid.
package geo
