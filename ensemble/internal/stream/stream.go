// Package stream reads the plans of an ensemble file one at a time, in memory
// that does not depend on how many there are.
package stream

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"sync/atomic"

	"github.com/redist/redist/remedy"
)

// Units says how a file's units become those of the state.
type Units struct {
	Count int
	Find  func(id string) (unit int, ok bool)
	// Order gives the unit at each position of a plan without IDs, as [Units.OrderOf] finds it.
	// It is nil where no order is known.
	Order []int
	// UsedOrder, unless nil, is set once a plan has needed it.
	UsedOrder *atomic.Bool
}

// ignored stands in an order for water that the state does not have.
const ignored = -1

// isWater reports whether an ID is that of the water left over in a county.
func isWater(id string) bool { return strings.HasSuffix(id, "ZZZZZZ") }

// A Visit receives a plan's name, which may be blank, and each unit's district label.
type Visit func(name string, labels []string) error

// An Opener opens a file from its start, as often as asked.
type Opener func() (io.ReadCloser, error)

var errNoOrder = remedy.Errorf("its plans name no units; give the graph or table that orders them with %s",
	remedy.Graph)

// Read visits the plans of a JSONL file or a CSV matrix, plain or compressed.
func Read(ctx context.Context, open Opener, units Units, visit Visit) error {
	isJSON := false
	err := withText(ctx, open, func(text *bufio.Reader) error {
		start, err := text.Peek(512)
		if err != nil && !errors.Is(err, io.EOF) {
			return err
		}
		if bytes.IndexByte(start, 0) >= 0 {
			return errors.New("it is not text; an ensemble is JSONL, a CSV matrix or a folder of plans")
		}
		isJSON = bytes.HasPrefix(bytes.TrimSpace(start), []byte("{"))
		if isJSON {
			return readJSONL(text, units, visit)
		}
		return nil
	})
	if err == nil && !isJSON {
		err = readMatrix(ctx, open, units, visit)
	}
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return fmt.Errorf("it is cut short; copy or make it again: %w", err)
	}
	return err
}

// arrange puts labels that run over an order in the order of the state.
func arrange(labels []string, order []int, units int) []string {
	arranged := make([]string, units)
	for i, unit := range order {
		if unit != ignored {
			arranged[unit] = labels[i]
		}
	}
	return arranged
}

func (u Units) useOrder() []int {
	if u.UsedOrder != nil {
		u.UsedOrder.Store(true)
	}
	return u.Order
}

// OrderOf finds the unit of each ID.
func (u Units) OrderOf(ids []string) ([]int, error) {
	order, seen := make([]int, len(ids)), make([]bool, u.Count)
	for i, id := range ids {
		unit, ok := u.Find(id)
		switch {
		case !ok && isWater(id):
			order[i] = ignored
		case !ok:
			return nil, fmt.Errorf("unit %q is not among the precincts; "+
				"give the precincts that the ensemble was drawn on", id)
		case seen[unit]:
			return nil, fmt.Errorf("unit %q is listed twice; keep one", id)
		default:
			order[i], seen[unit] = unit, true
		}
	}
	return order, nil
}

// Named counts the different units that the cells name.
func (u Units) Named(cells []string) int {
	found := map[int]bool{}
	for _, cell := range cells {
		if unit, ok := u.Find(cell); ok {
			found[unit] = true
		}
	}
	return len(found)
}
