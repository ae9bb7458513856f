// Package chance tells whether the change between two plans is unusual.
//
// [Run] holds the unchanged districts fixed and redraws the others many times, by
// cutting random spanning trees. It first asks a few questions that are fixed
// beforehand: whether the second plan gives a party, or a large group, more or
// fewer districts than the redraws do. Each takes as many redraws as its answer needs.
//
// Then it tests the drivers, which feature selection names for any changed
// district, even one redrawn at random. For that it compares the first plan with
// each redraw just as with the second plan, which takes far longer.
//
// Redraws are independent of each other and use nothing of the second plan but
// the territory, number and population balance of its changed districts. They
// know nothing of the Voting Rights Act, incumbents or communities, so an
// unusual result is no proof of intent, and a usual one no proof of its absence.
package chance
