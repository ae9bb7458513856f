package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"
)

// An event is a line of go test -json.
type event struct {
	Action, Package, Test, Output string
}

type testName struct{ pkg, test string }

// A summary prints about what go test prints without -v, and gathers the skips.
type summary struct {
	out io.Writer
	// running holds what each test has printed, until it is known whether that is wanted.
	running        map[testName]string
	skipped        map[string][]string // by reason
	passed, failed int
}

func summarize(out io.Writer, events io.Reader) error {
	s := summary{out: out, running: map[testName]string{}, skipped: map[string][]string{}}
	lines := bufio.NewReader(events)
	for {
		line, err := lines.ReadBytes('\n')
		var e event
		if json.Unmarshal(line, &e) != nil {
			e = event{Output: string(line)}
		}
		s.add(e)
		if err == io.EOF {
			s.printTotals()
			return nil
		} else if err != nil {
			return err
		}
	}
}

func (s *summary) add(e event) {
	if e.Test == "" {
		s.addForPackage(e)
		return
	}
	name := testName{e.Package, e.Test}
	switch e.Action {
	case "output":
		if !strings.HasPrefix(e.Output, "=== ") {
			s.running[name] += e.Output
		}
		return
	case "pass":
		s.passed++
	case "fail":
		s.failed++
		fmt.Fprint(s.out, s.running[name])
	case "skip":
		reason := lastMessage(s.running[name])
		s.skipped[reason] = append(s.skipped[reason], path.Base(e.Package)+"."+e.Test)
	default:
		return
	}
	delete(s.running, name)
}

func (s *summary) addForPackage(e event) {
	if e.Output != "PASS\n" && !strings.HasSuffix(e.Output, "[no test files]\n") {
		fmt.Fprint(s.out, e.Output)
	}
	if e.Action != "fail" {
		return
	}
	// A test that crashes or runs out of time has no event for its end.
	for name, output := range s.running {
		if name.pkg == e.Package {
			fmt.Fprint(s.out, output)
		}
	}
}

var message = regexp.MustCompile(`(?m)^\s+\S+\.go:\d+: (.+)$`)

// lastMessage returns what a test logged last, which for a skipped test is the reason.
func lastMessage(output string) string {
	messages := message.FindAllStringSubmatch(output, -1)
	if messages == nil {
		return "no reason given"
	}
	return messages[len(messages)-1][1]
}

func (s *summary) printTotals() {
	if len(s.skipped) > 0 {
		fmt.Fprintln(s.out, "\nLeft out:")
	}
	skipped := 0
	for _, reason := range slices.Sorted(maps.Keys(s.skipped)) {
		fmt.Fprintf(s.out, "  %s\n", reason)
		for _, test := range slices.Sorted(slices.Values(s.skipped[reason])) {
			fmt.Fprintf(s.out, "      %s\n", test)
			skipped++
		}
	}
	fmt.Fprintf(s.out, "\n%d passed, %d failed, %d skipped\n", s.passed, s.failed, skipped)
}
