package presolve

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// tabulate substitutes one look-up for a definition that has several functions of one source, and for such terms of
// a sum. A look-up is domain consistent, and linear in the values of its index.
func (p *presolver) tabulate() {
	f := p.findFunctions()
	if len(f.order) == 0 || !p.running() {
		return
	}
	f.flattenObjective()
	for id, c := range p.constraints {
		if v, ok := f.defined[id]; ok {
			f.shortcut(id, c, v)
		} else if c.Kind.Is(model.Linear) && len(c.Vars) > 1 {
			f.mergeTerms(id, c)
		}
	}
	if p.running() {
		f.dropUnused()
	}
}

// lookUpOf returns result = table[source]. A cell with no value gets one that the result cannot take.
func (f *functions) lookUpOf(result, source model.Var, table []int64) model.Constraint {
	cells := slices.Clone(table)
	for i, value := range cells {
		if value == noValue {
			cells[i] = f.of(result).Lo - 1
		}
	}
	return model.Constraint{Kind: model.ConstElement, Vars: []model.Var{result, source}, Ints: cells, K: f.of(source).Lo}
}

// A few clauses over the literals of a wider source are smaller than its look-up.
const maxBooleanSourceWidth = 16

func (f *functions) shortcut(id model.ConstraintID, c *model.Constraint, v model.Var) {
	source := f.sourceOf(v)
	if len(c.Vars) < 2 || len(f.inputsOf(c, v)) < 2 || c.Kind.Is(model.OnBooleans) && f.of(source).Hi-f.of(source).Lo >= maxBooleanSourceWidth {
		return
	}
	if table := f.tableOf(v); table != nil {
		f.replace(id, c, f.lookUpOf(v, source, table))
	}
}

// bySource returns the open terms of a sum, those of one source side by side, and its right side.
func (f *functions) bySource(c *model.Constraint) ([]term, int64) {
	var sum canonical
	sum.setTerms(c, &f.domains, nil)
	slices.SortStableFunc(sum.terms, func(s, t term) int { return cmp.Compare(f.sourceOf(s.x), f.sourceOf(t.x)) })
	return sum.terms, sum.k
}

// groupSize returns how many terms have the source of the first.
func (f *functions) groupSize(terms []term) (n int) {
	for n < len(terms) && f.sourceOf(terms[n].x) == f.sourceOf(terms[0].x) {
		n++
	}
	return n
}

func (f *functions) mergeTerms(id model.ConstraintID, c *model.Constraint) {
	if !slices.ContainsFunc(c.Vars, f.isFunction) {
		return
	}
	next := *c
	terms, k := f.bySource(c)
	next.Vars, next.Ints, next.K = nil, nil, k
	for rest := terms; len(rest) > 0; {
		group := rest[:f.groupSize(rest)]
		rest = rest[len(group):]
		if merged, ok := f.merge(group); ok {
			group = []term{merged}
		}
		for _, t := range group {
			next.Vars, next.Ints = append(next.Vars, t.x), append(next.Ints, t.a)
		}
	}
	if len(next.Vars) < len(terms) {
		f.replace(id, c, next)
	}
}

// merge makes a variable for the sum of some functions of one source, in the units of their weights.
func (f *functions) merge(group []term) (term, bool) {
	if len(group) < 2 {
		return term{}, false
	}
	source, unit := f.sourceOf(group[0].x), int64(0)
	for _, t := range group {
		unit = checked.GCD(unit, t.a)
	}
	sums, values := make([]int64, f.of(source).Hi-f.of(source).Lo+1), between(infinity, -infinity)
	for _, t := range group {
		table := f.tableOf(t.x)
		if table == nil {
			return term{}, false
		}
		for i, value := range table {
			if value == noValue || sums[i] == noValue {
				sums[i] = noValue
			} else {
				sums[i] += t.a / unit * value
			}
		}
	}
	for _, sum := range sums {
		if sum != noValue {
			values = hull(values, exactly(sum))
		}
	}
	f.work += int64(len(sums) * len(group))
	if values.Lo > values.Hi || values.Magnitude() >= model.Limit {
		return term{}, false
	}
	total := f.newVar(values.Lo, values.Hi, model.Introduced|model.Defined)
	lookUp := f.lookUpOf(total, source, sums)
	if !f.fits(&lookUp) {
		return term{}, false
	}
	f.m.Add(lookUp)
	f.touch(total)
	return term{total, unit}, true
}

// flattenObjective writes the objective in terms of the parts of its own terms, if many of those share a source. The
// bound of a sum of sums is much weaker.
func (f *functions) flattenObjective() {
	if f.m.Sense == model.Satisfy {
		return
	}
	equations := map[model.Var][]model.ConstraintID{}
	for id, c := range f.constraints {
		if _, isDefinition := f.defined[id]; c.Kind == model.LinearEQ && c.Reify == model.Always && !isDefinition {
			for i, v := range c.Vars {
				if checked.Abs(c.Ints[i]) == 1 && !v.Negated() && !f.isFunction(v) && f.of(v).Hi-f.of(v).Lo > 1 {
					equations[v] = append(equations[v], id)
				}
			}
		}
	}
	if len(equations[f.m.Objective]) != 1 {
		return
	}
	own := equations[f.m.Objective][0]
	c := f.m.Constraint(own)
	flat := model.Constraint{Kind: model.LinearEQ, Vars: slices.Clone(c.Vars), Ints: slices.Clone(c.Ints), K: c.K}
	for i, v := range c.Vars {
		if others := slices.DeleteFunc(slices.Clone(equations[v]), func(id model.ConstraintID) bool { return id == own }); len(others) == 1 {
			addCancelling(&flat, i, f.m.Constraint(others[0]))
		}
	}
	if len(flat.Vars) == len(c.Vars) || !f.fits(&flat) {
		return
	}
	terms, _ := f.bySource(&flat)
	groups := 0
	for rest := terms; len(rest) > 0; rest = rest[f.groupSize(rest):] {
		groups++
	}
	if 2*groups <= len(terms) {
		f.replace(own, &c, flat)
	}
}

// addCancelling adds the multiple of an equation in which the ith variable of a sum has the opposite weight.
func addCancelling(sum *model.Constraint, i int, equation model.Constraint) {
	factor := checked.Mul(-sum.Ints[i], equation.Ints[slices.Index(equation.Vars, sum.Vars[i])])
	for k, v := range equation.Vars {
		sum.Vars, sum.Ints = append(sum.Vars, v), append(sum.Ints, checked.Mul(factor, equation.Ints[k]))
	}
	sum.K = checked.Add(sum.K, checked.Mul(factor, equation.K))
}

// dropUnused leaves to postsolve the functions that have a table, and that nothing needs any more.
func (f *functions) dropUnused() {
	uses := f.countUses()
	type dropped struct {
		v, source model.Var
		first     int64
		table     []int64
	}
	var list []dropped
	for _, v := range slices.Backward(f.order) {
		if c, source := f.m.Constraint(f.by[v]), f.sourceOf(v); f.running() && uses[v] == 1 && f.tables[v] != nil {
			list = append(list, dropped{v, source, f.of(source).Lo, f.tables[v]})
			f.m.Drop(f.by[v])
			uses.add(&c, -1)
		}
	}
	for _, d := range list {
		for i, value := range d.table {
			if value == noValue && f.allows(d.source, d.first+int64(i)) {
				f.restrict(d.source, model.Values(d.first+int64(i)).Complement())
			}
		}
		f.atMost(d.v, f.of(d.v).Lo)
	}
	f.postsolve = append(f.postsolve, func(s model.Solution) {
		for _, d := range list {
			s[d.v] = d.table[s[d.source]-d.first]
		}
	})
}
