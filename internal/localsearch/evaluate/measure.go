package evaluate

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/structure"
)

// This file works out the nodes that have no running sum.

// scratch is memory that is used again and again.
type scratch struct {
	events []event
	marks  []bool
	scores []float64
}

// callSteps is what it costs to get at a constraint of the model.
const callSteps = 4

func (e *Evaluator) recompute(id NodeID, n *node) int64 {
	switch n.source {
	case slack:
		return e.bestSlack(n)
	case computed:
		value, work := e.o.Compute(e.definitions[n.index], e.Values)
		e.work += callSteps + 2*work
		return value
	default:
		c := e.o.Model.Constraint(e.details[id].constraint)
		e.work += callSteps + len(c.Vars)
		return e.measure(&c)
	}
}

// bestSlack starts a variable at its better end, and moves it as far as its rows push it.
func (e *Evaluator) bestSlack(n *node) int64 {
	v, sign, value := n.output, int64(1), n.lo
	if !e.rising[n.index] {
		sign, value = -1, n.hi
	}
	rows := e.slackRows[n.index]
	e.work += len(rows)
	for _, id := range rows {
		row := &e.nodes[id]
		switch {
		case row.guard.Base() == v:
			if row.distance(row.sum) > 0 {
				return min(max(value+sign, n.lo), n.hi)
			}
		case e.Values.Value(row.guard) == 1:
			weight := e.slackWeight(id, v)
			sum := row.sum + weight*(value-e.Values[v])
			if steps := stepsInto(row, sum, sign*weight); steps > 0 {
				value = min(max(checked.Add(value, sign*steps), n.lo), n.hi)
			}
		}
	}
	return value
}

// slackWeight returns the coefficient of a slack in one of its rows, where it has been put first.
func (e *Evaluator) slackWeight(row NodeID, v model.Var) int64 {
	if terms := e.termsOf(row); len(terms) > 0 && terms[0].Var == v {
		return terms[0].Weight
	}
	return 0
}

// stepsInto returns how many steps of some size take a sum into the range of a node. It may be negative.
func stepsInto(n *node, sum, step int64) int64 {
	switch {
	case step == 0:
		return 0
	case sum < n.lo:
		return awayFromZero(n.lo-sum, step)
	case sum > n.hi:
		return awayFromZero(n.hi-sum, step)
	}
	return 0
}

func awayFromZero(a, b int64) int64 {
	if a < 0 != (b < 0) {
		return checked.FloorDiv(a, b)
	}
	return checked.CeilDiv(a, b)
}

// measure returns how far a constraint is from holding, which is 0 only if it holds. The search may
// be told 0 wrongly for odd arguments; the checker has the last word.
func (e *Evaluator) measure(c *model.Constraint) int64 {
	switch c.Kind {
	case model.Cumulative, model.Disjunctive, model.DisjunctiveStrict:
		return e.overload(c.Tasks())
	case model.Diffn, model.DiffnNonstrict:
		return e.overlap(c.Boxes())
	case model.Circuit, model.Subcircuit:
		return e.extraCycles(c)
	case model.Table:
		return e.nearestRow(c)
	case model.Regular:
		return e.refusedSymbols(c.Automaton())
	case model.MDD, model.ValuePrecede, model.GlobalCardinality, model.AllDifferent, model.AllDifferentExcept, model.NValue:
		e.work += len(c.Ints) + 8*len(c.Vars)
	default:
	}
	if c.Kind.Is(model.Function) {
		if result := structure.Apply(c, e.Values); result != structure.Undefined {
			return checked.Abs(result - e.Values.Value(c.Vars[0]))
		}
	}
	return 1 - c.Truth(e.Values)
}

type event struct{ time, change int64 }

// overload returns the area of the demand above the capacity.
func (e *Evaluator) overload(t model.Tasks) (area int64) {
	values, events := e.Values, e.events[:0]
	for i, v := range t.Starts {
		start, duration, demand := values.Value(v), values.Value(t.Durations[i]), values.Value(t.Demand(i))
		if duration > 0 && demand > 0 && values.Value(t.Present[i]) == 1 {
			events = append(events, event{start, demand}, event{checked.Add(start, duration), -demand})
		}
	}
	slices.SortFunc(events, func(a, b event) int { return cmp.Compare(a.time, b.time) })
	e.events, e.work = events, e.work+len(events)*bits.Len(uint(len(events)))
	excess := -values.Value(t.Capacity)
	for i, next := range events {
		if excess > 0 && i > 0 {
			area = checked.Add(area, checked.Mul(excess, next.time-events[i-1].time))
		}
		excess += next.change
	}
	return area
}

// overlap returns how far the boxes would have to move, pair by pair.
func (e *Evaluator) overlap(b model.Boxes) (total int64) {
	depth := func(starts, sizes []model.Var, i, j int) int64 {
		gap := e.Values.Value(starts[j]) - e.Values.Value(starts[i])
		return min(e.Values.Value(sizes[i])-gap, e.Values.Value(sizes[j])+gap)
	}
	for i := range b.X {
		for j := range i {
			if x := depth(b.X, b.Widths, i, j); x > 0 {
				total = checked.Add(total, max(0, min(x, depth(b.Y, b.Heights, i, j))))
			}
		}
	}
	e.work += len(b.X) * len(b.X) / 2
	return total
}

// extraCycles returns the number of walks beyond one that it takes to visit every node.
func (e *Evaluator) extraCycles(c *model.Constraint) int64 {
	e.marks = append(e.marks[:0], make([]bool, len(c.Vars))...)
	var walks, open int64
	for first := range int64(len(c.Vars)) {
		if e.marks[first] || c.Kind == model.Subcircuit && e.Values.Value(c.Vars[first])-c.K == first {
			continue
		}
		at := first
		for uint64(at) < uint64(len(c.Vars)) && !e.marks[at] {
			e.marks[at], at = true, e.Values.Value(c.Vars[at])-c.K
		}
		walks++
		if at != first {
			open = 1
		}
	}
	return max(walks-1, open)
}

// nearestRow returns the fewest variables that differ from a row of a table.
func (e *Evaluator) nearestRow(c *model.Constraint) int64 {
	fewest := int64(len(c.Vars))
	for row := range slices.Chunk(c.Ints, len(c.Vars)) {
		var differing int64
		for i := 0; i < len(row) && differing < fewest; i++ {
			if e.Values.Value(c.Vars[i]) != row[i] {
				differing++
			}
		}
		e.work += 1 + int(differing)/2
		fewest = min(fewest, differing)
		if fewest == 0 {
			break
		}
	}
	return fewest
}

// refusedSymbols counts the symbols that an automaton refuses, if it takes its first way on after each.
func (e *Evaluator) refusedSymbols(a model.Automaton) (refused int64) {
	state := a.Start
	for _, v := range a.Word {
		if state < 1 || state > a.States {
			return refused + 1
		}
		ways := a.Transitions[(state-1)*a.Symbols:][:a.Symbols]
		if symbol := e.Values.Value(v) - a.FirstSymbol; uint64(symbol) < uint64(len(ways)) && ways[symbol] != 0 {
			state = ways[symbol]
			continue
		}
		refused++
		if way := slices.IndexFunc(ways, func(next int64) bool { return next != 0 }); way >= 0 {
			state = ways[way]
		}
	}
	if !slices.Contains(a.Accepting, state) {
		refused++
	}
	return refused
}
