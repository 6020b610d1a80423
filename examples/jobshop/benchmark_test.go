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
	"github.com/lcgsolve/lcgsolve/lcg"
)

// generate makes jobs of ten operations with two modes each, in eight families. Each machine closes once a day.
func generate(jobs, machines int) *problem {
	const day, closed, families = 1440, 240, 8
	random := rand.New(rand.NewPCG(1, 1))
	p := &problem{machines: machines, horizon: int64(2000*jobs/machines + 3*day), calendars: map[int][]lcg.Period{}}
	for range jobs {
		var operations job
		for range 10 {
			first := random.IntN(machines)
			second := (first + 1 + random.IntN(machines-1)) % machines
			operations = append(operations, operation{{first, 20 + random.Int64N(80)}, {second, 20 + random.Int64N(80)}})
		}
		p.jobs = append(p.jobs, operations)
	}
	for f := range families {
		p.setups = append(p.setups, make([]int64, families))
		for g := range families {
			p.setups[f][g] = int64(min(1, max(f-g, g-f))) * (15 + random.Int64N(15))
		}
	}
	for machine := range machines {
		for start := random.Int64N(day); start < p.horizon; start += day {
			p.calendars[machine] = append(p.calendars[machine], lcg.Period{Start: start, End: start + closed})
		}
	}
	return p
}

// floor is the state of a schedule that is being built.
type floor struct {
	*problem
	done, lastJob []int
	ready, free   []int64
}

func (p *problem) newFloor() *floor {
	return &floor{p, make([]int, len(p.jobs)), slices.Repeat([]int{-1}, p.machines), make([]int64, len(p.jobs)), make([]int64, p.machines)}
}

// soonest returns the machine on which the next operation of a job would end first, and when it would start and end.
func (f *floor) soonest(j int) (machine int, start, end int64) {
	end = math.MaxInt64
	for _, mode := range f.jobs[j][f.done[j]] {
		from := f.free[mode.machine]
		if last := f.lastJob[mode.machine]; last >= 0 {
			from += f.setups[last%len(f.setups)][j%len(f.setups)]
		}
		from = max(from, f.ready[j])
		for _, period := range f.calendars[mode.machine] {
			if from+mode.duration <= period.Start {
				break
			}
			from = max(from, period.End)
		}
		if from+mode.duration < end {
			machine, start, end = mode.machine, from, from+mode.duration
		}
	}
	return machine, start, end
}

func (f *floor) place(j int) {
	machine, _, end := f.soonest(j)
	f.done[j], f.ready[j], f.free[machine], f.lastJob[machine] = f.done[j]+1, end, end, j
}

// descend places the operation that can start first, of the job with most left to do. Then it swaps places in that
// order for some time, and keeps each swap that does no harm.
func (p *problem) descend(limit time.Duration) int64 {
	var order []int
	for f := p.newFloor(); len(order) < 10*len(p.jobs); f.place(order[len(order)-1]) {
		best, least := 0, int64(math.MaxInt64)
		for j := range p.jobs {
			if f.done[j] == len(p.jobs[j]) {
				continue
			}
			if _, start, _ := f.soonest(j); 16*start+int64(f.done[j]) < least {
				best, least = j, 16*start+int64(f.done[j])
			}
		}
		order = append(order, best)
	}
	makespan := func() int64 {
		f := p.newFloor()
		for _, j := range order {
			f.place(j)
		}
		return slices.Max(f.ready)
	}
	best, random := makespan(), rand.New(rand.NewPCG(1, 2))
	for start := time.Now(); time.Since(start) < limit; {
		a := random.IntN(len(order))
		b := min(a+1+random.IntN(100), len(order)-1)
		order[a], order[b] = order[b], order[a]
		if now := makespan(); now <= best {
			best = now
		} else {
			order[a], order[b] = order[b], order[a]
		}
	}
	return best
}

// BenchmarkTenThousandTasks sets 30 seconds of the solver against as many of a greedy construction with descent.
func BenchmarkTenThousandTasks(b *testing.B) {
	p := generate(1000, 50)
	baseline := p.descend(30 * time.Second)
	for b.Loop() {
		ctx, cancel := context.WithTimeout(b.Context(), 30*time.Second)
		start := time.Now()
		m, _ := p.model()
		solutions, outcome := m.Solutions(ctx, nil)
		for s := range solutions {
			if s.Solutions == 1 {
				b.ReportMetric(time.Since(start).Seconds(), "first-s")
			}
		}
		result, err := outcome()
		cancel()
		require.NoError(b, err)
		require.True(b, result.HasSolution())
		b.ReportMetric(float64(result.Objective)/float64(baseline), "of-baseline")
		b.ReportMetric(float64(footprint.Bytes())/(1<<20), "MB")
	}
}
