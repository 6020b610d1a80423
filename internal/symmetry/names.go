package symmetry

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/structure"
)

// The values of some variables are only names, as colours and bins are: constraints ask whether two are the same,
// and never which is greater.

// uses sorts the arguments of a constraint that treats some variables as names.
type uses struct {
	named   []model.Var
	values  []int64     // that it compares them with
	results []model.Var // numbers
	// byValue holds a number for each of some values.
	byValue []model.Var
	valueOf func(i int) int64
}

func isComparison(c *model.Constraint, row structure.Row) bool {
	return c.Kind != model.LinearLE && len(row.Terms) == 2 && row.Hi == 0 && row.Terms[0].Weight == -row.Terms[1].Weight
}

func usesOf(o *structure.Structure, c *model.Constraint) uses {
	fromFirst := func(i int) int64 { return c.K + int64(i) }
	switch c.Kind {
	case model.LinearEQ, model.LinearNE:
		row := o.RowOf(c, nil)
		if isComparison(c, row) {
			return uses{named: []model.Var{row.Terms[0].Var, row.Terms[1].Var}}
		}
		if len(row.Terms) == 1 && row.Hi%row.Terms[0].Weight == 0 {
			return uses{named: []model.Var{row.Terms[0].Var}, values: []int64{row.Hi / row.Terms[0].Weight}}
		}
	case model.AllDifferent:
		return uses{named: c.Vars}
	case model.AllDifferentExcept:
		return uses{named: c.Vars, values: []int64{c.K}}
	case model.NValue, model.Count:
		return uses{named: c.Vars[1:], results: c.Vars[:1]}
	case model.Element, model.ConstElement:
		return uses{named: c.Vars[1:2], results: c.Vars[:1], byValue: c.Vars[2:], valueOf: fromFirst}
	case model.BinPacking:
		return uses{named: c.Packing().Bins, byValue: c.Packing().Loads, valueOf: fromFirst}
	case model.GlobalCardinality:
		values := c.Ints
		return uses{named: c.Cardinality().Items, byValue: c.Cardinality().Counts, valueOf: func(i int) int64 { return values[i] }}
	default: // it takes all its variables for numbers
	}
	return uses{}
}

// families is a union-find of the variables that are compared with each other. Those that are numbers are in the
// family of the constant False.
type families []model.Var

const maxNames = 256

func findFamilies(o *structure.Structure) families {
	f := make(families, o.Model.NumVars())
	for v := range model.Var(len(f)) {
		if r := o.Model.Bounds(v); r.Hi-r.Lo > 1 && r.Hi-r.Lo < maxNames {
			f[v] = v
		}
	}
	f.join(o.Model.Objective, model.False)
	for _, c := range o.Constraints {
		if c.Strength == model.Redundant {
			continue
		}
		u := usesOf(o, c)
		numbers := slices.Concat(u.results, u.byValue)
		if u.named == nil {
			numbers = c.Vars
		}
		for _, v := range numbers {
			f.join(v, model.False)
		}
		for i, first := 0, slices.IndexFunc(u.named, o.IsOpen); i < len(u.named); i++ {
			if o.IsOpen(u.named[i]) {
				f.join(u.named[i], u.named[first])
			}
		}
	}
	return f
}

func (f families) find(v model.Var) model.Var {
	for v = v.Base(); f[v] != v; v = f[v] {
		f[v] = f[f[v]]
	}
	return v
}

func (f families) join(x, y model.Var) {
	x, y = f.find(x), f.find(y)
	f[max(x, y)] = min(x, y)
}

func (f families) has(v model.Var) bool { return f.find(v) != model.False }
