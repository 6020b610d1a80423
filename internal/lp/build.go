package lp

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/engine/load"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// New returns the relaxation of a loaded model, or nil if it has no rows. The objective is minimised; it
// is a constant if any solution will do. The store must be at the root, and stable.
func New(s *intvars.Store, l *load.Loader, m *model.Model, objective intvars.Var, ledger *technique.Ledger) *Relaxation {
	t := &translator{builder: builder{s: s}, l: l, isIndex: map[intvars.Var]bool{}}
	t.minimize(objective)
	for t.tier = range numTiers {
		for id := model.ConstraintID(0); int(id) < m.NumConstraints() && t.hasRoom(0) && !s.Stopped(); id++ {
			t.translate(m.Constraint(id))
		}
		s.Spend(m.NumConstraints())
	}
	t.tieLookups()
	t.tieLiterals()
	if len(t.rows) == 0 || s.Stopped() {
		return nil
	}
	return newRelaxation(t.builder, t.sources, ledger)
}

// tier sorts rows by what they give for their size. Each tier gets the room that those before it leave.
type tier uint8

const (
	plainRows   tier = iota // sums and globals that always hold
	guardedRows             // the others, and clauses
	valueRows               // a row for each value or tuple
	numTiers
)

// These bound the size of the matrix, and so the time and memory that it takes.
const maxPlainEntries, maxEntries = 1_000_000, 300_000

// translator writes constraints as rows, and notes those from which cuts can come.
type translator struct {
	builder
	sources
	l    *load.Loader
	tier tier
	// isIndex marks the integers whose values all have columns, since they pick from an array.
	isIndex map[intvars.Var]bool
}

func (t *translator) hasRoom(entries int64) bool {
	if t.tier == plainRows {
		return entries < maxPlainEntries-int64(t.entries)
	}
	return entries < maxEntries-int64(t.entries)
}

func (t *translator) translate(c model.Constraint) {
	guard := clause.True
	if c.Reify != model.Always {
		guard = t.l.Lit(c.Guard)
	}
	isPlain := !c.Kind.Is(model.OnBooleans) && t.s.IsFixed(intvars.FromLit(guard))
	if t.tier != valueRows && isPlain != (t.tier == plainRows) || !t.hasRoom(int64(len(c.Vars))) {
		return
	}
	write := t.basic
	if t.tier == valueRows {
		write = t.byValues
	}
	t.under(guard, func() { write(&c, true) })
	if c.Reify == model.Iff {
		t.under(guard.Not(), func() { write(&c, false) })
	}
}

// basic writes c if holds is set, and else its negation.
func (t *translator) basic(c *model.Constraint, holds bool) {
	switch c.Kind {
	case model.And, model.Clause:
		lits := t.l.Lits(c.Vars)
		for i := 0; i < len(lits) && !holds; i++ {
			lits[i] = lits[i].Not()
		}
		if (c.Kind == model.Clause) == holds {
			t.some(lits...)
			return
		}
		for _, l := range lits {
			t.some(l)
		}
	case model.Xor:
		t.parity(t.l.Lits(c.Vars), holds)
	case model.LinearLE, model.LinearEQ, model.LinearNE:
		t.linear(c, holds)
	case model.In:
		t.within(t.l.Var(c.Vars[0]), model.Unflatten(c.Ints), holds)
	default:
		t.global(c, t.l.Vars(c.Vars))
	}
}

// some makes no column for a clause that is a definition in the store already.
func (t *translator) some(lits ...clause.Lit) {
	if len(lits) == 1 && len(t.guards) == 1 && lits[0] == t.guards[0] {
		return
	}
	for _, l := range lits {
		t.addLit(1, l)
	}
	t.atLeast(1)
}

// parity writes the clauses of a short one.
func (t *translator) parity(lits []clause.Lit, odd bool) {
	if len(lits) != 2 {
		return
	}
	t.addLit(1, lits[0])
	if odd {
		t.addLit(1, lits[1]).equals(1)
	} else {
		t.addLit(-1, lits[1]).equals(0)
	}
}

func (t *translator) linear(c *model.Constraint, holds bool) {
	lo, hi := c.K, c.K
	switch {
	case len(c.Vars) == 1 && len(t.guards) > 0:
		if l := t.unary(c); holds {
			t.some(l)
		} else {
			t.some(l.Not())
		}
		return
	case c.Kind == model.LinearLE && holds:
		lo = -unbounded
	case c.Kind == model.LinearLE:
		lo, hi = checked.Add(c.K, 1), unbounded
	case (c.Kind == model.LinearEQ) != holds:
		return
	}
	for i, v := range c.Vars {
		t.add(c.Ints[i], t.l.Var(v))
	}
	t.between(lo, hi)
}

// unary returns the literal that a linear constraint on one variable is.
func (t *translator) unary(c *model.Constraint) clause.Lit {
	switch x := t.l.Var(c.Vars[0]).Times(c.Ints[0]); c.Kind {
	case model.LinearLE:
		return t.s.Literal(x.AtMost(c.K))
	case model.LinearEQ:
		return t.s.Equals(x, c.K)
	default:
		return t.s.Equals(x, c.K).Not()
	}
}

// within excludes the values of x outside d, or if inside is not set, those in d.
func (t *translator) within(x intvars.Var, d model.Domain, inside bool) {
	if len(t.guards) == 0 || !t.haveFewValues(x) {
		return
	}
	for v := range t.values(x) {
		if d.Contains(v) != inside {
			t.addLit(1, t.s.Equals(x, v))
		}
	}
	t.addLit(1, t.guards[0]).keep(t.takeRow(-unbounded, 1))
}

func (t *translator) values(x intvars.Var) func(func(int64) bool) {
	return func(yield func(int64) bool) {
		for v := t.s.Min(x); v <= t.s.Max(x) && yield(v); v = t.s.Next(x, v) {
		}
	}
}

// haveFewValues reports whether a column for each value of some variables is affordable.
func (t *translator) haveFewValues(xs ...intvars.Var) bool {
	var values int64
	for _, x := range xs {
		values += t.s.Size(x)
		if !t.s.IsSmall(x) {
			return false
		}
	}
	return t.hasRoom(4 * values)
}
