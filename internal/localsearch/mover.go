package localsearch

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/localsearch/evaluate"
)

// moveKind is a way to change an assignment at random.
type moveKind uint8

const (
	change   moveKind = iota // one decision takes another option
	swap                     // two trade places
	chain                    // one changes, and others repair what that breaks
	reversal                 // a stretch of an array of integers is turned round
	rotation                 // one of its values goes to the other end
	moveKinds
)

// mover makes random moves. Each kind gets work in proportion to how often it is accepted for its work.
type mover struct {
	e              *evaluate.Evaluator
	random         *rand.Rand
	accepted, work [moveKinds]float64
	tries          [moveKinds]float64
	chance         [moveKinds]float64 // cumulative
	values         []int64
}

func newMover(e *evaluate.Evaluator, random *rand.Rand) mover {
	m := mover{e: e, random: random}
	m.rebalance()
	return m
}

func (m *mover) learn(kind moveKind, work int, accepted bool) {
	m.tries[kind]++
	m.work[kind] += float64(work)
	if accepted {
		m.accepted[kind]++
	}
}

const (
	// Each kind gets at least this share of the work of the best.
	leastMoveShare = 0.03
	moveMemory     = 0.998
)

func (m *mover) rebalance() {
	var yield [moveKinds]float64
	for k := range moveKinds {
		m.accepted[k], m.work[k], m.tries[k] = moveMemory*m.accepted[k], moveMemory*m.work[k], moveMemory*m.tries[k]
		yield[k] = (m.accepted[k] + 0.01) / (m.work[k] + 1000)
	}
	best, total := slices.Max(yield[:]), 0.0
	for k := range moveKinds {
		total += max(math.Sqrt(yield[k]/best), leastMoveShare) * (m.tries[k] + 1) / (m.work[k] + 10)
		m.chance[k] = total
	}
}

// make makes and propagates a move, and reports whether it has found one. The caller commits or undoes.
func (m *mover) make() (kind moveKind, made bool) {
	draw := m.random.Float64() * m.chance[moveKinds-1]
	for kind < moveKinds-1 && draw >= m.chance[kind] {
		kind++
	}
	d := evaluate.Decision(m.random.IntN(len(m.e.Choices)))
	switch kind {
	case change:
		made = m.change(d)
	case swap:
		made = m.swap(d)
	case chain:
		made = m.chain(d)
	default:
		made = m.rearrange(m.e.Group(d), kind)
	}
	m.e.Propagate()
	return kind, made
}

// change keeps a permutation whole, by a swap.
func (m *mover) change(d evaluate.Decision) bool {
	if m.e.IsPermuted(d) {
		return m.swap(d)
	}
	return m.makeIfAllowed(m.e.RandomMove(d, m.random))
}

func (m *mover) swap(d evaluate.Decision) bool {
	moves, ok := m.e.Swap(d, m.random)
	return ok && m.makeIfAllowed(moves[0]) && m.makeIfAllowed(moves[1])
}

func (m *mover) makeIfAllowed(move evaluate.Move) bool {
	allowed := m.e.Allows(move)
	if allowed {
		m.e.Make(move)
	}
	return allowed
}

const maxChain = 4

// chain is an ejection chain (Glover, 1996). It is no move unless it repairs something.
func (m *mover) chain(first evaluate.Decision) bool {
	if !m.change(first) {
		return false
	}
	moved := append(make([]evaluate.Decision, 0, maxChain), first)
	for tries := 0; len(moved) < maxChain && tries < 2*maxChain; tries++ {
		m.e.Propagate()
		node, ok := m.e.NewlyViolated()
		if !ok {
			break
		}
		move, ok := m.e.Repair(node, m.random)
		if !ok || slices.Contains(moved, move.Decision) {
			continue
		}
		isFree := move.Option == evaluate.AnyOption || m.e.IsPermuted(move.Decision)
		if isFree && m.change(move.Decision) || !isFree && m.makeIfAllowed(move) {
			moved = append(moved, move.Decision)
		}
	}
	return len(moved) > 1
}

// rearrange reverses or rotates a stretch of a group. Short stretches are likelier, since they cost less.
func (m *mover) rearrange(group []evaluate.Decision, kind moveKind) bool {
	if len(group) < 3 {
		return false
	}
	length := 3 + m.random.IntN(1+m.random.IntN(len(group)-2))
	group = group[m.random.IntN(len(group)-length+1):][:length]
	m.values = m.values[:0]
	for _, d := range group {
		m.values = append(m.values, m.e.Value(d))
	}
	shift := [2]int{1, length - 1}[m.random.IntN(2)]
	for i, d := range group {
		from := (i + shift) % length
		if kind == reversal {
			from = length - 1 - i
		}
		if m.values[from] != m.values[i] && !m.makeIfAllowed(m.e.MoveTo(d, m.values[from])) {
			return false
		}
	}
	return true
}
