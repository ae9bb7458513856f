// Package chance tells whether the change between two plans is unusual.
//
// Feature selection names drivers for any changed district, even one redrawn at
// random. [Run] therefore holds the unchanged districts fixed, redraws the others
// many times by cutting random spanning trees, and compares the first plan with
// each redraw just as with the second plan.
//
// Redraws are independent of each other and use nothing of the second plan but
// the territory, number and population balance of its changed districts. They
// know nothing of the Voting Rights Act, incumbents or communities, so an
// unusual result is no proof of intent, and a usual one no proof of its absence.
package chance
