package proj

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
)

const maxNesting = 32

var errSyntax = errors.New("not an EPSG code or complete well-known text (WKT)")

// A node is one KEYWORD[value, ..., CHILD[...], ...] of well-known text.
type node struct {
	keyword  string
	values   []string
	children []*node
}

func parseNode(text string, depth int) (n *node, rest string, err error) {
	open := strings.IndexAny(text, "[(")
	if open < 0 || depth > maxNesting {
		return nil, "", errSyntax
	}
	n = &node{keyword: strings.ToUpper(strings.TrimSpace(text[:open]))}
	for rest = text[open+1:]; ; {
		rest = strings.TrimLeft(rest, ", \t\r\n")
		switch end := strings.IndexAny(rest, `,[]()"`); {
		case end < 0:
			return nil, "", errSyntax
		case end == 0 && rest[0] == '"':
			value, after, closed := strings.Cut(rest[1:], `"`)
			if !closed {
				return nil, "", errSyntax
			}
			n.values = append(n.values, value)
			rest = after
		case rest[end] == '[' || rest[end] == '(':
			var child *node
			if child, rest, err = parseNode(rest, depth+1); err != nil {
				return nil, "", err
			}
			n.children = append(n.children, child)
		case end == 0:
			return n, rest[1:], nil
		default:
			n.values = append(n.values, strings.TrimSpace(rest[:end]))
			rest = rest[end:]
		}
	}
}

// child returns the first child with one of the keywords. Like the other methods it accepts a nil node.
func (n *node) child(keywords ...string) *node {
	if n == nil {
		return nil
	}
	for _, c := range n.children {
		if slices.Contains(keywords, c.keyword) {
			return c
		}
	}
	return nil
}

// find returns the first node with one of the keywords, at any depth.
func (n *node) find(keywords ...string) *node {
	if n == nil || slices.Contains(keywords, n.keyword) {
		return n
	}
	for _, c := range n.children {
		if found := c.find(keywords...); found != nil {
			return found
		}
	}
	return nil
}

func (n *node) text(i int) string {
	if n == nil || i >= len(n.values) {
		return ""
	}
	return n.values[i]
}

func (n *node) number(i int) float64 {
	v, err := strconv.ParseFloat(n.text(i), 64)
	if err != nil {
		return math.NaN()
	}
	return v
}

// unit returns the size of the node's own unit, or the fallback if it names none.
func (n *node) unit(fallback float64) float64 {
	if u := n.child("UNIT", "LENGTHUNIT", "ANGLEUNIT", "SCALEUNIT"); u != nil {
		return u.number(1)
	}
	return fallback
}

// key reduces a name to its lower-case letters and digits, on which the dialects of WKT agree.
func key(name string) string {
	return strings.Map(func(r rune) rune {
		if r >= 'a' && r <= 'z' || r >= '0' && r <= '9' {
			return r
		}
		return -1
	}, strings.ToLower(name))
}
