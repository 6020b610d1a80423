package structure

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// Assignment is some choices that must all take different targets, where each option has a cost of its own.
type Assignment struct {
	Choices []Choice
	Options [][]Option // by choice
	Targets int
	View
}

// Option is one way to assign a choice.
type Option struct {
	Index, Target int32
	Cost          int64
}

// minAssigned is the fewest choices that are worth a matching.
const minAssigned = 4

// findAssignment takes the largest AllDifferent or Inverse, or else rows of literals that meet columns of
// literals.
func (o *Structure) findAssignment() *Assignment {
	choices, target := o.differentVariables()
	if len(choices) < minAssigned {
		choices, target = o.matrixRows()
	}
	if len(choices) < minAssigned || o.Model.Sense == model.Satisfy {
		return nil
	}
	vars := varsOf(choices)
	// The optimum will be taken for a bound, so only what must have one value may count as a function.
	plan := o.Determine(vars)
	plan.Definitions = slices.DeleteFunc(plan.Definitions, func(d Definition) bool { return d.Rule == ByLeast || d.Rule == ByGreatest })
	costs, offset, rest := o.tabulate(plan, choices).splitCosts()
	isHuge := func(cost int64) bool { return cost != moderate(cost) }
	if !slices.ContainsFunc(costs, func(row []int64) bool { return row != nil }) ||
		slices.ContainsFunc(costs, func(row []int64) bool { return slices.ContainsFunc(row, isHuge) }) {
		return nil
	}
	view := View{Offset: offset, WholeCost: len(rest) == 0, Vars: vars, Telling: len(vars)}
	a := &Assignment{Choices: choices, Options: make([][]Option, len(choices)), View: view}
	numbers := map[int64]int32{}
	for i := range choices {
		o.Poll()
		for option := range choices[i].Size() {
			if !choices[i].Allows(o.Model, option) {
				continue
			}
			name := target(&choices[i], option)
			if _, ok := numbers[name]; !ok {
				numbers[name] = int32(len(numbers))
			}
			a.Options[i] = append(a.Options[i], Option{Index: int32(option), Target: numbers[name]})
			if costs[i] != nil {
				a.Options[i][len(a.Options[i])-1].Cost = costs[i][option]
			}
		}
	}
	a.Targets = len(numbers)
	return a
}

func varsOf(choices []Choice) (vars []model.Var) {
	for i := range choices {
		vars = append(vars, choices[i].Vars()...)
	}
	return vars
}

// targetOf names what an option uses up.
type targetOf func(c *Choice, option int64) int64

func (o *Structure) differentVariables() (choices []Choice, _ targetOf) {
	var largest []model.Var
	for _, c := range o.Constraints {
		vars := c.Vars
		if c.Kind == model.Inverse {
			vars = c.Inversion().F
		}
		if different := c.Kind == model.AllDifferent || c.Kind == model.Inverse; different && c.Reify == model.Always && len(vars) > len(largest) && o.areDistinctChoices(vars) {
			largest = vars
		}
	}
	for _, v := range largest {
		choices = append(choices, o.choiceOf(v))
	}
	return choices, func(c *Choice, option int64) int64 { return c.Values.Lo + option }
}

// areDistinctChoices reports whether some variables are narrow, and none is there twice.
func (o *Structure) areDistinctChoices(vars []model.Var) bool {
	seen := make(map[model.Var]bool, len(vars))
	for _, v := range vars {
		if r := o.Model.Bounds(v); r.Hi-r.Lo >= maxOptions || r.Lo > r.Hi || seen[v.Base()] {
			return false
		}
		seen[v.Base()] = o.IsOpen(v)
	}
	return true
}

// matrixRows returns the decisions among literals, if each of those is also in a column that allows only one.
func (o *Structure) matrixRows() (rows []Choice, _ targetOf) {
	rowOf := map[model.Var]int{}
	for _, c := range o.Plan().Decisions {
		if c.Literals != nil {
			rows = append(rows, c)
		}
		for _, l := range c.Literals {
			rowOf[l] = len(rows)
		}
	}
	columnOf := map[model.Var]int64{}
	for id, c := range o.Constraints {
		column, count := o.counted(c)
		if count.Hi != 1 || len(column) == 0 || rowOf[column[0]] == rowOf[column[1]] ||
			slices.ContainsFunc(column, func(l model.Var) bool { return rowOf[l] == 0 || columnOf[l] != 0 }) {
			continue
		}
		for _, l := range column {
			columnOf[l] = int64(id) + 1
		}
	}
	if 2*len(columnOf) <= len(rowOf) {
		return nil, nil
	}
	return rows, func(c *Choice, option int64) int64 {
		l := c.Literals[option]
		return cmp.Or(columnOf[l], -1-int64(l.Base())) // a literal in no column has a target of its own
	}
}
