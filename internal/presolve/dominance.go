package presolve

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// One Boolean dominates another if making it true in that one's place can break no row, and cannot raise the cost.
// Each such exchange moves a 1 up a fixed order, so some best solution has the first wherever it has the second.

// harm is the weight of a Boolean in a row Σ ≤ k.
type harm struct {
	row    model.ConstraintID
	weight int64
}

type dominance struct {
	*presolver
	// columns holds the rows of each Boolean in order. The definition of the cost counts as one.
	columns  [][]harm
	excluded []bool // something other than a row depends on it
	costRow  model.ConstraintID
}

const dominanceWork, dominanceAllowance = 8, 1 << 16

// orderByDominance adds a clause for each Boolean that another dominates, or makes it false if it would then be useless.
func (p *presolver) orderByDominance() {
	if p.options.KeepSolutions {
		return
	}
	d := dominance{presolver: p, columns: make([][]harm, len(p.bounds)), excluded: make([]bool, len(p.bounds))}
	start := p.work
	d.readRows()
	deadline := p.work + dominanceWork*(p.work-start) + dominanceAllowance
	var useless []model.Var
	for v := model.Var(0); int(v) < len(d.columns) && p.work < deadline && p.running() && p.spend(1); v++ {
		switch better, ok := d.dominatorOf(v); {
		case !ok:
		case d.onlyEasesClauses(v):
			useless = append(useless, v)
		default:
			p.m.Add(model.Constraint{Kind: model.Clause, Vars: []model.Var{v.Not(), better}})
		}
	}
	p.narrowAll(useless, exactly(0))
}

func (d *dominance) readRows() {
	costSign := d.findCostRow()
	for _, v := range append(d.frozen(), d.m.Objective) {
		d.excluded[v.Base()] = true
	}
	var sum canonical
	for id, c := range d.constraints {
		sign := int64(1)
		switch {
		case id == d.costRow:
			sign = costSign
			fallthrough
		case c.Reify == model.Always && c.Kind == model.LinearLE:
			sum.terms = sum.terms[:0]
			sum.setTerms(c, &d.domains, nil)
		case c.Reify == model.Always && c.Kind == model.Clause:
			sum.terms = sum.terms[:0]
			sum.setTerms(&model.Constraint{Vars: c.Vars, Ints: slices.Repeat([]int64{-1}, len(c.Vars))}, &d.domains, nil)
		default:
			for _, v := range c.Vars {
				d.excluded[v.Base()] = true
			}
			d.excluded[c.Guard.Base()] = true
			continue
		}
		for _, t := range sum.terms {
			if d.isOpen(t.x) && !d.excluded[t.x] {
				d.columns[t.x] = append(d.columns[t.x], harm{id, sign * t.a})
			}
		}
	}
}

// findCostRow looks for an equation that alone has the objective, and that has a value of it for any lower cost. It
// returns the sign that makes its other terms the cost.
func (d *dominance) findCostRow() (sign int64) {
	d.costRow = model.NoConstraint
	objective, uses := d.m.Objective, 0
	for id, c := range d.constraints {
		for i, v := range c.Vars {
			if v.Base() == objective.Base() {
				uses++
			}
			if v == objective && c.Kind == model.LinearEQ && c.Reify == model.Always && checked.Abs(c.Ints[i]) == 1 {
				d.costRow, sign = id, -c.Ints[i]
			}
		}
		if c.Reify != model.Always && c.Guard.Base() == objective.Base() {
			uses++
		}
	}
	if d.m.Sense == model.Satisfy || uses != 1 || d.costRow == model.NoConstraint || d.m.HasHoles(objective) {
		d.costRow = model.NoConstraint
		return 0
	}
	c, best := d.m.Constraint(d.costRow), d.of(objective).Lo
	if d.m.Sense == model.Maximize {
		sign, best = -sign, -d.of(objective).Hi
	}
	least := -sign * c.K
	for i, v := range c.Vars {
		if v != objective {
			least += d.least(sign*c.Ints[i], v)
		}
	}
	if least < best {
		d.costRow = model.NoConstraint
	}
	return sign
}

func (d *dominance) isCandidate(v model.Var) bool { return !d.excluded[v] && len(d.columns[v]) > 0 }

// dominatorOf looks in the shortest row that a Boolean eases, and returns the least of its dominators there.
func (d *dominance) dominatorOf(v model.Var) (least model.Var, ok bool) {
	var shortest []model.Var
	for i := 0; i < len(d.columns[v]) && d.isCandidate(v); i++ {
		if h := d.columns[v][i]; h.weight < 0 {
			if vars := d.m.Constraint(h.row).Vars; shortest == nil || len(vars) < len(shortest) {
				shortest = vars
			}
		}
	}
	for _, other := range shortest {
		if other := other.Base(); d.isCandidate(other) && d.dominates(other, v) && (!ok || d.dominates(least, other)) {
			least, ok = other, true
		}
	}
	d.work += int64(len(shortest))
	return least, ok
}

// dominates takes the earlier of two equal columns for the better.
func (d *dominance) dominates(x, y model.Var) bool {
	isStrict := x < y
	for a, b := d.columns[x], d.columns[y]; len(a)+len(b) > 0; d.work++ {
		var excess int64
		switch {
		case len(b) == 0 || len(a) > 0 && a[0].row < b[0].row:
			excess, a = a[0].weight, a[1:]
		case len(a) == 0 || b[0].row < a[0].row:
			excess, b = -b[0].weight, b[1:]
		default:
			excess, a, b = a[0].weight-b[0].weight, a[1:], b[1:]
		}
		if excess > 0 {
			return false
		}
		isStrict = isStrict || excess < 0
	}
	return isStrict
}

// onlyEasesClauses reports whether all that a Boolean eases are clauses, which its dominator then satisfies.
func (d *dominance) onlyEasesClauses(v model.Var) bool {
	return !slices.ContainsFunc(d.columns[v], func(h harm) bool { return h.weight < 0 && d.m.Kind(h.row) != model.Clause })
}
