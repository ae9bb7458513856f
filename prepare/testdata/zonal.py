"""Prints, by ID, the mean of a raster in each shape, or null where it has no data.

GDAL reads the raster, and OGR cuts each cell on a shape's border with the shape.
Usage: zonal.py RASTER LAYER ID N, for every Nth shape, with both files in degrees.
"""
import itertools
import json
import math
import sys

import numpy as np
from osgeo import gdal, ogr

gdal.UseExceptions()
ogr.UseExceptions()
raster, source = gdal.Open(sys.argv[1]), ogr.Open(sys.argv[2])
band = raster.GetRasterBand(1)
stored = band.ReadAsArray()
values = np.where(stored == band.GetNoDataValue(), np.nan, stored * band.GetScale() + band.GetOffset())
west, dx, _, north, _, dy = raster.GetGeoTransform()


def box(left, right, top, bottom):
    x0, x1, y0, y1 = west + left * dx, west + right * dx, north + top * dy, north + bottom * dy
    return ogr.CreateGeometryFromWkt(f"POLYGON(({x0} {y0},{x1} {y0},{x1} {y1},{x0} {y1},{x0} {y0}))")


def totals(shape, left, right, top, bottom):
    """Returns the sums of share × value and of share, halving the window until it is plain."""
    cells = values[top:bottom, left:right]
    part = shape.Intersection(box(left, right, top, bottom))
    share = 0 if part.GetDimension() < 2 else part.GetArea() / abs(dx * dy) / cells.size
    if cells.size == 1 or share == 0 or share > 1 - 1e-10:
        return share * np.array([np.nansum(cells), np.isfinite(cells).sum()])
    if part.GetGeometryType() == ogr.wkbGeometryCollection:
        part = shape  # stray lines would stop the next cut
    if right - left > bottom - top:
        middle = (left + right) // 2
        return totals(part, left, middle, top, bottom) + totals(part, middle, right, top, bottom)
    middle = (top + bottom) // 2
    return totals(part, left, right, top, middle) + totals(part, left, right, middle, bottom)


means = {}
for feature in itertools.islice(source.GetLayer(), 0, None, int(sys.argv[4])):
    shape = feature.GetGeometryRef().MakeValid()
    x0, x1, y0, y1 = shape.GetEnvelope()
    left, right = max(math.floor((x0 - west) / dx), 0), min(math.ceil((x1 - west) / dx), raster.RasterXSize)
    top, bottom = max(math.floor((y1 - north) / dy), 0), min(math.ceil((y0 - north) / dy), raster.RasterYSize)
    total, cover = totals(shape, left, right, top, bottom) if left < right and top < bottom else (0, 0)
    means[feature[sys.argv[3]]] = total / cover if cover > 0 else None
json.dump(means, sys.stdout)
