package csvsafe

import (
	"strings"
	"testing"
)

func TestWrite(t *testing.T) {
	var out strings.Builder
	err := Write(&out, [][]string{{"=1+1", "@x", "-A1", "+Inf", " =2", "\tx"}, {"-0.5", "1A", "", "a,b", "x=1", "+3"}})
	want := "'=1+1,'@x,'-A1,'+Inf,' =2,'\tx\n-0.5,1A,,\"a,b\",x=1,+3\n"
	if err != nil || out.String() != want {
		t.Errorf("got %q, %v; want %q", out.String(), err, want)
	}
}
