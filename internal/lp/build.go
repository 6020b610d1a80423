package lp

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/engine/load"
	"github.com/lcgsolve/lcgsolve/internal/lp/simplex"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// maxEntries bounds the size of the matrix, and so the time and memory that building it takes.
const maxEntries = 100_000

// New returns the relaxation of a loaded model, or nil if there is none worth trying. The objective
// is minimised; it is a constant if any solution will do. The store must be at the root, and stable.
func New(s *intvars.Store, l *load.Loader, m *model.Model, objective intvars.Var, ledger *technique.Ledger) *Relaxation {
	if s.IsFixed(objective) && !isMostlySums(m) {
		return nil
	}
	p, ok := newProgram(s, l, m, objective)
	if !ok || len(p.rows) < 2 {
		return nil
	}
	return newRelaxation(p, ledger)
}

// isMostlySums reports whether most of a model is long sums with unlike factors. Clauses say those
// badly, and for anything else a relaxation without an objective seldom proves more than they do.
func isMostlySums(m *model.Model) bool {
	const longSum = 8
	var inSums, all int
	for id := range model.ConstraintID(m.NumConstraints()) {
		c := m.Constraint(id)
		all += len(c.Vars)
		if (c.Kind == model.LinearLE || c.Kind == model.LinearEQ) && c.Reify == model.Always && len(c.Vars) >= longSum {
			for _, factor := range c.Ints {
				if checked.Abs(factor) > 1 {
					inSums++
				}
			}
		}
	}
	return 2*inSums > all
}

// translator writes constraints as rows.
type translator struct {
	builder
	l *load.Loader
}

func newProgram(s *intvars.Store, l *load.Loader, m *model.Model, objective intvars.Var) (program, bool) {
	t := &translator{builder{s: s, index: map[intvars.Var]simplex.Index{}}, l}
	t.minimize(objective)
	// Clauses are the weakest rows, so they get what room is left.
	for _, wantClauses := range [2]bool{false, true} {
		for id := model.ConstraintID(0); int(id) < m.NumConstraints() && t.entries < maxEntries; id++ {
			if kind := m.Kind(id); (kind == model.And || kind == model.Clause) == wantClauses {
				t.translate(m.Constraint(id))
			}
		}
		if !wantClauses && t.entries >= maxEntries {
			return program{}, false
		}
	}
	t.tieLiterals()
	s.Spend(m.NumConstraints() + 2*t.entries)
	if t.minimizes {
		return t.connected(), true
	}
	return t.program, true
}

func (t *translator) translate(c model.Constraint) {
	guard := clause.True
	if c.Reify != model.Always {
		guard = t.l.Lit(c.Guard)
	}
	switch {
	case len(c.Vars) > maxEntries:
	case c.Kind.Is(model.Negatable):
		t.basic(guard, c, true)
		if c.Reify == model.Iff {
			t.basic(guard.Not(), c, false)
		}
	case t.s.IsTrue(guard):
		t.global(c, t.l.Vars(c.Vars))
	}
}

// basic writes guard → c if holds is set, and else guard → not c.
func (t *translator) basic(guard clause.Lit, c model.Constraint, holds bool) {
	if t.s.IsFalse(guard) {
		return
	}
	switch c.Kind {
	case model.And, model.Clause:
		lits := t.l.Lits(c.Vars)
		for i := 0; i < len(lits) && !holds; i++ {
			lits[i] = lits[i].Not()
		}
		if (c.Kind == model.Clause) == holds {
			t.some(guard, lits...)
			return
		}
		for _, l := range lits {
			t.some(guard, l)
		}
	case model.LinearLE, model.LinearEQ, model.LinearNE:
		t.linear(guard, c, holds)
	case model.In:
		t.within(guard, t.l.Var(c.Vars[0]), model.Unflatten(c.Ints), holds)
	default: // parity is not linear
	}
}

func (t *translator) some(guard clause.Lit, lits ...clause.Lit) {
	for _, l := range lits {
		t.addLit(1, l)
	}
	t.addLit(-1, guard).atLeast(0)
}

func (t *translator) linear(guard clause.Lit, c model.Constraint, holds bool) {
	sum := func(sign int64) *builder {
		for i, v := range c.Vars {
			t.add(checked.Mul(sign, c.Ints[i]), t.l.Var(v))
		}
		return &t.builder
	}
	switch {
	case len(c.Vars) == 1 && !t.s.IsTrue(guard):
		if l := t.unary(c); holds {
			t.some(guard, l)
		} else {
			t.some(guard, l.Not())
		}
	case c.Kind == model.LinearLE && holds:
		sum(1).atMostIf(guard, c.K)
	case c.Kind == model.LinearLE:
		sum(-1).atMostIf(guard, -c.K-1)
	case (c.Kind == model.LinearEQ) != holds:
	case t.s.IsTrue(guard):
		sum(1).equals(c.K)
	default:
		sum(1).atMostIf(guard, c.K)
		sum(-1).atMostIf(guard, -c.K)
	}
}

// unary returns the literal that a linear constraint on one variable is.
func (t *translator) unary(c model.Constraint) clause.Lit {
	switch x := t.l.Var(c.Vars[0]).Times(c.Ints[0]); c.Kind {
	case model.LinearLE:
		return t.s.Literal(x.AtMost(c.K))
	case model.LinearEQ:
		return t.s.Equals(x, c.K)
	default:
		return t.s.Equals(x, c.K).Not()
	}
}

// within says that the guard excludes the values of x outside d, or if inside is not set, those in d.
func (t *translator) within(guard clause.Lit, x intvars.Var, d model.Domain, inside bool) {
	if t.s.IsTrue(guard) || !t.haveFewValues(x) {
		return
	}
	for v := t.s.Min(x); v <= t.s.Max(x); v = t.s.Next(x, v) {
		if d.Contains(v) != inside {
			t.addLit(1, t.s.Equals(x, v))
		}
	}
	t.addLit(1, guard).atMost(1)
}
