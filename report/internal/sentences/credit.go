package sentences

import (
	"fmt"
	"slices"

	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
)

// Credit names the publishers of what was downloaded, and the vintage of each enacted plan. It is "" if nothing was.
func Credit(r *index.Result) string {
	var publishers, vintages []string
	for _, d := range r.Downloads {
		if !slices.Contains(publishers, d.Publisher) {
			publishers = append(publishers, d.Publisher)
		}
		if d.Plan != "" {
			vintages = append(vintages, fmt.Sprintf("%d for %s", d.Vintage, d.Plan))
		}
	}
	if publishers == nil {
		return ""
	}
	var enacted string
	if vintages != nil {
		enacted = "Enacted plans are from the Bureau’s files (" + prose.List(vintages) + "), which new maps reach late."
	}
	return prose.Sentences("Data: "+prose.List(publishers)+".", enacted)
}

// Downloads gives each source with its terms, and under it the address and date of each of its files.
func Downloads(r *index.Result) (blocks []doc.Block) {
	var titles []string
	for _, source := range r.Downloads {
		if slices.Contains(titles, source.Title) {
			continue
		}
		titles = append(titles, source.Title)
		terms := doc.Terms{{Lead: source.Publisher + ": " + source.Title + ".", Text: source.Terms}}
		for _, d := range r.Downloads {
			if d.Title == source.Title {
				terms = append(terms, doc.Item{Text: fetched(d)})
			}
		}
		blocks = append(blocks, terms)
	}
	return blocks
}

func fetched(d plans.Download) string {
	var plan, part, mirror string
	if d.Plan != "" {
		plan = " (" + d.Plan + ")"
	}
	if d.Extract {
		part = "the state’s part of "
	}
	if d.Mirrored {
		mirror = " through a mirror"
	}
	return fmt.Sprintf("%s%s, fetched on %s%s: %s%s", d.Name, plan, d.Date, mirror, part, d.URL)
}
