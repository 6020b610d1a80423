// Package lcg solves constraint problems over integers and Booleans: rosters, schedules, routes,
// packings, configurations. It is pure Go.
//
// You say what a solution is, not how to find one. Make a [Model], give it variables, add constraints,
// perhaps name an objective, and solve:
//
//	m := lcg.NewModel()
//	x, y := m.NewInt("x", 0, 10), m.NewInt("y", 0, 10)
//	m.Add(lcg.Le(lcg.Plus(x, lcg.Times(2, y)), 14), lcg.Ne(x, y))
//	m.Maximize(lcg.Plus(x, y))
//	result, err := m.Solve(ctx, nil)
//
// The solver narrows the variables' values by the constraints, guesses when that stalls, and learns a
// clause from each dead end, so that it never meets that one again. This is lazy clause generation.
// Every solution is checked against the model before you see it.
//
// # Expressions
//
// An [Int] is a variable, a constant or a linear expression, which [Plus], [Minus], [Times], [Sum] and
// [Dot] build for free. These and the comparisons take any [Operand], so numbers and a [Bool] need no
// conversion. The functions that are not linear, such as [Model.Max] and [Model.Element], are methods of
// the model, because each adds a variable to it.
//
// # Constraints
//
// A [Constraint] is a value, which [Model.Add] requires. [Constraint.OnlyIf] makes any constraint
// conditional, and [Model.Reify] turns a simple one into a Bool. Prefer a global constraint, such as
// [AllDifferent], [NoOverlap], [Cumulative] or [Circuit], to many small ones: it sees more at once.
// Indices count from 0.
//
// # Solving
//
// [Model.Solve] gives one solution or the best, and [Model.Solutions] all or ever better ones. When the
// context ends they return the best so far. A [Solver] keeps what it has learnt while the model grows
// and the assumptions change. If there is no solution, [Model.Explain] says which constraints conflict.
//
// # Errors
//
// Building a model returns no errors. The first misuse is kept, and the next solve returns it as a
// [*MisuseError] that names the constraint. A model with no solution is not an error: its status is
// [Infeasible].
//
// # Extending
//
// [Custom] takes a propagator of your own, written against package
// [github.com/lcgsolve/lcgsolve/intvars], and [Model.BranchWith] a
// [github.com/lcgsolve/lcgsolve/search.Brancher].
package lcg
