package presolve

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/structure"
)

// A compiler breaks a function of one variable into products, look-ups and tests, and each of those takes its
// arguments for independent. This file finds such functions, so that they can be written as one look-up.

// functions knows which variables follow from a source with few values. It changes no domain, so a table has
// a cell for each value between the bounds of its source.
type functions struct {
	*presolver
	sources  []model.Var // by variable: one that it follows from, or itself
	by       map[model.Var]model.ConstraintID
	defined  map[model.ConstraintID]model.Var
	order    []model.Var // as they were found
	tables   map[model.Var][]int64
	scratch  model.Solution
	deadline int64
}

const (
	maxSourceWidth = 128
	// The work allowed for each argument of the model, and besides.
	tabulatingWork, tabulatingAllowance = 4, 1 << 20
)

func (p *presolver) findFunctions() *functions {
	f := &functions{presolver: p, sources: newClasses(len(p.bounds)), scratch: make(model.Solution, len(p.bounds))}
	f.by, f.defined, f.tables = map[model.Var]model.ConstraintID{}, map[model.ConstraintID]model.Var{}, map[model.Var][]int64{}
	start := p.work
	for id, c := range p.constraints {
		f.define(id, c)
	}
	f.deadline = p.work + tabulatingWork*(p.work-start) + tabulatingAllowance
	for v, r := range p.bounds {
		f.scratch[v] = r.Lo
	}
	return f
}

// sourceOf returns the variable that an open one is a function of, which may be itself.
func (f *functions) sourceOf(v model.Var) model.Var {
	if int(v.Base()) >= len(f.sources) {
		return v.Base()
	}
	return classes(f.sources).find(v.Base())
}

func (f *functions) isFunction(v model.Var) bool { return f.sourceOf(v) != v.Base() }

// resultOf returns the variable that a constraint may define, or False.
func (f *functions) resultOf(c *model.Constraint) (result model.Var) {
	switch {
	case c.Reify == model.Iff:
		return c.Guard.Base()
	case c.Reify == model.Always && c.Kind.Is(model.Function):
		return c.Vars[0].Base()
	case c.Reify == model.Always && c.Kind == model.LinearEQ:
		for i, v := range c.Vars {
			if (c.Ints[i] == 1 || c.Ints[i] == -1) && !f.isFixed(v) && !f.isFunction(v) && f.m.Is(v, model.Defined|model.Introduced) {
				result = max(result, v.Base())
			}
		}
	}
	return result
}

func (f *functions) define(id model.ConstraintID, c *model.Constraint) {
	result := f.resultOf(c)
	if f.isFixed(result) || f.isFunction(result) {
		return
	}
	source, own := model.False, 0
	for _, v := range c.Vars {
		switch {
		case v.Base() == result:
			own++
		case f.isFixed(v):
		case source == model.False:
			source = f.sourceOf(v)
		case source != f.sourceOf(v):
			return
		}
	}
	if r := f.of(source); r.Lo == r.Hi || r.Hi-r.Lo >= maxSourceWidth || source == result || own > 1 || own == 1 && c.Reify == model.Iff {
		return
	}
	f.sources[result], f.by[result], f.defined[id], f.order = source, id, result, append(f.order, result)
}

// noValue fills the cell for a value of the source with which some definition cannot hold.
const noValue = structure.Undefined

// tableOf returns the values of an open variable, or nil if the work has run out. The caller must not change them.
func (f *functions) tableOf(v model.Var) []int64 {
	table, ok := f.tables[v]
	switch {
	case ok || f.work > f.deadline:
		return table
	case v.Negated():
		table = slices.Clone(f.tableOf(v.Not()))
		for i, value := range table {
			if value != noValue {
				table[i] = 1 - value
			}
		}
	case f.isFunction(v):
		table = f.evaluate(v)
	default:
		for value := f.of(v).Lo; value <= f.of(v).Hi; value++ {
			table = append(table, value)
		}
	}
	for i, value := range table {
		if !f.allows(v, value) {
			table[i] = noValue
		}
	}
	f.tables[v], f.work = table, f.work+int64(len(table))
	return table
}

func (f *functions) inputsOf(c *model.Constraint, result model.Var) (inputs []model.Var) {
	for _, v := range c.Vars {
		if !f.isFixed(v) && v.Base() != result {
			inputs = append(inputs, v.Base())
		}
	}
	slices.Sort(inputs)
	return slices.Compact(inputs)
}

func (f *functions) evaluate(v model.Var) []int64 {
	c, r := f.m.Constraint(f.by[v]), f.of(f.sourceOf(v))
	inputs := f.inputsOf(&c, v)
	columns := make([][]int64, len(inputs))
	for k, x := range inputs {
		columns[k] = f.tableOf(x)
		if columns[k] == nil {
			return nil
		}
	}
	table := slices.Repeat([]int64{noValue}, int(r.Hi-r.Lo+1))
	for i := range table {
		isDefined := true
		for k, x := range inputs {
			f.scratch[x], isDefined = columns[k][i], isDefined && columns[k][i] != noValue
		}
		if isDefined {
			table[i] = f.apply(&c, v)
		}
	}
	f.work += int64(len(table)*len(inputs) + len(c.Vars))
	return table
}

// apply returns the value that a definition gives its variable.
func (f *functions) apply(c *model.Constraint, v model.Var) int64 {
	own, value := c.Guard, int64(0)
	switch {
	case c.Reify == model.Iff:
		value = c.Truth(f.scratch)
	case c.Kind.Is(model.Function):
		own, value = c.Vars[0], structure.Apply(c, f.scratch)
	default:
		value = c.K
		var sign int64
		for i, x := range c.Vars {
			if x.Base() == v {
				own, sign = x, c.Ints[i]
			} else {
				value -= c.Ints[i] * f.scratch.Value(x)
			}
		}
		value *= sign
	}
	if own.Negated() && value != noValue {
		return 1 - value
	}
	return value
}
