package lcg_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/lcgsolve/lcgsolve/lcg"
	"github.com/lcgsolve/lcgsolve/search"
)

// Three things to bake in one oven, as early as possible.
func Example() {
	m := lcg.NewModel()
	start := m.NewInts("start", 3, 0, 24)
	bread, cake, pie := lcg.NewInterval(start[0], 3), lcg.NewInterval(start[1], 2), lcg.NewInterval(start[2], 4)
	m.Add(lcg.NoOverlap(bread, cake, pie))
	m.Add(lcg.Ge(bread.Start(), 5))
	m.Add(lcg.Le(cake.End(), pie.Start()))
	m.Minimize(m.Max(bread.End(), cake.End(), pie.End()))

	result, err := m.Solve(context.Background(), nil)
	fmt.Println(result.Status, result.Objective, result.Values(start), err)
	// Output: optimal 9 [6 0 2] <nil>
}

// A knapsack.
func ExampleDot() {
	m := lcg.NewModel()
	take := m.NewBools("take", 4)
	weight := lcg.Dot([]int{5, 4, 6, 3}, take)
	m.Add(lcg.Le(weight, 10))
	m.Maximize(lcg.Dot([]int{10, 40, 30, 50}, take))

	result, _ := m.Solve(context.Background(), nil)
	fmt.Println(result.Objective, result.Value(weight), result.IsTrue(take[0]), result.IsTrue(take[1]))
	// Output: 90 7 false true
}

func ExampleConstraint_OnlyIf() {
	m := lcg.NewModel()
	days, express := m.NewInt("days", 1, 9), m.NewBool("express")
	m.Add(lcg.Ge(days, 5).OnlyIf(express.Not()))
	late := m.Reify(lcg.Gt(days, 3))
	m.Minimize(lcg.Plus(lcg.Times(10, late), lcg.Times(4, express)))

	result, _ := m.Solve(context.Background(), nil)
	fmt.Println(result.Objective, result.IsTrue(express))
	// Output: 4 true
}

func ExampleModel_Solutions() {
	m := lcg.NewModel()
	xs := m.NewInts("x", 2, 1, 5)
	m.Add(lcg.Eq(lcg.Sum(xs...), 7), lcg.Lt(xs[0], xs[1]))
	m.Branch(xs, search.InputOrder, search.MinValue)

	solutions, outcome := m.Solutions(context.Background(), nil)
	for solution := range solutions {
		fmt.Println(solution.Values(xs))
	}
	result, err := outcome()
	fmt.Println(result.Status, err)
	// Output:
	// [2 5]
	// [3 4]
	// exhausted <nil>
}

func ExampleModel_ThenMinimize() {
	m := lcg.NewModel()
	small, large := m.NewInt("small", 0, 20), m.NewInt("large", 0, 20)
	seats := lcg.Plus(lcg.Times(8, small), lcg.Times(14, large))
	m.Add(lcg.Ge(seats, 50))
	m.Minimize(lcg.Plus(small, large))
	m.ThenMinimize(seats)

	result, _ := m.Solve(context.Background(), nil)
	fmt.Println(result.Objective, "buses with", result.Value(seats), "seats")
	// Output: 4 buses with 50 seats
}

func ExampleSolver() {
	m := lcg.NewModel()
	x, cheap := m.NewInt("x", 0, 10), m.NewBool("cheap")
	m.Add(lcg.Le(x, 3).OnlyIf(cheap))
	m.Maximize(x)
	solver := lcg.NewSolver(m)
	onTheCheap := &lcg.Options{Assumptions: []lcg.Bool{cheap}}

	result, _ := solver.Solve(context.Background(), onTheCheap)
	fmt.Println(result.Objective)
	m.Add(lcg.Between(x, 5, 8))
	result, _ = solver.Solve(context.Background(), onTheCheap)
	fmt.Println(result.Status, result.FailedAssumptions)
	result, _ = solver.Solve(context.Background(), nil)
	fmt.Println(result.Objective)
	// Output:
	// 3
	// infeasible [cheap]
	// 8
}

func ExampleModel_Explain() {
	m := lcg.NewModel()
	lunch, demo := m.NewInt("lunch", 8, 17), m.NewInt("demo", 8, 17)
	m.Add(lcg.Ge(lunch, 12).Named("lunch is not before noon"))
	m.Add(lcg.Ge(demo, 9).Named("the room opens at nine"))
	m.Add(lcg.Lt(lunch, demo).Named("the demo is after lunch"))
	m.Add(lcg.Le(demo, 11).Named("the customer leaves at noon"))

	conflict, _ := m.Explain(context.Background(), nil)
	for _, c := range conflict.Constraints {
		fmt.Println(c.Name)
	}
	fmt.Println("minimal:", conflict.Minimal)
	// Output:
	// lunch is not before noon
	// the demo is after lunch
	// the customer leaves at noon
	// minimal: true
}

func ExampleRead() {
	const text = "var 1..9: x :: output_var; constraint int_ne(x, 9); solve maximize x;"
	m, err := lcg.Read(context.Background(), "tiny.fzn", strings.NewReader(text))
	if err != nil {
		panic(err)
	}
	x := m.Outputs()[0].Vars[0]
	m.Add(lcg.Ne(x, 8))

	result, _ := m.Solve(context.Background(), nil)
	fmt.Printf("%s", result.AppendSolution(nil))
	// Output: x = 7;
}

func ExampleModel_WriteFlatZinc() {
	m := lcg.NewModel()
	x, y := m.NewInt("x", 0, 5), m.NewInt("y", 0, 5)
	m.Add(lcg.AllDifferent(x, y))
	m.Minimize(x)
	if err := m.WriteFlatZinc(os.Stdout); err != nil {
		panic(err)
	}
	// Output:
	// var 0..5: x :: output_var;
	// var 0..5: y :: output_var;
	// constraint lcg_all_different([x,y]);
	// solve minimize x;
}

func ExampleMisuseError() {
	m := lcg.NewModel()
	m.Add(lcg.Le(lcg.Dot([]int{1, 2, 3}, m.NewBools("take", 2)), 4).Named("budget"))

	_, err := m.Solve(context.Background(), nil)
	fmt.Println(err)
	fmt.Println(errors.Is(err, lcg.ErrLength))
	// Output:
	// constraint 1 (Le "budget"): lengths do not match: 3 weights and 2 variables
	// true
}
