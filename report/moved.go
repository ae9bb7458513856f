package report

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/atlas"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/prose"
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
func (p *planPair) cutPieces() []piece {
	shapes := map[[2]int][]orb.MultiPolygon{}
	for unit, to := range p.Map.Plans[p.b].Assignment {
		if key := [2]int{p.Map.Plans[p.a].Assignment[unit], to}; to != plans.Unassigned {
			shapes[key] = append(shapes[key], p.Map.Shapes[unit])
		}
	}
	matched, leftOver := map[[2]int]bool{}, map[int]bool{}
	for _, d := range p.districts {
		matched[[2]int{d.a, d.b}] = d.Matched
		leftOver[d.b] = leftOver[d.b] || !d.Matched
	}
	var pieces []piece
	for _, key := range slices.SortedFunc(maps.Keys(shapes), func(k, l [2]int) int { return slices.Compare(k[:], l[:]) }) {
		// What stayed is only drawn on the card of a left-over district.
		if from, to := key[0], key[1]; !matched[key] || leftOver[to] {
			pieces = append(pieces, piece{
				from: from, to: to, moved: !matched[key] && from != plans.Unassigned,
				region: p.maps.Part(geo.Dissolve(shapes[key]), p.maps.districts[p.b][to]),
			})
		}
	}
	return pieces
}

// A move is what left a district of the first plan for another than its counterpart.
type move struct {
	from string
	plans.Flow
}

// moves lists what left each matched district, largest first.
func (p *planPair) moves() []move {
	var moves []move
	for _, d := range p.districts {
		if d.Matched {
			for _, flow := range d.Left {
				moves = append(moves, move{d.A, flow})
			}
		}
	}
	slices.SortStableFunc(moves, func(m, n move) int { return cmp.Compare(n.Units, m.Units) })
	return moves
}

// moved says how much moved and maps it, where one plan is a redrawing of the other.
func (p *planPair) moved() []doc.Block {
	if p.otherScale() {
		return nil
	}
	var stats doc.Stats
	if people := p.change.PeopleMoved; people != nil {
		stats = append(stats, doc.Item{Lead: prose.Rounded(*people), Text: "people are in a different district, counted by whole precincts and rounded"})
	}
	if !p.State.ShapesOnly {
		stats = append(stats, doc.Item{Lead: words.Number(p.change.UnitsMoved), Text: fmt.Sprintf("of %s changed district", words.Count(p.State.Units, p.unit()))})
	}
	stats = append(stats,
		doc.Item{Lead: prose.Portion(p.change.CoreRetention), Text: fmt.Sprintf("of the %s stayed in the paired district (core retention)", p.basis())},
		doc.Item{Lead: prose.Significant(p.change.VariationOfInformation, 2) + " bits", Text: "variation of information, which is 0 for identical plans"})
	return append([]doc.Block{stats}, p.movedMap()...)
}

func (p *planPair) movedMap() []doc.Block {
	if p.maps == nil || p.change.UnitsMoved == 0 {
		return nil
	}
	data := &doc.Table{Header: []string{"unit", "district_a", "district_b"}}
	for _, unit := range p.change.MovedUnits {
		data.Add(texts(unit.ID, unit.From, unit.To)...)
	}
	draw := func(width float64) *figure.Drawing {
		d := p.drawMoved(width)
		d.Legend(p.movedLegend()...)
		return d
	}
	title, note := "The precincts that changed district", p.croppedNote()
	if p.State.ShapesOnly {
		title, note = "The land that changed district", prose.Sentences("It is drawn in the cells of the grid, so its edges are stepped.", note)
	}
	return []doc.Block{&doc.Figure{
		Name: "moved-" + p.slug, Title: title,
		Caption: fmt.Sprintf("From %s to %s. What moved has the colour of the district that it joined. Lines and numbers are those of %[2]s.", p.nameA, p.nameB),
		Note:    note, Panels: []*figure.Drawing{figure.Responsive(draw)}, Data: data,
	}}
}

var districtLine = figure.Style{Stroke: figure.Ink, Width: 0.6}

func (p *planPair) drawMoved(width float64) *figure.Drawing {
	var changed []*atlas.Region
	for _, d := range p.changed() {
		changed = append(changed, p.regions(d)...)
	}
	// A change in one corner is drawn alone, and large.
	frame := p.maps.Frame(changed...)
	zoomed := atlas.Share(frame) < 0.6
	if !zoomed {
		frame = p.maps.State
	}
	if !zoomed || width < figure.Full {
		return p.drawMovedIn(atlas.NewView("", frame, width, 280), zoomed)
	}
	const locatorWidth = 120
	locator := atlas.NewView("", p.maps.State, locatorWidth, locatorWidth)
	for i, region := range p.maps.districts[p.b] {
		locator.Draw(region, figure.Style{Fill: cmp.Or(p.look(p.b, i).color, figure.Land)})
	}
	locator.Box(frame, "")
	detail := p.drawMovedIn(atlas.NewView("", frame, width-locatorWidth-figure.Gutter, 230), zoomed)
	d := &figure.Drawing{Width: width, Height: max(detail.Height, locator.Height)}
	d.Place(detail, figure.At(0, 0))
	d.Place(locator.Drawing, figure.At(width-locatorWidth, 0))
	return d
}

func (p *planPair) drawMovedIn(view atlas.View, zoomed bool) *figure.Drawing {
	narrow := view.Width <= figure.Half
	var labels []atlas.Label
	for i, region := range p.maps.districts[p.b] {
		look := p.look(p.b, i)
		if look.color == 0 && zoomed {
			continue
		}
		labels = append(labels, atlas.Label{Region: region, Text: p.Plans[p.b].Districts[i].Label, Strong: look.color != 0})
		view.Mark(look.hook, func() {
			if look.color == 0 {
				view.Draw(region, figure.Style{Fill: figure.Land, Stroke: figure.Paper, Width: 0.6})
				return
			}
			view.Draw(region, figure.Style{Fill: figure.Wash})
			for _, piece := range p.maps.pairs[p].pieces {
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

// movedLegend spells out the moves where they are few.
func (p *planPair) movedLegend() []figure.Swatch {
	const few = 4
	stayed := figure.Swatch{Style: figure.Style{Fill: figure.Wash, Stroke: figure.Ink, Width: 0.5}, Label: "Stayed in its district"}
	moves := p.moves()
	if len(moves) > few || p.unequal() {
		return []figure.Swatch{stayed}
	}
	var swatches []figure.Swatch
	for _, m := range moves {
		if m.District == "" {
			continue
		}
		amount := prose.Capital(p.amount(m.Flow, true))
		if p.State.ShapesOnly {
			amount = "Land"
		}
		swatches = append(swatches, figure.Swatch{
			Style: figure.Style{Fill: p.look(p.b, p.districtIndex(p.b, m.District)).color},
			Label: fmt.Sprintf("%s from district %s to %s", amount, bare(m.from), bare(m.District)),
		})
	}
	return append(swatches, stayed)
}

// outlines draws a card's two districts, one over the other.
func (p *planPair) outlines(d districtPair) []doc.Block {
	if p.maps == nil {
		return nil
	}
	a, b := p.maps.districts[p.a][d.a], p.maps.districts[p.b][d.b]
	kept := figure.Style{Fill: figure.Faint.Mix(figure.Paper, 0.35)}
	lost := figure.Style{Fill: figure.Paper, Stroke: figure.Muted, Width: 0.5, Dashed: true}
	gained := figure.Style{Fill: p.color(d)}

	view := atlas.NewView("", p.maps.Frame(a, b), doc.SideWidth, 115)
	view.Draw(a, lost)
	view.Draw(b, kept)
	for _, piece := range p.maps.pairs[p].pieces {
		if piece.from != d.a && piece.to == d.b {
			view.Draw(piece.region, gained)
		}
	}
	view.Draw(b, districtLine)
	labels := [...]string{"Kept", "Gained", "Lost"}
	if !p.became(d) {
		labels = [...]string{"In both", d.B + " of " + p.nameB, d.A + " of " + p.nameA}
	}
	view.Legend(figure.Swatch{Style: kept, Label: labels[0]}, figure.Swatch{Style: gained, Label: labels[1]}, figure.Swatch{Style: lost, Label: labels[2]})
	return []doc.Block{doc.Sketch{Description: "Outlines of the district in both plans", Drawing: view.Drawing}}
}
