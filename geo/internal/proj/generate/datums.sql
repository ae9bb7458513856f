-- Every name of every EPSG datum, with the numbers of its transformation to WGS 84, or '' if none will do.
WITH
area AS (
	SELECT object_table_name AS kind, object_code AS code, extent.name, south_lat AS south, north_lat AS north,
		west_lon AS west, east_lon + 360 * (east_lon < west_lon) AS east
	FROM usage JOIN extent ON extent.auth_name = extent_auth_name AND extent.code = extent_code
	WHERE object_auth_name = 'EPSG'
),
unit AS (SELECT code, conv_factor AS size FROM unit_of_measure WHERE auth_name = 'EPSG'),
candidate AS (
	SELECT datum.code AS datum, h.code, h.accuracy, semi_major_axis * axis.size AS axis,
		tx * length.size AS tx, ty * length.size AS ty, tz * length.size AS tz, rx, ry, rz,
		-- A coordinate frame rotation (9607) turns the other way from a position vector (9606).
		iif(method_code = 9607, -1, 1) * angle.size AS turn, scale_difference * ratio.size AS scale
	FROM helmert_transformation h
	JOIN geodetic_crs crs ON crs.auth_name = 'EPSG' AND crs.code = source_crs_code
	JOIN geodetic_datum datum ON datum.auth_name = 'EPSG' AND datum.code = crs.datum_code
	JOIN ellipsoid ON ellipsoid.auth_name = 'EPSG' AND ellipsoid.code = ellipsoid_code
	JOIN area need ON need.kind = 'geodetic_crs' AND need.code = crs.code
	JOIN area has ON has.kind = 'helmert_transformation' AND has.code = h.code
	JOIN unit axis ON axis.code = ellipsoid.uom_code
	JOIN unit length ON length.code = translation_uom_code
	LEFT JOIN unit angle ON angle.code = rotation_uom_code
	LEFT JOIN unit ratio ON ratio.code = scale_difference_uom_code
	WHERE h.auth_name = 'EPSG' AND NOT h.deprecated AND NOT datum.deprecated AND target_crs_code = 4326
		AND method_code IN (9603, 9606, 9607) AND prime_meridian_code = 8901
		-- Good to a few metres, on land, over nearly all of the datum's area.
		AND h.accuracy <= 6 AND (has.name NOT LIKE '%offshore%' OR has.name LIKE '%onshore%')
		AND max(min(has.east, need.east) - max(has.west, need.west), 0)
			* max(min(has.north, need.north) - max(has.south, need.south), 0)
			>= 0.8 * (need.east - need.west) * (need.north - need.south)
),
best AS (SELECT *, row_number() OVER (PARTITION BY datum ORDER BY accuracy, code DESC) AS place FROM candidate),
name AS (
	SELECT code, name FROM geodetic_datum WHERE auth_name = 'EPSG' AND NOT deprecated
	UNION SELECT code, alt_name FROM alias_name JOIN geodetic_datum USING (auth_name, code)
	WHERE table_name = 'geodetic_datum' AND auth_name = 'EPSG' AND NOT deprecated
)
SELECT name.name, iif(best.code IS NULL, '', printf('%d %g %.4f %.12g %.12g %.12g %.12g %.12g %.12g %.12g',
	best.code, accuracy, axis, tx, ty, tz, rx * turn, ry * turn, rz * turn, scale))
FROM name LEFT JOIN best ON best.datum = name.code AND place = 1
	-- Modern datums are taken as WGS 84 itself.
	AND (abs(axis - 6378137) > 0.5 OR tx * tx + ty * ty + tz * tz > 100)
