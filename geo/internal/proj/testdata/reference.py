"""Prints what PROJ makes of each system named on standard input, as JSON lines."""
import json
import sys

from osgeo import gdal, osr

osr.UseExceptions()
gdal.SetConfigOption("OSR_USE_NON_DEPRECATED", "NO")
seen = {}
for name in sys.stdin.read().split():
    system = osr.SpatialReference()
    system.SetFromUserInput(name)
    system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    degrees = system.CloneGeogCS()
    degrees.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    forward = osr.CoordinateTransformation(degrees, system)
    area = system.GetAreaOfUse()
    west, south, north = area.west_lon_degree, area.south_lat_degree, area.north_lat_degree
    width = (area.east_lon_degree - west) % 360 or 360
    points = []
    for share in 0.02, 0.4, 0.97:
        lon, lat = (west + share * width + 180) % 360 - 180, south + share * (north - south)
        points.append([lon, lat, *forward.TransformPoint(lon, lat)[:2]])
    # Other dialects are slow to export, so only the first few of each method and unit have them.
    kind = system.GetAttrValue("PROJECTION"), system.GetLinearUnits()
    seen[kind] = seen.get(kind, 0) + 1
    forms = ["WKT1_GDAL", "WKT1_ESRI", "WKT2_2015", "WKT2_2018"] if seen[kind] <= 5 else []
    texts = [system.ExportToWkt(["FORMAT=" + form, "MULTILINE=YES"]) for form in forms]
    print(json.dumps({"name": name, "texts": texts, "points": points}))
