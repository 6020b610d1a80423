// Roster plans a ward's week around its nurses' wishes. When a week cannot be staffed, it says why.
package main

import (
	"context"
	"fmt"
	"log"
	"slices"
	"strings"

	"github.com/lcgsolve/lcgsolve/lcg"
)

const (
	early = iota
	late
	night
	shifts

	maxShifts = 5
)

var (
	dayNames   = [...]string{"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"}
	shiftNames = [shifts]string{"early", "late", "night"}
)

type nurse struct {
	name    string
	prefers int   // a shift
	leave   []int // days
}

func main() {
	nurses := []nurse{{"Ada", early, []int{0}}, {"Ben", early, nil}, {"Cleo", late, []int{2}}, {"Dev", night, []int{5, 6}}, {"Eve", night, nil}}
	show := func() {
		text, err := plan(context.Background(), nurses)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(text)
	}
	show()
	nurses[0].leave, nurses[1].leave = []int{0, 5}, []int{5}
	show()
}

// week says whether a nurse works each shift of each day.
type week [len(dayNames)][]lcg.Bool

// plan returns the roster, or the reason why there is none.
func plan(ctx context.Context, nurses []nurse) (string, error) {
	m := lcg.NewModel()
	works := make([]week, len(nurses))
	var liked, hurried []lcg.Bool
	for n, nurse := range nurses {
		works[n] = addNurse(m, nurse)
		for d, day := range works[n] {
			liked = append(liked, day[nurse.prefers])
			if d > 0 {
				hurried = append(hurried, m.Reify(lcg.And(works[n][d-1][late], day[early])))
			}
		}
	}
	for d, day := range dayNames {
		for s, shift := range shiftNames {
			var staff []lcg.Bool
			for _, w := range works {
				staff = append(staff, w[d][s])
			}
			m.Add(lcg.ExactlyOne(staff...).Named(day + " " + shift + " needs a nurse"))
		}
	}
	m.Maximize(lcg.Sum(liked...))
	m.ThenMinimize(lcg.Sum(hurried...)) // among the most liked rosters, spare them an early after a late

	result, err := m.Solve(ctx, nil)
	if result.Status == lcg.Infeasible {
		return explain(ctx, m)
	}
	return draw(nurses, works, result), err
}

// addNurse adds one nurse's shifts and rules. Only a rule with a name can be blamed for a conflict.
func addNurse(m *lcg.Model, n nurse) (works week) {
	for d, day := range dayNames {
		works[d] = m.NewBools(n.name+day, shifts)
		m.Add(lcg.AtMostOne(works[d]...))
		if d > 0 {
			m.Add(lcg.Implies(works[d-1][night], works[d][early].Not()).Named(n.name + " rests after a night"))
		}
	}
	for _, d := range n.leave {
		m.Add(lcg.Eq(lcg.Sum(works[d]...), 0).Named(n.name + " is on leave on " + dayNames[d]))
	}
	m.Add(lcg.Le(lcg.Sum(slices.Concat(works[:]...)...), maxShifts).Named(n.name + " works five shifts at most"))
	return works
}

func explain(ctx context.Context, m *lcg.Model) (string, error) {
	conflict, err := m.Explain(ctx, nil)
	text := "This week cannot be staffed:\n"
	for _, c := range conflict.Constraints {
		text += "  " + c.Name + "\n"
	}
	return text, err
}

func draw(nurses []nurse, works []week, result lcg.Result) string {
	text := fmt.Sprintf("%d shifts go to a nurse who prefers them:\n      %s\n", result.Objective, strings.Join(dayNames[:], "   "))
	for n, nurse := range nurses {
		row := fmt.Sprintf("%-6s", nurse.name)
		for _, day := range works[n] {
			shift := "-"
			if s := slices.IndexFunc(day, result.IsTrue); s >= 0 {
				shift = shiftNames[s]
			}
			row += fmt.Sprintf("%-6s", shift)
		}
		text += strings.TrimSpace(row) + "\n"
	}
	return text
}
