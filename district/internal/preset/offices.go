package preset

import "strings"

type office struct {
	key, label string
	// rank orders offices by how well their votes stand for a state's lean.
	rank int
}

const (
	president = iota
	composite
	topOfTicket
	otherOffice
	// Votes for seats that are themselves districted include unopposed races.
	districted
)

func officeOf(code string) office {
	switch code {
	case "PRES", "PRE", "PR", "PRS", "USP", "USPRS", "USPRES":
		return office{"PRES", "President", president}
	case "SEN", "USS", "USSEN":
		return office{"SEN", "US Senate", topOfTicket}
	case "USSSE":
		return office{"SEN" + special.key, "US Senate" + special.words, otherOffice}
	case "GOV", "GV", "MNGOV":
		return office{"GOV", "Governor", topOfTicket}
	case "AG", "ATG", "WAG", "MNAG":
		return office{"AG", "Attorney General", otherOffice}
	case "LTG", "LG":
		return office{"LTG", "Lieutenant Governor", otherOffice}
	case "SOS", "MNSOS":
		return office{"SOS", "Secretary of State", otherOffice}
	case "TRE", "TREAS", "TRES", "TRS":
		return office{"TREAS", "Treasurer", otherOffice}
	case "AUD", "MNAUD":
		return office{"AUD", "Auditor", otherOffice}
	case "USH", "CONG", "HAL", "CON", "HOR", "USREP":
		return office{"USH", "US House", districted}
	case "SSEN", "SH", "SS", "STH", "STS", "SU", "SL", "HOD", "WSA", "WSS", "CDA", "MNSEN", "MNLEG":
		return office{code, code, districted}
	}
	return office{code, code, otherOffice}
}

// moreOffices are filled by the whole state, like those of [officeOf], and are labelled only by their codes.
var moreOffices = map[string]string{
	"CMPTR": "Comptroller", "AGR": "Agriculture Commissioner", "INS": "Insurance Commissioner",
	"LAB": "Labor Commissioner", "SPI": "Schools Superintendent", "CFO": "Chief Financial Officer",
}

// A round is what follows the office in an election's key and in its label.
type round struct{ key, words string }

var (
	general = round{}
	special = round{"_SPEC", " special"}
	recount = round{"_RECOUNT", " recount"}
	primary = round{"_PRIMARY", " primary"}
)

func roundOf(code string) round {
	switch code {
	case "S", "SPEC":
		return special
	case "R", "RO", "ROFF":
		return round{"_ROFF", " runoff"}
	case "SPECROFF":
		return round{"_SPECROFF", " special runoff"}
	case "C":
		return recount
	case "P":
		return primary
	}
	return general
}

// StatewideTitle names the election for readers if it is one race for an office that the whole state is known
// to fill. It returns "" for a composite, a districted race, an unknown office, and a recount, which repeats a race.
func (e Election) StatewideTitle() string {
	code, name := e.office.key, e.office.label
	if seat, court := strings.CutPrefix(code, "SC"); court && strings.HasPrefix(strings.ToUpper(e.Dem[0]), "E_") {
		name = "State Supreme Court"
		if seat != "" {
			name += " (seat " + seat + ")"
		}
	} else if name == code {
		name = moreOffices[code]
	}
	if name == "" || e.Partial() || e.round == recount {
		return ""
	}
	return name + strings.TrimPrefix(e.Label, e.office.label)
}

// Partial reports whether the election is known not to be one statewide race.
func (e Election) Partial() bool {
	return e.office.rank == composite || e.Districted()
}

// Districted reports whether the election is many races, some of which a party may sit out.
func (e Election) Districted() bool {
	return e.office.rank == districted
}

// Presidential reports whether the election is for president.
func (e Election) Presidential() bool {
	return e.office.rank == president
}
