package setups

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/propagators"
	"github.com/lcgsolve/lcgsolve/propagators/proptest"
)

// The first task is optional, and the second has a duration of 0 or 1.
func TestPairs(t *testing.T) {
	const tasks, horizon = 3, 6
	for seed := range uint64(30) {
		random := rand.New(rand.NewPCG(seed, 0))
		var times [tasks][tasks]int64
		for i := range tasks * tasks {
			times[i/tasks][i%tasks] = random.Int64N(4)
		}
		var solutions [][]int64
		for n := range int64(4 * horizon * horizon * horizon) {
			v := []int64{n / 4 % horizon, n / 4 / horizon % horizon, n / 4 / horizon / horizon, n % 2, n / 2 % 2}
			durations := [tasks]int64{2, v[4], 1}
			apart := func(i, j int) bool {
				return v[i]+durations[i]+times[i][j] <= v[j] || v[j]+durations[j]+times[j][i] <= v[i]
			}
			if apart(1, 2) && (v[3] == 0 || apart(0, 1) && apart(0, 2)) {
				solutions = append(solutions, v)
			}
		}
		build := func(s *intvars.Store) []intvars.Var {
			present := s.NewBool()
			xs := []intvars.Var{s.NewVar(0, horizon-1), s.NewVar(0, horizon-1), s.NewVar(0, horizon-1), intvars.FromLit(present), s.NewVar(0, 1)}
			s.Post(Pairs([]propagators.Task{
				{Start: xs[0], Duration: intvars.Const(2), Present: present},
				{Start: xs[1], Duration: xs[4], Present: clause.True},
				{Start: xs[2], Duration: intvars.Const(1), Present: clause.True},
			}, func(i, j int) int64 { return times[i][j] }))
			return xs
		}
		require.NoError(t, proptest.CheckSolutions(build, solutions, seed), "seed %d", seed)
	}
}
