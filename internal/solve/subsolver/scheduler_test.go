package subsolver

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lcgsolve/lcgsolve/internal/base/technique"
)

// gainer is a subsolver whose every slice takes the same work, and gains the same.
type gainer struct {
	bench *bench
	gain  float64
	runs  int
}

type bench struct {
	*Scheduler
	work int64
}

func newBench() *bench {
	b := &bench{}
	b.Scheduler = NewScheduler(technique.NewLedger(technique.AllBut(0), func() int64 { return b.work }))
	return b
}

func (b *bench) add(id technique.ID, gain float64, share Share) *gainer {
	s := &gainer{bench: b, gain: gain}
	b.Add(id, s, share)
	return s
}

func (b *bench) run(slices int) {
	for range slices {
		b.Run()
	}
}

func (*gainer) Ready() bool { return true }

func (s *gainer) Run() Result {
	s.bench.work, s.runs = s.bench.work+100_000, s.runs+1
	if s.gain == 0 {
		return Nothing
	}
	s.bench.ledger.NoteSolution(s.gain)
	return Progress
}

func TestIdleSubsolversShareByTheirFloors(t *testing.T) {
	b := newBench()
	low, high := b.add(technique.Cores, 0, Share{Floor: 1, Boost: 5}), b.add(technique.VSIDS, 0, Share{Floor: 3})
	b.run(4000)
	assert.InEpsilon(t, 3, float64(high.runs)/float64(low.runs), 0.05)
}

func TestWorkGoesToWhatGainsMost(t *testing.T) {
	b, share := newBench(), Share{Floor: 0.1, Boost: 4, IsPaced: true}
	idle, slow, fast := b.add(technique.VSIDS, 0, share), b.add(technique.Cores, 1, share), b.add(technique.Annealing, 10, share)
	b.run(2000)
	assert.Greater(t, slow.runs, 2*idle.runs)
	assert.Greater(t, fast.runs, 5*slow.runs)
}

func TestADelayedSubsolverWaits(t *testing.T) {
	b := newBench()
	b.add(technique.VSIDS, 0, Share{Floor: 1})
	late := b.add(technique.Annealing, 0, Share{Floor: 1, Delay: 1e6})
	b.run(9)
	assert.Zero(t, late.runs)
	b.run(9)
	assert.Positive(t, late.runs)
}
