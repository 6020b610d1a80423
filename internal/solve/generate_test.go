package solve

import (
	"math/rand/v2"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// generator makes a random model over every kind of constraint. Most constraints hold in one planted
// assignment, so that even a large model tends to have solutions.
type generator struct {
	*rand.Rand
	m           *model.Model
	planted     model.Solution
	ints, bools []model.Var
}

func newGenerator(seed uint64, ints, bools int) *generator {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 1)), m: model.New(), planted: model.Solution{0}}
	for i := range ints {
		g.ints = append(g.ints, g.newInt(int64(i%5)-int64(g.IntN(8)/7)))
	}
	for range bools {
		g.bools = append(g.bools, g.plant(g.m.NewBool(model.Traits(g.IntN(2))*model.Introduced), g.number(0, 1)))
	}
	return g
}

func (g *generator) number(lo, hi int64) int64 { return lo + g.Int64N(hi-lo+1) }

func (g *generator) numbers(n int, lo, hi int64) []int64 {
	return listOf(n, func() int64 { return g.number(lo, hi) })
}

func listOf[T any](n int, item func() T) []T {
	list := make([]T, n)
	for i := range list {
		list[i] = item()
	}
	return list
}

func (g *generator) plant(v model.Var, value int64) model.Var {
	if int(v) == len(g.planted) {
		g.planted = append(g.planted, value)
	}
	return v
}

// newInt makes a variable around a value, perhaps with a hole, or too wide for a dense domain.
func (g *generator) newInt(value int64) model.Var {
	lo := value - g.number(0, 3)
	values := []int64{lo, lo + 1, lo + 2, lo + 3}
	switch g.IntN(5) {
	case 0:
		values[1] = value
	case 1:
		values[0], values[1] = value, 2000
	}
	x := g.m.NewVar(model.NoMin, model.NoMax, 0)
	g.m.Restrict(x, model.Values(values...))
	return g.plant(x, value)
}

func (g *generator) literal() model.Var { return g.bools[g.IntN(len(g.bools))] ^ -model.Var(g.IntN(2)) }

func (g *generator) variable() model.Var {
	if g.IntN(5) == 0 {
		return g.literal()
	}
	return g.ints[g.IntN(len(g.ints))]
}

// argument is what one place in a constraint takes: values in a range, or a Boolean.
type argument struct {
	lo, hi  int64
	boolean bool
}

// planting returns a variable whose planted value is the given one, or failing that a constant.
func (g *generator) planting(a argument, value int64) model.Var {
	for range 30 {
		v := g.variable()
		if a.boolean {
			v = g.literal()
		}
		if g.planted.Value(v) == value {
			return v
		}
	}
	return g.plant(g.m.Const(value), value)
}

// shape returns a constraint without its variables, and what they must be.
func (g *generator) shape(kind model.Kind) (model.Constraint, []argument) {
	c, n := model.Constraint{Kind: kind, K: g.number(0, 1)}, 2+g.IntN(3)
	within := func(n int, lo, hi int64) []argument { return slices.Repeat([]argument{{lo: lo, hi: hi}}, n) }
	ints := func(n int) []argument { return within(n, -1, 4) }
	bools := func(n int) []argument { return slices.Repeat([]argument{{0, 1, true}}, n) }
	switch kind {
	case model.And, model.Clause, model.Xor:
		return c, bools(n)
	case model.LinearLE, model.LinearEQ, model.LinearNE:
		spread := g.number(1, 3)
		c.Ints, c.K = g.numbers(n, -spread, spread), g.number(-2, 2)
		return c, ints(n)
	case model.In:
		c.Ints = model.Values(g.numbers(4, -1, 4)...).Flatten()
		return c, ints(1)
	case model.Abs:
		return c, ints(2)
	case model.Times, model.Div, model.Mod, model.Pow:
		return c, ints(3)
	case model.ConstElement:
		c.Ints = g.numbers(5, -1, 4)
		return c, ints(2)
	case model.Element2D:
		c.Ints = []int64{c.K, 0, 2}
		return c, ints(7)
	case model.Inverse:
		c.Ints = []int64{0, c.K}
		return c, slices.Concat(within(3, c.K, c.K+2), within(3, 0, 2))
	case model.Circuit, model.Subcircuit:
		return c, within(n, c.K, c.K+int64(n)-1)
	case model.Cumulative:
		return c, slices.Concat(ints(1+n), within(2*n, 0, 2), bools(n))
	case model.Disjunctive, model.DisjunctiveStrict:
		return c, slices.Concat(ints(n), within(n, 0, 2), bools(n))
	case model.Sequence:
		c.Ints = slices.Concat([]int64{int64(n), int64(n), int64(n)}, g.numbers(n, 0, 1), []int64{2}, g.numbers(4, 0, 1))
		return c, slices.Concat(ints(n), within(n, 0, 2), bools(n))
	case model.Reachable:
		c.Ints = slices.Concat([]int64{3, int64(n), int64(n)}, g.numbers(2*n, 0, 2))
		return c, bools(6 + n)
	case model.Connected, model.Forest, model.Acyclic:
		c.Ints = slices.Concat([]int64{3, int64(n)}, g.numbers(2*n, 0, 2))
		return c, bools(3 + n)
	case model.Tour, model.Routes:
		c.Ints = slices.Concat([]int64{5, 3, 0, 1, 2}, g.numbers(2, 0, 2), []int64{1, 2, 0}, g.numbers(2, 0, 2))
		return c, bools(5)
	case model.Diffn, model.DiffnNonstrict:
		return c, slices.Concat(ints(2*n), within(2*n, 0, 2))
	case model.Table:
		c.Ints = g.numbers(3*60, -1, 4)
		return c, ints(3)
	case model.Regular:
		c.Ints = slices.Concat([]int64{3, 5, 0, 1}, g.numbers(15, 0, 3), []int64{1, 3})
		return c, ints(n)
	case model.MDD:
		c.Ints = []int64{0, 1, 2, -1, c.K, 0, 1, 3, 2, 4, 1, 2, 0, 1, 3, 1, 3, 0, -1, 2 * c.K}
		return c, ints(2)
	case model.BinPacking:
		c.Ints = g.numbers(n, 0, 2)
		return c, slices.Concat(within(n, c.K, c.K+1), within(2, 0, 4))
	case model.GlobalCardinality:
		c.Ints = g.numbers(2, 0, 3)
		return c, ints(2 + n)
	case model.LexLess, model.LexLessEq:
		c.K = int64(n)
		return c, ints(2 * n)
	case model.ValuePrecede:
		c.Ints = []int64{1, 2, 3 * c.K}
	}
	return c, ints(n + 1)
}

// holding returns a constraint of a kind that the planted assignment satisfies.
func (g *generator) holding(kind model.Kind) model.Constraint {
	for {
		c, arguments := g.shape(kind)
		values := make(model.Solution, len(arguments))
		for i := range arguments {
			c.Vars = append(c.Vars, model.Var(i))
		}
		for range 200 {
			for i, a := range arguments {
				values[i] = g.number(a.lo, a.hi)
			}
			if c.Holds(values) {
				for i, a := range arguments {
					c.Vars[i] = g.planting(a, values[i])
				}
				return c
			}
		}
	}
}

// constrain adds n constraints, half of them clauses and sums.
func (g *generator) constrain(n int) {
	for range n {
		kind := model.Kind(g.IntN(int(model.NumKinds)))
		if g.IntN(2) == 0 {
			kind = []model.Kind{model.Clause, model.LinearLE, model.LinearLE, model.LinearNE}[g.IntN(4)]
		}
		g.guardAndAdd(g.holding(kind))
	}
}

func (g *generator) guardAndAdd(c model.Constraint) {
	c.Strength = model.Strength(g.IntN(3))
	if g.IntN(2) == 0 {
		c.Reify, c.Guard = model.If, g.literal()
		if c.Kind.Is(model.Negatable) && (g.planted.Value(c.Guard) == 1 || g.IntN(20) == 0) {
			c.Reify = model.Iff
		}
	}
	g.m.Add(c)
}

// objective returns a variable, or more often a new one that is a weighted sum.
func (g *generator) objective() model.Var {
	if g.IntN(5) == 0 {
		return g.variable()
	}
	vars := slices.Concat(g.ints, g.bools)
	scale := []int64{3, 40}[g.IntN(2)]
	return sumOf(g.m, g.numbers(len(vars), -scale, scale), vars)
}

func sumOf(m *model.Model, weights []int64, vars []model.Var) model.Var {
	sum := m.NewVar(-1<<30, 1<<30, model.Defined)
	m.Add(model.Constraint{Kind: model.LinearEQ, Vars: slices.Concat(vars, []model.Var{sum}), Ints: slices.Concat(weights, []int64{-1})})
	return sum
}

// advise gives the model a search of its own, which may leave variables out or name them twice.
func (g *generator) advise() {
	advice := &g.m.Advice
	for range g.IntN(3) {
		advice.Phases = append(advice.Phases, model.Phase{
			Vars:       listOf(g.IntN(len(g.ints)+2), g.variable),
			VarOrder:   model.VarOrder(g.IntN(int(model.RandomOrder) + 1)),
			ValueOrder: model.ValueOrder(g.IntN(int(model.OutdomainRandom) + 1)),
		})
	}
	advice.Hints = listOf(g.IntN(3), func() model.Hint { return model.Hint{Var: g.variable(), Value: g.number(0, 2)} })
	advice.Relax, advice.KeepPercent = listOf(g.IntN(3), g.variable), 70
}
