package proptest

import (
	"encoding/binary"
	"fmt"
	"math/rand/v2"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// run is one search for all the solutions of one store.
type run struct {
	s      *intvars.Store
	core   *engine.Solver
	xs     []intvars.Var
	random *rand.Rand
	err    error // the first

	solutions [][]int64
	found     map[string]bool // has a key for each solution
	audit
}

func newRun(s *intvars.Store, xs []intvars.Var, solutions [][]int64, random *rand.Rand) *run {
	r := &run{s: s, core: engine.Core(s), xs: xs, random: random, solutions: solutions}
	r.found = make(map[string]bool, len(solutions))
	for _, values := range solutions {
		r.found[key(values)] = false
	}
	return r
}

func key(values []int64) string {
	text := make([]byte, 0, 64)
	for _, v := range values {
		text = binary.AppendVarint(text, v)
	}
	return string(text)
}

func (r *run) fail(err error) {
	if r.err == nil {
		r.err = err
	}
}

// verdict blames a bad reason before a lost solution, since the one causes the other.
func (r *run) verdict() error {
	r.checkClaims()
	for _, values := range r.solutions {
		if !r.found[key(values)] {
			r.fail(fmt.Errorf("the solution %v is lost", values))
		}
	}
	return r.err
}

// searchDepthFirst makes every branch a decision, so the root never changes, and each reason must
// hold in every solution. A tree has only one first decision, so some dives try others.
func (r *run) searchDepthFirst() {
	const dives, earlyDecisions = 20, 2
	if !r.propagate() {
		return
	}
	for range dives {
		for a, ok := r.nextDecision(true); ok; a, ok = r.nextDecision(true) {
			r.core.Decide(a)
			if !r.propagate() {
				break
			}
		}
		r.backtrack(0)
	}
	r.explore(earlyDecisions)
}

// explore searches below a stable state, and reports whether it found a solution. Auxiliary variables
// may be free, so only a few decisions on them come early, and one way to complete them is enough.
func (r *run) explore(early int) bool {
	complete, auxiliary := r.isFixed(), early > 0 && r.random.IntN(4) == 0
	a, ok := r.nextDecision(auxiliary)
	if !ok {
		r.recordSolution()
		return true
	}
	if auxiliary {
		early--
	}
	found, level := false, r.core.Level()
	for _, branch := range [2]clause.Atom{a, a.Not()} {
		if r.err != nil || found && complete {
			break
		}
		r.core.Decide(branch)
		found = r.propagate() && r.explore(early) || found
		r.backtrack(level)
	}
	return found
}

// searchWithLearning forbids each solution once it is found.
func (r *run) searchWithLearning() {
	r.core.OnLearn = r.claimClause
	for r.err == nil {
		if !r.propagate() {
			if !r.core.Learn() {
				return
			}
			r.explained = min(r.explained, r.core.Now()-1)
			continue
		}
		if r.core.Level() > 0 && r.random.IntN(30) == 0 {
			r.backtrack(0)
			r.core.Simplify()
		}
		if a, ok := r.nextDecision(r.random.IntN(3) == 0); ok {
			r.core.Decide(a)
			continue
		}
		r.forbidSolution()
	}
}

func (r *run) forbidSolution() {
	if values := r.values(); r.found[key(values)] {
		r.fail(fmt.Errorf("the solution %v is found again after it was forbidden", values))
	}
	r.recordSolution()
	r.explainTrail()
	var atoms []clause.Atom
	for _, x := range r.xs {
		atoms = append(atoms, x.AtLeast(r.s.Min(x)), x.AtMost(r.s.Min(x)))
	}
	r.core.AddBlockingClause(atoms)
	r.explained, r.forbidden = min(r.explained, r.core.Now()-1), len(r.witnesses)
}

func (r *run) propagate() bool {
	const maxDecisions = 5_000_000
	if r.core.Stats.Decisions > maxDecisions {
		r.fail(fmt.Errorf("the search is not over after %d decisions", maxDecisions))
	}
	if r.s.Propagate() == intvars.Stable {
		return true
	}
	r.explainTrail()
	r.claimConflict()
	return false
}

func (r *run) backtrack(level seam.Level) {
	r.explainTrail()
	r.core.Backtrack(level)
	r.explained = min(r.explained, r.core.Now())
}

func (r *run) isFixed() bool {
	for _, x := range r.xs {
		if !r.s.IsFixed(x) {
			return false
		}
	}
	return true
}

func (r *run) values() []int64 {
	values := make([]int64, len(r.xs))
	for i, x := range r.xs {
		values[i] = r.s.Min(x)
	}
	return values
}

// accept checks a state that a real search would take for a solution, and returns its key.
func (r *run) accept() string {
	values := r.values()
	k := key(values)
	if _, ok := r.found[k]; !ok {
		r.fail(fmt.Errorf("%v is accepted, but is no solution", values))
	}
	return k
}

func (r *run) recordSolution() {
	r.found[r.accept()] = true
	if r.s.Mode() == intvars.Learning {
		r.witnesses = append(r.witnesses, witness{values: r.values()})
		r.witnesses[len(r.witnesses)-1].Take(r.s)
	}
}
