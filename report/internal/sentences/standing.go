package sentences

import (
	"fmt"

	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
)

// seatsAmongDraws says how many districts Democrats carry, in the plan and in the draws.
func seatsAmongDraws(p *index.Placed) doc.Findings {
	seats := p.Placing.DemSeats
	if seats == nil {
		return nil
	}
	return doc.Findings{{Lead: "Seats.", Text: fmt.Sprintf("By %s, Democrats carry %s under %s; %s.",
		format.Vote(p.Result.State.Election), words.Count(int(seats.Value), p.Seat), p.Plan, seatStanding(p, *seats))}}
}

func seatStanding(p *index.Placed, seats plans.Placement) string {
	var parts []string
	for i, count := range []int{seats.Below, seats.Equal, seats.Above} {
		switch side := []string{"fewer", "as many", "more"}[i]; count {
		case 0:
		case seats.Draws():
			return fmt.Sprintf("they carry %s in %s", side, allDraws(p, seats))
		default:
			parts = append(parts, side+" in "+words.Number(count))
		}
	}
	return fmt.Sprintf("of the %s, they carry %s", words.Count(seats.Draws(), p.Draw), prose.List(parts))
}

// Standing says in counts where a number lies: "below 195 of the 200 redraws".
func Standing(p *index.Placed, x plans.Placement) string {
	side, beyond := "above", x.Below
	if x.Above > x.Below {
		side, beyond = "below", x.Above
	}
	some := fmt.Sprintf("%s %s of the %s", side, words.Number(beyond), words.Count(x.Draws(), p.Draw))
	switch {
	case x.Equal == x.Draws():
		return "the same as in " + allDraws(p, x)
	case beyond == x.Draws():
		return side + " " + allDraws(p, x)
	case x.Equal > 0:
		return some + " and level with " + words.Number(x.Equal)
	}
	return some
}

func allDraws(p *index.Placed, x plans.Placement) string {
	return words.Pick(x.Draws(), "the one "+p.Draw, "all "+words.Count(x.Draws(), p.Draw))
}

// Rank names a district by its place from the nearer end: "the second-highest redrawn district".
func Rank(p *index.Placed, rank, count int) string {
	end, place := "lowest", rank+1
	if 2*rank >= count-1 {
		end, place = "highest", count-rank
	}
	switch {
	case count == 2:
		return fmt.Sprintf("the %s of the two %ss", []string{"lower", "higher"}[rank], p.District)
	case place == 1:
		return fmt.Sprintf("the %s %s", end, p.District)
	case place <= 5:
		return fmt.Sprintf("the %s-%s %s", []string{"second", "third", "fourth", "fifth"}[place-2], end, p.District)
	}
	return fmt.Sprintf("the %s ranked %d from the %s", p.District, place, end)
}
