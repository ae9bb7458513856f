package preset

import (
	"fmt"
	"strings"
)

// moreOffices are filled by the whole state, like those of [officeOf], and are labelled only by their codes.
var moreOffices = map[string]string{
	"CMPTR": "Comptroller", "AGR": "Agriculture Commissioner", "INS": "Insurance Commissioner",
	"LAB": "Labor Commissioner", "SPI": "Schools Superintendent", "CFO": "Chief Financial Officer",
}

var rounds = map[string]string{"": "", "SPEC": " special", "ROFF": " runoff", "SPECROFF": " special runoff"}

// StatewideTitle names the election for readers if it is one race for an office that the whole
// state is known to fill. It returns "" for a composite, a districted race and an unknown office.
func (e Election) StatewideTitle() string {
	code, round, _ := strings.Cut(e.office.key, "_")
	held := officeOf(code)
	name := held.label
	if seat, court := strings.CutPrefix(code, "SC"); court && strings.HasPrefix(strings.ToUpper(e.Dem[0]), "E_") {
		name = "State Supreme Court"
		if seat != "" {
			name += " (seat " + seat + ")"
		}
	} else if name == code {
		name = moreOffices[code]
	}
	words, known := rounds[round]
	if name == "" || !known || held.rank == districted {
		return ""
	}
	return fmt.Sprintf("%s%s %d", name, words, e.year)
}

// Partial reports whether the election is known not to be one statewide race.
func (e Election) Partial() bool {
	code, _, _ := strings.Cut(e.office.key, "_")
	return e.office.rank == composite || officeOf(code).rank == districted
}
