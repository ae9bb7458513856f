package expr

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// maxTerms bounds the tokens of a formula and the columns that it uses, and so
// the depth of recursion.
const maxTerms = 2000

const (
	numberPattern = `(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?`
	namePattern   = `[\pL_][\pL\pN_.]*|\[[^\]]+\]`
)

var (
	tokens   = regexp.MustCompile(numberPattern + "|" + namePattern + `|[^\s\pZ]`)
	isNumber = regexp.MustCompile("^(?:" + numberPattern + ")$").MatchString
	isName   = regexp.MustCompile("^(?:" + namePattern + ")$").MatchString
	// numbered splits a name around its last number.
	numbered = regexp.MustCompile(`^(.*?)(\d{1,9})(\D*)$`)
)

// Parse reads a formula.
func Parse(text string) (*Formula, error) {
	p := parser{tokens: tokens.FindAllString(text, maxTerms+1)}
	if len(p.tokens) > maxTerms {
		return nil, errors.New("the formula is too long; split it into several columns")
	}
	root := p.sum()
	if len(p.tokens) > 0 {
		p.expected("+, -, * or /")
	}
	if p.err != nil {
		return nil, p.err
	}
	return &Formula{root, p.columns}, nil
}

// A parser descends recursively. After a failure it sees no more tokens.
type parser struct {
	tokens  []string
	columns []string
	ranged  int // names that ranges have stood for
	err     error
}

func (p *parser) fail(err error) node {
	p.err = cmp.Or(p.err, err)
	p.tokens = nil
	return nil
}

func (p *parser) expected(what string) node {
	if len(p.tokens) == 0 {
		return p.fail(fmt.Errorf("expected %s at the end", what))
	}
	return p.fail(fmt.Errorf("expected %s but found %q", what, p.tokens[0]))
}

func (p *parser) peek(ahead int) string {
	if ahead < len(p.tokens) {
		return p.tokens[ahead]
	}
	return ""
}

func (p *parser) next() string {
	token := p.tokens[0]
	p.tokens = p.tokens[1:]
	return token
}

func (p *parser) accept(token string) bool { return p.peek(0) == token && p.next() == token }

func (p *parser) sum() node     { return p.chain(p.product, "+", "-") }
func (p *parser) product() node { return p.chain(p.factor, "*", "/") }

// chain reads operands joined by the given operators, from left to right.
func (p *parser) chain(operand func() node, symbols ...string) node {
	left := operand()
	for slices.Contains(symbols, p.peek(0)) {
		op := operators[p.next()]
		left = op.apply(left, operand())
	}
	return left
}

func (p *parser) factor() node {
	switch token := p.peek(0); {
	case p.accept("-"):
		return operators["-"].apply(constant(0), p.factor())
	case p.accept("("):
		return p.closed(p.sum())
	case isNumber(token):
		value, err := strconv.ParseFloat(p.next(), 64)
		if err != nil {
			return p.fail(fmt.Errorf("the number %s is too large", token))
		}
		return constant(value)
	case isName(token) && p.peek(1) == "(":
		return p.call()
	case isName(token):
		return p.column(p.name())
	}
	return p.expected("a number or a column")
}

func (p *parser) closed(inner node) node {
	if !p.accept(")") {
		return p.expected(`")"`)
	}
	return inner
}

func (p *parser) name() string {
	return strings.TrimSuffix(strings.TrimPrefix(p.next(), "["), "]")
}

func (p *parser) column(name string) node {
	i := slices.Index(p.columns, name)
	if i < 0 {
		i = len(p.columns)
		p.columns = append(p.columns, name)
	}
	return func(row []float64) float64 { return row[i] }
}

func (p *parser) call() node {
	name := p.next()
	op, ok := functions[strings.ToLower(name)]
	if !ok {
		return p.fail(fmt.Errorf("there is no function %s; use sum, min or max", name))
	}
	p.accept("(")
	var result node
	for more := true; more; more = p.accept(",") {
		for _, argument := range p.arguments() {
			if result != nil {
				argument = op.apply(result, argument)
			}
			result = argument
		}
	}
	return p.closed(result)
}

// arguments reads one argument, or a range of them.
func (p *parser) arguments() []node {
	if !isName(p.peek(0)) || p.peek(1) != ":" || !isName(p.peek(2)) {
		return []node{p.sum()}
	}
	first := p.name()
	p.accept(":")
	last := p.name()
	a, b := numbered.FindStringSubmatch(first), numbered.FindStringSubmatch(last)
	if a == nil || b == nil || a[1] != b[1] || a[3] != b[3] {
		return []node{p.fail(fmt.Errorf("the ends of the range %s:%s must differ only in their last number",
			first, last))}
	}
	from, _ := strconv.Atoi(a[2]) // at most nine digits
	to, _ := strconv.Atoi(b[2])
	p.ranged += to - from
	if from > to || p.ranged > maxTerms {
		return []node{p.fail(fmt.Errorf("the range %s:%s must count upwards, over at most %d columns",
			first, last, maxTerms))}
	}
	var nodes []node
	for i := from; i <= to; i++ {
		nodes = append(nodes, p.column(fmt.Sprintf("%s%0*d%s", a[1], len(a[2]), i, a[3])))
	}
	return nodes
}
