// Package evaluate keeps a whole assignment of a model, and says what a change to its decisions does to
// the cost and to the constraints, in time that grows with the change and not with the model.
//
// Each constraint is a node. A node either defines a variable from earlier ones, or is a check with a
// violation that grows with its distance from holding. A move is made, looked at, and then committed or
// undone. This is the invariant graph of Van Hentenryck and Michel, "Constraint-Based Local Search".
package evaluate

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/structure"
)

// Evaluator is an assignment, with the state of every constraint under it.
type Evaluator struct {
	// Values may be read. Variables on which nothing depends are stale: Solution has them right.
	Values  model.Solution
	Choices []structure.Choice // by Decision
	// Penalty is the change in the weighted violation since the last commit.
	Penalty float64

	o    *structure.Structure
	plan *structure.Plan
	network
	taken []int64 // by decision among literals: its option

	pending  queue
	trail    []saved
	touched  []NodeID // whose violation has changed since the last commit
	violated []NodeID // at the last commit
	broken   int
	work     int
	scratch
}

// Decision is a place in Choices.
type Decision int32

// Move gives a decision an option.
type Move struct {
	Decision Decision
	Option   int64
}

type saved struct {
	cell *int64
	old  int64
}

func (e *Evaluator) write(cell *int64, value int64) {
	e.trail = append(e.trail, saved{cell, *cell})
	*cell = value
}

// Option returns the one that a decision has taken.
func (e *Evaluator) Option(d Decision) int64 {
	c := &e.Choices[d]
	if c.Literals != nil {
		return e.taken[d]
	}
	return e.Values[c.Var] - c.Values.Lo
}

// Allows reports whether a move is possible, and changes something.
func (e *Evaluator) Allows(m Move) bool {
	return m.Option != e.Option(m.Decision) && e.Choices[m.Decision].Allows(e.o.Model, m.Option)
}

// Make makes a move, whose effects are known after Propagate.
func (e *Evaluator) Make(m Move) {
	c := &e.Choices[m.Decision]
	if c.Literals == nil {
		e.Set(c.Var, c.Values.Lo+m.Option)
		return
	}
	e.setLiteral(c.Literals[e.taken[m.Decision]], 0)
	e.setLiteral(c.Literals[m.Option], 1)
	e.write(&e.taken[m.Decision], m.Option)
}

func (e *Evaluator) setLiteral(l model.Var, value int64) {
	if l.Negated() {
		value = 1 - value
	}
	e.Set(l.Base(), value)
}

// Set gives a value within its bounds to a variable that is a decision of its own.
func (e *Evaluator) Set(v model.Var, value int64) {
	old := e.Values[v]
	if old == value {
		return
	}
	e.write(&e.Values[v], value)
	edges := e.edgesOf(v)
	e.work += 2 + len(edges)
	for _, edge := range edges {
		switch edge.kind {
		case asTerm:
			e.add(edge.to, edge.weight*(value-old))
		case asArgument:
			e.pending.push(edge.to)
		case asExtreme:
			if extreme := edge.weight * e.nodes[edge.to].sum; max(edge.weight*old, edge.weight*value) >= extreme {
				e.pending.push(edge.to)
			}
		case asItem:
			e.addToTotal(&e.tallies[edge.to], old, -edge.weight)
			e.addToTotal(&e.tallies[edge.to], value, edge.weight)
		}
	}
}

func (e *Evaluator) addToTotal(t *tally, value, weight int64) {
	if id := t.total(value); id != noNode {
		e.add(id, weight)
	}
}

func (e *Evaluator) add(id NodeID, change int64) {
	n := &e.nodes[id]
	e.write(&n.sum, n.sum+change)
	switch {
	case n.output == model.False:
		e.judge(id, n)
	case n.isEager:
		e.update(id, n)
	default:
		e.pending.push(id)
	}
}

// judge brings the violation of a check up to date.
func (e *Evaluator) judge(id NodeID, n *node) {
	if violation := n.violationAt(n.sum, e.Values); violation != n.violation {
		e.setViolation(id, n, violation)
	}
	if n.feeds != noNode {
		e.pending.push(n.feeds)
	}
}

func (e *Evaluator) setViolation(id NodeID, n *node, violation int64) {
	e.Penalty += n.weight * float64(violation-n.violation)
	if n.violation == 0 {
		e.broken++
	} else if violation == 0 {
		e.broken--
	}
	e.write(&n.violation, violation)
	e.touched = append(e.touched, id)
}

// Propagate brings every node up to date, each after those that it depends on.
func (e *Evaluator) Propagate() {
	for e.pending.size > 0 {
		id := e.pending.first()
		e.update(id, &e.nodes[id])
		e.pending.remove(id)
	}
}

func (e *Evaluator) update(id NodeID, n *node) {
	value := n.sum
	e.work++
	switch n.source {
	case summed:
	case lookedUp:
		value = lookUp(e.tables[n.index], n.sum)
	case computed, measured, slack:
		value = e.recompute(id, n)
		e.write(&n.sum, value)
	}
	switch {
	case n.output == model.False:
		e.judge(id, n)
	case n.isTruth && n.distance(value) == 0:
		e.setLiteral(n.output, 1)
	case n.isTruth:
		e.setLiteral(n.output, 0)
	default:
		e.define(id, n, value)
	}
}

func lookUp(table []int64, index int64) int64 {
	if uint64(index) < uint64(len(table)) {
		return table[index]
	}
	return structure.Undefined
}

// define keeps a variable within its bounds, and counts what it lacks as a violation.
func (e *Evaluator) define(id NodeID, n *node, value int64) {
	violation, inside := n.distance(value), min(max(value, n.lo), n.hi)
	if value == structure.Undefined || n.holed && violation == 0 && !e.o.Model.Allows(n.output, value) {
		violation = 1
	}
	if violation != n.violation {
		e.setViolation(id, n, violation)
	}
	e.Set(n.output, inside)
}

// Undo goes back to the last commit.
func (e *Evaluator) Undo() {
	for i := len(e.trail) - 1; i >= 0; i-- {
		*e.trail[i].cell = e.trail[i].old
	}
	e.trail, e.touched, e.Penalty, e.broken = e.trail[:0], e.touched[:0], 0, len(e.violated)
}

// Commit keeps the moves that have been made and propagated.
func (e *Evaluator) Commit() {
	for _, id := range e.touched {
		switch place := &e.details[id].place; {
		case *place == 0 && e.nodes[id].violation > 0:
			e.violated = append(e.violated, id)
			*place = int32(len(e.violated))
		case *place > 0 && e.nodes[id].violation == 0:
			last := e.violated[len(e.violated)-1]
			e.violated[*place-1], e.details[last].place = last, *place
			e.violated, *place = e.violated[:len(e.violated)-1], 0
		}
	}
	e.trail, e.touched, e.Penalty = e.trail[:0], e.touched[:0], 0
}

// Load takes its decisions from some values, and commits.
func (e *Evaluator) Load(values model.Solution) {
	for d := range Decision(len(e.Choices)) {
		if m := (Move{d, e.Choices[d].Option(values)}); e.Allows(m) {
			e.Make(m)
		}
	}
	e.work += len(e.Values) / 4
	e.Propagate()
	e.Commit()
}

// Solution returns a copy of what Values has held, with every defined variable up to date.
func (e *Evaluator) Solution(values model.Solution) model.Solution {
	values = slices.Clone(values[:e.o.Model.NumVars()])
	e.work += 4 * e.plan.Complete(values)
	return values
}

// Broken returns the number of nodes that are violated now.
func (e *Evaluator) Broken() int { return e.broken }

// Violated lists the nodes that were violated at the last commit.
func (e *Evaluator) Violated() []NodeID { return e.violated }

// NewlyViolated returns the node that has most recently become violated since the last commit.
func (e *Evaluator) NewlyViolated() (NodeID, bool) {
	for _, id := range slices.Backward(e.touched) {
		if e.nodes[id].violation > 0 && e.details[id].place == 0 {
			return id, true
		}
	}
	return noNode, false
}

// stepsPerWork is how many edges are followed in the time of a unit of the engine's work.
const stepsPerWork = 2

// TakeWork returns the work done since it was last called.
func (e *Evaluator) TakeWork() int {
	work := e.work / stepsPerWork
	e.work %= stepsPerWork
	return work
}
