package pictures

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo"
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
	moved  bool
	region *atlas.Region
}

// cutPieces returns the pieces that maps draw over whole districts.
func (m *Maps) cutPieces(p *index.Pair) []piece {
	units := m.result.Map
	shapes := map[[2]int][]orb.MultiPolygon{}
	for unit, to := range units.Plans[p.B].Assignment {
		if key := [2]int{units.Plans[p.A].Assignment[unit], to}; to != plans.Unassigned {
			shapes[key] = append(shapes[key], units.Shapes[unit])
		}
	}
	matched, leftOver := map[[2]int]bool{}, map[int]bool{}
	for _, d := range p.Districts {
		matched[[2]int{d.InA, d.InB}] = d.Matched
		leftOver[d.InB] = leftOver[d.InB] || !d.Matched
	}
	var pieces []piece
	inOrder := func(k, l [2]int) int { return slices.Compare(k[:], l[:]) }
	for _, key := range slices.SortedFunc(maps.Keys(shapes), inOrder) {
		// What stayed is only drawn on the card of a left-over district.
		if from, to := key[0], key[1]; !matched[key] || leftOver[to] {
			pieces = append(pieces, piece{
				from: from, to: to, moved: !matched[key] && from != plans.Unassigned,
				region: m.atlas.Part(geo.Dissolve(shapes[key]), m.districts[p.B][to]),
			})
		}
	}
	return pieces
}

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
		Name: "moved-" + p.Slug, Title: "The precincts that changed district", Note: m.croppedNote(), Data: data,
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
	var changed []*atlas.Region
	for _, d := range p.Changed() {
		changed = append(changed, m.regions(p, d)...)
	}
	// A change in one corner is drawn alone, and large.
	frame := m.atlas.Frame(changed...)
	zoomed := atlas.Share(frame) < 0.6
	if !zoomed {
		frame = m.atlas.State
	}
	if !zoomed || width < figure.Full {
		return m.drawMovedIn(p, atlas.NewView("", frame, width, 280), zoomed)
	}
	const locatorWidth = 120
	locator := atlas.NewView("", m.atlas.State, locatorWidth, locatorWidth)
	for i, region := range m.districts[p.B] {
		locator.Draw(region, figure.Style{Fill: cmp.Or(m.color(p, p.PairOf(p.B, i)), figure.Land)})
	}
	locator.Box(frame, "")
	detail := m.drawMovedIn(p, atlas.NewView("", frame, width-locatorWidth-figure.Gutter, 230), zoomed)
	d := &figure.Drawing{Width: width, Height: max(detail.Height, locator.Height)}
	d.Place(detail, figure.At(0, 0))
	d.Place(locator.Drawing, figure.At(width-locatorWidth, 0))
	return d
}

func (m *Maps) drawMovedIn(p *index.Pair, view atlas.View, zoomed bool) *figure.Drawing {
	narrow, lookOf := view.Width <= figure.Half, m.byPairing(p)
	var labels []atlas.Label
	for i, region := range m.districts[p.B] {
		look := lookOf(p.B, i)
		if look.color == 0 && zoomed {
			continue
		}
		text := m.result.Plans[p.B].Districts[i].Label
		labels = append(labels, atlas.Label{Region: region, Text: text, Strong: look.color != 0})
		view.Mark(look.hook, func() {
			if look.color == 0 {
				view.Draw(region, figure.Style{Fill: figure.Land, Stroke: figure.Paper, Width: 0.6})
				return
			}
			view.Draw(region, figure.Style{Fill: figure.Wash})
			for _, piece := range m.pairs[p].pieces {
				if piece.moved && piece.to == i {
					view.Draw(piece.region, figure.Style{Fill: look.color})
				}
			}
		})
	}
	line := districtLine
	if len(labels) > crowded || narrow {
		line.Width /= 2
	}
	for _, label := range labels {
		if label.Strong {
			view.Draw(label.Region, line)
		}
	}
	size := 9.0
	if len(labels) > crowded/2 || narrow {
		size = labelSize
	}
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
			Label: fmt.Sprintf("%s from district %s to %s", amount, format.Label(move.from), format.Label(move.District)),
		})
	}
	stayed := figure.Style{Fill: figure.Wash, Stroke: figure.Ink, Width: 0.5}
	return append(swatches, figure.Swatch{Style: stayed, Label: "Stayed in its district"})
}
