package lcg

import "github.com/lcgsolve/lcgsolve/internal/model"

// Eq says that a = b.
func Eq[A, B Operand](a A, b B) Constraint { return compare("Eq", model.LinearEQ, Minus(a, b)) }

// Ne says that a ≠ b.
func Ne[A, B Operand](a A, b B) Constraint { return compare("Ne", model.LinearNE, Minus(a, b)) }

// Le says that a ≤ b.
func Le[A, B Operand](a A, b B) Constraint { return compare("Le", model.LinearLE, Minus(a, b)) }

// Ge says that a ≥ b.
func Ge[A, B Operand](a A, b B) Constraint { return compare("Ge", model.LinearLE, Minus(b, a)) }

// Lt says that a < b.
func Lt[A, B Operand](a A, b B) Constraint {
	return compare("Lt", model.LinearLE, Plus(Minus(a, b), 1))
}

// Gt says that a > b.
func Gt[A, B Operand](a A, b B) Constraint {
	return compare("Gt", model.LinearLE, Plus(Minus(b, a), 1))
}

func compare(maker string, kind model.Kind, difference Int) Constraint {
	return Constraint{maker: maker, kind: kind, difference: difference}
}

// In says that x has one of the values.
func In(x Int, values ...int64) Constraint {
	return Constraint{maker: "In", kind: model.In, args: []Int{x}, numbers: model.Values(values...).Flatten()}
}

// Between says that lo ≤ x ≤ hi.
func Between(x Int, lo, hi int64) Constraint {
	return Constraint{maker: "Between", kind: model.In, args: []Int{x}, numbers: model.Interval(lo, hi).Flatten()}
}

// And says that all of bs are true.
func And(bs ...Bool) Constraint { return Constraint{maker: "And", kind: model.And, args: Ints(bs...)} }

// Or says that one or more of bs are true.
func Or(bs ...Bool) Constraint { return Constraint{maker: "Or", kind: model.Clause, args: Ints(bs...)} }

// Xor says that an odd number of bs are true.
func Xor(bs ...Bool) Constraint { return Constraint{maker: "Xor", kind: model.Xor, args: Ints(bs...)} }

// Implies says that if a is true, so is b.
func Implies(a, b Bool) Constraint {
	return Constraint{maker: "Implies", kind: model.Clause, args: Ints(a.Not(), b)}
}

// AtMostOne says that no two of bs are true.
func AtMostOne(bs ...Bool) Constraint {
	return compare("AtMostOne", model.LinearLE, Minus(Sum(bs...), 1))
}

// ExactlyOne says that one of bs is true, and no other.
func ExactlyOne(bs ...Bool) Constraint {
	return compare("ExactlyOne", model.LinearEQ, Minus(Sum(bs...), 1))
}
