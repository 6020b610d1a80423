package branching

import (
	"math"
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search/internal/tree"
)

// impacts is impact-based search (Refalo, 2004, as in Michel and Van Hentenryck, 2012). The impact
// of an assignment is the share of the search space that it removes. This code keeps the share that
// is left, since impacts near 1 would all round to it.
type impacts struct {
	*varIndex
	s      *tree.Search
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

func (st *Statistics) impacts() *impacts {
	s := st.s
	if st.made.impacts == nil {
		p := st.params
		m := &impacts{varIndex: st.varIndex(), s: s, memory: p.Memory}
		for _, x := range m.vars {
			m.ofVar = append(m.ofVar, variableImpacts{blocks: cut(s.Store, x, int64(p.Blocks)), sum: s.Store.NewCell(0), stamp: s.Store.NewCell(math.MinInt64)})
		}
		s.OnNode = append(s.OnNode, m.update)
		st.warmUps = append(st.warmUps, m.tryEveryBlock)
		st.made.impacts = m
	}
	return st.made.impacts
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
	end := s.Core.Stats.Work + warmUpWork
	for v, x := range m.vars {
		for i := range m.ofVar[v].blocks {
			if s.Over || s.Core.Stats.Work > end {
				return false
			}
			m.try(x, &m.ofVar[v].blocks[i])
			m.ofVar[v].updates++
			if !s.Tick() {
				s.Stop()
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
	outcome := m.s.Suppose(atoms...)
	b.left = 0
	if outcome == intvars.Stable {
		// To fix x within the block leaves one of its values.
		b.left = m.refresh() / float64(store.Size(x))
	}
	m.core.Backtrack(0)
	if outcome == intvars.Conflict && b.lo == b.hi {
		store.Require(atoms[0].Not())
	}
	m.s.PropagateRoot()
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

func (m *impacts) ranking() Ranking {
	return Ranking{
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
		if m.s.Random.IntN(ties) == 0 {
			best = value
		}
	}
	m.store.Spend(len(m.ofVar[v].blocks))
	return best
}
