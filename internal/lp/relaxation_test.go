package lp

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/engine/load"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/propagators/proptest"
	"github.com/lcgsolve/lcgsolve/search"
)

// eager runs a relaxation after every change, before other sums, and counts its failures.
type eager struct {
	*Relaxation
	failures *int
}

func (p eager) Attach(s *intvars.Store) intvars.Cost {
	for _, x := range p.columns {
		s.Watch(x, intvars.BoundsChange)
	}
	return intvars.Constant
}

func (p eager) Propagate(s *intvars.Store) bool {
	ok := p.Relaxation.Propagate(s)
	if !ok {
		*p.failures++
	}
	return ok
}

// onDemand lets a test run a relaxation as the search does.
type onDemand struct {
	*Relaxation
	wake func()
}

func (p *onDemand) Attach(s *intvars.Store) intvars.Cost {
	p.wake = engine.Store(s).Waker()
	return intvars.Cubic
}

// cutAtRoot makes all the rounds of cuts, and calls look after each.
func cutAtRoot(r *Relaxation, look func()) {
	p := &onDemand{Relaxation: r}
	r.s.Post(p)
	for round := 0; round < 50 && r.s.Propagate() == intvars.Stable; round++ {
		again := !r.optimal || r.Tighten()
		if r.s.Propagate() != intvars.Stable {
			return
		}
		look()
		if !again {
			return
		}
		p.wake()
	}
}

func dot(factors, values []int64) (sum int64) {
	for i, factor := range factors {
		sum += factor * values[i]
	}
	return sum
}

func randomFactors(random *rand.Rand, n int, size int64) []int64 {
	factors := make([]int64, n)
	for i := range factors {
		factors[i] = random.Int64N(2*size+1) - size
	}
	return factors
}

// lastResort is the plain check of the rows, which the relaxation need not make.
type lastResort struct {
	xs    []intvars.Var
	holds func([]int64) bool
}

func (p lastResort) Attach(s *intvars.Store) intvars.Cost {
	for _, x := range p.xs {
		s.Watch(x, intvars.BecomesFixed)
	}
	return intvars.Cubic
}

func (p lastResort) Propagate(s *intvars.Store) bool {
	var values []int64
	for _, x := range p.xs {
		if !s.IsFixed(x) {
			return true
		}
		values = append(values, s.Min(x))
	}
	return p.holds(values) || s.Fail(0)
}

func (p lastResort) Explain(e *intvars.Explanation, _ intvars.Note) {
	for _, x := range p.xs {
		e.Equal(x, e.Min(x))
	}
}

func TestNarrowingsAndExplanations(t *testing.T) {
	var failures int
	for seed := range uint64(150) {
		random := rand.New(rand.NewPCG(seed, 0))
		n, size := 3+random.IntN(3), []int64{3, 20, 1e9}[seed%3]
		var c proptest.Case
		for range n {
			c.Domains = append(c.Domains, [][]int64{{0, 1}, {-2, -1, 0, 1}, {0, 1, 3, 4, 7}, {-900, 2, 5000}}[random.IntN(4)])
		}
		var rows [][]int64
		for range 2 + random.IntN(3) {
			rows = append(rows, randomFactors(random, n+1, size))
		}
		c.Holds = func(values []int64) bool {
			return !slices.ContainsFunc(rows, func(r []int64) bool { return dot(r[:n], values) > r[n] })
		}
		c.Post = func(s *intvars.Store, xs []intvars.Var) {
			b := builder{s: s}
			b.minimize(xs[0].Times(int64(seed % 5 % 3)))
			for _, r := range rows {
				for i, x := range xs {
					b.add(r[i], x)
				}
				b.atMost(r[n])
			}
			b.tieLiterals()
			s.Post(eager{newRelaxation(b, sources{}, everything()), &failures})
			s.Post(lastResort{xs, c.Holds})
		}
		require.NoError(t, proptest.Check(c, seed), "seed %d", seed)
	}
	assert.Greater(t, failures, 500, "the relaxation must do some of the work")
}

// randomProgram is a mixed packing and covering problem around a planted solution.
func randomProgram(random *rand.Rand, size, width int64) (*model.Model, model.Var) {
	m, n := model.New(), 6+random.IntN(8)
	vars, planted := make([]model.Var, n), make([]int64, n)
	for i := range vars {
		hi := []int64{1, 1, 4}[random.IntN(3)]
		if i == 0 {
			hi = width
		}
		vars[i], planted[i] = m.NewVar(0, hi, 0), random.Int64N(hi+1)
	}
	for range 2 + random.IntN(6) {
		c := model.Constraint{Kind: model.LinearLE, Vars: vars, Ints: randomFactors(random, n, size)}
		c.Ints[0] /= width
		c.K = dot(c.Ints, planted)
		switch random.IntN(8) {
		case 0:
			c.Kind = model.LinearEQ
		case 1:
			c.Reify, c.Guard = model.Iff, m.NewBool(0)
		default:
			c.K += random.Int64N(size)
		}
		m.Add(c)
	}
	factors, reach := randomFactors(random, n, size), size*int64(4*n+1)
	factors[0] /= width
	cost := m.NewVar(-reach, reach, 0)
	m.Add(model.Constraint{Kind: model.LinearEQ, Vars: append(vars, cost), Ints: append(factors, -1)})
	return m, cost
}

type lastCost struct {
	objective intvars.Var
	value     int64
}

func (c *lastCost) Solution(s *engine.Snapshot) bool { c.value = s.Value(c.objective); return true }
func (*lastCost) Tick() bool                         { return true }
func (*lastCost) AtRoot()                            {}

func minimize(t *testing.T, m *model.Model, cost model.Var, relaxed bool) (int64, *Relaxation) {
	s := intvars.NewStore(intvars.Learning, nil)
	l := load.New(s)
	require.True(t, l.Load(m))
	require.Equal(t, intvars.Stable, s.Propagate())
	best := lastCost{objective: l.Var(cost)}
	var r *Relaxation
	if relaxed {
		r = New(s, l, m, best.objective, everything())
		if r != nil {
			cutAtRoot(r, func() {})
			s.Post(eager{r, new(int)})
		}
	}
	p := problem.Problem{Goal: problem.Minimize, Objective: best.objective}
	searcher := new(search.Searcher[seam.Key]).Init(s, p, search.Config{Free: true}, everything())
	searcher.Begin(&best)
	for vsids := searcher.VSIDS(); !searcher.Over; searcher.Restart() {
		vsids.Run()
	}
	require.True(t, searcher.Complete)
	return best.value, r
}

func TestOptimaAgreeWithPlainSearch(t *testing.T) {
	cut := 0
	for seed := range uint64(400) {
		scale := [][2]int64{{9, 1}, {1000, 30}, {1e7, 1e5}, {1e13, 1e4}, {1e16, 1}}[seed%5]
		m, cost := randomProgram(rand.New(rand.NewPCG(seed, 1)), scale[0], scale[1])
		want, _ := minimize(t, m, cost, false)
		got, r := minimize(t, m, cost, true)
		require.Equal(t, want, got, "seed %d", seed)
		if r != nil && r.cutEntries > 0 {
			cut++
		}
	}
	assert.Greater(t, cut, 50)
}

func TestBoundsAnOddCycleAtTheRoot(t *testing.T) {
	const n = 9
	m, s := model.New(), intvars.NewStore(intvars.Learning, nil)
	vars := []model.Var{m.NewVar(0, 10*n, 0)}
	for range n {
		vars = append(vars, m.NewBool(0))
	}
	for i := range n {
		m.Add(model.Constraint{Kind: model.Clause, Vars: []model.Var{vars[1+i], vars[1+(i+1)%n]}})
	}
	factors := append([]int64{-1}, slices.Repeat([]int64{10}, n)...)
	m.Add(model.Constraint{Kind: model.LinearLE, Vars: vars, Ints: factors})
	l := load.New(s)
	require.True(t, l.Load(m))
	require.Equal(t, intvars.Stable, s.Propagate())
	cost := l.Var(vars[0])
	r := New(s, l, m, cost, everything())
	s.Post(r)
	require.Equal(t, intvars.Stable, s.Propagate())
	assert.Equal(t, int64(45), s.Min(cost), "half of each vertex")
	_, values := r.Solution()
	assert.InDeltaSlice(t, slices.Repeat([]float64{0.5}, n), values[1:], 1e-6)
}

func everything() *technique.Ledger {
	return technique.NewLedger(technique.AllBut(0), func() int64 { return 0 })
}
