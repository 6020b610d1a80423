package clause

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
)

func TestBoundLiteralsFollowTheBoundsWheneverTheyWereMade(t *testing.T) {
	for seed := range uint64(40) {
		s, random := new(solver).Init(plainIntegers{}), rand.New(rand.NewPCG(seed, 2))
		x, made := s.NewInt(-30, 30), map[Atom]Lit{}
		for range 150 {
			a := (x + Side(random.IntN(2))).AtLeast(random.Int64N(70) - 35)
			switch turn := random.IntN(6); {
			case turn == 0:
				s.Backtrack(seam.Level(random.IntN(int(s.Level()) + 1)))
			case turn == 1:
				made[a] = s.Literal(a)
			case s.Holds(a) || s.Holds(a.Not()):
			case turn == 2:
				made[a] = s.Literal(a)
				s.Decide(made[a].Atom())
			default:
				s.Decide(a)
			}
			for a, l := range made {
				if s.Holds(a) != s.IsTrue(l) || s.Holds(a.Not()) != s.IsFalse(l) || s.Holds(a) && s.Since(a) != s.Since(l.Atom()) || s.Literal(a.Not()) != l.Not() {
					require.Failf(t, "a bound literal is out of step", "seed %d, %v", seed, a)
				}
			}
		}
	}
}

func TestTheTrailRemembersEarlierBounds(t *testing.T) {
	s := new(solver).Init(plainIntegers{})
	x := s.NewInt(0, 100)
	s.Decide(x.AtLeast(10))
	s.Decide(x.AtLeast(40))
	assert.Equal(t, []int64{0, 10, 40}, []int64{s.LowerAt(x, 1), s.LowerAt(x, 2), s.LowerAt(x, 3)})
	assert.Equal(t, []seam.Position{0, 1, 2}, []seam.Position{s.Since(x.AtLeast(0)), s.Since(x.AtLeast(10)), s.Since(x.AtLeast(11))})
}

func TestOnlyUnusedLooseBoundLitsAreRecycled(t *testing.T) {
	s, l := withLits(1)
	x := s.NewInt(0, 1<<20)
	pinned := s.Literal(x.AtLeast(1))
	s.ImportClause([]Atom{x.AtLeast(2), l[0].Atom()}, 2)
	for bound := range int64(minLooseBoundLits) {
		s.literal(x.AtLeast(10+bound), false)
	}
	vars := s.NumVars()
	s.freeBoundLits()
	assert.Len(t, s.spare, minLooseBoundLits)
	assert.Equal(t, pinned, s.Literal(x.AtLeast(1)))

	fresh := s.Literal(x.AtLeast(1 << 19))
	assert.Equal(t, vars, s.NumVars())
	require.True(t, decide(t, s, l[0].Not()))
	assert.Equal(t, int64(2), s.Lower(x))
	require.True(t, decide(t, s, fresh))
	assert.Equal(t, int64(1<<19), s.Lower(x))
}
