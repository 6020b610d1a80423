// Package load builds an engine from a model: it chooses views and literals for the variables, and
// clauses or propagators for the constraints.
package load

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/base/interrupt"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/engine/chase"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/propagators"
)

// Loader ties a model to a store.
type Loader struct {
	s *intvars.Store
	m *model.Model

	views  []intvars.Var // by model variable
	states []varState
	plan   aliasPlan
	loaded model.ConstraintID // the constraints before this are in the store
	// checkStop is called wherever loading adds to the store, so that no loop needs a look of its own.
	checkStop interrupt.Poll

	differences []propagators.Difference
	clause      []clause.Lit
	terms       []intvars.Var
	shared      shared
	parities    parities
	// mayChase says that some sum has wide terms, and breaksChases that the store has what that needs.
	mayChase, breaksChases bool
	valueClauses           int64
}

// New returns a loader that has loaded nothing yet.
func New(s *intvars.Store) *Loader { return &Loader{s: s, checkStop: interrupt.Never} }

// Load adds to the store whatever m has gained since the last call. Every variable of m must be
// bounded and its arithmetic must fit, as presolve.Bound makes sure. Load returns false if the store
// was stopped first; the loader is then of no further use.
func (l *Loader) Load(m *model.Model) (whole bool) {
	l.checkStop = interrupt.When(l.s.Stopped)
	interrupt.Catch(func() { whole = l.load(m) })
	l.checkStop = interrupt.Never
	return whole
}

func (l *Loader) load(m *model.Model) bool {
	l.m = m
	end := model.ConstraintID(m.NumConstraints())
	first := min(l.loaded, end) // m lacks the empty clause with which Bound refuted an earlier copy
	firstVar := model.Var(len(l.views))
	l.views = append(l.views, make([]intvars.Var, m.NumVars()-len(l.views))...)
	l.states = append(l.states, make([]varState, m.NumVars()-len(l.states))...)
	done := make([]bool, end-first)

	l.plan = newAliasPlan(m, firstVar)
	// A pass gives each constraint that is not yet done to a function, which says whether it is now.
	pass := func(take func(model.Constraint) bool) {
		for id := first; id < end && !engine.Core(l.s).Infeasible() && !l.s.Stopped(); id++ {
			done[id-first] = done[id-first] || take(m.Constraint(id))
		}
	}
	pass(l.plan.absorb)
	if !engine.Core(l.s).Infeasible() && !l.s.Stopped() {
		l.makeCrowdedLiterals(first, end)
	}
	pass(l.defineLiteral)
	pass(l.post)
	for v := firstVar; int(v) < m.NumVars() && !l.s.Stopped(); v++ {
		l.Var(v)
	}
	if l.s.Stopped() {
		return false
	}
	l.postDifferences()
	l.postParities()
	if l.mayChase && !l.breaksChases && l.s.Mode() == intvars.Learning {
		l.s.Post(chase.Breaker())
		l.breaksChases = true
	}
	l.loaded, l.plan = end, aliasPlan{}
	return true
}

func (l *Loader) postDifferences() {
	if len(l.differences) > 0 {
		l.s.Post(propagators.Differences(l.differences))
	}
	l.differences = nil
}

// post loads one constraint.
func (l *Loader) post(c model.Constraint) bool {
	guard := clause.True
	if c.Reify != model.Always {
		guard = l.Lit(c.Guard)
	}
	if c.Kind == model.Xor {
		l.noteParity(c)
	}
	if !l.s.IsFalse(guard) {
		l.postIf(guard, c)
	}
	if c.Reify == model.Iff && !l.s.IsTrue(guard) {
		l.postNegationIf(guard.Not(), c)
	}
	return true
}

// postIf makes c hold whenever guard is true, whatever c's own guard.
func (l *Loader) postIf(guard clause.Lit, c model.Constraint) {
	switch c.Kind {
	case model.And:
		l.all(guard, l.Lits(c.Vars))
	case model.Clause:
		l.some(guard, l.Lits(c.Vars)...)
	case model.Xor:
		l.odd(guard, l.Lits(c.Vars))
	case model.LinearLE:
		l.atMost(guard, l.sumOf(c))
	case model.LinearEQ:
		l.equal(guard, l.sumOf(c), c.Strength)
	case model.LinearNE:
		l.notEqual(guard, l.sumOf(c))
	case model.In:
		l.within(guard, l.Var(c.Vars[0]), model.Unflatten(c.Ints))
	case model.Maximum:
		l.maximum(guard, l.Var(c.Vars[0]), l.Vars(c.Vars[1:]))
	case model.Minimum:
		l.maximum(guard, l.Var(c.Vars[0]).Neg(), negated(l.Vars(c.Vars[1:])))
	case model.Element, model.ConstElement, model.Element2D:
		l.element(guard, c)
	case model.Abs, model.Times, model.Div, model.Mod, model.Pow:
		l.arithmetic(guard, c)
	case model.Cumulative, model.Disjunctive, model.DisjunctiveStrict:
		l.resource(guard, c)
	case model.Sequence:
		l.sequence(guard, c)
	case model.Reachable, model.Connected, model.Forest, model.Acyclic:
		l.subgraph(guard, c)
	case model.Tour, model.Routes:
		l.network(guard, c.Network())
	case model.Diffn, model.DiffnNonstrict:
		l.diffn(guard, c.Boxes(), c.Kind == model.Diffn)
	case model.AllDifferent:
		l.allDifferent(guard, l.Vars(c.Vars), c.Strength)
	case model.AllDifferentExcept:
		l.allDifferent(guard, l.Vars(c.Vars), c.Strength, c.K)
	case model.Inverse:
		l.inverse(guard, c)
	case model.Circuit, model.Subcircuit:
		l.circuit(guard, l.Vars(c.Vars), c)
	case model.Table, model.Regular, model.MDD:
		l.extension(guard, c)
	case model.BinPacking:
		v := c.Packing()
		l.binPacking(guard, l.Vars(v.Bins), v.First, v.Weights, l.Vars(v.Loads))
	case model.Count:
		v := c.Counting()
		l.count(guard, l.Var(v.Total), l.Var(v.Value), l.Vars(v.Items))
	case model.NValue:
		n, xs := c.Function()
		l.distinctValues(guard, l.Var(n), l.Vars(xs))
	case model.GlobalCardinality:
		v := c.Cardinality()
		l.cardinality(guard, l.Vars(v.Counts), v.Values, l.Vars(v.Items))
	case model.LexLess, model.LexLessEq:
		first, second := c.Words()
		l.lexicographic(guard, l.Vars(first), l.Vars(second), c.Kind == model.LexLess)
	case model.ValuePrecede:
		l.precedeChain(guard, c.Ints, l.Vars(c.Vars))
	case model.ArgMax:
		index, xs := c.Function()
		l.firstGreatest(guard, l.Var(index).Plus(-c.K), l.Vars(xs))
	case model.ArgMin:
		index, xs := c.Function()
		l.firstGreatest(guard, l.Var(index).Plus(-c.K), negated(l.Vars(xs)))
	}
}

// postNegationIf makes a negatable c fail whenever guard is true.
func (l *Loader) postNegationIf(guard clause.Lit, c model.Constraint) {
	switch c.Kind {
	case model.And:
		l.some(guard, inverted(l.Lits(c.Vars))...)
	case model.Clause:
		l.all(guard, inverted(l.Lits(c.Vars)))
	case model.Xor:
		l.odd(guard, append(l.Lits(c.Vars), clause.True))
	case model.LinearLE:
		l.atMost(guard, l.sumOf(c).exceeded())
	case model.LinearEQ:
		l.notEqual(guard, l.sumOf(c))
	case model.LinearNE:
		l.equal(guard, l.sumOf(c), c.Strength)
	case model.In:
		l.within(guard, l.Var(c.Vars[0]), model.Unflatten(c.Ints).Complement())
	default:
		panic("load: " + c.Kind.String() + " is tied by Iff, but cannot be negated")
	}
}

func negated(xs []intvars.Var) []intvars.Var {
	xs = slices.Clone(xs)
	for i, x := range xs {
		xs[i] = x.Neg()
	}
	return xs
}

// inverted negates the literals in place.
func inverted(lits []clause.Lit) []clause.Lit {
	for i, l := range lits {
		lits[i] = l.Not()
	}
	return lits
}
