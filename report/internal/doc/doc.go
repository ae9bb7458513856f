// Package doc is the model of a report: what it says, apart from how it looks.
// The HTML, the PDF and the terminal summary are all made from it, so their
// findings cannot differ.
//
// Every string is plain text. Each renderer escapes it for its own format.
package doc

import "slices"

// A Document is a whole report.
type Document struct {
	// Subject says what was compared, and Headline what was found.
	Subject, Headline string
	// Standfirst is the sentence or two under the headline.
	Standfirst string
	// Credit names the program. It stands under every figure and on every page.
	Credit string
	// Opening follows the headline, with no title of its own. In print the two are a page that can stand alone.
	Opening  []Block
	Sections []Section
	// Data and Extras hold the tables and figures that are only saved as files.
	Data   []*Table
	Extras []*Figure
}

// A Section is a titled part, listed in the contents.
type Section struct {
	// ID is its anchor: lower-case letters, digits and hyphens.
	ID     string
	Title  string
	Blocks []Block
}

// Add appends a section, unless it has nothing to say.
func (d *Document) Add(id, title string, blocks []Block) {
	if len(blocks) > 0 {
		d.Sections = append(d.Sections, Section{id, title, blocks})
	}
}

// A Block is one of the types below, a [*Figure] or a [*Table].
type Block interface{ block() }

type (
	// A Heading starts a part of a section.
	Heading string
	// A Paragraph is running text.
	Paragraph string
	// A Note is small print.
	Note string
	// A Command is a line to type.
	Command string
	// Findings are the sentences that a reader may quote.
	Findings []Item
	// A Caution is set apart so that no reader misses it.
	Caution Item
	// Terms explain words or list settings.
	Terms []Item
	// Stats are a few numbers set large, each Lead over its Text.
	Stats []Item
	// Cards set out one district pair each.
	Cards []Card
)

// A Fold is a list of little interest. A browser shows only its summary until asked.
type Fold struct {
	Summary string
	Items   Terms
}

// A Headline opens a chapter within a section.
type Headline struct{ Subject, Text string }

// An Item is a text with a few words that lead into it.
type Item struct{ Lead, Text string }

// A Card is a title over two columns.
type Card struct {
	Title string
	// Key is that of the [figure.Hook] that lights up with the card.
	Key string
	// Side is the narrow column. It holds [Sketch] blocks of width [SideWidth].
	Side []Block
	Body []Block
}

// FewCards is how many cards a browser shows before it folds the rest away.
const FewCards = 6

// SideWidth is the width of a card's narrow column, in points.
const SideWidth = 180.0

// A Switch holds alternatives. A browser shows one at a time, and print shows them all.
type Switch struct {
	// Name says what is chosen, such as "Method". Switches of one name turn together.
	Name    string
	Options []Option
	// Default indexes the option that is shown first.
	Default int
}

// Add appends an option.
func (s *Switch) Add(label string, blocks ...Block) {
	s.Options = append(s.Options, Option{Label: label, Blocks: blocks})
}

// An Option is one alternative of a [Switch].
type Option struct {
	// ID, if set, is an anchor that a [Cell] can link to.
	ID     string
	Label  string
	Blocks []Block
}

func (Headline) block()  {}
func (Heading) block()   {}
func (Fold) block()      {}
func (Paragraph) block() {}
func (Note) block()      {}
func (Command) block()   {}
func (Findings) block()  {}
func (Caution) block()   {}
func (Terms) block()     {}
func (Stats) block()     {}
func (Cards) block()     {}
func (Switch) block()    {}
func (Sketch) block()    {}
func (*Figure) block()   {}
func (*Table) block()    {}

// Figures lists the document's figures in reading order, and then its extras.
func (d *Document) Figures() []*Figure {
	all := figures(d.Opening)
	for _, s := range d.Sections {
		all = append(all, figures(s.Blocks)...)
	}
	return slices.Concat(all, d.Extras)
}

func figures(blocks []Block) []*Figure {
	var all []*Figure
	for _, b := range blocks {
		switch b := b.(type) {
		case *Figure:
			all = append(all, b)
		case Switch:
			for _, o := range b.Options {
				all = append(all, figures(o.Blocks)...)
			}
		}
	}
	return all
}

// List lists texts that have no leading words.
func List(texts []string) Terms {
	items := make(Terms, len(texts))
	for i, text := range texts {
		items[i].Text = text
	}
	return items
}
