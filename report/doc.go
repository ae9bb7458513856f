// Package report presents the result of comparing plans: as a summary for a
// terminal, as JSON, and as a folder with an HTML page, a PDF, figures, tables
// and maps.
//
// It computes no findings of its own. One document is built from the result,
// and the summary, the page and the PDF are all rendered from its sentences.
// The same result always gives the same files.
package report
