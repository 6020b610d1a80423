package clause

import "github.com/lcgsolve/lcgsolve/internal/lists"

// Theory is whatever propagates besides clauses.
type Theory interface {
	// Explain appends atoms that held before position at, and that imply the step made there for
	// the given reason. If that step raised a bound, they need only imply the bound need.
	Explain(reason Reason, at Position, need int64, atoms []Atom) []Atom
	// Round returns the least value of side that is at least bound. Bounds that fall in the same
	// hole of a domain then share a literal.
	Round(side Side, bound int64) int64
	// Equality returns the literal side = value, if there is one.
	Equality(side Side, value int64) (Lit, bool)
	// Undo is called after the solver has gone back to a level.
	Undo(level Level)
}

// Proof receives each clause that the solver derives or forgets, in an order that DRAT accepts.
type Proof interface {
	Add(lits []Lit)
	Delete(lits []Lit)
}

// Stats counts what a solver has done.
type Stats struct {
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

// Solver holds the trail and the clauses. Make one with New.
type Solver struct {
	Stats Stats
	// Proof, if set before the first clause is added, is told of every derivation.
	Proof Proof
	// OnLearn, if set, sees each learnt clause and the number of levels in it.
	OnLearn func(lits []Lit, glue int)

	theory     Theory
	infeasible bool

	trail
	ladders
	database
	analysis
	block
	scope
	order order
}

// New returns an empty solver. The theory may be nil if no integer is ever made.
func New(theory Theory) *Solver {
	s := &Solver{theory: theory}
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
func (s *Solver) NewVar() Var {
	v := s.newVar()
	s.order.enrol(v)
	return v
}

// NewDerivedVar adds a Boolean variable that mostly follows from others. MostActive offers it only
// once it has taken part in a conflict, which keeps the heap small.
func (s *Solver) NewDerivedVar() Var { return s.newVar() }

func (s *Solver) newVar() Var {
	n := len(s.vars) + 1
	s.vars = lists.Resize(s.vars, n)
	s.values = lists.Resize(s.values, 2*n)
	s.rungBounds = lists.Resize(s.rungBounds, n)
	s.watches.Extend(2 * n)
	s.order.extend(n)
	return Var(n - 1)
}

// NumVars returns the number of Boolean variables.
func (s *Solver) NumVars() int { return len(s.vars) }

// NumSides returns twice the number of integers.
func (s *Solver) NumSides() int { return len(s.lower) }

// Infeasible reports whether the solver has found that there is no solution.
func (s *Solver) Infeasible() bool { return s.infeasible }

// MarkInfeasible records that there is no solution.
func (s *Solver) MarkInfeasible() {
	if !s.infeasible && s.Proof != nil {
		s.Proof.Add(nil)
	}
	s.infeasible = true
}
