package format

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/redist/redist/internal/testenv"
	"github.com/redist/redist/internal/words"
)

func TestPartisanScoresNameTheirParty(t *testing.T) {
	for score, want := range map[float64]string{
		0.18: "18.0% toward Republicans", -0.06: "6.0% toward Democrats", 0.0001: "0.0%, toward neither party",
	} {
		if got := Leaning(score); got != want {
			t.Errorf("%v: got %q, want %q", score, got, want)
		}
	}
}

func TestCommandSurvivesAShell(t *testing.T) {
	command := []string{"printf", "%s|", "my  plan   2.shp", "it's", "$HOME `id`", "*", ""}
	out, err := exec.Command(testenv.Program(t, "sh"), "-c", words.OneLine(ShellLine(command))).Output()
	if err != nil {
		t.Fatal(err)
	}
	if want := strings.Join(command[2:], "|") + "|"; string(out) != want {
		t.Errorf("the shell read %q, want %q", out, want)
	}
}

func TestVote(t *testing.T) {
	for label, want := range map[string]string{
		"President 2020": "the 2020 presidential vote", "Attorney General 2018": "the 2018 vote for attorney general",
		"2022 general election": "the 2022 general election", "DEM against REP": "DEM against REP results",
	} {
		if got := Vote(label); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
