// Exports the annual means that paper.toml reads. Run it in the Earth Engine code
// editor, then start its three tasks. README.md says what has been checked.
var state = ee.FeatureCollection('TIGER/2018/States').filter(ee.Filter.eq('STATEFP', '37'));
var region = state.geometry().bounds().buffer(10000).bounds();

function year(collection) {
  return ee.ImageCollection(collection).filterDate('2020-01-01', '2021-01-01');
}

// The two lowest bits of both quality bands are 0 where the data is good.
function goodMean(collection, band, quality) {
  return year(collection).map(function (image) {
    return image.select(band).updateMask(image.select(quality).bitwiseAnd(3).eq(0));
  }).mean();
}

function save(name, image, metres) {
  Export.image.toDrive({
    image: image.toFloat().unmask(-9999, false),
    description: name,
    region: region,
    scale: metres,
    crs: 'EPSG:4326',
    maxPixels: 1e9,
  });
}

save('ndvi_2020', goodMean('MODIS/061/MOD13Q1', 'NDVI', 'SummaryQA').multiply(0.0001), 250);
save('lst_2020', goodMean('MODIS/061/MOD11A1', 'LST_Day_1km', 'QC_Day').multiply(0.02).subtract(273.15), 1000);
save('ntl_2020', year('NOAA/VIIRS/DNB/ANNUAL_V21').select('average_masked').mean(), 463.83);
