package search

import (
	"math"
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// impacts is impact-based search (Refalo, 2004, as in Michel and Van Hentenryck, 2012). The impact
// of an assignment is the share of the search space that it removes. This code keeps the share that
// is left, since impacts near 1 would all round to it.
type impacts struct {
	*varIndex
	s      *searcher
	memory float64
	ofVar  []variableImpacts
	// measuring says that the sizes were refreshed just before the latest decision.
	measuring bool
}

type variableImpacts struct {
	blocks  []block
	updates int64
	// sum caches the bits of spaceLeft. It is valid while stamp is updates less the size, which
	// rises whenever either changes.
	sum, stamp intvars.Cell
}

// block is values that share an estimate: one value, or a stretch of a large domain.
type block struct {
	lo, hi int64
	left   float64
}

func (s *searcher) impacts() *impacts {
	if s.adaptive.impacts == nil {
		p := s.parameters()
		m := &impacts{varIndex: s.varIndex(), s: s, memory: p.Memory}
		for _, x := range m.vars {
			m.ofVar = append(m.ofVar, variableImpacts{blocks: cut(s.store, x, int64(p.Blocks)), sum: s.store.NewCell(0), stamp: s.store.NewCell(math.MinInt64)})
		}
		s.hooks.node = append(s.hooks.node, m.update)
		s.adaptive.warmUps = append(s.adaptive.warmUps, m.tryEveryBlock)
		s.adaptive.impacts = m
	}
	return s.adaptive.impacts
}

// cut divides a domain into at most n blocks. Until it is tried, each counts as narrowing only x.
func cut(store *intvars.Store, x intvars.Var, n int64) []block {
	size, width, top := store.Size(x), int64(1), store.Max(x)
	if size > n {
		width = (top-store.Min(x))/n + 1
	}
	blocks := make([]block, 0, min(size, n))
	for lo := store.Min(x); lo <= top; lo = store.Next(x, blocks[len(blocks)-1].hi) {
		blocks = append(blocks, block{lo, lo + min(width-1, top-lo), 1 / float64(size)})
	}
	return blocks
}

// tryEveryBlock measures the impacts at the root.
func (m *impacts) tryEveryBlock() bool {
	s := m.s
	end := s.core.Stats.Work + warmUpWork
	for v, x := range m.vars {
		for i := range m.ofVar[v].blocks {
			if s.over || s.core.Stats.Work > end {
				return false
			}
			m.try(x, &m.ofVar[v].blocks[i])
			m.ofVar[v].updates++
			if !s.tick() {
				s.stop()
			}
		}
	}
	return false
}

// try measures one block, and removes a single value that fails.
func (m *impacts) try(x intvars.Var, b *block) {
	store := m.store
	if store.IsFixed(x) || store.Next(x, b.lo-1) > b.hi {
		return
	}
	atoms := []clause.Atom{x.AtLeast(b.lo), x.AtMost(b.hi)}
	if b.lo == b.hi {
		atoms = []clause.Atom{store.Equals(x, b.lo).Atom()}
	}
	m.refresh()
	outcome := m.s.suppose(atoms...)
	b.left = 0
	if outcome == intvars.Stable {
		// To fix x within the block leaves one of its values.
		b.left = m.refresh() / float64(store.Size(x))
	}
	m.core.Backtrack(0)
	if outcome == intvars.Conflict && b.lo == b.hi {
		store.Require(atoms[0].Not())
	}
	m.s.propagateRoot()
}

// suppose decides the atoms in turn, as a trial that the caller undoes.
func (s *searcher) suppose(atoms ...clause.Atom) intvars.Outcome {
	for _, a := range atoms {
		if s.core.Holds(a.Not()) {
			return intvars.Conflict
		}
		if s.core.Holds(a) {
			continue
		}
		s.core.Decide(a)
		s.core.Stats.Decisions--
		if outcome := s.store.Propagate(); outcome != intvars.Stable {
			return outcome
		}
	}
	return intvars.Stable
}

func (m *impacts) update(decision clause.Atom, outcome intvars.Outcome) {
	if !m.measuring {
		return
	}
	m.measuring = false
	v, value, ok := m.assignment(decision)
	if !ok {
		return
	}
	left := 0.0
	if outcome == intvars.Stable {
		left = m.refresh()
	}
	blocks := m.ofVar[v].blocks
	i, _ := slices.BinarySearchFunc(blocks, value, func(b block, value int64) int { return int(min(max(b.hi-value, -1), 1)) })
	blocks[i].left += (left - blocks[i].left) / m.memory
	m.ofVar[v].updates++
}

// count returns how many values x has in a block, without regard to holes in a long one.
func (m *impacts) count(x intvars.Var, b block) int64 {
	if b.lo == b.hi && !m.store.Contains(x, b.lo) {
		return 0
	}
	return max(0, min(b.hi, m.store.Max(x))-max(b.lo, m.store.Min(x))+1)
}

// spaceLeft is the sum of 1 - impact over the values of a variable: the share of the search space
// that is expected to remain after branching on it.
func (m *impacts) spaceLeft(v slot) float64 {
	e := &m.ofVar[v]
	if stamp := e.updates - m.size(v); stamp != m.store.Get(e.stamp) {
		sum := 0.0
		for _, b := range e.blocks {
			sum += b.left * float64(m.count(m.vars[v], b))
		}
		m.store.Spend(len(e.blocks))
		m.store.Set(e.stamp, stamp)
		m.store.Set(e.sum, int64(math.Float64bits(sum)))
	}
	return math.Float64frombits(uint64(m.store.Get(e.sum)))
}

func (m *impacts) ranking() ranking {
	return ranking{
		merit:   func(v slot) float64 { return -m.spaceLeft(v) },
		prepare: func([]slot) { m.measuring = true },
	}
}

// leastImpact returns the first value of the block that leaves most, or of one such at random.
func (m *impacts) leastImpact(v slot) int64 {
	m.refresh()
	m.measuring = true
	x := m.vars[v]
	best, most, ties := m.store.Min(x), -1.0, 0
	for _, b := range m.ofVar[v].blocks {
		value := m.store.Next(x, b.lo-1)
		if value > b.hi || b.left < most {
			continue
		}
		if b.left > most {
			most, ties = b.left, 0
		}
		ties++
		if m.s.random.IntN(ties) == 0 {
			best = value
		}
	}
	m.store.Spend(len(m.ofVar[v].blocks))
	return best
}
