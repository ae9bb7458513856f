package report

import (
	"slices"

	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
)

// describeMethod returns a method's name and what it does.
func describeMethod(m plans.Method) doc.Item {
	switch m {
	case plans.GW:
		return doc.Item{Lead: "GW", Text: "compares shape alone: how the precincts of a district connect to each other."}
	case plans.FGW:
		return doc.Item{Lead: "FGW", Text: "compares shape and all features together, and singles out none."}
	case plans.Lasso:
		return doc.Item{Lead: "Lasso", Text: "gives weight 1 to the features that differ most, and 0 to the rest."}
	case plans.Ridge:
		return doc.Item{Lead: "Ridge", Text: "gives each feature a weight that grows with its difference, up to 1."}
	case plans.Simplex:
		return doc.Item{Lead: "Simplex", Text: "gives weight 1 to the one feature that differs most."}
	}
	return doc.Item{Lead: "Group Simplex", Text: "gives weight 1 to every feature of the one group that differs most."}
}

func methodName(m plans.Method) string { return describeMethod(m).Lead }

func (s *story) namesFeatures(m plans.Method) bool {
	return m != plans.GW && m != plans.FGW && len(s.Features) > 0
}

// byMethod offers the blocks of each method. The lead method's come first, so
// that in print they follow the sentences that speak of them.
func (s *story) byMethod(blocks func(plans.Method) []doc.Block) doc.Switch {
	choice := doc.Switch{Name: "Method"}
	for _, m := range s.Settings.Methods {
		option := doc.Option{Label: methodName(m), Blocks: blocks(m)}
		if len(s.Settings.Methods) > 1 {
			option.Blocks = slices.Insert(option.Blocks, 0, doc.Block(doc.Heading("By the "+option.Label+" method")))
		}
		if m == s.lead {
			choice.Options = slices.Insert(choice.Options, 0, option)
		} else {
			choice.Options = append(choice.Options, option)
		}
	}
	return choice
}

// habit says what the lead method names whatever the change.
func (p *planPair) habit() string {
	const always = "for any changed district, however small the change"
	switch {
	case p.lead == plans.Simplex:
		return "The method names one feature " + always
	case p.lead == plans.Group:
		return "The method names one group of features " + always
	case p.Settings.Lambda > 0:
		return "The method names whichever features differ by more than a set amount"
	}
	return "The method names some features " + always
}
