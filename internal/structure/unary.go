package structure

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// unary is a variable as a function of the option that one choice takes.
type unary struct {
	choice int32
	// The value is table[option], if there is a table. Else it is base, plus step for the option only,
	// or if only is everyOption, plus step for each option before.
	only       int32
	base, step int64
	table      []int64
}

const (
	everyOption = -1
	noChoice    = -1
	// maxOptions is the most that a choice may have for its functions to be listed.
	maxOptions = 1 << 13
)

func constant(value int64) unary { return unary{choice: noChoice, only: everyOption, base: value} }

func (u *unary) at(option int) int64 {
	switch {
	case u.table != nil:
		return u.table[option]
	case u.only == everyOption:
		return u.base + u.step*int64(option)
	case int(u.only) == option:
		return u.base + u.step
	}
	return u.base
}

func (u *unary) isSparse() bool { return u.table == nil && u.only != everyOption }

// unaries holds the variables that depend on only one of some choices.
type unaries struct {
	*Structure
	choices []Choice
	index   []int32 // by variable: its place in list, plus one
	list    []unary
	scratch model.Solution
	terms   []Term
	budget  int
}

// tableWork bounds the work of listing functions, as a multiple of the size of the model.
const tableWork = 32

// tabulate follows the definitions of a plan from some choices.
func (o *Structure) tabulate(plan *Plan, choices []Choice) *unaries {
	u := &unaries{Structure: o, choices: choices, index: make([]int32, o.Model.NumVars()), scratch: o.Lowest(), budget: tableWork*o.Arguments + 1<<20}
	for i, c := range choices {
		if c.Literals == nil && c.Size() <= maxOptions && o.IsOpen(c.Var) {
			u.put(c.Var, unary{choice: int32(i), only: everyOption, base: c.Values.Lo, step: 1})
		}
		for option, l := range c.Literals {
			if o.IsOpen(l) {
				u.put(l, unary{choice: int32(i), only: int32(option), step: 1})
			}
		}
	}
	for i := range plan.Definitions {
		o.Poll()
		u.derive(&plan.Definitions[i])
	}
	return u
}

func (u *unaries) put(v model.Var, f unary) {
	if v.Negated() {
		f.base, f.step = 1-f.base, -f.step
	}
	u.list = append(u.list, f)
	u.index[v.Base()] = int32(len(u.list))
}

// of returns v as a function, which for a fixed variable has no choice.
func (u *unaries) of(v model.Var) (unary, bool) {
	if !u.IsOpen(v) {
		return constant(u.Model.Bounds(v).Lo), true
	}
	i := u.index[v.Base()]
	if i == 0 {
		return unary{}, false
	}
	f := u.list[i-1]
	if v.Negated() {
		f.base, f.step, f.table = 1-f.base, -f.step, slices.Clone(f.table)
		for option, value := range f.table {
			f.table[option] = 1 - value
		}
	}
	return f, true
}

func (u *unaries) has(v model.Var) bool { return u.index[v.Base()] != 0 }

func (u *unaries) derive(d *Definition) {
	choice, only, inputs := int32(noChoice), int32(everyOption), 0
	for v := range u.Inputs(d) {
		f, ok := u.of(v)
		if !ok || inputs > 0 && f.choice != choice {
			return
		}
		if inputs == 0 && f.isSparse() {
			only = f.only
		} else if !f.isSparse() || f.only != only {
			only = everyOption
		}
		choice, inputs = f.choice, inputs+1
	}
	if inputs == 0 || u.deriveDirectly(d, choice, inputs) {
		return
	}
	if only != everyOption {
		usual := u.valueAt(d, int(only)+1)
		u.put(d.Var, unary{choice: choice, only: only, base: usual, step: u.valueAt(d, int(only)) - usual})
		return
	}
	if u.budget < 0 {
		return
	}
	table := make([]int64, u.choices[choice].Size())
	u.budget -= len(table) * inputs
	for option := range table {
		table[option] = u.valueAt(d, option)
	}
	u.put(d.Var, unary{choice: choice, table: table})
}

func (u *unaries) valueAt(d *Definition, option int) int64 {
	for v := range u.Inputs(d) {
		bounds := u.Model.Bounds(v)
		u.scratch[v] = min(max(u.list[u.index[v]-1].at(option), bounds.Lo), bounds.Hi)
	}
	u.recompute(d, u.scratch)
	return u.scratch[d.Var]
}

// deriveDirectly handles the definitions that large models have too many of to try every option.
func (u *unaries) deriveDirectly(d *Definition, choice int32, inputs int) bool {
	c := u.Model.Constraint(d.Constraints[0])
	options := u.choices[choice].Size()
	switch {
	case d.Rule == ByEquation:
		row := u.RowOf(&c, u.terms)
		u.terms = row.Terms
		return u.solveFor(d.Var, row, choice)
	case inputs != 1:
	case d.Rule == ByTruth && (c.Kind == model.LinearEQ || c.Kind == model.LinearNE):
		row := u.RowOf(&c, u.terms)
		u.terms = row.Terms
		if len(row.Terms) != 1 { // the input may have no weight, or stand twice
			return false
		}
		f, _ := u.of(row.Terms[0].Var)
		step, rest := row.Terms[0].Weight*f.step, row.Hi-row.Terms[0].Weight*f.base
		if f.table != nil || f.isSparse() || step == 0 || rest%step != 0 || rest/step < 0 || rest/step >= options {
			return false
		}
		if c.Kind == model.LinearNE {
			c.Guard = c.Guard.Not()
		}
		u.put(c.Guard, unary{choice: choice, only: int32(rest / step), step: 1})
		return true
	case d.Rule == ByFunction && c.Kind == model.ConstElement && !c.Vars[0].Negated():
		f, _ := u.of(c.Vars[1])
		if first := f.base - c.K; f.table == nil && !f.isSparse() && f.step == 1 && first >= 0 && first+options <= int64(len(c.Ints)) {
			u.put(d.Var, unary{choice: choice, table: c.Ints[first : first+options]})
			return true
		}
	}
	return false
}

func (u *unaries) solveFor(v model.Var, row Row, choice int32) bool {
	at := slices.IndexFunc(row.Terms, func(t Term) bool { return t.Var == v })
	weight := row.Terms[at].Weight
	terms := slices.Delete(row.Terms, at, at+1)
	for i := range terms {
		terms[i].Weight /= -weight
	}
	u.put(v, u.sum(terms, row.Hi/weight, choice))
	return true
}

// sum returns a constant plus some terms, which are functions of one choice or of none.
func (u *unaries) sum(terms []Term, base int64, choice int32) unary {
	if len(terms) == 0 {
		return constant(base)
	}
	if f, _ := u.of(terms[0].Var); len(terms) == 1 && f.table == nil {
		f.base, f.step = base+terms[0].Weight*f.base, terms[0].Weight*f.step
		return f
	}
	table := make([]int64, u.choices[choice].Size())
	for _, t := range terms {
		f, _ := u.of(t.Var)
		base += f.addTo(table, t.Weight)
	}
	for option := range table {
		table[option] += base
	}
	return unary{choice: choice, table: table}
}

// addTo adds a multiple of the function to a table, but for a constant that it returns.
func (u *unary) addTo(table []int64, weight int64) int64 {
	if u.isSparse() {
		table[u.only] += weight * u.step
		return weight * u.base
	}
	for option := range table {
		table[option] += weight * u.at(option)
	}
	return 0
}

// splitCosts returns the cost of each option of each choice, and the terms that depend on more.
func (u *unaries) splitCosts() (byChoice [][]int64, offset int64, rest []Term) {
	byChoice, offset = make([][]int64, len(u.choices)), u.Offset
	for _, t := range u.Costs {
		u.Poll()
		switch f, ok := u.of(t.Var); {
		case !ok:
			rest = append(rest, t)
		case f.choice == noChoice:
			offset += t.Weight * f.base
		default:
			if byChoice[f.choice] == nil {
				byChoice[f.choice] = make([]int64, u.choices[f.choice].Size())
			}
			offset += f.addTo(byChoice[f.choice], t.Weight)
		}
	}
	return byChoice, offset, rest
}
