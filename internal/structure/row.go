package structure

import (
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// Row is a linear constraint, a clause or a conjunction, as Lo ≤ Σ Terms ≤ Hi over open variables that
// are not negated. For LinearNE, the sum must be outside that range.
type Row struct {
	Terms  []Term
	Lo, Hi int64
}

// HasRow reports whether a kind can be written as a Row.
func HasRow(kind model.Kind) bool {
	return kind.Is(model.Linear) || kind == model.Clause || kind == model.And
}

// RowOf returns the body of a constraint as a row, in the memory of a given list.
func (o *Structure) RowOf(c *model.Constraint, terms []Term) Row {
	terms = terms[:0]
	var constant int64
	for i, v := range c.Vars {
		weight := int64(1)
		if c.Kind.Is(model.Linear) {
			weight = c.Ints[i]
		}
		switch r := o.Model.Bounds(v); {
		case r.Lo >= r.Hi || weight == 0:
			constant += weight * r.Lo
		case v.Negated():
			terms, constant = append(terms, Term{v.Not(), -weight}), constant+weight
		default:
			terms = append(terms, Term{v, weight})
		}
	}
	switch c.Kind {
	case model.Clause:
		return Row{terms, 1 - constant, model.NoMax}
	case model.And:
		return Row{terms, int64(len(c.Vars)) - constant, model.NoMax}
	case model.LinearLE:
		return Row{terms, model.NoMin, c.K - constant}
	default:
		return Row{terms, c.K - constant, c.K - constant}
	}
}

// Distance returns how far a sum lies outside the range of the row.
func (r *Row) Distance(sum int64) int64 {
	switch {
	case sum < r.Lo:
		return r.Lo - sum
	case sum > r.Hi:
		return sum - r.Hi
	}
	return 0
}
