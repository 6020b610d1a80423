package evaluate

import (
	"math/rand/v2"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/structure"
)

// This file walks back from a violated node, through the definitions, to a move that may help it.

// wish asks for a value of a variable, or for any other than the one that it has.
type wish struct {
	v     model.Var // not negated; False if there is no wish
	value int64
	isAny bool
}

// AnyOption in a move from Repair says that the decision should just leave its option.
const AnyOption = -1

const maxRepairDepth = 16

// Repair returns a random move that could lessen the violation of a node.
func (e *Evaluator) Repair(id NodeID, random *rand.Rand) (Move, bool) {
	r := repairer{e, random}
	w := r.ofViolated(id)
	for range maxRepairDepth {
		e.work += callSteps
		switch definer := e.definer[w.v]; {
		case w.v == model.False:
			return Move{}, false
		case definer == noNode:
			return e.grant(w)
		default:
			w = r.ofDefinition(definer, w)
		}
	}
	return Move{}, false
}

// grant turns a wish on a variable of a decision into a move.
func (e *Evaluator) grant(w wish) (Move, bool) {
	own := e.owner[w.v]
	if own.decision == 0 {
		return Move{}, false
	}
	m := Move{own.decision - 1, AnyOption}
	switch c := &e.Choices[m.Decision]; {
	case c.Literals != nil && e.taken[m.Decision] != int64(own.option):
		m.Option = int64(own.option)
	case c.Literals != nil:
	case c.Size() == 2:
		m.Option = 1 - e.Option(m.Decision)
	case !w.isAny && e.Allows(Move{m.Decision, w.value - c.Values.Lo}):
		m.Option = w.value - c.Values.Lo
	}
	return m, true
}

type repairer struct {
	*Evaluator
	random *rand.Rand
}

func (r repairer) ofViolated(id NodeID) wish {
	n := &r.nodes[id]
	if n.output != model.False {
		return r.ofDefinition(id, wish{v: n.output, value: r.Values[n.output], isAny: n.holed && n.violation == 1})
	}
	// A slack that guards this node would be false if it could.
	canDrop := n.guard != model.True && r.definer[n.guard.Base()] != n.feeds || n.feeds == noNode && r.o.IsOpen(n.guard)
	if canDrop && r.random.IntN(min(len(r.termsOf(id)), 3)+1) == 0 {
		return wish{v: n.guard.Base(), value: 1 - r.Values[n.guard.Base()]}
	}
	return r.ofBody(id, n.sum, r.Values.Value(n.guard) == 1)
}

// ofBody wishes for a constraint with a given sum to hold, or not to.
func (r repairer) ofBody(id NodeID, sum int64, holds bool) wish {
	n := &r.nodes[id]
	switch {
	case n.source == measured:
		return r.ofMeasured(id)
	case holds != n.outside:
		return r.ofSum(id, min(max(sum, n.lo), n.hi)-sum)
	case n.lo == n.hi:
		w := r.ofSum(id, int64(2*r.random.IntN(2)-1))
		if w.v == model.False {
			return r.ofAnyTerm(id)
		}
		return wish{v: w.v, value: w.value, isAny: true}
	case n.lo == model.NoMin:
		return r.ofSum(id, n.hi+1-sum)
	}
	return r.ofSum(id, n.lo-1-sum)
}

func (r repairer) ofAnyTerm(id NodeID) wish {
	terms := r.termsOf(id)
	if len(terms) == 0 {
		return wish{}
	}
	v := terms[r.random.IntN(len(terms))].Var
	return wish{v: v, value: r.Values[v] + int64(2*r.random.IntN(2)-1), isAny: true}
}

// maxTries bounds the search for a term that can move the right way.
const maxTries = 256

// ofSum wishes for one term to change the sum of a node by as much of some amount as it can.
func (r repairer) ofSum(id NodeID, change int64) wish {
	terms := r.termsOf(id)
	if tally := r.details[id].tally; tally > 0 && (len(terms) == 0 || r.random.IntN(4) > 0) {
		return r.ofItem(&r.tallies[tally-1], id, change)
	}
	if r.nodes[id].feeds != noNode && len(terms) > 0 && terms[0].Var == r.nodes[r.nodes[id].feeds].output {
		terms = terms[1:]
	}
	for range min(4*len(terms), maxTries) {
		t := terms[r.random.IntN(len(terms))]
		r.work += 2
		bounds, old := r.o.Model.Bounds(t.Var), r.Values[t.Var]
		if value := min(max(checked.Add(old, awayFromZero(change, t.Weight)), bounds.Lo), bounds.Hi); value != old {
			return wish{v: t.Var, value: value}
		}
	}
	return wish{}
}

// ofItem wishes for an item to join or leave the value of a total.
func (r repairer) ofItem(t *tally, total NodeID, change int64) wish {
	var found wish
	seen := 0
	if change > 0 {
		item := t.items[r.random.IntN(len(t.items))]
		r.work += len(t.totals) / 8
		return wish{v: r.openOrFalse(item.Var), value: t.first + int64(slices.Index(t.totals, total))}
	}
	for _, item := range t.items {
		if t.total(r.Values[item.Var]) != total || r.openOrFalse(item.Var) == model.False {
			continue
		}
		seen++
		if r.random.IntN(seen) == 0 {
			found = wish{v: item.Var, value: r.Values[item.Var] + 1, isAny: true}
		}
	}
	r.work += len(t.items) / 3
	return found
}

func (r repairer) openOrFalse(v model.Var) model.Var {
	if r.owner[v].decision == 0 && r.definer[v] == noNode {
		return model.False
	}
	return v
}

// ofDefinition passes a wish for the output of a node on to one of its inputs.
func (r repairer) ofDefinition(id NodeID, w wish) wish {
	n := &r.nodes[id]
	switch {
	case n.isTruth:
		return r.ofBody(id, n.sum, r.Values.Value(n.output) == 0)
	case n.source == slack:
		return r.ofSlack(n, w)
	case n.source == lookedUp:
		return r.ofLookup(id, w)
	case n.source == computed:
		return r.ofFunction(id, w)
	case w.isAny:
		return r.ofAnyTermOrItem(id)
	}
	return r.ofSum(id, w.value-n.sum)
}

func (r repairer) ofAnyTermOrItem(id NodeID) wish {
	if r.details[id].tally > 0 {
		return r.ofSum(id, int64(2*r.random.IntN(2)-1))
	}
	return r.ofAnyTerm(id)
}

// ofSlack wishes for a row to hold that would not if the slack had the wanted value.
func (r repairer) ofSlack(n *node, w wish) wish {
	rows := r.slackRows[n.index]
	first := r.random.IntN(len(rows))
	for i := range rows {
		id := rows[(first+i)%len(rows)]
		row, sum := &r.nodes[id], r.nodes[id].sum
		r.work++
		isGuard := row.guard.Base() == w.v
		if !isGuard {
			sum += r.slackWeight(id, w.v) * (min(max(w.value, n.lo), n.hi) - r.Values[w.v])
		}
		switch {
		case isGuard && r.Values.Value(row.guard) == 1:
			return r.ofBody(id, sum, false)
		case row.distance(sum) == 0 || !isGuard && r.Values.Value(row.guard) == 0:
		case !isGuard && row.guard != model.True && (len(r.termsOf(id)) == 1 || r.random.IntN(2) == 0):
			return wish{v: row.guard.Base(), isAny: true, value: 1 - r.Values[row.guard.Base()]}
		default:
			return r.ofBody(id, sum, true)
		}
	}
	return wish{}
}

const lookupSamples = 8

// ofLookup wishes for the index of the nearest to the wanted value among a few cells.
func (r repairer) ofLookup(id NodeID, w wish) wish {
	n, terms := &r.nodes[id], r.termsOf(id)
	if len(terms) == 0 {
		return wish{}
	}
	term := terms[r.random.IntN(len(terms))]
	index := term.Var
	best, nearest := wish{v: index, value: r.Values[index] + 1, isAny: true}, int64(model.NoMax)
	bounds := r.o.Model.Bounds(index)
	for i := 0; i < lookupSamples && !w.isAny; i++ {
		value := bounds.Lo + r.random.Int64N(bounds.Hi-bounds.Lo+1)
		if distance := checked.Abs(lookUp(r.tables[n.index], n.sum+term.Weight*(value-r.Values[index])) - w.value); distance < nearest && value != r.Values[index] {
			best, nearest = wish{v: index, value: value}, distance
		}
	}
	r.work += lookupSamples
	return best
}

func (r repairer) ofFunction(id NodeID, w wish) wish {
	c, result := r.o.Model.Constraint(r.details[id].constraint), r.nodes[id].sum
	switch c.Kind {
	case model.Maximum, model.Minimum:
		xs, first := c.Vars[1:], r.random.IntN(len(c.Vars)-1)
		mustBeExtreme := extremeSign(c.Kind)*(w.value-result) < 0
		for i := range xs {
			if x := xs[(first+i)%len(xs)]; r.o.IsOpen(x) && (!mustBeExtreme || r.Values.Value(x) == result) {
				r.work += i / 2
				return r.passOn(w, x)
			}
		}
	case model.Element, model.Element2D:
		if cell, ok := structure.ChosenCell(&c, r.Values); ok && r.o.IsOpen(cell) && r.random.IntN(2) == 0 {
			return r.passOn(w, cell)
		}
		if index := c.Vars[1+r.random.IntN(len(c.Ints)/2+1)]; r.o.IsOpen(index) {
			return r.anyOther(index)
		}
	case model.Count:
		return r.ofCount(c.Counting(), w.value > result)
	default:
	}
	return r.ofAnyTerm(id)
}

func (r repairer) ofCount(c model.Counting, more bool) wish {
	value := r.Values.Value(c.Value)
	for range min(4*len(c.Items), maxTries) {
		r.work++
		switch x := c.Items[r.random.IntN(len(c.Items))]; {
		case !r.o.IsOpen(x) || r.Values.Value(x) == value == more:
		case more:
			return r.passOn(wish{value: value}, x)
		default:
			return r.anyOther(x)
		}
	}
	return wish{}
}

func (r repairer) passOn(w wish, x model.Var) wish {
	if x.Negated() {
		w.value = 1 - w.value
	}
	return wish{x.Base(), w.value, w.isAny}
}

func (r repairer) anyOther(x model.Var) wish {
	return wish{x.Base(), r.Values[x.Base()] + int64(2*r.random.IntN(2)-1), true}
}

// ofMeasured moves a task to the end of another, makes a function's result right, or changes anything.
func (r repairer) ofMeasured(id NodeID) wish {
	c := r.o.Model.Constraint(r.details[id].constraint)
	switch {
	case (c.Kind == model.Cumulative || c.Kind == model.Disjunctive || c.Kind == model.DisjunctiveStrict) && r.random.IntN(4) > 0:
		t := c.Tasks()
		if len(t.Starts) == 0 {
			break
		}
		i, j := r.random.IntN(len(t.Starts)), r.random.IntN(len(t.Starts))
		if r.o.IsOpen(t.Starts[i]) {
			return r.passOn(wish{value: checked.Add(r.Values.Value(t.Starts[j]), r.Values.Value(t.Durations[j]))}, t.Starts[i])
		}
	case c.Kind.Is(model.Function) && r.o.IsOpen(c.Vars[0]) && r.random.IntN(2) == 0:
		return r.passOn(wish{value: structure.Apply(&c, r.Values)}, c.Vars[0])
	case (c.Kind == model.Element || c.Kind == model.Element2D) && r.random.IntN(2) == 0:
		if cell, ok := structure.ChosenCell(&c, r.Values); ok && r.o.IsOpen(cell) {
			return r.passOn(wish{value: r.Values.Value(c.Vars[0])}, cell)
		}
	}
	return r.ofAnyTerm(id)
}
