package clause

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
)

func TestLongHistoriesAreSearchedRightlyAcrossBacktracking(t *testing.T) {
	s, random := new(solver).Init(plainIntegers{}), rand.New(rand.NewPCG(1, 2))
	sides := []Side{s.NewInt(0, 1<<40), s.NewInt(0, 1<<40)}
	for range 60 {
		s.Backtrack(seam.Level(random.IntN(int(s.Level()) + 1)))
		for i := range 3 * shortWalk * (1 + random.IntN(3)) {
			side := sides[random.IntN(2)]
			if a := side.AtLeast(s.Lower(side) + 1 + random.Int64N(3)); i%shortWalk == 0 {
				s.Decide(a)
			} else {
				s.Assert(a)
			}
		}
		for _, c := range s.changes {
			require.Equal(t, c.Old, s.LowerAt(c.Side, c.at))
			require.Equal(t, c.New, s.LowerAt(c.Side, c.at+1))
			require.Equal(t, c.at, s.Since(c.Side.AtLeast(c.Old+1)))
			require.Equal(t, c.at, s.Since(c.Side.AtLeast(c.New)))
		}
	}
	require.NotEmpty(t, s.histories.bySide)
}
