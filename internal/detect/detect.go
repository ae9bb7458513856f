// Package detect settles what a file leaves unsaid: which column holds the IDs, whether
// its shapes are districts, and so on.
//
// Each such [Question] has candidates, and evidence in order of strength. Each clue
// narrows the field, and what is left is the [Decision]: one answer with the reason
// for it, several to ask the user about, or none. To teach the program a new kind of
// file, add a clue to the question that it gets wrong, above the clues that it should outrank.
package detect

import (
	"fmt"
	"slices"

	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/remedy"
)

// A Question is a choice among candidates, which messages name as [fmt.Sprint] does.
type Question[T any] struct {
	Candidates []T
	// Evidence is strongest first. A clue is consulted only while it can matter, so a costly one is cheap to list.
	Evidence []Clue[T]
	// Same, unless nil, reports whether two candidates give one result, so that the first will do.
	Same func(a, b T) bool
}

// A Clue is one piece of evidence. Its reason completes "chosen because".
type Clue[T any] struct {
	reason   string
	required bool
	// rank is lowest for the candidates that fit best, and negative for those that do not fit.
	rank func(T) int
}

// Require rules out the candidates that do not fit, even the last.
func Require[T any](fits func(T) bool) Clue[T] {
	clue := Prefer("", fits)
	clue.required = true
	return clue
}

// Prefer keeps the candidates that fit, if any does.
func Prefer[T any](reason string, fits func(T) bool) Clue[T] {
	return Rank(reason, func(candidate T) int {
		if fits(candidate) {
			return 0
		}
		return -1
	})
}

// Rank keeps the candidates of the lowest rank that is not negative, if there are any.
func Rank[T any](reason string, rank func(T) int) Clue[T] {
	return Clue[T]{reason: reason, rank: rank}
}

// Sign points to one answer if something holds.
func Sign[T comparable](answer T, reason string, holds func() bool) Clue[T] {
	return Prefer(reason, func(candidate T) bool { return candidate == answer && holds() })
}

// Otherwise is a last clue, for a question that has a default.
func Otherwise[T comparable](answer T) Clue[T] {
	return Sign(answer, "", func() bool { return true })
}

// First is for [Question.Same] where the candidates are in order of preference, and no tie is worth a question.
func First[T any](_, _ T) bool { return true }

func (c Clue[T]) narrow(field []T) []T {
	var kept []T
	lowest := -1
	for _, candidate := range field {
		switch rank := c.rank(candidate); {
		case rank < 0:
		case rank == lowest:
			kept = append(kept, candidate)
		case rank < lowest || lowest < 0:
			kept, lowest = []T{candidate}, rank
		}
	}
	if kept == nil && !c.required {
		return field
	}
	return kept
}

// A Decision is what the evidence left.
type Decision[T any] struct {
	// Left holds the answer, or the candidates that nothing tells apart, or nothing.
	Left []T
	// Reason is that of the last clue that narrowed the field. It is "" where there was no contest.
	Reason string
}

// Decide weighs the evidence.
func (q Question[T]) Decide() Decision[T] {
	d := Decision[T]{Left: q.Candidates}
	for _, clue := range q.Evidence {
		if len(d.Left) < 2 && !clue.required {
			continue
		}
		if kept := clue.narrow(d.Left); len(kept) < len(d.Left) {
			d = Decision[T]{kept, clue.reason}
		}
	}
	differs := func(other T) bool { return q.Same == nil || !q.Same(d.Left[0], other) }
	if d.Open() && !slices.ContainsFunc(d.Left[1:], differs) {
		d.Left = d.Left[:1]
	}
	return d
}

// Answer returns the one candidate left, or else the zero value.
func (d Decision[T]) Answer() (answer T) {
	if len(d.Left) == 1 {
		return d.Left[0]
	}
	return answer
}

// Open reports whether several candidates are left, so that the user must be asked.
func (d Decision[T]) Open() bool { return len(d.Left) > 1 }

// String explains the answer, as in "CD, because its name fits best".
func (d Decision[T]) String() string {
	if d.Reason == "" {
		return fmt.Sprint(d.Answer())
	}
	return fmt.Sprint(d.Answer(), ", because ", d.Reason)
}

// Ask puts an open decision to the user. What completes "cannot tell".
func (d Decision[T]) Ask(what string, setting remedy.Setting) remedy.Text {
	const maxListed = 20
	names := make([]string, len(d.Left))
	for i, candidate := range d.Left {
		names[i] = fmt.Sprint(candidate)
	}
	return remedy.Textf("cannot tell %s: it could be %s; add %s",
		what, words.List(names, maxListed), setting.Ask(names...))
}
