package stream

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
)

// A label is text or a number in JSON. Null leaves it blank.
type label string

func (l *label) UnmarshalJSON(data []byte) error {
	switch c := data[0]; {
	case c == '"':
		return json.Unmarshal(data, (*string)(l))
	case c == '-' || '0' <= c && c <= '9':
		*l = label(data)
	case c != 'n':
		return fmt.Errorf("%.20s is neither a number nor text", data)
	}
	return nil
}

// A record is a line in the canonical form or in rdapy's. A line with none of
// these keys maps IDs to districts.
type record struct {
	Assignment json.RawMessage `json:"assignment"`
	Sample     label           `json:"sample"`

	Tag  string          `json:"_tag_"`
	Name label           `json:"name"`
	Plan json.RawMessage `json:"plan"`
}

func readJSONL(text *bufio.Reader, units Units, visit Visit) error {
	for number, ended := 1, false; !ended; number++ {
		line, err := text.ReadBytes('\n')
		if ended = errors.Is(err, io.EOF); err != nil && !ended {
			return err
		}
		name, labels, err := parseLine(bytes.TrimSpace(line), units)
		if _, malformed := errors.AsType[*json.SyntaxError](err); malformed {
			return fmt.Errorf("line %d is not a whole JSON object (%w); "+
				"each plan needs one line, and a file cut short must lose its last", number, err)
		} else if err != nil {
			return fmt.Errorf("line %d: %w", number, err)
		}
		if labels != nil {
			if err := visit(name, labels); err != nil {
				return err
			}
		}
	}
	return nil
}

// parseLine returns no labels for a line that holds no plan.
func parseLine(line []byte, units Units) (name string, labels []string, err error) {
	if len(line) == 0 {
		return "", nil, nil
	}
	if line[0] != '{' {
		return "", nil, errors.New("it is not a JSON object; each plan needs one line")
	}
	var r record
	if err := json.Unmarshal(line, &r); err != nil {
		return "", nil, err
	}
	switch {
	case r.Tag != "" && r.Tag != "plan":
		return "", nil, nil
	case r.Assignment != nil:
		labels, err = parsePlan(r.Assignment, units)
		return string(r.Sample), labels, err
	case r.Plan != nil:
		labels, err = parsePlan(r.Plan, units)
		return string(r.Name), labels, err
	case r.Tag == "plan":
		return "", nil, errors.New(`it is tagged as a plan but has no "plan"`)
	}
	labels, err = parsePlan(line, units)
	return "", labels, err
}

func parsePlan(data []byte, units Units) ([]string, error) {
	switch data[0] {
	case '[':
		return parseList(data, units)
	case '{':
		return parseObject(data, units)
	}
	return nil, errors.New("its plan is neither a list of districts nor an object of IDs and districts")
}

func parseList(data []byte, units Units) ([]string, error) {
	var list []label
	if err := json.Unmarshal(data, &list); err != nil {
		return nil, err
	}
	if units.Order == nil {
		return nil, errNoOrder
	}
	if len(list) != len(units.Order) {
		return nil, fmt.Errorf("it assigns %d units and the graph has %d; "+
			"give the graph that the ensemble was drawn on", len(list), len(units.Order))
	}
	labels := make([]string, len(list))
	for i, l := range list {
		labels[i] = string(l)
	}
	return arrange(labels, units.useOrder(), units.Count), nil
}

// parseObject reads by tokens, since a map would hide an ID that stands twice.
func parseObject(data []byte, units Units) ([]string, error) {
	decoder := json.NewDecoder(bytes.NewReader(data))
	if _, err := decoder.Token(); err != nil {
		return nil, err
	}
	var ids, labels []string
	for decoder.More() {
		key, err := decoder.Token()
		if err != nil {
			return nil, err
		}
		id, _ := key.(string)
		var district label
		if err := decoder.Decode(&district); err != nil {
			return nil, fmt.Errorf("the district of %q: %w", id, err)
		}
		ids = append(ids, id)
		labels = append(labels, string(district))
	}
	order, err := units.OrderOf(ids)
	if err != nil {
		return nil, err
	}
	return arrange(labels, order, units.Count), nil
}
