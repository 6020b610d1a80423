package main

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/base/footprint"
)

func generate(customers int) *problem {
	const day = 30_000
	random := rand.New(rand.NewPCG(1, 1))
	p := &problem{stops: []stop{{x: 250, y: 250, closes: day}}, vehicles: int64(customers / 4), capacity: 200, scale: 10}
	for range customers {
		opens := 3600 + random.Int64N(day-11_000)
		p.stops = append(p.stops, stop{500 * random.Float64(), 500 * random.Float64(), 1 + random.Int64N(30), opens, opens + 3000, 100})
	}
	return p
}

// walk returns the length of a route, and whether a vehicle can drive it.
func (p *problem) walk(route []int) (length int64, ok bool) {
	var load, now int64
	from := 0
	for i := range len(route) + 1 {
		to := 0
		if i < len(route) {
			to = route[i]
		}
		length, load, now = length+p.distance(from, to), load+p.stops[to].demand, max(now+p.travel(from, to), p.stops[to].opens)
		if load > p.capacity || now > p.stops[to].closes {
			return 0, false
		}
		from = to
	}
	return length, true
}

func (p *problem) lengthOf(t testing.TB, routes [][]int) (total int64) {
	for _, route := range routes {
		length, ok := p.walk(route)
		require.True(t, ok)
		total += length
	}
	require.Len(t, slices.Compact(slices.Sorted(slices.Values(slices.Concat(routes...)))), len(p.stops)-1)
	return total
}

// insertCheapest puts a customer where it adds least, which may be a route of its own.
func (p *problem) insertCheapest(routes [][]int, customer int) ([][]int, int64) {
	routes = append(slices.DeleteFunc(routes, func(route []int) bool { return len(route) == 0 }), nil)
	least, bestRoute, bestPlace := int64(math.MaxInt64), 0, 0
	for r, route := range routes {
		stops := slices.Concat([]int{0}, route, []int{0})
		for at := range len(route) + 1 {
			added := p.distance(stops[at], customer) + p.distance(customer, stops[at+1]) - p.distance(stops[at], stops[at+1])
			if added >= least {
				continue
			}
			if _, ok := p.walk(slices.Insert(slices.Clone(route), at, customer)); ok {
				least, bestRoute, bestPlace = added, r, at
			}
		}
	}
	routes[bestRoute] = slices.Insert(routes[bestRoute], bestPlace, customer)
	return routes, least
}

// descend builds routes by cheapest insertion, and moves single customers until none gains by that.
func (p *problem) descend(t testing.TB) (length int64) {
	var routes [][]int
	for previous := int64(math.MaxInt64); ; previous = length {
		for customer := 1; customer < len(p.stops); customer++ {
			for r := range routes {
				routes[r] = slices.DeleteFunc(routes[r], func(c int) bool { return c == customer })
			}
			routes, _ = p.insertCheapest(routes, customer)
		}
		length = p.lengthOf(t, routes)
		if length >= previous {
			return previous
		}
	}
}

// BenchmarkThousandCustomers sets 30 seconds of the solver against a greedy construction with descent.
func BenchmarkThousandCustomers(b *testing.B) {
	p := generate(1000)
	baseline := p.descend(b)
	for b.Loop() {
		ctx, cancel := context.WithTimeout(b.Context(), 30*time.Second)
		start := time.Now()
		m, arcs := p.model()
		solutions, outcome := m.Solutions(ctx, nil)
		for s := range solutions {
			if s.Solutions == 1 {
				b.ReportMetric(time.Since(start).Seconds(), "first-s")
			}
		}
		result, err := outcome()
		cancel()
		require.NoError(b, err)
		b.ReportMetric(float64(p.lengthOf(b, routesOf(result, arcs)))/float64(baseline), "of-baseline")
		b.ReportMetric(float64(footprint.Bytes())/(1<<20), "MB")
	}
}
