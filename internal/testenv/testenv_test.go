package testenv

import (
	"cmp"
	"testing"
)

// An outcome records how a test would have ended.
type outcome struct {
	testing.TB
	first string
}

func (o *outcome) Fatalf(string, ...any) { o.first = cmp.Or(o.first, "fails") }
func (o *outcome) Skipf(string, ...any)  { o.first = cmp.Or(o.first, "skips") }

func TestOnlyWhatIsRequiredForbidsSkipping(t *testing.T) {
	for _, c := range []struct{ require, withoutProgram, withoutData string }{
		{"", "skips", "skips"},
		{"programs", "fails", "skips"},
		{"programs,data", "fails", "fails"},
	} {
		t.Setenv("REDIST_REQUIRE", c.require)
		program, data := &outcome{TB: t}, &outcome{TB: t}
		Program(program, "no-such-program")
		Shared(data, "no-such-file")
		if program.first != c.withoutProgram || data.first != c.withoutData {
			t.Errorf("requiring %q, a test %s without a program and %s without data",
				c.require, program.first, data.first)
		}
	}
}
