package lcg_test

import (
	"context"
	"fmt"
	"math"
	"time"

	"github.com/lcgsolve/lcgsolve/lcg"
)

func best(m *lcg.Model) lcg.Result {
	result, err := m.Solve(context.Background(), nil)
	if err != nil {
		panic(err)
	}
	return result
}

// street has places along a line, with an arc between any two.
func street(m *lcg.Model, places ...int64) (arcs []lcg.Arc, length lcg.Int) {
	length = lcg.Const(0)
	for from, a := range places {
		for to, b := range places {
			if from != to {
				arcs = append(arcs, lcg.Arc{From: from, To: to, Taken: m.NewBool("")})
				length = lcg.Plus(length, lcg.Times(max(a-b, b-a), arcs[len(arcs)-1].Taken))
			}
		}
	}
	return arcs, length
}

func ExampleTour() {
	m := lcg.NewModel()
	arcs, length := street(m, 0, 3, 5, 40)
	skip := m.NewBool("skip the far one")
	m.Add(lcg.Tour(append(arcs, lcg.Arc{From: 3, To: 3, Taken: skip})))
	m.Minimize(lcg.Plus(length, lcg.Times(25, skip)))
	fmt.Println(best(m).Objective)
	// Output: 35
}

func ExampleRoutes() {
	m := lcg.NewModel()
	arcs, length := street(m, 0, 3, 5, 6)
	demand := []int64{0, 4, 3, 2}
	load := m.NewInts("load", 4, 0, 5)
	m.Add(lcg.Routes(arcs))
	m.Add(lcg.Along(arcs, load, lcg.Const(5), func(_, to int) int64 { return demand[to] }))
	m.Minimize(length)
	fmt.Println(best(m).Objective)
	// Output: 18
}

func ExampleAlong() {
	m := lcg.NewModel()
	arcs, _ := street(m, 0, 1, 2)
	arrival := []lcg.Int{lcg.Const(0), m.NewInt("late", 10, 12), m.NewInt("early", 0, 4)}
	back := m.NewInt("back", 0, 99)
	m.Add(lcg.Tour(arcs), lcg.Along(arcs, arrival, back, func(int, int) int64 { return 4 }))
	m.Minimize(back)
	fmt.Println(best(m).Values(append(arrival, back)))
	// Output: [0 10 4 14]
}

func ExampleConstraint_WithSetups() {
	m := lcg.NewModel()
	start := m.NewInts("start", 3, 0, 24)
	white, black, grey := lcg.NewInterval(start[0], 2), lcg.NewInterval(start[1], 2), lcg.NewInterval(start[2], 2)
	cleaning := [][]int64{{0, 1}, {5, 0}} // from light to dark, and back
	m.Add(lcg.NoOverlap(white, black, grey).WithSetups([]int{0, 1, 1}, cleaning))
	m.Minimize(m.Max(white.End(), black.End(), grey.End()))
	fmt.Println(best(m).Objective)
	// Output: 7
}

func ExampleConstraint_WithCalendar() {
	m := lcg.NewModel()
	task := lcg.NewInterval(m.NewInt("start", 10, 24), 3)
	m.Add(lcg.NoOverlap(task).WithCalendar(lcg.Period{Start: 12, End: 13}))
	m.Minimize(task.Start())
	fmt.Println(best(m).Objective)
	// Output: 13
}

func ExampleAlternative() {
	m := lcg.NewModel()
	task := lcg.NewInterval(m.NewInt("start", 0, 24), m.NewInt("size", 0, 24))
	byHand := lcg.NewOptionalInterval(task.Start(), 5, m.NewBool("by hand"))
	byRobot := lcg.NewOptionalInterval(m.NewInt("", 2, 24), 2, m.NewBool("by robot"))
	m.Add(lcg.Alternative(task, byHand, byRobot))
	m.Minimize(task.End())
	fmt.Println(best(m).Objective)
	// Output: 4
}

func ExampleSpan() {
	m := lcg.NewModel()
	project := lcg.NewInterval(m.NewInt("start", 0, 24), m.NewInt("size", 0, 24))
	m.Add(lcg.Span(project, lcg.NewInterval(3, 2), lcg.NewInterval(9, 4)))
	fmt.Println(best(m).Value(project.Size()))
	// Output: 10
}

func ExampleReservoir() {
	m := lcg.NewModel()
	use := m.NewInt("use", 0, 24)
	m.Add(lcg.Reservoir([]lcg.Event{{Time: lcg.Const(8), Change: lcg.Const(6)}, {Time: use, Change: lcg.Const(-7)}}, 2, 0, 10))
	m.Minimize(use)
	fmt.Println(best(m).Objective)
	// Output: 8
}

func ExamplePiecewise() {
	m := lcg.NewModel()
	amount, price := m.NewInt("amount", 0, 100), m.NewInt("price", 0, 130)
	m.Add(lcg.Piecewise(amount, price, lcg.Point{X: 0, Y: 0}, lcg.Point{X: 10, Y: 100}, lcg.Point{X: 100, Y: 550}))
	m.Maximize(amount)
	fmt.Println(best(m).Objective)
	// Output: 16
}

func ExampleNotTable() {
	m := lcg.NewModel()
	x := m.NewInts("x", 2, 0, 1)
	m.Add(lcg.NotTable(x, [][]int64{{0, 0}, {0, 1}, {1, 1}}))
	fmt.Println(best(m).Values(x))
	// Output: [1 0]
}

func ExampleModel_CountDistinct() {
	m := lcg.NewModel()
	m.Minimize(m.CountDistinct(m.NewInt("a", 1, 2), m.NewInt("b", 2, 3), m.NewInt("c", 3, 4)))
	fmt.Println(best(m).Objective)
	// Output: 2
}

func ExampleOptions_enough() {
	m, _ := ruler(13)
	result, _ := m.Solve(context.Background(), &lcg.Options{Target: new(int64(150)), RelativeGap: 0.01, StallLimit: time.Minute})
	fmt.Println(result.Status, result.Objective <= 150)
	// Output: feasible true
}

func ExampleModel_Ranked() {
	m := lcg.NewModel()
	take := m.NewBools("take", 3)
	m.Add(lcg.Le(lcg.Sum(take...), 2))
	m.Maximize(lcg.Dot([]int{5, 3, 1}, take))
	ranked, _ := m.Ranked(context.Background(), nil)
	for solution := range ranked {
		fmt.Print(solution.Objective, " ")
		if solution.Solutions == 3 {
			break
		}
	}
	// Output: 8 6 5
}

func ExampleModel_Optima() {
	m := lcg.NewModel()
	m.Add(lcg.ExactlyOne(m.NewBools("choice", 4)...))
	m.Minimize(m.NewInt("cost", 1, 9))
	optima, outcome := m.Optima(context.Background(), nil)
	for range optima {
	}
	result, _ := outcome()
	fmt.Println(result.Status, result.Solutions)
	// Output: exhausted 4
}

func ExampleResult_Hints() {
	m := lcg.NewModel()
	x, urgent := m.NewInts("x", 2, 0, 9), m.NewBool("urgent")
	plan, _ := m.Solve(context.Background(), &lcg.Options{Hints: []lcg.Hint{urgent.Hint(true), {Var: lcg.Sum(x...), Value: 18}}})
	m.Add(lcg.Eq(x[0], 2))
	plan, _ = m.Solve(context.Background(), &lcg.Options{Hints: plan.Hints()})
	fmt.Println(plan.Values(x), plan.IsTrue(urgent))
	// Output: [2 9] true
}

func ExampleDotReal() {
	m := lcg.NewModel()
	x := m.NewInts("x", 2, 0, 9)
	m.Add(lcg.DotReal([]float64{0.25, 0.4}, x).Between(math.Inf(-1), 1.3))
	profit := lcg.DotReal([]float64{1.5, math.Pi}, x)
	m.Maximize(profit.Int)
	fmt.Printf("%.4f, give or take under a millionth: %t", profit.Of(best(m).Objective), profit.Error < 1e-6)
	// Output: 9.4248, give or take under a millionth: true
}

func ExampleNewIntOf() {
	m := lcg.NewModel()
	task := lcg.NewInterval(lcg.NewIntOf(m, "start", 0, 8*time.Hour), 90*time.Minute)
	m.Add(lcg.Ge(task.Start(), time.Hour))
	m.Minimize(task.End())
	fmt.Println(lcg.ValueOf[time.Duration](best(m), task.End()))
	// Output: 2h30m0s
}

func ExampleModel_Clone() {
	m := lcg.NewModel()
	x := m.NewInt("pod-a/cpu", 0, 9)
	m.Maximize(x)
	whatIf := m.Clone()
	whatIf.Add(lcg.Le(x, 4))
	fmt.Println(best(m).Value(x), best(whatIf).Value(x))
	// Output: 9 4
}

func ExampleModel_Lookup() {
	m := lcg.NewModel()
	m.NewBools("on", 3)
	x, _ := m.Lookup("on[2]")
	b, _ := x.Bool()
	fmt.Println(b.Not())
	// Output: not on[2]
}

func ExampleModel_String() {
	m := lcg.NewModel()
	x, y, b := m.NewInt("x", 0, 9), m.NewIntFrom("y", 1, 2, 3, 7), m.NewBool("b")
	budget := lcg.Le(lcg.Plus(lcg.Times(2, x), y), 14).OnlyIf(b.Not()).Named("budget")
	m.Add(budget, lcg.AllDifferent(x, y))
	m.Maximize(m.Max(x, y))
	fmt.Println(lcg.NoOverlap(lcg.NewOptionalInterval(x, 3, b), lcg.NewInterval(y, 1)))
	fmt.Println(budget)
	fmt.Println(m)
	// Output:
	// NoOverlap([x, x + 3) if b, [y, y + 1))
	// budget: 2*x + y <= 14 if not b
	// x in 0..9
	// y in {1..3, 7}
	// b is Boolean
	// _4 in 0..9
	// budget: 2*x + y <= 14 if not b
	// all_different(x, y)
	// _4 = maximum(x, y)
	// maximize _4
}

func ExampleModel_Retire() {
	m := lcg.NewModel()
	x := m.NewInt("x", 0, 9)
	m.Maximize(x)
	solver := lcg.NewSolver(m)
	for limit := range 3 {
		request := m.NewBool("request")
		m.Add(lcg.Le(x, limit).OnlyIf(request))
		result, _ := solver.Solve(context.Background(), &lcg.Options{Assumptions: []lcg.Bool{request}})
		m.Retire(request)
		fmt.Print(result.Objective, " ")
	}
	// Output: 0 1 2
}
