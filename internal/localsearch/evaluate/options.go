package evaluate

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// This file chooses an option for one decision.

// maxScanned is the most options that are all scored in one pass.
const maxScanned = 1024

// RandomMove returns a move of a decision, which may not be allowed. In a wide domain, a step is as
// likely to have few digits as many.
func (e *Evaluator) RandomMove(d Decision, random *rand.Rand) Move {
	size, now := e.Choices[d].Size(), e.Option(d)
	if size <= 2 {
		return Move{d, 1 - now}
	}
	if size <= 64 || e.Choices[d].Literals != nil || random.IntN(4) == 0 {
		option := random.Int64N(size - 1)
		if option >= now {
			option++
		}
		return Move{d, option}
	}
	step := 1 + random.Int64N(1<<random.IntN(min(62, bits.Len64(uint64(size)))))
	if random.IntN(2) == 0 {
		step = -step
	}
	return Move{d, min(max(checked.Add(now, step), 0), size-1)}
}

// Try returns what a move would add to the penalty.
func (e *Evaluator) Try(m Move) float64 {
	if c := &e.Choices[m.Decision]; c.Literals == nil && e.isShallow[m.Decision] && !e.isItem[m.Decision] {
		return e.scoreChange(c.Var, c.Values.Lo+m.Option-e.Values[c.Var])
	}
	e.Make(m)
	e.Propagate()
	penalty := e.Penalty
	e.Undo()
	return penalty
}

// scoreChange is Try for a variable that is only a term of checks. It writes nothing.
func (e *Evaluator) scoreChange(v model.Var, change int64) (penalty float64) {
	edges := e.edgesOf(v)
	for _, edge := range edges {
		n := &e.nodes[edge.to]
		penalty += n.weight * float64(n.violationAt(n.sum+edge.weight*change, e.Values)-n.violation)
	}
	e.work += 2 + len(edges)/2
	return penalty
}

// ScoreOptions returns what each option of a decision would add to the penalty, or nil if that cannot
// be told in one pass. The list lasts until the next call.
func (e *Evaluator) ScoreOptions(d Decision) []float64 {
	c := &e.Choices[d]
	if !e.isShallow[d] || c.Size() > maxScanned {
		return nil
	}
	e.scores = append(e.scores[:0], make([]float64, c.Size())...)
	now := e.Option(d)
	if c.Literals != nil {
		return e.scoreLiterals(c.Literals, now)
	}
	for _, edge := range e.edgesOf(c.Var) {
		if edge.kind == asItem {
			e.scoreItem(&e.tallies[edge.to], edge.weight, c.Values.Lo, now)
		} else {
			e.scoreTerm(&e.nodes[edge.to], edge.weight, now)
		}
	}
	base := e.scores[now]
	for i := range e.scores {
		e.scores[i] -= base
	}
	e.work += len(e.scores)/2 + len(e.edgesOf(c.Var))/2
	return e.scores
}

// scoreLiterals takes each literal by itself, which is exact unless two are in one row.
func (e *Evaluator) scoreLiterals(literals []model.Var, now int64) []float64 {
	flip := func(l model.Var) float64 { return e.scoreChange(l.Base(), 1-2*e.Values[l.Base()]) }
	leaving := flip(literals[now])
	for option, l := range literals {
		if int64(option) != now {
			e.scores[option] = leaving + flip(l)
		}
	}
	return e.scores
}

func (e *Evaluator) scoreTerm(n *node, weight, now int64) {
	first := n.sum - weight*now
	if n.outside && n.guard == model.True && (weight == 1 || weight == -1) {
		if option := (n.lo - first) * weight; uint64(option) < uint64(len(e.scores)) {
			e.scores[option] += n.weight
		}
		return
	}
	for option := range e.scores {
		e.scores[option] += n.weight * float64(n.violationAt(first+weight*int64(option), e.Values))
	}
	e.work += len(e.scores) / 2
}

func (e *Evaluator) scoreItem(t *tally, weight, lo, now int64) {
	for option := range e.scores {
		id := t.total(lo + int64(option))
		if id == noNode {
			continue
		}
		n := &e.nodes[id]
		without := n.sum
		if int64(option) == now {
			without -= weight
		}
		e.scores[option] += n.weight * float64(n.distance(without+weight)-n.distance(without))
	}
	e.work += len(e.scores) / 2
}

// findShallow marks the decisions that only checks read, and not as guards.
func (e *Evaluator) findShallow() {
	e.isShallow, e.isItem = make([]bool, len(e.Choices)), make([]bool, len(e.Choices))
	isDeep := func(id NodeID) bool { return e.nodes[id].output != model.False || e.nodes[id].feeds != noNode }
	deepTallies := make([]bool, len(e.tallies))
	for i, t := range e.tallies {
		deepTallies[i] = slices.ContainsFunc(t.totals, isDeep)
	}
	for d, c := range e.Choices {
		e.isShallow[d] = true
		for _, v := range c.Vars() {
			for _, link := range e.edgesOf(v.Base()) {
				if link.kind == asItem {
					e.isItem[d], e.isShallow[d] = true, e.isShallow[d] && !deepTallies[link.to] && c.Literals == nil
				} else {
					e.isShallow[d] = e.isShallow[d] && link.kind == asTerm && link.weight != 0 && !isDeep(link.to)
				}
			}
		}
	}
}
