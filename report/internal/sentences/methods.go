package sentences

import (
	"fmt"

	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
)

// Method says what a method does, and how far apart it puts two plans.
func Method(p *index.Pair, m plans.Method) doc.Paragraph {
	does := "gives weight 1 to every feature of the one group that differs most"
	switch m {
	case plans.GW:
		does = fmt.Sprintf("compares shape alone: how the %ss of a district connect to each other", p.Result.Unit())
	case plans.FGW:
		does = "compares shape and all features together, and singles out none"
	case plans.Lasso:
		does = "gives weight 1 to the features that differ most, and 0 to the rest"
	case plans.Ridge:
		does = "gives each feature a weight that grows with its difference, up to 1"
	case plans.Simplex:
		does = "gives weight 1 to the one feature that differs most"
	}
	return doc.Paragraph(fmt.Sprintf("The %s method %s. By it, the plans are %s apart.",
		format.Method(m), does, format.Distance(p.Comparisons[m].Distance)))
}

// Distances gives the distance between two plans by each method.
func Distances(p *index.Pair) doc.Paragraph {
	var distances []string
	for _, m := range p.Result.Settings.Methods {
		distances = append(distances, format.Distance(p.Comparisons[m].Distance)+" by "+format.Method(m))
	}
	return doc.Paragraph("The distance between the plans is " + prose.List(distances) + ".")
}

// alwaysNamed says what the lead method names whatever the change.
func alwaysNamed(r *index.Result) string {
	const always = "for any changed district, however small the change"
	switch {
	case r.Lead == plans.Simplex:
		return "The method names one feature " + always
	case r.Lead == plans.Group:
		return "The method names one group of features " + always
	case r.Settings.Lambda > 0:
		return "The method names whichever features differ by more than a set amount"
	}
	return "The method names some features " + always
}
