package solve

import (
	"errors"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/presolve"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// stretcher makes models whose numbers are small multiples of 1 or of a huge unit, so that they are
// often equal, and their sums and products come close to what the engine can hold.
type stretcher struct {
	*generator
	unit int64
}

func newStretcher(seed uint64) stretcher {
	g := stretcher{generator: newGenerator(seed, 1, 2)}
	units := []int64{1 << 15, 1 << 28, 1<<29 + 1, 1<<31 - 1, 1 << 32, 1<<53 + 1, 1 << 57, 1 << 58, 1 << 59, intvars.Limit / 8, intvars.Limit / 4, intvars.Limit / 3, intvars.Limit / 2, intvars.Limit}
	g.unit = units[g.IntN(len(units))]
	return g
}

func (g stretcher) stretch(n int64) int64 {
	switch g.IntN(8) {
	case 0, 1, 2:
		return n
	case 3:
		return g.clamp(checked.Mul(checked.Mul(n, g.unit), g.unit))
	}
	return g.clamp(checked.Mul(n, g.unit))
}

func (stretcher) clamp(n int64) int64 { return max(-intvars.Limit, min(n, intvars.Limit)) }

// variableWith returns a variable whose planted value is the given one: new, while brute force can
// afford it. It may be declared wide, and get its few values from a constraint.
func (g stretcher) variableWith(a argument, value int64) model.Var {
	if a.boolean || len(g.ints) >= 6 || g.IntN(4) == 0 {
		return g.planting(a, value)
	}
	near, other := g.clamp(value+g.number(-2, 2)), g.clamp(value-1)
	if g.IntN(2) == 0 {
		other = g.stretch(g.number(-2, 4))
	}
	if g.IntN(4) == 0 {
		near = -other
	}
	if g.IntN(4) == 0 {
		near = value
	}
	values := model.Values(value, near, other)
	x := g.plant(g.m.NewVar(g.clamp(min(value, near, other)-g.number(0, 1)), max(value, near, other), 0), value)
	if g.IntN(3) == 0 {
		g.m.Add(model.Constraint{Kind: model.In, Vars: []model.Var{x}, Ints: values.Flatten()})
	} else {
		g.m.Restrict(x, values)
	}
	g.ints = append(g.ints, x)
	return x
}

// constrain adds a constraint that the planted assignment mostly satisfies, unless it finds none.
func (g stretcher) constrain() {
	kind := model.Kind(g.IntN(int(model.NumKinds)))
	if g.IntN(3) == 0 {
		kind = model.LinearLE + model.Kind(g.IntN(int(model.Pow-model.LinearLE)+1))
	}
	c, arguments := g.shape(kind)
	if slices.Contains([]model.Kind{model.LinearLE, model.LinearEQ, model.LinearNE, model.ConstElement, model.Table, model.BinPacking, model.GlobalCardinality}, kind) {
		for i := range c.Ints {
			if kind > model.LinearNE || g.IntN(3) == 0 {
				c.Ints[i] = g.stretch(c.Ints[i])
			}
		}
	}
	if kind <= model.LinearNE || kind == model.AllDifferentExcept {
		c.K = g.stretch(c.K)
	}
	values := make(model.Solution, len(arguments))
	for i := range arguments {
		c.Vars = append(c.Vars, model.Var(i))
	}
	for range 300 {
		for i, a := range arguments {
			values[i] = g.number(a.lo, a.hi)
			if !a.boolean {
				values[i] = g.stretch(values[i])
			}
		}
		if !c.Holds(values) {
			continue
		}
		for _, i := range g.Perm(len(arguments)) {
			c.Vars[i] = g.variableWith(arguments[i], values[i])
		}
		if i, j := g.IntN(len(c.Vars)), g.IntN(len(c.Vars)); g.IntN(3) == 0 && !arguments[i].boolean {
			c.Vars[i] = c.Vars[j] // the planted assignment may now break it
		}
		g.guardAndAdd(c)
		return
	}
}

// A model may be refused for overflow. Any other must get the exact answer.
func TestHugeNumbersAgreeWithBruteForce(t *testing.T) {
	var answered, unfinished, refused int
	eachCase(t, 1, func(t *testing.T, seed uint64) {
		g := newStretcher(seed)
		once, again := onceOn(t, g.m), inSession(t, NewSession(g.m), intvars.Mode(seed%2))
		for range 2 {
			for range 1 + g.IntN(2) {
				g.constrain()
			}
			solutions := bruteForce(g.m)
			for _, solve := range []solver{once, once, once, again} {
				if _, err := solve(Request{WorkLimit: 1}); errors.As(err, new(*presolve.OverflowError)) {
					refused += 2
					continue
				}
				q := question{shown: listOf(4, g.variable), objective: g.variable(), wide: true}
				want := q.answer(solutions)
				all := q.checkAll(t, solve, randomSettings(g.Rand), want)
				best := q.checkOne(t, solve, randomSettings(g.Rand), model.Minimize+model.Sense(g.IntN(2)), want)
				for _, result := range []Result{all, best} {
					if result.Complete {
						answered++
					} else {
						unfinished++
					}
				}
			}
		}
	})
	t.Logf("%d solves answered, %d unfinished, %d refused", answered, unfinished, refused)
	if *numCases >= 60 {
		require.Greater(t, answered, max(refused, 20*unfinished))
		require.Positive(t, refused, "the numbers are too small to meet the limit")
	}
}
