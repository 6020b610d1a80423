package load

import (
	"slices"
	"testing"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// windows returns n variables that each have a few neighbouring values of lo..hi, so that Hall
// intervals are common.
func (g *gen) windows(n int, lo, hi int64) []model.Var {
	vars := make([]model.Var, n)
	for i := range vars {
		first := g.number(lo-1, hi-1)
		vars[i] = g.intVar(max(lo, first), min(hi, first+g.number(1, 4)))
	}
	return vars
}

// around returns a variable for each of the given values, which has that value and some of lo..hi.
func (g *gen) around(values []int64, lo, hi int64, others int) []model.Var {
	vars := make([]model.Var, len(values))
	for i, v := range values {
		domain := append(g.numbers(g.size(1, others), lo, hi), v)
		slices.Sort(domain)
		vars[i] = g.varOf(slices.Compact(domain)...)
	}
	return vars
}

func TestAllDifferent(t *testing.T) {
	for name, vars := range map[string]func(g *gen) []model.Var{
		"loose":   func(g *gen) []model.Var { return g.intVars(g.size(0, 5), -2, g.number(1, 3)) },
		"windows": func(g *gen) []model.Var { return g.windows(g.size(4, 8), -3, 5) },
		"holes":   func(g *gen) []model.Var { return g.around(span(-1, g.number(2, 6)), -1, 6, 3) },
		"far apart": func(g *gen) []model.Var {
			vars := g.windows(3, 0, 2)
			return append(vars, g.varOf(-1<<40, 0, 1, 1<<40), g.varOf(1, 2, 1<<40))
		},
	} {
		t.Run(name, func(t *testing.T) {
			checkKind(t, func(g *gen) model.Constraint { return model.Constraint{Kind: model.AllDifferent, Vars: vars(g)} })
		})
		t.Run(name+" with an exception", func(t *testing.T) {
			checkKind(t, func(g *gen) model.Constraint {
				return model.Constraint{Kind: model.AllDifferentExcept, Vars: vars(g), K: g.number(-2, 2)}
			})
		})
	}
}

// One constraint alone sees a dead end coming. It takes another to remove several values at once.
func TestOverlappingAllDifferents(t *testing.T) {
	checkKind(t, func(g *gen) model.Constraint {
		vars := g.around(span(0, 6), 0, 6, 4)
		for range 3 {
			pair := g.Perm(len(vars))
			g.m.Add(model.Constraint{Kind: model.AllDifferent, Vars: []model.Var{vars[pair[0]], g.newShifted(vars[pair[1]])}})
		}
		g.m.Add(model.Constraint{Kind: model.LinearLE, Vars: vars[:3], Ints: g.numbers(3, -1, 1), K: g.number(0, 6)})
		return model.Constraint{Kind: model.AllDifferent, Vars: vars}
	})
}

// newShifted returns an alias of v + 1.
func (g *gen) newShifted(v model.Var) model.Var {
	a := aliasVar{v: g.m.NewVar(-9, 9, 0), of: v, scale: 1, offset: 1}
	g.m.Add(model.Constraint{Kind: model.LinearEQ, Vars: []model.Var{a.v, v}, Ints: []int64{1, -1}, K: 1})
	g.aliases = append(g.aliases, a)
	return a.v
}

func TestInverse(t *testing.T) {
	checkKind(t, func(g *gen) model.Constraint {
		n, firsts := int64(g.size(0, 4)), g.numbers(2, -2, 2)
		f := g.intVars(int(n), firsts[1]-g.number(0, 1), firsts[1]+n-1)
		back := g.intVars(int(n), firsts[0], firsts[0]+n-g.number(0, 1))
		if g.oneIn(5) {
			back, firsts[0] = f, firsts[1]
		}
		return model.Constraint{Kind: model.Inverse, Vars: slices.Concat(f, back), Ints: firsts}
	})
}

func TestCircuits(t *testing.T) {
	for _, kind := range []model.Kind{model.Circuit, model.Subcircuit} {
		t.Run(kind.String(), func(t *testing.T) {
			checkKind(t, func(g *gen) model.Constraint {
				n, first := g.size(0, 6), g.number(-2, 2)
				return model.Constraint{Kind: kind, Vars: g.intVars(n, first-g.number(0, 1), first+int64(n)-g.number(0, 1)), K: first}
			})
		})
		t.Run("sparse "+kind.String(), func(t *testing.T) {
			checkKind(t, func(g *gen) model.Constraint {
				n, first := g.size(5, 8), g.number(-2, 2)
				tour, next := g.Perm(n), make([]int64, n)
				for i, node := range tour {
					next[node] = first + int64(tour[(i+1)%n])
				}
				return model.Constraint{Kind: kind, Vars: g.around(next, first, first+int64(n-1), 5), K: first}
			})
		})
	}
}

func TestIndicesFarFromTheDomains(t *testing.T) {
	checkKind(t, func(g *gen) model.Constraint {
		far := []int64{model.NoMin + 1<<32, model.NoMax - 1<<32}[g.IntN(2)]
		if g.oneIn(2) {
			return model.Constraint{Kind: model.Inverse, Vars: g.intVars(4, 0, 1), Ints: []int64{0, far}}
		}
		return model.Constraint{Kind: model.Subcircuit, Vars: g.intVars(4, 0, 3), K: far}
	})
}
