package branching

import (
	"cmp"
	"math"
	"slices"

	"github.com/lcgsolve/lcgsolve/search/internal/tree"
)

// This file is search from a frequent pattern (FPMS; Li, Lee, Mi and Yin, 2020, as Li and Lee, 2023,
// describe it). It draws random solutions, and enters the search where the best of them agree.

// sampleCutoff is the failures after which an attempt at a random solution starts again.
const sampleCutoff = 100

// AddSampling puts the sampling before every other warm-up, since those bound the objective.
func (st *Statistics) AddSampling() {
	s := st.s
	st.warmUps = slices.Insert(st.warmUps, 0, func() bool {
		p, samples := st.params, st.drawSamples()
		slices.SortStableFunc(samples, func(a, b sample) int { return cmp.Compare(a.cost, b.cost) })
		elite := samples[:partOf(len(samples), p.Elite)]
		st.pattern = assignments(s, frequentPattern(elite, max(2, partOf(len(elite), p.Support))))
		return false
	})
}

func partOf(n int, share float64) int { return int(math.Ceil(share * float64(n))) }

// drawSamples returns random solutions, and reports those that are the best so far.
func (st *Statistics) drawSamples() []sample {
	s := st.s
	var samples []sample
	r := tree.Run{Brancher: newRandomLabelling(s), Cutoff: sampleCutoff, Sampling: true}
	wanted, end := st.params.Samples, s.Core.Stats.Work+4*warmUpWork
	for ; len(samples) < wanted && s.Core.Stats.Work < end && !s.Over; s.Core.Backtrack(0) {
		s.Store.Spend(len(s.Decisions) + 1)
		if s.ExploreDepthFirst(r) != tree.Improved {
			continue
		}
		drawn := sampleOf(s, s.Store.Min)
		samples = append(samples, drawn)
		if s.Solutions == 0 || drawn.cost < s.BestCost {
			s.Accept()
		}
	}
	return samples
}

// frequentPattern returns assignments that at least support samples have all at once, and to which
// none can be added. It grows them greedily, the most frequent first.
func frequentPattern(samples []sample, support int) []choice {
	if len(samples) < support {
		return nil
	}
	var pattern []choice
	taken := make([]bool, len(samples[0].values))
	for {
		// Whatever the remaining samples all share costs no support.
		next, most := choice{}, 0
		for i := range taken {
			switch c, count := commonest(samples, i); {
			case taken[i]:
			case count == len(samples):
				taken[i], pattern = true, append(pattern, c)
			case count > most:
				next, most = c, count
			}
		}
		if most < support {
			return pattern
		}
		taken[next.index], pattern = true, append(pattern, next)
		samples = slices.DeleteFunc(slices.Clone(samples), func(s sample) bool { return s.values[next.index] != next.value })
	}
}

// commonest returns the value that a decision has most often; of several, that of the best sample.
func commonest(samples []sample, index int) (best choice, most int) {
	counts := map[int64]int{}
	for _, s := range samples {
		counts[s.values[index]]++
	}
	for _, s := range samples {
		if value := s.values[index]; counts[value] > most {
			best, most = choice{index, value}, counts[value]
		}
	}
	return best, most
}
