package structure

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/base/lists"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// difference says that greater ≥ lesser + a gap, if all its guards are true. Either variable may be
// False, for 0. The gap is a constant plus terms that are functions of choices.
type difference struct {
	greater, lesser model.Var
	constant        int64
	terms           []Term
	guards          []model.Var
	exact           bool // there is also the opposite difference
	id              model.ConstraintID
}

// maxMagnitude bounds the numbers in routes and schedules, so that no sum of them overflows.
const maxMagnitude = 1 << 40

func moderate(x int64) int64 { return min(max(x, -maxMagnitude), maxMagnitude) }

// differences lists those that the model states: by rows, with guards or large coefficients, and by maxima.
func (u *unaries) differences() (list []difference) {
	for id, c := range u.Constraints {
		switch {
		case c.Kind == model.LinearLE || c.Kind == model.LinearEQ:
			list = u.appendRow(lists.Reserve(list, 2), id, c)
		case c.Kind == model.Maximum && c.Reify == model.Always && u.isQuantity(c.Vars[0]):
			for _, x := range c.Vars[1:] {
				if u.isQuantity(x) {
					list = append(list, difference{greater: c.Vars[0], lesser: x, id: id})
				} else if u.IsOpen(x) && u.has(x) {
					list = append(list, difference{greater: c.Vars[0], terms: []Term{{x, 1}}, id: id})
				}
			}
		}
	}
	return list
}

// isQuantity reports whether a variable is an integer that no single choice decides.
func (u *unaries) isQuantity(v model.Var) bool {
	return !v.Negated() && u.IsOpen(v) && !u.has(v) && !u.Model.Is(v, model.Boolean)
}

// maxDifferenceTerms is the longest row that is read as a difference.
const maxDifferenceTerms = 256

func (u *unaries) appendRow(list []difference, id model.ConstraintID, c *model.Constraint) []difference {
	if len(c.Vars) > maxDifferenceTerms || !slices.ContainsFunc(c.Vars, u.isQuantity) {
		return list
	}
	row := u.RowOf(c, u.terms)
	u.terms = row.Terms
	d := difference{constant: -row.Hi, exact: c.Kind == model.LinearEQ, id: id}
	if c.Reify != model.Always && c.Guard != model.True {
		d.guards = []model.Var{c.Guard}
	}
	excess := u.greatestSum(row.Terms) - row.Hi
	for _, t := range row.Terms {
		switch {
		case c.Kind == model.LinearLE && c.Reify != model.Iff && u.isBoolean(t.Var) && checked.Abs(t.Weight) >= max(2, excess):
			if t.Weight < 0 { // the row says something only while this literal is true
				d.guards = append(d.guards, t.Var.Not())
			} else {
				d.guards, d.constant = append(d.guards, t.Var), d.constant+t.Weight
			}
		case u.has(t.Var):
			d.terms = append(d.terms, t)
		case t.Weight == 1 && d.lesser == model.False:
			d.lesser = t.Var
		case t.Weight == -1 && d.greater == model.False:
			d.greater = t.Var
		default:
			return list
		}
	}
	switch {
	case d.exact:
		return append(list, d, d.opposite())
	case c.Reify == model.Iff && d.guards != nil:
		otherwise := d.opposite()
		otherwise.constant, otherwise.guards = otherwise.constant+1, []model.Var{c.Guard.Not()}
		return append(list, d, otherwise)
	}
	return append(list, d)
}

func (o *Structure) greatestSum(terms []Term) (sum int64) {
	for _, t := range terms {
		r := o.Model.Bounds(t.Var)
		sum += max(t.Weight*r.Lo, t.Weight*r.Hi)
	}
	return sum
}

func (d difference) opposite() difference {
	d.greater, d.lesser, d.constant, d.terms = d.lesser, d.greater, -d.constant, slices.Clone(d.terms)
	for i := range d.terms {
		d.terms[i].Weight = -d.terms[i].Weight
	}
	return d
}

// pick is an option of a choice.
type pick struct{ choice, option int32 }

// gapAt returns the gap under some picks. A term of any other choice counts as its worst.
func (u *unaries) gapAt(d *difference, picks ...pick) int64 {
	gap := d.constant
	for _, t := range d.terms {
		if value, ok := u.valueUnder(t.Var, picks...); ok {
			gap += t.Weight * value
		} else {
			gap += u.greatestSum([]Term{t})
		}
	}
	return moderate(gap)
}

// valueUnder returns the value of a variable, if some picks decide it.
func (u *unaries) valueUnder(v model.Var, picks ...pick) (int64, bool) {
	if !u.IsOpen(v) {
		return u.Model.Bounds(v).Lo, true
	}
	if choice := u.choiceBehind(v); choice != noChoice {
		for _, p := range picks {
			if p.choice == choice {
				return unsigned(v, u.list[u.index[v.Base()]-1].at(int(p.option))), true
			}
		}
	}
	return 0, false
}

// choiceBehind returns the choice that a variable is a function of, or noChoice.
func (u *unaries) choiceBehind(v model.Var) int32 {
	if !u.has(v) {
		return noChoice
	}
	return u.list[u.index[v.Base()]-1].choice
}
