package main

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestSummary(t *testing.T) {
	const events = `{"Action":"output","Package":"m/a","Test":"TestGood","Output":"    a_test.go:1: chatter\n"}
{"Action":"pass","Package":"m/a","Test":"TestGood"}
{"Action":"output","Package":"m/a","Test":"TestData","Output":"    a_test.go:2: chatter\n"}
{"Action":"output","Package":"m/a","Test":"TestData","Output":"    a_test.go:3: needs ../shared\n"}
{"Action":"output","Package":"m/a","Test":"TestData","Output":"--- SKIP: TestData (0.00s)\n"}
{"Action":"skip","Package":"m/a","Test":"TestData"}
{"Action":"output","Package":"m/a","Output":"PASS\n"}
{"Action":"output","Package":"m/a","Output":"ok  m/a\n"}
{"Action":"output","Package":"m/b","Output":"?   m/b [no test files]\n"}
{"Action":"skip","Package":"m/b"}
{"Action":"build-output","Output":"c.go:1: undefined: x\n"}
not JSON
{"Action":"output","Package":"m/d","Test":"TestBad","Output":"=== RUN   TestBad\n"}
{"Action":"output","Package":"m/d","Test":"TestBad","Output":"    d_test.go:1: got 1, want 2\n"}
{"Action":"fail","Package":"m/d","Test":"TestBad"}
{"Action":"output","Package":"m/d","Test":"TestSlow","Output":"panic: test timed out\n"}
{"Action":"fail","Package":"m/d"}
`
	const want = `ok  m/a
c.go:1: undefined: x
not JSON
    d_test.go:1: got 1, want 2
panic: test timed out

Left out:
  needs ../shared
      a.TestData

1 passed, 1 failed, 1 skipped
`
	var got strings.Builder
	if err := summarize(&got, strings.NewReader(events)); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(want, got.String()); diff != "" {
		t.Error(diff)
	}
}
