package localsearch

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/solve/subsolver"
	"github.com/lcgsolve/lcgsolve/internal/structure"
)

// Matching solves an assignment by shortest augmenting paths (Jonker and Volgenant, 1987). If the cost is
// all in the assignment, its optimum is a bound; if there are no other constraints, it is the answer.
type Matching struct {
	Context
	a *structure.Assignment
	// The dual prices keep every reduced cost at or above 0, and those of the matched options at 0.
	choicePrice, targetPrice []int64
	taken                    []structure.Option // by choice, for the first len(taken)
	holder                   []int32            // by target: its choice, or -1

	mender mender

	// By target, during one search.
	distance []int64
	via      []step
	settled  []bool
}

// step is an option of a choice.
type step struct {
	choice int32
	option structure.Option
}

// NewMatching returns a search that looks at the model in its first slice.
func NewMatching(c Context) subsolver.Subsolver { return &Matching{Context: c} }

// Ready is always true.
func (*Matching) Ready() bool { return true }

// Run matches some more choices.
func (m *Matching) Run() subsolver.Result {
	if m.a == nil && !m.begin() {
		return subsolver.Spent
	}
	if m.mender.slicesLeft > 0 {
		return m.mender.run()
	}
	stuck := false
	m.Repeat(func() int {
		if stuck || len(m.taken) == len(m.a.Choices) {
			return Done
		}
		work, ok := m.augment(int32(len(m.taken)))
		stuck = !ok
		return work
	})
	switch {
	case stuck:
		return subsolver.Spent
	case len(m.taken) < len(m.a.Choices):
		return subsolver.Promising
	}
	return m.submit()
}

func (m *Matching) begin() bool {
	m.a = m.Assignment()
	if m.a == nil {
		return false
	}
	n := m.a.Targets
	m.choicePrice, m.targetPrice, m.holder = make([]int64, len(m.a.Choices)), make([]int64, n), slices.Repeat([]int32{-1}, n)
	m.distance, m.via, m.settled = make([]int64, n), make([]step, n), make([]bool, n)
	return true
}

// augment matches one more choice along a shortest path, if there is a path.
func (m *Matching) augment(choice int32) (work int, ok bool) {
	clear(m.settled)
	for t := range m.distance {
		m.distance[t] = model.NoMax
	}
	target, reached := int32(-1), int64(0)
	for from := choice; from >= 0; from = m.holder[target] {
		for _, option := range m.a.Options[from] {
			t := option.Target
			if d := reached + option.Cost - m.choicePrice[from] - m.targetPrice[t]; d < m.distance[t] && !m.settled[t] {
				m.distance[t], m.via[t] = d, step{from, option}
			}
		}
		work += (len(m.a.Options[from]) + len(m.distance)) / 8
		target = m.nearest()
		if target < 0 {
			return work, false
		}
		reached, m.settled[target] = m.distance[target], true
	}
	m.choicePrice[choice] += reached
	for t, settled := range m.settled {
		if slack := reached - m.distance[t]; settled && m.holder[t] >= 0 {
			m.targetPrice[t] -= slack
			m.choicePrice[m.holder[t]] += slack
		}
	}
	m.taken = append(m.taken, structure.Option{Target: -1})
	for target >= 0 {
		s := m.via[target]
		m.holder[target], target, m.taken[s.choice] = s.choice, m.taken[s.choice].Target, s.option
	}
	return work, true
}

// nearest returns the nearest target that is reached but not settled, or -1.
func (m *Matching) nearest() int32 {
	nearest, least := int32(-1), int64(model.NoMax)
	for t, d := range m.distance {
		if d < least && !m.settled[t] {
			nearest, least = int32(t), d
		}
	}
	return nearest
}

// submit goes on to mend the matching if it has all the cost, but is no solution.
func (m *Matching) submit() subsolver.Result {
	values, cost := m.Lowest(), m.a.Offset
	for i, option := range m.taken {
		m.a.Choices[i].Take(values, int64(option.Index))
		cost += option.Cost
	}
	if m.a.WholeCost {
		m.ProveBound(cost)
	}
	NewAppraiser(m.Context, &m.a.View).Submit(values)
	if !m.a.WholeCost || m.BestCost() <= cost {
		return subsolver.Spent
	}
	m.mender.begin(m.Context, values)
	return subsolver.Nothing
}
