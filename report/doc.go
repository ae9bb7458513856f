// Package report presents the result of comparing plans: as a summary for a
// terminal, as JSON, and as a folder with an HTML page, a PDF, figures, tables
// and maps.
//
// It words and draws what package findings finds, and finds nothing of its own.
// One document is built from the result, and the summary, the page and the PDF
// are all rendered from its sentences. The same result always gives the same files.
//
// Inside, index looks things up; sentences, tables and pictures make the parts of
// the document; layout orders them; and terminal, web, pdf and geojson write them.
package report
