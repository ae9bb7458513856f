package prepare

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"
	"github.com/paulmach/orb/project"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/parallel"
	"github.com/redist/redist/prepare/internal/geotiff"
	"github.com/redist/redist/prepare/internal/zonal"
)

// addRaster adds the mean or the sum of a raster's cells in each precinct.
func (b *builder) addRaster(ctx context.Context, step Raster) error {
	lonlat, err := b.units.LonLatContext(ctx)
	if err != nil {
		return err
	}
	summaries, err := b.summarizeFile(ctx, step, lonlat)
	if err != nil {
		return fmt.Errorf("%s: %w", step.File, err)
	}
	s := series{name: cmp.Or(step.Name, stem(filepath.Base(step.File))), values: make([]float64, len(summaries))}
	var cut, patchy []int
	for unit, z := range summaries {
		s.values[unit] = z.Mean()
		if step.Sum {
			s.values[unit] = z.Sum()
		}
		switch {
		case z.WithData == 0:
		case z.OnGrid < (1-sliver)*z.Area:
			cut = append(cut, unit)
		case z.WithData < z.Area/2:
			patchy = append(patchy, unit)
		}
	}
	b.warnRows("partly-covered", b.units, cut, "%s rests on only the part inside %s for", s.name, step.File)
	b.warnRows("partly-covered", b.units, patchy, "%s rests on less than half of the area, "+
		"the rest having no data in %s, for", s.name, step.File)
	statistic := "mean"
	if step.Sum {
		statistic = "sum"
	}
	b.stepf("Made %s, the %s of the cells of %s in each unit.", s.name, statistic, step.File)
	return b.add(s, step.File, step.Sum)
}

func stem(path string) string { return strings.TrimSuffix(path, filepath.Ext(path)) }

// summarizeFile moves the shapes onto the cells, and not the cells onto the map, so that no value is resampled.
func (b *builder) summarizeFile(ctx context.Context, step Raster, lonlat []orb.MultiPolygon) ([]zonal.Summary, error) {
	b.inputs = append(b.inputs, step.File)
	raster, err := geotiff.OpenFile(step.File, cmp.Or(step.Band, 1))
	if err != nil {
		return nil, err
	}
	defer raster.Close()
	if raster.Bands > 1 && step.Band == 0 {
		return nil, fmt.Errorf("it has %d bands; choose one as FILE:BAND, or with band in a recipe", raster.Bands)
	}
	for _, sidecar := range raster.Applied {
		b.inputs = append(b.inputs, sidecar.Path)
		b.stepf("Read the %s of %s from %s.", sidecar.Note, step.File, sidecar.Path)
	}
	for _, sidecar := range raster.Ignored {
		b.warnf("sidecar-ignored", nil, "%s is not used, but %s.", sidecar.Path, sidecar.Note)
	}
	raster.Scale = *cmp.Or(step.Scale, &raster.Scale)
	raster.Offset = *cmp.Or(step.Offset, &raster.Offset)
	raster.NoData = *cmp.Or(step.NoData, &raster.NoData)
	crs, err := rasterSystem(cmp.Or(step.CRS, raster.System))
	if err != nil {
		return nil, err
	}
	b.Warnings = append(b.Warnings, crs.Warnings(step.File)...)
	zones := make([]orb.MultiPolygon, len(lonlat))
	err = parallel.Each(ctx, len(lonlat), func(i int) { zones[i] = inCells(lonlat[i], raster.Raster, crs) })
	if err != nil {
		return nil, err
	}
	return zonal.Summarize(ctx, raster, zones)
}

func rasterSystem(text string) (geo.CRS, error) {
	const advice = "name it with crs in a recipe, or convert the file with: gdalwarp -t_srs EPSG:4326 IN OUT.tif"
	if text == "" {
		return geo.CRS{}, errors.New("its coordinate system is not given, or not one that is known here; " + advice)
	}
	crs, err := geo.ParseCRS(text)
	if err != nil {
		return geo.CRS{}, fmt.Errorf("%w; %s", err, advice)
	}
	return crs, nil
}

// inCells returns a shape in the raster's columns and rows, cut in two where it crosses the edge of the raster's world.
func inCells(lonlat orb.MultiPolygon, raster *geotiff.Raster, crs geo.CRS) orb.MultiPolygon {
	middle := 0.0
	if crs.Geographic() { // longitudes may run from 0 to 360
		middle = raster.Grid.Point(float64(raster.Width)/2, float64(raster.Height)/2)[0]
	}
	var zone orb.MultiPolygon
	for _, polygon := range lonlat {
		if len(polygon) == 0 || len(polygon[0]) == 0 {
			continue
		}
		bound := polygon.Bound()
		first, last := math.Round((bound.Min[0]-middle)/360), math.Round((bound.Max[0]-middle)/360)
		for turns := first; turns <= last; turns++ {
			part := polygon.Clone()
			if first < last {
				centre := middle + 360*turns
				world := orb.Bound{Min: orb.Point{centre - 180, -91}, Max: orb.Point{centre + 180, 91}}
				part = clip.Polygon(world, part)
			}
			if len(part) > 0 {
				zone = append(zone, project.Polygon(part, func(p orb.Point) orb.Point {
					return raster.Grid.Cell(crs.FromLonLat(orb.Point{p[0] - 360*turns, p[1]}))
				}))
			}
		}
	}
	return zone
}
