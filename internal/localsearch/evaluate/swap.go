package evaluate

import (
	"math/rand/v2"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/structure"
)

// swaps is what it takes to let two decisions trade places, which keeps a permutation or a count.
type swaps struct {
	// Integers trade values within a group: the items of one constraint, or else those with one range.
	groups  [][]Decision
	groupOf []int32
	// isPermuted marks, by decision, the members of a permutation: no change to one alone can be a solution.
	isPermuted []bool
	// The option of a literal is known by its column: the longest row that has no other of its decision.
	column []NodeID // by variable

	isShallow, isItem []bool // by decision
}

func (e *Evaluator) findSwaps() {
	e.findShallow()
	e.groups, e.groupOf = [][]Decision{nil}, make([]int32, len(e.Choices))
	e.isPermuted = make([]bool, len(e.Choices))
	for _, t := range e.tallies {
		var group []Decision
		for _, item := range t.items {
			if d := e.owner[item.Var].decision - 1; d >= 0 && e.Choices[d].Literals == nil {
				group = append(group, d)
			}
		}
		slices.Sort(group)
		group = slices.Compact(group)
		isPermutation := len(t.items) == len(t.totals) && !slices.ContainsFunc(t.totals, func(id NodeID) bool { return e.nodes[id].hi != 1 })
		for _, d := range group {
			if len(group) > len(e.groups[e.groupOf[d]]) {
				e.groupOf[d] = int32(len(e.groups))
			}
			e.isPermuted[d] = e.isPermuted[d] || isPermutation
		}
		e.groups = append(e.groups, group)
	}
	byRange := map[model.Range]int32{}
	for d, c := range e.Choices {
		if c.Literals != nil || c.Size() <= 2 || e.groupOf[d] > 0 {
			continue
		}
		if byRange[c.Values] == 0 {
			byRange[c.Values], e.groups = int32(len(e.groups)), append(e.groups, nil)
		}
		e.groupOf[d] = byRange[c.Values]
		e.groups[e.groupOf[d]] = append(e.groups[e.groupOf[d]], Decision(d))
	}
	e.findColumns()
}

func (e *Evaluator) findColumns() {
	if !slices.ContainsFunc(e.Choices, func(c structure.Choice) bool { return c.Literals != nil }) {
		return
	}
	e.column = make([]NodeID, len(e.Values))
	seenIn := make([]NodeID, len(e.Choices)+1)
	for id := NodeID(1); int(id) < len(e.nodes); id++ {
		terms := e.termsOf(id)
		repeats := slices.ContainsFunc(terms, func(t structure.Term) bool {
			d := e.owner[t.Var].decision
			seen := d > 0 && seenIn[d] == id
			seenIn[d] = id
			return seen
		})
		for _, t := range terms {
			if !repeats && len(terms) > len(e.termsOf(e.column[t.Var])) {
				e.column[t.Var] = id
			}
		}
	}
}

// Group returns the integer decisions that one can trade values with, in the order of the model.
func (e *Evaluator) Group(d Decision) []Decision { return e.groups[e.groupOf[d]] }

// Swap returns the moves by which a decision trades places with a random other.
func (e *Evaluator) Swap(a Decision, random *rand.Rand) (moves [2]Move, ok bool) {
	e.work += callSteps
	if literals := e.Choices[a].Literals; literals != nil {
		column := e.termsOf(e.column[literals[random.IntN(len(literals))].Base()])
		if len(column) == 0 {
			return moves, false
		}
		b := e.owner[column[random.IntN(len(column))].Var].decision - 1
		if b < 0 || e.Choices[b].Literals == nil {
			return moves, false
		}
		moves = [2]Move{{a, e.optionLike(a, b)}, {b, e.optionLike(b, a)}}
	} else if group := e.Group(a); len(group) > 1 {
		b := group[random.IntN(len(group))]
		moves = [2]Move{e.MoveTo(a, e.Value(b)), e.MoveTo(b, e.Value(a))}
	} else {
		return moves, false
	}
	return moves, e.Allows(moves[0]) && e.Allows(moves[1])
}

// IsPermuted reports whether a decision is a member of a permutation.
func (e *Evaluator) IsPermuted(d Decision) bool { return e.isPermuted[d] }

// Value returns that of an integer decision.
func (e *Evaluator) Value(d Decision) int64 { return e.Values[e.Choices[d].Var] }

// MoveTo returns the move that gives an integer decision a value.
func (e *Evaluator) MoveTo(d Decision, value int64) Move {
	return Move{d, value - e.Choices[d].Values.Lo}
}

// optionLike returns the option of a in the column that b has taken, or failing that, in the same place.
func (e *Evaluator) optionLike(a, b Decision) int64 {
	literals, place := e.Choices[a].Literals, e.taken[b]
	wanted := e.column[e.Choices[b].Literals[place].Base()]
	if int(place) < len(literals) && e.column[literals[place].Base()] == wanted {
		return place
	}
	e.work += len(literals) / 4
	if option := slices.IndexFunc(literals, func(l model.Var) bool { return e.column[l.Base()] == wanted }); option >= 0 {
		return int64(option)
	}
	return place
}

// SwapsKeepCounts reports whether a decision is counted by its option, so that a swap can do what no
// change does.
func (e *Evaluator) SwapsKeepCounts(d Decision) bool {
	literals := e.Choices[d].Literals
	return e.isItem[d] || literals != nil && len(e.termsOf(e.column[literals[e.taken[d]].Base()])) > 2
}
