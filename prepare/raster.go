package prepare

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"

	"github.com/paulmach/orb"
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
	file, err := os.Open(step.File)
	if err != nil {
		return nil, errors.Unwrap(err)
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, errors.Unwrap(err)
	}
	raster, err := geotiff.Open(file, info.Size(), cmp.Or(step.Band, 1))
	if err != nil {
		return nil, err
	}
	if raster.Bands > 1 && step.Band == 0 {
		return nil, fmt.Errorf("it has %d bands; choose one as FILE:BAND, or with band in a recipe", raster.Bands)
	}
	b.override(raster, step)
	toCell, err := cellFinder(raster, step.CRS)
	if err != nil {
		return nil, err
	}
	zones := make([]orb.MultiPolygon, len(lonlat))
	err = parallel.Each(ctx, len(lonlat), func(i int) {
		for _, polygon := range lonlat[i] {
			if len(polygon) > 0 && len(polygon[0]) > 0 {
				zones[i] = append(zones[i], project.Polygon(polygon.Clone(), toCell(polygon[0][0])))
			}
		}
	})
	if err != nil {
		return nil, err
	}
	return zonal.Summarize(ctx, raster, zones)
}

// override applies the step's scale, offset and nodata value, and warns if GDAL
// has kept one beside the file that the step does not give.
func (b *builder) override(raster *geotiff.Raster, step Raster) {
	sidecar, _ := os.ReadFile(step.File + ".aux.xml")
	for _, setting := range []struct {
		key, element string
		given, field *float64
	}{
		{"scale", "<Scale>", step.Scale, &raster.Scale},
		{"offset", "<Offset>", step.Offset, &raster.Offset},
		{"nodata", "<NoDataValue", step.NoData, &raster.NoData},
	} {
		if setting.given != nil {
			*setting.field = *setting.given
		} else if bytes.Contains(sidecar, []byte(setting.element)) {
			b.warnf("sidecar-ignored", nil, "%s.aux.xml sets the %s, but is not read; "+
				"if the raster needs it, give %s in a recipe.", step.File, setting.key, setting.key)
		}
	}
}

// cellFinder returns a function that gives, for a polygon near a point, the
// projection from degrees to the raster's columns and rows.
func cellFinder(raster *geotiff.Raster, system string) (func(near orb.Point) orb.Projection, error) {
	const advice = "name it with crs in a recipe, or convert the file with: gdalwarp -t_srs EPSG:4326 IN OUT.tif"
	system = cmp.Or(system, raster.System)
	if system == "" {
		return nil, errors.New("its coordinate system is not given, or not one that is known here; " + advice)
	}
	crs, err := geo.ParseCRS(system)
	if err != nil {
		return nil, fmt.Errorf("%w; %s", err, advice)
	}
	centre := raster.Grid.Point(float64(raster.Width)/2, float64(raster.Height)/2)
	return func(near orb.Point) orb.Projection {
		turn := 0.0
		if crs.FromLonLat(near) == near { // in degrees, where longitudes may run from 0 to 360
			turn = 360 * math.Round((centre[0]-near[0])/360)
		}
		return func(p orb.Point) orb.Point {
			p = crs.FromLonLat(p)
			return raster.Grid.Cell(orb.Point{p[0] + turn, p[1]})
		}
	}, nil
}
