package lcg_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/lcg"
)

func BenchmarkBuildAndSolveQueens(b *testing.B) {
	b.ReportAllocs()
	for b.Loop() {
		m, _ := queens(8)
		result, _ := m.Solve(b.Context(), nil)
		require.Equal(b, lcg.Feasible, result.Status)
	}
}

// BenchmarkGoAgainstFlatZinc solves one model as it was built, and as it is read back.
func BenchmarkGoAgainstFlatZinc(b *testing.B) {
	built, _ := ruler(8)
	var text bytes.Buffer
	require.NoError(b, built.WriteFlatZinc(&text))
	read, err := lcg.Read(b.Context(), "ruler.fzn", &text)
	require.NoError(b, err)
	for _, m := range []*lcg.Model{built, read} {
		b.Run("format="+m.Format().String(), func(b *testing.B) {
			var result lcg.Result
			for b.Loop() {
				result, _ = m.Solve(b.Context(), nil)
				require.EqualValues(b, 34, result.Objective)
			}
			b.ReportMetric(float64(result.Stats.Work), "work")
		})
	}
}

// catalogue has packages of which each version needs some others, and a Boolean to ask for each package.
func catalogue() (*lcg.Model, []lcg.Bool) {
	const packages, versions = 100, 5
	m, random := lcg.NewModel(), rand.New(rand.NewPCG(1, 0))
	version := m.NewInts("version", packages, 0, versions)
	var wanted []lcg.Bool
	for p, x := range version {
		wanted = append(wanted, m.Reify(lcg.Gt(x, 0)))
		for v := 1; v <= versions; v++ {
			chosen := m.Reify(lcg.Eq(x, v))
			for range min(p, 3) {
				from := 1 + random.Int64N(versions-1)
				m.Add(lcg.Between(version[random.IntN(p)], from, from+2).OnlyIf(chosen))
			}
		}
	}
	return m, wanted
}

// BenchmarkChangingAssumptions makes a thousand solves. Neither way pays for building the model.
func BenchmarkChangingAssumptions(b *testing.B) {
	m, wanted := catalogue()
	for _, way := range []string{"live", "fresh"} {
		b.Run(way, func(b *testing.B) {
			for b.Loop() {
				solve, random := m.Solve, rand.New(rand.NewPCG(2, 0))
				if way == "live" {
					solve = lcg.NewSolver(m).Solve
				}
				for range 1000 {
					var options lcg.Options
					for range 5 {
						options.Assumptions = append(options.Assumptions, wanted[random.IntN(len(wanted))])
					}
					_, err := solve(b.Context(), &options)
					require.NoError(b, err)
				}
			}
		})
	}
}

// BenchmarkBuildAndLoad stops at the start of search.
func BenchmarkBuildAndLoad(b *testing.B) {
	for _, constraints := range []int{100_000, 1_000_000} {
		b.Run(fmt.Sprint(constraints), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				m, n := lcg.NewModel(), constraints/4
				x, on := m.NewInts("x", n+3, 0, 1000), m.NewBools("on", n+3)
				for i := range n {
					m.Add(
						lcg.Le(lcg.Sum(x[i], x[i+1], x[i+3]), 2000),
						lcg.Lt(x[i], x[i+2]).OnlyIf(on[i]),
						lcg.Ne(x[i], x[i+1]),
						lcg.Or(on[i], on[i+1].Not(), on[i+3]),
					)
				}
				_, err := m.Solve(b.Context(), &lcg.Options{WorkLimit: 1})
				require.NoError(b, err)
			}
		})
	}
}
