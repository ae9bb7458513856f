package main

import (
	"bytes"
	"encoding/json"
	"strings"
	"testing"

	"github.com/redist/redist/internal/cli"
)

// An outcome is what a user sees of one run of the command.
type outcome struct {
	stdout, stderr string
	code           int
}

func redist(t testing.TB, args ...string) outcome {
	t.Helper()
	var stdout, stderr bytes.Buffer
	code := cli.Run(t.Context(), newRoot(), append([]string{}, args...), &stdout, &stderr)
	return outcome{stdout.String(), stderr.String(), code}
}

// succeeds returns the standard output of a run that must end well.
func (o outcome) succeeds(t testing.TB) string {
	t.Helper()
	if o.code != cli.Success {
		t.Fatalf("exit %d: %s", o.code, o.stderr)
	}
	return o.stdout
}

// fails checks for one line on standard error with all the parts, and nothing else.
func (o outcome) fails(t testing.TB, code int, parts ...string) {
	t.Helper()
	if o.code != code || o.stdout != "" || strings.Count(o.stderr, "\n") != 1 {
		t.Errorf("want exit %d, no output and one line of error; got exit %d, %q and %q", code, o.code, o.stdout,
			o.stderr)
	}
	holds(t, o.stderr, parts...)
}

// holds checks that the text has all the parts, however its lines are wrapped.
func holds(t testing.TB, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(strings.Join(strings.Fields(text), " "), part) {
			t.Errorf("want %q in:\n%s", part, text)
		}
	}
}

func decode[T any](t testing.TB, text string) (value T) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		t.Fatal(err)
	}
	return value
}
