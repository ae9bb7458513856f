"""Prints what PROJ makes of each EPSG transformation given as an argument, as JSON lines."""
import json
import os
import sqlite3
import sys

from osgeo import gdal, osr

osr.UseExceptions()
gdal.SetConfigOption("OSR_USE_NON_DEPRECATED", "NO")
paths = [os.path.join(folder, "proj.db") for folder in osr.GetPROJSearchPaths()]
database = sqlite3.connect(next(filter(os.path.exists, paths)))
wgs84 = osr.SpatialReference()
wgs84.ImportFromEPSG(4326)
for code in sys.argv[1:]:
    query = "SELECT source_crs_code FROM helmert_transformation WHERE auth_name = 'EPSG' AND code = ?"
    system = osr.SpatialReference()
    system.ImportFromEPSG(int(database.execute(query, [code]).fetchone()[0]))
    options = osr.CoordinateTransformationOptions()
    options.SetOperation("urn:ogc:def:coordinateOperation:EPSG::" + code)
    shift = osr.CoordinateTransformation(system, wgs84, options)
    area = system.GetAreaOfUse()
    west, south, north = area.west_lon_degree, area.south_lat_degree, area.north_lat_degree
    points = []
    for share in 0.02, 0.4, 0.97:
        lon = (west + share * ((area.east_lon_degree - west) % 360 or 360) + 180) % 360 - 180
        lat = south + share * (north - south)
        to_lat, to_lon, _ = shift.TransformPoint(lat, lon)
        points.append([lon, lat, to_lon, to_lat])
    texts = [system.ExportToWkt(["FORMAT=" + form]) for form in ("WKT1_GDAL", "WKT1_ESRI", "WKT2_2018")]
    print(json.dumps({"texts": texts, "points": points}))
