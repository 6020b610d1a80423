package lcg_test

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/base/footprint"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/lcg"
	"github.com/lcgsolve/lcgsolve/search"
)

// hook is a propagator that enforces nothing, and calls a function each time it runs.
type hook struct {
	x   intvars.Var
	run func(*intvars.Store, intvars.Var) bool
}

func (h hook) Attach(s *intvars.Store) intvars.Cost {
	s.Watch(h.x, intvars.BoundsChange)
	return intvars.Constant
}

func (h hook) Propagate(s *intvars.Store) bool          { return h.run(s, h.x) }
func (hook) Explain(*intvars.Explanation, intvars.Note) {}

// onLastWorker gives a hook to the last of some workers.
func onLastWorker(x lcg.Int, workers int32, run func(*intvars.Store, intvars.Var) bool) lcg.Constraint {
	var made atomic.Int32
	return lcg.Custom(ints{x}, func(values) bool { return true }, func(xs []intvars.Var) intvars.Propagator {
		if made.Add(1) < workers {
			return hook{xs[0], func(*intvars.Store, intvars.Var) bool { return true }}
		}
		return hook{xs[0], run}
	})
}

func TestAPanicInAPropagatorReachesTheCaller(t *testing.T) {
	for _, workers := range []int{1, 3} {
		m, marks := ruler(13)
		m.Add(onLastWorker(marks[5], int32(workers), func(*intvars.Store, intvars.Var) bool { panic("my fault") }))
		func() {
			defer func() { assert.Contains(t, fmt.Sprint(recover()), "my fault") }()
			_, _ = m.Solve(t.Context(), &lcg.Options{Workers: workers})
		}()
	}
}

func TestAStuckWorkerDoesNotHoldBackTheSolutionsOfOthers(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	m := lcg.NewModel()
	x := m.NewInt("x", 0, 9)
	released := make(chan struct{})
	var made atomic.Int32
	m.Add(lcg.Custom(ints{x}, func(values) bool { return true }, func(xs []intvars.Var) intvars.Propagator {
		stuck := made.Add(1) == 2
		return hook{xs[0], func(*intvars.Store, intvars.Var) bool {
			if stuck {
				<-released
			}
			return true
		}}
	}))
	// The first worker has its solution in hand when a brancher finds nothing left to decide.
	m.BranchWith(ints{x}, func(xs []intvars.Var) search.Brancher { return whenFixed{xs[0], cancel} })
	release := sync.OnceFunc(func() { close(released) })
	result, err := m.Solve(ctx, &lcg.Options{Workers: 2, Progress: func(r lcg.Result) {
		if r.HasSolution() {
			release()
		}
	}})
	require.NoError(t, err)
	assert.Equal(t, lcg.Feasible, result.Status)
}

type whenFixed struct {
	x    intvars.Var
	call func()
}

func (b whenFixed) Decide(s *intvars.Store) (clause.Atom, bool) {
	if !s.IsFixed(b.x) {
		return b.x.AtMost(s.Min(b.x)), true
	}
	b.call()
	return clause.Atom{}, false
}

func TestTheWorkLimitEndsAnEndlessPropagation(t *testing.T) {
	for _, options := range []lcg.Options{{}, {NoLearning: true}, {Workers: 2}} {
		m := lcg.NewModel()
		x := m.NewInt("x", 0, 1<<60)
		m.Add(onLastWorker(x, 1, func(s *intvars.Store, x intvars.Var) bool {
			s.Spend(1000)
			return s.SetMin(x, s.Min(x)+1, 0)
		}))
		options.WorkLimit = 1000
		result, err := m.Solve(t.Context(), &options)
		require.NoError(t, err)
		assert.Equal(t, lcg.Unknown, result.Status)
	}
}

func TestTheMemoryLimitEndsASearchWithItsBestSolution(t *testing.T) {
	for _, workers := range []int{1, 2} {
		m, _ := ruler(13)
		debug.FreeOSMemory()
		limit := footprint.Bytes() + 128<<20
		var hoard []byte
		result, err := m.Solve(t.Context(), &lcg.Options{MemoryLimit: limit, Workers: workers, Progress: func(r lcg.Result) {
			if r.HasSolution() && hoard == nil {
				hoard = make([]byte, limit)
			}
		}})
		runtime.KeepAlive(hoard)
		require.NoError(t, err)
		assert.True(t, result.OutOfMemory)
		assert.Equal(t, lcg.Feasible, result.Status)
	}
}

func TestTheMemoryLimitCoversLoading(t *testing.T) {
	m := lcg.NewModel()
	x := m.NewInt("x", 0, 9)
	var hoard []byte
	greedy := true
	m.Add(lcg.Custom(ints{x}, func(values) bool { return true }, func(xs []intvars.Var) intvars.Propagator {
		return attaching{hook{xs[0], func(*intvars.Store, intvars.Var) bool { return true }}, func(s *intvars.Store) {
			if greedy {
				hoard = make([]byte, 256<<20)
			}
			for greedy && !s.Stopped() {
				runtime.Gosched()
			}
		}}
	}))
	debug.FreeOSMemory()
	solver := lcg.NewSolver(m)
	result, err := solver.Solve(t.Context(), &lcg.Options{MemoryLimit: 1})
	runtime.KeepAlive(hoard)
	require.NoError(t, err)
	assert.True(t, result.OutOfMemory)
	assert.Equal(t, lcg.Unknown, result.Status)

	greedy = false
	result, err = solver.Solve(t.Context(), nil)
	require.NoError(t, err)
	assert.Equal(t, lcg.Feasible, result.Status)
}

type attaching struct {
	hook
	call func(*intvars.Store)
}

func (p attaching) Attach(s *intvars.Store) intvars.Cost {
	p.call(s)
	return p.hook.Attach(s)
}
