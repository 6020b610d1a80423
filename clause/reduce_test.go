package clause

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestForgettingKeepsWatchesAndReasonsSound(t *testing.T) {
	s := pigeons(7)
	for round := 0; !run(s, 150) && !s.Infeasible(); round++ {
		if before := len(s.learnts); round%4 == 0 {
			s.Shed()
			assert.Less(t, len(s.learnts), before)
		} else {
			s.reduce()
		}
		requireSoundStorage(t, s)
		s.Backtrack(0)
		s.Simplify()
		if s.Vivify(0.2) {
			requireSoundStorage(t, s)
		}
	}
	assert.True(t, s.Infeasible())
}

func TestReductionSparesLowGlueAndSheddingDoesNot(t *testing.T) {
	s, l := withLits(12)
	for i := range 10 {
		s.ImportClause([]Atom{l[i].Atom(), l[i+1].Atom(), l[i+2].Atom()}, coreGlue)
	}
	s.reduce()
	assert.Len(t, s.learnts, 10)
	s.Shed()
	assert.Len(t, s.learnts, 5)
}

func TestVivificationDropsALiteralThatIsNotNeeded(t *testing.T) {
	s, l := withLits(5)
	s.AddClause(l[0], l[1], l[4])
	s.AddClause(l[2], l[4].Not())
	s.ImportClause([]Atom{l[0].Atom(), l[1].Atom(), l[2].Atom(), l[3].Atom()}, 3)
	s.arena[s.learnts[0]+flagsWord] |= usedFlag
	require.True(t, s.Vivify(1))
	require.Len(t, s.learnts, 1)
	assert.ElementsMatch(t, l[:3], s.literals(s.learnts[0]))
}

func TestTidyDropsWhatTheRootHasSettled(t *testing.T) {
	s, l := withLits(5)
	s.AddClause(l[0], l[1], l[2])
	s.AddClause(l[0].Not(), l[2], l[3], l[4])
	s.AddClause(l[0])
	require.True(t, s.Propagate())
	s.Stats.Work += 1 << 20
	s.Simplify()
	require.Len(t, s.originals, 1)
	assert.ElementsMatch(t, l[2:], s.literals(s.originals[0]))
	requireSoundStorage(t, s)
}

func TestAConflictSurvivesTheSheddingOfItsClause(t *testing.T) {
	s, l := withLits(6)
	s.AddClause(l[0], l[1].Not())
	s.AddClause(l[0], l[2].Not())
	s.ImportClause([]Atom{l[0].Atom(), l[1].Atom(), l[2].Atom()}, 3)
	s.ImportClause([]Atom{l[3].Atom(), l[4].Atom(), l[5].Atom()}, 3)
	s.setActivity(s.learnts[0], 0)
	s.Decide(l[0].Not().Atom())
	require.False(t, s.Propagate())
	s.Shed()
	assert.ElementsMatch(t, []Atom{l[0].Not().Atom(), l[1].Not().Atom(), l[2].Not().Atom()}, s.Conflict())
	require.True(t, s.Learn())
	assert.True(t, s.IsTrue(l[0]))
}
