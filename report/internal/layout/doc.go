// Package layout puts sentences, tables and pictures in order, as the document
// that the terminal, the page and the PDF are all rendered from.
package layout
