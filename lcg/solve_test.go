package lcg_test

import (
	"bytes"
	"context"
	"log/slog"
	"math"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/lcg"
)

type solveFunc = func(context.Context, *lcg.Options) (lcg.Result, error)

func queens(n int) (*lcg.Model, ints) {
	m := lcg.NewModel()
	rows := m.NewInts("row", n, 0, int64(n-1))
	var rising, falling ints
	for i, row := range rows {
		rising, falling = append(rising, lcg.Plus(row, i)), append(falling, lcg.Minus(row, i))
	}
	m.Add(lcg.AllDifferent(rows...), lcg.AllDifferent(rising...), lcg.AllDifferent(falling...))
	return m, rows
}

// ruler asks for the shortest Golomb ruler. With 13 marks, solutions come at once and a proof never.
func ruler(n int) (*lcg.Model, ints) {
	m := lcg.NewModel()
	marks := m.NewInts("mark", n, 0, int64(2*n*n))
	var distances ints
	for i := 1; i < n; i++ {
		m.Add(lcg.Lt(marks[i-1], marks[i]))
		for _, earlier := range marks[:i] {
			distances = append(distances, lcg.Minus(marks[i], earlier))
		}
	}
	m.Add(lcg.Eq(marks[0], 0), lcg.AllDifferent(distances...))
	m.Minimize(marks[n-1])
	return m, marks
}

func TestEveryEngineCountsTheQueens(t *testing.T) {
	m, _ := queens(7)
	for _, options := range []*lcg.Options{nil, {NoLearning: true}, {NoPresolve: true}, {Workers: 2}} {
		solutions, outcome := m.Solutions(t.Context(), options)
		assert.Len(t, slices.Collect(solutions), 40)
		result, err := outcome()
		require.NoError(t, err)
		assert.Equal(t, lcg.Exhausted, result.Status)
	}
}

func TestCancellingReturnsTheBestSoFar(t *testing.T) {
	m, marks := ruler(13)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var log strings.Builder
	result, err := m.Solve(ctx, &lcg.Options{Logger: slog.New(slog.NewTextHandler(&log, nil)), Progress: func(r lcg.Result) {
		if r.HasSolution() {
			cancel()
		}
	}})
	require.NoError(t, err)
	assert.Equal(t, lcg.Feasible, result.Status)
	assert.Equal(t, result.Value(marks[12]), result.Objective)
	assert.True(t, result.HasBound && result.Bound < result.Objective && result.Gap() > 0)
	assert.Contains(t, log.String(), "msg=solution")

	result, err = m.Solve(ctx, nil)
	require.NoError(t, err)
	assert.Equal(t, lcg.Unknown, result.Status)
}

func TestSolvesSideBySideRepeatEachOther(t *testing.T) {
	m, marks := ruler(10)
	for _, workers := range []int{1, 2} {
		results := make([]lcg.Result, 3)
		var solving sync.WaitGroup
		for i := range results {
			solving.Go(func() {
				var err error
				results[i], err = m.Solve(t.Context(), &lcg.Options{Seed: 7, WorkLimit: 1 << 20, Workers: workers})
				assert.NoError(t, err)
			})
		}
		solving.Wait()
		for _, r := range results {
			assert.Equal(t, lcg.Feasible, r.Status)
			assert.Equal(t, results[0].Values(marks), r.Values(marks))
			assert.Equal(t, results[0].Stats.Conflicts, r.Stats.Conflicts)
		}
	}
}

func TestLeavingALoopLeaksNothing(t *testing.T) {
	m, _ := ruler(13)
	before := runtime.NumGoroutine()
	solutions, outcome := m.Solutions(t.Context(), nil)
	for range solutions {
		break
	}
	result, err := outcome()
	require.NoError(t, err)
	assert.Equal(t, lcg.Feasible, result.Status)
	assert.EqualValues(t, 1, result.Solutions)
	assert.LessOrEqual(t, runtime.NumGoroutine(), before)
}

func TestObjectivesAreMetInOrder(t *testing.T) {
	m := lcg.NewModel()
	x := m.NewInts("x", 3, 0, 9)
	m.Add(lcg.Le(lcg.Sum(x...), 20))
	m.Maximize(lcg.Plus(x[0], x[1]))
	m.ThenMinimize(m.Abs(lcg.Minus(x[2], 5)))
	m.ThenMaximize(x[0])
	solutions, outcome := m.Solutions(t.Context(), nil)
	var ranks []values
	for s := range solutions {
		v := s.Values(x)
		ranks = append(ranks, values{v[0] + v[1], -max(v[2]-5, 5-v[2]), v[0]})
		assert.True(t, len(ranks) == 1 || slices.Compare(ranks[len(ranks)-2], ranks[len(ranks)-1]) < 0, "each solution is better")
	}
	result, err := outcome()
	require.NoError(t, err)
	assert.Equal(t, lcg.Optimal, result.Status)
	assert.Equal(t, values{9, 9, 2}, result.Values(x))
	assert.Equal(t, values{18, 18, int64(len(ranks))}, values{result.Objective, result.Bound, result.Solutions})
}

func TestHintsLeadButDoNotBind(t *testing.T) {
	m, rows := queens(8)
	want := values{3, 6, 2, 7, 1, 4, 0, 5}
	var good, bad []lcg.Hint
	for i, row := range rows {
		good, bad = append(good, lcg.Hint{Var: lcg.Minus(10, row), Value: 10 - want[i]}), append(bad, lcg.Hint{Var: row, Value: int64(2 * i)})
	}
	result, err := m.Solve(t.Context(), &lcg.Options{Hints: good})
	require.NoError(t, err)
	assert.Equal(t, want, result.Values(rows))
	result, err = m.Solve(t.Context(), &lcg.Options{Hints: bad})
	require.NoError(t, err)
	assert.Equal(t, lcg.Feasible, result.Status)
}

func TestAnAssumedRangeIsReported(t *testing.T) {
	m := lcg.NewModel()
	x := m.NewInt("x", 0, math.MaxInt64)
	m.Maximize(x)
	result, err := m.Solve(t.Context(), nil)
	require.NoError(t, err)
	assert.Equal(t, ints{x}, result.Unbounded)
}

func TestAResultOutlivesChangesToItsModel(t *testing.T) {
	m := lcg.NewModel()
	x := m.NewInt("x", 4, 4)
	solver := lcg.NewSolver(m)
	solutions, _ := solver.Solutions(t.Context(), nil)
	for result := range solutions {
		_, err := solver.Solve(t.Context(), nil)
		assert.ErrorIs(t, err, lcg.ErrArgument, "a solver runs one solve at a time")
		defer func() {
			y := m.NewInt("y", 1, 1)
			assert.Equal(t, values{4, 0}, result.Values(ints{x, y}))
			assert.Equal(t, "x = 4;\n", string(result.AppendSolution(nil)))
		}()
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, assert.AnError }

func TestAProofEndsWithTheEmptyClause(t *testing.T) {
	m, err := lcg.Read(t.Context(), "-", strings.NewReader("p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n"))
	require.NoError(t, err)
	var proof bytes.Buffer
	result, err := m.Solve(t.Context(), &lcg.Options{Proof: &proof})
	require.NoError(t, err)
	assert.Equal(t, lcg.Infeasible, result.Status)
	assert.Contains(t, proof.String(), " 0\n0\n")

	_, err = m.Solve(t.Context(), &lcg.Options{Proof: fullDisk{}})
	assert.ErrorIs(t, err, assert.AnError)
}
