package presolve

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// One variable dominates another if raising it and lowering the other can break no row, and cannot raise the cost
// (Gamrath and others, 2015). Each such exchange moves a unit up a fixed order, so in some best solution the first is
// at its upper bound or the second at its lower.

// harm is the weight of a variable in a row Σ ≤ k.
type harm struct {
	weight int64
	row    model.ConstraintID
	// settles says that the row holds if the variable is at its upper bound.
	settles bool
}

type dominance struct {
	*presolver
	// columns holds the rows of each variable in order. The definition of the cost counts as one.
	columns  [][]harm
	excluded []bool // something other than a row depends on it
	costRow  model.ConstraintID
}

const dominanceWork, dominanceAllowance = 8, 1 << 16

// orderByDominance fixes each variable that its dominator makes useless, and adds a clause for each other dominated Boolean.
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
		case d.settlesAllThatIsEased(better, v):
			useless = append(useless, v)
		case p.isOpen(v) && p.isOpen(better):
			p.m.Add(model.Constraint{Kind: model.Clause, Vars: []model.Var{v.Not(), better}})
		}
	}
	for _, v := range useless {
		p.atMost(v, p.of(v).Lo)
	}
}

func (d *dominance) readRows() {
	costSign := d.findCostRow()
	d.excluded[d.m.Objective.Base()] = true
	for _, hint := range d.m.Advice.Hints {
		d.excluded[hint.Var.Base()] = true
	}
	if !d.options.SearchIsFree {
		for _, v := range d.frozen() {
			d.excluded[v.Base()] = true
		}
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
			sum.setTerms(&model.Constraint{Vars: c.Vars, Ints: slices.Repeat([]int64{-1}, len(c.Vars)), K: -1}, &d.domains, nil)
		default:
			for _, v := range c.Vars {
				d.excluded[v.Base()] = true
			}
			d.excluded[c.Guard.Base()] = true
			continue
		}
		d.addRow(id, sign, &sum)
	}
}

func (d *dominance) addRow(id model.ConstraintID, sign int64, sum *canonical) {
	excess := -sum.k
	for _, t := range sum.terms {
		excess = checked.Add(excess, -d.least(-t.a, t.x))
	}
	for _, t := range sum.terms {
		if r := d.of(t.x); !d.excluded[t.x] && !d.m.HasHoles(t.x) {
			settles := id != d.costRow && excess < infinity && excess <= checked.Mul(-t.a, r.Hi-r.Lo)
			d.columns[t.x] = append(d.columns[t.x], harm{sign * t.a, id, settles})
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

// dominatorOf looks in the shortest row that a variable eases, and returns the least of its dominators there.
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

// settlesAllThatIsEased reports whether a dominator at its upper bound satisfies every row that v can help.
func (d *dominance) settlesAllThatIsEased(better, v model.Var) bool {
	rows := d.columns[better]
	return !slices.ContainsFunc(d.columns[v], func(h harm) bool {
		for h.weight < 0 && rows[0].row < h.row {
			rows = rows[1:]
		}
		return h.weight < 0 && !rows[0].settles
	})
}
