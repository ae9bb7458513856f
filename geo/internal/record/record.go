// Package record holds the plain form in which codecs exchange layers with package geo.
package record

// A Kind is the type that a file gives a column.
type Kind int

// The kinds, each of which can hold the values of those before it.
const (
	Integer Kind = iota
	Real
	Text
)

// A Column holds cells as text, with "" for null. Numbers are valid as JSON.
type Column struct {
	Name, Title string
	Kind        Kind
	Cells       []string
}
