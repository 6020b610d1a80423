package clause

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
)

// plainIntegers is the theory of integers that have no holes and no constraints.
type plainIntegers struct{}

func (plainIntegers) Explain(_ seam.Reason, _ seam.Position, _ int64, atoms []Atom) []Atom {
	return atoms
}
func (plainIntegers) Round(_ Side, bound int64) int64  { return bound }
func (plainIntegers) Equality(Side, int64) (Lit, bool) { return 0, false }
func (plainIntegers) Undo(seam.Level)                  {}

func withLits(n int) (*solver, []Lit) {
	s, lits := new(solver).Init(plainIntegers{}), make([]Lit, n)
	for i := range lits {
		lits[i] = s.NewVar().Lit()
	}
	return s, lits
}

// decide makes each literal true at a level of its own, and reports whether the last left no conflict.
func decide(t *testing.T, s *solver, lits ...Lit) bool {
	t.Helper()
	for _, l := range lits {
		require.True(t, s.Propagate())
		s.Decide(l.Atom())
	}
	return s.Propagate()
}

// run searches until every variable is assigned, there is no solution, or the conflicts are spent.
func run(s *solver, conflicts int64) (solved bool) {
	for limit := s.Stats.Conflicts + conflicts; !s.Infeasible(); {
		if !s.Propagate() {
			s.Learn()
			continue
		}
		v, open := s.MostActive()
		if !open || s.Stats.Conflicts >= limit {
			return !open
		}
		s.Decide(s.Phase(v).Atom())
	}
	return false
}

// world is a random formula over Booleans and bounds, with all its models.
type world struct {
	*solver
	*rand.Rand
	bools  []Lit
	sides  []Side
	models []int // a bit for each Boolean, then three for each integer
}

const worldBools, worldInts = 9, 2

func newWorld(seed uint64) *world {
	w := &world{Rand: rand.New(rand.NewPCG(seed, 1))}
	w.solver, w.bools = withLits(worldBools)
	for range worldInts {
		w.sides = append(w.sides, w.NewInt(0, 7))
	}
	for m := range 1 << (worldBools + 3*worldInts) {
		w.models = append(w.models, m)
	}
	for range 60 + w.IntN(50) {
		atoms := []Atom{w.atom(), w.atom(), w.atom(), w.atom()}[:4-w.IntN(5)/4]
		w.models = slices.DeleteFunc(w.models, func(m int) bool { return !w.some(m, atoms) })
		var lits []Lit
		for _, a := range atoms {
			lits = append(lits, w.Literal(a))
		}
		w.AddClause(lits...)
	}
	return w
}

func (w *world) atom() Atom {
	a := w.bools[w.IntN(worldBools)].Atom()
	if w.IntN(4) == 0 {
		a = w.sides[w.IntN(worldInts)].AtLeast(1 + w.Int64N(7))
	}
	if w.IntN(2) == 0 {
		return a.Not()
	}
	return a
}

func (w *world) holdsIn(model int, a Atom) bool {
	if l, ok := a.Lit(); ok {
		return model>>(l.Var()-1)&1 == 1 != l.Negated()
	}
	side, bound := a.Bound()
	value := int64(model >> (worldBools + 3*(side>>1-1)) & 7)
	return value*int64(1-2*(side&1)) >= bound
}

func (w *world) some(model int, atoms []Atom) bool {
	return slices.ContainsFunc(atoms, func(a Atom) bool { return w.holdsIn(model, a) })
}

func (w *world) implies(lits []Lit) bool {
	var atoms []Atom
	for _, l := range lits {
		atoms = append(atoms, w.Meaning(l))
	}
	return !slices.ContainsFunc(w.models, func(m int) bool { return !w.some(m, atoms) })
}

// pigeons puts one bird more than there are holes.
func pigeons(holes int) *solver {
	s, in := withLits((holes + 1) * holes)
	for bird := range holes + 1 {
		s.AddClause(in[bird*holes:][:holes]...)
		for other := range bird {
			for hole := range holes {
				s.AddClause(in[bird*holes+hole].Not(), in[other*holes+hole].Not())
			}
		}
	}
	return s
}

// requireSoundStorage checks that each long clause is watched by its first two literals and no other,
// and that each clause which is a reason starts with what it implied.
func requireSoundStorage(t *testing.T, s *solver) {
	t.Helper()
	want, got := map[[2]int]int{}, map[[2]int]int{}
	for _, ref := range slices.Concat(s.originals, s.learnts) {
		for _, l := range s.literals(ref)[:2] {
			want[[2]int{int(ref), int(l)}]++
		}
	}
	for l := range Lit(s.watches.Keys()) {
		for _, w := range s.watches.Get(l) {
			if w.ref != binaryClause {
				got[[2]int{int(w.ref), int(l)}]++
			}
		}
	}
	require.Equal(t, want, got)
	for at := seam.Position(1); at < s.Now(); at++ {
		if atom, _, reason := s.Step(at); reason.Owner == byClause {
			require.Equal(t, atom, s.Meaning(s.literals(clauseRef(reason.Note))[0]))
		}
	}
}
