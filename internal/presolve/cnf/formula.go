package cnf

import (
	"context"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/lists"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// lit is twice a variable, plus one if it is negated.
type lit int32

const noLit lit = -1

func litOf(v model.Var) lit {
	if v.Negated() {
		return 2*lit(v.Not()) + 1
	}
	return 2 * lit(v)
}

func (l lit) not() lit { return l ^ 1 }

func (l lit) variable() model.Var { return model.Var(l >> 1) }

func (l lit) external() model.Var { return l.variable() ^ -model.Var(l&1) }

type value int8

const (
	unassigned value = iota
	isTrue
	isFalse
)

type clauseRef int32

// clause is a run of the arena, of two or more distinct variables. Its size is 0 once it is removed.
type clause struct {
	// signature has a bit for each variable, so that most subset tests need not read the literals.
	signature   uint64
	start, size uint32
	origin      model.ConstraintID // NoConstraint if the model lacks this very clause
	falsified   uint32             // during propagation
}

type variable struct {
	frozen, eliminated bool
	// touched says that its clauses have changed since elimination last tried it.
	touched bool
}

// formula is a set of clauses with a list of occurrences for each literal.
type formula struct {
	arena   []lit
	clauses []clause
	// occurrences may still hold removed clauses; counts does not count them.
	occurrences lists.Lists[lit, clauseRef]
	counts      []int32
	vars        []variable

	values     []value // by literal
	trail      []lit
	propagated int
	refuted    bool

	// subsumers are the clauses that are new or shorter, and so may subsume others.
	subsumers []clauseRef
	removed   []model.Var // see Reconstruction
	proof     Proof

	ctx                    context.Context
	work, budget, nextPoll int64
	stopped                bool

	marks      []bool // by literal; all false between steps
	buffer     []lit
	resolvents []lit
	refs       []clauseRef
	sides      [2][]clauseRef
	exported   []model.Var
}

func newFormula(ctx context.Context, vars int, proof Proof) *formula {
	f := &formula{
		ctx: ctx, proof: proof, vars: make([]variable, vars),
		counts: make([]int32, 2*vars), values: make([]value, 2*vars), marks: make([]bool, 2*vars),
	}
	f.occurrences.Extend(2 * vars)
	return f
}

// pollInterval is the work between two looks at the context.
const pollInterval = 1 << 16

func (f *formula) interrupted() bool {
	if f.work >= f.nextPoll {
		f.nextPoll, f.stopped = f.work+pollInterval, f.ctx.Err() != nil
	}
	return f.stopped
}

func (f *formula) running() bool { return !f.refuted && f.work <= f.budget && !f.interrupted() }

func (f *formula) lits(ref clauseRef) []lit {
	c := &f.clauses[ref]
	return f.arena[c.start : c.start+c.size]
}

// clausesWith returns the clauses that hold l. The list is valid until a clause is added.
func (f *formula) clausesWith(l lit) []clauseRef {
	refs := f.occurrences.Get(l)
	f.work += int64(len(refs))
	if len(refs) != int(f.counts[l]) {
		refs = slices.DeleteFunc(refs, func(ref clauseRef) bool { return f.clauses[ref].size == 0 })
		f.occurrences.Truncate(l, len(refs))
	}
	return refs
}

func (f *formula) mark(lits []lit, on bool) {
	for _, l := range lits {
		f.marks[l] = on
	}
}

// normalized removes false and repeated literals in place. It fails if the clause always holds.
func (f *formula) normalized(lits []lit) ([]lit, bool) {
	kept, needed := lits[:0], true
	for _, l := range lits {
		if f.values[l] == isTrue || f.marks[l.not()] {
			needed = false
		} else if f.values[l] == unassigned && !f.marks[l] {
			f.marks[l], kept = true, append(kept, l)
		}
	}
	f.mark(kept, false)
	return kept, needed
}

func signatureOf(lits []lit) (signature uint64) {
	for _, l := range lits {
		signature |= 1 << (l.variable() & 63)
	}
	return signature
}

// derive adds a normalized clause that unit propagation shows to follow from the others.
func (f *formula) derive(lits []lit) {
	if f.refuted {
		return
	}
	if f.proof != nil {
		f.proof.Add(f.external(lits))
	}
	switch len(lits) {
	case 0:
		f.refuted = true
	case 1:
		f.assign(lits[0])
	default:
		f.store(lits, model.NoConstraint)
	}
}

func (f *formula) store(lits []lit, origin model.ConstraintID) {
	ref, start := clauseRef(len(f.clauses)), len(f.arena)
	f.clauses, f.arena = lists.Resize(f.clauses, int(ref)+1), lists.Resize(f.arena, start+len(lits))
	f.clauses[ref] = clause{signature: signatureOf(lits), start: uint32(start), size: uint32(len(lits)), origin: origin}
	copy(f.arena[start:], lits)
	f.subsumers = append(f.subsumers, ref)
	f.work += int64(len(lits))
	for _, l := range lits {
		f.occurrences.Push(l, ref)
		f.counts[l]++
	}
}

func (f *formula) remove(ref clauseRef) {
	lits := f.lits(ref)
	if f.proof != nil && !f.refuted {
		f.proof.Delete(f.external(lits))
	}
	for _, l := range lits {
		f.counts[l]--
		f.vars[l.variable()].touched = true
	}
	f.clauses[ref].size = 0
}

// rewrite replaces a clause by what follows without one literal, which may be noLit, and without
// those that are false.
func (f *formula) rewrite(ref clauseRef, without lit) {
	f.buffer = f.buffer[:0]
	for _, l := range f.lits(ref) {
		if l != without {
			f.buffer = append(f.buffer, l)
		}
	}
	if lits, ok := f.normalized(f.buffer); ok {
		f.derive(lits)
	}
	f.remove(ref)
}

// external returns literals as the model writes them. The list lasts until the next call.
func (f *formula) external(lits []lit) []model.Var {
	f.exported = f.exported[:0]
	for _, l := range lits {
		f.exported = append(f.exported, l.external())
	}
	return f.exported
}

func (f *formula) assign(l lit) {
	f.values[l], f.values[l.not()] = isTrue, isFalse
	f.trail = append(f.trail, l)
}

// propagate finds all units, and only then takes them out of the clauses, so that a long clause is
// copied once. Afterwards no clause has an assigned variable, unless the formula is refuted.
func (f *formula) propagate() {
	first := f.propagated
	for ; f.propagated < len(f.trail) && !f.refuted; f.propagated++ {
		for _, ref := range f.clausesWith(f.trail[f.propagated].not()) {
			c := &f.clauses[ref]
			c.falsified++
			if c.falsified == c.size-1 {
				f.buffer = append(f.buffer[:0], f.lits(ref)...)
				if lits, ok := f.normalized(f.buffer); ok {
					f.derive(lits)
				}
			}
		}
	}
	if f.refuted {
		return
	}
	for _, l := range f.trail[first:] {
		for _, ref := range f.clausesWith(l) {
			f.remove(ref)
		}
		for _, ref := range f.copyOf(f.clausesWith(l.not())) {
			f.rewrite(ref, noLit)
		}
	}
}

// copyOf returns a copy that outlives new clauses. It lasts until the next call.
func (f *formula) copyOf(refs []clauseRef) []clauseRef {
	f.refs = append(f.refs[:0], refs...)
	return f.refs
}
