// Package jsonlayer reads GeoJSON, TopoJSON, Esri JSON, NetworkX graphs and the
// Census API's tables, and writes GeoJSON.
package jsonlayer

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"math"
	"strconv"
	"strings"
)

// maxNesting is the deepest that arrays and objects may nest. A GeoJSON MultiPolygon needs 8.
const maxNesting = 64

// A Value is the text of a JSON value that is known to be well formed, or ""
// for one that is absent. Taking it apart allocates nothing and keeps the order
// of members and the digits of numbers, none of which decoding into maps would.
type Value string

// Parse checks a document. It allows the NaN and Infinity that Python writes.
func Parse(ctx context.Context, text []byte) (Value, error) {
	strict, err := standardize(text)
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return "", err
	}
	if json.Valid(strict) {
		return Value(bytes.TrimSpace(text)), ctx.Err()
	}
	err = json.Unmarshal(strict, new(json.RawMessage))
	syntax, ok := errors.AsType[*json.SyntaxError](err)
	if !ok || syntax.Offset >= int64(len(text)) && !strings.Contains(err.Error(), "looking for") {
		return "", errors.New("the JSON is empty or cut off; get a complete copy")
	}
	return "", fmt.Errorf("line %d is not valid JSON (%w); export the file again",
		1+bytes.Count(text[:syntax.Offset], []byte("\n")), err)
}

// standardize enforces maxNesting, and blanks Python's words in a copy of the text.
func standardize(text []byte) ([]byte, error) {
	strict, copied, depth := text, false, 0
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '"':
			i = closingQuote(text, i)
		case '[', '{':
			depth++
			if depth > maxNesting {
				return nil, fmt.Errorf("the JSON nests deeper than the limit of %d levels", maxNesting)
			}
		case ']', '}':
			depth--
		case 'N', 'I':
			for _, word := range []string{"NaN", "Infinity"} {
				if bytes.HasPrefix(text[i:], []byte(word)) {
					if !copied {
						strict, copied = bytes.Clone(text), true
					}
					i += copy(strict[i:i+len(word)], "0       ") - 1
					break
				}
			}
		}
	}
	return strict, nil
}

// closingQuote returns the position of the quote that ends a string, or one past the text if none does.
func closingQuote[T ~string | []byte](text T, open int) int {
	i := open + 1
	for ; i < len(text) && text[i] != '"'; i++ {
		if text[i] == '\\' {
			i++
		}
	}
	return i
}

// cut splits off the next value in a container, or "" at the container's end.
func (v Value) cut() (first, rest Value) {
	for v != "" && (v[0] <= ' ' || v[0] == ',' || v[0] == ':') {
		v = v[1:]
	}
	depth := 0
	for i := 0; i < len(v); i++ {
		switch v[i] {
		case '"':
			i = closingQuote(v, i)
			if depth == 0 {
				return v[:i+1], v[i+1:]
			}
		case '[', '{':
			depth++
		case ']', '}':
			depth--
			if depth == 0 {
				return v[:i+1], v[i+1:]
			} else if depth < 0 {
				return v[:i], v[i:]
			}
		case ',', ' ', '\t', '\r', '\n':
			if depth == 0 {
				return v[:i], v[i:]
			}
		}
	}
	return v, ""
}

func (v Value) isObject() bool { return v != "" && v[0] == '{' }
func (v Value) isArray() bool  { return v != "" && v[0] == '[' }
func (v Value) isString() bool { return v != "" && v[0] == '"' }
func (v Value) isNull() bool   { return v == "" || v == "null" }
func (v Value) isNumber() bool { return v != "" && strings.IndexByte("-0123456789NI", v[0]) >= 0 }

// elements yields the elements of an array, and nothing for any other value.
func (v Value) elements() iter.Seq[Value] {
	return func(yield func(Value) bool) {
		if !v.isArray() {
			return
		}
		for e, rest := v[1:].cut(); e != "" && yield(e); {
			e, rest = rest.cut()
		}
	}
}

// members yields the members of an object, and nothing for any other value.
func (v Value) members() iter.Seq2[string, Value] {
	return func(yield func(string, Value) bool) {
		if !v.isObject() {
			return
		}
		for name, rest := v[1:].cut(); name != ""; name, rest = rest.cut() {
			var member Value
			member, rest = rest.cut()
			if !yield(name.text(), member) {
				return
			}
		}
	}
}

func (v Value) get(name string) Value {
	for n, member := range v.members() {
		if n == name {
			return member
		}
	}
	return ""
}

// text returns a string's contents, "" for null, and any other value as it is written.
func (v Value) text() string {
	switch {
	case v.isNull():
		return ""
	case !v.isString():
		return string(v)
	case !strings.Contains(string(v), `\`):
		return string(v[1 : len(v)-1])
	}
	var s string
	_ = json.Unmarshal([]byte(v), &s) // Parse has checked it
	return s
}

// pair returns the first two numbers of an array, with NaN for what is not one.
func (v Value) pair() [2]float64 {
	xy, i := [2]float64{math.NaN(), math.NaN()}, 0
	for e := range v.elements() {
		if n, err := strconv.ParseFloat(string(e), 64); err == nil {
			xy[i] = n
		}
		i++
		if i == len(xy) {
			break
		}
	}
	return xy
}
