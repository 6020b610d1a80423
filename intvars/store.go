package intvars

import (
	"math"
	"sync/atomic"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/base/lists"
	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
	"github.com/lcgsolve/lcgsolve/internal/engine/sides"
)

// Mode says whether a store keeps what conflict analysis needs.
type Mode uint8

// The modes of a store.
const (
	Learning Mode = iota
	NoLearning
)

// Store holds variables, their domains and the propagators over them. Make one with NewStore.
// Variables, clauses and propagators may be added whenever it is at the root.
type Store struct {
	core *clause.Solver[seam.Key]
	mode Mode
	stop *atomic.Bool

	integers   []integer
	equalities []equality
	equalityOf []int32 // by Boolean variable: an index into equalities, or 0

	scheduler
	trailedState
	chaseLog
	explanation  Explanation
	failure      failure
	culprit      propagatorID // whose failure is the current conflict, or 0
	failureAtoms []clause.Atom
	scratch      []int64
}

// NewStore returns an empty store. Propagate gives up soon after stop is set; it may be nil.
func NewStore(mode Mode, stop *atomic.Bool) *Store {
	if stop == nil {
		stop = new(atomic.Bool)
	}
	s := &Store{mode: mode, stop: stop, integers: make([]integer, 1), equalities: make([]equality, 1)}
	s.core = new(clause.Solver[seam.Key]).Init(theory{s})
	s.explanation.store, s.workLimit = s, math.MaxInt64
	s.slots = make([]slot, 1) // 0 ends a queue
	s.woken = make([][]Tag, 1)
	s.extendWatchers()
	s.notebookSize = s.NewCell(0)
	return s
}

// Mode returns the mode of the store.
func (s *Store) Mode() Mode { return s.mode }

// Stopped reports whether the search is to stop. A propagator that can run for long checks it and
// returns true; it is run again if the search goes on.
func (s *Store) Stopped() bool { return s.stop.Load() || s.core.Stats.Work > s.workLimit }

// NewBool adds a Boolean variable that search may branch on.
func (s *Store) NewBool() clause.Lit { return s.core.NewVar().Lit() }

// AddClause requires one of the literals to be true.
func (s *Store) AddClause(lits ...clause.Lit) { s.core.AddClause(lits...) }

// Literal returns the literal for an atom, and makes it if need be.
func (s *Store) Literal(a clause.Atom) clause.Lit { return s.core.Literal(a) }

// Require makes an atom true for good. The store must be at the root.
func (s *Store) Require(a clause.Atom) {
	switch {
	case s.core.Holds(a):
	case s.core.Holds(a.Not()):
		s.core.MarkInfeasible()
	default:
		s.core.Assert(a)
	}
}

// NewVar adds a variable with the values lo..hi, which must lie within Limit. An empty range makes
// the store infeasible.
func (s *Store) NewVar(lo, hi int64) Var { return s.NewVarIn(Range{lo, hi}) }

// NewVarIn adds a variable whose values are the given ranges: sorted, with gaps between them.
func (s *Store) NewVarIn(ranges ...Range) Var {
	if len(ranges) == 0 || ranges[0].Lo > ranges[0].Hi {
		s.core.MarkInfeasible()
		return Const(0)
	}
	lo, hi := ranges[0].Lo, ranges[len(ranges)-1].Hi
	if lo == hi {
		return Const(lo)
	}
	side := s.core.NewInt(lo, hi)
	s.integers = lists.Resize(s.integers, len(s.integers)+1)
	n := &s.integers[sides.Integer(side)]
	n.lo, n.hi = lo, hi
	if len(ranges) > 1 {
		s.valuesOf(n).setHoles(n, ranges)
	}
	s.extendWatchers()
	if s.mode == Learning && size(ranges) <= eagerEncodingSize && s.core.NumVars() < maxEagerLiterals {
		for v := n.next(lo + 1); v <= hi; v = n.next(v + 1) {
			s.core.Literal(side.AtLeast(v))
		}
	}
	return FromSide(side)
}

// IsTrue reports whether l is true.
func (s *Store) IsTrue(l clause.Lit) bool { return s.core.IsTrue(l) }

// IsFalse reports whether l is false.
func (s *Store) IsFalse(l clause.Lit) bool { return s.core.IsFalse(l) }

// Min returns the lower bound of x.
func (s *Store) Min(x Var) int64 {
	if x.ref >= 0 {
		return x.offset + x.scale*s.core.Lower(clause.Side(x.ref))
	}
	if s.core.IsTrue(clause.Lit(^x.ref)) {
		return x.offset + x.scale
	}
	return x.offset
}

// Max returns the upper bound of x.
func (s *Store) Max(x Var) int64 {
	if x.ref >= 0 {
		return x.offset - x.scale*s.core.Lower(clause.Side(x.ref^1))
	}
	if s.core.IsFalse(clause.Lit(^x.ref)) {
		return x.offset
	}
	return x.offset + x.scale
}

// IsFixed reports whether x has one value left.
func (s *Store) IsFixed(x Var) bool {
	if x.ref >= 0 {
		return s.core.Lower(clause.Side(x.ref)) == -s.core.Lower(clause.Side(x.ref^1))
	}
	return s.core.IsTrue(x.lit()) || s.core.IsFalse(x.lit())
}

// RootMin returns a lower bound of x that holds everywhere, and so needs no explanation.
func (s *Store) RootMin(x Var) int64 {
	if x.ref >= 0 {
		return x.offset + x.scale*s.core.RootLower(x.side())
	}
	if s.core.WasTrue(x.lit(), 1) {
		return x.offset + x.scale
	}
	return x.offset
}

// RootMax returns an upper bound of x that holds everywhere.
func (s *Store) RootMax(x Var) int64 { return -s.RootMin(x.Neg()) }
