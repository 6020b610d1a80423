package localsearch

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/localsearch/evaluate"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/structure"
)

// Appraiser stands between the model and a search that sees only some structure in it. It completes that
// search's answers, and once one has failed, it tells the search what the rest of the model makes of each.
type Appraiser struct {
	c    Context
	view *structure.View
	// vars are the open variables of the view, once each, and telling counts those that the view calls so.
	vars    []model.Var
	telling int
	plan    *structure.Plan
	// isWhole says that every other variable is a function of vars.
	isWhole bool
	e       *evaluate.Evaluator
	// failures counts the answers in a row that have led to no better solution.
	failures int
}

// NewAppraiser returns one for a search with a given view.
func NewAppraiser(c Context, view *structure.View) *Appraiser {
	a := &Appraiser{c: c, view: view}
	seen := make([]bool, c.Model.NumVars())
	for i, v := range view.Vars {
		if c.IsOpen(v) && !seen[v.Base()] {
			seen[v.Base()], a.vars = true, append(a.vars, v.Base())
		}
		if i < view.Telling {
			a.telling = len(a.vars)
		}
	}
	a.plan = c.PlanWith(a.vars)
	a.isWhole = len(a.vars) > 0 && len(a.plan.Decisions) == len(a.vars)
	c.Spend(4 * c.Size)
	return a
}

// Submit offers the solution that follows from some values, or else proposes them to the engine, with any
// further hints. It reports whether that is the end of the matter; if not, the engine is not there yet.
func (a *Appraiser) Submit(values model.Solution, further ...model.Hint) bool {
	before, whole := a.c.BestCost(), slices.Clone(values)
	a.c.Spend(2 * a.plan.Complete(whole))
	if !a.c.Offer(whole) {
		a.Attend(values)
		hints := make([]model.Hint, a.telling)
		for i, v := range a.vars[:a.telling] {
			hints[i] = model.Hint{Var: v, Value: values[v]}
		}
		if !a.c.Propose(append(hints, further...)) {
			return false
		}
	}
	a.failures++
	if a.c.BestCost() < before {
		a.failures = 0
	}
	return true
}

// Attend starts to follow the rest of the model from some values, if that is a function of them.
func (a *Appraiser) Attend(values model.Solution) {
	if a.isWhole && a.e == nil {
		a.e = evaluate.New(a.c.Structure, a.plan, values, evaluate.Options{Kept: a.view.Kept})
	}
}

// IsAttending reports whether Appraise may be called.
func (a *Appraiser) IsAttending() bool { return a.e != nil }

// Appraisal is what the whole model makes of some values.
type Appraisal struct {
	Cost int64
	// Violation is 0 for a solution. Each broken constraint adds about 1, or more if it is far from holding.
	Violation float64
}

// Appraise looks at some values, and returns its work. That is little if they are like the last.
func (a *Appraiser) Appraise(values model.Solution) (Appraisal, int) {
	for _, v := range a.vars {
		if values[v] != a.e.Values[v] {
			bounds := a.c.Model.Bounds(v)
			a.e.Set(v, min(max(values[v], bounds.Lo), bounds.Hi))
		}
	}
	a.e.Propagate()
	a.e.Commit()
	result := Appraisal{Cost: a.e.Cost()}
	for _, node := range a.e.Violated() {
		result.Violation += 0.5 + a.e.Unit(node)*float64(a.e.Violation(node))
	}
	return result, a.e.TakeWork() + len(a.vars)/8 + a.e.Broken()
}

// Blame returns a variable whose change could mend what the latest appraisal has found violated, and whether
// it should rise.
func (a *Appraiser) Blame() (v model.Var, shouldRise, ok bool) {
	if a.e == nil || a.e.Broken() == 0 {
		return 0, false, false
	}
	m, ok := a.e.Repair(a.e.Violated()[a.c.Random.IntN(a.e.Broken())], a.c.Random)
	if m.Option == evaluate.AnyOption {
		return a.e.Choices[m.Decision].Var, a.c.Random.IntN(2) == 0, ok
	}
	return a.e.Choices[m.Decision].Var, m.Option > a.e.Option(m.Decision), ok
}

// Merit falls while the answers of the search come to nothing.
func (a *Appraiser) Merit() float64 {
	if a == nil {
		return 1
	}
	return max(0.01, 1/(1+float64(a.failures*a.failures)/64))
}
