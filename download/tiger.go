package download

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path"
	"strconv"
	"strings"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/remedy"
)

// tigerURL returns the address of a year's TIGER/Line file for a state's FIPS code, or for "us".
func tigerURL(vintage int, folder, area, layer string) string {
	return fmt.Sprintf("https://%s/geo/tiger/TIGER%d/%s/tl_%d_%s_%s.zip",
		censusFiles, vintage, strings.ToUpper(folder), vintage, area, layer)
}

// vintages returns the years of the TIGER/Line files that hold a plan, the best first.
// The Bureau collects plans for each even year, and repeats them in the next year's files.
func (e Enacted) vintages() []int {
	switch {
	case e.Year == firstYear: // The files of 2012 still have the districts of 2010.
		return []int{firstYear + 1}
	case e.Year%2 == 1 && e.Year > firstYear+1:
		return []int{e.Year, e.Year - 1}
	case e.Year%2 == 1:
		return []int{e.Year}
	}
	return []int{e.Year, e.Year + 1}
}

// layer returns the Bureau's name for the plan's layer, and that of its column of districts.
func (e Enacted) layer() (name, column string) {
	if e.Chamber != Congress {
		return string(e.Chamber), strings.ToUpper(string(e.Chamber)) + "ST"
	}
	congress := congressOf(e.Year)
	if e.Year == unreportedYear {
		congress--
	}
	return fmt.Sprint("cd", congress), fmt.Sprintf("CD%dFP", congress)
}

// file describes the plan in one vintage. Before 2022, one file has the congressional districts of all states.
func (e Enacted) file(vintage int) File {
	layer, _ := e.layer()
	file := File{State: e.State.Code, Kind: KindPlan, Vintage: vintage}
	file.URL = tigerURL(vintage, string(e.Chamber), e.State.FIPS, layer)
	file.Name = path.Base(file.URL)
	if file.Extract = e.Chamber == Congress && vintage < 2022; file.Extract {
		file.URL = tigerURL(vintage, string(e.Chamber), "us", layer)
		file.Name = strings.TrimSuffix(file.Name, ".zip") + ".geojson"
	}
	return file
}

// Plan returns the outlines of an enacted plan.
func (c Cache) Plan(ctx context.Context, plan Enacted) (File, error) {
	if err := cmp.Or(plan.Validate(), c.checkFormat()); err != nil {
		return File{}, err
	}
	vintages := plan.vintages()
	for _, vintage := range vintages {
		if file, ok := c.find(ctx, plan.State.Code, plan.file(vintage).Name); ok {
			return file, nil
		}
	}
	var first error
	advice := remedy.Textf("try again, or get that file by hand and give it in place of %s", plan.Name())
	for _, vintage := range vintages {
		file, err := c.obtain(ctx, plan.file(vintage), func(j *job) error { return j.getPlan(ctx, plan) })
		if err == nil {
			return file, nil
		}
		first = cmp.Or(first, err)
		// The Bureau has been seen to serve a page for a file that it lists but lacks.
		if !errors.Is(err, ErrNotPublished) && !errors.Is(err, errWebPage) {
			break
		}
	}
	if errors.Is(first, ErrNotPublished) {
		advice = remedy.Textf("new maps reach the Census Bureau late, so get the plan from the state "+
			"and give its file in place of %s", plan.Name())
	}
	what := "the plan " + plan.Name() + " of " + plan.State.Name
	return File{}, c.failure(ctx, what, plan.file(vintages[0]).URL, first, advice)
}

func (j *job) getPlan(ctx context.Context, plan Enacted) error {
	var own *geo.Layer
	check := func(layer *geo.Layer) (err error) {
		own, err = j.districtsOf(layer, plan)
		return err
	}
	if !j.file.Extract {
		return j.getLayer(ctx, "*.shp", check)
	}

	extract := j.file.Path
	national := strings.TrimSuffix(extract, ".geojson") + ".zip"
	j.file.Path = national
	if err := j.getLayer(ctx, "*.shp", check); err != nil {
		return err
	}
	os.Remove(national)
	j.file.Path = extract
	_, err := geo.Write(extract, own)
	return j.diskError(err)
}

// districtsOf checks that a layer is the plan, notes what it says of itself, and returns the state's districts.
func (j *job) districtsOf(layer *geo.Layer, plan Enacted) (*geo.Layer, error) {
	_, name := plan.layer()
	states, districts := firstColumn(layer, "STATEFP", "STATEFP20"), firstColumn(layer, name, name+"20")
	if states == nil || districts == nil {
		return nil, fmt.Errorf("what came lacks the column STATEFP or %s, "+
			"so it is another plan or its layout has changed", name)
	}
	own := &geo.Layer{CRS: layer.CRS}
	var labels []string
	for row, state := range states.Texts() {
		if state == plan.State.FIPS {
			labels, own.Shapes = append(labels, districts.Text(row)), append(own.Shapes, layer.Shapes[row])
		}
	}
	if labels == nil || len(labels) < layer.Len() && !j.file.Extract {
		return nil, errors.New("what came has the districts of another state")
	}
	own.Columns = []*geo.Column{geo.TextColumn(districts.Name, labels)}
	j.file.Rows, j.file.Column = len(labels), districts.Name
	if session := firstColumn(layer, "LSY", "LSY20"); session != nil {
		j.file.Session, _ = strconv.Atoi(session.Text(0)) // It stays unknown if it is no year.
	}
	return own, nil
}
