package proptest

import (
	"fmt"
	"math/bits"
	"strings"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// audit collects what the engine claims during a search, to check it once the solutions are known.
type audit struct {
	claims    []claim
	witnesses []witness
	forbidden int           // the witnesses before this no longer count
	explained seam.Position // the steps before this have been asked for their reasons
}

// witness is a solution, with the values of the auxiliary variables.
type witness struct {
	engine.Snapshot
	values []int64
}

// claim says that the facts imply the conclusion, in the witnesses from some index on.
type claim struct {
	what       string
	facts      []clause.Atom
	conclusion clause.Atom
	from       int
}

func (r *run) claim(what string, facts []clause.Atom, conclusion clause.Atom) {
	meanings := make([]clause.Atom, len(facts))
	for i, a := range facts {
		// The literal of a bound may be recycled before the claim is checked.
		if l, ok := a.Lit(); ok {
			a = r.core.Meaning(l)
		}
		meanings[i] = a
	}
	r.claims = append(r.claims, claim{what, meanings, conclusion, r.forbidden})
}

func (r *run) isAudited() bool { return r.s.Mode() == intvars.Learning && r.core.Level() > 0 }

// explainTrail asks, in any order, for the reasons of the new steps and of an old one again.
func (r *run) explainTrail() {
	first, now := max(r.explained, 1), r.core.Now()
	if !r.isAudited() || first >= now {
		return
	}
	for _, i := range r.random.Perm(int(now - first)) {
		r.explainStep(first + seam.Position(i))
	}
	r.explainStep(1 + seam.Position(r.random.IntN(int(first))))
	r.explained = now
}

func (r *run) explainStep(at seam.Position) {
	strongest, weakest, _ := r.core.Step(at)
	r.explain(at, strongest)
	if weakest == strongest {
		return
	}
	r.explain(at, weakest)
	side, lo := weakest.Bound()
	if _, hi := strongest.Bound(); hi-lo > 1 {
		r.explain(at, side.AtLeast(lo+1+r.random.Int64N(hi-lo-1)))
	}
}

func (r *run) explain(at seam.Position, conclusion clause.Atom) {
	facts, ok := engine.Store(r.s).Explain(at, conclusion)
	if !ok {
		return
	}
	for _, a := range facts {
		if !r.core.Holds(a) || r.core.Since(a) >= at {
			r.fail(fmt.Errorf("the reason %s → %s names %s, which did not hold yet", r.describe(facts...), r.describe(conclusion), r.describe(a)))
		}
	}
	r.claim("reason", facts, conclusion)
}

func (r *run) claimConflict() {
	if !r.isAudited() {
		return
	}
	facts := r.core.Conflict()
	for _, a := range facts {
		if !r.core.Holds(a) {
			r.fail(fmt.Errorf("the conflict %s names %s, which does not hold", r.describe(facts...), r.describe(a)))
		}
	}
	r.claim("conflict", facts, clause.False.Atom())
}

func (r *run) claimClause(lits []clause.Lit, _ int) {
	facts := make([]clause.Atom, len(lits))
	for i, l := range lits {
		facts[i] = l.Not().Atom()
	}
	r.claim("learnt nogood", facts, clause.False.Atom())
}

// checkClaims looks for a witness against each claim. Sets of witnesses are bit sets.
func (r *run) checkClaims() {
	words := (len(r.witnesses) + 63) / 64
	sets := map[clause.Atom][]uint64{}
	satisfying := func(a clause.Atom) []uint64 {
		set, ok := sets[a]
		if !ok {
			set = make([]uint64, words)
			for i := range r.witnesses {
				if r.witnesses[i].Holds(a) {
					set[i/64] |= 1 << (i % 64)
				}
			}
			sets[a] = set
		}
		return set
	}
	against := make([]uint64, words)
	for _, c := range r.claims {
		copy(against, satisfying(c.conclusion.Not()))
		for _, a := range c.facts {
			for i, word := range satisfying(a) {
				against[i] &= word
			}
		}
		if i, ok := firstBit(against, c.from); ok {
			r.fail(fmt.Errorf("the %s %s → %s is wrong for the solution %v", c.what, r.describe(c.facts...), r.describe(c.conclusion), r.witnesses[i].values))
			return
		}
	}
}

func firstBit(set []uint64, from int) (int, bool) {
	for i := from; i/64 < len(set); i += 64 - i%64 {
		if word := set[i/64] >> (i % 64); word != 0 {
			return i + bits.TrailingZeros64(word), true
		}
	}
	return 0, false
}

// describe writes atoms in terms of the caller's variables where it can.
func (r *run) describe(atoms ...clause.Atom) string {
	texts := make([]string, len(atoms))
	for i, a := range atoms {
		texts[i] = r.describeAtom(a)
	}
	return "[" + strings.Join(texts, ", ") + "]"
}

func (r *run) describeAtom(a clause.Atom) string {
	side, value := a.Bound()
	base, relation, mirrored := intvars.FromSide(side), "≥", "≤"
	if l, ok := a.Lit(); ok {
		switch x, v, isEquality := engine.Store(r.s).Equality(l.Var()); {
		case l == clause.False:
			return "false"
		case r.core.Meaning(l) != a:
			return r.describeAtom(r.core.Meaning(l))
		case isEquality && l.Negated():
			base, value, relation, mirrored = x, v, "≠", "≠"
		case isEquality:
			base, value, relation, mirrored = x, v, "=", "="
		default:
			base, value, relation, mirrored = intvars.FromLit(l), 1, "=", "="
		}
	}
	for i, x := range r.xs {
		if scale, own, offset := x.Split(); scale > 0 && own == base {
			return fmt.Sprintf("xs[%d] %s %d", i, relation, scale*value+offset)
		}
		if scale, own, offset := x.Neg().Split(); scale > 0 && own == base {
			return fmt.Sprintf("xs[%d] %s %d", i, mirrored, -scale*value-offset)
		}
	}
	return a.String()
}
