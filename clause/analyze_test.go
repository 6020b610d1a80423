package clause

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
)

func learn(t *testing.T, s *solver) (learnt []Lit) {
	t.Helper()
	s.OnLearn = func(lits []Lit, _ int) { learnt = slices.Clone(lits) }
	require.True(t, s.Learn())
	return learnt
}

func TestLearntClausesAreImpliedAndAsserting(t *testing.T) {
	var learnt int64
	for seed := range uint64(60) {
		w := newWorld(seed)
		w.OnLearn = func(lits []Lit, _ int) {
			require.True(t, w.implies(lits), "seed %d", seed)
			require.Equal(t, unknown, w.values[lits[0]])
			require.False(t, slices.ContainsFunc(lits[1:], func(l Lit) bool { return !w.IsFalse(l) }))
			require.True(t, len(lits) == 1 && w.Level() == 0 || w.levelOf(lits[1]) == w.Level())
		}
		for turn := 0; turn < 400 && !w.Infeasible(); turn++ {
			switch a := w.atom(); {
			case !w.Propagate():
				w.Learn()
			case turn%100 == 99:
				w.Backtrack(0)
				w.Vivify(10)
				w.Shed()
			case turn%15 == 14:
				w.Backtrack(0)
			case !w.Holds(a) && !w.Holds(a.Not()):
				w.Decide(a)
			}
		}
		for _, ref := range w.learnts {
			require.True(t, w.implies(w.literals(ref)), "seed %d", seed)
		}
		require.Equal(t, len(w.models) > 0, run(w.solver, 1<<20), "seed %d", seed)
		learnt += w.Stats.Learnt
	}
	assert.Greater(t, learnt, int64(500))
}

func TestLearningJumpsOverUnrelatedLevels(t *testing.T) {
	s, l := withLits(5)
	early, unrelated, last, uip, end := l[0], l[1], l[2], l[3], l[4]
	s.AddClause(last.Not(), uip)
	s.AddClause(uip.Not(), early.Not(), end)
	s.AddClause(uip.Not(), early.Not(), end.Not())
	require.False(t, decide(t, s, early, unrelated, last))
	assert.Equal(t, []Lit{uip.Not(), early.Not()}, learn(t, s))
	assert.Equal(t, seam.Level(1), s.Level())
	assert.True(t, s.IsFalse(uip))
}

func TestShrinkingLeavesOneLiteralForALevel(t *testing.T) {
	s, l := withLits(5)
	cause, left, right, last, end := l[0], l[1], l[2], l[3], l[4]
	s.AddClause(cause.Not(), left)
	s.AddClause(cause.Not(), right)
	s.AddClause(last.Not(), left.Not(), end)
	s.AddClause(last.Not(), right.Not(), end.Not())
	require.False(t, decide(t, s, cause, last))
	assert.Equal(t, []Lit{last.Not(), cause.Not()}, learn(t, s))
}

func TestALearntClauseHasTheWeakestBoundThatWasNeeded(t *testing.T) {
	s, l := withLits(1)
	x := s.NewInt(0, 1000)
	s.Decide(x.AtLeast(900))
	s.Decide(l[0].Atom())
	s.Fail([]Atom{l[0].Atom(), x.AtLeast(20), x.AtLeast(50)})
	learnt := learn(t, s)
	require.Len(t, learnt, 2)
	assert.Equal(t, x.AtLeast(50).Not(), s.Meaning(learnt[1]))
}

func TestBlameNamesOnlyTheDecisionsThatMatter(t *testing.T) {
	s, l := withLits(5)
	s.AddClause(l[0].Not(), l[2].Not(), l[3])
	s.AddClause(l[4])
	require.True(t, decide(t, s, l[0], l[1], l[2]))
	assert.Equal(t, []Atom{l[2].Atom(), l[0].Atom()}, s.AnalyzeFinal(l[3].Atom()))
	assert.Empty(t, s.AnalyzeFinal(l[4].Atom()))
}

func TestAScopeStandsForItsFacts(t *testing.T) {
	s, l := withLits(6)
	scope, a, b, c, last, end := l[0], l[1], l[2], l[3], l[4], l[5]
	s.AddClause(a.Not(), c.Not(), last.Not(), end)
	s.AddClause(b.Not(), last.Not(), end.Not())
	s.OpenScope(scope)
	s.Assign(a, unexplained())
	s.Assign(b, unexplained())
	require.False(t, decide(t, s, c, last))
	assert.ElementsMatch(t, []Lit{last.Not(), c.Not(), scope.Not()}, learn(t, s))

	s.CloseScope(scope, 1)
	s.collect()
	assert.True(t, s.IsFalse(scope))
	assert.Empty(t, s.learnts)
	assert.True(t, decide(t, s, c, last))
}

func TestForbidEnumeratesEachAssignmentOnce(t *testing.T) {
	s, l := withLits(4)
	s.AddClause(l[0], l[1])
	count := 0
	for ; run(s, 1<<20); count++ {
		var decisions []Atom
		for level := range s.Level() {
			decisions = append(decisions, s.Decision(level+1))
		}
		s.AddBlockingClause(decisions)
	}
	assert.Equal(t, 12, count)
}

func TestAClosedScopeIsUsedAgainOnceNoClauseNamesIt(t *testing.T) {
	s, l := withLits(2)
	scope := s.NewScope()
	s.ImportClause([]Atom{scope.Not().Atom(), l[0].Atom()}, 2)
	s.ImportClause([]Atom{scope.Not().Atom(), l[0].Not().Atom(), l[1].Atom()}, 2)
	s.CloseScope(scope, 0)
	require.NotEqual(t, scope, s.NewScope())

	require.True(t, s.Propagate())
	s.ForgetRoot()
	s.Stats.Work += 1 << 20
	s.Simplify()
	require.Equal(t, scope, s.NewScope())
	s.OpenScope(scope)
	require.True(t, s.Propagate())
	assert.Len(t, s.Assigned(), 1)
	require.True(t, decide(t, s, l[0]))
	assert.False(t, s.IsTrue(l[1]))
}
