package propagators_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/propagators"
	"github.com/lcgsolve/lcgsolve/propagators/proptest"
)

func allDistinct(values []int64) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(values)))) == len(values)
}

// Each of these must hold up alone, though the loader never posts a Hall set propagator that way.
func TestAllDifferentAlone(t *testing.T) {
	for name, post := range map[string]func(s *intvars.Store, xs []intvars.Var){
		"values": func(s *intvars.Store, xs []intvars.Var) { s.Post(propagators.AllDifferent(xs)) },
		"bounds": func(s *intvars.Store, xs []intvars.Var) { s.Post(propagators.AllDifferentBounds(xs)) },
		"domain": func(s *intvars.Store, xs []intvars.Var) {
			small := slices.DeleteFunc(slices.Clone(xs), func(x intvars.Var) bool { return !s.IsSmall(x) })
			s.Post(propagators.AllDifferentDomain(small))
			if len(small) < len(xs) {
				s.Post(propagators.AllDifferent(xs))
			}
		},
	} {
		t.Run(name, func(t *testing.T) {
			for seed := range uint64(12) {
				random := rand.New(rand.NewPCG(seed, 0))
				domains := make([][]int64, 3+random.IntN(4))
				for i := range domains {
					first := random.Int64N(5) - 3
					domains[i] = []int64{first, first + 1, first + random.Int64N(3), first + random.Int64N(5)}
				}
				require.NoError(t, proptest.Check(proptest.Case{Domains: domains, Post: post, Holds: allDistinct}, seed))
			}
		})
	}
}

// hallClosure applies the definition of a Hall interval until nothing changes, for values in
// 0..limit-1. It reports whether a solution is left.
func hallClosure(spans []intvars.Range, limit int64) bool {
	for changed := true; changed; {
		changed = false
		for lo := range limit {
			endingAt, inside := make([]int64, limit), int64(0)
			for _, r := range spans {
				if r.Lo >= lo {
					endingAt[r.Hi]++
				}
			}
			for hi := lo; hi < limit; hi++ {
				inside += endingAt[hi]
				if inside > hi-lo+1 {
					return false
				}
				changed = inside == hi-lo+1 && leaveInterval(spans, lo, hi) || changed
			}
		}
	}
	return true
}

func leaveInterval(spans []intvars.Range, lo, hi int64) (changed bool) {
	for i, r := range spans {
		switch {
		case lo <= r.Lo && r.Lo <= hi && hi < r.Hi:
			spans[i].Lo, changed = hi+1, true
		case r.Lo < lo && lo <= r.Hi && r.Hi <= hi:
			spans[i].Hi, changed = lo-1, true
		}
	}
	return changed
}

func TestAllDifferentBoundsIsBoundsConsistent(t *testing.T) {
	for seed := range uint64(150) {
		random := rand.New(rand.NewPCG(seed, 0))
		n := 1 + random.IntN(150)
		limit, reach := int64(n+random.IntN(1+n/8)), 1+random.Int64N(12)
		s, xs, spans := intvars.NewStore(intvars.Learning, nil), make([]intvars.Var, n), make([]intvars.Range, n)
		for i, place := range random.Perm(int(limit))[:n] {
			value := int64(place)
			if random.IntN(2*n) == 0 {
				value = random.Int64N(limit)
			}
			spans[i] = intvars.Range{Lo: max(0, value-random.Int64N(reach)), Hi: min(limit-1, value+random.Int64N(reach))}
			xs[i] = s.NewVar(spans[i].Lo, spans[i].Hi)
		}
		s.Post(propagators.AllDifferentBounds(xs))
		feasible := hallClosure(spans, limit)
		require.Equal(t, feasible, s.Propagate() == intvars.Stable, "seed %d", seed)
		for i := 0; i < n && feasible; i++ {
			require.Equal(t, spans[i], intvars.Range{Lo: s.Min(xs[i]), Hi: s.Max(xs[i])}, "seed %d", seed)
		}
	}
}

// Each switch removes many values at once, which is what it takes to leave no matching.
func TestAllDifferentDomainExplainsItsFailures(t *testing.T) {
	const n, switches = 5, 3
	for seed := range uint64(10) {
		random := rand.New(rand.NewPCG(seed, 0))
		type removal struct {
			on, from int
			value    int64
		}
		var removals []removal
		for on := n; on < n+switches; on++ {
			values := random.Perm(n)[:2]
			for _, from := range random.Perm(n)[:3] {
				removals = append(removals, removal{on, from, int64(values[0])}, removal{on, from, int64(values[1])})
			}
		}
		var solutions [][]int64
		for number := range (n * n * n * n * n) << switches {
			values := make([]int64, n+switches)
			for i := range values {
				base := []int{n, 2}[i/n]
				values[i], number = int64(number%base), number/base
			}
			if allDistinct(values[:n]) && !slices.ContainsFunc(removals, func(r removal) bool { return values[r.on] == 1 && values[r.from] == r.value }) {
				solutions = append(solutions, values)
			}
		}
		require.NoError(t, proptest.CheckSolutions(func(s *intvars.Store) (xs []intvars.Var) {
			for i := range n + switches {
				xs = append(xs, s.NewVar(0, []int64{n - 1, 1}[i/n]))
			}
			for _, r := range removals {
				s.AddClause(s.Equals(xs[r.on], 0), s.Equals(xs[r.from], r.value).Not())
			}
			s.Post(propagators.AllDifferentDomain(xs[:n]))
			return xs
		}, solutions, seed))
	}
}

func TestAllDifferentMakesNoLiteralsOnWideDomains(t *testing.T) {
	s := intvars.NewStore(intvars.Learning, nil)
	xs := []intvars.Var{intvars.Const(0), intvars.Const(1), intvars.Const(7), s.NewVar(0, intvars.Limit), s.NewVar(-intvars.Limit, 1)}
	before := engine.Core(s).NumVars()
	s.Post(propagators.AllDifferent(xs))
	s.Post(propagators.AllDifferentBounds(xs))
	require.Equal(t, intvars.Stable, s.Propagate())
	require.Equal(t, []int64{2, -1}, []int64{s.Min(xs[3]), s.Max(xs[4])})
	require.Equal(t, before, engine.Core(s).NumVars())
}

// postPermutation makes a successor variable for each list of arcs, no two of them equal.
func postPermutation(s *intvars.Store, arcs [][]int64) []intvars.Var {
	next := make([]intvars.Var, len(arcs))
	for i, targets := range arcs {
		next[i] = s.NewVar(0, int64(len(arcs)-1))
		for to := range int64(len(arcs)) {
			if !slices.Contains(targets, to) {
				s.AddClause(s.Equals(next[i], to).Not())
			}
		}
	}
	s.Post(propagators.AllDifferent(next))
	return next
}

// cyclesOf lists the successors of every single cycle, with self-loops on all the nodes off it.
func cyclesOf(arcs [][]int64) (cycles [][]int64) {
	next := make([]int64, len(arcs))
	for i := range next {
		next[i] = int64(i)
	}
	record := func() {
		for i, to := range next {
			if !slices.Contains(arcs[i], to) {
				return
			}
		}
		cycles = append(cycles, slices.Clone(next))
	}
	var extend func(least, node int64)
	extend = func(least, node int64) {
		for _, to := range arcs[node] {
			next[node] = to
			switch {
			case to == node:
			case to == least:
				record()
			case to > least && next[to] == to:
				extend(least, to)
			}
		}
		next[node] = node
	}
	record()
	for least := range next {
		extend(int64(least), int64(least))
	}
	return cycles
}

// Arcs between near neighbours make graphs that are only just connected, which is what the rules need.
func TestCyclesInSparseGraphs(t *testing.T) {
	for seed := range uint64(45) {
		random := rand.New(rand.NewPCG(seed, 0))
		arcs := make([][]int64, 7+random.IntN(4))
		for i := range arcs {
			for to := range arcs {
				gap := min(max(i-to, to-i), len(arcs)-max(i-to, to-i))
				if gap == 0 && random.Uint64N(3) < seed%3 || gap > 0 && random.IntN(100) < []int{90, 60, 12}[min(gap, 3)-1] {
					arcs[i] = append(arcs[i], int64(to))
				}
			}
		}
		require.NoError(t, proptest.CheckSolutions(func(s *intvars.Store) []intvars.Var {
			next := postPermutation(s, arcs)
			s.Post(propagators.SingleCycle(next))
			s.Post(propagators.StronglyConnected(next))
			return next
		}, cyclesOf(arcs), seed), "seed %d, arcs %v", seed, arcs)
	}
}

func TestSingleCycleKeepsAPathOpenOnceAnotherNodeIsVisited(t *testing.T) {
	s := intvars.NewStore(intvars.Learning, nil)
	all := []int64{0, 1, 2, 3, 4, 5}
	next := postPermutation(s, [][]int64{{1}, {2}, all, all, all, all})
	s.Post(propagators.SingleCycle(next))
	closes, visited := s.Equals(next[2], 0), s.Equals(next[4], 4).Not()
	require.Equal(t, intvars.Stable, s.Propagate())
	require.False(t, s.IsFalse(closes))

	engine.Core(s).Decide(visited.Atom())
	require.Equal(t, intvars.Stable, s.Propagate())
	require.True(t, s.IsFalse(closes))
	reason, _ := engine.Store(s).Explain(engine.Core(s).Since(closes.Not().Atom()), closes.Not().Atom())
	require.Equal(t, []clause.Atom{visited.Atom()}, reason)
}

func TestStronglyConnectedNeedsNoFixedArc(t *testing.T) {
	s := intvars.NewStore(intvars.Learning, nil)
	// No arc leaves the last three nodes.
	next := postPermutation(s, [][]int64{{1, 2, 3}, {0, 2}, {0, 1, 4}, {4, 5}, {3, 5}, {3, 4}})
	s.Post(propagators.SingleCycle(next))
	require.Equal(t, intvars.Stable, s.Propagate())
	s.Post(propagators.StronglyConnected(next))
	require.Equal(t, intvars.Conflict, s.Propagate())
}
