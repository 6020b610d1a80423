package clause

import (
	"github.com/lcgsolve/lcgsolve/internal/base/lists"
	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
)

// theory is whatever propagates besides clauses.
type theory interface {
	// Explain appends atoms that held before position at, and that imply the step made there for
	// the given reason. If that step raised a bound, they need only imply the bound need.
	Explain(reason seam.Reason, at seam.Position, need int64, atoms []Atom) []Atom
	// Round returns the least value of side that is at least bound. Bounds that fall in the same
	// hole of a domain then share a literal.
	Round(side Side, bound int64) int64
	// Equality returns the literal side = value, if there is one.
	Equality(side Side, value int64) (Lit, bool)
	// Undo is called after the solver has gone back to a level.
	Undo(level seam.Level)
}

// proof receives each clause that the solver derives or forgets, in an order that DRAT accepts.
type proof interface {
	Add(lits []Lit)
	Delete(lits []Lit)
}

// stats counts what a solver has done.
type stats struct {
	Decisions  int64
	Conflicts  int64
	Learnt     int64 // clauses
	LearntLits int64
	LearntGlue int64 // the levels in those clauses, summed
	Backjumps  int64 // conflicts that undid more than one level
	PeakDepth  int64
	// Work estimates the time spent, in steps of about a cache miss. It is the same on every run.
	Work int64
}

// scannedPerWork is how many neighbouring entries of an array can be read for one unit of work.
const scannedPerWork = 16

// Solver is the learning core. It is for the other packages of this module: a program cannot name its
// argument, and nothing about it is promised.
type Solver[_ seam.Key] = solver

// solver holds the trail and the clauses.
type solver struct {
	Stats stats
	// Proof, if set before the first clause is added, is told of every derivation.
	Proof proof
	// OnLearn, if set, sees each learnt clause and the number of levels in it.
	OnLearn func(lits []Lit, glue int)

	theory     theory
	infeasible bool

	trail
	orderEncodings
	database
	analysis
	block
	scope
	order order
}

// Init makes s an empty solver, and returns it. The theory may be nil if no integer is ever made.
func (s *solver) Init(t theory) *solver {
	*s = solver{theory: t}
	s.steps = []step{{}} // position 0 stands for everything that holds at the root
	s.arena = make([]Lit, 1)
	s.clauseBump, s.nextReduction = 1, firstReduction
	s.order.increment, s.order.decay = 1, defaultDecay
	s.newVar()
	s.values[True], s.values[False] = isTrue, isFalse
	s.NewInt(0, 0)
	return s
}

// NewVar adds a Boolean variable that MostActive will offer until it is assigned.
func (s *solver) NewVar() Var {
	v := s.newVar()
	s.order.enrol(v)
	return v
}

// NewDerivedVar adds a Boolean variable that mostly follows from others. MostActive offers it only
// once it has taken part in a conflict, which keeps the heap small.
func (s *solver) NewDerivedVar() Var { return s.newVar() }

func (s *solver) newVar() Var {
	n := len(s.vars) + 1
	s.vars = lists.Resize(s.vars, n)
	s.values = lists.Resize(s.values, 2*n)
	s.litBounds = lists.Resize(s.litBounds, n)
	s.watches.Extend(2 * n)
	s.order.extend(n)
	return Var(n - 1)
}

// NumVars returns the number of Boolean variables.
func (s *solver) NumVars() int { return len(s.vars) }

// NumSides returns twice the number of integers.
func (s *solver) NumSides() int { return len(s.lower) }

// Infeasible reports whether the solver has found that there is no solution.
func (s *solver) Infeasible() bool { return s.infeasible }

// MarkInfeasible records that there is no solution.
func (s *solver) MarkInfeasible() {
	if !s.infeasible && s.Proof != nil {
		s.Proof.Add(nil)
	}
	s.infeasible = true
}
