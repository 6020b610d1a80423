// Package searchtest has small models, and a way to drive a search by hand, for the tests of the search.
package searchtest

import (
	"slices"
	"testing"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/propagators"
)

func InBothModes(t *testing.T, test func(t *testing.T, store *intvars.Store)) {
	t.Run("learning", func(t *testing.T) { test(t, intvars.NewStore(intvars.Learning, nil)) })
	t.Run("plain", func(t *testing.T) { test(t, PlainStore()) })
}

func PlainStore() *intvars.Store { return intvars.NewStore(intvars.NoLearning, nil) }

func NewVars(store *intvars.Store, n int, lo, hi int64) []intvars.Var {
	vars := make([]intvars.Var, n)
	for i := range vars {
		vars[i] = store.NewVar(lo, hi)
	}
	return vars
}

// VarOf returns a variable with the given rising values.
func VarOf(store *intvars.Store, values ...int64) intvars.Var {
	var ranges []intvars.Range
	for _, v := range values {
		if n := len(ranges); n > 0 && ranges[n-1].Hi == v-1 {
			ranges[n-1].Hi = v
		} else {
			ranges = append(ranges, intvars.Range{Lo: v, Hi: v})
		}
	}
	return store.NewVarIn(ranges...)
}

func ValuesOf(store *intvars.Store, x intvars.Var) []int64 {
	var values []int64
	for v := store.Min(x); v <= store.Max(x); v = store.Next(x, v) {
		values = append(values, v)
	}
	return values
}

func AtMost(store *intvars.Store, limit int64, terms ...intvars.Var) {
	store.Post(propagators.SumAtMost(clause.True, terms, limit))
}

func SumOf(store *intvars.Store, terms ...intvars.Var) intvars.Var {
	var lo, hi int64
	var negated []intvars.Var
	for _, x := range terms {
		lo, hi, negated = lo+store.Min(x), hi+store.Max(x), append(negated, x.Neg())
	}
	sum := store.NewVar(lo, hi)
	AtMost(store, 0, append(slices.Clone(terms), sum.Neg())...)
	AtMost(store, 0, append(negated, sum)...)
	return sum
}

// differ removes the value of either variable from the other.
type differ struct{ vars [2]intvars.Var }

func (p differ) Attach(s *intvars.Store) intvars.Cost {
	s.Watch(p.vars[0], intvars.BecomesFixed)
	s.Watch(p.vars[1], intvars.BecomesFixed)
	return intvars.Constant
}

func (p differ) Propagate(s *intvars.Store) bool {
	for i, x := range p.vars {
		if s.IsFixed(x) {
			return s.Remove(p.vars[1-i], s.Min(x), intvars.Note(i))
		}
	}
	return true
}

func (p differ) Explain(e *intvars.Explanation, note intvars.Note) {
	e.Equal(p.vars[note], e.Min(p.vars[note]))
}

func AllDifferent(store *intvars.Store, vars ...intvars.Var) {
	for i, x := range vars {
		for _, y := range vars[:i] {
			store.Post(differ{[2]intvars.Var{y, x}})
		}
	}
}

// Triangles is a vertex cover of n Triangles, each with the weights 2, 3 and 5. The least is 5n.
func Triangles(n int) (*intvars.Store, problem.Problem) {
	store, p := intvars.NewStore(intvars.Learning, nil), problem.Problem{Goal: problem.Minimize}
	for range n {
		corners := []clause.Lit{store.NewBool(), store.NewBool(), store.NewBool()}
		for i, weight := range []int64{2, 3, 5} {
			store.AddClause(corners[i], corners[(i+1)%3])
			p.Decisions = append(p.Decisions, intvars.FromLit(corners[i]))
			p.Costs = append(p.Costs, intvars.FromLit(corners[i]).Times(weight))
		}
	}
	p.Objective = SumOf(store, p.Costs...)
	return store, p
}
