package load

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/propagators/proptest"
)

var (
	numCases  = flag.Uint64("cases", 40, "random models for each test of a constraint")
	firstCase = flag.Uint64("first", 0, "the seed of the first random model")
)

// checkKind loads random small models around the constraint that generate returns, and compares
// their solutions and reasons with the model's checker. It chooses the guard and the strength.
func checkKind(t *testing.T, generate func(g *gen) model.Constraint) {
	t.Helper()
	for seed := *firstCase; seed < *firstCase+*numCases; seed++ {
		g := newGen(seed)
		g.add(generate(g))
		g.check(t, seed)
	}
}

// gen builds a random model. Ask it for loose domains: it shrinks them afterwards, around a
// solution if it can find one, until the case fits the two limits.
type gen struct {
	*rand.Rand
	m *model.Model

	maxAssignments, maxSolutions int
	// plain makes every variable new, with the very range asked for, and leaves out the guard.
	plain bool
	// margin is how far a wide variable is declared beyond its values; 0 allows none.
	margin int64

	free    []freeVar
	aliases []aliasVar
	made    []model.Var
}

// freeVar is a variable that brute force gives each of its values.
type freeVar struct {
	v      model.Var
	values []int64
	wide   bool
}

// aliasVar is a variable that an equation makes scale·of + offset.
type aliasVar struct {
	v, of         model.Var
	scale, offset int64
}

func newGen(seed uint64) *gen {
	g := &gen{Rand: rand.New(rand.NewPCG(seed, 2)), m: model.New(), maxAssignments: 20_000, maxSolutions: 400}
	g.plain, g.margin = g.oneIn(4), 1<<21
	return g
}

func (g *gen) oneIn(n int) bool { return g.IntN(n) == 0 }

// size returns a number in lo..hi.
func (g *gen) size(lo, hi int) int { return lo + g.IntN(hi-lo+1) }

// number returns a number in lo..hi.
func (g *gen) number(lo, hi int64) int64 { return lo + g.Int64N(hi-lo+1) }

// numbers returns n numbers in lo..hi.
func (g *gen) numbers(n int, lo, hi int64) []int64 {
	numbers := make([]int64, n)
	for i := range numbers {
		numbers[i] = g.number(lo, hi)
	}
	return numbers
}

// intVar returns a variable with values in lo..hi: new or used before, constant, with holes, wide,
// or an alias. A wide one lies in lo..hi only through constraints that are loaded late.
func (g *gen) intVar(lo, hi int64) model.Var {
	v := g.chooseVar(lo, max(lo, hi))
	g.made = append(g.made, v)
	return v
}

func (g *gen) chooseVar(lo, hi int64) model.Var {
	if g.plain {
		return g.newFree(span(lo, hi), false)
	}
	switch g.IntN(14) {
	case 0:
		return g.m.Const(g.number(lo, hi))
	case 1:
		if old, ok := g.usedVar(); ok && lo <= g.m.Bounds(old).Lo && g.m.Bounds(old).Hi <= hi {
			return old
		}
	case 2:
		if lo <= 0 && 1 <= hi {
			return g.boolVar()
		}
	case 3, 4:
		return g.newAlias(lo, hi)
	case 5, 6:
		kept := g.number(lo, hi)
		return g.varOf(slices.DeleteFunc(span(lo, hi), func(v int64) bool { return v != kept && g.oneIn(3) })...)
	case 7, 8:
		a, b := g.number(lo, hi), g.number(lo, hi)
		lo, hi = min(a, b), max(a, b)
	}
	return g.varOf(span(lo, hi)...)
}

// varOf returns a new variable, perhaps wide, with the given rising values. They may lie far apart.
func (g *gen) varOf(values ...int64) model.Var {
	return g.newFree(values, !g.plain && g.margin > 0 && g.oneIn(4))
}

// wideVar returns a new variable with the values lo..hi that is wide while the constraints load.
func (g *gen) wideVar(lo, hi int64) model.Var { return g.newFree(span(lo, hi), true) }

// boolVar returns a Boolean: new or used before, negated, constant, or a literal of an integer.
func (g *gen) boolVar() model.Var {
	b := g.chooseBool()
	if !g.plain && g.oneIn(3) {
		b = b.Not()
	}
	g.made = append(g.made, b)
	return b
}

func (g *gen) chooseBool() model.Var {
	old, used := g.usedVar()
	switch choice := g.IntN(14); {
	case g.plain:
	case choice == 0:
		return model.False
	case choice == 1 && used && g.m.Is(old, model.Boolean):
		return old
	case choice == 2 && used:
		b := g.newFree(span(0, 1), false)
		kind := model.LinearLE + model.Kind(g.IntN(3))
		g.m.Add(model.Constraint{Kind: kind, Vars: []model.Var{old}, Ints: []int64{1}, K: g.number(0, 2), Reify: model.Iff, Guard: b})
		return b
	}
	return g.newFree(span(0, 1), false)
}

// intVars returns n variables as intVar does.
func (g *gen) intVars(n int, lo, hi int64) []model.Var {
	vars := make([]model.Var, n)
	for i := range vars {
		vars[i] = g.intVar(lo, hi)
	}
	return vars
}

// boolVars returns n Booleans as boolVar does.
func (g *gen) boolVars(n int) []model.Var {
	vars := make([]model.Var, n)
	for i := range vars {
		vars[i] = g.boolVar()
	}
	return vars
}

// add gives c a random guard and strength, and adds it to the model.
func (g *gen) add(c model.Constraint) {
	c.Strength = model.Strength(g.IntN(3))
	if !g.plain && c.Reify == model.Always && g.oneIn(2) {
		c.Reify, c.Guard = model.If, g.boolVar()
		if c.Kind.Is(model.Negatable) && g.oneIn(2) {
			c.Reify = model.Iff
		}
	}
	g.m.Add(c)
}

func span(lo, hi int64) []int64 {
	var values []int64
	for v := lo; v <= hi; v++ {
		values = append(values, v)
	}
	return values
}

func (g *gen) usedVar() (model.Var, bool) {
	if len(g.made) == 0 {
		return model.False, false
	}
	return g.made[g.IntN(len(g.made))], true
}

func (g *gen) newFree(values []int64, wide bool) model.Var {
	var traits model.Traits
	lo, hi := values[0], values[len(values)-1]
	if wide {
		lo, hi = lo-g.margin, hi+g.margin
	} else if lo == 0 && hi == 1 {
		traits = model.Boolean
	}
	v := g.m.NewVar(lo, hi, traits)
	g.free = append(g.free, freeVar{v, values, wide})
	return v
}

func (g *gen) newAlias(lo, hi int64) model.Var {
	a := aliasVar{scale: []int64{1, -1, -1, 2, -2, 3}[g.IntN(6)], offset: g.number(lo, hi)}
	if old, ok := g.usedVar(); ok && g.oneIn(3) {
		a.of, a.scale, a.offset = old, []int64{1, -1}[g.IntN(2)], g.number(-1, 1)
	} else {
		first, last := (lo-a.offset)/a.scale, (hi-a.offset)/a.scale
		a.of = g.varOf(span(min(first, last), max(first, last))...)
	}
	a.v = g.m.NewVar(lo, hi, 0)
	g.m.Add(model.Constraint{Kind: model.LinearEQ, Vars: []model.Var{a.v, a.of}, Ints: []int64{1, -a.scale}, K: a.offset})
	g.aliases = append(g.aliases, a)
	return a.v
}

func (g *gen) check(t *testing.T, seed uint64) {
	t.Helper()
	solutions := g.fit()
	passed := false
	defer func() { // also after a panic
		if !passed {
			t.Logf("repeat with -first %d -cases 1\n%s", seed, g)
		}
	}()
	require.NoError(t, proptest.CheckSolutions(func(s *intvars.Store) []intvars.Var {
		l := New(s)
		require.True(t, l.Load(g.m))
		xs := make([]intvars.Var, len(g.free))
		for i, f := range g.free {
			xs[i] = l.Var(f.v)
		}
		return xs
	}, solutions, seed))
	passed = true
}

func (g *gen) String() string {
	var text strings.Builder
	for v := range model.Var(g.m.NumVars()) {
		fmt.Fprintf(&text, "var %d in %v", v, g.m.Domain(v))
		if i := slices.IndexFunc(g.free, func(f freeVar) bool { return f.v == v }); i >= 0 {
			fmt.Fprintf(&text, " is xs[%d]", i)
		}
		text.WriteByte('\n')
	}
	for id := range model.ConstraintID(g.m.NumConstraints()) {
		fmt.Fprintf(&text, "%+v\n", g.m.Constraint(id))
	}
	return text.String()
}
