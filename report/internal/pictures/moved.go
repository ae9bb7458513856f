package pictures

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/paulmach/orb"

	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/atlas"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
	"github.com/redist/redist/report/internal/sentences"
)

// A piece is the land that a district of the second plan has from one of the
// first, or from [plans.Unassigned].
type piece struct {
	from, to int
	// moved is set where it came from a district other than the matched one.
	moved bool
	// uncertain is set for split units that may not have moved at all.
	uncertain bool
	region    *atlas.Region
}

// cutPieces returns the pieces that maps draw over whole districts.
func (m *Maps) cutPieces(p *index.Pair) []piece {
	type source struct {
		from, to  int
		uncertain bool
	}
	drawn, uncertain := m.result.Map, uncertainUnits(p)
	var sources []source
	units := map[source][]int{}
	for unit, to := range drawn.Plans[p.B].Assignment {
		s := source{drawn.Plans[p.A].Assignment[unit], to, uncertain[drawn.IDs[unit]]}
		if to != plans.Unassigned && units[s] == nil {
			sources = append(sources, s)
		}
		units[s] = append(units[s], unit)
	}
	matched, leftOver := map[[2]int]bool{}, map[int]bool{}
	for _, d := range p.Districts {
		matched[[2]int{d.InA, d.InB}] = d.Matched
		leftOver[d.InB] = leftOver[d.InB] || !d.Matched
	}
	var pieces []piece
	for _, s := range sources {
		// What stayed is only drawn on the card of a left-over district.
		if stayed := matched[[2]int{s.from, s.to}]; !stayed || leftOver[s.to] {
			pieces = append(pieces, piece{
				from: s.from, to: s.to, moved: !stayed && s.from != plans.Unassigned, uncertain: s.uncertain,
				region: m.atlas.Part(m.dissolve(units[s]), m.districts[p.B][s.to]),
			})
		}
	}
	return pieces
}

// uncertainUnits returns the IDs of the units that may not have moved at all.
func uncertainUnits(p *index.Pair) map[string]bool {
	uncertain := map[string]bool{}
	for _, unit := range p.Change.MovedUnits {
		if unit.Uncertain {
			uncertain[unit.ID] = true
		}
	}
	return uncertain
}

// The swatches that every map of what moved shares.
var (
	stayedSwatch = figure.Swatch{
		Style: figure.Style{Fill: figure.Wash, Stroke: figure.Ink, Width: 0.5}, Label: "Stayed in its district",
	}
	uncertainSwatch = figure.Swatch{Style: figure.Style{Fill: figure.Faint}, Label: "Split, and may not have moved"}
)

// Moved maps the units that changed district.
func (m *Maps) Moved(p *index.Pair) []doc.Block {
	if m == nil || p.Change.UnitsMoved == 0 {
		return nil
	}
	data := &doc.Table{Header: []string{"unit", "district_a", "district_b"}}
	for _, unit := range p.Change.MovedUnits {
		data.Add(doc.Texts(unit.ID, unit.From, unit.To)...)
	}
	f := &doc.Figure{
		Name: "moved-" + p.Slug, Title: "The precincts that changed district", Note: m.note(), Data: data,
		Caption: fmt.Sprintf("From %s to %s. What moved has the colour of the district that it joined. "+
			"Lines and numbers are those of %[2]s.", p.NameA, p.NameB),
		Panels: responsive(func(width float64) *figure.Drawing {
			d := m.drawMoved(p, width)
			d.Legend(m.movedLegend(p)...)
			return d
		}),
	}
	if p.Result.State.ShapesOnly {
		f.Title = "The land that changed district"
		f.Note = prose.Sentences("It is drawn in the cells of the grid, so its edges are stepped.", f.Note)
	}
	return []doc.Block{f}
}

var districtLine = figure.Style{Stroke: figure.Ink, Width: 0.6}

func (m *Maps) drawMoved(p *index.Pair, width float64) *figure.Drawing {
	var moved []*atlas.Region
	for _, piece := range m.pairs[p].pieces {
		if piece.moved {
			moved = append(moved, piece.region)
		}
	}
	// A change in one corner is drawn alone, and large.
	frame := atlas.Widen(m.atlas.Frame(moved...))
	if atlas.Share(frame) >= 0.6 {
		return m.drawMovedIn(p, atlas.NewView("", m.atlas.State, width, 280), nil)
	}
	window := func(width float64) *figure.Drawing {
		height := min(width/atlas.Aspect(frame), 250)
		frame = m.atlas.Around(frame, width/height)
		return m.drawMovedIn(p, atlas.NewWindow("", frame, width, height), &frame)
	}
	if width < figure.Full {
		return window(width)
	}
	const locatorWidth = 120
	detail := window(width - locatorWidth - figure.Gutter)
	locator := atlas.NewView("", m.atlas.State, locatorWidth, locatorWidth)
	for i, region := range m.districts[p.B] {
		locator.Draw(region, figure.Style{Fill: cmp.Or(m.color(p, p.PairOf(p.B, i)), figure.Land)})
	}
	locator.Box(frame, "")
	d := &figure.Drawing{Width: width, Height: max(detail.Height, locator.Height)}
	d.Place(detail, figure.At(0, 0))
	d.Place(locator.Drawing, figure.At(width-locatorWidth, 0))
	return d
}

// drawMovedIn draws the whole state, or a window on it.
func (m *Maps) drawMovedIn(p *index.Pair, view *atlas.View, window *orb.Bound) *figure.Drawing {
	s := m.pairScene(p)
	var labels []atlas.Label
	var shown []*atlas.Region
	for i, whole := range m.districts[p.B] {
		region, look := view.Clip(whole), s.lookOf(p.B, i)
		if region == nil {
			continue
		}
		shown = append(shown, region)
		if region == whole || !view.Cramped(region, 2*labelSize) {
			text := format.Label(m.result.Plans[p.B].Districts[i].Label)
			labels = append(labels, atlas.Label{Region: region, Text: text, Strong: look.color != 0})
		}
		view.Mark(look.hook, func() {
			view.Draw(region, figure.Style{Fill: figure.Wash})
			for _, piece := range m.pairs[p].pieces {
				switch {
				case !piece.moved || piece.to != i:
				case piece.uncertain:
					view.Draw(piece.region, uncertainSwatch.Style)
				default:
					view.Draw(piece.region, figure.Style{Fill: look.color})
				}
			}
		})
	}
	m.drawCounties(view, figure.Rule)
	for _, region := range shown {
		view.Draw(region, border(len(shown), view.Width))
	}
	if window != nil {
		view.Box(*window, "")
	}
	size := 9.0
	if len(labels) > crowded/2 || view.Width <= figure.Half {
		size = labelSize
	}
	view.Cities(s.cities, shown, size)
	view.Label(labels, size)
	return view.Drawing
}

// A move is what left a district of the first plan for another than its counterpart.
type move struct {
	from string
	plans.Flow
}

// movedLegend spells out the moves where they are few.
func (m *Maps) movedLegend(p *index.Pair) []figure.Swatch {
	const few = 4
	var moves []move
	for _, d := range p.Districts {
		for _, flow := range d.Left {
			moves = append(moves, move{d.A, flow})
		}
	}
	if len(moves) > few || p.Unequal() {
		moves = nil
	}
	slices.SortStableFunc(moves, func(a, b move) int { return cmp.Compare(b.Units, a.Units) })

	var swatches []figure.Swatch
	for _, move := range moves {
		if move.District == "" {
			continue
		}
		amount := prose.Capital(sentences.Amount(p.Result, move.Flow, true))
		if p.Result.State.ShapesOnly {
			amount = "Land"
		}
		swatches = append(swatches, figure.Swatch{
			Style: figure.Style{Fill: m.color(p, p.PairOf(p.B, p.Result.District(p.B, move.District)))},
			Label: fmt.Sprintf("%s from district %s to %s",
				amount, format.Label(move.from), format.Label(move.District)),
		})
	}
	if len(uncertainUnits(p)) > 0 {
		swatches = append(swatches, uncertainSwatch)
	}
	return append(swatches, stayedSwatch)
}
