package structure

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// Choice is a decision among options: the values of a variable, or which of some literals is the true one.
type Choice struct {
	Var      model.Var
	Values   model.Range // of Var; or the indices of Literals
	Literals []model.Var
	Row      model.ConstraintID // that makes one of Literals true
}

// Size returns the number of options, holes included.
func (c *Choice) Size() int64 { return c.Values.Hi - c.Values.Lo + 1 }

// Vars returns the variables that the choice sets.
func (c *Choice) Vars() []model.Var {
	if c.Literals != nil {
		return c.Literals
	}
	return []model.Var{c.Var}
}

// Allows reports whether an option is no hole. Options count from 0.
func (c *Choice) Allows(m *model.Model, option int64) bool {
	return 0 <= option && option < c.Size() && (c.Literals != nil || m.Allows(c.Var, c.Values.Lo+option))
}

// Option returns the option that some values have taken.
func (c *Choice) Option(values model.Solution) int64 {
	if c.Literals == nil {
		return values.Value(c.Var) - c.Values.Lo
	}
	return int64(max(0, slices.IndexFunc(c.Literals, func(l model.Var) bool { return values.Value(l) == 1 })))
}

// Take writes an option into some values.
func (c *Choice) Take(values model.Solution, option int64) {
	if c.Literals == nil {
		values.Set(c.Var, c.Values.Lo+option)
		return
	}
	for _, l := range c.Literals {
		values.Set(l, 0)
	}
	values.Set(c.Literals[option], 1)
}

func (o *Structure) choiceOf(v model.Var) Choice { return Choice{Var: v, Values: o.Model.Bounds(v)} }

func choiceAmong(literals []model.Var, row model.ConstraintID) Choice {
	return Choice{Values: model.Range{Hi: int64(len(literals)) - 1}, Literals: literals, Row: row}
}

// counted returns the literals of a row that only counts them, and how many may be true.
func (o *Structure) counted(c *model.Constraint) (literals []model.Var, count model.Range) {
	if c.Reify != model.Always || c.Kind != model.LinearEQ && c.Kind != model.LinearLE {
		return nil, count
	}
	row := o.RowOf(c, nil)
	if len(row.Terms) < 2 || slices.ContainsFunc(row.Terms, func(t Term) bool { return checked.Abs(t.Weight) != 1 || !o.isBoolean(t.Var) }) {
		return nil, count
	}
	var negative int64
	for _, t := range row.Terms {
		if t.Weight < 0 {
			t.Var, negative = t.Var.Not(), negative+1
		}
		literals = append(literals, t.Var)
	}
	n := int64(len(literals))
	count = model.Range{Lo: max(0, checked.Add(row.Lo, negative)), Hi: row.Hi + negative}
	// "All but one are false" reads better the other way round.
	if count.Hi == n-1 && count.Lo == n-1 && n > 2 || c.Kind == model.LinearEQ && negative == n && count.Hi != 1 {
		for i, l := range literals {
			literals[i] = l.Not()
		}
		count = model.Range{Lo: n - count.Hi, Hi: n - count.Lo}
	}
	return literals, count
}

// exactlyOne returns the literals of a constraint that makes exactly one of them true, or nil.
func (o *Structure) exactlyOne(c *model.Constraint) []model.Var {
	if literals, count := o.counted(c); count.Hi == 1 && (count.Lo == 1 || count.Lo == 0 && o.hasClause(literals)) {
		return literals
	}
	return nil
}

// maxClauseSearch is the most constraints on a literal that hasClause looks through.
const maxClauseSearch = 32

// hasClause reports whether a clause has just the given literals.
func (o *Structure) hasClause(literals []model.Var) bool {
	uses := o.Graph().Constraints(literals[0])
	return len(uses) <= maxClauseSearch && slices.ContainsFunc(uses, func(id model.ConstraintID) bool {
		c := o.Model.Constraint(id)
		return c.Kind == model.Clause && c.Reify == model.Always && len(c.Vars) == len(literals) &&
			slices.Equal(slices.Sorted(slices.Values(c.Vars)), slices.Sorted(slices.Values(literals)))
	})
}
