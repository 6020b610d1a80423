package presolve

import (
	"math/rand/v2"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// generator makes small random models that are rich in what presolve looks for.
type generator struct {
	*rand.Rand
	m           *model.Model
	ints, bools []model.Var
}

func newGenerator(seed uint64) *generator {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0)), m: model.New()}
	for range 3 {
		lo := g.number(-3, 1)
		x := g.m.NewVar(lo, lo+g.number(0, 4), 0)
		if g.IntN(4) == 0 {
			g.m.Restrict(x, model.Values(lo+1).Complement())
		}
		g.ints, g.bools = append(g.ints, x), append(g.bools, g.m.NewBool(0))
	}
	return g
}

func (g *generator) number(lo, hi int64) int64 { return lo + g.Int64N(hi-lo+1) }

func listOf[T any](n int, item func() T) []T {
	list := make([]T, n)
	for i := range list {
		list[i] = item()
	}
	return list
}

func (g *generator) numbers(n int) []int64 { return listOf(n, func() int64 { return g.number(-3, 3) }) }

func (g *generator) literal() model.Var {
	b := model.False
	if g.IntN(10) > 0 {
		b = g.bools[g.IntN(len(g.bools))]
	}
	return b ^ -model.Var(g.IntN(2))
}

func (g *generator) integer() model.Var {
	if g.IntN(4) == 0 {
		return g.literal()
	}
	return g.ints[g.IntN(len(g.ints))]
}

func (g *generator) linear() model.Constraint {
	n := g.IntN(4)
	return sum(model.LinearLE+model.Kind(g.IntN(4)%3), g.numbers(n), g.number(-3, 3), listOf(n, g.integer)...)
}

func (g *generator) guarded(c model.Constraint) model.Constraint {
	c.Reify, c.Guard = model.Reification(g.IntN(3)), model.False
	if c.Reify == model.Iff && !c.Kind.Is(model.Negatable) {
		c.Reify = model.Always
	}
	if c.Reify != model.Always {
		c.Guard = g.literal()
	}
	return c
}

func (g *generator) body() model.Constraint {
	switch g.IntN(10) {
	case 0, 1:
		return over(model.Kind(g.IntN(3)), listOf(g.IntN(4), g.literal)...)
	case 2:
		return sum(model.LinearEQ, []int64{1, 2*g.number(0, 1) - 1}, g.number(0, 1), g.integer(), g.integer())
	case 3, 4:
		return g.function()
	case 5:
		return g.global()
	default:
		return g.linear()
	}
}

func (g *generator) function() model.Constraint {
	c := over(model.Abs+model.Kind(g.IntN(int(model.Element2D-model.Abs)+1)), listOf(3, g.integer)...)
	c.K = g.number(-1, 1)
	switch c.Kind {
	case model.Abs:
		c.Vars = c.Vars[:2]
	case model.ConstElement:
		c.Vars, c.Ints = c.Vars[:2], g.numbers(4)
	case model.Element:
		c.Vars = listOf(5, g.integer)
	case model.Element2D:
		c.Vars, c.Ints = listOf(7, g.integer), []int64{c.K, 0, 2}
	}
	return c
}

func (g *generator) global() model.Constraint {
	xs := func(n int) []model.Var { return listOf(n, g.integer) }
	all := []model.Constraint{
		{Kind: model.In, Vars: xs(1), Ints: model.Values(g.numbers(g.IntN(5))...).Flatten()},
		{Kind: model.Table, Vars: xs(2), Ints: g.numbers(24)},
		{Kind: model.AllDifferent, Vars: xs(3)},
		{Kind: model.Inverse, Vars: xs(4), Ints: []int64{0, g.number(-1, 1)}},
		{Kind: model.Subcircuit, Vars: xs(2)},
		{Kind: model.Cumulative, Vars: append(xs(7), g.literal(), g.literal())},
		{Kind: model.Disjunctive, Vars: append(xs(4), g.literal(), g.literal())},
		{Kind: model.Regular, Vars: xs(2), Ints: []int64{1, 2, -1, 1, 1, 1, 1}},
		{Kind: model.MDD, Vars: xs(2), Ints: []int64{0, 1, 2, -1, 1, 1, 2, 0, 0, 2}},
		{Kind: model.BinPacking, Vars: xs(4), Ints: []int64{1, 1}},
		{Kind: model.Count, Vars: xs(4)},
		{Kind: model.NValue, Vars: xs(4)},
		{Kind: model.GlobalCardinality, Vars: xs(3), Ints: g.numbers(1)},
	}
	return all[g.IntN(len(all))]
}

// variant returns a constraint that is c, its negation, or nearly one of them.
func (g *generator) variant(c model.Constraint) model.Constraint {
	if c.Kind.Is(model.Negatable) && g.IntN(2) == 0 {
		c = new(presolver).negation(c)
	}
	c.Vars, c.Ints = slices.Clone(c.Vars), slices.Clone(c.Ints)
	switch {
	case c.Kind.Is(model.Function):
		c.Vars[0] = g.integer()
		if g.IntN(2) == 0 {
			slices.Reverse(c.Vars[1:])
		}
	case c.Kind.Is(model.Linear):
		factor := g.number(1, 2)
		for i := range c.Ints {
			c.Ints[i] *= factor
		}
		c.K = c.K*factor + g.number(-2, 2)/2
	}
	switch {
	case g.IntN(3) == 0:
		return g.guarded(c)
	case c.Reify == model.Iff:
		c.Guard = g.literal()
	}
	return c
}

func (g *generator) randomModel() *model.Model {
	for range 1 + g.IntN(3) {
		c := g.guarded(g.body())
		g.m.Add(c)
		if g.IntN(2) == 0 {
			g.m.Add(g.variant(c))
		}
	}
	g.m.Sense, g.m.Objective = model.Sense(g.IntN(3)), g.integer()
	g.m.Outputs = []model.Output{{Vars: listOf(g.IntN(6), g.integer)}}
	return g.m
}

// before adds b → x + duration + gap ≤ y in one of the ways to write it, and returns b.
func (g *generator) before(x, duration, y model.Var, gap int64) model.Var {
	b := g.m.NewBool(0)
	c := sum(model.LinearLE, []int64{1, 1, -1}, -gap, duration, x, y)
	c.Reify, c.Guard = model.If+model.Reification(g.IntN(2)), b
	if c.Reify == model.Iff && g.IntN(2) == 0 {
		c = new(presolver).negation(c)
		b = b.Not()
	}
	g.m.Add(c)
	return b
}

// machine returns a model of four tasks that go one at a time, with gaps from minGap up.
func (g *generator) machine(minGap int64) *model.Model {
	g.m = model.New()
	starts := listOf(4, func() model.Var { return g.m.NewVar(0, 4, 0) })
	durations := []model.Var{g.m.NewVar(min(minGap, 0), 1, 0), model.False, model.False, model.False}
	g.bools = nil
	for i := range starts {
		for j := range i {
			a := g.before(starts[i], durations[i], starts[j], minGap+g.number(0, 3)/3)
			b := g.before(starts[j], durations[j], starts[i], g.number(minGap, 1))
			g.m.Add(over(model.Clause, a, b))
			g.bools = append(g.bools, a, b)
		}
	}
	g.m.Outputs = []model.Output{{Vars: append(starts, g.bools...)}}
	return g.m
}
