package presolve

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// A clique of ordered pairs needs this many tasks to get a disjunctive.
const minDisjunctive = 4

// precedence is x + y + gap ≤ later, where y may be the constant 0.
type precedence struct {
	x, y, later model.Var
	gap         int64
}

// task is a start and a duration, which is the constant 0 if the gaps stand for it.
type task struct{ start, duration model.Var }

// taskFrom reads the left side as a task with the given start.
func (r precedence) taskFrom(start model.Var) (task, bool) {
	if r.x == start {
		return task{r.x, r.y}, true
	}
	return task{r.y, r.x}, r.y == start
}

// disjunctions gathers the pairs of tasks of which one must precede the other.
type disjunctions struct {
	*presolver
	// implied holds, by the node of a literal, an inequality that it guards, or NoConstraint.
	implied []model.ConstraintID
	nodes   map[task]node
	tasks   []task
	edges   []edge
	gaps    [][2]int64 // by edge: what follows the task at each end
}

// findDisjunctions looks for clauses that order two tasks one way or the other. It makes the two
// literals one, and adds a Disjunctive over each clique. It returns the clauses that it left alone.
func (p *presolver) findDisjunctions(guarded []model.ConstraintID, exclusions []edge) []edge {
	if len(guarded) < 2 {
		return exclusions
	}
	d := disjunctions{presolver: p, nodes: map[task]node{}}
	d.implied = slices.Repeat([]model.ConstraintID{model.NoConstraint}, 2*len(p.bounds))
	for _, id := range guarded {
		if c := p.m.Constraint(id); p.spend(1) {
			d.index(id, c.Guard)
			d.index(id, c.Guard.Not())
		}
	}
	for b := range model.Var(len(p.bounds)) {
		if d.implied[literalNode(b)] != d.implied[literalNode(b.Not())] {
			d.record(b, b.Not())
		}
	}
	exclusions = slices.DeleteFunc(exclusions, func(e edge) bool {
		a, b := e.ends[0].literal().Not(), e.ends[1].literal().Not()
		return d.record(a, b) && d.pair(e.source, a, b)
	})
	findCliques(&p.meter, d.edges, minDisjunctive, d.addDisjunctive)
	return exclusions
}

func (d *disjunctions) index(id model.ConstraintID, b model.Var) {
	if _, ok := d.precedenceUnder(b, id); ok && d.implied[literalNode(b)] == model.NoConstraint {
		d.implied[literalNode(b)] = id
	}
}

// precedenceUnder returns what an inequality says when b is true, if that is a precedence.
func (d *disjunctions) precedenceUnder(b model.Var, id model.ConstraintID) (precedence, bool) {
	c := d.m.Constraint(id)
	sign, r := int64(1), precedence{gap: -c.K}
	if c.Guard != b {
		sign, r.gap = -1, c.K+1
		if c.Reify != model.Iff {
			return r, false
		}
	}
	for i, v := range c.Vars {
		switch a := sign * c.Ints[i]; {
		case d.isFixed(v):
			r.gap += a * d.of(v).Lo
		case a == 1 && r.y == model.False:
			r.x, r.y = v, r.x
		case a == -1 && r.later == model.False:
			r.later = v
		default:
			return r, false
		}
	}
	return r, r.x != model.False && r.later != model.False
}

// record takes two literals of which one is true. If they order two tasks both ways, it notes the
// pair, and reports whether the orders exclude each other.
func (d *disjunctions) record(a, b model.Var) bool {
	idA, idB := d.implied[literalNode(a)], d.implied[literalNode(b)]
	if idA == model.NoConstraint || idB == model.NoConstraint || !d.spend(1) {
		return false
	}
	first, okA := d.precedenceUnder(a, idA)
	second, okB := d.precedenceUnder(b, idB)
	s, okS := first.taskFrom(second.later)
	t, okT := second.taskFrom(first.later)
	if !okA || !okB || !okS || !okT || s.start == t.start {
		return false
	}
	if minDisjunctive > 0 && d.takesTime(s, first.gap) && d.takesTime(t, second.gap) {
		d.edges = append(d.edges, edge{ends: [2]node{d.nodeOf(s), d.nodeOf(t)}})
		d.gaps = append(d.gaps, [2]int64{first.gap, second.gap})
	}
	return checked.Add(first.gap+d.of(s.duration).Lo, second.gap+d.of(t.duration).Lo) > 0
}

func (d *disjunctions) takesTime(t task, gap int64) bool {
	return gap >= 0 && d.of(t.duration).Lo >= 0 && (gap > 0 || t.duration != model.False)
}

func (d *disjunctions) nodeOf(t task) node {
	n, ok := d.nodes[t]
	if !ok {
		n = node(len(d.tasks))
		d.nodes[t], d.tasks = n, append(d.tasks, t)
	}
	return n
}

// pair turns the clause a ∨ b into a = ¬b. Each order then refutes the other, so an Iff need only
// be an If, which halves the propagation.
func (d *disjunctions) pair(clause model.ConstraintID, a, b model.Var) bool {
	for _, lit := range [2]model.Var{a, b} {
		id := d.implied[literalNode(lit)]
		if c := d.m.Constraint(id); c.Reify == model.Iff {
			next := c
			if c.Guard != lit {
				next = d.negation(c)
			}
			next.Reify, next.Guard = model.If, lit
			d.replace(id, &c, next)
		}
	}
	c := d.m.Constraint(clause)
	return d.equate(clause, &c, a, b.Not())
}

// addDisjunctive gives a task with no duration of its own the least gap that follows it.
// The pairs have their literals already, so it asks for reasoning on bounds only.
func (d *disjunctions) addDisjunctive(members []node, inside []edgeID) {
	least := make(map[node]int64, len(members))
	for _, id := range inside {
		for i, n := range d.edges[id].ends {
			if gap, seen := least[n]; !seen || d.gaps[id][i] < gap {
				least[n] = d.gaps[id][i]
			}
		}
	}
	vars := slices.Repeat([]model.Var{model.True}, 3*len(members))
	for i, n := range members {
		t := d.tasks[n]
		if t.duration == model.False {
			t.duration = d.constant(min(least[n], model.Limit))
		}
		vars[i], vars[len(members)+i] = t.start, t.duration
	}
	if c := (model.Constraint{Kind: model.Disjunctive, Vars: vars, Strength: model.Redundant}); d.fits(&c) {
		d.m.Add(c)
		d.addSetups(members, inside, c.Tasks())
	}
}

// maxSetupTasks keeps the matrix of set-up times small.
const maxSetupTasks = 200

// addSetups adds a Sequence, if some tasks need more time between them than their durations, in either order.
func (d *disjunctions) addSetups(members []node, inside []edgeID, tasks model.Tasks) {
	n := len(members)
	if n > maxSetupTasks {
		return
	}
	places, families, setups := map[node]int{}, make([]int64, n), make([]int64, n*n)
	for i, member := range members {
		places[member], families[i] = i, int64(i)
	}
	matters := false
	for _, id := range inside {
		var extras [2]int64
		for k, from := range d.edges[id].ends {
			i, j := places[from], places[d.edges[id].ends[1-k]]
			extras[k] = d.gaps[id][k]
			if d.tasks[from].duration == model.False {
				extras[k] -= d.of(tasks.Durations[i]).Lo
			}
			setups[i*n+j] = extras[k]
		}
		matters = matters || min(extras[0], extras[1]) > 0
	}
	c := model.Compose(model.Sequence, model.Argument{Vars: tasks.Starts}, model.Argument{Vars: tasks.Durations}, model.Argument{Vars: tasks.Present},
		model.Argument{Ints: families}, model.Argument{Ints: []int64{int64(n)}}, model.Argument{Ints: setups})
	c.Strength = model.Redundant
	if matters && d.fits(&c) {
		d.m.Add(c)
	}
}
