package clause

import (
	"slices"
	"sort"

	"github.com/lcgsolve/lcgsolve/internal/base/lists"
	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
)

// boundLit is the literal x ≥ bound.
type boundLit struct {
	bound int64
	lit   Lit
	// pinned is set once a constraint may hold the literal. Other bound literals live only as long as a
	// learnt clause uses them.
	pinned bool
}

// orderEncoding holds the bound literals of one integer, by rising bound.
type orderEncoding struct {
	lits []boundLit
	// Where the two bounds last stood. They are only hints, so backtracking need not restore them.
	low, high int32
}

type orderEncodings struct {
	encodingOf []orderEncoding // by integer
	litBounds  []int64         // by Boolean variable
	// late holds, for each level, the bound literals that were made after that level had made them true.
	late  [][]Lit
	spare []Var // of freed bound literals

	looseBoundLits, looseBoundLitsKept int
}

// NewInt adds an integer with the bounds lo ≤ hi, and returns its positive side.
func (s *solver) NewInt(lo, hi int64) Side {
	n := len(s.lower)
	s.lower, s.rootLower = lists.Resize(s.lower, n+2), lists.Resize(s.rootLower, n+2)
	s.latest, s.encodingOf = lists.Resize(s.latest, n+2), lists.Resize(s.encodingOf, n/2+1)
	s.lower[n], s.rootLower[n], s.latest[n] = lo, lo, noChange
	s.lower[n+1], s.rootLower[n+1], s.latest[n+1] = -hi, -hi, noChange
	return Side(n)
}

// setPassed sets the bound literals that the lower bound passes on its way up from old.
func (s *solver) setPassed(l *orderEncoding, old, bound int64, at seam.Position) {
	lits, i := l.lits, min(int(l.low), len(l.lits))
	for i > 0 && lits[i-1].bound > old {
		i--
	}
	for ; i < len(lits) && lits[i].bound <= bound; i++ {
		if lits[i].bound > old {
			s.vars[lits[i].lit.Var()].at = at
			s.set(lits[i].lit)
		}
	}
	l.low = int32(i)
}

// clearPassed clears the bound literals that the upper bound passes on its way down from old.
func (s *solver) clearPassed(l *orderEncoding, old, bound int64, at seam.Position) {
	lits, i := l.lits, min(int(l.high), len(l.lits))
	for i < len(lits) && lits[i].bound <= old {
		i++
	}
	for ; i > 0 && lits[i-1].bound > bound; i-- {
		if lits[i-1].bound <= old {
			s.vars[lits[i-1].lit.Var()].at = at
			s.set(lits[i-1].lit.Not())
		}
	}
	l.high = int32(i)
}

// search returns the index of the first bound literal at or above bound, and whether it is at bound. In an
// encoding with no gaps that is arithmetic.
func (l *orderEncoding) search(bound int64) (int, bool) {
	if len(l.lits) == 0 {
		return 0, false
	}
	if guess := bound - l.lits[0].bound; uint64(guess) < uint64(len(l.lits)) && l.lits[guess].bound == bound {
		return int(guess), true
	}
	i := sort.Search(len(l.lits), func(i int) bool { return l.lits[i].bound >= bound })
	return i, i < len(l.lits) && l.lits[i].bound == bound
}

func (s *solver) boundAtom(l Lit) Atom {
	a := s.vars[l.Var()].side.AtLeast(s.litBounds[l.Var()])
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
	return s.boundAtom(l)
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
	l := &s.encodingOf[side>>1]
	i, found := l.search(bound)
	if !found {
		s.Stats.Work += int64(len(l.lits)-i) / scannedPerWork
		l.lits = slices.Insert(l.lits, i, boundLit{bound: bound, lit: s.newBoundLit(side, bound)})
		if !pin {
			s.looseBoundLits++
			s.order.bump(l.lits[i].lit.Var())
		}
	}
	l.lits[i].pinned = l.lits[i].pinned || pin
	return l.lits[i].lit
}

// newBoundLit makes the literal side ≥ bound, with the value that the trail gives it.
func (s *solver) newBoundLit(side Side, bound int64) Lit {
	var v Var
	if n := len(s.spare); n > 0 {
		v, s.spare = s.spare[n-1], s.spare[:n-1]
	} else {
		v = s.newVar()
	}
	s.vars[v], s.litBounds[v] = varState{side: side}, bound
	s.values[v.Lit()], s.values[v.Lit().Not()] = unknown, unknown
	for _, l := range [2]Lit{v.Lit(), v.Lit().Not()} {
		if a := s.boundAtom(l); s.Holds(a) {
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

// bumpBound raises the activity of the bound literal for a bound, if there is one.
func (s *solver) bumpBound(a Atom) {
	if a.ref&1 == 1 {
		a = a.Not()
	}
	l := &s.encodingOf[a.ref>>1]
	if i, found := l.search(a.bound); found {
		s.order.bump(l.lits[i].lit.Var())
	}
}

const minLooseBoundLits = 2000

// freeBoundLits recycles the unpinned bound literals that no clause uses, once their number has doubled. The
// solver must be at the root.
func (s *solver) freeBoundLits() {
	if s.looseBoundLits < 2*s.looseBoundLitsKept+minLooseBoundLits || len(s.lits) > 0 {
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
	for i := range s.encodingOf {
		l := &s.encodingOf[i]
		l.lits = slices.DeleteFunc(l.lits, func(r boundLit) bool {
			if r.pinned || used[r.lit.Var()] || len(s.watches.Get(r.lit))+len(s.watches.Get(r.lit.Not())) > 0 {
				return false
			}
			// A spare variable counts as assigned, so that nobody branches on it.
			s.values[r.lit], s.values[r.lit.Not()] = isTrue, isFalse
			s.order.forget(r.lit.Var())
			s.spare = append(s.spare, r.lit.Var())
			s.looseBoundLits--
			return true
		})
	}
	s.looseBoundLitsKept = s.looseBoundLits
}
