package plans

import (
	"slices"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/remedy"
)

// Word rewords the study's warnings and choices in place, naming their remedies
// as a front end does. Results and shards made afterwards carry that wording.
func (s *Study) Word(w remedy.Wording) {
	s.wording.change(w, s.Choices, s.Warnings)
}

// Word rewords the notes and warnings in place, naming their remedies as a front end does.
func (in *Inspection) Word(w remedy.Wording) {
	in.wording.change(w, in.Notes, in.Warnings)
}

// A wording keeps the typed form of a list of sentences, and how they are now worded.
type wording struct {
	texts   []remedy.Text
	current remedy.Wording
}

// add returns the sentences with some more.
func (w *wording) add(sentences []string, texts ...remedy.Text) []string {
	for _, text := range texts {
		sentences = append(sentences, text.Word(w.current))
	}
	w.texts = append(w.texts, texts...)
	return sentences
}

// change finds each sentence by its words and not its place, since the list is the caller's to edit.
func (w *wording) change(next remedy.Wording, sentences []string, warnings []geo.Warning) {
	for _, text := range w.texts {
		if i := slices.Index(sentences, text.Word(w.current)); i >= 0 {
			sentences[i] = text.Word(next)
		}
	}
	for i, warning := range warnings {
		warnings[i] = warning.Worded(next)
	}
	w.current = next
}
