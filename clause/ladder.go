package clause

import (
	"slices"
	"sort"

	"github.com/lcgsolve/lcgsolve/internal/base/lists"
	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
)

// rung is the literal x ≥ bound.
type rung struct {
	bound int64
	lit   Lit
	// pinned is set once a constraint may hold the literal. Other rungs live only as long as a
	// learnt clause uses them.
	pinned bool
}

// ladder holds the bound literals of one integer, by rising bound.
type ladder struct {
	rungs []rung
	// Where the two bounds last stood. They are only hints, so backtracking need not restore them.
	low, high int32
}

type ladders struct {
	ladderOf   []ladder // by integer
	rungBounds []int64  // by Boolean variable
	// late holds, for each level, the rungs that were made after that level had made them true.
	late  [][]Lit
	spare []Var // of freed rungs

	looseRungs, looseRungsKept int
}

// NewInt adds an integer with the bounds lo ≤ hi, and returns its positive side.
func (s *solver) NewInt(lo, hi int64) Side {
	n := len(s.lower)
	s.lower, s.rootLower = lists.Resize(s.lower, n+2), lists.Resize(s.rootLower, n+2)
	s.latest, s.ladderOf = lists.Resize(s.latest, n+2), lists.Resize(s.ladderOf, n/2+1)
	s.lower[n], s.rootLower[n], s.latest[n] = lo, lo, noChange
	s.lower[n+1], s.rootLower[n+1], s.latest[n+1] = -hi, -hi, noChange
	return Side(n)
}

// climb sets the rungs that the lower bound passes on its way up from old.
func (s *solver) climb(l *ladder, old, bound int64, at seam.Position) {
	rungs, i := l.rungs, min(int(l.low), len(l.rungs))
	for i > 0 && rungs[i-1].bound > old {
		i--
	}
	for ; i < len(rungs) && rungs[i].bound <= bound; i++ {
		if rungs[i].bound > old {
			s.vars[rungs[i].lit.Var()].at = at
			s.set(rungs[i].lit)
		}
	}
	l.low = int32(i)
}

// descend clears the rungs that the upper bound passes on its way down from old.
func (s *solver) descend(l *ladder, old, bound int64, at seam.Position) {
	rungs, i := l.rungs, min(int(l.high), len(l.rungs))
	for i < len(rungs) && rungs[i].bound <= old {
		i++
	}
	for ; i > 0 && rungs[i-1].bound > bound; i-- {
		if rungs[i-1].bound <= old {
			s.vars[rungs[i-1].lit.Var()].at = at
			s.set(rungs[i-1].lit.Not())
		}
	}
	l.high = int32(i)
}

// search returns the index of the first rung at or above bound, and whether it is at bound. On a
// ladder with no gaps that is arithmetic.
func (l *ladder) search(bound int64) (int, bool) {
	if len(l.rungs) == 0 {
		return 0, false
	}
	if guess := bound - l.rungs[0].bound; uint64(guess) < uint64(len(l.rungs)) && l.rungs[guess].bound == bound {
		return int(guess), true
	}
	i := sort.Search(len(l.rungs), func(i int) bool { return l.rungs[i].bound >= bound })
	return i, i < len(l.rungs) && l.rungs[i].bound == bound
}

func (s *solver) rungAtom(l Lit) Atom {
	a := s.vars[l.Var()].side.AtLeast(s.rungBounds[l.Var()])
	if l.Negated() {
		return a.Not()
	}
	return a
}

// Meaning returns the bound that l stands for, or l itself if it stands for none.
func (s *solver) Meaning(l Lit) Atom {
	if s.vars[l.Var()].side == 0 {
		return l.Atom()
	}
	return s.rungAtom(l)
}

// Literal returns the literal for an atom, and makes it if need be. It stays valid for good.
func (s *solver) Literal(a Atom) Lit { return s.literal(a, true) }

func (s *solver) literal(a Atom, pin bool) Lit {
	if l, ok := a.Lit(); ok {
		return l
	}
	side, bound := a.Bound()
	switch {
	case side&1 == 1:
		return s.literal(a.Not(), pin).Not()
	case bound <= s.rootLower[side]:
		return True
	case bound > -s.rootLower[side.Opposite()]:
		return False
	}
	bound = s.theory.Round(side, bound)
	l := &s.ladderOf[side>>1]
	i, found := l.search(bound)
	if !found {
		s.Stats.Work += int64(len(l.rungs)-i) / scannedPerWork
		l.rungs = slices.Insert(l.rungs, i, rung{bound: bound, lit: s.newRung(side, bound)})
		if !pin {
			s.looseRungs++
			s.order.bump(l.rungs[i].lit.Var())
		}
	}
	l.rungs[i].pinned = l.rungs[i].pinned || pin
	return l.rungs[i].lit
}

// newRung makes the literal side ≥ bound, with the value that the trail gives it.
func (s *solver) newRung(side Side, bound int64) Lit {
	var v Var
	if n := len(s.spare); n > 0 {
		v, s.spare = s.spare[n-1], s.spare[:n-1]
	} else {
		v = s.newVar()
	}
	s.vars[v], s.rungBounds[v] = varState{side: side}, bound
	s.values[v.Lit()], s.values[v.Lit().Not()] = unknown, unknown
	for _, l := range [2]Lit{v.Lit(), v.Lit().Not()} {
		if a := s.rungAtom(l); s.Holds(a) {
			s.assignLate(l, s.Since(a))
		}
	}
	return v.Lit()
}

func (s *solver) assignLate(l Lit, at seam.Position) {
	s.values[l], s.values[l.Not()] = isTrue, isFalse
	if level := int(s.steps[at].level); level > 0 {
		s.vars[l.Var()].at = at
		if level >= len(s.late) {
			s.late = lists.Resize(s.late, level+1)
		}
		s.late[level] = append(s.late[level], l)
	}
}

// bumpBound raises the activity of the rung for a bound, if there is one.
func (s *solver) bumpBound(a Atom) {
	if a.ref&1 == 1 {
		a = a.Not()
	}
	l := &s.ladderOf[a.ref>>1]
	if i, found := l.search(a.bound); found {
		s.order.bump(l.rungs[i].lit.Var())
	}
}

const minLooseRungs = 2000

// freeRungs recycles the unpinned rungs that no clause uses, once their number has doubled. The
// solver must be at the root.
func (s *solver) freeRungs() {
	if s.looseRungs < 2*s.looseRungsKept+minLooseRungs || len(s.lits) > 0 {
		return
	}
	used := make([]bool, len(s.vars))
	for _, refs := range [2][]clauseRef{s.originals, s.learnts} {
		for _, ref := range refs {
			for _, l := range s.literals(ref) {
				used[l.Var()] = true
			}
		}
	}
	for i := range s.ladderOf {
		l := &s.ladderOf[i]
		l.rungs = slices.DeleteFunc(l.rungs, func(r rung) bool {
			if r.pinned || used[r.lit.Var()] || len(s.watches.Get(r.lit))+len(s.watches.Get(r.lit.Not())) > 0 {
				return false
			}
			// A spare variable counts as assigned, so that nobody branches on it.
			s.values[r.lit], s.values[r.lit.Not()] = isTrue, isFalse
			s.order.forget(r.lit.Var())
			s.spare = append(s.spare, r.lit.Var())
			s.looseRungs--
			return true
		})
	}
	s.looseRungsKept = s.looseRungs
}
